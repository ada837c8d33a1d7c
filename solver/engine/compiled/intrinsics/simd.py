"""SIMD vectors: eight floats, each in a *lane*, that one instruction computes on together.

The kernels' loops are short and their lengths vary, which LLVM's own vectoriser handles badly.
These functions compile to LLVM vector instructions, which it maps onto whatever the processor has.
They work inside kernels only, on contiguous arrays that are indexed as if flat, without checking
bounds. A vector has +, − and ×, with another vector or a float on the right.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from solver.engine.compiled.intrinsics.codegen import (
    Definition,
    call,
    element_address,
    local_variable,
)

WIDTH = 8

_FLOATS = ir.VectorType(ir.DoubleType(), WIDTH)
_INTEGERS = ir.VectorType(ir.IntType(64), WIDTH)
_INT32 = ir.IntType(32)
# A vector may start at any float of an array.
_ALIGNMENT_BYTES = 8


class _VectorType(types.Type):
    def __init__(self) -> None:
        super().__init__("SimdVector")


_VECTOR = _VectorType()


@register_model(_VectorType)
def _vector_model(manager: Any, numba_type: Any) -> Any:
    return models.PrimitiveModel(manager, numba_type, _FLOATS)


@intrinsic
def load(_typing: Any, array: Any, at: Any) -> Definition:
    """Return array[at : at + WIDTH]."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _vector_address(context, builder, signature, values)
        return builder.load(address, align=_ALIGNMENT_BYTES)

    return _VECTOR(array, types.intp), emit


@intrinsic
def store(_typing: Any, array: Any, at: Any, vector: Any) -> Definition:
    """Set array[at : at + WIDTH]."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        address = _vector_address(context, builder, signature, values)
        builder.store(values[2], address, align=_ALIGNMENT_BYTES)

    return types.void(array, types.intp, _VECTOR), emit


@intrinsic
def load_within(_typing: Any, array: Any, at: Any, start: Any, stop: Any) -> Definition:
    """Like `load`, but elements outside start:stop are not read, and count as infinite."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _vector_address(context, builder, signature, values)
        return _masked_load(builder, address, _mask(builder, *values[1:]))

    return _VECTOR(array, types.intp, types.intp, types.intp), emit


@intrinsic
def load_up_to(_typing: Any, array: Any, at: Any, count: Any) -> Definition:
    """Like `load`, but at most `count` elements are read. Any further lanes are infinite."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _vector_address(context, builder, signature, values)
        count = values[2]
        vector = local_variable(builder, _FLOATS)
        with _if_all_lanes(builder, count) as (all_lanes, some_lanes):
            with all_lanes:
                builder.store(builder.load(address, align=_ALIGNMENT_BYTES), vector)
            with some_lanes:
                builder.store(_masked_load(builder, address, _first_lanes(builder, count)), vector)
        return builder.load(vector)

    return _VECTOR(array, types.intp, types.intp), emit


@intrinsic
def store_up_to(_typing: Any, array: Any, at: Any, count: Any, vector: Any) -> Definition:
    """Like `store`, but at most `count` elements are written."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        address = _vector_address(context, builder, signature, values)
        count, vector = values[2:]
        with _if_all_lanes(builder, count) as (all_lanes, some_lanes):
            with all_lanes:
                builder.store(vector, address, align=_ALIGNMENT_BYTES)
            with some_lanes:
                _masked_store(builder, vector, address, _first_lanes(builder, count))

    return types.void(array, types.intp, types.intp, _VECTOR), emit


@intrinsic
def broadcast(_typing: Any, value: Any) -> Definition:
    """Return a vector with the same float in every lane."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return _repeated(builder, values[0], _FLOATS)

    return _VECTOR(types.float64), emit


@intrinsic
def all_at_most(_typing: Any, first: Any, second: Any) -> Definition:
    """Tell whether first <= second in every lane. The second may be a float."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        holds = builder.fcmp_ordered("<=", values[0], _as_vector(builder, values[1]))
        bit_per_lane = ir.IntType(WIDTH)
        all_set = bit_per_lane(-1)
        return builder.icmp_signed("==", builder.bitcast(holds, bit_per_lane), all_set)

    return types.boolean(_VECTOR, _VECTOR if second == _VECTOR else types.float64), emit


@intrinsic
def minimum(_typing: Any, first: Any, second: Any) -> Definition:
    """Return the smaller in each lane, or the first where the second is NaN."""
    return _VECTOR(_VECTOR, _VECTOR), _emit_second_if("<")


@intrinsic
def maximum(_typing: Any, first: Any, second: Any) -> Definition:
    """Return the larger in each lane, or the first where the second is NaN."""
    return _VECTOR(_VECTOR, _VECTOR), _emit_second_if(">")


def _emit_second_if(comparison: str) -> Callable[..., Any]:
    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        first, second = values
        return builder.select(builder.fcmp_ordered(comparison, second, first), second, first)

    return emit


def _define_operator(python_operator: Any, instruction: Callable[[Any, Any, Any], Any]) -> None:
    @type_callable(python_operator)
    def _result_type(_context: Any) -> Any:
        return lambda first, second: _VECTOR if first == _VECTOR else None

    @lower_builtin(python_operator, _VectorType, _VectorType)
    @lower_builtin(python_operator, _VectorType, types.float64)
    def _emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return instruction(builder, values[0], _as_vector(builder, values[1]))


_define_operator(operator.add, ir.IRBuilder.fadd)
_define_operator(operator.sub, ir.IRBuilder.fsub)
_define_operator(operator.mul, ir.IRBuilder.fmul)


def _vector_address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Emit the address of the vector at array[at], which are an intrinsic's first two arguments."""
    array, at = values[:2]
    first_element = element_address(context, builder, signature.args[0], array, at)
    return builder.bitcast(first_element, _FLOATS.as_pointer())


def _as_vector(builder: Any, value: Any) -> Any:
    return value if value.type == _FLOATS else _repeated(builder, value, _FLOATS)


def _repeated(builder: Any, value: Any, vector_type: Any) -> Any:
    """Emit a vector with `value` in every lane. To llvmlite, None is a vector of zeros."""
    in_first_lane = builder.insert_element(vector_type(None), value, _INT32(0))
    all_from_first_lane = ir.VectorType(_INT32, WIDTH)(None)
    return builder.shuffle_vector(in_first_lane, in_first_lane, all_from_first_lane)


def _if_all_lanes(builder: Any, count: Any) -> Any:
    """Branch on whether `count` fills a vector, since masks are slow on some processors."""
    return builder.if_else(builder.icmp_signed(">=", count, count.type(WIDTH)))


def _mask(builder: Any, at: Any, start: Any, stop: Any) -> Any:
    """Emit which lanes of the vector at `at` lie within start:stop."""
    first_offset = _repeated(builder, builder.sub(at, start), _INTEGERS)
    length = _repeated(builder, builder.sub(stop, start), _INTEGERS)
    offsets = builder.add(first_offset, _INTEGERS(list(range(WIDTH))))
    # The comparison is unsigned, so an offset before the start counts as far beyond the end.
    return builder.icmp_unsigned("<", offsets, length)


def _first_lanes(builder: Any, count: Any) -> Any:
    zero = count.type(0)
    return _mask(builder, at=zero, start=zero, stop=count)


def _masked_load(builder: Any, address: Any, mask: Any) -> Any:
    in_other_lanes = _FLOATS([float("inf")] * WIDTH)
    operands = [address, _INT32(_ALIGNMENT_BYTES), mask, in_other_lanes]
    return call(builder, f"llvm.masked.load.v{WIDTH}f64.p0", _FLOATS, operands)


def _masked_store(builder: Any, vector: Any, address: Any, mask: Any) -> None:
    operands = [vector, address, _INT32(_ALIGNMENT_BYTES), mask]
    call(builder, f"llvm.masked.store.v{WIDTH}f64.p0", ir.VoidType(), operands)

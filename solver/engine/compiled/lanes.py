"""Eight floats side by side, as a value that kernels can compute with.

The kernels' loops are short and end raggedly, which LLVM's own vectoriser handles badly. These
functions compile to LLVM vector instructions, which it maps onto whatever the processor has.
They work inside kernels only. Lanes add, subtract and multiply with lanes or with a number.

numba's cache does not notice edits here: touch kernels.py after one.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_jitable, register_model

WIDTH = 8

_FLOATS = ir.VectorType(ir.DoubleType(), WIDTH)
_INTEGERS = ir.VectorType(ir.IntType(64), WIDTH)
_MASK = ir.VectorType(ir.IntType(1), WIDTH)
_ALIGNMENT = ir.IntType(32)(8)

# numba's typing step returns a signature, and a function that emits the instructions.
Typed = tuple[Any, Callable[..., Any]]


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


_LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _FLOATS))


@intrinsic
def load(_typing: Any, array: Any, at: Any) -> Typed:
    """Return array[at : at + WIDTH]."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=8)

    return _LANES(array, types.intp), emit


@intrinsic
def store(_typing: Any, array: Any, at: Any, lanes: Any) -> Typed:
    """Set array[at : at + WIDTH]."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, signature, values), align=8)

    return types.void(array, types.intp, _LANES), emit


@intrinsic
def load_within(_typing: Any, array: Any, at: Any, start: Any, stop: Any) -> Typed:
    """Like `load`, but places outside start:stop are not read, and count as infinite."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address, mask = _address(context, builder, signature, values), _mask(builder, *values[1:])
        operands = [address, _ALIGNMENT, mask, _FLOATS([float("inf")] * WIDTH)]
        return _call(builder, "llvm.masked.load.v8f64.p0", _FLOATS, operands)

    return _LANES(array, types.intp, types.intp, types.intp), emit


@intrinsic
def _store_before(_typing: Any, array: Any, at: Any, stop: Any, lanes: Any) -> Typed:
    """Like `store`, but places from `stop` on are left alone."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        _, at, stop, lanes = values
        address, mask = _address(context, builder, signature, values), _mask(builder, at, at, stop)
        _call(
            builder, "llvm.masked.store.v8f64.p0", ir.VoidType(), [lanes, address, _ALIGNMENT, mask]
        )

    return types.void(array, types.intp, types.intp, _LANES), emit


@register_jitable
def load_some(array: Any, at: int, count: int) -> Any:
    """Like `load`, but for the first `count` lanes only. Masks are slow on some processors."""
    return load(array, at) if count >= WIDTH else load_within(array, at, at, at + count)


@register_jitable
def store_some(array: Any, at: int, count: int, lanes: Any) -> None:
    """Like `store`, but for the first `count` lanes only."""
    if count >= WIDTH:
        store(array, at, lanes)
    else:
        _store_before(array, at, at + count, lanes)


@intrinsic
def all_at_most(_typing: Any, first: Any, second: Any) -> Typed:
    """Tell whether first <= second in every lane."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        holds = builder.fcmp_ordered("<=", *(_as_lanes(builder, each) for each in values))
        return builder.icmp_signed(
            "==", builder.bitcast(holds, ir.IntType(WIDTH)), ir.IntType(WIDTH)(-1)
        )

    return types.boolean(_operand(first), _operand(second)), emit


def _lane_by_lane(instruction: Callable[[Any, Any, Any], Any]) -> Any:
    """Make a function of two operands from one instruction."""

    @intrinsic
    def function(_typing: Any, first: Any, second: Any) -> Typed:
        def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
            return instruction(builder, *(_as_lanes(builder, each) for each in values))

        return _LANES(_operand(first), _operand(second)), emit

    return function


def _picking(comparison: str) -> Any:
    return _lane_by_lane(
        lambda builder, first, second: builder.select(
            builder.fcmp_ordered(comparison, second, first), second, first
        )
    )


# Both keep the first operand where the second is NaN.
least, most = _picking("<"), _picking(">")


def _define(python_operator: Any, function: Any) -> None:
    @overload(python_operator)
    def _(first, second):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
        if _LANES in (first, second):
            return lambda first, second: function(first, second)
        return None


_define(operator.add, _lane_by_lane(ir.IRBuilder.fadd))
_define(operator.sub, _lane_by_lane(ir.IRBuilder.fsub))
_define(operator.mul, _lane_by_lane(ir.IRBuilder.fmul))


def _operand(kind: Any) -> Any:
    return _LANES if kind == _LANES else types.float64


def _as_lanes(builder: Any, value: Any) -> Any:
    return value if value.type == _FLOATS else _repeated(builder, value, _FLOATS)


def _repeated(builder: Any, value: Any, vector: Any) -> Any:
    first_lane = builder.insert_element(vector(None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(
        first_lane, first_lane, ir.VectorType(ir.IntType(32), WIDTH)(None)
    )


def _mask(builder: Any, at: Any, start: Any, stop: Any) -> Any:
    """Return which of the places from `at` on lie within start:stop."""
    first, length = (_repeated(builder, builder.sub(end, start), _INTEGERS) for end in (at, stop))
    # Unsigned, so that places before the start count as far beyond the end.
    return builder.icmp_unsigned("<", builder.add(first, _INTEGERS(list(range(WIDTH)))), length)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, values[0])
    return builder.bitcast(builder.gep(array.data, [values[1]]), _FLOATS.as_pointer())


def _call(builder: Any, name: str, returns: Any, operands: list[Any]) -> Any:
    kind = ir.FunctionType(returns, [operand.type for operand in operands])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), operands)

"""Eight floats side by side, as a value that kernels can compute with.

The kernels' loops are short and end raggedly, which LLVM's own vectoriser handles badly. These
functions compile to LLVM vector instructions, which it maps onto whatever the processor has.
They work inside kernels only. Lanes add, subtract and multiply with lanes or a float after them.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 8

_FLOATS = ir.VectorType(ir.DoubleType(), WIDTH)
_INTEGERS = ir.VectorType(ir.IntType(64), WIDTH)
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
        address = _address(context, builder, signature, values)
        return _masked_load(builder, address, _mask(builder, *values[1:]))

    return _LANES(array, types.intp, types.intp, types.intp), emit


@intrinsic
def load_some(_typing: Any, array: Any, at: Any, count: Any) -> Typed:
    """Like `load`, but for the first `count` lanes only. Masks are slow on some processors."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address, count = _address(context, builder, signature, values), values[2]
        lanes = cgutils.alloca_once(builder, _FLOATS)
        with builder.if_else(builder.icmp_signed(">=", count, count.type(WIDTH))) as (whole, part):
            with whole:
                builder.store(builder.load(address, align=8), lanes)
            with part:
                builder.store(_masked_load(builder, address, _first_lanes(builder, count)), lanes)
        return builder.load(lanes)

    return _LANES(array, types.intp, types.intp), emit


@intrinsic
def store_some(_typing: Any, array: Any, at: Any, count: Any, lanes: Any) -> Typed:
    """Like `store`, but for the first `count` lanes only."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        address, (count, lanes) = _address(context, builder, signature, values), values[2:]
        with builder.if_else(builder.icmp_signed(">=", count, count.type(WIDTH))) as (whole, part):
            with whole:
                builder.store(lanes, address, align=8)
            with part:
                operands = [lanes, address, _ALIGNMENT, _first_lanes(builder, count)]
                _call(builder, "llvm.masked.store.v8f64.p0", ir.VoidType(), operands)

    return types.void(array, types.intp, types.intp, _LANES), emit


@intrinsic
def all_at_most(_typing: Any, first: Any, second: Any) -> Typed:
    """Tell whether first <= second in every lane."""

    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        holds = builder.fcmp_ordered("<=", *(_as_lanes(builder, each) for each in values))
        return builder.icmp_signed(
            "==", builder.bitcast(holds, ir.IntType(WIDTH)), ir.IntType(WIDTH)(-1)
        )

    return types.boolean(_operand(first), _operand(second)), emit


def _picking(comparison: str) -> Any:
    @intrinsic
    def pick(_typing: Any, first: Any, second: Any) -> Typed:
        def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
            first, second = (_as_lanes(builder, each) for each in values)
            return builder.select(builder.fcmp_ordered(comparison, second, first), second, first)

        return _LANES(_operand(first), _operand(second)), emit

    return pick


# Both keep the first operand where the second is NaN.
least, most = _picking("<"), _picking(">")


def _define(python_operator: Any, instruction: Callable[[Any, Any, Any], Any]) -> None:
    @type_callable(python_operator)
    def _result_type(_context: Any) -> Any:
        return lambda first, second: _LANES if first == _LANES else None

    @lower_builtin(python_operator, _LanesType, _LanesType)
    @lower_builtin(python_operator, _LanesType, types.float64)
    def _emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return instruction(builder, *(_as_lanes(builder, each) for each in values))


_define(operator.add, ir.IRBuilder.fadd)
_define(operator.sub, ir.IRBuilder.fsub)
_define(operator.mul, ir.IRBuilder.fmul)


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


def _first_lanes(builder: Any, count: Any) -> Any:
    return _mask(builder, count.type(0), count.type(0), count)


def _masked_load(builder: Any, address: Any, mask: Any) -> Any:
    operands = [address, _ALIGNMENT, mask, _FLOATS([float("inf")] * WIDTH)]
    return _call(builder, "llvm.masked.load.v8f64.p0", _FLOATS, operands)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, values[0])
    return builder.bitcast(builder.gep(array.data, [values[1]]), _FLOATS.as_pointer())


def _call(builder: Any, name: str, returns: Any, operands: list[Any]) -> Any:
    kind = ir.FunctionType(returns, [operand.type for operand in operands])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), operands)

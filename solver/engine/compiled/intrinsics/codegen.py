"""What the intrinsics need of numba's code generator, which is not a public interface.

An *intrinsic* is written in two steps. The decorated function runs while a kernel is typed, and
returns a signature and an `emit` function. numba later calls `emit` with an LLVM builder and the
arguments' LLVM values, to write the instructions.

tests/solver/engine/test_numba_adapters.py says which of these an upgrade has changed.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils

# What an intrinsic returns: its signature, and the function that emits its instructions.
Definition = tuple[Any, Callable[..., Any]]


def element_address(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    """Emit the address of an element of a contiguous array, counted as if the array were flat."""
    fields = context.make_array(array_type)(context, builder, array)
    return builder.gep(fields.data, [index])


def local_variable(builder: Any, llvm_type: Any) -> Any:
    """Emit room for one value on the stack, and return its address."""
    return cgutils.alloca_once(builder, llvm_type)


def call(builder: Any, name: str, result_type: Any, operands: list[Any]) -> Any:
    """Emit a call to a function that LLVM knows by name."""
    function_type = ir.FunctionType(result_type, [operand.type for operand in operands])
    function = cgutils.get_or_insert_function(builder.module, function_type, name)
    return builder.call(function, operands)

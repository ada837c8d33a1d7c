"""What a barrier is built from: atomic counters, and giving the processor to another thread.

They work inside kernels only. `counters` is an array of 64-bit integers.
"""

import ctypes
import sys
from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.extending import intrinsic

from solver.engine.compiled.intrinsics.codegen import Definition, call, element_address

_COUNTER = ir.IntType(64)
_COUNTER_BYTES = 8
# Sequential consistency: a thread that sees a count also sees all that was written before it.
_ORDERING = "seq_cst"

# Kernels call the system by this name, since an address would not be valid in the cache on disk.
_YIELD_SYMBOL = "fuelyard_yield_thread"
if sys.platform == "win32":
    _system_yield = ctypes.windll.kernel32.SwitchToThread
else:
    _system_yield = ctypes.CDLL(None).sched_yield
binding.add_symbol(_YIELD_SYMBOL, ctypes.cast(_system_yield, ctypes.c_void_p).value)


@intrinsic
def atomic_increment(_typing: Any, counters: Any, index: Any) -> Definition:
    """Add 1 to counters[index], and return what it was before."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = element_address(context, builder, signature.args[0], *values)
        return builder.atomic_rmw("add", address, _COUNTER(1), _ORDERING)

    return types.int64(counters, types.intp), emit


@intrinsic
def atomic_read(_typing: Any, counters: Any, index: Any) -> Definition:
    """Return counters[index]. Unlike a plain read, it is never moved out of a loop."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = element_address(context, builder, signature.args[0], *values)
        return builder.load_atomic(address, _ORDERING, _COUNTER_BYTES, typ=_COUNTER)

    return types.int64(counters, types.intp), emit


@intrinsic
def yield_thread(_typing: Any) -> Definition:
    """Let the system run another thread on this core."""

    def emit(_context: Any, builder: Any, _signature: Any, _values: Any) -> None:
        call(builder, _YIELD_SYMBOL, ir.IntType(32), [])

    return types.void(), emit

"""Threads that share each pass of a week, and meet between passes.

A pass can take as little as 20 µs, less than Python needs to wake a thread. So each thread runs
whole weeks in one `nogil` call, and they meet by spinning on a counter. numba's own `parallel=True`
is of no use here: it aborts a server on overlapping requests.
"""

import ctypes
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from solver.engine.compiled.compiling import inner
from solver.engine.compiled.intrinsics.simd import WIDTH, Typed
from solver.engine.grid import Grid
from solver.model.equations import Floats, Ints

_ARRIVALS, _DISBANDED = 0, 1
_SPINS_BEFORE_YIELDING = 2000
# Starting on a row takes as long as this many of its stocks.
_STOCKS_PER_START = 30
_YIELD = "fuelyard_yield_thread"

if sys.platform == "win32":
    _system_yield = ctypes.windll.kernel32.SwitchToThread
else:
    _system_yield = ctypes.CDLL(None).sched_yield
binding.add_symbol(_YIELD, ctypes.cast(_system_yield, ctypes.c_void_p).value)


class Worker(NamedTuple):
    """One of `size` threads, the counters that they share, and scratch space of its own."""

    rank: int
    size: int
    counters: Ints
    floats: Floats  # (4, place), each row with room for WIDTH of the grid's lines
    ints: Ints  # (2, place)


def alone(grid: Grid) -> Worker:
    """Return the only member of a team of one."""
    return _members(1, grid)[0]


def _members(size: int, grid: Grid) -> list[Worker]:
    counters, places = np.zeros(2, np.int64), WIDTH * int(np.diff(grid.line_start).max())
    return [
        Worker(rank, size, counters, _aligned(4, places), np.empty((2, places), np.int64))
        for rank in range(size)
    ]


def _aligned(rows: int, places: int) -> Floats:
    """Return empty rows whose lanes do not straddle cache lines."""
    room = np.empty(rows * places + WIDTH)
    skip = -room.ctypes.data // room.itemsize % WIDTH
    return room[skip : skip + rows * places].reshape(rows, places)


@contextmanager
def thread_pool(size: int, grid: Grid) -> Iterator[Callable[..., None]]:
    """Yield a function that calls a kernel on every thread, with its `Worker` first."""
    first, *others = _members(size, grid)
    counters = first.counters
    with ThreadPoolExecutor(size) as pool:

        def take_part(kernel: Callable[..., None], *arguments: Any) -> None:
            try:
                kernel(*arguments)
            except BaseException:
                counters[_DISBANDED] = 1
                raise

        def run(kernel: Callable[..., None], *arguments: Any) -> None:
            started = [pool.submit(take_part, kernel, worker, *arguments) for worker in others]
            kernel(first, *arguments)
            for each in started:
                each.result()

        try:
            yield run
        finally:
            # After an error or an interrupt, no thread may be left waiting for another.
            counters[_DISBANDED] = 1


@inner
def barrier(worker: Worker) -> None:
    """Wait until every member has come this far."""
    if worker.size == 1:
        return
    goal = (_count_arrival(worker.counters) // worker.size + 1) * worker.size
    spins = 0
    while _read(worker.counters, _ARRIVALS) < goal and not _read(worker.counters, _DISBANDED):
        spins += 1
        if spins > _SPINS_BEFORE_YIELDING:
            _yield_thread()


@inner
def share(worker: Worker, starts: Ints, first: int, stop: int) -> tuple[int, int]:
    """Return a member's part of the rows or lines first:stop, so that all get as much work."""
    return (
        _boundary(starts, first, stop, worker.rank / worker.size),
        _boundary(starts, first, stop, (worker.rank + 1) / worker.size),
    )


@inner
def _boundary(starts: Ints, first: int, stop: int, part: float) -> int:
    wanted = part * (starts[stop] - starts[first] + _STOCKS_PER_START * (stop - first))
    low, high = first, stop
    while low < high:
        middle = (low + high) // 2
        is_short = starts[middle] - starts[first] + _STOCKS_PER_START * (middle - first) < wanted
        low, high = (middle + 1, high) if is_short else (low, middle)
    return low


@intrinsic
def _count_arrival(_typing: Any, counters: Any) -> Typed:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, values[0]).data
        return builder.atomic_rmw("add", data, ir.IntType(64)(1), "seq_cst")

    return types.int64(counters), emit


@intrinsic
def _read(_typing: Any, counters: Any, index: Any) -> Typed:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, values[0]).data
        return builder.load_atomic(builder.gep(data, [values[1]]), "seq_cst", 8, typ=ir.IntType(64))

    return types.int64(counters, types.intp), emit


@intrinsic
def _yield_thread(_typing: Any) -> Typed:
    def emit(_context: Any, builder: Any, _signature: Any, _values: Any) -> None:
        kind = ir.FunctionType(ir.IntType(32), [])
        builder.call(cgutils.get_or_insert_function(builder.module, kind, _YIELD), [])

    return types.void(), emit

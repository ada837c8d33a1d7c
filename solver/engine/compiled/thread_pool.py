"""How threads share a pass: each worker takes a range of the stocks, and then waits at a barrier.

A pass can take as little as 20 µs, less than Python needs to wake a thread. So each thread runs
whole stages in one call that releases the GIL, and a barrier spins on a counter. numba's own
`parallel=True` is of no use here: it aborts a server on overlapping requests.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from solver.engine.compiled.compiling import inlined
from solver.engine.compiled.intrinsics.atomics import atomic_increment, atomic_read, yield_thread
from solver.engine.compiled.intrinsics.simd import WIDTH
from solver.engine.grid import Grid
from solver.model.equations import Floats, Ints

# The pool's two counters: all arrivals at barriers so far, and 1 once the pool is shut down.
_ARRIVALS = 0
_SHUT_DOWN = 1
_SPINS_BEFORE_YIELDING = 2000
# Starting on a row or a line takes as long as working on this many of its stocks.
_OVERHEAD_IN_STOCKS = 30
_FLOAT_BUFFERS = 4
_INT_BUFFERS = 2


class Worker(NamedTuple):
    """One thread of a pool, with scratch space that each pass uses as it likes."""

    rank: int  # from 0
    pool_size: int
    counters: Ints  # shared by the whole pool
    float_buffers: Floats  # (buffer, element)
    int_buffers: Ints  # (buffer, element)


def single_worker(grid: Grid) -> Worker:
    """Return a worker that does all of a pass itself, on the calling thread."""
    return _workers(1, grid)[0]


@contextmanager
def thread_pool(size: int, grid: Grid) -> Iterator[Callable[..., None]]:
    """Yield a function that calls a kernel on every thread, with that thread's `Worker` first."""
    own_worker, *other_workers = _workers(size, grid)
    counters = own_worker.counters
    with ThreadPoolExecutor(size) as executor:

        def run_or_shut_down(kernel: Callable[..., None], *arguments: Any) -> None:
            try:
                kernel(*arguments)
            except BaseException:
                counters[_SHUT_DOWN] = 1
                raise

        def run_on_all(kernel: Callable[..., None], *arguments: Any) -> None:
            calls = [
                executor.submit(run_or_shut_down, kernel, worker, *arguments)
                for worker in other_workers
            ]
            kernel(own_worker, *arguments)
            for call in calls:
                call.result()

        try:
            yield run_on_all
        finally:
            # After an error or an interrupt, no thread may be left waiting for another.
            counters[_SHUT_DOWN] = 1


def _workers(pool_size: int, grid: Grid) -> list[Worker]:
    counters = np.zeros(2, np.int64)
    length = _buffer_length(grid)
    return [
        Worker(
            rank,
            pool_size,
            counters,
            float_buffers=_aligned_floats(_FLOAT_BUFFERS, length),
            int_buffers=np.empty((_INT_BUFFERS, length), np.int64),
        )
        for rank in range(pool_size)
    ]


def _buffer_length(grid: Grid) -> int:
    """Return the most elements that a pass keeps in one buffer."""
    longest_line = int(np.diff(grid.line_start).max())
    fuel_count = len(grid.key_stride)
    for_order_pass = WIDTH * longest_line  # a SIMD vector for each level
    for_hold_pass = 2 ** (fuel_count - 1)  # the rows at the corners of a grid cell
    return max(for_order_pass, for_hold_pass)


def _aligned_floats(rows: int, length: int) -> Floats:
    """Return an empty array in which no SIMD vector straddles two cache lines."""
    memory = np.empty(rows * length + WIDTH)
    skipped = -memory.ctypes.data // memory.itemsize % WIDTH
    return memory[skipped : skipped + rows * length].reshape(rows, length)


@inlined
def barrier(worker: Worker) -> None:
    """Wait until every worker has come this far, or the pool is shut down."""
    if worker.pool_size == 1:
        return
    # The count is never reset, so the n-th barrier opens at n arrivals for each worker.
    barriers_passed = atomic_increment(worker.counters, _ARRIVALS) // worker.pool_size
    opens_at = (barriers_passed + 1) * worker.pool_size
    spins = 0
    while atomic_read(worker.counters, _ARRIVALS) < opens_at:
        if atomic_read(worker.counters, _SHUT_DOWN):
            return
        spins += 1
        if spins > _SPINS_BEFORE_YIELDING:
            yield_thread()


@inlined
def own_range(worker: Worker, starts: Ints, first: int, stop: int) -> tuple[int, int]:
    """Return a worker's range of the rows or lines first:stop, so that all get as much work.

    `starts` is the grid's `row_start` or `line_start`.
    """
    return (
        _split_point(starts, first, stop, worker.rank / worker.pool_size),
        _split_point(starts, first, stop, (worker.rank + 1) / worker.pool_size),
    )


@inlined
def _split_point(starts: Ints, first: int, stop: int, share: float) -> int:
    """Find by bisection the first row or line that has `share` of the work before it."""
    all_work = starts[stop] - starts[first] + _OVERHEAD_IN_STOCKS * (stop - first)
    low, high = first, stop
    while low < high:
        middle = (low + high) // 2
        work_before = starts[middle] - starts[first] + _OVERHEAD_IN_STOCKS * (middle - first)
        if work_before < share * all_work:
            low = middle + 1
        else:
            high = middle
    return low

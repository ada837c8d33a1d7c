"""The order pass: the best order of one fuel, for every stock x.

    after(x) = min over q of order_cost(q) + before(x + q)

This is a min-plus convolution along each line of the grid. Each fuel has an order cost of its own,
so one pass for each fuel turns W into G. A line ends where no more of its fuel fits, which is how
the stock limits are kept. x + q is called the *target*.

`before` may have any shape, but the order cost is convex. Two things follow from that:

1. The best target never rises as x falls. So the search for x starts at the best target of x + 1,
   and walks down.
2. Lowering the target by a step saves the marginal order cost, plus the slope of `before` there.
   The marginal cost only falls further down. So once it and the largest slope below the target
   add up to no saving, no lower target can win, and the search ends.

The result is always exact, and takes only a few steps for each stock where `before` is convex.
"""

import numpy as np
from numba import uint64

from solver.engine.compiled.compiling import inlined, kernel
from solver.engine.compiled.intrinsics.simd import (
    WIDTH,
    all_at_most,
    broadcast,
    load,
    maximum,
    minimum,
    store,
)
from solver.engine.compiled.thread_pool import Worker, barrier, own_range
from solver.engine.grid import Grid
from solver.model.equations import Floats

# As a share of a cost, some 50 times a float's precision: a smaller difference is only rounding.
ROUNDING_SHARE = 1e-14
# Neighbouring lines share the processor's cache lines, so all are copied a block at a time.
_LEVELS_IN_A_BLOCK = 128


@kernel
def order(
    worker: Worker,
    grid: Grid,
    fuel: int,
    order_cost: Floats,  # (order,) up to the largest that is allowed
    value: Floats,  # (stock,), changed in place
) -> None:
    """Let each stock order one fuel: value(x) becomes the least order_cost[q] + value(x + q)."""
    first, stop = own_range(
        worker, grid.line_start, grid.first_line[fuel], grid.first_line[fuel + 1]
    )
    # WIDTH lines are convolved at once, one in each lane. These hold a SIMD vector for each level.
    before = worker.float_buffers[0]
    after = worker.float_buffers[1]
    largest_slope = worker.float_buffers[2]
    for first_line in range(first, stop, WIDTH):
        last_line = min(first_line + WIDTH, stop) - 1
        # Lines are sorted by falling length. A lane is infinite where it has no stock.
        longest = grid.line_start[first_line + 1] - grid.line_start[first_line]
        shortest = 0
        if first_line + WIDTH <= stop:
            shortest = grid.line_start[last_line + 1] - grid.line_start[last_line]
        for level in range(shortest, longest):
            store(before, level * WIDTH, broadcast(np.inf))
        _copy_lines(grid, first_line, last_line, value, before, to_vectors=True)
        _convolve(order_cost, longest, before, largest_slope, after)
        _copy_lines(grid, first_line, last_line, value, after, to_vectors=False)
    barrier(worker)


@inlined
def _copy_lines(
    grid: Grid, first_line: int, last_line: int, value: Floats, vectors: Floats, to_vectors: bool
) -> None:
    """Copy some lines of `value` into a lane each of `vectors`, or back again."""
    longest = grid.line_start[first_line + 1] - grid.line_start[first_line]
    for block_start in range(0, longest, _LEVELS_IN_A_BLOCK):
        for line in range(first_line, last_line + 1):
            start = grid.line_start[line]
            block_stop = min(block_start + _LEVELS_IN_A_BLOCK, grid.line_start[line + 1] - start)
            for level in range(block_start, block_stop):
                stock = grid.line_stocks[uint64(start + level)]
                element = uint64(level * WIDTH + line - first_line)
                if to_vectors:
                    vectors[element] = value[stock]
                else:
                    value[stock] = vectors[element]


@inlined
def _convolve(
    order_cost: Floats, length: int, before: Floats, largest_slope: Floats, after: Floats
) -> None:
    """In each lane, set after(x) to the least order_cost[q] + before(x + q).

    The lanes share one search, which starts high enough and goes on long enough for them all.
    """
    # Beyond a line's end the slope is ∞ − ∞, which `maximum` ignores.
    so_far = broadcast(-np.inf)
    for level in range(1, length):
        slope = load(before, level * WIDTH) - load(before, (level - 1) * WIDTH)
        so_far = maximum(so_far, slope)
        store(largest_slope, level * WIDTH, so_far)
    # Without this, rounding would keep the search walking through a run of tied targets.
    negligible = ROUNDING_SHARE * max(abs(before[0]), abs(before[(length - 1) * WIDTH]))

    best_target = length - 1
    for level in range(length - 1, -1, -1):
        best_target = min(best_target, level + len(order_cost) - 1)
        target = best_target
        paid = order_cost[uint64(target - level)]
        best = load(before, target * WIDTH) + paid
        while target > level:
            paid_for_less = order_cost[uint64(target - level - 1)]
            if all_at_most(load(largest_slope, target * WIDTH), paid_for_less - paid + negligible):
                break
            target -= 1
            paid = paid_for_less
            total = load(before, target * WIDTH) + paid
            if all_at_most(total, best):
                best_target = target
            best = minimum(best, total)
        store(after, level * WIDTH, best)

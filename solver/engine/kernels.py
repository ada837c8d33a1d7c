"""One week of backward induction, as passes over the packed stocks.

With C the expected cost from next week on, the week is undone from its end:

    hold    W(y) = holding(y) + C(y after losses)                  linear, one fuel at a time
    order   G(x) = min over q of order_cost(q) + W(x + q)          one convolution per fuel
    burn    V(s) = min over b of burn_cost(b) + reserve + G(s - b)  a window grown by doubling

The expectation of V over class and market is then the week before's C.
"""

import numpy as np
from numba import uint64

from solver.engine.arrays import Arrays
from solver.engine.compiling import kernel
from solver.engine.grid import Grid
from solver.equations import Floats

# Slopes this close, relative to the cost, differ by rounding only.
ROUNDING = 1e-14


@kernel
def step_back(
    grid: Grid, arrays: Arrays, week: int, future: Floats, earlier: Floats, work: Floats
) -> None:
    """Fill `earlier`, the week before's C, from `future`; both are (market, outlook, stock).

    `work` is scratch space of (3, stock).
    """
    value, spare, drawn = work[0], work[1], work[2]
    for market in range(len(future)):
        drawn[:] = 0.0
        outlook, curve, window = -1, -1, 0
        # From warm to cold, so that each class grows the burn window of the one before.
        for group in range(len(arrays.class_drawn) - 1, -1, -1):
            if arrays.class_drawn[group] == 0 and arrays.class_stays == 0:
                continue
            if outlook != arrays.class_outlook[group] or curve != arrays.class_curve[group]:
                outlook, curve, window = arrays.class_outlook[group], arrays.class_curve[group], 0
                hold(grid, arrays, week, future[market, outlook], value)
                for fuel in range(len(grid.key_stride) - 1, -1, -1):
                    cost = arrays.order_cost[week, market, curve, fuel]
                    order(grid, fuel, cost[: arrays.most_order[week, market, fuel] + 1], value)
            saving = arrays.reserve_cost[week] - arrays.burn_cost[week]
            value, spare = burn(grid, saving, window, arrays.most_burn[week, group], value, spare)
            window = arrays.most_burn[week, group]
            all_reserve = arrays.reserve_cost[week] * arrays.demand[week, group]
            for stock in range(len(value)):
                drawn[stock] += arrays.class_drawn[group] * (value[stock] + all_reserve)
            if arrays.class_stays > 0:
                staying = earlier[market, outlook]
                for stock in range(len(value)):
                    staying[stock] = arrays.class_stays * (value[stock] + all_reserve)
        for expected in earlier[market]:
            for stock in range(len(value)):
                expected[stock] = drawn[stock] + (
                    expected[stock] if arrays.class_stays > 0 else 0.0
                )
    if len(future) == 2:
        _mix_markets(arrays.market_moves, earlier[0].ravel(), earlier[1].ravel())


@kernel
def _mix_markets(moves: Floats, first: Floats, second: Floats) -> None:
    for index in range(len(first)):
        in_first, in_second = first[index], second[index]
        first[index] = moves[0, 0] * in_first + moves[0, 1] * in_second
        second[index] = moves[1, 0] * in_first + moves[1, 1] * in_second


@kernel
def hold(grid: Grid, arrays: Arrays, week: int, future: Floats, value: Floats) -> None:
    """Fill `value` with W: the cost of leaving the week with each stock."""
    last = len(grid.key_stride) - 1
    corner_key = np.empty(2**last, np.int64)
    corner_weight = np.empty(2**last)
    blend = np.empty(grid.row_start[1] + 1)
    kept, storage = arrays.share_kept[last], arrays.storage_cost[week, last]
    total_cost = arrays.total_stock_cost[week]
    for row in range(len(grid.row_key)):
        start = grid.row_start[row]
        length = grid.row_start[row + 1] - start
        # Losses in the other fuels make this row a blend of up to 2 ** last rows below it.
        corners, corner_key[0], corner_weight[0] = 1, 0, 1.0
        row_total, row_cost = 0, 0.0
        for fuel in range(last):
            level = grid.levels[start, fuel]
            row_total += level
            row_cost += level * arrays.storage_cost[week, fuel]
            below = int(level * arrays.share_kept[fuel])
            above_share = level * arrays.share_kept[fuel] - below
            for corner in range(corners):
                corner_key[corner] += below * grid.key_stride[fuel]
                corner_key[corners + corner] = corner_key[corner] + grid.key_stride[fuel]
                corner_weight[corners + corner] = corner_weight[corner] * above_share
                corner_weight[corner] *= 1 - above_share
            if above_share > 0:
                corners *= 2
        blend[: length + 1] = 0.0
        for corner in range(corners):
            source, weight = grid.key_start[corner_key[corner]], corner_weight[corner]
            for level in range(length):
                blend[level] += weight * future[uint64(source + level)]
        for level in range(length):
            below = int(level * kept)
            low, high = blend[uint64(below)], blend[uint64(below + 1)]
            holding = row_cost + level * storage + total_cost[uint64(row_total + level)]
            value[uint64(start + level)] = low + (level * kept - below) * (high - low) + holding


@kernel
def order(grid: Grid, fuel: int, cost: Floats, value: Floats) -> None:
    """Let each stock order one fuel: value(x) becomes the least cost[q] + value(x + q).

    `cost` is convex, so the best target x + q never rises as x falls, whatever the shape of
    `value`. The search walks down from the last best target, and ends where no lower one can win:
    when even the steepest rise of `value` below it is outweighed by the order's marginal cost.
    That takes about two steps a stock where `value` is convex, and is exact where it is not.
    """
    longest = grid.line_start[grid.first_line[fuel] + 1] - grid.line_start[grid.first_line[fuel]]
    line, steepest = np.empty(longest), np.empty(longest)
    most = len(cost) - 1
    for index in range(grid.first_line[fuel], grid.first_line[fuel + 1]):
        start = grid.line_start[index]
        length = grid.line_start[index + 1] - start
        previous, rise = value[grid.line_stocks[start]], -np.inf
        line[0] = previous
        for level in range(1, length):
            here = value[grid.line_stocks[uint64(start + level)]]
            rise = max(rise, here - previous)
            line[uint64(level)], steepest[uint64(level)], previous = here, rise, here
        slack = ROUNDING * max(abs(line[0]), abs(previous))
        best_target = length - 1
        for level in range(length - 1, -1, -1):
            best_target = min(best_target, level + most)
            target = best_target
            paid = cost[uint64(target - level)]
            best = paid + line[uint64(target)]
            while target > level:
                paid_for_less = cost[uint64(target - level - 1)]
                if paid - paid_for_less + steepest[uint64(target)] <= slack:
                    break
                target, paid = target - 1, paid_for_less
                if paid + line[uint64(target)] <= best:
                    best, best_target = paid + line[uint64(target)], target
            value[grid.line_stocks[uint64(start + level)]] = best


@kernel
def burn(
    grid: Grid, saving: Floats, window: int, goal: int, value: Floats, spare: Floats
) -> tuple[Floats, Floats]:
    """Grow the burn window from `window` steps to `goal`; return the result and the spare array.

    With a window of a, value(s) is the least G(s - b) - saving · b over burns b of at most a
    steps in all. A burn of more than a steps takes at least a // fuels + 1 of some one fuel, so
    shifting by that much along each fuel reaches every burn of the larger window.
    """
    last = len(saving) - 1
    while window < goal:
        shift = min(window // len(saving) + 1, goal - window)
        for row in range(len(grid.row_key)):
            start, stop = grid.row_start[row], grid.row_start[row + 1]
            unshifted = min(shift, stop - start)
            for level in range(unshifted):
                spare[uint64(start + level)] = value[uint64(start + level)]
            saved = shift * saving[last]
            for level in range(stop - start - unshifted):
                here = uint64(start + shift + level)
                spare[here] = _least(value[here], value[uint64(start + level)] - saved)
            for fuel in range(last):
                if grid.levels[start, fuel] >= shift:
                    source = grid.key_start[grid.row_key[row] - shift * grid.key_stride[fuel]]
                    saved = shift * saving[fuel]
                    for level in range(stop - start):
                        here = uint64(start + level)
                        spare[here] = _least(spare[here], value[uint64(source + level)] - saved)
        value, spare, window = spare, value, window + shift
    return value, spare


@kernel
def _least(first: float, second: float) -> float:
    """Unlike `min`, this compiles to one vector instruction."""
    return first if first < second else second  # noqa: FURB136

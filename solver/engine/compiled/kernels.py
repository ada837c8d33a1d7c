"""One week of backward induction, as passes over the packed stocks.

With C the expected cost from next week on, the week is undone from its end:

    hold    W(y) = holding(y) + C(y after losses)                  linear, one fuel at a time
    order   G(x) = min over q of order_cost(q) + W(x + q)          one convolution per fuel
    burn    V(s) = min over b of burn_cost(b) + reserve + G(s - b)  a window grown by doubling

The expectation of V over cases and markets is then the week before's C. Each pass is shared
among the members of a team, which meet at its end.
"""

import numpy as np
from numba import int64, uint64

from solver.engine.arrays import Arrays
from solver.engine.compiled.compiling import inner, kernel
from solver.engine.compiled.intrinsics.simd import (
    WIDTH,
    all_at_most,
    least,
    load,
    load_some,
    load_within,
    most,
    store,
    store_some,
)
from solver.engine.compiled.thread_pool import Worker, barrier, share
from solver.engine.grid import Grid
from solver.engine.quadrature import Nodes
from solver.model.equations import Floats, Ints

# Slopes this close, relative to the cost, differ by rounding only.
ROUNDING = 1e-14
_LEVELS_AT_A_TIME = 128
# Cases are weighed in together, a block of stocks at a time, so that memory is crossed seldom.
_NODES_AT_A_TIME, _STOCKS_AT_A_TIME = 8, 256

# Each fuel's share kept and storage cost, and the cost of each total stock, in one week.
Holding = tuple[Floats, Floats, Floats]


def work_rows(state_count: int) -> int:
    """Return how many rows of work `bellman_backup` gains from.

    With one belief, setting cases aside saves nothing, and would crowd the processor's cache.
    """
    return 1 + (_NODES_AT_A_TIME if state_count > 1 else 1)


@kernel
def bellman_backup(
    worker: Worker,
    grid: Grid,
    arrays: Arrays,
    first: int,
    nodes: Nodes,
    cost_to_go: Floats,
    earlier: Floats,
    work: Floats,
) -> None:
    """Back up some stages from `first` on, the last first: fill `earlier` with their mean V.

    `nodes`, `cost_to_go` and `earlier` hold those stages only. The last two are (stage, market,
    weather state, stock), and may be one array a stage apart. `work` is (`work_rows`, stock).
    """
    first_row, stop_row = share(worker, grid.row_start, 0, len(grid.row_key))
    own = grid.row_start[first_row], grid.row_start[stop_row]
    spare, values = work[0], work[1:]
    value = values[0]
    for index in range(len(cost_to_go) - 1, -1, -1):
        stage, demand, weights = first + index, nodes.demand[index], nodes.weights[index]
        holding = arrays.share_kept, arrays.storage_cost[stage], arrays.total_stock_cost[stage]
        reserve_cost = arrays.reserve_cost[stage]
        for market in range(cost_to_go.shape[1]):
            # Typed, or numba would compile `burn` once more for a constant window.
            weather_state, curve, window, waiting, is_first = -1, -1, int64(0), 0, True
            # From warm to cold, so that each case grows the burn window of the one before.
            for node in range(len(demand) - 1, -1, -1):
                if not _is_possible(weights, node):
                    continue
                goal, class_index = (
                    min(demand[node], arrays.most_burn[stage]),
                    nodes.class_index[index, node],
                )
                kind = (
                    arrays.class_weather_state[class_index],
                    arrays.class_curve[class_index],
                )
                if weather_state != kind[0] or curve != kind[1] or goal < window:
                    (weather_state, curve), window = kind, int64(0)
                    hold(worker, grid, holding, cost_to_go[index, market, weather_state], value)
                    for fuel in range(len(grid.key_stride) - 1, -1, -1):
                        cost = arrays.order_cost[stage, market, curve, fuel]
                        largest = arrays.most_order[stage, market, fuel]
                        order(worker, grid, fuel, cost[: largest + 1], value)
                burn(worker, grid, arrays.burn_saving[stage], window, goal, value, spare)
                window, waiting = goal, waiting + 1
                if waiting < len(values) and node > 0 and _is_possible(weights, node - 1):
                    _copy(value, values[waiting], *own)
                else:
                    means = earlier[index, market]
                    _weigh_in(
                        weights, demand, reserve_cost, node, values[:waiting], own, is_first, means
                    )
                    waiting, is_first = 0, False
        if cost_to_go.shape[1] == 2:
            _mix_markets(arrays.market_moves, earlier[index], *own)
        barrier(worker)


@inner
def _is_possible(weights: Floats, node: int) -> bool:
    for row in range(len(weights)):  # noqa: SIM110, as numba has no generators
        if weights[row, node] > 0:
            return True
    return False


@inner
def _copy(source: Floats, target: Floats, start: int, stop: int) -> None:
    for stock in range(start, stop, WIDTH):
        store_some(target, stock, stop - stock, load_some(source, stock, stop - stock))


@inner
def _weigh_in(
    weights: Floats,
    demand: Ints,
    reserve_cost: float,
    node: int,
    values: Floats,
    own: tuple[int, int],
    is_first: bool,
    means: Floats,
) -> None:
    """Add some cases' V to each belief's mean, or start the means with them.

    `values` holds `node` and then those that follow it, the last first. They lack the cost of
    meeting all demand with the reserve.
    """
    (count, stocks), stop = values.shape, own[1]
    for start in range(own[0], stop, _STOCKS_AT_A_TIME):
        for weather_state in range(len(weights)):
            chances, constant = weights[weather_state], 0.0
            for each in range(node, node + count):
                constant += chances[uint64(each)] * demand[uint64(each)] * reserve_cost
            for stock in range(start, min(start + _STOCKS_AT_A_TIME, stop), WIDTH):
                at, left = weather_state * stocks + stock, stop - stock
                total = load_some(values, stock, left) * chances[uint64(node)] + constant
                for slot in range(1, count):
                    value = load_some(values, slot * stocks + stock, left)
                    total = total + value * chances[uint64(node + count - slot)]
                store_some(
                    means, at, left, total if is_first else total + load_some(means, at, left)
                )


@inner
def _mix_markets(moves: Floats, means: Floats, start: int, stop: int) -> None:
    """Turn means by next week's market into means by this week's."""
    for weather_state in range(means.shape[1]):
        normal, tight = means[0, weather_state], means[1, weather_state]
        for stock in range(start, stop, WIDTH):
            left = stop - stock
            if_normal, if_tight = load_some(normal, stock, left), load_some(tight, stock, left)
            store_some(normal, stock, left, if_normal * moves[0, 0] + if_tight * moves[0, 1])
            store_some(tight, stock, left, if_normal * moves[1, 0] + if_tight * moves[1, 1])


@kernel
def hold(worker: Worker, grid: Grid, holding: Holding, cost_to_go: Floats, value: Floats) -> None:
    """Fill `value` with W: the cost of leaving the week with each stock."""
    share_kept, storage_cost, total_cost = holding
    last = len(share_kept) - 1
    blend, storage, kept = worker.floats[0], worker.floats[1], share_kept[last]
    below, above_share = worker.ints[0], worker.floats[2]
    corner_start, corner_weight = worker.ints[1], worker.floats[3]
    for level in range(grid.row_start[1]):
        storage[level], below[level] = level * storage_cost[last], int64(level * kept)
        above_share[level] = level * kept - below[level]
    first_row, stop_row = share(worker, grid.row_start, 0, len(grid.row_key))
    for row in range(first_row, stop_row):
        start = grid.row_start[row]
        length = grid.row_start[row + 1] - start
        corners = _rows_after_losses(grid, share_kept, start, corner_start, corner_weight)
        for level in range(0, length, WIDTH):
            blended = (
                load_some(cost_to_go, corner_start[0] + level, length - level) * corner_weight[0]
            )
            for corner in range(1, corners):
                source = load_some(cost_to_go, corner_start[corner] + level, length - level)
                blended = blended + source * corner_weight[corner]
            store(blend, level, blended)
        if kept < 1:
            for level in range(length - 1, 0, -1):
                lower = below[uint64(level)]
                low, high = blend[uint64(lower)], blend[uint64(lower + 1)]
                blend[uint64(level)] = low + above_share[uint64(level)] * (high - low)
        row_total, row_cost = 0, 0.0
        for fuel in range(last):
            row_total += grid.levels[start, fuel]
            row_cost += grid.levels[start, fuel] * storage_cost[fuel]
        for level in range(0, length, WIDTH):
            left = length - level
            holding = load(storage, level) + load_some(total_cost, row_total + level, left)
            store_some(value, start + level, left, load(blend, level) + holding + row_cost)
    barrier(worker)


@inner
def _rows_after_losses(
    grid: Grid, share_kept: Floats, start: int, starts: Ints, weights: Floats
) -> int:
    """Fill in the rows that the one at `start` shrinks to a blend of, and return their number."""
    corners, starts[0], weights[0] = 1, 0, 1.0
    for fuel in range(len(share_kept) - 1):
        left = grid.levels[start, fuel] * share_kept[fuel]
        below = int64(left)
        for corner in range(corners):
            starts[corner] += below * grid.key_stride[fuel]
            starts[corners + corner] = starts[corner] + grid.key_stride[fuel]
            weights[corners + corner] = weights[corner] * (left - below)
            weights[corner] *= 1 - (left - below)
        if left > below:
            corners *= 2
    # So far they are keys.
    for corner in range(corners):
        starts[corner] = grid.key_start[starts[corner]]
    return corners


@kernel
def order(worker: Worker, grid: Grid, fuel: int, cost: Floats, value: Floats) -> None:
    """Let each stock order one fuel: value(x) becomes the least cost[q] + value(x + q)."""
    first, stop = share(worker, grid.line_start, grid.first_line[fuel], grid.first_line[fuel + 1])
    before, after, steepest = worker.floats[0], worker.floats[1], worker.floats[2]
    # Lines are taken WIDTH at a time, one in each lane, the longest first.
    for head in range(first, stop, WIDTH):
        length = grid.line_start[head + 1] - grid.line_start[head]
        last = min(head + WIDTH, stop) - 1
        shortest = grid.line_start[last + 1] - grid.line_start[last] if head + WIDTH <= stop else 0
        for level in range(shortest, length):
            store(before, level * WIDTH, least(np.inf, np.inf))
        _exchange(grid, head, last, value, before, False)
        _convolve(cost, length, before, steepest, after)
        _exchange(grid, head, last, value, after, True)
    barrier(worker)


@inner
def _exchange(grid: Grid, head: int, last: int, value: Floats, lanes: Floats, back: bool) -> None:
    """Copy the lines from `head` to `last` into their lanes, or `back` again."""
    # A few levels of all lines at a time, since neighbouring lines share cache lines.
    length = grid.line_start[head + 1] - grid.line_start[head]
    for low in range(0, length, _LEVELS_AT_A_TIME):
        for line in range(head, last + 1):
            start = grid.line_start[line]
            for level in range(
                low, min(low + _LEVELS_AT_A_TIME, grid.line_start[line + 1] - start)
            ):
                stock, place = (
                    grid.line_stocks[uint64(start + level)],
                    uint64(level * WIDTH + line - head),
                )
                if back:
                    value[stock] = lanes[place]
                else:
                    lanes[place] = value[stock]


@inner
def _convolve(cost: Floats, length: int, before: Floats, steepest: Floats, after: Floats) -> None:
    """In each lane, set after(x) to the least cost[q] + before(x + q).

    `cost` is convex, so the best target x + q never rises as x falls, whatever the shape of
    `before`. The search walks down from the last best target, and ends where no lower one can
    win: when even the steepest rise below it is outweighed by the order's marginal cost. That
    takes a few steps a stock where `before` is convex, and is exact where it is not.
    """
    rise = least(-np.inf, -np.inf)
    for level in range(1, length):
        rise = most(rise, load(before, level * WIDTH) - load(before, (level - 1) * WIDTH))
        store(steepest, level * WIDTH, rise)
    slack = ROUNDING * max(abs(before[0]), abs(before[(length - 1) * WIDTH]))
    best_target = length - 1
    for level in range(length - 1, -1, -1):
        target = best_target = min(best_target, level + len(cost) - 1)
        paid = cost[uint64(target - level)]
        best = load(before, target * WIDTH) + paid
        while target > level:
            paid_for_less = cost[uint64(target - level - 1)]
            if all_at_most(load(steepest, target * WIDTH), paid_for_less - paid + slack):
                break
            target, paid = target - 1, paid_for_less
            total = load(before, target * WIDTH) + paid
            if all_at_most(total, best):
                best_target = target
            best = least(best, total)
        store(after, level * WIDTH, best)


@kernel
def burn(
    worker: Worker, grid: Grid, saving: Floats, window: int, goal: int, value: Floats, spare: Floats
) -> None:
    """Grow the burn window of `value` from `window` steps to `goal`.

    With a window of a, value(s) is the least G(s - b) - saving · b over burns b of at most a
    steps in all. A burn of more than a steps takes at least a // fuels + 1 of some one fuel, so
    shifting by that much along each fuel reaches every burn of the larger window.

    A stock reads only stocks below it, so each member works downward in place. The rows that the
    next member reads are first set aside in `spare`.
    """
    first_row, stop_row = share(worker, grid.row_start, 0, len(grid.row_key))
    own_start, own_stop = grid.row_start[first_row], grid.row_start[stop_row]
    while window < goal:
        shift = min(window // len(saving) + 1, goal - window)
        if own_stop < len(value):
            lowest_read = grid.key_start[
                max(0, grid.levels[own_stop, 0] - shift) * grid.key_stride[0]
            ]
            _copy(value, spare, max(own_start, lowest_read), own_stop)
        barrier(worker)
        for row in range(stop_row - 1, first_row - 1, -1):
            _burn_more(grid, saving, shift, row, own_start, value, spare)
        barrier(worker)
        window += shift


@inner
def _burn_more(
    grid: Grid, saving: Floats, shift: int, row: int, own_start: int, value: Floats, spare: Floats
) -> None:
    """Let each stock of a row burn `shift` more steps of any one fuel, or none."""
    start, stop = grid.row_start[row], grid.row_start[row + 1]
    # A row has up to three others to look at.
    first, first_saved = _row_below(grid, saving, row, 0, shift)
    second, second_saved = _row_below(grid, saving, row, 1, shift)
    third, third_saved = _row_below(grid, saving, row, 2, shift)
    first_in = value if start - first >= own_start else spare
    second_in = value if start - second >= own_start else spare
    third_in = value if start - third >= own_start else spare
    saved = shift * saving[-1]
    for here in range(stop - 1 - (stop - 1 - start) % WIDTH, start - 1, -WIDTH):
        best = load_some(value, here, stop - here)
        if here - shift >= start:
            best = least(best, load_some(value, here - shift, stop - here) - saved)
        elif here - shift + WIDTH > start:
            best = least(best, load_within(value, here - shift, start, stop) - saved)
        if first:
            best = least(best, load_some(first_in, here - first, stop - here) - first_saved)
        if second:
            best = least(best, load_some(second_in, here - second, stop - here) - second_saved)
        if third:
            best = least(best, load_some(third_in, here - third, stop - here) - third_saved)
        store_some(value, here, stop - here, best)


@inner
def _row_below(grid: Grid, saving: Floats, row: int, fuel: int, shift: int) -> tuple[int, float]:
    """Return how far back the row with `shift` less of a fuel is (0 if none), and the saving."""
    start = grid.row_start[row]
    if fuel >= len(saving) - 1 or grid.levels[start, fuel] < shift:
        return 0, 0.0
    key = grid.row_key[row] - shift * grid.key_stride[fuel]
    return start - grid.key_start[key], shift * saving[fuel]

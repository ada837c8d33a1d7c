"""One week of backward induction, as passes over the packed stocks.

With C the expected cost from next week on, the week is undone from its end:

    hold    W(y) = holding(y) + C(y after losses)                  linear, one fuel at a time
    order   G(x) = min over q of order_cost(q) + W(x + q)          one convolution per fuel
    burn    V(s) = min over b of burn_cost(b) + reserve + G(s - b)  a window grown by doubling

The expectation of V over cases and markets is then the week before's C. Each pass is shared
among the members of a team, which meet at its end.
"""

import numpy as np
from numba import uint64

from solver.engine.arrays import Arrays
from solver.engine.compiled.compiling import inner, kernel
from solver.engine.compiled.lanes import (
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
from solver.engine.compiled.team import Member, meet, share
from solver.engine.grid import Grid
from solver.model.equations import Floats, Ints

# Slopes this close, relative to the cost, differ by rounding only.
ROUNDING = 1e-14
_LEVELS_AT_A_TIME = 128
# Cases are weighed in together, a block of stocks at a time, so that memory is crossed seldom.
_CASES_AT_A_TIME, _STOCKS_AT_A_TIME = 8, 256
WORK_ROWS = 2 + _CASES_AT_A_TIME


@kernel
def step_back(
    member: Member,
    grid: Grid,
    arrays: Arrays,
    first: int,
    stop: int,
    future: Floats,
    new_year: Floats,
    work: Floats,
) -> None:
    """Undo the weeks first:stop, the last first. `new_year` takes what comes before week 1."""
    cases, own = arrays.cases, _own_stocks(member, grid)
    for week in range(stop - 1, first - 1, -1):
        earlier = future[week - 1] if week else new_year
        demand, group, weights = cases.demand[week], cases.group[week], cases.weights[week]
        expect(member, grid, arrays, week, demand, group, weights, future[week], earlier, work)
        if len(earlier) == 2:
            for belief in range(len(weights)):
                _mix_markets(arrays.market_moves, earlier[0, belief, own], earlier[1, belief, own])
        meet(member)


@kernel
def expect(
    member: Member,
    grid: Grid,
    arrays: Arrays,
    week: int,
    demand: Ints,
    group: Ints,
    weights: Floats,
    future: Floats,
    means: Floats,
    work: Floats,
) -> None:
    """Fill `means` with the week's V, averaged over its cases by each row of `weights`.

    `future` is (market, belief, stock), `means` (market, row, stock), `work` (WORK_ROWS, stock).
    """
    value, spare, waiting, own = work[0], work[1], work[2:], _own_stocks(member, grid)
    waiting_case = np.empty(_CASES_AT_A_TIME, np.int64)
    saving = arrays.reserve_cost[week] - arrays.burn_cost[week]
    for market in range(len(future)):
        belief, curve, window, count, is_first = -1, -1, 0, 0, True
        # From warm to cold, so that each case grows the burn window of the one before.
        for case in range(len(demand) - 1, -1, -1):
            if not _is_possible(weights, case):
                continue
            goal = min(demand[case], arrays.most_burn[week])
            kind = arrays.class_belief[group[case]], arrays.class_curve[group[case]]
            if belief != kind[0] or curve != kind[1] or goal < window:
                (belief, curve), window = kind, 0
                hold(member, grid, arrays, week, future[market, belief], value)
                for fuel in range(len(grid.key_stride) - 1, -1, -1):
                    cost = arrays.order_cost[week, market, curve, fuel]
                    largest = arrays.most_order[week, market, fuel]
                    order(member, grid, fuel, cost[: largest + 1], value)
            burn(member, grid, saving, window, goal, value, spare)
            if count == _CASES_AT_A_TIME:
                _weigh_in(weights, waiting_case, waiting, own, is_first, means[market])
                count, is_first = 0, False
            _set_aside(value[own], arrays.reserve_cost[week] * demand[case], waiting[count, own])
            waiting_case[count], count, window = case, count + 1, goal
        _weigh_in(weights, waiting_case[:count], waiting, own, is_first, means[market])


@inner
def _own_stocks(member: Member, grid: Grid) -> slice:
    first_row, stop_row = share(member, grid.row_start, 0, len(grid.row_key))
    return slice(grid.row_start[first_row], grid.row_start[stop_row])


@inner
def _is_possible(weights: Floats, case: int) -> bool:
    for row in range(len(weights)):  # noqa: SIM110, as numba has no generators
        if weights[row, case] > 0:
            return True
    return False


@inner
def _set_aside(value: Floats, constant: float, waiting: Floats) -> None:
    for index in range(len(value)):
        waiting[index] = value[index] + constant


@inner
def _weigh_in(
    weights: Floats, cases: Ints, waiting: Floats, own: slice, is_first: bool, means: Floats
) -> None:
    """Add the waiting cases' values to each mean, or start the means with them."""
    stocks, zero = waiting.shape[1], least(0.0, 0.0)
    for start in range(own.start, own.stop, _STOCKS_AT_A_TIME):
        for row in range(len(weights)):
            for stock in range(start, min(start + _STOCKS_AT_A_TIME, own.stop), WIDTH):
                at, left = row * stocks + stock, own.stop - stock
                total = zero if is_first else load_some(means, at, left)
                for slot in range(len(cases)):
                    value = load_some(waiting, slot * stocks + stock, left)
                    total = total + value * weights[row, uint64(cases[slot])]
                store_some(means, at, left, total)


@inner
def _mix_markets(moves: Floats, first: Floats, second: Floats) -> None:
    for index in range(len(first)):
        in_first, in_second = first[index], second[index]
        first[index] = moves[0, 0] * in_first + moves[0, 1] * in_second
        second[index] = moves[1, 0] * in_first + moves[1, 1] * in_second


@kernel
def hold(
    member: Member, grid: Grid, arrays: Arrays, week: int, future: Floats, value: Floats
) -> None:
    """Fill `value` with W: the cost of leaving the week with each stock."""
    last = len(grid.key_stride) - 1
    corner_key = np.empty(2**last, np.int64)
    corner_weight = np.empty(2**last)
    levels = np.arange(grid.row_start[1] + WIDTH)
    kept, storage = arrays.share_kept[last], levels * arrays.storage_cost[week, last]
    below_last = (levels * kept).astype(np.uint64)
    above_last = levels * kept - below_last
    blend = np.empty(len(levels))
    total_cost = arrays.total_stock_cost[week]
    for row in range(*share(member, grid.row_start, 0, len(grid.row_key))):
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
        for corner in range(corners):
            corner_key[corner] = grid.key_start[corner_key[corner]]
        for level in range(0, length, WIDTH):
            blended = load_some(future, corner_key[0] + level, length - level) * corner_weight[0]
            for corner in range(1, corners):
                source = load_some(future, corner_key[corner] + level, length - level)
                blended = blended + source * corner_weight[corner]
            store(blend, level, blended)
        if kept < 1:
            for level in range(length - 1, 0, -1):
                low, high = (
                    blend[below_last[uint64(level)]],
                    blend[below_last[uint64(level)] + uint64(1)],
                )
                blend[uint64(level)] = low + above_last[uint64(level)] * (high - low)
        for level in range(0, length, WIDTH):
            holding = load(storage, level) + load_some(
                total_cost, row_total + level, length - level
            )
            store_some(
                value, start + level, length - level, load(blend, level) + holding + row_cost
            )
    meet(member)


@kernel
def order(member: Member, grid: Grid, fuel: int, cost: Floats, value: Floats) -> None:
    """Let each stock order one fuel: value(x) becomes the least cost[q] + value(x + q)."""
    first, stop = share(member, grid.line_start, grid.first_line[fuel], grid.first_line[fuel + 1])
    longest = grid.line_start[first + 1] - grid.line_start[first] if first < stop else 0
    before, after, steepest = np.empty((3, longest * WIDTH))
    # Lines are taken WIDTH at a time, one in each lane, the longest first.
    for head in range(first, stop, WIDTH):
        length = grid.line_start[head + 1] - grid.line_start[head]
        last = min(head + WIDTH, stop) - 1
        shortest = grid.line_start[last + 1] - grid.line_start[last] if head + WIDTH <= stop else 0
        for place in range(shortest * WIDTH, length * WIDTH):
            before[uint64(place)] = np.inf
        _exchange(grid, head, last, value, before, False)
        _convolve(cost, length, before, steepest, after)
        _exchange(grid, head, last, value, after, True)
    meet(member)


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
    member: Member, grid: Grid, saving: Floats, window: int, goal: int, value: Floats, spare: Floats
) -> None:
    """Grow the burn window of `value` from `window` steps to `goal`.

    With a window of a, value(s) is the least G(s - b) - saving · b over burns b of at most a
    steps in all. A burn of more than a steps takes at least a // fuels + 1 of some one fuel, so
    shifting by that much along each fuel reaches every burn of the larger window.

    A stock reads only stocks below it, so each member works downward in place. The rows that the
    next member reads are first set aside in `spare`.
    """
    first_row, stop_row = share(member, grid.row_start, 0, len(grid.row_key))
    own_start, own_stop = grid.row_start[first_row], grid.row_start[stop_row]
    while window < goal:
        shift = min(window // len(saving) + 1, goal - window)
        if own_stop < len(value):
            lowest_read = grid.key_start[
                max(0, grid.levels[own_stop, 0] - shift) * grid.key_stride[0]
            ]
            for stock in range(max(own_start, lowest_read), own_stop):
                spare[uint64(stock)] = value[uint64(stock)]
        meet(member)
        for row in range(stop_row - 1, first_row - 1, -1):
            _burn_more(grid, saving, shift, row, own_start, value, spare)
        meet(member)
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

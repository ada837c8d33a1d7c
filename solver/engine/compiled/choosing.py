"""Find the decisions behind a week's costs, breaking ties one way everywhere.

Of all decisions within the tolerance of the least cost, the first in this order wins: least
reserve fuel; smallest burn of fuel 1, of fuel 2, …; smallest order of fuel 1, of fuel 2, ….
"""

import numpy as np
from numba import int64
from numpy.typing import NDArray

from solver.engine.compiled.compiling import inner, kernel
from solver.engine.grid import Grid
from solver.model.equations import Floats, Ints


@kernel
def choose_burns(
    grid: Grid,
    stocks: Ints,
    ordered: Floats,
    saving: Floats,
    most_burn: Ints,
    ceiling: Floats,
    mix: Ints,
    burns: Ints,
    tied: NDArray[np.bool_],
) -> None:
    """Fill in each stock's first burn that costs at most `ceiling`, and whether another mix does.

    A burn b costs ordered(s - b) - saving · b. `most_burn` and `ceiling` are given per stock, and
    the first is no more than the stock. `mix` is scratch space, by fuel.
    """
    fuels = len(saving)
    for index in range(len(stocks)):
        held = grid.levels[stocks[index]]
        found = 0
        for total in range(most_burn[index], -1, -1):
            _fill_from_last(mix, held, 0, total)
            while found < 2:
                key, saved = 0, 0.0
                for fuel in range(fuels):
                    key += (held[fuel] - mix[fuel]) * grid.key_stride[fuel]
                    saved += mix[fuel] * saving[fuel]
                if ordered[grid.key_start[key] + held[-1] - mix[-1]] - saved <= ceiling[index]:
                    found += 1
                    if found == 1:
                        for fuel in range(fuels):
                            burns[index, fuel] = mix[fuel]
                if not _next_mix(mix, held):
                    break
            if found:
                break
        tied[index] = found == 2


@inner
def _fill_from_last(mix: Ints, held: Ints, first: int, total: int) -> None:
    """Share `total` among the fuels from `first` on, the later ones taking all they can."""
    for fuel in range(len(mix) - 1, first - 1, -1):
        mix[fuel] = min(total, int64(held[fuel]))
        total -= mix[fuel]


@inner
def _next_mix(mix: Ints, held: Ints) -> bool:
    """Step to the next mix of the same total in dictionary order, if there is one."""
    later = mix[-1]
    for fuel in range(len(mix) - 2, -1, -1):
        if later > 0 and mix[fuel] < held[fuel]:
            mix[fuel] += 1
            _fill_from_last(mix, held, fuel + 1, later - 1)
            return True
        later += mix[fuel]
    return False


@kernel
def choose_orders(
    grid: Grid,
    fuel: int,
    levels: Ints,
    room: Ints,
    cost: Floats,
    after: Floats,
    ceiling: Floats,
    orders: Ints,
) -> None:
    """Fill in each stock's smallest order q of one fuel with cost[q] + after(s + q) <= ceiling.

    `levels` and `orders` are (stock, fuel); `room` is each stock's largest order.
    """
    last = levels.shape[1] - 1
    for index in range(len(levels)):
        key = 0
        for other in range(last):
            key += levels[index, other] * grid.key_stride[other]
        least = np.inf
        for amount in range(room[index] + 1):
            row = grid.key_start[key + amount * grid.key_stride[fuel]]
            total = (
                cost[amount] + after[row + levels[index, last] + (amount if fuel == last else 0)]
            )
            # Keeping the best so far guards against a ceiling that rounding put out of reach.
            if total < least:
                least, orders[index, fuel] = total, amount
            if total <= ceiling[index]:
                break

"""Which burn and order achieve a stock's least cost, with ties broken one way everywhere.

The passes find costs only. The decision is recovered here, as the first one that costs at most a
*ceiling*, which is the least cost plus the tolerance for ties. "First" is in this order:

1. the least reserve fuel;
2. the smallest burn of fuel 1, then of fuel 2, …;
3. the smallest order of fuel 1, then of fuel 2, ….

The burn is chosen first, since G already allows for the best order. See kernels.py for W, G and F.
Amounts are in grid steps. A stock's index is computed as in `grid.index_of`.
"""

import numpy as np
from numpy.typing import NDArray

from solver.engine.compiled.compiling import inlined, kernel
from solver.engine.grid import Grid
from solver.model.equations import Floats, Ints


@kernel
def choose_burns(
    grid: Grid,
    stocks: Ints,  # (chosen stock,) indexes into the grid
    after_burning: Floats,  # (stock,) G
    saving: Floats,  # (fuel,) per step
    available: Ints,  # (chosen stock, fuel) the stock, cut to each fuel's largest burn
    most_burn: Ints,  # (chosen stock,) no more than is available in all
    ceiling: Floats,  # (chosen stock,)
    mix: Ints,  # (fuel,) scratch space
    burns: Ints,  # (chosen stock, fuel), filled in
    tied: NDArray[np.bool_],  # (chosen stock,), filled in
) -> None:
    """Find each stock's first burn b with G(s − b) − saving · b ≤ ceiling.

    It is `tied` if another mix of the same total is within the ceiling too.
    """
    fuel_count = len(saving)
    for index in range(len(stocks)):
        held = grid.levels[stocks[index]]
        good_mixes = 0
        # The largest total burn leaves the least to the reserve fuel.
        for total in range(most_burn[index], -1, -1):
            _first_mix(mix, available[index], 0, total)
            while good_mixes < 2:
                row_key = 0
                saved = 0.0
                for fuel in range(fuel_count):
                    row_key += (held[fuel] - mix[fuel]) * grid.key_stride[fuel]
                    saved += mix[fuel] * saving[fuel]
                stock_left = grid.key_start[row_key] + held[-1] - mix[-1]
                if after_burning[stock_left] - saved <= ceiling[index]:
                    good_mixes += 1
                    if good_mixes == 1:
                        for fuel in range(fuel_count):
                            burns[index, fuel] = mix[fuel]
                if not _next_mix(mix, available[index]):
                    break
            if good_mixes:
                break
        tied[index] = good_mixes == 2


@inlined
def _first_mix(mix: Ints, available: Ints, first_fuel: int, total: int) -> None:
    """Share `total` among the fuels from `first_fuel` on, the later ones taking all they can.

    Of all mixes of that total, this is the first in lexicographic order.
    """
    for fuel in range(len(mix) - 1, first_fuel - 1, -1):
        mix[fuel] = min(total, available[fuel])
        total -= mix[fuel]


@inlined
def _next_mix(mix: Ints, available: Ints) -> bool:
    """Step to the next mix of the same total in lexicographic order; False if there is none.

    The last fuel that can take a step from the fuels after it does so, and those start over.
    """
    later_total = mix[-1]
    for fuel in range(len(mix) - 2, -1, -1):
        if later_total > 0 and mix[fuel] < available[fuel]:
            mix[fuel] += 1
            _first_mix(mix, available, fuel + 1, later_total - 1)
            return True
        later_total += mix[fuel]
    return False


@kernel
def choose_orders(
    grid: Grid,
    fuel: int,
    levels: Ints,  # (chosen stock, fuel) after the burn and the earlier fuels' orders
    most_order: Ints,  # (chosen stock,)
    order_cost: Floats,  # (order,)
    after_order: Floats,  # (stock,) the least cost when only the later fuels are still to order
    ceiling: Floats,  # (chosen stock,)
    orders: Ints,  # (chosen stock, fuel), of which this fuel's column is filled in
) -> None:
    """Find each stock's smallest order q of a fuel with order_cost[q] + after(x + q) ≤ ceiling."""
    last_fuel = levels.shape[1] - 1
    for index in range(len(levels)):
        row_key = 0
        for other_fuel in range(last_fuel):
            row_key += levels[index, other_fuel] * grid.key_stride[other_fuel]
        least = np.inf
        for amount in range(most_order[index] + 1):
            # The last fuel moves along the row, and any other moves to another row.
            row_start = grid.key_start[row_key + amount * grid.key_stride[fuel]]
            last_level = levels[index, last_fuel] + (amount if fuel == last_fuel else 0)
            total = order_cost[amount] + after_order[row_start + last_level]
            # Keeping the best so far guards against a ceiling that rounding put out of reach.
            if total < least:
                least = total
                orders[index, fuel] = amount
            if total <= ceiling[index]:
                break

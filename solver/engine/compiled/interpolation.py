"""What a function on the grid is between the grid's stocks, and which burn is good there.

    f(s) = Σ over the corners c of the simplex around s: weight_c · f(c)

A grid cell's far corner can be over the yard's limit, so the cells are cut into simplices. We use
Kuhn's (or Freudenthal's) triangulation of the running totals t₁ = s₁, t₂ = s₁ + s₂, …, with the
yard's fuels first. The first corner rounds every total down, and each further corner rounds up one
more, the largest fraction first. A corner's weight is the gap between two successive fractions.

For example, s = (0.5, 0.3) has t = (0.5, 0.8). Its corners are t = (0, 0), (0, 1) and (1, 1), which
are s = (0, 0), (0, 1) and (1, 0), with the weights 1 − 0.8, 0.8 − 0.5 and 0.5.

Every limit lies along faces of these simplices, so a feasible stock has only feasible corners. The
result is exact for anything linear, and for anything that depends on the total stock alone. All
stocks here are in grid steps, which need not be whole.
"""

from typing import NamedTuple

import numpy as np
from numba import int64

from solver.engine.compiled.compiling import inlined, kernel
from solver.engine.grid import Grid
from solver.engine.grid_limits import GridLimits
from solver.model.equations import Floats, Ints

# Running totals are fixed-point numbers, so that no rounding of a sum can cross a limit.
_FRACTION_BITS = 30
_ONE_STEP = 1 << _FRACTION_BITS
# A week's burn is shared among the fuels in about this many portions.
_PORTIONS = 4
# A thousand times the fixed point's resolution. A slope over a smaller burn is mostly rounding.
_SMALLEST_PRICED_BURN_STEPS = 1e-6


class Triangulation(NamedTuple):
    """A grid's triangulation. A fuel's *rank* is its position in the running totals."""

    fuel: Ints  # (rank,)
    most: Ints  # (rank,) the fuel's own limit
    in_yard: Ints  # (rank,) 1 or 0
    key_stride: Ints  # (rank,) as in the grid
    row_stride: Ints  # (rank,) 1 for the last fuel, which runs along the grid's rows, or else 0
    yard: int
    key_start: Ints  # (key,) as in the grid

    @classmethod
    def of(cls, limits: GridLimits, grid: Grid) -> "Triangulation":
        """Return a grid's triangulation."""
        in_yard = np.array(limits.in_yard, np.int64)
        fuel = np.argsort(-in_yard, kind="stable")
        return cls(
            fuel=fuel,
            most=np.array(limits.most)[fuel],
            in_yard=in_yard[fuel],
            key_stride=grid.key_stride[fuel],
            row_stride=(fuel == len(fuel) - 1).astype(np.int64),
            yard=limits.yard,
            key_start=grid.key_start,
        )


def interpolate(triangulation: Triangulation, values: Floats, levels: Floats) -> Floats:
    """Return `values`, which are by grid stock, at any stocks; `levels` is (…, fuel)."""
    points = np.ascontiguousarray(levels, float).reshape(-1, len(triangulation.fuel))
    stocks, weights = corners(triangulation, points)
    return np.einsum("pc,pc->p", values[stocks], weights).reshape(levels.shape[:-1])


def corners(triangulation: Triangulation, levels: Floats) -> tuple[Ints, Floats]:
    """Return the grid stocks around some points, and their weights.

    `levels` is (point, fuel), and both results are (point, corner). A point on a face has fewer
    corners, and the rest weigh nothing.
    """
    fuel_count = len(triangulation.fuel)
    stocks = np.zeros((len(levels), fuel_count + 1), np.int64)
    weights = np.zeros(stocks.shape)
    fractions = np.empty(fuel_count, np.int64)
    _locate_all(triangulation, levels, fractions, stocks, weights)
    return stocks, weights


@kernel
def _locate_all(
    triangulation: Triangulation, levels: Floats, fractions: Ints, stocks: Ints, weights: Floats
) -> None:
    for point in range(len(levels)):
        _locate(triangulation, levels[point], fractions, stocks[point], weights[point])


@inlined
def _locate(
    triangulation: Triangulation,
    level: Floats,  # (fuel,)
    fractions: Ints,  # (rank,) scratch space
    stocks: Ints,  # (corner,), filled in
    weights: Floats,  # (corner,), filled in
) -> int:
    """Find one point's corners and return their number. A point beyond a limit is cut back."""
    fuel_count = len(triangulation.fuel)
    # The corner in hand is the stock at `last_level` in the row with `row_key`.
    row_key, last_level = 0, 0

    # Round every running total down, which gives the first corner.
    total = 0
    for rank in range(fuel_count):
        total_before = total
        amount = int64(level[triangulation.fuel[rank]] * _ONE_STEP + 0.5)
        total += min(max(amount, 0), triangulation.most[rank] * _ONE_STEP)
        if triangulation.in_yard[rank]:
            total = min(total, triangulation.yard * _ONE_STEP)
        whole_steps = (total >> _FRACTION_BITS) - (total_before >> _FRACTION_BITS)
        row_key += whole_steps * triangulation.key_stride[rank]
        last_level += whole_steps * triangulation.row_stride[rank]
        fractions[rank] = total & (_ONE_STEP - 1)

    corner_count = 0
    previous_fraction = _ONE_STEP
    while True:
        rank = 0
        for other_rank in range(1, fuel_count):
            if fractions[other_rank] > fractions[rank]:
                rank = other_rank
        fraction = fractions[rank]
        # Between equal fractions a corner weighs nothing, and it may not even be feasible.
        if fraction < previous_fraction:
            stocks[corner_count] = triangulation.key_start[row_key] + last_level
            weights[corner_count] = (previous_fraction - fraction) / _ONE_STEP
            corner_count += 1
        if fraction == 0:
            return corner_count
        previous_fraction = fraction
        fractions[rank] = 0
        # Rounding up one total alone adds a step of its fuel, and takes one from the next fuel.
        row_key += triangulation.key_stride[rank]
        last_level += triangulation.row_stride[rank]
        if rank + 1 < fuel_count:
            row_key -= triangulation.key_stride[rank + 1]
            last_level -= triangulation.row_stride[rank + 1]


def greedy_burns(
    triangulation: Triangulation,
    after_burning: Floats,  # (stock,) the G of kernels.py
    saving: Floats,  # (fuel,) per step
    levels: Floats,  # (point, fuel)
    most_burn: Floats,  # (point,)
    burn_caps: Floats,  # (point, fuel)
    tolerance: float,
) -> Floats:
    """Return a burn b for each point s, by (point, fuel), with a low G(s − b) − saving · b.

    Each portion goes to the fuel that costs least, or the last of those within `tolerance`, for as
    long as that beats the reserve. Portions are whole steps, so a burn from the grid stays on it.
    """
    fuel_count = len(saving)
    left = np.array(levels, float, order="C")
    available = np.ascontiguousarray(np.minimum(left, burn_caps))
    fractions = np.empty(fuel_count, np.int64)
    stocks = np.empty(fuel_count + 1, np.int64)
    weights = np.empty(fuel_count + 1)
    _burn_portions(
        triangulation,
        after_burning,
        saving,
        left,
        available,
        most_burn,
        tolerance,
        fractions,
        stocks,
        weights,
    )
    return levels - left


@kernel
def _burn_portions(
    triangulation: Triangulation,
    after_burning: Floats,
    saving: Floats,
    levels: Floats,
    available: Floats,
    most_burn: Floats,
    tolerance: float,
    fractions: Ints,
    stocks: Ints,
    weights: Floats,
) -> None:
    """Take the `greedy_burns` out of `levels` and `available`.

    The last three arguments are scratch space for `_locate`.
    """

    def value_at(level: Floats) -> float:
        total = 0.0
        for corner in range(_locate(triangulation, level, fractions, stocks, weights)):
            total += weights[corner] * after_burning[stocks[corner]]
        return total

    for point in range(len(levels)):
        left = levels[point]
        to_burn = most_burn[point]
        portion = max(1.0, to_burn // _PORTIONS)
        value = value_at(left)
        while to_burn > 0:
            # Costs are per step, against the reserve. It is the choice to beat, and loses a tie.
            best_fuel, best_cost, best_value = -1, tolerance, value
            for fuel in range(len(saving)):
                held = left[fuel]
                amount = min(portion, to_burn, available[point, fuel])
                if amount > 0:
                    left[fuel] = held - amount
                    value_after = value_at(left)
                    left[fuel] = held
                    if amount > _SMALLEST_PRICED_BURN_STEPS:
                        cost = (value_after - value) / amount - saving[fuel]
                    else:
                        cost = -np.inf  # so small a remainder is simply burned
                    if cost <= best_cost + tolerance:
                        best_fuel, best_cost, best_value = fuel, cost, value_after
            if best_fuel < 0:
                break
            amount = min(portion, to_burn, available[point, best_fuel])
            available[point, best_fuel] -= amount
            left[best_fuel] -= amount
            to_burn -= amount
            value = best_value

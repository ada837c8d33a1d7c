"""Values between the grid's stocks, and the burn that is best by them.

A grid cell's far corner can be over the yard's limit, so cells are cut into simplices instead:
Kuhn's triangulation of the running totals s₁, s₁ + s₂, …, with the yard's fuels first. Every
limit is a face of it, so a feasible stock has only feasible corners. It is exact for anything
linear, and for anything that depends on total stock alone. All stocks here are in grid steps.
"""

from typing import NamedTuple

import numpy as np
from numba import int64

from solver.engine.compiled.compiling import inner, kernel
from solver.engine.grid import Grid
from solver.engine.grid_limits import GridLimits
from solver.model.equations import Floats, Ints

# Positions are whole numbers of parts of a step, so rounding cannot cross a limit.
_BITS = 30
_PARTS = 1 << _BITS
# A week's burn is shared among the fuels in about this many portions.
_PORTIONS = 4


class Space(NamedTuple):
    """What interpolation needs of a grid, by fuel with the yard's fuels first."""

    fuel: Ints
    most: Ints
    is_shared: Ints
    key_stride: Ints
    is_last: Ints
    yard: int
    key_start: Ints

    @classmethod
    def of(cls, limits: GridLimits, grid: Grid) -> "Space":
        """Return a grid's space."""
        shared = np.array(limits.in_yard, np.int64)
        fuel = np.argsort(-shared, kind="stable")
        is_last = (fuel == len(fuel) - 1).astype(np.int64)
        return cls(
            fuel,
            np.array(limits.most)[fuel],
            shared[fuel],
            grid.key_stride[fuel],
            is_last,
            limits.yard,
            grid.key_start,
        )


def corners(space: Space, levels: Floats) -> tuple[Ints, Floats]:
    """Return the places and weights, both (stock, corner), that blend to each of `levels`."""
    places = np.zeros((len(levels), len(space.fuel) + 1), np.int64)
    weights = np.zeros(places.shape)
    _locate_all(space, levels, np.empty(len(space.fuel), np.int64), places, weights)
    return places, weights


@kernel
def _locate_all(
    space: Space, levels: Floats, fractions: Ints, places: Ints, weights: Floats
) -> None:
    for stock in range(len(levels)):
        _locate(space, levels[stock], fractions, places[stock], weights[stock])


def interpolate(space: Space, values: Floats, levels: Floats) -> Floats:
    """Return a function of the grid's stocks at any stocks; `levels` is (…, fuel)."""
    places, weights = corners(
        space, np.ascontiguousarray(levels, float).reshape(-1, len(space.fuel))
    )
    return np.einsum("sc,sc->s", values[places], weights).reshape(levels.shape[:-1])


def best_burns(
    space: Space, ordered: Floats, saving: Floats, levels: Floats, most: Floats, tie: float
) -> Floats:
    """Return for each stock s a burn b, of at most `most`, with a low ordered(s - b) - saving · b.

    Each portion goes to the fuel that costs least, or the last of those within `tie`, for as long
    as that beats the reserve. Portions are whole steps, so a burn from the grid stays on it.
    """
    fuels, left = len(saving), np.array(levels, float, order="C")
    scratch = np.empty(fuels, np.int64), np.empty(fuels + 1, np.int64), np.empty(fuels + 1)
    _burn_portions(space, ordered, saving, left, most, tie, *scratch)
    return levels - left


@kernel
def _burn_portions(
    space: Space,
    ordered: Floats,
    saving: Floats,
    levels: Floats,
    most: Floats,
    tie: float,
    fractions: Ints,
    places: Ints,
    weights: Floats,
) -> None:
    """Take `best_burns` out of `levels`."""

    def value(left: Floats) -> float:
        total = 0.0
        for corner in range(_locate(space, left, fractions, places, weights)):
            total += weights[corner] * ordered[places[corner]]
        return total

    for stock in range(len(levels)):
        left = levels[stock]
        wanted, portion, now = most[stock], max(1.0, most[stock] // _PORTIONS), value(left)
        while wanted > 0:
            chosen, lowest, then = -1, tie, now
            for fuel in range(len(saving)):
                held, amount = left[fuel], min(portion, wanted, left[fuel])
                if amount > 0:
                    left[fuel] = held - amount
                    after = value(left)
                    left[fuel] = held
                    # Too small an amount to show in the values is burned without asking.
                    cost = (after - now) / amount - saving[fuel] if amount > 1e-6 else -np.inf
                    if cost <= lowest + tie:
                        chosen, lowest, then = fuel, cost, after
            if chosen < 0:
                break
            amount = min(portion, wanted, left[chosen])
            left[chosen] -= amount
            wanted, now = wanted - amount, then


@inner
def _locate(space: Space, level: Floats, fractions: Ints, places: Ints, weights: Floats) -> int:
    """Fill in a stock's corners and return their number. One beyond a limit is cut back to it."""
    fuels, total, key, last = len(space.fuel), 0, 0, 0
    for rank in range(fuels):
        before = total
        total += min(
            max(int64(level[space.fuel[rank]] * _PARTS + 0.5), 0), space.most[rank] * _PARTS
        )
        if space.is_shared[rank]:
            total = min(total, space.yard * _PARTS)
        whole = (total >> _BITS) - (before >> _BITS)
        key += whole * space.key_stride[rank]
        last += whole * space.is_last[rank]
        fractions[rank] = total & (_PARTS - 1)
    # Each further corner rounds up one more total, the largest fraction first.
    found, above = 0, _PARTS
    while True:
        rank = 0
        for other in range(1, fuels):
            if fractions[other] > fractions[rank]:
                rank = other
        if above > fractions[rank]:
            places[found], weights[found] = (
                space.key_start[key] + last,
                (above - fractions[rank]) / _PARTS,
            )
            found += 1
        if fractions[rank] == 0:
            return found
        above, fractions[rank] = fractions[rank], 0
        key += space.key_stride[rank]
        last += space.is_last[rank]
        if rank + 1 < fuels:
            key -= space.key_stride[rank + 1]
            last -= space.is_last[rank + 1]

"""Values between the grid's stocks, and the burn that is best by them.

A grid cell's far corner can be over the yard's limit, so cells are cut into simplices instead:
Kuhn's triangulation of the running totals s₁, s₁ + s₂, …, with the yard's fuels first. Every
limit is a face of it, so a feasible stock has only feasible corners. It is exact for anything
linear, and for anything that depends on total stock alone. All stocks here are in grid steps.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.compiled.compiling import inner, kernel
from solver.engine.grid import Grid
from solver.engine.limits import Limits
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
    def of(cls, limits: Limits, grid: Grid) -> "Space":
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


@kernel
def corners(space: Space, levels: Floats) -> tuple[Ints, Floats]:
    """Return the places and weights, both (stock, corner), that blend to each of `levels`."""
    places = np.zeros((len(levels), len(space.fuel) + 1), np.int64)
    weights = np.zeros(places.shape)
    fractions = np.empty(len(space.fuel), np.int64)
    for stock in range(len(levels)):
        _locate(space, levels[stock], fractions, places[stock], weights[stock])
    return places, weights


def interpolate(space: Space, values: Floats, levels: Floats) -> Floats:
    """Return a function of the grid's stocks at any stocks; `levels` is (…, fuel)."""
    places, weights = corners(
        space, np.ascontiguousarray(levels, float).reshape(-1, len(space.fuel))
    )
    return np.einsum("sc,sc->s", values[places], weights).reshape(levels.shape[:-1])


@kernel
def best_burns(
    space: Space, ordered: Floats, saving: Floats, levels: Floats, most: Floats, tie: float
) -> Floats:
    """Return for each stock s a burn b, of at most `most`, with a low ordered(s - b) - saving · b.

    Each portion goes to the fuel that costs least, or the last of those within `tie`, for as long
    as that beats the reserve. Portions are whole steps, so a burn from the grid stays on it.
    """
    fuels = len(saving)
    burns = np.zeros(levels.shape)
    left, fractions = np.empty(fuels), np.empty(fuels, np.int64)
    places, weights = np.zeros(fuels + 1, np.int64), np.empty(fuels + 1)

    def value() -> float:
        total = 0.0
        for corner in range(_locate(space, left, fractions, places, weights)):
            total += weights[corner] * ordered[places[corner]]
        return total

    for stock in range(len(levels)):
        for fuel in range(fuels):
            left[fuel] = levels[stock, fuel]
        wanted, portion, now = most[stock], max(1.0, most[stock] // _PORTIONS), value()
        while wanted > 0:
            chosen, lowest, then = -1, tie, now
            for fuel in range(fuels):
                held, amount = left[fuel], min(portion, wanted, left[fuel])
                if amount > 0:
                    left[fuel] = held - amount
                    after = value()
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
        for fuel in range(fuels):
            burns[stock, fuel] = levels[stock, fuel] - left[fuel]
    return burns


@inner
def _locate(space: Space, level: Floats, fractions: Ints, places: Ints, weights: Floats) -> int:
    """Fill in a stock's corners and return their number. One beyond a limit is cut back to it."""
    fuels, total, key, last = len(space.fuel), 0, 0, 0
    for rank in range(fuels):
        before = total
        total += int(min(max(level[space.fuel[rank]], 0.0), space.most[rank]) * _PARTS + 0.5)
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

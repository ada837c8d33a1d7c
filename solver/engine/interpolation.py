"""Values between the grid's stocks.

A grid cell's far corner can be over the yard's limit, so cells are cut into simplices instead:
Kuhn's triangulation of the running totals s₁, s₁ + s₂, …, with the yard's fuels first. Every
limit is a face of it, so a feasible stock has only feasible corners. It is exact for anything
linear, and for anything that depends on total stock alone.
"""

import numpy as np

from solver.engine.grid import Grid, index_of
from solver.engine.limits import Limits
from solver.equations import Floats, Ints

# Positions are whole numbers of these parts of a step, so rounding cannot cross a limit.
_PARTS = 2**30


def corners(limits: Limits, grid: Grid, levels: Floats) -> tuple[Ints, Floats]:
    """Return the places and weights, both (stock, corner), that blend to each stock.

    `levels` is (stock, fuel), in steps. A stock beyond a limit is cut back to it.
    """
    yard_first = np.argsort(np.logical_not(limits.in_yard), kind="stable")
    parts = np.rint(np.clip(levels, 0, limits.most) * _PARTS).astype(np.int64)[:, yard_first]
    totals = np.cumsum(parts, axis=1)
    if shared := sum(limits.in_yard):
        excess = np.maximum(0, totals - limits.yard * _PARTS)
        excess[:, shared:] = excess[:, [shared - 1]]
        totals -= excess
    whole, fraction = np.divmod(totals, _PARTS)
    # Corner c has rounded up the totals whose fraction is above its cut.
    cuts = np.sort(np.pad(fraction, ((0, 0), (1, 0))), axis=1)
    weights = np.diff(cuts, axis=1, append=_PARTS) / _PARTS
    corner_totals = whole[:, None, :] + (fraction[:, None, :] > cuts[:, :, None])
    corner_levels = np.diff(corner_totals, axis=2, prepend=0)[:, :, np.argsort(yard_first)]
    return index_of(grid, corner_levels), weights

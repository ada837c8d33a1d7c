"""Where on a slice's mesh does a stock lie, and where does the stock just cover the demand?"""

import numpy as np

from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Mesh, Slice
from solver.model.equations import Floats
from solver.tolerances import NEGLIGIBLE_MWH

# A row and a column of a mesh.
Place = tuple[int, int]


def nearest_place(mesh: Mesh, stock: Floats) -> Place:
    """Return the place of the mesh's stock that is nearest to any other."""
    squared_distance = np.square(mesh.stock - stock).sum(axis=-1)
    squared_distance = np.where(mesh.inside, squared_distance, np.inf)
    row, column = np.unravel_index(squared_distance.argmin(), squared_distance.shape)
    return int(row), int(column)


def demand_contour(results: Slice, values: Floats) -> Floats:
    """Return the line of stocks that just cover the week's demand. It may have no points.

    `values` are by (row, column). Each row of the result is every fuel's stock, and then the value.
    """
    mesh = results.mesh
    if not results.demand:
        return np.array([])
    points = np.concatenate([mesh.stock, values[..., None]], axis=-1)
    rows = [row[inside] for row, inside in zip(points, mesh.inside, strict=True)]
    columns = list(points.swapaxes(0, 1)) if len(points) > 1 else []
    caps = _usable_caps(results)
    lines = (*rows, *columns)
    crossings = [point for line in lines for point in _crossing(line, caps, results.demand)]
    if not crossings:
        return np.array([])
    # More of one fuel never calls for more of the other, so this sorts them along the contour.
    contour = np.unique(crossings, axis=0)
    along = contour[:, mesh.axes[0]] - contour[:, mesh.axes[-1]]
    return contour[np.argsort(along)]


def covering_total(profile: Profile) -> float:
    """Return the total stock at which a profile begins to cover the demand; its last if never."""
    results = profile.results
    line = np.column_stack([results.mesh.stock[0], profile.stock])
    crossing = _crossing(line, _usable_caps(results), results.demand)
    return float(crossing[0][-1] if crossing else profile.stock[-1])


def _usable_caps(results: Slice) -> Floats:
    """Return how much of each fuel's stock can count against the week's demand."""
    is_limited = [fuel.has_mix_limit for fuel in results.scenario.fuels]
    return np.where(is_limited, results.burn_caps, np.inf)


def _crossing(line: Floats, caps: Floats, demand: float) -> list[Floats]:
    """Return the point, if any, where a line of rising stocks first covers the demand."""
    usable = np.minimum(line[:, :-1], caps).sum(axis=1)
    first = int(np.searchsorted(usable, demand - NEGLIGIBLE_MWH))
    if first == len(line) or usable[0] > demand + NEGLIGIBLE_MWH:
        return []
    around = slice(max(0, first - 1), first + 1)
    return [np.array([np.interp(demand, usable[around], part) for part in line[around].T])]

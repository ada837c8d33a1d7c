"""Where on a slice's mesh does a stock lie, and where does the stock just cover the demand?"""

import numpy as np

from solver.analysis.policy.slices import Mesh, Slice
from solver.model.equations import Floats

# A row and a column of a mesh.
Place = tuple[int, int]


def nearest_place(mesh: Mesh, stock: Floats) -> Place:
    """Return the place of the mesh's stock that is nearest to any other."""
    squared_distance = np.square(mesh.stock - stock).sum(axis=-1)
    squared_distance = np.where(mesh.inside, squared_distance, np.inf)
    row, column = np.unravel_index(squared_distance.argmin(), squared_distance.shape)
    return int(row), int(column)


def demand_contour(results: Slice, values: Floats) -> Floats:
    """Return the line of stocks whose total is the week's demand. It may have no points.

    `values` are by (row, column). Each row of the result is every fuel's stock, and then the value.
    """
    if not results.demand:
        return np.array([])
    points = np.concatenate([results.mesh.stock, values[..., None]], axis=-1)
    columns = list(points.swapaxes(0, 1)) if len(points) > 1 else []
    crossings = []
    # The contour crosses the columns one by one, and ends on the first row.
    for line in (*columns, points[0]):
        totals = line[:, :-1].sum(axis=1)
        if totals[0] <= results.demand <= totals[-1]:
            crossings.append([np.interp(results.demand, totals, part) for part in line.T])
    return np.array(crossings)

"""The feasible stocks, packed into one array with no gaps.

Stocks stand in dictionary order. A *row* holds those that differ in the last fuel only, and is
contiguous. A *line* holds those that differ in one given fuel only, and is reached by index.
Taking fuel away from a feasible stock always leaves a feasible one; every kernel relies on that.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.engine.grid_limits import GridLimits
from solver.model.equations import Ints


class Grid(NamedTuple):
    """Index arrays over the packed stocks. Levels are counted in grid steps."""

    levels: Ints  # (stock, fuel)
    row_start: Ints  # (row + 1,) each row's first stock
    row_key: Ints  # (row,) the sum of level times key_stride over all fuels but the last
    key_stride: Ints  # (fuel,) zero for the last fuel
    key_start: Ints  # (key,) the first stock of the row with that key
    line_stocks: Ints  # every line's stocks: fuel 1's lines, longest first, then fuel 2's …
    line_start: Ints  # (line + 1,) where each line begins in line_stocks
    first_line: Ints  # (fuel + 1,) each fuel's first line


@lru_cache(maxsize=4)
def build_grid(limits: GridLimits) -> Grid:
    """List the feasible stocks and index them."""
    levels = _feasible_levels(limits)
    stocks, fuels = levels.shape
    sizes = np.array(limits.most[:-1], np.int64) + 1
    key_stride = np.array([sizes[fuel + 1 :].prod() for fuel in range(fuels - 1)] + [0])
    row_start = np.flatnonzero(levels[:, -1] == 0)
    row_key = levels[row_start] @ key_stride
    key_start = np.zeros(sizes.prod(), np.int64)
    key_start[row_key] = row_start

    line_stocks = np.empty((fuels, stocks), np.uint32)
    line_starts = []
    for fuel in range(fuels):
        heads = levels[levels[:, fuel] == 0]
        heads = heads[np.argsort(-limits.room(heads, fuel), kind="stable")]
        lengths = limits.room(heads, fuel) + 1
        line_levels = _extended(heads, fuel, lengths)
        line_stocks[fuel] = key_start[line_levels @ key_stride] + line_levels[:, -1]
        line_starts.append(fuel * stocks + np.cumsum(lengths) - lengths)
    return Grid(
        levels,
        np.append(row_start, stocks),
        row_key,
        key_stride,
        key_start,
        line_stocks.ravel(),
        np.append(np.concatenate(line_starts), fuels * stocks),
        np.cumsum([0, *map(len, line_starts)]),
    )


def index_of(grid: Grid, levels: Ints) -> Ints:
    """Return where feasible stocks stand in the packed array; `levels` is (…, fuel)."""
    index: Ints = grid.key_start[levels @ grid.key_stride] + levels[..., -1]
    return index


def _feasible_levels(limits: GridLimits) -> Ints:
    levels: Ints = np.zeros((1, len(limits.most)), np.int32)
    for fuel in range(len(limits.most)):
        levels = _extended(levels, fuel, limits.room(levels, fuel) + 1)
    return levels


def _extended(heads: Ints, fuel: int, lengths: Ints) -> Ints:
    """Repeat each stock with 0, 1, … steps of one fuel."""
    levels = np.repeat(heads, lengths, axis=0)
    levels[:, fuel] = np.arange(len(levels)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    return levels

"""How the feasible stocks are packed into one array with no gaps.

A stock is a *level* of each fuel, in grid steps, and stocks stand in lexicographic order. With two
fuels in a yard of two steps:

    index    0      1      2      3      4      5
    levels   (0,0)  (0,1)  (0,2)  (1,0)  (1,1)  (2,0)

A *row* holds the stocks that differ in the last fuel only, and is contiguous: here 0–2, 3–4 and 5.
Its *key* is the other fuels' levels read as one number, and leads to its first stock. A *line*
holds the stocks that differ in one given fuel only: for the first fuel, (0, 3, 5), (1, 4) and (2).

Taking fuel away from a feasible stock always leaves a feasible one. Every kernel relies on that.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.engine.grid_limits import GridLimits
from solver.model.equations import Ints


class Grid(NamedTuple):
    """Index arrays over the packed stocks."""

    levels: Ints  # (stock, fuel)
    row_start: Ints  # (row + 1,) each row's first stock
    row_key: Ints  # (row,) levels · key_stride
    key_stride: Ints  # (fuel,) what a step of the fuel adds to the key; 0 for the last fuel
    key_start: Ints  # (key,) the first stock of the row with that key
    line_stocks: Ints  # every line's stocks: fuel 1's lines, longest first, then fuel 2's …
    line_start: Ints  # (line + 1,) where each line begins in line_stocks
    first_line: Ints  # (fuel + 1,) each fuel's first line


@lru_cache(maxsize=4)
def build_grid(limits: GridLimits) -> Grid:
    """List the feasible stocks and index them."""
    levels = _feasible_levels(limits)
    stock_count, fuel_count = levels.shape

    # A key is a number in mixed radix, with a digit for each fuel but the last.
    radixes = np.array(limits.most[:-1], np.int64) + 1
    key_stride = np.array([radixes[fuel + 1 :].prod() for fuel in range(fuel_count - 1)] + [0])
    row_start = np.flatnonzero(levels[:, -1] == 0)
    row_key = levels[row_start] @ key_stride
    key_start = np.zeros(radixes.prod(), np.int64)
    key_start[row_key] = row_start

    line_stocks = np.empty((fuel_count, stock_count), np.uint32)
    line_starts = []
    for fuel in range(fuel_count):
        # A line begins at each stock that has none of the fuel, and goes on while more fits.
        origins = levels[levels[:, fuel] == 0]
        origins = origins[np.argsort(-limits.room(origins, fuel), kind="stable")]
        lengths = limits.room(origins, fuel) + 1
        line_levels = _lines_from(origins, fuel, lengths)
        line_stocks[fuel] = key_start[line_levels @ key_stride] + line_levels[:, -1]
        line_starts.append(fuel * stock_count + np.cumsum(lengths) - lengths)
    return Grid(
        levels=levels,
        row_start=np.append(row_start, stock_count),
        row_key=row_key,
        key_stride=key_stride,
        key_start=key_start,
        line_stocks=line_stocks.ravel(),
        line_start=np.append(np.concatenate(line_starts), fuel_count * stock_count),
        first_line=np.cumsum([0, *map(len, line_starts)]),
    )


def index_of(grid: Grid, levels: Ints) -> Ints:
    """Return where feasible stocks stand in the packed array; `levels` is (…, fuel)."""
    index: Ints = grid.key_start[levels @ grid.key_stride] + levels[..., -1]
    return index


def _feasible_levels(limits: GridLimits) -> Ints:
    """Start from the empty stock, and add every amount that fits of one fuel after another."""
    levels: Ints = np.zeros((1, len(limits.most)), np.int32)
    for fuel in range(len(limits.most)):
        levels = _lines_from(levels, fuel, limits.room(levels, fuel) + 1)
    return levels


def _lines_from(origins: Ints, fuel: int, lengths: Ints) -> Ints:
    """Repeat each stock `lengths` times, with 0, 1, … steps of one fuel."""
    levels = np.repeat(origins, lengths, axis=0)
    line_starts = np.cumsum(lengths) - lengths
    levels[:, fuel] = np.arange(len(levels)) - np.repeat(line_starts, lengths)
    return levels

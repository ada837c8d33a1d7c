"""Where is each row's time of day: in the date's own cell, or in a column beside it?"""

import itertools
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.data.reading.spelling import cells, dates
from solver.data.reading.spelling.cells import each_distinct, mostly, tidy
from solver.data.reading.tables.table import Table
from solver.data.reading.times.roles import Roles
from solver.model.equations import Ints

# Under a heading that speaks of time, 6, 6.30, 6-7 and 6 pm will do. Elsewhere it takes a colon.
_ANY_CLOCK = re.compile(r"\d\d?([:.]\d\d)*( ?-.*| ?[apAP][mM])?")
_CLOCK_WITH_COLON = re.compile(r"\d\d?:\d\d.*")


class DatesAndClocks(NamedTuple):
    """A column's cells, taken apart."""

    dates: list[str]  # the distinct ones
    date_of_row: Ints  # an index into `dates`
    seconds: Ints  # by row, since midnight


def split_off(texts: Sequence[str]) -> DatesAndClocks:
    """Part each cell's date from its time of day.

    Millions of distinct times have few distinct dates and clocks, so each is read only once.
    """
    index_of_date: dict[str, int] = {}

    @cache
    def split_slowly(cell: str) -> tuple[int, int]:
        date, second = dates.split_clock(cell)
        return index_of_date.setdefault(date, len(index_of_date)), second

    @cache
    def index_of(before_clock: str) -> int:
        return split_slowly(f"{before_clock}00:00")[0]

    @cache
    def second_of(clock: str) -> int:
        return dates.split_clock(clock)[1]

    def split(cell: str) -> tuple[int, int]:
        # The usual cell is a date, a space or a T, and a clock with two digits before its colon.
        clock_start = cell.find(":") - 2
        if clock_start > 6 and cell[clock_start - 1] in " T" and cell[clock_start].isdigit():
            return index_of(cell[:clock_start]), second_of(cell[clock_start:])
        return split_slowly(cell)

    flattened = itertools.chain.from_iterable(map(split, texts))
    pairs = np.fromiter(flattened, np.int32, 2 * len(texts)).reshape(-1, 2)
    return DatesAndClocks([*index_of_date], date_of_row=pairs[:, 0], seconds=pairs[:, 1])


def clock_column(table: Table, roles: Roles, date_columns: list[str]) -> str | None:
    """Return the first column, other than the date's, that holds times of day."""
    for name, column in table.columns.items():
        if name in date_columns:
            continue
        pattern = _ANY_CLOCK if roles[name] in ("hour", "date") else _CLOCK_WITH_COLON
        if mostly(pattern.fullmatch(tidy(cell)) for cell in cells.sample(column)):
            return name
    return None


def seconds_in(column: Sequence[str]) -> Ints:
    """Read a column of times of day, as seconds since midnight."""
    return each_distinct(column, _seconds, np.int64)


def _seconds(cell: str) -> int:
    if ":" in cell:
        return dates.split_clock(cell)[1]
    match = re.match(r"(\d\d?)(?:\.(\d\d))?", tidy(cell))
    return dates.second_of_day(int(match[1]), int(match[2] or 0)) if match else 0

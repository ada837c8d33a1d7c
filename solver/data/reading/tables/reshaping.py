"""How does a table get one row for each time, and one column for each thing measured?

Two other shapes are known:

    hours across                    long, where each row names the *element* that it measures
    Date        00  01  02 …        Date        Element      Value
    2021-01-13  12  11  11          2021-01-13  Temperature     -3
    2021-01-14  13  12  12          2021-01-13  Wind             4
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.vocabulary import Fitness
from solver.data.reading.tables.table import Columns
from solver.text import tr

_MOST_ELEMENTS = 100
# A column is taken to name elements, though its heading does not say so, only with fewer than this.
_MOST_ELEMENTS_GUESSED = 30
# Times repeat if no more than this share of them are distinct.
_MOST_DISTINCT_SHARE = 0.6

# A table's columns, and each row's line in the file.
_Reshaped = tuple[Columns, Sequence[int]]


class _LongLayout(NamedTuple):
    """The headings of a long table's columns, by what they hold."""

    times: list[str]
    element: str
    value: str
    unit: str | None
    flag: str | None


def reshaped(columns: Columns, lines: Sequence[int]) -> _Reshaped:
    """Return a table's columns and each row's line, rearranged if it has one of those shapes."""
    return _from_hours_across(columns, lines) or _from_long(columns, lines) or (columns, lines)


def _from_hours_across(columns: Columns, lines: Sequence[int]) -> _Reshaped | None:
    names = [*columns]
    places = dates.hours_across(names)
    if not places:
        return None
    # What stands after the hours is the day's total or mean.
    labels = names[: places[0]]
    by_hour: dict[str, Sequence[str]] = {
        name: np.repeat(columns[name], 24).tolist()
        for name in labels
        if name == names[0] or vocabulary.date_role(name)
    }
    by_hour["hh"] = [f"{hour:02}:00" for hour in range(24)] * len(lines)
    by_day_and_hour = np.array([columns[names[place]] for place in places], object).T
    by_hour[tr("Value")] = by_day_and_hour.ravel().tolist()
    return by_hour, np.repeat(lines, 24).tolist()


def _from_long(columns: Columns, lines: Sequence[int]) -> _Reshaped | None:
    layout = _long_layout(columns)
    if layout is None:
        return None
    long = pd.DataFrame({name: np.array(column, object) for name, column in columns.items()})
    headings = _heading_of_each_row(long, layout)
    if headings.nunique() > _MOST_ELEMENTS:
        return None

    # An hour that comes twice for one element, as when the clocks go back, stays two rows.
    repeat = long.groupby([*layout.times, layout.element]).cumcount()
    times = [long[name] for name in layout.times]
    wide_row = long.groupby([*times, repeat], sort=False).ngroup().to_numpy()
    _, first_long_row = np.unique(wide_row, return_index=True)

    def wide_column(source: str, heading: str) -> list[str]:
        is_own = (headings == heading).to_numpy()
        column = np.full(len(first_long_row), "", object)
        column[wide_row[is_own]] = long[source].to_numpy()[is_own]
        return column.tolist()

    wide = {name: long[name].to_numpy()[first_long_row].tolist() for name in layout.times}
    for heading in headings.unique():
        place = len(wide)
        wide[heading] = wide_column(layout.value, heading)
        if layout.flag:
            # Each element's flags follow its values, numbered to tell them apart.
            wide[f"{layout.flag} {place}"] = wide_column(layout.flag, heading)
    return wide, np.asarray(lines)[first_long_row].tolist()


def _long_layout(columns: Columns) -> _LongLayout | None:
    """Tell what each column of a long table is; None if the table is not a long one."""
    times = [name for name, column in columns.items() if _holds_times(name, column)]
    others = {name: column for name, column in columns.items() if name not in times}
    are_times_repeated = _are_repeated([columns[name] for name in times])
    elements = [name for name in others if _names_elements(name, others[name], are_times_repeated)]
    value = _value_column(others)
    if not (times and elements and value):
        return None
    return _LongLayout(
        times,
        elements[0],
        value,
        unit=next(filter(vocabulary.is_unit_column, columns), None),
        flag=next(filter(vocabulary.is_flag_column, columns), None),
    )


def _holds_times(heading: str, column: Sequence[str]) -> bool:
    return bool(vocabulary.date_role(heading)) or cells.mostly(
        dates.looks_like_date(cell) and not cells.is_number(cell)
        for cell in cells.sample(column, 10)
    )


def _are_repeated(time_columns: list[Sequence[str]]) -> bool:
    # The first rows are used, since an even sample can miss every second one.
    times = [*zip(*(column[:200] for column in time_columns), strict=True)]
    return len(set(times)) <= _MOST_DISTINCT_SHARE * len(times)


def _value_column(columns: Columns) -> str | None:
    """Return the column of numbers that is called "Value" or the like, or else the only one."""
    numeric = [
        name
        for name, column in columns.items()
        if not vocabulary.is_about_a_value(name) and any(map(cells.is_number, cells.sample(column)))
    ]
    only = numeric[0] if len(numeric) == 1 else None
    return next(filter(vocabulary.is_unnamed, numeric), only)


def _names_elements(heading: str, column: Sequence[str], are_times_repeated: bool) -> bool:
    texts = {*column[:50], *cells.sample(column)} - {""}
    is_filled = cells.mostly(cell.strip() for cell in cells.sample(column))
    if not is_filled or any(map(cells.is_number, texts)) or vocabulary.is_unit_column(heading):
        return False
    if vocabulary.is_element_column(heading):
        return True
    are_few = 1 < len(texts) < min(_MOST_ELEMENTS_GUESSED, len(column) / 2)
    # Texts of one or two letters are codes, such as quality flags.
    are_names = all(len(text) > 2 for text in texts) and not vocabulary.is_about_a_value(heading)
    if not (are_few and are_names):
        return False
    return are_times_repeated or any(
        vocabulary.fitness(text, "temperature") >= Fitness.FITS for text in texts
    )


def _heading_of_each_row(long: pd.DataFrame, layout: _LongLayout) -> "pd.Series[str]":
    """Name each row's element, with its unit or else with what the values' heading says."""
    says_nothing = vocabulary.is_unnamed(layout.value) and "(" not in layout.value
    shared_detail = "" if says_nothing else layout.value
    detail = long[layout.unit] if layout.unit else shared_detail
    return (long[layout.element] + " (" + detail + ")").str.removesuffix(" ()")

"""Turning day-by-hour tables and long tables into ones with a row a time and a column a thing."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from solver.data.reading.spelling import cells, dates, vocabulary
from solver.text import tr

Columns = Mapping[str, Sequence[str]]
_MOST_ELEMENTS = 100


def reshaped(columns: Columns, lines: Sequence[int]) -> tuple[Columns, Sequence[int]]:
    """Return a table's columns and each row's line, rearranged if it has one of those shapes."""
    return _from_hours_across(columns, lines) or _from_long(columns, lines) or (columns, lines)


def _from_hours_across(
    columns: Columns, lines: Sequence[int]
) -> tuple[Columns, Sequence[int]] | None:
    names = [*columns]
    hours = [names[place] for place in dates.hours_across(names)]
    if len(hours) != 24:
        return None
    # What stands after the hours is the day's total or mean.
    labels = {
        name: np.repeat(columns[name], 24).tolist() for name in names[: names.index(hours[0])]
    }
    dated = {
        name: each
        for name, each in labels.items()
        if name == names[0] or vocabulary.date_role(name)
    }
    clocks = [f"{hour:02}:00" for hour in range(24)] * len(lines)
    values = np.array([columns[name] for name in hours], object).T.ravel().tolist()
    return dated | {"hh": clocks, tr("Value"): values}, np.repeat(lines, 24).tolist()


def _from_long(columns: Columns, lines: Sequence[int]) -> tuple[Columns, Sequence[int]] | None:
    times = [
        name
        for name, column in columns.items()
        if vocabulary.date_role(name)
        or cells.mostly(
            dates.looks_like_date(cell) and not cells.is_number(cell)
            for cell in cells.sample(column, 10)
        )
    ]
    # The first rows, since an even sample can miss every second one.
    first_times = [*zip(*(columns[name][:200] for name in times), strict=True)]
    are_repeated = len(set(first_times)) <= 0.6 * len(first_times)
    numeric = [
        name
        for name, column in columns.items()
        if name not in times
        and not vocabulary.is_about_a_value(name)
        and any(map(cells.is_number, cells.sample(column)))
    ]
    element = next(
        (
            name
            for name in columns
            if name not in times and _names_elements(name, columns[name], are_repeated)
        ),
        None,
    )
    value = next((name for name in numeric if vocabulary.is_unnamed(name)), None)
    if not (times and element and (value := value or (numeric[0] if len(numeric) == 1 else None))):
        return None
    table = pd.DataFrame({name: np.array(column, object) for name, column in columns.items()})
    unit = next((table[name] for name in columns if vocabulary.is_unit_column(name)), None)
    own = "" if vocabulary.is_unnamed(value) and "(" not in value else value
    headings = (table[element] + " (" + (own if unit is None else unit) + ")").str.removesuffix(
        " ()"
    )
    if headings.nunique() > _MOST_ELEMENTS:
        return None
    # An hour that comes twice stays two rows.
    repeat = table.groupby([*times, element]).cumcount()
    row = table.groupby([*(table[name] for name in times), repeat], sort=False).ngroup().to_numpy()
    first = np.unique(row, return_index=True)[1]
    flags = [name for name in columns if vocabulary.is_flag_column(name)][:1]
    wide = {name: table[name].to_numpy()[first].tolist() for name in times}
    for heading in Counter(headings):
        chosen = (headings == heading).to_numpy()
        for name, source in ((heading, value), *((f"{flag} {len(wide)}", flag) for flag in flags)):
            column = np.full(len(first), "", object)
            column[row[chosen]] = table[source].to_numpy()[chosen]
            wide[name] = column.tolist()
    return wide, np.asarray(lines)[first].tolist()


def _names_elements(heading: str, column: Sequence[str], are_times_repeated: bool) -> bool:
    some = {*column[:50], *cells.sample(column)} - {""}
    is_filled = cells.mostly(cell.strip() for cell in cells.sample(column))
    if not is_filled or any(map(cells.is_number, some)) or vocabulary.is_unit_column(heading):
        return False
    is_temperature = any(vocabulary.fitness(each, "temperature") > 1 for each in some)
    return vocabulary.is_element_column(heading) or (
        1 < len(some) < 30
        and (is_temperature or are_times_repeated)
        and not vocabulary.is_about_a_value(heading)
        and all(len(each) > 2 for each in some)
        and len(some) < len(column) / 2
    )

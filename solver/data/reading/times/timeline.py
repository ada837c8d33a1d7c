"""When was each row of a table measured? The date may be in one column or in several."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.questions import Answers
from solver.data.reading.spelling import cells, vocabulary
from solver.data.reading.spelling.cells import each_distinct
from solver.data.reading.spelling.dates import Date, Span
from solver.data.reading.tables.table import Table
from solver.data.reading.times import clocks, date_parts
from solver.data.reading.times.date_order import parse_in_one_order
from solver.data.reading.times.roles import Roles, date_roles
from solver.data.reading.times.whole_dates import whole_dates
from solver.errors import InputError
from solver.model.equations import Ints
from solver.text import tr

_END_OF_DAY = np.timedelta64(24, "h")


class Timeline(NamedTuple):
    """A table's dates."""

    times: pd.DatetimeIndex  # by row; NaT where a row has no date
    span: Span  # whether the dates name days, weeks or months
    columns: list[str]  # those that are about time, with the main one first
    example: str  # one of the main column's cells, as written
    moved_back: pd.Timedelta  # from the ends of their periods, where rows are numbered by those


def read_timeline(table: Table, answers: Answers) -> Timeline:
    """Read a table's dates and times of day."""
    roles = date_roles(table)
    _check_finer_than_quarters(roles)
    whole = None if date_parts.name_each_row(table, roles) else whole_dates(table, roles, answers)
    texts, used = whole or date_parts.dates_in_parts(table, roles, answers)
    clock_column = clocks.clock_column(table, roles, used)
    if whole and clock_column:
        texts = date_parts.filled_down(texts, beside=table.columns[clock_column])

    split = clocks.split_off(date_parts.with_weeks_in_their_years(texts))
    seconds = split.seconds
    if clock_column and not seconds.any():
        seconds = clocks.seconds_in(table.columns[clock_column])
        used.append(clock_column)
    span, distinct_days = _days_of_one_span(parse_in_one_order(split.dates, answers), used[0])
    times, moved_back = _with_times_of_day(distinct_days[split.date_of_row], seconds)
    times = _without_totals(times, table, used)

    example = str(table.columns[used[0]][int(np.argmax(times.notna()))])
    # A period's other end is no measurement, even if it is written as a number.
    used += [name for name, role in roles.items() if role and name not in used and len(name) > 2]
    return Timeline(times, span, used, example, moved_back)


def _check_finer_than_quarters(roles: Roles) -> None:
    found = set(roles.values())
    if "quarter" in found and found.isdisjoint({"date", "day", "week", "month"}):
        raise InputError(
            tr("The rows are by quarter, which is too coarse. Months are the least that is needed.")
        )


def _days_of_one_span(dates: list[Date | None], column: str) -> tuple[Span, np.ndarray]:
    """Return the span that most dates name, and the first days of those that name it.

    The others get NaT, since a month's subtotal among days is not one of them.
    """
    spans = Counter(date.span for date in dates if date)
    if not spans:
        raise InputError(tr("No dates could be read in the column {column}.", column=column))
    span = spans.most_common(1)[0][0]
    days = [date.day if date and date.span == span else None for date in dates]
    return span, np.array(days, "datetime64[s]")


def _with_times_of_day(days: np.ndarray, seconds: Ints) -> tuple[pd.DatetimeIndex, pd.Timedelta]:
    """Return each row's time, and how far all of them were moved back.

    Readings that are numbered by their ends, up to 24:00, all belong to the date beside them.
    """
    time_of_day = seconds.astype("timedelta64[s]")
    moved_back = np.timedelta64(0, "s")
    if time_of_day.max() == _END_OF_DAY:
        moved_back = time_of_day[~np.isnat(days)].min()
    time_of_day -= moved_back
    return pd.DatetimeIndex(days + time_of_day), pd.Timedelta(seconds=int(moved_back.astype(int)))


def _without_totals(times: pd.DatetimeIndex, table: Table, used: list[str]) -> pd.DatetimeIndex:
    """Take the date from each row that a column of text labels as a total."""
    for name, column in table.columns.items():
        if name not in used and not any(map(cells.is_number, cells.sample(column, 20))):
            is_total = each_distinct(column, vocabulary.is_total, bool)
            times = pd.DatetimeIndex(times.where(~is_total))
    return times

"""When each row of a table was measured, from one date column or from several."""

import datetime
import itertools
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.cells import each_distinct, folded, mostly, tidy
from solver.data.reading.spelling.dates import Date, Span
from solver.data.reading.tables.finding import Table
from solver.data.reading.times.date_parts import (
    dates_in_parts,
    filled_down,
    with_weeks_in_their_years,
)
from solver.data.reading.times.roles import Roles, date_roles
from solver.errors import InputError
from solver.model.equations import Ints
from solver.text import tr

_EXCEL_EPOCH = datetime.datetime(1899, 12, 30)
_UNIX_EPOCH = datetime.datetime(1970, 1, 1)
_EXCELS_1960 = 21_916


class Timeline(NamedTuple):
    """Each row's time (NaT without one), what span its dates name, and the columns used."""

    times: pd.DatetimeIndex
    span: Span
    columns: list[str]
    example: str  # one of its cells, as written
    moved_back: pd.Timedelta  # from the ends of their periods, where rows are numbered by those


def timeline(table: Table, answers: Answers) -> Timeline:
    """Read a table's dates."""
    roles = date_roles(table)
    if "quarter" in roles.values() and not {"date", "day", "week", "month"} & set(roles.values()):
        raise InputError(
            tr("The rows are by quarter, which is too coarse. Months are the least that is needed.")
        )
    whole = None if _names_each_period(table, roles) else _whole_dates(table, roles, answers)
    texts, used = whole or dates_in_parts(table, roles, answers)
    clock = _clock_column(table, roles, used)
    if whole and clock:
        texts = filled_down(texts, table.columns[clock])
    codes, distinct, seconds = _split_clocks(with_weeks_in_their_years(texts))
    if not seconds.any() and clock:
        seconds = each_distinct(table.columns[clock], _seconds, np.int64)
        used.append(clock)
    parsed = _in_the_right_order(distinct, answers)
    spans = Counter(date.span for date in parsed if date)
    if not spans:
        raise InputError(tr("No dates could be read in the column {column}.", column=used[0]))
    # A month's subtotal among days is not one of them.
    span = spans.most_common(1)[0][0]
    days = np.array(
        [date.day if date and date.span == span else None for date in parsed], "datetime64[s]"
    )
    # Readings numbered by their end, up to 24:00, all belong to the date beside them.
    back = seconds[~np.isnat(days[codes])].min() if seconds.max() == 24 * 3600 else 0
    times = pd.DatetimeIndex(days[codes] + (seconds - back).astype("timedelta64[s]"))
    for name, column in table.columns.items():
        if name not in used and not any(map(cells.is_number, cells.sample(column, 20))):
            times = pd.DatetimeIndex(times.where(~each_distinct(column, vocabulary.is_total, bool)))
    example = str(table.columns[used[0]][int(np.argmax(times.notna()))])
    # A period's other end is no measurement, even if it is written as a number.
    used += [name for name, role in roles.items() if role and name not in used and len(name) > 2]
    return Timeline(times, span, used, example, pd.Timedelta(seconds=int(back)))


def _split_clocks(texts: Sequence[str]) -> tuple[Ints, list[str], Ints]:
    """Return each row's place among the distinct dates, those, and each row's second of the day.

    Millions of distinct times have few distinct dates and clocks, so each is read by itself.
    """
    places: dict[str, int] = {}

    @cache
    def read(cell: str) -> tuple[int, int]:
        date, second = dates.split_clock(cell)
        return places.setdefault(date, len(places)), second

    @cache
    def place_of(before_clock: str) -> int:
        return read(f"{before_clock}00:00")[0]

    @cache
    def second_of(clock: str) -> int:
        return dates.split_clock(clock)[1]

    def split(cell: str) -> tuple[int, int]:
        cut = cell.find(":") - 2
        if cut > 6 and cell[cut - 1] in " T" and cell[cut].isdigit():
            return place_of(cell[:cut]), second_of(cell[cut:])
        return read(cell)

    pairs = itertools.chain.from_iterable(map(split, texts))
    both = np.fromiter(pairs, np.int32, 2 * len(texts)).reshape(-1, 2)
    return both[:, 0], [*places], both[:, 1]


def _names_each_period(table: Table, roles: Roles) -> bool:
    """Tell whether each row has a year and month of its own; a date beside them is a reading's."""
    parts = [
        table.columns[name] for name, role in roles.items() if role in ("year", "month", "week")
    ]
    return (
        "year" in roles.values()
        and len(parts) == 2
        and 1 < len(set(zip(*parts, strict=True))) == len(table.lines)
        and not mostly(len(cell) > 5 and cell[0].isdigit() for cell in parts[1])
    )


def _as_weeks(column: Sequence[str], role: str | None) -> list[str] | None:
    """Rewrite 2023-17, 202317 or 17/2023 as ISO weeks, if the heading or the numbers say weeks."""

    def parts(cell: str) -> tuple[str, int] | None:
        match = re.fullmatch(
            r"((?:19|20)\d\d)[-/ :]?(\d\d?)|(\d\d?)[-/ .]((?:19|20)\d\d)", tidy(cell)
        )
        return match and (match[1] or match[4], int(match[2] or match[3]))

    some = [parts(cell) for cell in cells.sample(column) if cell.strip()]
    if not mostly(some) or not (
        role == "week" or (role == "date" and 12 < max(each[1] for each in some if each) <= 53)
    ):
        return None
    return [f"{found[0]}-W{found[1]}" if (found := parts(cell)) else "" for cell in column]


def _whole_dates(
    table: Table, roles: Roles, answers: Answers
) -> tuple[Sequence[str], list[str]] | None:
    def rank(name: str) -> tuple[bool, bool, int]:
        # SMHI's "representative day" is the one a value stands for; from and to straddle it.
        edge = ("start", None, "end", "reading").index(vocabulary.date_edge(name))
        return "representativ" not in folded(name), roles[name] is None, edge

    ranked = sorted(roles, key=rank)
    for name in ranked:
        column, role = table.columns[name], roles[name]
        some = [tidy(cell) for cell in cells.sample(column) if cell.strip()]
        if weeks := _as_weeks(column, role):
            return weeks, [name]
        is_numeric = mostly(map(cells.is_number, some)) and role is None
        if is_numeric and not mostly(
            re.fullmatch(r"\d{8}(\d\d)*|\d+\.\d+\.\d+", cell) for cell in some
        ):
            continue
        if mostly(
            any(dates.parse(dates.split_clock(cell)[0], order) for order in dates.ORDERS)
            for cell in some
        ):
            return column, [name]
        if role in ("date", "day", "month") and mostly(map(_from_serial, some)):
            epoch = _epoch_of_days(some, answers)
            return [_from_serial(tidy(cell), epoch) for cell in column], [name]
    return None


def _clock_column(table: Table, roles: Roles, used: list[str]) -> str | None:
    for name, column in table.columns.items():
        some = [tidy(cell) for cell in cells.sample(column)]
        pattern = (
            r"\d\d?([:.]\d\d)*( ?-.*| ?[apAP][mM])?"
            if roles[name] in ("hour", "date")
            else r"\d\d?:\d\d.*"
        )
        if name not in used and mostly(re.fullmatch(pattern, cell) for cell in some):
            return name
    return None


def _seconds(cell: str) -> int:
    if ":" in cell:
        return dates.split_clock(cell)[1]
    match = re.match(r"(\d\d?)(?:\.(\d\d))?", tidy(cell))
    return 3600 * int(match[1]) + 60 * int(match[2] or 0) if match else 0


def _from_serial(cell: str, days_from: datetime.datetime = _EXCEL_EPOCH) -> str:
    """Write out a count of days, or Unix's of seconds or milliseconds; "" for anything else."""
    if re.fullmatch(r"[1-6]\d{4}([.,]\d+)?", cell):
        minutes = round(float(cell.replace(",", ".")) * 1440)
        return str(days_from + datetime.timedelta(minutes=minutes))
    if found := re.fullmatch(r"(\d{9,10})(\d{3})?", cell):
        return str(_UNIX_EPOCH + datetime.timedelta(seconds=int(found[1])))
    return ""


def _epoch_of_days(some: list[str], answers: Answers) -> datetime.datetime:
    """Ask about counts of days that Excel would put before 1960, where 1970 fits better."""
    epochs = {"excel": _EXCEL_EPOCH, "unix": _UNIX_EPOCH}
    counts = [cell for cell in some if re.fullmatch(r"\d{5}([.,]\d+)?", cell)]
    if answers.get("dates") in epochs or not counts or int(max(counts)[:5]) > _EXCELS_1960:
        return epochs.get(answers.get("dates", ""), _EXCEL_EPOCH)
    options = {name: _from_serial(counts[0], epoch)[:10] for name, epoch in epochs.items()}
    raise QuestionError("dates", tr("Which date is day {cell}?", cell=counts[0]), options)


def _in_the_right_order(texts: list[str], answers: Answers) -> list[Date | None]:
    """Read dates in the one order that makes sense of the column, or ask."""
    if answers.get("dates") in dates.ORDERS:
        return [dates.parse(text, answers["dates"]) for text in texts]
    if not any(re.search(r"(?<![\d-])\d\d?[-./ ]+\d\d?[-./ ]+\d|^\d{6}$", text) for text in texts):
        return [dates.parse(text, "dmy") for text in texts]
    readings = {order: [dates.parse(text, order) for text in texts] for order in dates.ORDERS}
    scores = {order: _sense(parsed) for order, parsed in readings.items()}
    best = {
        order: parsed for order, parsed in readings.items() if scores[order] == max(scores.values())
    }
    first = next(iter(best.values()))
    differing = [
        index
        for index, date in enumerate(first)
        if any(each[index] != date for each in best.values())
    ]
    # Nobody writes the month first with points.
    if not differing or ("dmy" in best and "." in texts[differing[0]]):
        return first
    options = {
        order: str(date.day) for order, parsed in best.items() if (date := parsed[differing[0]])
    }
    raise QuestionError(
        "dates",
        tr(
            "Which date is {cell}? The day or the month could come first.", cell=texts[differing[0]]
        ),
        options,
    )


def _sense(parsed: list[Date | None]) -> tuple[int, int]:
    """Rate a reading by how many dates it yields, then by how seldom they leap over months."""
    days = [date.day.toordinal() for date in parsed if date]
    steps = np.abs(np.diff(days))
    return len(days), -int((steps > 31).sum())

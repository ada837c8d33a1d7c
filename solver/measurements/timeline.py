"""When each row of a table was measured, from one date column or from several."""

import datetime
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solver.errors import InputError
from solver.measurements.questions import Answers, QuestionError
from solver.measurements.spelling import cells, dates, vocabulary
from solver.measurements.spelling.cells import each_distinct, folded, tidy
from solver.measurements.spelling.dates import Date, Span
from solver.measurements.tables import Table
from solver.text import tr

_EXCEL_EPOCH = datetime.datetime(1899, 12, 30)
_UNIX_EPOCH = datetime.datetime(1970, 1, 1)


class Timeline(NamedTuple):
    """Each row's time (NaT without one), what span its dates name, and the columns used."""

    times: pd.DatetimeIndex
    span: Span
    columns: list[str]


def timeline(table: Table, answers: Answers) -> Timeline:
    """Read a table's dates."""
    roles = {name: vocabulary.date_role(name) for name in table.columns}
    if "quarter" in roles.values() and not {"date", "day", "week", "month"} & set(roles.values()):
        raise InputError(
            tr("The rows are by quarter, which is too coarse. Months are the least that is needed.")
        )
    whole = None if _names_each_period(table, roles) else _whole_dates(table, roles)
    texts, used = whole or _dates_in_parts(table, roles, answers)
    clock = _clock_column(table, roles, used)
    if whole and clock:
        texts = _filled_down(texts, table.columns[clock])
    split = each_distinct(texts, dates.split_clock, object).reshape(-1, 2)
    minutes = split[:, 1].astype(np.int64)
    if not minutes.any() and clock:
        minutes = each_distinct(table.columns[clock], _minutes, np.int64)
        used.append(clock)
    codes, distinct = pd.factorize(split[:, 0])
    parsed = _in_the_right_order(list(distinct), answers)
    spans = Counter(date.span for date in parsed if date)
    if not spans:
        raise InputError(tr("No dates could be read in the column {column}.", column=used[0]))
    # A month's subtotal among days is not one of them.
    span = spans.most_common(1)[0][0]
    days = np.array(
        [date.day if date and date.span == span else None for date in parsed], "datetime64[m]"
    )
    if minutes.max() == 24 * 60 and minutes[~np.isnat(days[codes])].min() > 0:
        # Readings numbered by their end, up to 24:00, all belong to the date beside them.
        minutes = minutes - minutes[minutes > 0].min()
    times = pd.DatetimeIndex(days[codes] + minutes.astype("timedelta64[m]"))
    for name, column in table.columns.items():
        if name not in used and not any(map(cells.is_number, cells.sample(column, 20))):
            times = pd.DatetimeIndex(times.where(~each_distinct(column, vocabulary.is_total, bool)))
    return Timeline(times, span, used)


def _names_each_period(table: Table, roles: dict[str, str | None]) -> bool:
    """Tell whether each row has a year and month of its own; a date beside them is a reading's."""
    parts = [
        table.columns[name] for name, role in roles.items() if role in ("year", "month", "week")
    ]
    return (
        "year" in roles.values()
        and len(parts) == 2
        and 1 < len(set(zip(*parts, strict=True))) == len(table.lines)
        and not _mostly(len(cell) > 5 and cell[0].isdigit() for cell in parts[1])
    )


def _filled_down(column: Sequence[str], beside: Sequence[str]) -> list[str]:
    """Repeat what merged cells hold only once, on the rows that have something beside it."""
    filled, latest = [], ""
    for cell, other in zip(column, beside, strict=True):
        latest = cell if cell.strip() else latest
        filled.append(latest if other.strip()[:1].isdigit() else cell)
    return filled


def _as_weeks(column: Sequence[str], role: str | None) -> list[str] | None:
    """Rewrite 2023-17, 202317 or 17/2023 as ISO weeks, if the heading or the numbers say weeks."""

    def parts(cell: str) -> tuple[str, int] | None:
        match = re.fullmatch(
            r"((?:19|20)\d\d)[-/ :]?(\d\d?)|(\d\d?)[-/ .]((?:19|20)\d\d)", tidy(cell)
        )
        return match and (match[1] or match[4], int(match[2] or match[3]))

    some = [parts(cell) for cell in cells.sample(column) if cell.strip()]
    if not _mostly(some) or not (
        role == "week" or (role == "date" and 12 < max(each[1] for each in some if each) <= 53)
    ):
        return None
    return [f"{found[0]}-W{found[1]}" if (found := parts(cell)) else "" for cell in column]


def _whole_dates(
    table: Table, roles: dict[str, str | None]
) -> tuple[Sequence[str], list[str]] | None:
    # SMHI's "representative day" is the one a value stands for; from and to straddle it.
    ranked = sorted(
        roles, key=lambda name: ("representativ" not in folded(name), roles[name] is None)
    )
    for name in ranked:
        column, role = table.columns[name], roles[name]
        some = [tidy(cell) for cell in cells.sample(column) if cell.strip()]
        if weeks := _as_weeks(column, role):
            return weeks, [name]
        is_numeric = _mostly(map(cells.is_number, some)) and role is None
        if is_numeric and not _mostly(
            re.fullmatch(r"\d{8}(\d\d)*|\d+\.\d+\.\d+", cell) for cell in some
        ):
            continue
        if _mostly(
            any(dates.parse(dates.split_clock(cell)[0], order) for order in dates.ORDERS)
            for cell in some
        ):
            return column, [name]
        if role in ("date", "day", "month") and _mostly(map(_from_serial, some)):
            return [_from_serial(tidy(cell)) for cell in column], [name]
    return None


def _dates_in_parts(
    table: Table, roles: dict[str, str | None], answers: Answers
) -> tuple[Sequence[str], list[str]]:
    by_role = {role: name for name, role in reversed(roles.items())}
    for name, column in table.columns.items():
        some = [cell for cell in cells.sample(column) if cell.strip()]
        for role, named in (("month", dates.month_named), ("week", dates.week_named)):
            if _mostly(map(named, some)):
                by_role[role] = name
    by_day = "day" in by_role and "month" in by_role
    part = "week" if "week" in by_role and not by_day else "month"
    if part not in by_role:
        raise InputError(
            tr("No column of dates was found among: {columns}.", columns=", ".join(table.columns))
        )

    def number(cell: str) -> int:
        return _whole(cell) or dates.month_named(cell) or dates.week_named(cell) or 0

    used = [by_role[role] for role in ("year", part, *["day"] * by_day) if role in by_role]
    column = table.columns[by_role[part]]
    periods = each_distinct(
        _filled_down(column, table.columns[by_role["day"]]) if by_day else column, number, np.int64
    )
    latest = pd.Series(np.where(periods > 0, periods, np.nan)).ffill()
    new_years = (latest.diff() < -latest.max() / 2).cumsum()
    if "year" in by_role:
        # A year is often written only beside its first row, which may be a heating season's July.
        given = each_distinct(
            table.columns[by_role["year"]],
            lambda cell: number(cell) if cell.strip() else np.nan,
            float,
        )
        years = ((given - new_years).ffill() + new_years).fillna(0).astype(int).to_numpy()
    else:
        years = _first_year(table, answers) + new_years.to_numpy()
    joint = "-W" if part == "week" else "-"
    texts = [
        f"{year}{joint}{period:02}"
        for year, period in zip(years.tolist(), periods.tolist(), strict=True)
    ]
    if by_day:
        texts = [
            f"{month}-{_whole(day)}"
            for month, day in zip(texts, table.columns[by_role["day"]], strict=True)
        ]
    return texts, used


def _whole(cell: str) -> int:
    """Read a part of a date, which a spreadsheet may have formatted as 2 021 or 3.0; else 0."""
    digits = cell if cell.isdecimal() else re.sub(r"[.,]0{1,2}$|[., ](?=\d{3}$)", "", tidy(cell))
    return int(digits) if digits.isdecimal() and len(digits) <= 4 else 0


def _first_year(table: Table, answers: Answers) -> int:
    if re.fullmatch(r"\d{4}", answers.get("year", "")):
        return int(answers["year"])
    if len(mentioned := dates.years_in(" ".join([table.around, *table.columns]))) == 1:
        year = mentioned.pop()
        table.remarks.append(
            tr("The rows name no year; {year} is taken from the title.", year=year)
        )
        return year
    now = datetime.date.today().year
    raise QuestionError(
        "year",
        tr("The rows name no year. In which does the first one fall?"),
        map(str, range(now, now - 30, -1)),
    )


def _clock_column(table: Table, roles: dict[str, str | None], used: list[str]) -> str | None:
    for name, column in table.columns.items():
        some = [tidy(cell) for cell in cells.sample(column)]
        pattern = (
            r"\d\d?([:.]\d\d)*( ?-.*| ?[apAP][mM])?"
            if roles[name] in ("hour", "date")
            else r"\d\d?:\d\d.*"
        )
        if name not in used and _mostly(re.fullmatch(pattern, cell) for cell in some):
            return name
    return None


def _minutes(cell: str) -> int:
    if ":" in cell:
        return dates.split_clock(cell)[1]
    match = re.match(r"(\d\d?)(?:\.(\d\d))?", tidy(cell))
    return int(match[1]) * 60 + int(match[2] or 0) if match else 0


def _from_serial(cell: str) -> str:
    """Write out Excel's count of days or Unix's of seconds, or return "" for anything else."""
    if re.fullmatch(r"[1-6]\d{4}([.,]\d+)?", cell):
        return str(
            _EXCEL_EPOCH + datetime.timedelta(minutes=round(float(cell.replace(",", ".")) * 1440))
        )
    return (
        str(_UNIX_EPOCH + datetime.timedelta(seconds=int(cell)))
        if re.fullmatch(r"\d{9,10}", cell)
        else ""
    )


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


def _mostly(findings: Any) -> bool:
    found = [bool(each) for each in findings]
    return bool(found) and sum(found) >= len(found) / 2

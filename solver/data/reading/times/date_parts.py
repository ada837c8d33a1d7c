"""Dates that are written in parts: a year, and a month, a week or a day of the year."""

import datetime
import itertools
import re
from calendar import isleap
from collections.abc import Sequence

import numpy as np
import pandas as pd

from solver import calendar
from solver.data.reading.questions import Answers, QuestionError, some_of
from solver.data.reading.spelling import cells, dates
from solver.data.reading.spelling.cells import each_distinct, mostly, tidy
from solver.data.reading.tables.finding import Table
from solver.data.reading.times.roles import Roles
from solver.errors import InputError
from solver.text import tr


def filled_down(column: Sequence[str], beside: Sequence[str]) -> list[str]:
    """Repeat what merged cells hold only once, on the rows that have something beside it."""
    filled, latest = [], ""
    for cell, other in zip(column, beside, strict=True):
        latest = cell if cell.strip() else latest
        filled.append(latest if other.strip()[:1].isdigit() else cell)
    return filled


def dates_in_parts(table: Table, roles: Roles, answers: Answers) -> tuple[Sequence[str], list[str]]:
    """Return each row's date as text, and the columns that it is made of."""
    by_role = {role: name for name, role in reversed(roles.items())}
    if {"year", "day of year"} <= by_role.keys() and not {"month", "day"} <= by_role.keys():
        used = [by_role["year"], by_role["day of year"]]
        return [*map(_from_day_of_year, *(table.columns[name] for name in used))], used
    for name, column in table.columns.items():
        some = [cell for cell in cells.sample(column) if cell.strip()]
        for role, named in (("month", dates.month_named), ("week", dates.week_named)):
            if mostly(map(named, some)):
                by_role[role] = name
    by_day = "day" in by_role and "month" in by_role
    part = "week" if "week" in by_role and not by_day else "month"
    if part not in by_role:
        raise InputError(
            tr("No column of dates was found among: {columns}.", columns=some_of(table.columns))
        )

    def number(cell: str) -> int:
        return _whole(cell) or dates.month_named(cell) or dates.week_named(cell) or 0

    used = [by_role[role] for role in ("year", part, *["day"] * by_day) if role in by_role]
    column = table.columns[by_role[part]]
    periods = each_distinct(
        filled_down(column, table.columns[by_role["day"]]) if by_day else column, number, np.int64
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
        # A year's file may open with the last week or month of the year before.
        before, within = (((new_years == each) & (periods > 0)).sum() for each in (0, 1))
        is_led_in = before < min(3, within)
        years = _first_year(table, answers, bool(is_led_in)) + new_years.to_numpy()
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


def with_weeks_in_their_years(texts: Sequence[str]) -> Sequence[str]:
    """Mend weeks around New Year that bear the calendar's year rather than their own."""
    pattern = re.compile(r"(\d{4})\W*[wv]\W*(\d\d?)", re.IGNORECASE)
    if not mostly(pattern.fullmatch(each.strip()) for each in cells.sample(texts)):
        return texts
    found = [pattern.fullmatch(each.strip()) for each in texts]
    weeks = [(int(each[1]), int(each[2])) if each else (0, 0) for each in found]
    mended = [*texts]
    for at, ((year, week), following) in enumerate(itertools.pairwise(weeks)):
        if week >= 52 and following == (year, 1):
            if at and weeks[at - 1] == (year, week - 1):
                mended[at + 1] = f"{year + 1}-W01"
            else:
                mended[at] = f"{year - 1}-W{week}"
    return mended


def _from_day_of_year(year: str, day: str) -> str:
    if not (_whole(year) and 0 < _whole(day) <= 365 + isleap(_whole(year))):
        return ""
    return str(datetime.date(_whole(year), 1, 1) + datetime.timedelta(days=_whole(day) - 1))


def _whole(cell: str) -> int:
    """Read a part of a date, which a spreadsheet may have formatted as 2 021 or 3.0; else 0."""
    digits = cell if cell.isdecimal() else re.sub(r"[.,]0{1,2}$|[., ](?=\d{3}$)", "", tidy(cell))
    return int(digits) if digits.isdecimal() and len(digits) <= 4 else 0


def _first_year(table: Table, answers: Answers, is_led_in: bool) -> int:
    if re.fullmatch(r"\d{4}", answers.get("year", "")):
        return int(answers["year"])
    if len(mentioned := dates.years_in(" ".join([table.around, *table.columns]))) == 1:
        year = mentioned.pop()
        table.remarks.append(
            tr("The rows name no year; {year} is taken from the title.", year=year)
        )
        return year - is_led_in
    now = calendar.today().year
    raise QuestionError(
        "year",
        tr("The rows name no year. In which does the first one fall?"),
        map(str, range(now, now - 30, -1)),
    )

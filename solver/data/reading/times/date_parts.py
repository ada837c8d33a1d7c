"""How is a date put together from columns for its year, and its month, week or day?"""

import datetime
import itertools
import re
from calendar import isleap
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from solver import calendar
from solver.data.reading.listing import some_of
from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import cells, dates
from solver.data.reading.spelling.cells import each_distinct, mostly, tidy
from solver.data.reading.tables.table import Table
from solver.data.reading.times.roles import DateTexts, Roles
from solver.errors import InputError
from solver.model.equations import Ints
from solver.text import tr

_YEAR_AND_WEEK = re.compile(r"(\d{4})\W*[wv]\W*(\d\d?)", re.IGNORECASE)
_YEARS_OFFERED = 30


def name_each_row(table: Table, roles: Roles) -> bool:
    """Tell whether each row has a year and a month or week of its own.

    A whole date beside those is then only the day on which the value was read.
    """
    parts = [
        table.columns[name] for name, role in roles.items() if role in ("year", "month", "week")
    ]
    if "year" not in roles.values() or len(parts) != 2:
        return False
    are_distinct = 1 < len(set(zip(*parts, strict=True))) == len(table.lines)
    is_second_a_whole_date = mostly(len(cell) > 5 and cell[0].isdigit() for cell in parts[1])
    return are_distinct and not is_second_a_whole_date


def dates_in_parts(table: Table, roles: Roles, answers: Answers) -> DateTexts:
    """Put each row's date together, or raise `InputError` if the table has no parts of one."""
    # Backwards, so that the first column of each role wins.
    name_of = {role: name for name, role in reversed(roles.items())}
    if {"year", "day of year"} <= name_of.keys() and not {"month", "day"} <= name_of.keys():
        used = [name_of["year"], name_of["day of year"]]
        return DateTexts([*map(_from_day_of_year, *(table.columns[name] for name in used))], used)

    name_of |= _spelled_out_periods(table)
    if "month" in name_of and "day" in name_of:
        parts = ["year", "month", "day"]
        texts = _days(table, name_of, answers)
    elif "week" in name_of:
        parts = ["year", "week"]
        weeks = _numbered_periods(table, table.columns[name_of["week"]], name_of, answers)
        texts = [f"{year}-W{week:02}" for year, week in weeks]
    elif "month" in name_of:
        parts = ["year", "month"]
        months = _numbered_periods(table, table.columns[name_of["month"]], name_of, answers)
        texts = [f"{year}-{month:02}" for year, month in months]
    else:
        raise InputError(
            tr("No column of dates was found among: {columns}.", columns=some_of(table.columns))
        )
    return DateTexts(texts, [name_of[part] for part in parts if part in name_of])


def filled_down(column: Sequence[str], beside: Sequence[str]) -> list[str]:
    """Repeat what merged cells hold only once, on the rows that have a number beside it."""
    filled = []
    latest = ""
    for cell, neighbour in zip(column, beside, strict=True):
        if cell.strip():
            latest = cell
        filled.append(latest if neighbour.strip()[:1].isdigit() else cell)
    return filled


def with_weeks_in_their_years(texts: Sequence[str]) -> Sequence[str]:
    """Mend weeks around New Year that bear the calendar's year rather than their own."""
    if not mostly(_YEAR_AND_WEEK.fullmatch(text.strip()) for text in cells.sample(texts)):
        return texts
    matches = (_YEAR_AND_WEEK.fullmatch(text.strip()) for text in texts)
    weeks = [(int(match[1]), int(match[2])) if match else (0, 0) for match in matches]
    mended = [*texts]
    for row, ((year, week), following) in enumerate(itertools.pairwise(weeks)):
        if week < 52 or following != (year, 1):
            continue
        ends_its_year = row > 0 and weeks[row - 1] == (year, week - 1)
        if ends_its_year:
            mended[row + 1] = f"{year + 1}-W01"
        else:
            mended[row] = f"{year - 1}-W{week}"
    return mended


def _spelled_out_periods(table: Table) -> dict[str | None, str]:
    """Find columns of cells such as "May" or "v. 3", whatever their headings; by role."""
    name_of: dict[str | None, str] = {}
    for name, column in table.columns.items():
        sample = [cell for cell in cells.sample(column) if cell.strip()]
        if mostly(map(dates.month_named, sample)):
            name_of["month"] = name
        if mostly(map(dates.week_named, sample)):
            name_of["week"] = name
    return name_of


def _days(table: Table, name_of: dict[str | None, str], answers: Answers) -> list[str]:
    days = table.columns[name_of["day"]]
    month_column = filled_down(table.columns[name_of["month"]], beside=days)
    months = _numbered_periods(table, month_column, name_of, answers)
    return [
        f"{year}-{month:02}-{_whole(day)}" for (year, month), day in zip(months, days, strict=True)
    ]


def _numbered_periods(
    table: Table, column: Sequence[str], name_of: dict[str | None, str], answers: Answers
) -> Iterator[tuple[int, int]]:
    """Return each row's year, and its week's or month's number. What cannot be read is 0."""
    periods = each_distinct(column, _number_in, np.int64)
    new_years = _new_years_passed(periods)
    if "year" in name_of:
        years = _years_filled_down(table.columns[name_of["year"]], new_years)
    else:
        years = _first_year(table, answers, _opens_with_last_year(periods, new_years)) + new_years
    return zip(years.tolist(), periods.tolist(), strict=True)


def _new_years_passed(periods: Ints) -> Ints:
    """Count, for each row, the times that the numbers have fallen by over half a year."""
    latest = pd.Series(np.where(periods > 0, periods, np.nan)).ffill()
    is_new_year = latest.diff() < -latest.max() / 2
    return np.cumsum(is_new_year.to_numpy(), dtype=np.int64)


def _years_filled_down(column: Sequence[str], new_years: Ints) -> Ints:
    """Count on from each year, which is often written only beside its first row.

    That row may be a heating season's July, so a New Year can pass before the next one.
    """
    given = each_distinct(column, lambda cell: _number_in(cell) if cell.strip() else np.nan, float)
    years = pd.Series(given - new_years).ffill() + new_years
    return years.fillna(0).astype(int).to_numpy()


def _opens_with_last_year(periods: Ints, new_years: Ints) -> bool:
    """Tell whether a year's file opens with the last weeks or months of the year before."""
    rows_before = int(np.count_nonzero(periods[new_years == 0]))
    rows_within = int(np.count_nonzero(periods[new_years == 1]))
    return rows_before < min(3, rows_within)


def _first_year(table: Table, answers: Answers, opens_with_last_year: bool) -> int:
    if re.fullmatch(r"\d{4}", answers.get("year", "")):
        return int(answers["year"])
    mentioned = dates.years_in(" ".join([table.title, *table.columns]))
    if len(mentioned) == 1:
        (year,) = mentioned
        table.remarks.append(
            tr("The rows name no year; {year} is taken from the title.", year=year)
        )
        return year - 1 if opens_with_last_year else year
    now = calendar.today().year
    raise QuestionError(
        "year",
        tr("The rows name no year. In which does the first one fall?"),
        map(str, range(now, now - _YEARS_OFFERED, -1)),
    )


def _from_day_of_year(year_cell: str, day_cell: str) -> str:
    year = _whole(year_cell)
    day = _whole(day_cell)
    if not (year and 1 <= day <= (366 if isleap(year) else 365)):
        return ""
    return str(datetime.date(year, 1, 1) + datetime.timedelta(days=day - 1))


def _number_in(cell: str) -> int:
    return _whole(cell) or dates.month_named(cell) or dates.week_named(cell) or 0


def _whole(cell: str) -> int:
    """Read a part of a date, which a spreadsheet may have formatted as 2 021 or 3.0; else 0."""
    digits = cell if cell.isdecimal() else re.sub(r"[.,]0{1,2}$|[., ](?=\d{3}$)", "", tidy(cell))
    return int(digits) if digits.isdecimal() and len(digits) <= 4 else 0

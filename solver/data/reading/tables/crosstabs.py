"""Unfolding a table with years across, or with months across and years or days down."""

import re
from typing import NamedTuple

from solver.data.reading.questions import Subject, some_of
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.cells import tidy
from solver.data.reading.spelling.dates import YEAR
from solver.errors import InputError
from solver.text import tr

TOP_ROWS = 60
_MOST_ROWS = 400
ROWS_NEEDED = TOP_ROWS + _MOST_ROWS
_LEAST_MONTHS_ACROSS = 6
_YEAR_OR_SEASON = re.compile(rf"({YEAR.pattern})( ?[/-] ?(?:\d\d)?\d\d(?!\d))?")

Lines = list[tuple[int, list[str]]]


class Entry(NamedTuple):
    """A value and its line. One with no period is reported as left out."""

    period: str
    value: str
    line: int


class Unfolded(NamedTuple):
    """The entries, the rows of text around them, and remarks."""

    entries: list[Entry]
    text_rows: list[list[str]]
    remarks: list[str]


def unfold(rows: list[list[str]], subject: Subject) -> Unfolded | None:
    """Return a cross table's entries, or None if the rows hold none."""
    for index, row in enumerate(rows[:TOP_ROWS]):
        below, remarks = (
            list(enumerate(rows[index + 1 : index + _MOST_ROWS], index + 2)),
            list[str](),
        )
        months = {
            column: month for column, cell in enumerate(row) if (month := dates.month_named(cell))
        }
        is_across = len(months) >= _LEAST_MONTHS_ACROSS
        if (
            entries := _years_down(months, below) or _days_down(months, below, rows[: index + 1])
            if is_across
            else _years_across(row, below, subject, remarks)
        ):
            notes = (each for _, each in below if not any(map(cells.is_number, each)))
            return Unfolded(entries, [*rows[: index + 1], *notes], remarks)
    return None


def _years_down(months: dict[int, int], below: Lines) -> list[Entry]:
    entries, first, year = [], months[min(months)], None
    for line, row in below:
        labels = [tidy(cell) for cell in row[: min(months)]]
        own = next(filter(None, map(_YEAR_OR_SEASON.fullmatch, labels)), None)
        # Beside a name such as a fuel's, the year is often written on its first row only.
        year = own or (year if len(labels) > 1 and "" in labels else None)
        if year and not any(map(vocabulary.is_total, labels)):
            entries += [
                Entry(
                    f"{_calendar_year(year, month < first)}-{month:02}",
                    row[column],
                    line,
                )
                for column, month in months.items()
                if column < len(row)
            ]
        elif any(map(cells.is_number, row)):
            entries.append(Entry("", "", line))
    return entries if any(entry.period for entry in entries) else []


def _days_down(months: dict[int, int], below: Lines, above: list[list[str]]) -> list[Entry]:
    days = [(line, row) for line, row in below if row and tidy(row[0]).isdecimal()]
    years = dates.years_in(" ".join(cell for row in above for cell in row))
    if len(years) != 1 or [int(tidy(row[0])) for _, row in days] != [*range(1, 32)]:
        return []
    return [
        Entry(f"{min(years)}-{month:02}-{day:02}", row[column], line)
        for day, (line, row) in enumerate(days, 1)
        for column, month in months.items()
        if column < len(row) and cells.is_number(row[column])
    ]


def _years_across(
    headings: list[str], below: Lines, subject: Subject, remarks: list[str]
) -> list[Entry]:
    years = {
        column: found
        for column, cell in enumerate(map(tidy, headings))
        if (found := _YEAR_OR_SEASON.search(cell))
        and vocabulary.is_year_heading(rest := cell.replace(found[0], ""), subject)
        and not re.search(r"\d\d", rest)
        and not dates.month_named(rest)
        and not dates.week_named(rest)
    }
    others = [column for column in range(len(headings)) if column not in years]
    if not years or not others or len({each[1] for each in years.values()}) < len(years):
        return []
    if any(
        dates.looks_like_date(headings[column]) or cells.is_number(headings[column])
        for column in others
    ):
        return []

    def likeness(column: int) -> tuple[int, bool]:
        named = sum(
            dates.looks_like_date(row[column]) for _, row in below[:12] if column < len(row)
        )
        return named, vocabulary.date_role(headings[column]) is not None

    label = max(others, key=likeness)
    role, entries, seen = vocabulary.date_role(headings[label]), list[Entry](), list[str]()
    periods = [_period(tidy(row[label]) if label < len(row) else "", role) for _, row in below]
    for (line, row), period in zip(below, periods, strict=True):
        # A year's weeks may open with the last one of the year before.
        if not entries and period in ("W52", "W53") and [*filter(None, periods)][1:2] == ["W01"]:
            entries += [
                Entry(f"{int(year[1]) - (not year[2])}-{period}", row[column], line)
                for column, year in years.items()
                if column < len(row)
            ]
            seen += [period] if any(year[2] for year in years.values()) else []
            continue
        if period in seen:
            raise InputError(
                tr(
                    "Line {line} starts the year's periods again. Put each table on a sheet of "
                    "its own.",
                    line=line,
                )
            )
        if period:
            seen.append(period)
            entries += [
                Entry(
                    f"{_calendar_year(year, period < seen[0])}-{period}",
                    row[column],
                    line,
                )
                for column, year in years.items()
                if column < len(row)
            ]
        elif any(map(cells.is_number, row)):
            entries.append(Entry("", "", line))
    if unused := [headings[column] for column in others if column != label and headings[column]]:
        remarks.append(
            tr("Columns left out, as they are not a year's: {columns}.", columns=some_of(unused))
        )
    return entries if len(seen) >= 2 else []


def _calendar_year(heading: re.Match[str], is_after_new_year: bool) -> int:
    """Return a period's year. A season such as 2021/22 runs on into its second."""
    return int(heading[1]) + bool(heading[2] and is_after_new_year)


def _period(cell: str, role: str | None) -> str | None:
    number = int(cell) if cell.isdecimal() else None
    if month := dates.month_named(cell) or (number if role == "month" else None):
        return f"{month:02}"
    week = dates.week_named(cell) or (number if role == "week" else None)
    return f"W{week:02}" if week else None

"""How is a cross table unfolded into one row for each period?

Three shapes are known:

    years down              days down               years across
          jan  feb …        2022  jan  feb …        Week  2021  2022
    2021   90   80             1   -3   -5             1    20    22
    2022   95   70             2   -4   -1             2    21    19

In place of a year there may be a heating season, such as 2021/22.
"""

import re
from typing import NamedTuple

from solver.data.reading.listing import some_of
from solver.data.reading.questions import Subject
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.cells import tidy
from solver.data.reading.spelling.dates import YEAR
from solver.errors import InputError
from solver.text import tr

# The headings are looked for this far down.
TOP_ROWS = 60
_MOST_ROWS = 400
ROWS_NEEDED = TOP_ROWS + _MOST_ROWS
_LEAST_MONTHS_ACROSS = 6
_ROWS_SEARCHED_FOR_LABELS = 12
_YEAR_OR_SEASON = re.compile(rf"({YEAR.pattern})( ?[/-] ?(?:\d\d)?\d\d(?!\d))?")


class Entry(NamedTuple):
    """A value and its line. One with no period is reported as left out."""

    period: str  # as 2021-03, 2021-W09 or 2021-03-01
    value: str
    line: int


class Unfolded(NamedTuple):
    """The entries, the rows of text around them, and remarks."""

    entries: list[Entry]
    text_rows: list[list[str]]
    remarks: list[str]


class _Row(NamedTuple):
    line: int
    texts: list[str]

    def cell(self, column: int) -> str:
        """Return a cell, which is blank if the row ends before it."""
        return self.texts[column] if column < len(self.texts) else ""

    def entries(self, period_by_column: dict[int, str]) -> list[Entry]:
        """Return an entry for each of some columns that the row reaches."""
        return [
            Entry(period, self.texts[column], self.line)
            for column, period in period_by_column.items()
            if column < len(self.texts)
        ]

    def has_numbers(self) -> bool:
        """Tell a row of values or totals from a note."""
        return any(map(cells.is_number, self.texts))

    def left_out(self) -> list[Entry]:
        """Return the entry that reports a row of totals, or none for a note."""
        return [Entry("", "", self.line)] if self.has_numbers() else []


class _Year(NamedTuple):
    """A calendar year, or a heating season that starts in it."""

    number: int
    is_season: bool

    @classmethod
    def of(cls, match: re.Match[str]) -> "_Year":
        """Read a match of `_YEAR_OR_SEASON`."""
        return cls(int(match[1]), is_season=bool(match[2]))

    def calendar_year(self, is_after_new_year: bool) -> int:
        """Return a period's year. A season such as 2021/22 runs on into its second."""
        return self.number + 1 if self.is_season and is_after_new_year else self.number

    def opening_year(self) -> int:
        """Return the year of a week 52 or 53 that stands first, just above week 1."""
        return self.number if self.is_season else self.number - 1


def unfold(rows: list[list[str]], subject: Subject) -> Unfolded | None:
    """Return a cross table's entries, or None if the rows hold none."""
    numbered = [_Row(line, row) for line, row in enumerate(rows, 1)]
    for index, headings in enumerate(rows[:TOP_ROWS]):
        top = rows[: index + 1]
        below = numbered[index + 1 : index + _MOST_ROWS]
        months = _months_by_column(headings)
        remarks: list[str] = []
        if len(months) >= _LEAST_MONTHS_ACROSS:
            entries = _years_down(months, below) or _days_down(months, below, top)
        else:
            entries = _years_across(headings, below, subject, remarks)
        if entries:
            notes = [row.texts for row in below if not row.has_numbers()]
            return Unfolded(entries, top + notes, remarks)
    return None


def _months_by_column(headings: list[str]) -> dict[int, int]:
    months = map(dates.month_named, headings)
    return {column: month for column, month in enumerate(months) if month}


def _years_down(months: dict[int, int], below: list[_Row]) -> list[Entry]:
    first_column = min(months)
    first_month = months[first_column]
    entries = []
    year = None
    for row in below:
        labels = [tidy(cell) for cell in row.texts[:first_column]]
        year = _year_of_row(labels, year_above=year)
        if year is None or any(map(vocabulary.is_total, labels)):
            entries += row.left_out()
            continue
        entries += row.entries(
            {
                column: f"{year.calendar_year(month < first_month)}-{month:02}"
                for column, month in months.items()
            }
        )
    return entries if any(entry.period for entry in entries) else []


def _year_of_row(labels: list[str], year_above: _Year | None) -> _Year | None:
    for label in labels:
        if match := _YEAR_OR_SEASON.fullmatch(label):
            return _Year.of(match)
    # Beside a name such as a fuel's, the year is often written on its first row only.
    return year_above if len(labels) > 1 and "" in labels else None


def _days_down(months: dict[int, int], below: list[_Row], top: list[list[str]]) -> list[Entry]:
    day_rows = [row for row in below if tidy(row.cell(0)).isdecimal()]
    days = [int(tidy(row.cell(0))) for row in day_rows]
    years = dates.years_in(" ".join(cell for row in top for cell in row))
    if len(years) != 1 or days != [*range(1, 32)]:
        return []
    (year,) = years
    entries = []
    for day, row in zip(days, day_rows, strict=True):
        entries += row.entries(
            {column: f"{year}-{month:02}-{day:02}" for column, month in months.items()}
        )
    # The shorter months' last cells are blank, and are not to be reported as missing.
    return [entry for entry in entries if cells.is_number(entry.value)]


def _years_across(
    headings: list[str], below: list[_Row], subject: Subject, remarks: list[str]
) -> list[Entry]:
    years = _years_by_column(headings, subject)
    others = {column: text for column, text in enumerate(headings) if column not in years}
    if not _are_headings_of_years(years, [*others.values()]):
        return []
    label_column = _label_column(others, below)
    role = vocabulary.date_role(headings[label_column])
    periods = [_period_named(tidy(row.cell(label_column)), role) for row in below]
    if unused := [text for column, text in others.items() if text and column != label_column]:
        remarks.append(
            tr("Columns left out, as they are not a year's: {columns}.", columns=some_of(unused))
        )
    return _entries_under_years(years, below, periods)


def _years_by_column(headings: list[str], subject: Subject) -> dict[int, _Year]:
    """Find the headings that name a whole year's values, such as "Outcome 2022"."""
    years = {}
    for column, heading in enumerate(map(tidy, headings)):
        match = _YEAR_OR_SEASON.search(heading)
        if not match:
            continue
        rest = heading.replace(match[0], "")
        is_date = re.search(r"\d\d", rest) or dates.month_named(rest) or dates.week_named(rest)
        if not is_date and vocabulary.is_year_heading(rest, subject):
            years[column] = _Year.of(match)
    return years


def _are_headings_of_years(years: dict[int, _Year], other_cells: list[str]) -> bool:
    """Tell a row of headings from one of values, where a number may happen to look like a year."""
    if not years or not other_cells:
        return False
    are_distinct = len({year.number for year in years.values()}) == len(years)
    return are_distinct and not any(
        dates.looks_like_date(cell) or cells.is_number(cell) for cell in other_cells
    )


def _label_column(headings: dict[int, str], below: list[_Row]) -> int:
    """Return the column that most likely names each row's week or month."""

    def rank(column: int) -> tuple[int, bool]:
        first_rows = below[:_ROWS_SEARCHED_FOR_LABELS]
        date_count = sum(dates.looks_like_date(row.cell(column)) for row in first_rows)
        return date_count, vocabulary.date_role(headings[column]) is not None

    return max(headings, key=rank)


def _period_named(cell: str, role: str | None) -> str | None:
    """Write a row's month as 03, or its week as W09. Both sort in the order of the year."""
    number = int(cell) if cell.isdecimal() else None
    if month := dates.month_named(cell) or (number if role == "month" else None):
        return f"{month:02}"
    week = dates.week_named(cell) or (number if role == "week" else None)
    return f"W{week:02}" if week else None


def _entries_under_years(
    years: dict[int, _Year], rows: list[_Row], periods: list[str | None]
) -> list[Entry]:
    """Date each cell by its row's period and its column's year. It takes two periods or more."""
    is_week_1_second = [period for period in periods if period][1:2] == ["W01"]
    has_seasons = any(year.is_season for year in years.values())
    entries: list[Entry] = []
    seen: list[str] = []
    for row, period in zip(rows, periods, strict=True):
        if period is None:
            entries += row.left_out()
            continue
        if not entries and period in ("W52", "W53") and is_week_1_second:
            # A year's weeks may open with the last one of the year before, and so end with the
            # same number. A season has each number once.
            if has_seasons:
                seen.append(period)
            dated = {column: year.opening_year() for column, year in years.items()}
        else:
            _check_not_repeated(period, seen, row.line)
            seen.append(period)
            is_after_new_year = period < seen[0]
            dated = {
                column: year.calendar_year(is_after_new_year) for column, year in years.items()
            }
        entries += row.entries({column: f"{year}-{period}" for column, year in dated.items()})
    return entries if len(seen) >= 2 else []


def _check_not_repeated(period: str, seen: list[str], line: int) -> None:
    if period in seen:
        raise InputError(
            tr(
                "Line {line} starts the year's periods again. Put each table on a sheet of "
                "its own.",
                line=line,
            )
        )

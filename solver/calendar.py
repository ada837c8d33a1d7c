"""The model's year of 52 weeks."""

import datetime
from numbers import Integral
from typing import TYPE_CHECKING

from solver.errors import InputError
from solver.scenario.kinds import WEEKS, quote
from solver.scenario.parsing import refusal
from solver.text import mark, tr

if TYPE_CHECKING:
    import pandas as pd

    from solver.model.equations import Ints

MONTHS = (
    mark("January"), mark("February"), mark("March"), mark("April"), mark("May"), mark("June"),
    mark("July"), mark("August"), mark("September"), mark("October"), mark("November"),
    mark("December"),
)  # fmt: skip
ABOUT_WEEK_53 = mark("The model's year has 52 weeks, so week 53 is planned as a second week 52.")


def check_week(week: object) -> None:
    """Raise `InputError` unless `week` is one of the model's."""
    if isinstance(week, bool) or not isinstance(week, Integral) or not 1 <= int(week) <= WEEKS:
        raise InputError("week: " + refusal(quote(week), tr("a whole number from 1 to 52")))


def model_week(week: int) -> int:
    """Check an ISO week and return the model's, where week 53 counts as 52."""
    if week == WEEKS + 1:
        return WEEKS
    check_week(week)
    return int(week)


def this_week() -> int:
    """Return today's ISO week, which can be 53."""
    return datetime.date.today().isocalendar().week


def monday_of(week: int, year: int | None = None) -> datetime.date:
    """Return an ISO week's first day, by default in the year where it is nearest to today."""
    year = year or nearest_year(week)
    last = datetime.date(year, 12, 28).isocalendar().week
    return datetime.date.fromisocalendar(year, min(week, last), 1)


def dates_in_words(first: datetime.date, last: datetime.date | None = None) -> str:
    """Write some days, by default a week, as in "28 December – 3 January 2027"."""
    last = last or first + datetime.timedelta(days=6)
    end = f"{last.day} {tr(MONTHS[last.month - 1])} {last.year}"
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}–{end}"
    return f"{first.day} {tr(MONTHS[first.month - 1])} – {end}"


def week_of(days: "pd.DatetimeIndex") -> "Ints":
    """Count weeks from 1 January. The last takes the year's one or two extra days."""
    return ((days.day_of_year.to_numpy() - 1) // 7 + 1).clip(max=WEEKS)


def nearest_year(week: int) -> int:
    """Return the year in which a week is nearest to today."""
    year, now, _ = datetime.date.today().isocalendar()
    return year + round((now - week) / WEEKS)


def middle_day(week: int) -> datetime.date:
    """Return the middle of a week, in a year that has no leap day."""
    return datetime.date(2001, 1, 1) + datetime.timedelta(days=(week - 0.5) * 365 / WEEKS)

"""How far apart are a file's rows: hours or less, days, weeks or months?"""

from typing import NamedTuple

import pandas as pd

from solver.data.reading.durations import DAY, HOUR, WEEK
from solver.data.reading.questions import Subject
from solver.data.reading.spelling.dates import Span
from solver.errors import InputError
from solver.text import short_number, tr

# Rows that are at least this far apart are taken as one a day.
NEARLY_A_DAY = 20 * HOUR


class Resolution(NamedTuple):
    """The periods of the series, and the rows that make them up."""

    span: Span
    step: pd.Timedelta  # the usual time between a day's rows; a day if each row is a whole period

    @property
    def is_finer_than_days(self) -> bool:
        return self.step < DAY

    @property
    def row_length(self) -> pd.Timedelta:
        """About how long a time each row stands for."""
        return {"day": self.step, "week": WEEK, "month": 30 * DAY}[self.span]

    def in_words(self, times: pd.DatetimeIndex) -> str:
        """Name the resolution of rows at some times."""
        if not self.is_finer_than_days:
            return {"day": tr("daily"), "week": tr("weekly"), "month": tr("monthly")}[self.span]
        if self.step == HOUR:
            return tr("hourly")
        per_day = times.normalize().value_counts().median()
        return tr("{count} readings a day", count=short_number(per_day, 0))


def resolution_of(times: pd.DatetimeIndex, named: Span, subject: Subject) -> Resolution:
    """Judge by the steps between rows, unless their dates have `named` weeks or months."""
    steps = pd.Series(times.unique().sort_values()).diff().dropna()
    if named != "day" or steps.empty:
        return Resolution(named, DAY)
    usual = steps.mode().min() if are_even(steps) or steps.median() >= DAY else steps.median()
    if usual < NEARLY_A_DAY:
        return Resolution("day", usual)
    usual_days = usual.round("D").days
    if usual_days == 7 and steps.min() >= 4 * DAY:
        return Resolution("week", DAY)
    if 28 <= usual_days <= 31 and steps.min() >= 20 * DAY:
        return Resolution("month", DAY)
    if subject == "consumption":
        _check_daily(steps, usual_days)
    return Resolution("day", DAY)


def are_even(steps: "pd.Series[pd.Timedelta]") -> bool:
    """Tell a logger on a clock, whose steps mostly have two lengths, from a log of changes."""
    return bool(steps.isin(steps.value_counts().index[:2]).mean() > 0.5)


def _check_daily(steps: "pd.Series[pd.Timedelta]", usual_days: int) -> None:
    """Refuse consumption where the use of a longer period would be taken as one day's."""
    has_months = _come_in_a_row(steps.between(28 * DAY, 31 * DAY), count=3)
    has_weeks = _come_in_a_row(steps == WEEK, count=6)
    if has_months or has_weeks:
        raise InputError(
            tr(
                "Some rows are a week or a month apart and others are not. Put each kind in a "
                "file of its own."
            )
        )
    if usual_days > 1 and steps.min() > 1.5 * DAY:
        raise InputError(
            tr(
                "The rows are mostly {days} days apart. Consumption must be by hour, day, week or "
                "month.",
                days=usual_days,
            )
        )


def _come_in_a_row(matches: "pd.Series[bool]", count: int) -> bool:
    return bool((matches.rolling(count).sum() == count).any())

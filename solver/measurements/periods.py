"""From a table's rows to one value for each day, week or month."""

import numpy as np
import pandas as pd

from solver.errors import InputError
from solver.measurements.questions import Answers, QuestionError, Subject
from solver.measurements.series import Series
from solver.measurements.spelling.dates import Span
from solver.text import number, short_number, tr

_SAME_PLACE_CELSIUS = 1
_DAY, _HOUR = pd.Timedelta(days=1), pd.Timedelta(hours=1)
# A day's mean temperature needs half its usual readings; its consumption, nearly all.
_LEAST_COVERAGE = {"temperature": 0.5, "consumption": 0.85}


def to_series(
    rows: "pd.Series[float]",
    subject: Subject,
    span: Span,
    step: pd.Timedelta,
    is_power: bool,
    answers: Answers,
    remarks: list[str],
) -> Series:
    """Gather values, indexed by their times, into periods; add to `remarks` what was done."""
    if step < _DAY:
        readings = _without_repeats(rows, subject, answers, remarks)
        days = _days(readings, subject, step, remarks)
        series, hours = Series(subject, "day", days[["value", "coverage"]].copy()), days["hours"]
    else:
        starts = _period_starts(pd.DatetimeIndex(rows.index).normalize(), span, remarks)
        values = _without_repeats(rows.set_axis(starts), subject, answers, remarks)
        series = Series(subject, span, pd.DataFrame({"value": values, "coverage": 1.0}))
        hours = 24 * series.lengths()
    if is_power:
        series.periods["value"] *= hours
    return series


def resolution(times: pd.DatetimeIndex, named: Span, subject: Subject) -> tuple[Span, pd.Timedelta]:
    """Return the span of the periods, and the usual time from one row to the next."""
    steps = pd.Series(times.unique().sort_values()).diff().dropna()
    if named != "day" or steps.empty:
        return named, _DAY
    step = steps.mode().min()
    days = step.round("D").days
    if step < 20 * _HOUR:
        return "day", step
    if days == 7 and steps.min() >= 4 * _DAY:
        return "week", _DAY
    if 28 <= days <= 31 and steps.min() >= 20 * _DAY:
        return "month", _DAY
    if (
        subject == "consumption"
        and (steps.between(28 * _DAY, 31 * _DAY).rolling(3).sum() == 3).any()
    ):
        raise InputError(
            tr(
                "Some rows are a month apart and others are not. Put monthly values in a file of "
                "their own."
            )
        )
    if days > 1 and subject == "consumption" and steps.min() > 1.5 * _DAY:
        raise InputError(
            tr(
                "The rows are mostly {days} days apart. Consumption must be by hour, day, week or "
                "month.",
                days=days,
            )
        )
    return "day", _DAY


def describe(span: Span, step: pd.Timedelta, times: pd.DatetimeIndex) -> str:
    """Name a resolution."""
    if step >= _DAY:
        return {"day": tr("daily"), "week": tr("weekly"), "month": tr("monthly")}[span]
    per_day = times.normalize().value_counts().median()
    return (
        tr("hourly")
        if step == _HOUR
        else tr("{count} readings a day", count=short_number(per_day, 0))
    )


def _period_starts(days: pd.DatetimeIndex, span: Span, remarks: list[str]) -> pd.DatetimeIndex:
    if span == "month":
        starts = days - pd.to_timedelta(days.day - 1, "D")
    elif span == "week" and (days.day_of_week == 6).all():
        starts = days - 6 * _DAY
    else:
        return days
    if not starts.equals(days):
        remarks.append(
            tr(
                "A row dated {date} is taken as the period from {start}.",
                date=days[0].date(),
                start=starts[0].date(),
            )
        )
    return starts


def _without_repeats(
    rows: "pd.Series[float]", subject: Subject, answers: Answers, remarks: list[str]
) -> "pd.Series[float]":
    times = pd.DatetimeIndex(rows.index)
    # When the clocks go back, one small hour really comes twice.
    comes_twice = (
        _is_last_sunday(times, (9, 10)) & (times.hour >= 1) & (times.hour <= 3) & times.duplicated()
    )
    is_repeat = times.duplicated() & ~comes_twice
    if not is_repeat.any():
        return rows.sort_index()
    groups = rows.groupby(level=0)
    conflicts = groups.nunique()[times[is_repeat]] > 1
    how = "last"
    if conflicts.any():
        how = "mean" if subject == "temperature" else answers.get("repeats", "")
        if how not in ("mean", "sum", "last"):
            question = tr(
                "The date {date} comes more than once, with different values.",
                date=str(conflicts.idxmax()).removesuffix(" 00:00:00"),
            )
            raise QuestionError(
                "repeats", question, {"sum": tr("Add them up"), "last": tr("Keep the last")}
            )
    if (
        subject == "temperature"
        and is_repeat.mean() > 0.3
        and (groups.max() - groups.min())[times[is_repeat]].mean() > _SAME_PLACE_CELSIUS
    ):
        raise InputError(
            tr(
                "The file has several different temperatures for each time, as from several "
                "stations. Export one station."
            )
        )
    count = number(is_repeat.sum())
    remarks.append(
        {
            "last": tr("Rows left out for repeating a date: {count}.", count=count),
            "mean": tr("Rows averaged with others of the same date: {count}.", count=count),
            "sum": tr("Rows added to others of the same date: {count}.", count=count),
        }[how]
    )
    return groups.agg(how)


def _days(
    readings: "pd.Series[float]", subject: Subject, step: pd.Timedelta, remarks: list[str]
) -> pd.DataFrame:
    by_day = readings.groupby(pd.DatetimeIndex(readings.index).normalize())
    counts, steps = by_day.count(), _steps_by_day(pd.DatetimeIndex(readings.index), step)
    if subject == "temperature":
        # Stations change how often they read, so a day is held against its neighbours.
        coverage = (counts / counts.rolling(15, center=True, min_periods=1).median()).clip(upper=1)
        values = by_day.mean()
    else:
        full, days = _DAY / steps, pd.DatetimeIndex(counts.index)
        # When the clocks go forward, the day really is an hour short.
        is_short = _is_last_sunday(days, (3,)) & (counts == full - _HOUR / steps)
        coverage = (counts / full).clip(upper=1).mask(is_short, 1.0)
        values = by_day.sum() / coverage
        if scaled := int(coverage.between(_LEAST_COVERAGE[subject], 1, inclusive="left").sum()):
            remarks.append(
                tr(
                    "Days scaled up for a few missing readings: {count}.",
                    count=number(scaled),
                )
            )
    enough = coverage >= _LEAST_COVERAGE[subject]
    if not enough.all():
        remarks.append(
            tr(
                "Days left out for too many missing readings: {count}.",
                count=number((~enough).sum()),
            )
        )
    return pd.DataFrame({"value": values, "coverage": coverage, "hours": steps / _HOUR})[enough]


def _steps_by_day(times: pd.DatetimeIndex, usual: pd.Timedelta) -> "pd.Series[pd.Timedelta]":
    """Return each day's time between readings, since meters go from hours to quarters of one."""
    days, hours = times.unique().normalize(), pd.Series((times.unique() - times[0]) / _HOUR)
    own = hours.groupby(days).diff().groupby(days).median().fillna(usual / _HOUR)
    # One odd day is a gap, not a change.
    steady = (
        own.rolling(3, center=True)
        .median()
        .fillna(own.rolling(3, center=True, min_periods=1).min())
    )
    return pd.to_timedelta(steady, "h")


def _is_last_sunday(times: pd.DatetimeIndex, months: tuple[int, ...]) -> np.ndarray:
    return (
        np.isin(times.month, months)
        & (times.day_of_week == 6)
        & (times.day > times.days_in_month - 7)
    )

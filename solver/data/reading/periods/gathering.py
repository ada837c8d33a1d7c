"""From a table's rows to one value for each day, week or month."""

import numpy as np
import pandas as pd

from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.series import Series
from solver.data.reading.spelling.dates import Span
from solver.errors import InputError
from solver.model.equations import Floats
from solver.text import number, short_number, tr

# Several temperatures for one time that differ by more than this are not one sensor's.
_ONE_SENSOR_CELSIUS = 1
_DAY, _HOUR = pd.Timedelta(days=1), pd.Timedelta(hours=1)
# A historian that logs only changes may be silent for this long.
_LONGEST_UNCHANGED = 6 * _HOUR
# A day's mean temperature needs half its usual readings; its consumption, nearly all.
LEAST_COVERAGE = {"temperature": 0.5, "consumption": 0.85}


def to_series(
    rows: "pd.Series[float]",
    subject: Subject,
    span: Span,
    step: pd.Timedelta,
    is_power: bool,
    answers: Answers,
    remarks: list[str],
) -> Series:
    """Gather values, indexed by when they start, into periods; add to `remarks` what was done."""
    readings = _without_repeats(rows, subject, answers, remarks)
    if step < _DAY:
        return Series(subject, "day", _days(readings, subject, step, is_power, remarks))
    series = Series(subject, span, pd.DataFrame({"value": readings, "coverage": 1.0}))
    if is_power:
        series.periods["value"] *= 24 * series.lengths()
    return series


def resolution(times: pd.DatetimeIndex, named: Span, subject: Subject) -> tuple[Span, pd.Timedelta]:
    """Return the span of the periods, and the usual time from one row to the next."""
    steps = pd.Series(times.unique().sort_values()).diff().dropna()
    if named != "day" or steps.empty:
        return named, _DAY
    step = steps.mode().min() if _is_even(steps) or steps.median() >= _DAY else steps.median()
    days = step.round("D").days
    if step < 20 * _HOUR:
        return "day", step
    if days == 7 and steps.min() >= 4 * _DAY:
        return "week", _DAY
    if 28 <= days <= 31 and steps.min() >= 20 * _DAY:
        return "month", _DAY
    in_a_row = [
        (steps.between(least * _DAY, most * _DAY).rolling(count).sum() == count).any()
        for least, most, count in ((28, 31, 3), (7, 7, 6))
    ]
    if subject == "consumption" and any(in_a_row):
        raise InputError(
            tr(
                "Some rows are a week or a month apart and others are not. Put each kind in a "
                "file of its own."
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


def _is_even(steps: "pd.Series[pd.Timedelta]") -> bool:
    return bool(steps.isin(steps.value_counts().index[:2]).mean() > 0.5)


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


def _without_repeats(
    rows: "pd.Series[float]", subject: Subject, answers: Answers, remarks: list[str]
) -> "pd.Series[float]":
    times = pd.DatetimeIndex(rows.index)
    if times.is_unique:
        return rows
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
        and (groups.max() - groups.min())[times[is_repeat]].mean() > _ONE_SENSOR_CELSIUS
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
    readings: "pd.Series[float]",
    subject: Subject,
    step: pd.Timedelta,
    is_power: bool,
    remarks: list[str],
) -> pd.DataFrame:
    by_day = readings.groupby(pd.DatetimeIndex(readings.index).normalize())
    counts = by_day.count()
    if subject == "temperature":
        # Stations change how often they read, so a day is held against its neighbours.
        coverage = (counts / counts.rolling(15, center=True, min_periods=1).median()).clip(upper=1)
        values = by_day.mean()
    else:
        steps = _steps_by_day(pd.DatetimeIndex(readings.index), step)
        full, days = _DAY / steps, pd.DatetimeIndex(counts.index)
        # When the clocks go forward, the day really is an hour short.
        is_short = _is_last_sunday(days, (3,)) & (counts == full - _HOUR / steps)
        coverage = (counts / full).clip(upper=1).mask(is_short, 1.0)
        values = by_day.sum() / coverage
        if is_power:
            is_even = _is_even(pd.Series(readings.index).diff().dropna())
            longest = max(step, _HOUR if is_even else _LONGEST_UNCHANGED)
            energy, hours = _held_until_the_next(readings, days, longest)
            # On the days that the clocks change, a count of even steps says more than the times.
            is_plain = ~(_is_last_sunday(days, (3, 10)) & is_even)
            coverage = coverage.mask(is_plain, (hours / 24).round(9))
            values = (values * (steps / _HOUR)).mask(is_plain, 24 * energy / hours)
        if scaled := int(coverage.between(LEAST_COVERAGE[subject], 1, inclusive="left").sum()):
            remarks.append(
                tr(
                    "Days scaled up for a few missing readings: {count}.",
                    count=number(scaled),
                )
            )
    enough = coverage >= LEAST_COVERAGE[subject]
    if not enough.all():
        remarks.append(
            tr(
                "Days left out for too many missing readings: {count}.",
                count=number((~enough).sum()),
            )
        )
    return pd.DataFrame({"value": values, "coverage": coverage})[enough]


def _held_until_the_next(
    power: "pd.Series[float]", days: pd.DatetimeIndex, longest: pd.Timedelta
) -> tuple["pd.Series[float]", "pd.Series[float]"]:
    """Return each day's energy and hours, when a sample holds for at most `longest`."""
    starts, midnights = (
        ((each - days[0]) / _HOUR).to_numpy() for each in (pd.DatetimeIndex(power.index), days)
    )
    held = np.minimum(np.diff(starts, append=np.inf), longest / _HOUR)

    def by_day(rate: Floats) -> "pd.Series[float]":
        totals = np.append(0, np.cumsum(rate * held))

        def until(hours: Floats) -> Floats:
            last = np.maximum(np.searchsorted(starts, hours, side="right") - 1, 0)
            return totals[last] + rate[last] * np.clip(hours - starts[last], 0, held[last])

        return pd.Series(until(midnights + 24) - until(midnights), days).round(7)

    return by_day(power.to_numpy()), by_day(np.ones(len(power)))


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

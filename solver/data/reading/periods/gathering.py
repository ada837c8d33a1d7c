"""How do dated rows become one value for each day, week or month?

A day's *coverage* is the share of its readings that are there. With too little, it is a gap.
"""

import numpy as np
import pandas as pd

from solver.data.reading.durations import DAY, HOUR
from solver.data.reading.periods import clock_changes, repeats
from solver.data.reading.periods.resolution import Resolution, are_even
from solver.data.reading.questions import Answers, Subject
from solver.data.reading.series import Series
from solver.model.equations import Floats
from solver.text import number, tr

# A day's mean temperature needs half its usual readings; its consumption, nearly all.
LEAST_COVERAGE = {"temperature": 0.5, "consumption": 0.85}
# A control system that logs only changes may be silent for this long.
_LONGEST_UNCHANGED = 6 * HOUR
_HOURS_A_DAY = DAY / HOUR
# Differences of long running sums are off in their last digits. Rounding to these decimals gives a
# whole day a coverage of exactly 1.
_SUM_DECIMALS = 7
_COVERAGE_DECIMALS = 9


def to_series(
    rows: "pd.Series[float]",
    subject: Subject,
    resolution: Resolution,
    is_power: bool,
    answers: Answers,
    remarks: list[str],
) -> Series:
    """Gather values, indexed by when they start, into periods; add to `remarks` what was done."""
    readings = repeats.one_for_each_time(rows, subject, answers, remarks)
    if resolution.is_finer_than_days:
        if subject == "temperature":
            days = _daily_means(readings)
        elif is_power:
            days = _daily_energy_from_power(readings, resolution.step)
        else:
            days = _daily_sums(readings, _steps_by_day(readings, resolution.step))
        return Series(subject, "day", _well_covered(days, subject, remarks))
    series = Series(subject, resolution.span, pd.DataFrame({"value": readings, "coverage": 1.0}))
    if is_power:
        series.periods["value"] *= _HOURS_A_DAY * series.lengths()
    return series


def _well_covered(days: pd.DataFrame, subject: Subject, remarks: list[str]) -> pd.DataFrame:
    is_enough = days["coverage"] >= LEAST_COVERAGE[subject]
    scaled_up = (is_enough & (days["coverage"] < 1)).sum()
    if subject == "consumption" and scaled_up:
        remarks.append(
            tr("Days scaled up for a few missing readings: {count}.", count=number(scaled_up))
        )
    if left_out := (~is_enough).sum():
        remarks.append(
            tr("Days left out for too many missing readings: {count}.", count=number(left_out))
        )
    return days[is_enough]


def _daily_means(celsius: "pd.Series[float]") -> pd.DataFrame:
    by_day = celsius.groupby(pd.DatetimeIndex(celsius.index).normalize())
    counts = by_day.count()
    # Stations change how often they read, so a day is held against its neighbours.
    usual_counts = counts.rolling(15, center=True, min_periods=1).median()
    return pd.DataFrame({"value": by_day.mean(), "coverage": (counts / usual_counts).clip(upper=1)})


def _daily_sums(readings: "pd.Series[float]", steps: "pd.Series[pd.Timedelta]") -> pd.DataFrame:
    """Add up each day's readings, scaled up for those that are missing at the day's own step."""
    by_day = readings.groupby(pd.DatetimeIndex(readings.index).normalize())
    counts = by_day.count()
    full_counts = DAY / steps
    is_short_day = clock_changes.is_short_day(pd.DatetimeIndex(counts.index))
    is_whole_anyway = is_short_day & (counts == full_counts - HOUR / steps)
    coverage = (counts / full_counts).clip(upper=1).mask(is_whole_anyway, 1.0)
    return pd.DataFrame({"value": by_day.sum() / coverage, "coverage": coverage})


def _daily_energy_from_power(power: "pd.Series[float]", usual_step: pd.Timedelta) -> pd.DataFrame:
    """Integrate samples of MW into each day's MWh."""
    steps = _steps_by_day(power, usual_step)
    by_count = _daily_sums(power, steps)
    by_count["value"] *= steps / HOUR

    days = pd.DatetimeIndex(by_count.index)
    is_even = are_even(pd.Series(power.index).diff().dropna())
    longest_hold = max(usual_step, HOUR if is_even else _LONGEST_UNCHANGED)
    energy, hours = _held_until_the_next(power, days, longest_hold)
    by_time = pd.DataFrame(
        {
            "value": _HOURS_A_DAY * energy / hours,
            "coverage": (hours / _HOURS_A_DAY).round(_COVERAGE_DECIMALS),
        }
    )
    if is_even:
        # On the days that the clocks change, a count of even steps says more than the times.
        is_changed = clock_changes.is_day_of_change(days)
        by_time[is_changed] = by_count[is_changed]
    return by_time


def _held_until_the_next(
    power: "pd.Series[float]", days: pd.DatetimeIndex, longest: pd.Timedelta
) -> tuple["pd.Series[float]", "pd.Series[float]"]:
    """Return each day's energy and hours, when a sample holds for at most `longest`."""
    # All times are in hours since the first midnight.
    starts = ((pd.DatetimeIndex(power.index) - days[0]) / HOUR).to_numpy()
    midnights = ((days - days[0]) / HOUR).to_numpy()
    held = np.minimum(np.diff(starts, append=np.inf), longest / HOUR)

    def daily_integral(rate: Floats) -> "pd.Series[float]":
        before_sample = np.append(0, np.cumsum(rate * held))

        def until(hours: Floats) -> Floats:
            last = np.maximum(np.searchsorted(starts, hours, side="right") - 1, 0)
            return before_sample[last] + rate[last] * np.clip(hours - starts[last], 0, held[last])

        by_day = until(midnights + _HOURS_A_DAY) - until(midnights)
        return pd.Series(by_day, days).round(_SUM_DECIMALS)

    return daily_integral(power.to_numpy()), daily_integral(np.ones(len(power)))


def _steps_by_day(readings: "pd.Series[float]", usual: pd.Timedelta) -> "pd.Series[pd.Timedelta]":
    """Return each day's time between readings, since meters go from hours to quarters of one."""
    times = pd.DatetimeIndex(readings.index).unique()
    days = times.normalize()
    hours = pd.Series((times - times[0]) / HOUR)
    own = hours.groupby(days).diff().groupby(days).median().fillna(usual / HOUR)
    # One odd day is a gap, not a change. The first and last days have only one neighbour.
    at_the_ends = own.rolling(3, center=True, min_periods=1).min()
    steady = own.rolling(3, center=True).median().fillna(at_the_ends)
    return pd.to_timedelta(steady, "h")

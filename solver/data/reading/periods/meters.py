"""How do a meter's readings become the use in each day, week or month?"""

from calendar import SUNDAY
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.data.reading.durations import DAY, HOUR
from solver.data.reading.listing import dates_of
from solver.data.reading.periods.gathering import LEAST_COVERAGE
from solver.data.reading.periods.meter_detection import restarts_daily
from solver.data.reading.periods.resolution import NEARLY_A_DAY
from solver.data.reading.spelling.dates import Span
from solver.errors import InputError
from solver.model.equations import Floats
from solver.text import tr

# Readings further apart than this, and than a few usual steps, say too little of each day.
_LONGEST_BRIDGE = 3 * DAY
_LONGEST_DROPOUT_ROWS = 2000
# Differences of a running sum are off in their last digits, and equal days must stay equal.
_MWH_DECIMALS = 9


class _Steps(NamedTuple):
    """The times of the readings, and the MWh from each to the next, which is NaN if unknown."""

    times: pd.DatetimeIndex
    used: Floats


def differences(
    readings: "pd.Series[float]", remarks: list[str]
) -> tuple["pd.Series[float]", Span]:
    """Return the use in each day, week or month, whichever the readings are close enough for."""
    readings = _without_blank_zeros(readings.sort_index(kind="stable"))
    if not restarts_daily(readings) and _repeats_its_last(readings):
        readings = readings[readings.diff() != 0]
    times = pd.DatetimeIndex(readings.index)
    usual_step = _usual_step(times)
    span: Span = "month" if usual_step.days >= 20 else "week" if usual_step.days >= 5 else "day"
    if usual_step >= NEARLY_A_DAY:
        times = _at_midnights(times, span)
    is_latest = ~times.duplicated(keep="last")
    times = times[is_latest]
    counter = readings.to_numpy()[is_latest]
    _check_two_readings(times)

    if restarts_daily(readings):
        steps = _since_restart(times, counter, usual_step, span)
        remarks.append(tr("The meter starts again from zero each day."))
    elif _restarts_by_calendar(times, counter):
        steps = _since_restart(times, counter, usual_step, span)
        remarks.append(tr("The meter starts again from zero each month or year."))
    else:
        steps = _between_sound_readings(times, counter, remarks)
    _check_two_readings(steps.times)
    remarks.append(tr("The values are meter readings, so their differences are used."))

    longest = max((3 if span == "day" else 1.5) * usual_step, _LONGEST_BRIDGE)
    is_too_long = np.diff(steps.times.to_numpy()) > longest
    return _by_period(steps._replace(used=np.where(is_too_long, np.nan, steps.used)), span), span


def _check_two_readings(times: pd.DatetimeIndex) -> None:
    if len(times) < 2:
        raise InputError(tr("A meter needs at least two readings."))


def _without_blank_zeros(readings: "pd.Series[float]") -> "pd.Series[float]":
    """Drop zeros that stand for no reading: most of a log, or some between two of one day."""
    nonzero = readings.where(readings > 0)
    is_zero = nonzero.isna()
    if is_zero.mean() > 0.5 and (nonzero.dropna().diff() >= 0).mean() > 0.6:
        # Rare readings stand alone among the zeros, while a boiler runs for rows on end.
        follows_a_zero = ~is_zero & nonzero.shift().isna()
        return nonzero.dropna() if follows_a_zero.sum() > nonzero.count() / 2 else readings
    day = pd.Series(pd.DatetimeIndex(readings.index).normalize(), readings.index).mask(is_zero)
    is_within_a_day = day.ffill() == day.bfill()
    goes_on_rising = nonzero.bfill() >= nonzero.ffill()
    return readings[~(is_zero & is_within_a_day & goes_on_rising).to_numpy()]


def _repeats_its_last(readings: "pd.Series[float]") -> bool:
    """Tell a log of rare readings from a boiler that runs seldom but for rows on end."""
    changes = np.flatnonzero(readings.diff() != 0)
    if not 2 < len(changes) < 0.1 * len(readings):
        return False
    return bool(np.median(np.diff(changes)) >= 5)


def _usual_step(times: pd.DatetimeIndex) -> pd.Timedelta:
    median = pd.Series(times.unique()).diff().median()
    return median if isinstance(median, pd.Timedelta) else DAY


def _at_midnights(times: pd.DatetimeIndex, span: Span) -> pd.DatetimeIndex:
    """Move readings to midnights. One in the evening, or on a period's last day, closes its day."""
    days = (times + 6 * HOUR).normalize()
    if span == "day":
        return days
    is_last_day = days.is_month_end if span == "month" else days.day_of_week == SUNDAY
    return days + pd.to_timedelta(is_last_day.astype(int), "D")


def _rows_after_falls(counter: Floats) -> NDArray[np.intp]:
    return np.flatnonzero(np.diff(counter) < 0) + 1


def _restarts_by_calendar(times: pd.DatetimeIndex, counter: Floats) -> bool:
    """Tell whether values fall only at the start of every month, or of every year."""
    falls = _rows_after_falls(counter)
    months_apart = set(np.diff(12 * times[falls].year + times[falls].month))
    is_regular = months_apart in ({1}, {12}) and set(times[falls].day) in ({1}, {2})
    return bool(is_regular and (counter[falls] < counter[falls - 1] / 2).all())


def _since_restart(
    times: pd.DatetimeIndex, counter: Floats, usual_step: pd.Timedelta, span: Span
) -> _Steps:
    """Take the differences of a meter that starts again from zero at set times."""
    used = np.diff(counter)
    is_restart = used < 0
    after_restart = counter[1:][is_restart]
    # At a restart that reads 0, the last step before it is lost.
    used[is_restart] = np.where(after_restart > 0, after_restart, np.nan)
    # A gap may hide a restart.
    is_gap = np.diff(times.to_numpy()) > 1.5 * usual_step
    passes_midnight = times[1:].normalize() != times[:-1].normalize()
    used[is_gap & (is_restart | passes_midnight)] = np.nan

    # This is where a day opens, or a month if there is one reading a day.
    is_opening = (times == times.normalize()) & ((usual_step < DAY) | (times.day == 1))
    restarts_at_openings = is_opening[1:][is_restart].mean() > 0.5
    if span == "day" and restarts_at_openings and np.median(after_restart) > 0:
        # The row at a restart already holds its own step, so each is dated at its step's start.
        first_step = counter[0] if is_opening[0] else np.nan
        edges = pd.DatetimeIndex((times + usual_step).insert(0, times[0]))
        return _Steps(edges, np.append(first_step, used))
    return _Steps(times, used)


def _between_sound_readings(times: pd.DatetimeIndex, counter: Floats, remarks: list[str]) -> _Steps:
    """Bridge dropouts and spikes. Any other fall is a new meter, and that step is unknown."""
    is_sound = _sound_readings(counter)
    used = np.diff(counter[is_sound])
    is_swap = np.zeros(len(times), bool)
    is_swap[np.flatnonzero(is_sound)[1:]] = used < 0
    for chosen, message in (
        (~is_sound, tr("Readings that dropped out or spiked are bridged")),
        (is_swap, tr("The meter fell back, as if swapped; that step is a gap")),
    ):
        if chosen.any():
            remarks.append(f"{message}: {dates_of(times, chosen)}.")
    return _Steps(times[is_sound], np.where(used < 0, np.nan, used))


def _sound_readings(counter: Floats) -> NDArray[np.bool_]:
    is_sound = np.ones(len(counter), bool)
    for fall in _rows_after_falls(counter):
        if not is_sound[fall]:
            continue
        if fall > 1 and is_sound[fall - 2] and counter[fall - 2] <= counter[fall]:
            is_sound[_slip_at(counter, fall)] = False
        else:
            is_sound[fall : fall + _dropout_length(counter, fall)] = False
    # Zeros that the file ends in are no readings.
    is_sound[len(np.trim_zeros(counter, "b")) :] = False
    return is_sound


def _slip_at(counter: Floats, fall: int) -> int:
    """Tell which row is wrong where a reading falls, but not below the last but one.

    It is the one, before or after the fall, that is further from the line between their neighbours.
    """
    around = counter[fall - 2 : fall + 2]
    if len(around) < 4 or around[-1] < counter[fall - 1]:
        return fall - 1
    _, before_fall, after_fall, _ = np.abs(around - np.linspace(around[0], around[-1], 4))
    return fall - 1 if before_fall >= after_fall else fall


def _dropout_length(counter: Floats, fall: int) -> int:
    """Count the rows until the meter leaps back to its level. A new meter climbs there: 0."""
    level = counter[fall - 1]
    later = counter[fall : fall + _LONGEST_DROPOUT_ROWS]
    back = int(np.argmax(later >= level))
    leaps_back = back > 0 and later[back] - later[back - 1] > (level - later[0]) / 2
    return back if leaps_back else 0


def _by_period(steps: _Steps, span: Span) -> "pd.Series[float]":
    """Share each step's use among the periods that it overlaps."""
    start: Any = steps.times[0].normalize()
    if span == "month":
        start = start.replace(day=1)
    frequency = {"day": "D", "week": "7D", "month": "MS"}[span]
    edges = pd.date_range(start, steps.times[-1] + 32 * DAY, freq=frequency)
    reading_days = ((steps.times - start) / DAY).to_numpy()
    edge_days = ((edges - start) / DAY).to_numpy()

    def shared_out(by_step: Floats) -> Floats:
        return np.diff(np.interp(edge_days, reading_days, np.append(0, np.cumsum(by_step))))

    energy = shared_out(np.nan_to_num(steps.used))
    known_days = shared_out(np.diff(reading_days) * np.isfinite(steps.used))
    coverage = known_days / np.diff(edge_days)
    is_enough = coverage >= LEAST_COVERAGE["consumption"]
    scaled_up = energy[is_enough] / coverage[is_enough]
    return pd.Series(scaled_up.round(_MWH_DECIMALS), edges[:-1][is_enough])

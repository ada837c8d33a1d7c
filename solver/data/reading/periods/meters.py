"""Meter readings: recognising them, and taking their differences."""

from typing import Any

import numpy as np
import pandas as pd

from solver.data.reading.faults.screening import dates_of
from solver.data.reading.periods.gathering import LEAST_COVERAGE
from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import vocabulary
from solver.data.reading.spelling.dates import Span
from solver.errors import InputError
from solver.model.equations import Floats
from solver.text import short_number, tr

_FEWEST_RISES, _USUAL_SHARE_OF_RISES = 7, 0.8
# Readings further apart than this, and than three usual steps, say too little of each day.
_LONGEST_BRIDGE_DAYS = 3
_LONGEST_DROPOUT = 2000
_DAY = pd.Timedelta(days=1)


def meter_options() -> dict[str, str]:
    """Return the answers to whether a column is a meter's."""
    return {"no": tr("Use in each period"), "yes": tr("Meter readings")}


def is_meter(rows: "pd.Series[float]", column: str, due: int, answers: Answers) -> bool:
    """Tell whether values are a counter's, asking if they may be. `due` rows could have had one."""
    if answers.get("meter") in meter_options():
        return answers["meter"] == "yes"
    if vocabulary.is_meter(column) or _mostly_rises(rows.sort_index(kind="stable"), due):
        question = tr(
            "Are the values in {column} meter readings? In MWh they begin {values}.",
            column=column,
            values="; ".join(map(short_number, rows.sort_index().drop_duplicates().iloc[:4])),
        )
        raise QuestionError("meter", question, meter_options())
    return False


def check_alike(columns: dict[str, Floats]) -> None:
    """Ask for another choice if only some of the columns to be added are counters."""

    def turns(values: Floats) -> list[int]:
        changes = np.diff(values[np.isfinite(values)])
        return sorted([int((changes > 0).sum()), int((changes < 0).sum())])

    counts = {name: turns(column) for name, column in columns.items()}
    counters = [name for name, (few, many) in counts.items() if many >= _FEWEST_RISES + 20 * few]
    if counters and any(few > many / 4 for few, many in counts.values()):
        question = tr(
            "The column {column} looks like a meter's readings, and cannot be added to the "
            "others. Choose one column, and add the file again for the next.",
            column=counters[0],
        )
        raise QuestionError("column", question, [*columns])


def differences(
    readings: "pd.Series[float]", remarks: list[str]
) -> tuple["pd.Series[float]", Span]:
    """Return the use in each day, week or month, whichever the readings are close enough for."""
    readings = _without_blank_zeros(readings.sort_index(kind="stable"))
    if not _restarts_daily(readings) and _repeats_its_last(readings):
        readings = readings[readings.diff() != 0]
    times, span, usual = _on_their_grid(pd.DatetimeIndex(readings.index))
    is_last = ~times.duplicated(keep="last")
    times, counter = times[is_last], readings.to_numpy()[is_last]
    if len(times) < 2:
        raise InputError(tr("A meter needs at least two readings."))
    if _restarts_daily(readings):
        times, used = _since_restart(times, counter, usual, span)
        remarks.append(tr("The meter starts again from zero each day."))
    elif _restarts_by_calendar(times, counter):
        times, used = _since_restart(times, counter, usual, span)
        remarks.append(tr("The meter starts again from zero each month or year."))
    else:
        times, used = _between_sound_readings(times, counter, remarks)
    longest = max(
        3 * usual if span == "day" else 1.5 * usual, pd.Timedelta(days=_LONGEST_BRIDGE_DAYS)
    )
    remarks.append(tr("The values are meter readings, so their differences are used."))
    return _by_period(
        times, np.where(np.diff(times.to_numpy()) > longest, np.nan, used), span
    ), span


def _mostly_rises(rows: "pd.Series[float]", due: int) -> bool:
    changes = np.diff(rows.to_numpy())
    rises, falls = int((changes > 0).sum()), int((changes < 0).sum())
    is_rising = rises >= _USUAL_SHARE_OF_RISES * (rises + falls)
    if rises >= _FEWEST_RISES and (is_rising or _restarts_daily(rows)):
        return True
    if rises >= 5 and not falls and (rows.index[-1] - rows.index[0]).days >= 150:
        return True
    # A few rises are enough if they are small beside the level, or come once in many rows.
    is_slow = rises >= 2 and np.median(changes[changes > 0]) < 0.1 * rows.median()
    return bool(is_slow and falls <= (rises >= 5) and (rises >= 5 or due >= 6 * (rises + 1)))


def _repeats_its_last(readings: "pd.Series[float]") -> bool:
    """Tell a log of rare readings from a boiler that runs seldom but for rows on end."""
    changes = np.flatnonzero(readings.diff() != 0)
    if not 2 < len(changes) < 0.1 * len(readings):
        return False
    return bool(np.median(np.diff(changes)) >= 5)


def _without_blank_zeros(readings: "pd.Series[float]") -> "pd.Series[float]":
    """Drop zeros that stand for no reading: most of a log, or some between two of one day."""
    read = readings.where(readings > 0)
    before, after = read.ffill(), read.bfill()
    if read.isna().mean() > 0.5 and (read.dropna().diff() >= 0).mean() > 0.6:
        is_sparse = (read.notna() & read.shift().isna()).sum() > read.count() / 2
        return read.dropna() if is_sparse else readings
    day = pd.Series(pd.DatetimeIndex(readings.index).normalize(), readings.index).where(
        read.notna()
    )
    return readings[~(read.isna() & (after >= before) & (day.ffill() == day.bfill())).to_numpy()]


def _restarts_by_calendar(times: pd.DatetimeIndex, counter: Floats) -> bool:
    """Tell whether values fall only at the start of every month, or of every year."""
    falls = np.flatnonzero(np.diff(counter) < 0) + 1
    apart = set(np.diff(12 * times[falls].year + times[falls].month))
    is_regular = apart in ({1}, {12}) and set(times[falls].day) in ({1}, {2})
    return bool(is_regular and (counter[falls] < counter[falls - 1] / 2).all())


def _restarts_daily(rows: "pd.Series[float]") -> bool:
    """Tell whether values fall once on each day of use, to near nothing, and otherwise rise."""
    values = rows.to_numpy()
    days = pd.DatetimeIndex(rows.index[values > 0]).normalize().nunique()
    falls = np.flatnonzero(np.diff(values) < 0)
    is_daily = 0.8 * (days - 1) <= len(falls) <= 1.05 * days and len(values) >= 3.5 * days
    return bool(is_daily and len(falls) and np.median(values[falls + 1] / values[falls]) < 0.35)


def _on_their_grid(times: pd.DatetimeIndex) -> tuple[pd.DatetimeIndex, Span, pd.Timedelta]:
    usual = pd.Series(times.unique()).diff().median()
    usual = usual if isinstance(usual, pd.Timedelta) else pd.Timedelta(days=1)
    if usual < pd.Timedelta(hours=20):
        return times, "day", usual
    span: Span = "month" if usual.days >= 20 else "week" if usual.days >= 5 else "day"
    # A reading in the evening, or on a period's last day, closes that day.
    days = (times + pd.Timedelta(hours=6)).normalize()
    is_last = days.is_month_end if span == "month" else (days.day_of_week == 6) & (span == "week")
    return days + pd.to_timedelta(is_last.astype(int), "D"), span, usual


def _since_restart(
    times: pd.DatetimeIndex, counter: Floats, usual: pd.Timedelta, span: Span
) -> tuple[pd.DatetimeIndex, Floats]:
    changes = np.diff(counter)
    restarts = changes < 0
    # At a restart that reads 0 the last step before it is lost, and a gap may hide a restart.
    used = np.where(restarts, np.where(counter[1:] > 0, counter[1:], np.nan), changes)
    is_gap = np.diff(times.to_numpy()) > 1.5 * usual
    used[is_gap & (restarts | (times[1:].normalize() != times[:-1].normalize()))] = np.nan
    after = times[1:][restarts]
    is_opening = (after == after.normalize()) & ((usual < _DAY) | (after.day == 1))
    if span == "day" and is_opening.mean() > 0.5 and np.median(counter[1:][restarts]) > 0:
        # The row at a restart already holds its own step, so each is dated at its step's start.
        is_first = times[0] == times[0].normalize() and (usual < _DAY or times[0].day == 1)
        first = counter[0] if is_first else np.nan
        return pd.DatetimeIndex((times + usual).insert(0, times[0])), np.append(first, used)
    return times, used


def _between_sound_readings(
    times: pd.DatetimeIndex, counter: Floats, remarks: list[str]
) -> tuple[pd.DatetimeIndex, Floats]:
    """Bridge dropouts and spikes. Any other fall is a new meter, and that step is unknown."""
    is_sound = np.ones(len(counter), bool)
    for fall in np.flatnonzero(np.diff(counter) < 0) + 1:
        before = counter[fall - 1]
        if not is_sound[fall]:
            continue
        if fall > 1 and is_sound[fall - 2] and counter[fall - 2] <= counter[fall]:
            # One of the two is a slip: the one further from the line between their neighbours.
            around = counter[fall - 2 : fall + 2]
            off = np.abs(around - np.linspace(around[0], around[-1], len(around)))
            is_sound[fall - int(len(around) < 4 or around[-1] < before or off[1] >= off[2])] = False
            continue
        later = counter[fall : fall + _LONGEST_DROPOUT]
        back = int(np.argmax(later >= before))
        if back and later[back] - later[back - 1] > (before - later[0]) / 2:
            is_sound[fall : fall + back] = False
    # A zero that the file ends in, or that is left at once for a higher level, is no reading.
    is_sound[len(np.trim_zeros(counter, "b")) :] = False
    used = np.diff(counter[is_sound])
    is_swap = np.isin(np.arange(len(times)), np.flatnonzero(is_sound)[1:][used < 0])
    for chosen, message in (
        (~is_sound, tr("Readings that dropped out or spiked are bridged")),
        (is_swap, tr("The meter fell back, as if swapped; that step is a gap")),
    ):
        if chosen.any():
            remarks.append(f"{message}: {dates_of(times, chosen)}.")
    return times[is_sound], np.where(used < 0, np.nan, used)


def _by_period(times: pd.DatetimeIndex, used: Floats, span: Span) -> "pd.Series[float]":
    """Share each step's use among the periods that it overlaps."""
    if len(times) < 2:
        raise InputError(tr("A meter needs at least two readings."))
    first: Any = times[0].normalize()
    first = first.replace(day=1) if span == "month" else first
    frequency = {"day": "D", "week": "7D", "month": "MS"}[span]
    edges = pd.date_range(first, times[-1] + pd.Timedelta(days=32), freq=frequency)
    at, wanted = (((each - first) / pd.Timedelta(days=1)).to_numpy() for each in (times, edges))
    energy, known = (
        np.diff(np.interp(wanted, at, np.append(0, np.cumsum(steps))))
        for steps in (np.nan_to_num(used), np.diff(at) * np.isfinite(used))
    )
    coverage = known / np.diff(wanted)
    enough = coverage >= LEAST_COVERAGE["consumption"]
    return pd.Series((energy[enough] / coverage[enough]).round(9), edges[:-1][enough])

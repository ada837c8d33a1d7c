"""Finding values that cannot be true. A cold snap or a summer stop is not among them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.measurements.questions import Subject
from solver.model.equations import Floats, Ints
from solver.text import number, tr

Mask = NDArray[np.bool_]

_DAY, _HOUR = pd.Timedelta(days=1), pd.Timedelta(hours=1)
_SUMMER = (5, 6, 7, 8, 9)
_FEWEST_TO_JUDGE = 8
_MOST_SPANS_NAMED = 8
# °C that a value may stand out from both neighbours: usually, and where weather is steadier.
_LARGEST_SWING, _LARGEST_STEADY_SWING = 25, 15
_SHORTEST_STOP = pd.Timedelta(days=3)


class Checked(NamedTuple):
    """The rows that are left, in the unit that most have; what was done; what was only noticed."""

    rows: "pd.Series[float]"
    doubts: list[str]
    notes: list[str]


def doubt_options() -> dict[str, str]:
    """Return the answers to what becomes of doubtful values."""
    return {"drop": tr("Leave them out"), "keep": tr("Put them back")}


def checked(
    rows: "pd.Series[float]", subject: Subject, step: pd.Timedelta, flagged: Mask, marks: Mask
) -> Checked:
    """Check rows in order of time. The file has `flagged` some, and `marks` are like 9999."""
    doubts, notes = list[str](), list[str]()

    def without(kept: "pd.Series[float]", bad: Mask, reason: str) -> "pd.Series[float]":
        if bad.any():
            doubts.append(f"{reason}: {dates_of(pd.DatetimeIndex(kept.index), bad)}.")
        return kept[~bad] if bad.any() else kept

    if subject == "consumption" and marks.any() and not marks.all():
        marks = marks & (rows.to_numpy() > 1.5 * np.quantile(rows[~marks], 0.9))
    else:
        marks = np.zeros(len(rows), bool)
    rows = without(rows, flagged, tr("Flagged as bad in the file"))
    rows = without(rows, marks[~flagged], tr("A mark for a missing value, such as 9999"))
    if len(rows) < _FEWEST_TO_JUDGE:
        return Checked(rows, doubts, notes)
    if subject == "temperature":
        rows = without(rows, _too_warm(rows), tr("Too warm for the season, as if in another unit"))
        rows = without(rows, _stuck(rows, step), tr("The sensor is stuck at one value"))
        rows = without(rows, _swings(rows, step), tr("Far from the readings on both sides"))
    else:
        rows = _in_one_unit(rows, doubts)
        rows = without(rows, _spikes(rows), tr("Many times the usual value"))
        dropouts, stops = _zeros(rows, step)
        if stops.any():
            days = dates_of(pd.DatetimeIndex(rows.index), stops)
            notes.append(tr("Zeros that are taken as a stop: {dates}.", dates=days))
        rows = without(rows, dropouts, tr("A short run of zeros"))
    return Checked(rows, doubts, notes)


def dates_of(times: pd.DatetimeIndex, chosen: Mask) -> str:
    """Name the days of some rows, with neighbouring rows as one span."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    days = times.to_numpy().astype("datetime64[D]")
    spans = dict.fromkeys(
        str(days[first]) if days[first] == days[end - 1] else f"{days[first]} – {days[end - 1]}"
        for first, end in edges
    )
    named = ", ".join([*spans][:_MOST_SPANS_NAMED])
    if len(spans) <= _MOST_SPANS_NAMED:
        return named
    return tr("{some} and {count} more", some=named, count=number(len(spans) - _MOST_SPANS_NAMED))


def _runs(values: Floats | Mask) -> tuple[Ints, Ints]:
    """Return where each run of equal values begins, and its length."""
    starts = np.flatnonzero(np.append(True, values[1:] != values[:-1])[: len(values)])
    return starts, np.diff(starts, append=len(values))


def _durations(
    rows: "pd.Series[float]", starts: Ints, lengths: Ints, step: pd.Timedelta
) -> pd.TimedeltaIndex:
    times = pd.DatetimeIndex(rows.index)
    return pd.TimedeltaIndex(times[starts + lengths - 1] - times[starts] + step)


def _too_warm(rows: "pd.Series[float]") -> Mask:
    days = pd.DatetimeIndex(rows.index).normalize()
    daily = rows.groupby(days).mean()
    limit = np.array([18, 18, 23, 28, 33, 35, 35, 35, 33, 28, 23, 18])[
        pd.DatetimeIndex(daily.index).month - 1
    ]
    is_warm = (daily > limit).astype(float).rolling(5, center=True).min() == 1
    # A place or a wall that is always that warm is for the fit to doubt.
    if not is_warm.any() or (daily > limit - 12).mean() > 0.9:
        return np.zeros(len(rows), bool)
    warm_days = daily.index[is_warm.astype(float).rolling(5, center=True, min_periods=1).max() == 1]
    return np.asarray(days.isin(warm_days))


def _stuck(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    starts, lengths = _runs(rows.to_numpy())
    if not len(starts):
        return np.zeros(0, bool)
    is_long = _durations(rows, starts, lengths, step) >= 2 * _DAY
    # Whole degrees and calm series repeat by chance, and some files repeat a day's or week's value.
    by_chance = 14 if rows.diff().abs().median() < 0.5 else 9 if (rows % 1 == 0).all() else 5
    fewest = max(by_chance + 1, 4 * np.median(lengths) * (len(starts) > 3))
    # A smooth curve is level at its top too, but glides there.
    jumps = np.abs(np.diff(rows.to_numpy()[starts]))
    is_abrupt = np.maximum(np.append(0, jumps), np.append(jumps, 0)) > 0.25
    is_stuck = is_long & (lengths >= fewest) & is_abrupt
    return np.repeat(is_stuck, lengths)


def _swings(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    starts, lengths = _runs(rows.to_numpy())
    if len(starts) < 3:
        return np.zeros(len(rows), bool)
    times, jumps = pd.DatetimeIndex(rows.index), np.diff(rows.to_numpy()[starts])
    jumps[times[starts[1:]] - times[starts[1:] - 1] > 2 * max(step, 3 * _HOUR)] = 0
    into, out = np.append(0, jumps), -np.append(jumps, 0)
    is_steady = (step <= _HOUR) | ((step >= _DAY) & np.isin(times[starts].month, _SUMMER))
    limit = np.where(is_steady, _LARGEST_STEADY_SWING, _LARGEST_SWING)
    stands_out = np.where(into * out > 0, np.minimum(np.abs(into), np.abs(out)), 0)
    # Between two faults, a sound value stands out too. It is the one nearer the usual.
    usual = rows.iloc[starts].rolling(11, center=True, min_periods=1).median().to_numpy()
    is_off = np.abs(rows.to_numpy()[starts] - usual) > limit / 2
    return np.repeat((stands_out > limit) & is_off, lengths)


def _in_one_unit(rows: "pd.Series[float]", doubts: list[str]) -> "pd.Series[float]":
    """Undo one lasting jump by about a thousand. A stop comes back, or lies within a summer."""
    positive = rows[rows > 0]
    size = pd.Series(np.log10(positive.to_numpy())).rolling(5, center=True, min_periods=1).median()
    jumps = np.flatnonzero(np.abs(size.diff()) > 2)
    if len(jumps) != 1 or not 2.3 < abs(jump := size.diff().iloc[jumps[0]]) < 3.7:
        return rows
    is_later = np.asarray(rows.index >= positive.index[jumps[0]])
    is_low = is_later == (jump < 0)
    if np.isin(pd.DatetimeIndex(rows.index).month[is_low], _SUMMER).all() and is_low.mean() < 0.5:
        return rows
    is_odd = is_later == (is_later.mean() <= 0.5)
    doubts.append(
        tr(
            "The values jump about 1,000-fold on {date}, as if the unit changed. The shorter part "
            "is converted: {dates}.",
            date=positive.index[jumps[0]].date(),
            dates=dates_of(pd.DatetimeIndex(rows.index), is_odd),
        )
    )
    return rows * np.where(is_odd, np.where(is_low, 1000, 1e-3), 1)


def _spikes(rows: "pd.Series[float]") -> Mask:
    """Hold each value against both the plant's peak and its own neighbours."""
    values, is_spike = rows.to_numpy(), np.zeros(len(rows), bool)
    positive = values[values > 0]
    if len(positive) >= _FEWEST_TO_JUDGE:
        peak = np.quantile(positive, 0.9, method="lower")
        around = pd.Series(positive).rolling(9, center=True, min_periods=1).median().to_numpy()
        is_spike[values > 0] = (positive > 2.5 * peak) & (
            (positive > 4 * around) | (positive > 20 * peak)
        )
    return is_spike


def _zeros(rows: "pd.Series[float]", step: pd.Timedelta) -> Iterator[Mask]:
    """Yield the zeros that are dropouts, and then those that are stops."""
    is_zero = rows.to_numpy() == 0
    starts, lengths = _runs(is_zero)
    lasts = _durations(rows, starts, lengths, step)
    is_short = is_zero[starts] & (lasts < _SHORTEST_STOP)
    # A boiler that often rests, as in summer or at weekends, really uses nothing then.
    months = pd.DatetimeIndex(rows.index)[starts].to_period("M")
    is_habit = pd.Series(is_short).groupby(months).transform("sum").to_numpy() > 3
    yield np.repeat(is_short & ~is_habit, lengths)
    yield np.repeat(is_zero[starts] & ~is_short, lengths)

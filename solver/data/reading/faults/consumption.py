"""Consumption that cannot be true. A summer stop or a peak boiler's rest is not among it."""

import numpy as np
import pandas as pd

from solver.data.reading.faults.runs import SUMMER, WINTER, Mask, Runs, in_months
from solver.model.equations import Floats

_DAY = pd.Timedelta(days=1)
_SHORTEST_STOP, _SHORTEST_STUCK = 3 * _DAY, 5 * _DAY
_FEWEST_FOR_A_PEAK = 8
# A boiler that rests this share of the winter is not the plant's main one.
_RESTING_SHARE = 0.2
_MIDWINTER = (12, 1, 2)
_LIKELY_MWH_A_DAY = (1, 10_000)


def unit_factors(rows: "pd.Series[float]", step: pd.Timedelta, is_power: bool) -> Floats:
    """Return what undoes lasting jumps by about a thousand.

    The shorter part is converted, unless the longer is of a size that hardly any plant has.
    """
    unchanged, positive = np.ones(len(rows)), rows[rows > 0]
    if positive.empty or positive.max() < 100 * positive.min():
        return unchanged
    # Weeks and months are steady as they are, and a median would blur the season into the jump.
    size = pd.Series(np.log10(positive.to_numpy()))
    size = size.rolling(5 if step <= _DAY else 1, center=True, min_periods=1).median()
    jumps = size.diff().where(lambda each: each.abs() > 2).dropna()
    is_alternating = (np.diff(np.sign(jumps)) != 0).all()
    if jumps.empty or not (is_alternating and jumps.abs().between(2.3, 3.7).all()):
        return unchanged
    passed = np.searchsorted(positive.index[jumps.index], rows.index, side="right")
    is_low = (passed % 2 == 1) == (jumps.iloc[0] < 0)
    to_a_day = 24 if is_power else _DAY / step
    low, high = (rows[part & (rows > 0)].median() * to_a_day for part in (is_low, ~is_low))
    least, most = _LIKELY_MWH_A_DAY
    # A boiler may idle outside the winter, or again and again.
    if high <= most and (not in_months(rows, _MIDWINTER)[is_low].any() or len(jumps) > 2):
        return unchanged
    low_is_right = low >= least if (low >= least) != (high <= most) else is_low.mean() >= 0.5
    return np.where(is_low, 1.0, 1e-3) if low_is_right else np.where(is_low, 1e3, 1.0)


def spikes(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Hold each value against the plant's peak and its own neighbours."""
    values, is_spike = rows.to_numpy(), np.zeros(len(rows), bool)
    positive = values[values > 0]
    if len(positive) < _FEWEST_FOR_A_PEAK:
        return is_spike
    peak = np.quantile(positive, 0.9, method="lower")
    if step != _DAY and positive.max() <= 2.5 * peak:
        return is_spike
    around = pd.Series(positive).rolling(9, center=True, min_periods=1).median().to_numpy()
    found = (positive > 2.5 * peak) & ((positive > 4 * around) | (positive > 20 * peak))
    if step == _DAY:
        # The more one day is like the next, the less it takes to stand out from both neighbours.
        changes = np.diff(np.log(positive))
        limit = max(np.log(3), 2.5 * np.quantile(np.abs(changes), 0.95))
        is_alone = (changes[:-1] > limit) & (changes[1:] < -limit)
        found[1:-1] |= is_alone & (positive > 3 * around)[1:-1]
    is_spike[values > 0] = found
    return is_spike


def stuck(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Find one value for days on end, other than the base load or the boiler's limit."""
    if (positive := rows[rows > 0]).empty:
        return np.zeros(len(rows), bool)
    runs, every = Runs.of_equal(rows.to_numpy()), rows.to_numpy()
    values, week = every[runs.starts], max(1, round(7 * _DAY / step))
    is_long = (runs.durations(rows, step) >= _SHORTEST_STUCK) & (runs.lengths >= 7)
    # Values that are rounded to a few levels repeat by chance.
    is_fine = positive.nunique() > min(50, len(positive) / 3)
    found = is_long & (values > 1.1 * positive.quantile(0.15)) & is_fine
    in_summer = in_months(rows, SUMMER)
    for run in np.flatnonzero(found):
        first, end = runs.starts[run], runs.starts[run] + runs.lengths[run]
        sides = every[max(0, first - week) : first], every[end : end + week]
        # A limit is the highest value around, and is reached and left by degrees.
        is_passed = any((side > 1.03 * values[run]).any() for side in sides)
        is_cut_off = any(side.any() and side.max() < values[run] / 2 for side in sides)
        found[run] = is_cut_off or (is_passed and not in_summer[first])
    return runs.rows(found & runs.unusually_long())


def zeros(rows: "pd.Series[float]", step: pd.Timedelta) -> tuple[Mask, Mask]:
    """Return the dropouts, with any value that makes up for one; and the stops."""
    values, in_winter = rows.to_numpy(), in_months(rows, WINTER)
    runs, is_idle = Runs.of_equal(values == 0), values == 0
    if not is_idle.any():
        return is_idle, is_idle
    is_zero, all_winter = is_idle[runs.starts], np.logical_and.reduceat(in_winter, runs.starts)
    is_short = is_zero & (runs.durations(rows, step) < _SHORTEST_STOP)
    if in_winter.sum() * step >= 60 * _DAY:
        resting = is_idle[in_winter].mean()
        if resting >= (_RESTING_SHARE if (is_zero & all_winter).sum() >= 5 else 0.5):
            return np.zeros(len(rows), bool), runs.rows(is_zero & ~is_short)
    is_habit = _habits(pd.DatetimeIndex(rows.index)[runs.starts], is_short, all_winter)
    # A small boiler's meter ticks in some hours only.
    is_habit |= is_short & (is_short.sum() > max(20, 0.02 * len(rows)))
    after = np.minimum(runs.starts + runs.lengths, len(rows) - 1)
    before = rows.mask(is_idle).rolling(5, min_periods=1).median().to_numpy()[runs.starts]
    is_made_up = values[after] > before * np.maximum(1.7, 0.6 * (runs.lengths + 1))
    is_dropout = is_zero & ~is_habit & (is_short | all_winter | is_made_up)
    dropouts = runs.rows(is_dropout)
    dropouts[after[is_made_up & is_dropout]] = True
    return dropouts, runs.rows(is_zero & ~is_short & ~is_dropout)


def _habits(starts: pd.DatetimeIndex, is_rest: Mask, in_winter: Mask) -> Mask:
    """Return the short rests that are real: many in a mild month, or at a set hour or day."""
    in_its_month = pd.Series(is_rest).groupby(starts.to_period("M")).transform("sum").to_numpy()
    is_habit = (in_its_month > 3) & ~in_winter
    # Every row of a daily file has the same hour.
    for when in (starts.day_of_week, *([starts.hour] if starts.hour.nunique() > 1 else [])):
        counts = np.bincount(when[is_rest], minlength=24)
        is_habit |= (counts >= max(5, is_rest.sum() / 2))[when]
    return np.asarray(is_habit & is_rest)


def new_level(rows: "pd.Series[float]") -> tuple[pd.Timestamp, float] | None:
    """Find three winter months in a row far from a year before's: the first, and how many times."""
    months = rows[rows > 0].resample("MS").median()
    times = (months / months.shift(12))[in_months(months, WINTER)].dropna()
    far = np.sign(np.log(times)) * (np.abs(np.log(times)) > np.log(2.5))
    ends = np.flatnonzero(far.rolling(3).sum().abs() == 3)
    if not len(ends):
        return None
    first = times.iloc[ends[0] - 2 : ends[0] + 1]
    return first.index[0], float(first.median())

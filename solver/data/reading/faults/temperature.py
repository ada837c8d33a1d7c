"""Temperatures that cannot be true. A cold snap is not among them."""

import numpy as np
import pandas as pd

from solver.data.reading.faults.runs import SUMMER, Mask, Runs, in_months

_DAY, _HOUR = pd.Timedelta(days=1), pd.Timedelta(hours=1)
# °C that five days in a row do not reach, by month.
_WARMEST = np.array([18, 18, 23, 28, 33, 35, 35, 35, 33, 28, 23, 18])
# °C that a value may stand out from both neighbours: usually, and where weather is steadier.
_LARGEST_SWING, _LARGEST_STEADY_SWING = 25, 15
# A broken sensor shows 0, or the bottom of its range give or take a little.
_FAULT_CELSIUS, _FLICKER = -39, 1.5


def in_another_unit(rows: "pd.Series[float]", impossible: pd.DatetimeIndex) -> Mask:
    """Find days that are too warm, and any end of the file that is full of them or `impossible`."""
    days = pd.DatetimeIndex(rows.index).normalize()
    daily = rows.groupby(days).mean()
    limit = _WARMEST[pd.DatetimeIndex(daily.index).month - 1]
    # A place or a wall that is always that warm is for the fit to doubt.
    if (daily > limit - 12).mean() > 0.9:
        return np.zeros(len(rows), bool)
    is_long = (daily > limit).astype(float).rolling(5, center=True).min()
    is_warm = is_long.fillna(0).rolling(5, center=True, min_periods=1).max() == 1
    every = daily.index.union(impossible)
    is_too_warm = every.isin(daily.index[is_warm])
    is_odd = is_too_warm | every.isin(impossible)
    is_left_out = is_too_warm | _to_the_end(is_odd) | _to_the_end(is_odd[::-1])[::-1]
    return np.asarray(days.isin(every[is_left_out]))


def _to_the_end(is_odd: Mask) -> Mask:
    """Return the last days, from where a quarter or more are odd. In °F a cold one looks fine."""
    excess = np.cumsum(is_odd[::-1] - 0.25)
    is_lasting = is_odd[-60:].any() and excess.max() >= 5 and excess.argmax() < 0.8 * len(is_odd)
    return np.asarray((np.arange(len(is_odd)) <= excess.argmax())[::-1] & is_lasting)


def stuck(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Find one value for long; or a broken sensor's for a while, begun or ended with a leap."""
    runs = Runs.of_equal(rows.to_numpy())
    values = rows.to_numpy()[runs.starts]
    lasts, jumps = runs.durations(rows, step), np.abs(np.diff(values))
    leap = np.maximum(np.append(0, jumps), np.append(jumps, 0))
    # Whole degrees and calm series repeat by chance. A smooth curve glides to its level top.
    by_chance = 14 if rows.diff().abs().median() < 0.5 else 9 if (rows % 1 == 0).all() else 5
    is_long = (lasts >= 2 * _DAY) & (runs.lengths > by_chance) & (leap > 0.25)
    fewest, least_leap = (12, 4) if step < _DAY else (4, 8)
    is_fault_value = (values == 0) | (values < _FAULT_CELSIUS)
    is_sudden = is_fault_value & (runs.lengths >= fewest) & (leap > least_leap)
    return runs.rows((is_long | is_sudden) & runs.unusually_long())


def swings(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Find a level stretch that is leapt into and out of, or that a file begins or ends in."""
    times, values = pd.DatetimeIndex(rows.index), rows.to_numpy()
    jumps = np.append(0, np.diff(values))
    jumps[1:][times[1:] - times[:-1] > 2 * max(step, 3 * _HOUR)] = 0
    is_steady = (step <= _HOUR) | ((step >= _DAY) & in_months(rows, SUMMER))
    runs = Runs.of_equal(
        np.cumsum(np.abs(jumps) > np.where(is_steady, _LARGEST_STEADY_SWING, _LARGEST_SWING))
    )
    low, high = (each.reduceat(values, runs.starts) for each in (np.minimum, np.maximum))
    into, out = jumps[runs.starts], -np.append(jumps[runs.starts[1:]], 0)
    is_at_an_end = (into * out == 0) & (into + out < 0) & (high < _FAULT_CELSIUS)
    stands_out = (high - low <= _FLICKER) & ((into * out > 0) | is_at_an_end)
    if not stands_out.any():
        return np.zeros(len(rows), bool)
    # Between two faults, a sound value stands out too. It is the one nearer the usual.
    is_first = np.isin(np.arange(len(rows)), runs.starts)
    counts = is_first | ~runs.rows(stands_out)
    usual = rows[counts].rolling(11, center=True, min_periods=1).median()[is_first[counts]]
    return runs.rows(stands_out & (np.abs(low - usual.to_numpy()) > _LARGEST_STEADY_SWING / 2))

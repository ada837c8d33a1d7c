"""Which values of consumption are sentinels, spikes, or a sensor that is stuck?"""

import numpy as np
import pandas as pd

from solver.data.reading.durations import DAY, WEEK
from solver.data.reading.faults.runs import SUMMER, Mask, Runs, in_months
from solver.model.equations import Floats

# The plant's usual peak is this quantile of its values.
_PEAK_QUANTILE = 0.9
_FEWEST_FOR_A_PEAK = 8
_SENTINEL_TIMES_PEAK = 1.5
# A spike is this far above both the peak and its neighbours, or far above the peak alone.
_SPIKE_TIMES_PEAK = 2.5
_SPIKE_TIMES_NEIGHBOURS = 4
_SURE_SPIKE_TIMES_PEAK = 20
_LONE_DAY_TIMES_NEIGHBOURS = 3
_SHORTEST_STUCK = 5 * DAY
_FEWEST_STUCK_ROWS = 7


def true_sentinels(rows: "pd.Series[float]", looks_like_one: Mask) -> Mask:
    """Of values written like 9999, return those that are too high to be the plant's own."""
    if looks_like_one.all() or not looks_like_one.any():
        return np.zeros(len(rows), bool)
    peak = np.quantile(rows[~looks_like_one], _PEAK_QUANTILE)
    return looks_like_one & (rows.to_numpy() > _SENTINEL_TIMES_PEAK * peak)


def spikes(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Hold each value against the plant's peak and its own neighbours."""
    is_spike = np.zeros(len(rows), bool)
    is_positive = rows.to_numpy() > 0
    values = rows.to_numpy()[is_positive]
    if len(values) < _FEWEST_FOR_A_PEAK:
        return is_spike
    peak = np.quantile(values, _PEAK_QUANTILE, method="lower")
    is_high = values > _SPIKE_TIMES_PEAK * peak
    if step != DAY and not is_high.any():
        return is_spike  # This spares a long file the rolling median.
    around = pd.Series(values).rolling(9, center=True, min_periods=1).median().to_numpy()
    found = is_high & (values > _SPIKE_TIMES_NEIGHBOURS * around)
    found |= values > _SURE_SPIKE_TIMES_PEAK * peak
    if step == DAY:
        found |= _lone_days(values) & (values > _LONE_DAY_TIMES_NEIGHBOURS * around)
    is_spike[is_positive] = found
    return is_spike


def _lone_days(values: Floats) -> Mask:
    """Find days far above both neighbours. The more restless the series, the more it takes."""
    changes = np.diff(np.log(values))
    limit = max(np.log(_LONE_DAY_TIMES_NEIGHBOURS), 2.5 * np.quantile(np.abs(changes), 0.95))
    is_leapt_into = np.append(False, changes > limit)
    is_leapt_out_of = np.append(changes < -limit, False)
    return is_leapt_into & is_leapt_out_of


def stuck(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Find one value for days on end, other than the base load or the boiler's limit."""
    positive = rows[rows > 0]
    # Values that are rounded to a few levels repeat by chance.
    if positive.nunique() <= min(50, len(positive) / 3):
        return np.zeros(len(rows), bool)
    values = rows.to_numpy()
    runs = Runs.of_equal(values)
    is_long = (runs.durations(rows, step) >= _SHORTEST_STUCK) & (runs.lengths >= _FEWEST_STUCK_ROWS)
    is_above_base_load = values[runs.starts] > 1.1 * positive.quantile(0.15)
    is_stuck = is_long & is_above_base_load & runs.unusually_long()

    rows_a_week = max(1, round(WEEK / step))
    in_summer = in_months(rows, SUMMER)
    for run in np.flatnonzero(is_stuck):
        start = runs.starts[run]
        end = start + runs.lengths[run]
        sides = [values[max(0, start - rows_a_week) : start], values[end : end + rows_a_week]]
        is_stuck[run] = not _could_be_real(values[start], sides, in_summer[start])
    return runs.rows(is_stuck)


def _could_be_real(level: float, sides: list[Floats], is_summer: bool) -> bool:
    """Judge a level by the weeks before and after it.

    A real one is reached and left by degrees. It is the boiler's limit, and so the highest value
    around, or else a summer's base load.
    """
    is_cut_off = any(side.any() and side.max() < level / 2 for side in sides)
    is_passed = any((side > 1.03 * level).any() for side in sides)
    return not is_cut_off and (is_summer or not is_passed)

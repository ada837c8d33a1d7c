"""Which temperatures are in another unit, stuck, or spikes? A cold snap is none of those."""

import numpy as np
import pandas as pd

from solver.data.reading.durations import DAY, HOUR
from solver.data.reading.faults.runs import SUMMER, Mask, Runs, in_months
from solver.model.equations import Floats

# By month, the °C that so many days in a row do not reach.
_WARMEST = np.array([18, 18, 23, 28, 33, 35, 35, 35, 33, 28, 23, 18])
_WARM_DAYS_IN_A_ROW = 5
# The °C that a value may stand out from both neighbours: usually, and where weather is steadier.
_LARGEST_SWING = 25
_LARGEST_STEADY_SWING = 15
# A broken sensor shows 0, or the bottom of its range, give or take a flicker.
_BOTTOM_OF_RANGE_CELSIUS = -39
_FLICKER_CELSIUS = 1.5


def in_another_unit(rows: "pd.Series[float]", impossible_days: pd.DatetimeIndex) -> Mask:
    """Find days that are too warm, and any end of the file full of those or of impossible ones."""
    day_of_row = pd.DatetimeIndex(rows.index).normalize()
    daily = rows.groupby(day_of_row).mean()
    limit = _WARMEST[pd.DatetimeIndex(daily.index).month - 1]
    # A place or a wall that is always nearly that warm is for the fit to doubt.
    if (daily > limit - 12).mean() > 0.9:
        return np.zeros(len(rows), bool)
    is_above = (daily > limit).astype(float)
    is_mid_spell = is_above.rolling(_WARM_DAYS_IN_A_ROW, center=True).min().fillna(0)
    is_in_spell = is_mid_spell.rolling(_WARM_DAYS_IN_A_ROW, center=True, min_periods=1).max() == 1

    days = daily.index.union(impossible_days)
    is_too_warm = days.isin(daily.index[is_in_spell])
    is_odd = is_too_warm | days.isin(impossible_days)
    at_the_start = _odd_opening(is_odd)
    at_the_end = _odd_opening(is_odd[::-1])[::-1]
    return np.asarray(day_of_row.isin(days[is_too_warm | at_the_start | at_the_end]))


def _odd_opening(is_odd: Mask) -> Mask:
    """Return the first days, for as long as a quarter are odd. In °F, a cold day looks fine."""
    excess = np.cumsum(is_odd - 0.25)
    last = excess.argmax()
    is_lasting = is_odd[:60].any() and excess[last] >= 5 and last < 0.8 * len(is_odd)
    return np.asarray((np.arange(len(is_odd)) <= last) & is_lasting)


def stuck(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Find one value for long; or a broken sensor's for a while, begun or ended with a leap."""
    runs = Runs.of_equal(rows.to_numpy())
    values = rows.to_numpy()[runs.starts]
    jumps = np.abs(np.diff(values))
    leap = np.maximum(np.append(0, jumps), np.append(jumps, 0))  # into or out of each run

    is_long = (runs.durations(rows, step) >= 2 * DAY) & (runs.lengths > _repeats_by_chance(rows))
    # A smooth curve glides to its level top, with no leap.
    is_frozen = is_long & (leap > 0.25)
    fewest_rows = 12 if step < DAY else 4
    least_leap = 4 if step < DAY else 8
    is_fault_value = (values == 0) | (values < _BOTTOM_OF_RANGE_CELSIUS)
    is_broken = is_fault_value & (runs.lengths >= fewest_rows) & (leap > least_leap)
    return runs.rows((is_frozen | is_broken) & runs.unusually_long())


def _repeats_by_chance(rows: "pd.Series[float]") -> int:
    """Return how many rows a sound sensor may show one value: more if calm or in whole degrees."""
    if rows.diff().abs().median() < 0.5:
        return 14
    return 9 if (rows % 1 == 0).all() else 5


def spikes(rows: "pd.Series[float]", step: pd.Timedelta) -> Mask:
    """Find a level stretch that is leapt into and out of, or that a file begins or ends in."""
    times = pd.DatetimeIndex(rows.index)
    values = rows.to_numpy()
    follows_a_gap = times[1:] - times[:-1] > 2 * max(step, 3 * HOUR)
    jumps = np.append(0, np.where(follows_a_gap, 0, np.diff(values)))
    is_steady = (step <= HOUR) | ((step >= DAY) & in_months(rows, SUMMER))
    is_leap = np.abs(jumps) > np.where(is_steady, _LARGEST_STEADY_SWING, _LARGEST_SWING)

    # The leaps divide the rows into stretches. At the file's ends, the missing leap counts as 0.
    stretches = Runs.of_equal(np.cumsum(is_leap))
    low = np.minimum.reduceat(values, stretches.starts)
    high = np.maximum.reduceat(values, stretches.starts)
    above_previous = jumps[stretches.starts]
    above_next = -np.append(jumps[stretches.starts[1:]], 0)
    is_peak_or_dip = above_previous * above_next > 0
    is_dip_at_an_end = (above_previous * above_next == 0) & (above_previous + above_next < 0)
    is_broken_at_an_end = is_dip_at_an_end & (high < _BOTTOM_OF_RANGE_CELSIUS)
    stands_out = (high - low <= _FLICKER_CELSIUS) & (is_peak_or_dip | is_broken_at_an_end)
    if not stands_out.any():
        return np.zeros(len(rows), bool)

    # Between two faults, a sound value stands out too, but it is near the usual.
    usual = _usual_at_starts(rows, stretches, stands_out)
    return stretches.rows(stands_out & (np.abs(low - usual) > _LARGEST_STEADY_SWING / 2))


def _usual_at_starts(rows: "pd.Series[float]", stretches: Runs, stands_out: Mask) -> Floats:
    """Return the median around each stretch's start. One that stands out counts as one row."""
    is_start = np.isin(np.arange(len(rows)), stretches.starts)
    is_counted = is_start | ~stretches.rows(stands_out)
    medians = rows[is_counted].rolling(11, center=True, min_periods=1).median()
    return medians.to_numpy()[is_start[is_counted]]

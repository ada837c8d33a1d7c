"""Is a zero in consumption a meter that dropped out, or a boiler that really stood still?"""

import numpy as np
import pandas as pd

from solver.data.reading.durations import DAY
from solver.data.reading.faults.runs import WINTER, Mask, Runs, in_months
from solver.model.equations import Ints

_SHORTEST_STOP = 3 * DAY
# A boiler that rests this share of the winter, in several spells, is not the plant's main one.
_RESTING_SHARE = 0.2
_RESTING_SHARE_IN_FEW_SPELLS = 0.5
_SEVERAL_SPELLS = 5
_WINTER_NEEDED_TO_JUDGE = 60 * DAY


def dropouts_and_stops(rows: "pd.Series[float]", step: pd.Timedelta) -> tuple[Mask, Mask]:
    """Return the rows of dropouts, with any value that makes up for one; and the rows of stops."""
    is_zero_row = rows.to_numpy() == 0
    no_rows = np.zeros(len(rows), bool)
    if not is_zero_row.any():
        return no_rows, no_rows
    is_winter_row = in_months(rows, WINTER)

    # From here on, each mask has an entry for each run of zeros or of other values.
    runs = Runs.of_equal(is_zero_row)
    is_zero = is_zero_row[runs.starts]
    is_in_winter = np.logical_and.reduceat(is_winter_row, runs.starts)
    is_short = is_zero & (runs.durations(rows, step) < _SHORTEST_STOP)
    is_long = is_zero & ~is_short
    if _is_peak_boiler(is_zero_row[is_winter_row], step, spells=(is_zero & is_in_winter).sum()):
        return no_rows, runs.rows(is_long)

    is_habit = _habits(pd.DatetimeIndex(rows.index)[runs.starts], is_short, is_in_winter)
    # A small boiler's meter ticks in some hours only.
    if is_short.sum() > max(20, 0.02 * len(rows)):
        is_habit |= is_short
    next_row = np.minimum(runs.ends, len(rows) - 1)
    is_made_up_for = _is_made_up_for(rows, runs, next_row)
    is_dropout = is_zero & ~is_habit & (is_short | is_in_winter | is_made_up_for)

    dropout_rows = runs.rows(is_dropout)
    dropout_rows[next_row[is_dropout & is_made_up_for]] = True
    return dropout_rows, runs.rows(is_long & ~is_dropout)


def _is_peak_boiler(is_zero_in_winter: Mask, step: pd.Timedelta, spells: int) -> bool:
    if len(is_zero_in_winter) * step < _WINTER_NEEDED_TO_JUDGE:
        return False
    least_share = _RESTING_SHARE if spells >= _SEVERAL_SPELLS else _RESTING_SHARE_IN_FEW_SPELLS
    return bool(is_zero_in_winter.mean() >= least_share)


def _is_made_up_for(rows: "pd.Series[float]", runs: Runs, next_row: Ints) -> Mask:
    """Tell whether the value after each run holds most of what the run's rows would have had."""
    usual = rows.mask(rows == 0).rolling(5, min_periods=1).median().to_numpy()[runs.starts]
    least_times_usual = np.maximum(1.7, 0.6 * (runs.lengths + 1))
    return rows.to_numpy()[next_row] > usual * least_times_usual


def _habits(starts: pd.DatetimeIndex, is_rest: Mask, is_in_winter: Mask) -> Mask:
    """Return the short rests that are real: many in a mild month, or at a set hour or day."""
    rests_in_month = pd.Series(is_rest).groupby(starts.to_period("M")).transform("sum").to_numpy()
    is_habit = (rests_in_month > 3) & ~is_in_winter
    is_habit |= _has_most_rests(starts.day_of_week.to_numpy(), is_rest)
    # Every row of a daily file has the same hour, which says nothing.
    if starts.hour.nunique() > 1:
        is_habit |= _has_most_rests(starts.hour.to_numpy(), is_rest)
    return np.asarray(is_habit & is_rest)


def _has_most_rests(slots: Ints, is_rest: Mask) -> Mask:
    """Find the runs that start at an hour, or on a weekday, when at least half the rests do."""
    rests_by_slot = np.bincount(slots[is_rest], minlength=slots.max() + 1)
    return rests_by_slot[slots] >= max(_SEVERAL_SPELLS, is_rest.sum() / 2)

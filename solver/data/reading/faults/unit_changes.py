"""Did the unit of consumption change partway through a file?"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.reading.durations import DAY, HOUR
from solver.data.reading.faults.runs import MIDWINTER, WINTER, in_months
from solver.model.equations import Floats

# From one prefix to the next, as from MWh to kWh.
_THOUSANDFOLD = 1000
# In powers of ten: what counts as a jump, and the jumps that are about thousandfold.
_LEAST_JUMP = 2
_THOUSANDFOLD_JUMPS = (2.3, 3.7)
# Hardly any plant uses less or more than this.
_LEAST_MWH_A_DAY = 1
_MOST_MWH_A_DAY = 10_000
# Winters do not differ by this many times for so many months. MWh and GJ differ by 3.6.
_NEW_LEVEL_RATIO = 2.5
_NEW_LEVEL_MONTHS = 3


class NewLevel(NamedTuple):
    """From when the values are far from those of a year before, and how many times those."""

    first_month: pd.Timestamp
    ratio: float


def thousandfold_corrections(
    rows: "pd.Series[float]", step: pd.Timedelta, is_power: bool
) -> Floats:
    """Return each row's factor that undoes lasting jumps by about a thousand.

    The shorter part is converted, unless the longer is of a size that hardly any plant has.
    """
    unchanged = np.ones(len(rows))
    jumps = _jumps(rows[rows > 0], step)
    go_back_and_forth = (np.diff(np.sign(jumps)) != 0).all()
    if jumps.empty or not (go_back_and_forth and jumps.abs().between(*_THOUSANDFOLD_JUMPS).all()):
        return unchanged
    jumps_passed = np.searchsorted(jumps.index, rows.index, side="right")
    starts_high = jumps.iloc[0] < 0
    is_low = (jumps_passed % 2 == 1) == starts_high

    to_a_day = DAY / (HOUR if is_power else step)
    is_low_likely = rows[is_low & (rows > 0)].median() * to_a_day >= _LEAST_MWH_A_DAY
    is_high_likely = rows[~is_low & (rows > 0)].median() * to_a_day <= _MOST_MWH_A_DAY
    # A boiler may idle outside the winter, or again and again.
    may_be_idling = not in_months(rows, MIDWINTER)[is_low].any() or len(jumps) > 2
    if is_high_likely and may_be_idling:
        return unchanged
    is_low_right = is_low_likely if is_low_likely != is_high_likely else is_low.mean() >= 0.5
    if is_low_right:
        return np.where(is_low, 1.0, 1 / _THOUSANDFOLD)
    return np.where(is_low, _THOUSANDFOLD, 1.0)


def _jumps(positive: "pd.Series[float]", step: pd.Timedelta) -> "pd.Series[float]":
    """Return the lasting jumps in powers of ten, by the time of the first row after each."""
    if positive.empty or positive.max() < 10**_LEAST_JUMP * positive.min():
        return positive.iloc[:0]
    sizes = pd.Series(np.log10(positive.to_numpy()), positive.index)
    # Weeks and months are steady as they are, and a median would blur the season into the jump.
    window = 5 if step <= DAY else 1
    changes = sizes.rolling(window, center=True, min_periods=1).median().diff()
    return changes[changes.abs() > _LEAST_JUMP]


def new_level(rows: "pd.Series[float]") -> NewLevel | None:
    """Find the first few winter months in a row that are all far above or below a year before."""
    months = rows[rows > 0].resample("MS").median()
    ratios = (months / months.shift(12))[in_months(months, WINTER)].dropna()
    log_ratios = np.log(ratios)
    # This is 1 for far above, −1 for far below, and else 0.
    direction = np.sign(log_ratios) * (np.abs(log_ratios) > np.log(_NEW_LEVEL_RATIO))
    lasts = np.flatnonzero(direction.rolling(_NEW_LEVEL_MONTHS).sum().abs() == _NEW_LEVEL_MONTHS)
    if not len(lasts):
        return None
    found = ratios.iloc[: lasts[0] + 1].tail(_NEW_LEVEL_MONTHS)
    return NewLevel(found.index[0], float(found.median()))

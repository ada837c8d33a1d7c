"""On which days do Europe's clocks change for summer time?"""

from calendar import SUNDAY

import numpy as np
import pandas as pd
from numpy.typing import NDArray


def is_short_day(times: pd.DatetimeIndex) -> NDArray[np.bool_]:
    """Find the day in spring that has 23 hours."""
    return _is_last_sunday(times, months=(3,))


def is_day_of_change(times: pd.DatetimeIndex) -> NDArray[np.bool_]:
    """Find the days that have 23 or 25 hours."""
    return _is_last_sunday(times, months=(3, 10))


def may_come_twice(times: pd.DatetimeIndex) -> NDArray[np.bool_]:
    """Find the small hours when clocks go back. Until 1996, that was in September."""
    return _is_last_sunday(times, months=(9, 10)) & (times.hour >= 1) & (times.hour <= 3)


def _is_last_sunday(times: pd.DatetimeIndex, months: tuple[int, ...]) -> NDArray[np.bool_]:
    is_in_last_week = times.day > times.days_in_month - 7
    return np.isin(times.month, months) & (times.day_of_week == SUNDAY) & is_in_last_week

"""Stretches of rows that have something in common."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.model.equations import Floats, Ints

Mask = NDArray[np.bool_]

SUMMER, WINTER = (5, 6, 7, 8, 9), (11, 12, 1, 2, 3)


class Runs(NamedTuple):
    """The place of each run's first row, and its number of rows."""

    starts: Ints
    lengths: Ints

    @classmethod
    def of_equal(cls, values: Floats | Ints | Mask) -> "Runs":
        """Divide values where they change."""
        starts = np.flatnonzero(np.append(True, values[1:] != values[:-1])[: len(values)])
        return cls(starts, np.diff(starts, append=len(values)))

    def durations(self, rows: "pd.Series[float]", step: pd.Timedelta) -> pd.TimedeltaIndex:
        times = pd.DatetimeIndex(rows.index)
        return pd.TimedeltaIndex(times[self.starts + self.lengths - 1] - times[self.starts] + step)

    def unusually_long(self) -> Mask:
        """Allow for files that repeat a day's or a month's value on every row."""
        return np.asarray(self.lengths >= 4 * np.median(self.lengths) * (len(self.starts) > 3))

    def rows(self, chosen: Mask) -> Mask:
        """Return the rows of the chosen runs."""
        return np.repeat(chosen, self.lengths)


def in_months(rows: "pd.Series[float]", months: tuple[int, ...]) -> Mask:
    """Return the rows in some months."""
    return np.isin(pd.DatetimeIndex(rows.index).month, months)

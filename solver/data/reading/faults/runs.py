"""Runs of neighbouring rows that have something in common, and the seasons."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.model.equations import Floats, Ints

Mask = NDArray[np.bool_]

SUMMER = (5, 6, 7, 8, 9)
WINTER = (11, 12, 1, 2, 3)
MIDWINTER = (12, 1, 2)


class Runs(NamedTuple):
    """The place of each run's first row, and its number of rows."""

    starts: Ints
    lengths: Ints

    @classmethod
    def of_equal(cls, values: Floats | Ints | Mask) -> "Runs":
        """Divide values where they change."""
        starts = np.flatnonzero(np.append(True, values[1:] != values[:-1])[: len(values)])
        return cls(starts, np.diff(starts, append=len(values)))

    @property
    def ends(self) -> Ints:
        """The place just after each run's last row."""
        return self.starts + self.lengths

    def durations(self, rows: "pd.Series[float]", step: pd.Timedelta) -> pd.TimedeltaIndex:
        """Return how long each run lasts, when a row lasts for a `step`."""
        times = pd.DatetimeIndex(rows.index)
        return pd.TimedeltaIndex(times[self.ends - 1] - times[self.starts] + step)

    def unusually_long(self) -> Mask:
        """Find the runs that stand out, even where a day's value is repeated on all its rows."""
        if len(self.starts) <= 3:
            return np.ones(len(self.starts), bool)  # So few have no usual length.
        return np.asarray(self.lengths >= 4 * np.median(self.lengths))

    def rows(self, chosen: Mask) -> Mask:
        """Return the rows of the chosen runs."""
        return np.repeat(chosen, self.lengths)


def in_months(rows: "pd.Series[float]", months: tuple[int, ...]) -> Mask:
    """Return the rows in some months."""
    return np.isin(pd.DatetimeIndex(rows.index).month, months)

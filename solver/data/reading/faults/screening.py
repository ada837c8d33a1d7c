"""Leaving out the values that cannot be true, and saying which and why."""

from functools import partial

import numpy as np
import pandas as pd

from solver.data.reading.faults import consumption, temperature
from solver.data.reading.faults.runs import Mask
from solver.data.reading.questions import some_of
from solver.rounding import to_digits
from solver.text import short_number, tr

_FEWEST_TO_JUDGE = 8
_MOST_SPANS_NAMED = 8


class Checked:
    """The `rows` that are left. `doubts` say what was done, and `notes` what was only seen."""

    def __init__(self, rows: "pd.Series[float]", flagged: Mask) -> None:
        self.rows, self.doubts, self.notes = rows, list[str](), list[str]()
        self._flagged = flagged
        self._leave_out(flagged, tr("Flagged as bad in the file"))

    def as_temperatures(self, step: pd.Timedelta, impossible: pd.DatetimeIndex) -> None:
        """Check °C. The file has values that are no temperatures on the `impossible` days."""
        for find, reason in (
            (
                partial(temperature.in_another_unit, impossible=impossible),
                tr("Too warm for the season, as if in another unit"),
            ),
            (partial(temperature.stuck, step=step), tr("The sensor is stuck at one value")),
            (partial(temperature.swings, step=step), tr("Far from the readings on both sides")),
        ):
            if len(self.rows) >= _FEWEST_TO_JUDGE:
                self._leave_out(find(self.rows), reason)

    def as_consumption(self, step: pd.Timedelta, is_power: bool, marks: Mask) -> None:
        """Check MWh or MW. The `marks` are written like 9999."""
        marks = marks[~self._flagged]
        if marks.any() and not marks.all():
            is_high = self.rows.to_numpy() > 1.5 * np.quantile(self.rows[~marks], 0.9)
            self._leave_out(marks & is_high, tr("A mark for a missing value, such as 9999"))
        if len(self.rows) < _FEWEST_TO_JUDGE:
            return
        factors = consumption.unit_factors(self.rows, step, is_power)
        if (factors != 1).any():
            doubt = tr(
                "The values jump about 1,000-fold, as if the unit changed. These are converted: "
                "{dates}.",
                dates=self._dates(factors != 1),
            )
            self.rows, self.doubts = self.rows * factors, [*self.doubts, doubt]
        dropouts, stops = consumption.zeros(self.rows, step)
        if stops.any():
            self.notes.append(
                tr("Zeros that are taken as a stop: {dates}.", dates=self._dates(stops))
            )
        self._leave_out(dropouts, tr("A run of zeros"))
        if self.rows.empty:
            return
        self._leave_out(consumption.spikes(self.rows, step), tr("Many times the usual value"))
        self._leave_out(consumption.stuck(self.rows, step), tr("The sensor is stuck at one value"))
        if found := consumption.new_level(self.rows):
            note = tr(
                "From {month} the values are about {times} times those of a year before. If the "
                "unit changed, split the file there.",
                month=f"{found[0]:%Y-%m}",
                times=short_number(to_digits(found[1], 2), 6),
            )
            self.notes.append(note)

    def _leave_out(self, bad: Mask, reason: str) -> None:
        if bad.any():
            self.doubts.append(f"{reason}: {self._dates(bad)}.")
            self.rows = self.rows[~bad]

    def _dates(self, chosen: Mask) -> str:
        return dates_of(pd.DatetimeIndex(self.rows.index), chosen)


def doubt_options() -> dict[str, str]:
    """Return the answers to what becomes of doubtful values."""
    return {"drop": tr("Leave them out"), "keep": tr("Put them back")}


def dates_of(times: pd.DatetimeIndex, chosen: Mask) -> str:
    """Name the days of some rows, with neighbouring rows as one span."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    days = times.to_numpy().astype("datetime64[D]")
    spans = dict.fromkeys(
        str(days[first]) if days[first] == days[end - 1] else f"{days[first]} – {days[end - 1]}"
        for first, end in edges
    )
    return some_of(spans, _MOST_SPANS_NAMED)

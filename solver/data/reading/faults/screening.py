"""In which order are faults looked for, and what is the user told of each?"""

import pandas as pd

from solver.data.reading.faults import consumption, temperature, unit_changes, zeros
from solver.data.reading.faults.runs import Mask
from solver.data.reading.listing import dates_of
from solver.rounding import to_digits
from solver.text import short_number, tr

# With fewer rows, there is nothing usual to hold a value against.
_FEWEST_TO_JUDGE = 8


class Screened:
    """The `rows` that are left. `doubts` say what was changed, and `notes` what was only seen."""

    def __init__(self, rows: "pd.Series[float]") -> None:
        self.rows = rows
        self.doubts: list[str] = []
        self.notes: list[str] = []

    @property
    def has_enough(self) -> bool:
        return len(self.rows) >= _FEWEST_TO_JUDGE

    def leave_out(self, is_bad: Mask, reason: str) -> None:
        """Drop some of the rows that are left, and say why."""
        if is_bad.any():
            self.doubts.append(f"{reason}: {self.dates(is_bad)}.")
            self.rows = self.rows[~is_bad]

    def dates(self, chosen: Mask) -> str:
        """Name the days of some of the rows that are left."""
        return dates_of(pd.DatetimeIndex(self.rows.index), chosen)


def doubt_options() -> dict[str, str]:
    """Return the answers to what becomes of doubtful values."""
    return {"drop": tr("Leave them out"), "keep": tr("Put them back")}


def of_temperatures(
    celsius: "pd.Series[float]",
    is_flagged: Mask,
    step: pd.Timedelta,
    impossible_days: pd.DatetimeIndex,
) -> Screened:
    """Screen °C. On the `impossible_days`, the file has values that are no temperatures."""
    screened = _without_flagged(celsius, is_flagged)
    if screened.has_enough:
        is_too_warm = temperature.in_another_unit(screened.rows, impossible_days)
        screened.leave_out(is_too_warm, tr("Too warm for the season, as if in another unit"))
    if screened.has_enough:
        is_stuck = temperature.stuck(screened.rows, step)
        screened.leave_out(is_stuck, tr("The sensor is stuck at one value"))
    if screened.has_enough:
        is_spike = temperature.spikes(screened.rows, step)
        screened.leave_out(is_spike, tr("Far from the readings on both sides"))
    return screened


def of_consumption(
    values: "pd.Series[float]",
    is_flagged: Mask,
    step: pd.Timedelta,
    is_sentinel: Mask,
    is_power: bool,
) -> Screened:
    """Screen MWh or MW. A sentinel is a value written like 9999."""
    screened = _without_flagged(values, is_flagged)
    is_missing = consumption.true_sentinels(screened.rows, is_sentinel[~is_flagged])
    screened.leave_out(is_missing, tr("A mark for a missing value, such as 9999"))
    if not screened.has_enough:
        return screened
    _undo_change_of_unit(screened, step, is_power)
    _leave_out_dropouts(screened, step)
    if screened.rows.empty:
        return screened
    is_spike = consumption.spikes(screened.rows, step)
    screened.leave_out(is_spike, tr("Many times the usual value"))
    is_stuck = consumption.stuck(screened.rows, step)
    screened.leave_out(is_stuck, tr("The sensor is stuck at one value"))
    _note_new_level(screened)
    return screened


def _without_flagged(rows: "pd.Series[float]", is_flagged: Mask) -> Screened:
    screened = Screened(rows)
    screened.leave_out(is_flagged, tr("Flagged as bad in the file"))
    return screened


def _undo_change_of_unit(screened: Screened, step: pd.Timedelta, is_power: bool) -> None:
    factors = unit_changes.thousandfold_corrections(screened.rows, step, is_power)
    if (factors != 1).any():
        screened.doubts.append(
            tr(
                "The values jump about 1,000-fold, as if the unit changed. These are converted: "
                "{dates}.",
                dates=screened.dates(factors != 1),
            )
        )
        screened.rows = screened.rows * factors


def _leave_out_dropouts(screened: Screened, step: pd.Timedelta) -> None:
    is_dropout, is_stop = zeros.dropouts_and_stops(screened.rows, step)
    if is_stop.any():
        screened.notes.append(
            tr("Zeros that are taken as a stop: {dates}.", dates=screened.dates(is_stop))
        )
    screened.leave_out(is_dropout, tr("A run of zeros"))


def _note_new_level(screened: Screened) -> None:
    if level := unit_changes.new_level(screened.rows):
        screened.notes.append(
            tr(
                "From {month} the values are about {times} times those of a year before. If the "
                "unit changed, split the file there.",
                month=f"{level.first_month:%Y-%m}",
                times=short_number(to_digits(level.ratio, 2), 6),
            )
        )

"""When does each value's period start? A meter's readings become the use between them."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.data.reading.durations import DAY
from solver.data.reading.periods import meter_detection, meters, stamps
from solver.data.reading.periods.resolution import Resolution, resolution_of
from solver.data.reading.questions import Answers, Subject
from solver.data.reading.times.timeline import Timeline
from solver.data.reading.values.converting import Values


class Rows(NamedTuple):
    """The usable values in order of time, with what the file says of each."""

    values: "pd.Series[float]"  # by the start of each one's period
    is_flagged: NDArray[np.bool_]
    is_sentinel: NDArray[np.bool_]
    resolution: Resolution
    description: str  # the resolution, in words
    is_meter: bool


def dated_rows(
    timeline: Timeline, values: Values, subject: Subject, answers: Answers, remarks: list[str]
) -> Rows:
    """Give each value its period."""
    times = stamps.in_local_days(stamps.on_the_clock(timeline.times), timeline, remarks)
    has_date = np.asarray(times.notna())
    is_usable = has_date & np.isfinite(values.numbers)
    if subject == "consumption" and not values.is_power:
        is_sound = is_usable & ~values.is_flagged
        readings = pd.Series(values.numbers[is_sound], times[is_sound])
        if meter_detection.is_meter(readings, values.column, int(has_date.sum()), answers):
            readings.index = stamps.when_read(times[is_sound], timeline, answers, remarks)
            return _from_meter(readings, remarks)

    # Rows without a consumption still show how often readings were due. Rows without a temperature
    # may be for other weather, which is read more often.
    due = times[has_date if subject == "consumption" else is_usable]
    resolution = resolution_of(due, timeline.span, subject)
    if timeline.span == "day":
        times = stamps.at_their_starts(times, resolution, timeline, answers, remarks)
    order = np.flatnonzero(is_usable)[times[is_usable].argsort(kind="stable")]
    return Rows(
        values=pd.Series(values.numbers[order], times[order]),
        is_flagged=values.is_flagged[order],
        is_sentinel=values.is_sentinel[order],
        resolution=resolution,
        description=resolution.in_words(due),
        is_meter=False,
    )


def _from_meter(readings: "pd.Series[float]", remarks: list[str]) -> Rows:
    used, span = meters.differences(readings, remarks)
    resolution = Resolution(span, DAY)
    no_rows = np.zeros(len(used), bool)
    return Rows(
        values=used,
        is_flagged=no_rows,
        is_sentinel=no_rows,
        resolution=resolution,
        description=resolution.in_words(pd.DatetimeIndex(used.index)),
        is_meter=True,
    )

"""Which period does a row's date stand for? It may be its start, its end, or when it was read."""

import re
from calendar import MONDAY, SUNDAY

import numpy as np
import pandas as pd

from solver.data.reading.durations import DAY, WEEK
from solver.data.reading.periods.resolution import Resolution
from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import vocabulary
from solver.data.reading.spelling.cells import folded
from solver.data.reading.times.timeline import Timeline
from solver.text import tr

# A month's use is read by this day of the next month, or from this day of its own.
_LAST_EARLY_DAY = 10
_FIRST_LATE_DAY = 25
_MONTHS_LATER = {"before": -1, "own": 0, "after": 1}
_CLOCK_STEPS = [pd.Timedelta(minutes=minutes) for minutes in (1, 5, 10, 15, 30, 60)]
# How early or late a logger may be, as a share of its step.
_LARGEST_JITTER = 1 / 8
# A heading or a cell that speaks of UTC, or a cell that is Unix's count of seconds.
_IN_UTC = re.compile(r"utc|gmt|(z|\+00:?00|^\d{9,})$")


def stamp_options() -> dict[str, str]:
    """Return the answers to which period a row stands for."""
    return {
        "own": tr("Its own period"),
        "before": tr("The one before"),
        "after": tr("The one after"),
    }


def on_the_clock(times: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """Round the times of a logger that is a little early or late for its even steps."""
    sample = times.dropna()[:5000].unique().sort_values()
    if len(sample) < 10:
        return times
    usual = pd.Series(sample).diff().median()
    step = min(_CLOCK_STEPS, key=lambda candidate: abs(candidate - usual))
    offsets = np.abs(((sample - sample.round(step)) / step).to_numpy())
    # One or two fixed offsets, such as always five past, are no jitter.
    is_jittery = np.quantile(offsets, 0.99) <= _LARGEST_JITTER and len(np.unique(offsets)) > 2
    keeps_the_step = abs(usual - step) <= _LARGEST_JITTER * step
    return times.round(step) if is_jittery and keeps_the_step else times


def in_local_days(
    times: pd.DatetimeIndex, timeline: Timeline, remarks: list[str]
) -> pd.DatetimeIndex:
    """Move stamps that are a local midnight written in UTC on to that midnight."""
    known = times.dropna()
    if not _may_be_midnights(known) or known.normalize().has_duplicates:
        return times
    says_utc = any(_IN_UTC.search(folded(text)) for text in (timeline.columns[0], timeline.example))
    follows_summer_time = known.hour.nunique() == 2
    if not (says_utc or follows_summer_time):
        return times
    remarks.append(tr("The times are taken as local midnights, written in UTC."))
    return times.ceil("D")


def when_read(
    times: pd.DatetimeIndex, timeline: Timeline, answers: Answers, remarks: list[str]
) -> pd.DatetimeIndex:
    """Return when a meter was read. A row that names a week or month has its closing reading."""
    if timeline.span == "day" or answers.get("stamp") == "before":
        return times + timeline.moved_back
    remarks.append(tr("Each reading is taken as the one at the end of its week or month."))
    period = WEEK if timeline.span == "week" else pd.DateOffset(months=1)
    return pd.DatetimeIndex(times + period)


def at_their_starts(
    times: pd.DatetimeIndex,
    resolution: Resolution,
    timeline: Timeline,
    answers: Answers,
    remarks: list[str],
) -> pd.DatetimeIndex:
    """Return the start of each row's period."""
    edge = vocabulary.date_edge(timeline.columns[0])
    if resolution.is_finer_than_days:
        # Periods that end at 23:59 are already within their own day.
        ends_within_day = (times.hour == 23).any() and (times.minute == 59).any()
        return times - resolution.step if edge == "end" and not ends_within_day else times

    known = times.dropna()
    days = times.normalize()
    if resolution.span == "month":
        own_months = days - pd.to_timedelta(days.day - 1, "D")
        later = pd.DateOffset(months=_MONTHS_LATER[_month_meant(known, edge, answers)])
        starts = pd.DatetimeIndex(own_months + later)
    elif resolution.span == "week":
        starts = days - _days_into_the_week(known, edge) * DAY
    else:
        # A day that is stamped with its end at 00:00 is the day before.
        are_midnights = ":" in timeline.example and (known == known.normalize()).all()
        starts = days - DAY if edge == "end" and are_midnights else days
    if not starts.equals(days):
        remarks.append(
            tr(
                "A row dated {date} is taken as the period from {start}.",
                date=days.dropna()[0].date(),
                start=starts.dropna()[0].date(),
            )
        )
    return starts


def _may_be_midnights(times: pd.DatetimeIndex) -> bool:
    """Tell whether all times are those of a midnight in northern Europe, written in UTC."""
    return bool((np.isin(times.hour, (21, 22, 23)) & (times.minute == 0)).all())


def _days_into_the_week(times: pd.DatetimeIndex, edge: str | None) -> int:
    """Return how long after its week's start each row is dated. A Sunday is a week's last day."""
    weekdays = set(times.day_of_week)
    if edge == "end" and weekdays == {MONDAY}:
        return 7
    return 6 if edge == "end" or weekdays == {SUNDAY} else 0


def _month_meant(times: pd.DatetimeIndex, edge: str | None, answers: Answers) -> str:
    """Return one of `stamp_options` for rows that are a month apart, or ask."""
    if answers.get("stamp") in _MONTHS_LATER:
        return answers["stamp"]
    if edge == "start":
        return "after" if times.is_month_end.all() else "own"
    if edge == "end" and (times.day <= _LAST_EARLY_DAY).all():
        return "before"
    if _may_be_another_month(times, edge):
        question = tr("Which month does the row dated {date} stand for?", date=times[0].date())
        raise QuestionError("stamp", question, stamp_options())
    return "own"


def _may_be_another_month(times: pd.DatetimeIndex, edge: str | None) -> bool:
    is_called_a_reading = edge == "reading" and (times.day < _FIRST_LATE_DAY).any()
    looks_like_a_reading = 1 < times.day.max() <= _LAST_EARLY_DAY
    # This is the last hour of a month, or the next one's first in UTC.
    is_last_evening = edge is None and times.is_month_end.all() and _may_be_midnights(times)
    return bool(is_called_a_reading or looks_like_a_reading or is_last_evening)

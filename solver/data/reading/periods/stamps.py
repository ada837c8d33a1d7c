"""Which period a row's date stands for: it may be its start, its end, or the day it was read."""

import re

import numpy as np
import pandas as pd

from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import vocabulary
from solver.data.reading.spelling.cells import folded
from solver.data.reading.spelling.dates import Span
from solver.data.reading.times.timeline import Timeline
from solver.text import tr

_DAY = pd.Timedelta(days=1)
_LAST_READING_DAY = 10
_MONTHS_ON = {"before": -1, "own": 0, "after": 1}
_CLOCK_STEPS = [pd.Timedelta(minutes=each) for each in (1, 5, 10, 15, 30, 60)]


def on_the_clock(times: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """Round the times of a logger that is a little early or late for its even steps."""
    some = times.dropna()[:5000].unique().sort_values()
    if len(some) < 10:
        return times
    usual = pd.Series(some).diff().median()
    step = min(_CLOCK_STEPS, key=lambda each: abs(each - usual))
    off = np.abs(((some - some.round(step)) / step).to_numpy())
    is_jittery = np.quantile(off, 0.99) <= 1 / 8 and len(np.unique(off)) > 2
    return times.round(step) if is_jittery and abs(usual - step) <= step / 8 else times


def when_read(
    times: pd.DatetimeIndex, when: Timeline, answers: Answers, remarks: list[str]
) -> pd.DatetimeIndex:
    """Return when a meter was read. A row that names a week or month has its closing reading."""
    if when.span == "day" or answers.get("stamp") == "before":
        return times + when.moved_back
    remarks.append(tr("Each reading is taken as the one at the end of its week or month."))
    return pd.DatetimeIndex(times + (7 * _DAY if when.span == "week" else pd.DateOffset(months=1)))


def in_local_days(
    times: pd.DatetimeIndex, heading: str, cell: str, remarks: list[str]
) -> pd.DatetimeIndex:
    """Move stamps that are a local midnight written in UTC on to that midnight."""
    known = times.dropna()
    if not _may_be_midnights(known):
        return times
    says_utc = re.search(
        r"utc|gmt|(z|\+00:?00|^\d{9,})$", f"{folded(heading)}\n{folded(cell)}", re.MULTILINE
    )
    if known.normalize().has_duplicates or not (says_utc or known.hour.nunique() == 2):
        return times
    remarks.append(tr("The times are taken as local midnights, written in UTC."))
    return times.ceil("D")


def _may_be_midnights(times: pd.DatetimeIndex) -> bool:
    """Tell whether all times are those of a midnight in northern Europe, written in UTC."""
    return bool((np.isin(times.hour, (21, 22, 23)) & (times.minute == 0)).all())


def at_their_starts(
    times: pd.DatetimeIndex,
    span: Span,
    step: pd.Timedelta,
    heading: str,
    has_clock: bool,
    answers: Answers,
    remarks: list[str],
) -> pd.DatetimeIndex:
    """Return the start of each row's period."""
    is_end = vocabulary.date_edge(heading) == "end"
    known, days = times.dropna(), times.normalize()
    if step < _DAY:
        return (
            times - step
            if is_end and not (times.hour == 23).any() * (known.minute == 59).any()
            else times
        )
    if span == "month":
        starts = days - pd.to_timedelta(days.day - 1, "D")
        months = _MONTHS_ON[_month_meant(known, heading, answers)]
        starts = pd.DatetimeIndex(starts + pd.DateOffset(months=months))
    elif span == "week":
        weekday = known.day_of_week[0] if known.day_of_week.nunique() == 1 else None
        back = 7 if is_end and weekday == 0 else 6 if is_end or weekday == 6 else 0
        starts = days - back * _DAY
    else:
        starts = (
            days - _DAY if is_end and has_clock and (known == known.normalize()).all() else days
        )
    if not starts.equals(days):
        remarks.append(
            tr(
                "A row dated {date} is taken as the period from {start}.",
                date=days.dropna()[0].date(),
                start=starts.dropna()[0].date(),
            )
        )
    return starts


def stamp_options() -> dict[str, str]:
    """Return the answers to which period a row stands for."""
    return {
        "own": tr("Its own period"),
        "before": tr("The one before"),
        "after": tr("The one after"),
    }


def _month_meant(times: pd.DatetimeIndex, heading: str, answers: Answers) -> str:
    if answers.get("stamp") in _MONTHS_ON:
        return answers["stamp"]
    edge, is_early = vocabulary.date_edge(heading), times.day <= _LAST_READING_DAY
    is_last_day = times.is_month_end.all()
    if edge == "start":
        return "after" if is_last_day else "own"
    if edge == "end" and is_early.all():
        return "before"
    # The last hour of a month, or the next one's first in UTC.
    is_late_evening = is_last_day and _may_be_midnights(times)
    is_read_later = edge == "reading" and (times.day < 25).any()
    if (
        is_read_later
        or (is_early.all() and (times.day > 1).any())
        or (is_late_evening and not edge)
    ):
        question = tr("Which month does the row dated {date} stand for?", date=times[0].date())
        raise QuestionError("stamp", question, stamp_options())
    return "own"

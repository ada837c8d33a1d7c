"""Which period a row's date stands for: it may be its start, its end, or the day it was read."""

import re

import numpy as np
import pandas as pd

from solver.measurements.questions import Answers, QuestionError
from solver.measurements.spelling import vocabulary
from solver.measurements.spelling.cells import folded
from solver.measurements.spelling.dates import Span
from solver.text import tr

_DAY = pd.Timedelta(days=1)
_LAST_READING_DAY = 10


def in_local_days(
    times: pd.DatetimeIndex, heading: str, cell: str, remarks: list[str]
) -> pd.DatetimeIndex:
    """Move stamps that are a local midnight written in UTC on to that midnight."""
    known = times.dropna()
    if not (np.isin(known.hour, (21, 22, 23)) & (known.minute == 0)).all():
        return times
    says_utc = re.search(
        r"utc|gmt|(z|\+00:?00|^\d{9,})$", f"{folded(heading)}\n{folded(cell)}", re.MULTILINE
    )
    if known.normalize().has_duplicates or not (says_utc or known.hour.nunique() == 2):
        return times
    remarks.append(tr("The times are taken as local midnights, written in UTC."))
    return times.ceil("D")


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
        if _is_of_the_month_before(known, heading, answers):
            starts = pd.DatetimeIndex(starts - pd.DateOffset(months=1))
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
    """Return the answers to which month a row stands for."""
    return {"own": tr("Its own month"), "before": tr("The month before")}


def _is_of_the_month_before(times: pd.DatetimeIndex, heading: str, answers: Answers) -> bool:
    if answers.get("stamp") in stamp_options():
        return answers["stamp"] == "before"
    edge, is_early = vocabulary.date_edge(heading), times.day <= _LAST_READING_DAY
    if edge == "start" or not is_early.any():
        return False
    if edge == "end" and is_early.all():
        return True
    if edge == "reading" or (is_early.all() and (times.day > 1).any()):
        question = tr("Which month does the row dated {date} stand for?", date=times[0].date())
        raise QuestionError("stamp", question, stamp_options())
    return False

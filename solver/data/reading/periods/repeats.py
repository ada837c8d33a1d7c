"""What becomes of several rows with the same time?"""

import pandas as pd

from solver.data.reading.periods import clock_changes
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.errors import InputError
from solver.text import number, tr

# If this share of the rows are repeats, and they differ by this much, they are not one sensor's.
_MANY_REPEATS_SHARE = 0.3
_ONE_SENSOR_CELSIUS = 1


def one_for_each_time(
    rows: "pd.Series[float]", subject: Subject, answers: Answers, remarks: list[str]
) -> "pd.Series[float]":
    """Return one value for each time, except for an hour that really came twice."""
    times = pd.DatetimeIndex(rows.index)
    if times.is_unique:
        return rows
    is_repeat = times.duplicated() & ~clock_changes.may_come_twice(times)
    if not is_repeat.any():
        return rows.sort_index()

    by_time = rows.groupby(level=0)
    spreads = (by_time.max() - by_time.min())[times[is_repeat]]
    conflicts = spreads.index[spreads > 0]
    if conflicts.empty:
        how = "last"
    elif subject == "temperature":
        how = "mean"
        if is_repeat.mean() > _MANY_REPEATS_SHARE and spreads.mean() > _ONE_SENSOR_CELSIUS:
            raise InputError(
                tr(
                    "The file has several different temperatures for each time, as from several "
                    "stations. Export one station."
                )
            )
    else:
        how = _as_answered(answers, first_conflict=conflicts[0])

    count = number(is_repeat.sum())
    remarks.append(
        {
            "last": tr("Rows left out for repeating a date: {count}.", count=count),
            "mean": tr("Rows averaged with others of the same date: {count}.", count=count),
            "sum": tr("Rows added to others of the same date: {count}.", count=count),
        }[how]
    )
    return by_time.agg(how)


def _as_answered(answers: Answers, first_conflict: pd.Timestamp) -> str:
    if answers.get("repeats") in ("mean", "sum", "last"):
        return answers["repeats"]
    question = tr(
        "The date {date} comes more than once, with different values.",
        date=str(first_conflict).removesuffix(" 00:00:00"),
    )
    options = {"sum": tr("Add them up"), "last": tr("Keep the last")}
    raise QuestionError("repeats", question, options)

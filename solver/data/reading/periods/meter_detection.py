"""Could a column be a meter's readings, which add up, rather than the use in each period?"""

import numpy as np
import pandas as pd

from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import vocabulary
from solver.text import short_number, tr

# So many rises are proof enough if they are most of the changes. Fewer take further signs.
_MANY_RISES = 7
_SEVERAL_RISES = 5
_USUAL_SHARE_OF_RISES = 0.8
# Real use rises all through an autumn, but not for longer than this.
_LONGEST_RISE_DAYS = 150


def meter_options() -> dict[str, str]:
    """Return the answers to whether a column is a meter's."""
    return {"no": tr("Use in each period"), "yes": tr("Meter readings")}


def is_meter(rows: "pd.Series[float]", column: str, dated_rows: int, answers: Answers) -> bool:
    """Tell whether values are a meter's, asking if they may be.

    `dated_rows` counts the file's rows with a date, also those that have no value.
    """
    if answers.get("meter") in meter_options():
        return answers["meter"] == "yes"
    if vocabulary.is_meter(column) or _mostly_rises(rows.sort_index(kind="stable"), dated_rows):
        question = tr(
            "Are the values in {column} meter readings? In MWh they begin {values}.",
            column=column,
            values="; ".join(map(short_number, rows.sort_index().drop_duplicates().iloc[:4])),
        )
        raise QuestionError("meter", question, meter_options())
    return False


def restarts_daily(rows: "pd.Series[float]") -> bool:
    """Tell whether values fall once on each day of use, to near nothing, and otherwise rise."""
    values = rows.to_numpy()
    days = pd.DatetimeIndex(rows.index[values > 0]).normalize().nunique()
    falls = np.flatnonzero(np.diff(values) < 0)
    falls_once_a_day = len(falls) > 0 and 0.8 * (days - 1) <= len(falls) <= 1.05 * days
    has_several_a_day = len(values) >= 3.5 * days
    if not (falls_once_a_day and has_several_a_day):
        return False
    share_left = np.median(values[falls + 1] / values[falls])
    return bool(share_left < 0.35)


def _mostly_rises(rows: "pd.Series[float]", dated_rows: int) -> bool:
    changes = np.diff(rows.to_numpy())
    rises = int((changes > 0).sum())
    falls = int((changes < 0).sum())
    is_rising = rises >= _USUAL_SHARE_OF_RISES * (rises + falls)
    if rises >= _MANY_RISES and (is_rising or restarts_daily(rows)):
        return True
    if rises < 2:
        return False
    # A meter's steps are small beside its level.
    are_small = bool(np.median(changes[changes > 0]) < 0.1 * rows.median())
    if rises >= _SEVERAL_RISES:
        lasts_long = (rows.index[-1] - rows.index[0]).days >= _LONGEST_RISE_DAYS
        return (falls == 0 and lasts_long) or (falls <= 1 and are_small)
    is_seldom_read = dated_rows >= 6 * (rises + 1)
    return falls == 0 and are_small and is_seldom_read

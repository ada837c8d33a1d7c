"""Does the day, the month or the year come first in dates such as 01/02/03?"""

import re

import numpy as np

from solver.data.reading.questions import Answers, QuestionError
from solver.data.reading.spelling import dates
from solver.data.reading.spelling.dates import Date
from solver.text import tr

# A date that opens with two short numbers, or is six digits in a row.
_DEPENDS_ON_ORDER = re.compile(r"(?<![\d-])\d\d?[-./ ]+\d\d?[-./ ]+\d|^\d{6}$")
_LONGEST_MONTH_DAYS = 31

_Parsed = list[Date | None]


def parse_in_one_order(texts: list[str], answers: Answers) -> _Parsed:
    """Read dates in the one order that makes most sense of them all, or ask."""
    if answers.get("dates") in dates.ORDERS:
        return _parsed(texts, answers["dates"])
    if not any(map(_DEPENDS_ON_ORDER.search, texts)):
        return _parsed(texts, "dmy")
    best = _most_plausible({order: _parsed(texts, order) for order in dates.ORDERS})
    disputed = _first_disagreement([*best.values()])
    if disputed is None:
        return next(iter(best.values()))
    # Nobody writes the month first with points.
    if "dmy" in best and "." in texts[disputed]:
        return best["dmy"]
    options = {order: str(date.day) for order, parsed in best.items() if (date := parsed[disputed])}
    question = tr(
        "Which date is {cell}? The day or the month could come first.", cell=texts[disputed]
    )
    raise QuestionError("dates", question, options)


def _parsed(texts: list[str], order: str) -> _Parsed:
    return [dates.parse(text, order) for text in texts]


def _most_plausible(by_order: dict[str, _Parsed]) -> dict[str, _Parsed]:
    """Keep the orders that yield the most dates, and of those the fewest leaps over months."""

    def rank(parsed: _Parsed) -> tuple[int, int]:
        days = [date.day.toordinal() for date in parsed if date]
        leaps = np.abs(np.diff(days)) > _LONGEST_MONTH_DAYS
        return len(days), -int(leaps.sum())

    ranks = {order: rank(parsed) for order, parsed in by_order.items()}
    highest = max(ranks.values())
    return {order: parsed for order, parsed in by_order.items() if ranks[order] == highest}


def _first_disagreement(candidates: list[_Parsed]) -> int | None:
    for index, alternatives in enumerate(zip(*candidates, strict=True)):
        if len(set(alternatives)) > 1:
            return index
    return None

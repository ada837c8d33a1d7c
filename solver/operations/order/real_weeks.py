"""The solution for a week of the calendar, with the dated exceptions that lie ahead of it."""

import threading

from cachetools import LRUCache, cached

from solver.calendar import EXTRA_WEEK, Week
from solver.engine.dated import DatedSolution, WeekTerms, solve_weeks
from solver.engine.solution import Solution
from solver.operations.dated_exceptions import DatedException, terms_of
from solver.operations.plant import Plant

# How many weeks after the advised one can be played through. A week 53 that is further off than
# this has no bearing on an order, and is not worth the backups.
WEEKS_IN_VIEW = 13
# An exception counts from this far ahead, which reaches the next week of any number but 53.
WEEKS_OF_NOTICE = 53


def solution_for(solution: Solution, plant: Plant, week: Week) -> DatedSolution:
    """Return a real week's solution, on the plant's terms for that week.

    The weeks after it have the terms of `solution`. Those differ for a week that was logged
    before the plant was changed.
    """
    ahead = tuple(
        marked for marked in plant.exceptions if week <= marked.week <= week + WEEKS_OF_NOTICE
    )
    dated = _solved(solution, week, ahead)
    return dated.on_terms(terms_of(plant.scenario, plant.exceptions, week))


@cached(LRUCache(8), lambda solution, *more: (solution.scenario, *more), threading.Lock())
def _solved(
    solution: Solution, week: Week, exceptions: tuple[DatedException, ...]
) -> DatedSolution:
    in_view = week.until(week + WEEKS_IN_VIEW + 1)
    unusual = [marked.week for marked in exceptions]
    unusual += [later for later in in_view if later.number == EXTRA_WEEK]
    last = max(unusual, default=week)
    if (last + 1).number == EXTRA_WEEK:
        # The model's year goes from week 52 to week 1, so it cannot take over before a week 53.
        last += 1
    weeks = [
        WeekTerms(later.stage, terms_of(solution.scenario, exceptions, later))
        for later in week.until(last + 1)
    ]
    return solve_weeks(solution, weeks, kept=len(in_view))

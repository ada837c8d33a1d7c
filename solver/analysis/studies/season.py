"""How does the logged stock so far this season compare with what the policy would hold?"""

import threading
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray

from solver.analysis.distributions import Fan
from solver.analysis.outlook import simulate
from solver.analysis.studies.study import Study, StudyContext
from solver.calendar import Week
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.operations.accounts.balances import WeekBalance, balances
from solver.operations.dated_exceptions import DatedException
from solver.operations.log.entries import Log
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS

_RUNS = 400
# A heating season begins in July.
_FIRST_WEEK = 27


class SeasonAnswer(NamedTuple):
    """A season's total stock on Mondays. Arrays are in MWh, with one entry for each of `weeks`."""

    weeks: list[Week]  # real ones, so a week 53 has a place of its own
    planned_low: Floats  # the policy holds between this and `planned_high` in 80 % of years
    planned_high: Floats
    stock: Floats  # NaN in a week that is not logged
    is_counted: NDArray[np.bool_]
    whole_log: list[WeekBalance]
    this_season: list[WeekBalance]

    @property
    def latest(self) -> int:
        """The index of the last logged week."""
        return self.weeks.index(self.this_season[-1].entry.week)

    @property
    def weeks_outside_plan(self) -> int:
        return int(((self.stock < self.planned_low) | (self.stock > self.planned_high)).sum())


class Season(Study[SeasonAnswer]):
    """A log that is not empty. Its season is that of its last week."""

    effort = "none"
    log: Log
    exceptions: tuple[DatedException, ...] = ()

    def answer(self, context: StudyContext) -> SeasonAnswer:
        scenario = context.solution.scenario
        first = self._first_week(scenario)
        weeks = first.until(Week.numbered(first.number, first.year + 1))
        plant = Plant(scenario=scenario, log=self.log, exceptions=self.exceptions)
        whole_log = list(balances(plant))
        this_season = [logged for logged in whole_log if logged.entry.week >= first]

        stock = np.full(len(weeks), np.nan)
        is_counted = np.zeros(len(weeks), bool)
        for logged in this_season:
            index = weeks.index(logged.entry.week)
            openings = [fuel.opening for fuel in logged.fuels.values()]
            stock[index] = sum(opening.mwh for opening in openings)
            is_counted[index] = all(opening.stands for opening in openings)

        plan = _planned_stock(context.solution, first.model_week)
        in_plan = [(week.stage - first.stage) % WEEKS for week in weeks]
        return SeasonAnswer(
            weeks=weeks,
            planned_low=plan.low_80[in_plan],
            planned_high=plan.high_80[in_plan],
            stock=stock,
            is_counted=is_counted,
            whole_log=whole_log,
            this_season=this_season,
        )

    def _first_week(self, scenario: Scenario) -> Week:
        """Return the season's first week. A year that does not repeat is its own season."""
        number = _FIRST_WEEK if scenario.year_end == "repeat" else 1
        last = self.log.entries[-1].week
        return Week.numbered(number, last.year if last.number >= number else last.year - 1)


# Cached apart from the study, since it stays the same through every correction of the log.
@cached(LRUCache(16), lambda solution, week: (solution.scenario, week), threading.Lock())
def _planned_stock(solution: Solution, first_week: int) -> Fan:
    runs = simulate(solution, first_week, runs=_RUNS, known_prices=True).runs
    return Fan.of(runs.stock[:, :-1].sum(axis=2))

"""Backward induction through some real weeks, from the repeating year's values.

A real week may have other limits than its stage, and some years take the last stage twice. After
the last such week the model's year holds again, so its cost-to-go is where the induction starts.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.arrays import Arrays, build_arrays
from solver.engine.solution import Solution, SolvedStage
from solver.model.equations import Floats
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS


class WeekTerms(NamedTuple):
    """A real week: its stage, and a scenario that has the week's own limits in that stage."""

    stage: int
    scenario: Scenario


class DatedSolution(Solution):
    """The solution of one real week. It answers for that week's stage only."""

    def __init__(
        self, terms: WeekTerms, arrays: Arrays, cost_to_go: Floats, following: SolvedStage
    ) -> None:
        """`cost_to_go` is the week's own, by (market, weather state, stock)."""
        in_every_stage = np.broadcast_to(cost_to_go, (WEEKS, *cost_to_go.shape))
        super().__init__(terms.scenario, in_every_stage, arrays)
        self.stage = terms.stage
        self._following = following

    def after(self, stage: int) -> SolvedStage:
        return self._following

    def on_terms(self, scenario: Scenario) -> "DatedSolution":
        """Return the week with other terms of its own, and the same view of what follows it."""
        terms = WeekTerms(self.stage, scenario.but(grid_step_mwh=self.scenario.grid_step_mwh))
        return DatedSolution(terms, self.arrays, self.cost_to_go[self.stage], self._following)


def solve_weeks(solution: Solution, weeks: Sequence[WeekTerms], kept: int) -> DatedSolution:
    """Solve consecutive weeks, which the model's year follows, and return the first.

    `after` leads from each to the next. Only the first `kept` are held in memory for that.
    """
    following = solution.after(weeks[-1].stage)
    cost_to_go = solution.cost_to_go[weeks[-1].stage]
    for place in reversed(range(len(weeks))):
        terms = weeks[place]
        if place < len(weeks) - 1:
            nodes = solution.arrays.nodes.of_stages(slice(following.stage, following.stage + 1))
            cost_to_go = following.cost_to_go_before(terms.stage, nodes)
        if place >= kept - 1:
            following = solution.after(terms.stage)
        arrays = solution.arrays
        if terms.scenario != solution.scenario:
            arrays = build_arrays(terms.scenario, arrays.nodes)
        dated = DatedSolution(terms, arrays, cost_to_go, following)
        following = SolvedStage(dated, terms.stage)
    return dated

"""What will the coming year cost under the policy, and how widely can it vary?"""

from typing import Self

import numpy as np

from solver.analysis.answers import Answer
from solver.analysis.budget import Budget, HardYears, Reconciliation, Spread, reconcile
from solver.analysis.distributions import Fan, Histogram, one_in_a_hundred
from solver.analysis.outlook import opening_stock
from solver.analysis.studies.start import Sample, Start
from solver.analysis.studies.study import Study, StudyContext
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.model.step import sum_of_fuels
from solver.policies.optimal import policy_by_class
from solver.simulation import sample_paths
from solver.simulation.price_risk import with_price_levels
from solver.simulation.runs import Runs, simulate_strategy
from solver.simulation.statistics import cvar, value_at_risk

_ROUGH_RUNS = 600
_BINS = 40
# The bins reach this much money beyond the payments, so they have a width even if all are equal.
_BIN_MARGIN = 1


class Payments(Answer):
    """The distribution of a year's payments."""

    mean: float
    low_90: float  # nine years in ten lie between this and `high_90`
    high_90: float
    value_at_risk: float  # where the dearest 5 % of years begin
    cvar: float  # their mean
    histogram: Histogram

    @classmethod
    def of(cls, paid: Floats) -> Self:
        """Summarise each run's payments."""
        low_90, high_90 = np.quantile(paid, [0.05, 0.95])
        return cls(
            mean=paid.mean(),
            low_90=low_90,
            high_90=high_90,
            value_at_risk=value_at_risk(paid),
            cvar=cvar(paid),
            histogram=Histogram.of(paid, _BINS, paid.min() - _BIN_MARGIN, paid.max() + _BIN_MARGIN),
        )


class YearAnswer(Answer):
    """The simulated years. Energy is in MWh, and the fans are for all fuels together."""

    sample: Sample
    payments: Payments
    spread: Spread
    stock: Fan
    orders: Fan
    reserve: Fan
    chance_of_reserve: float  # in any week of a year
    mean_reserve: float
    rare_reserve: float  # reached by one year in a hundred
    budget: Budget
    hard_years: HardYears
    is_rough: bool = False
    reconciliation: Reconciliation | None = None  # a rough answer has none

    @classmethod
    def of(cls, solution: Solution, start: Start, runs: Runs) -> Self:
        """Summarise some runs."""
        yearly_reserve = runs.reserve.sum(axis=1)
        return cls(
            sample=start.sample(solution, runs),
            payments=Payments.of(runs.payments.sum(axis=1)),
            spread=Spread.of(runs),
            stock=Fan.of(sum_of_fuels(runs.stock[:, :-1])),
            orders=Fan.of(sum_of_fuels(runs.order)),
            reserve=Fan.of(runs.reserve),
            chance_of_reserve=runs.reserve.any(axis=1).mean(),
            mean_reserve=yearly_reserve.mean(),
            rare_reserve=one_in_a_hundred(yearly_reserve),
            budget=Budget.of(solution.scenario, runs),
            hard_years=HardYears.of(runs),
        )


class RoughYear(Study[YearAnswer]):
    """A first answer to `Year`, which takes about as long as a solve.

    It has few runs. It also decides by each week's temperature class, which takes far fewer stage
    problems, and keeps one policy at every price level, which saves two solves.
    """

    effort = "none"

    start: Start

    def answer(self, context: StudyContext) -> YearAnswer:
        solution = context.solution
        scenario = solution.scenario
        stage = self.start.week.stage
        stages = sample_paths.horizon(scenario, stage)
        paths = sample_paths.sample(scenario, stages, _ROUGH_RUNS, seed=0)
        paths = with_price_levels(scenario, paths)
        opening = opening_stock(solution, stage, [held.mwh for held in self.start.stock(solution)])
        runs = simulate_strategy(scenario, policy_by_class(solution, paths), paths, opening)
        return YearAnswer.of(solution, self.start, runs).but(is_rough=True)


class Year(Study[YearAnswer]):
    """The policy's year, from a week and a stock."""

    effort = "many"
    solves = 20

    start: Start

    def preview(self) -> RoughYear:
        return RoughYear(start=self.start)

    def answer(self, context: StudyContext) -> YearAnswer:
        solution = context.solution
        outlook = self.start.simulate(solution, context.progress)
        answer = YearAnswer.of(solution, self.start, outlook.runs)
        return answer.but(reconciliation=reconcile(solution, outlook))

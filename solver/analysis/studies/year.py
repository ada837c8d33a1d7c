"""What will the coming year cost under the policy, and how widely can it vary?"""

from typing import Literal, Self

import numpy as np

from solver.analysis.answers import Answer
from solver.analysis.budget import Budget, Reconciliation, Spread, reconcile
from solver.analysis.distributions import Fan, Histogram, one_in_a_hundred
from solver.analysis.outlook import Outlook, simulate
from solver.analysis.progress import Progress, unwatched
from solver.analysis.studies.study import Study, StudyContext
from solver.base_models import FrozenModel
from solver.calendar import Week
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.model.step import sum_of_fuels
from solver.operations.given import whole_stock
from solver.operations.inputs import Stock
from solver.scenario.fields import Scenario
from solver.simulation.statistics import cvar, value_at_risk

_BINS = 40
# The bins reach this much money beyond the payments, so they have a width even if all are equal.
_BIN_MARGIN = 1


class Sample(Answer):
    """How many years were simulated, and from where."""

    runs: int
    weeks: int
    first_week: int
    opening: tuple[Stock, ...]


class Start(FrozenModel):
    """The first week, and each fuel's stock; None where nothing is known of it."""

    week: Week
    known: tuple[Stock | None, ...]

    def stock(self, solution: Solution) -> tuple[Stock, ...]:
        """Return the opening stock, with the usual one wherever nothing is known."""
        return whole_stock(solution, self.week.stage, list(self.known))

    def simulate(
        self, solution: Solution, progress: Progress = unwatched, known_prices: bool = False
    ) -> tuple[Outlook, Sample]:
        """Follow the policy from here through sampled years."""
        opening = self.stock(solution)
        mwh = [stock.mwh for stock in opening]
        outlook = simulate(
            solution, self.week.model_week, mwh, known_prices=known_prices, progress=progress
        )
        runs, weeks = outlook.runs.reserve.shape
        sample = Sample(runs=runs, weeks=weeks, first_week=self.week.model_week, opening=opening)
        return outlook, sample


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
    reconciliation: Reconciliation


class Year(Study[YearAnswer]):
    """The policy's coming year, from a week and a stock. `known_prices` leaves out any spread."""

    start: Start
    known_prices: bool = False

    @classmethod
    def of(cls, scenario: Scenario, start: Start) -> Self:
        """Return the study of a scenario's year, with any spread of prices that it has."""
        return cls(start=start, known_prices=not scenario.spot_price_spread)

    @property
    def effort(self) -> Literal["solve", "many"]:  # type: ignore[override]
        """Each price level takes a solve and a simulation, which is too long for a request."""
        return "solve" if self.known_prices else "many"

    def answer(self, context: StudyContext) -> YearAnswer:
        solution = context.solution
        outlook, sample = self.start.simulate(solution, context.progress, self.known_prices)
        runs = outlook.runs
        yearly_reserve = runs.reserve.sum(axis=1)
        return YearAnswer(
            sample=sample,
            payments=Payments.of(runs.payments.sum(axis=1)),
            spread=Spread.of(runs),
            stock=Fan.of(sum_of_fuels(runs.stock[:, :-1])),
            orders=Fan.of(sum_of_fuels(runs.order)),
            reserve=Fan.of(runs.reserve),
            chance_of_reserve=runs.reserve.any(axis=1).mean(),
            mean_reserve=yearly_reserve.mean(),
            rare_reserve=one_in_a_hundred(yearly_reserve),
            budget=Budget.of(solution.scenario, runs),
            reconciliation=reconcile(solution, outlook),
        )

"""What do simulated runs buy and pay on average, and how does that lead to a present value?"""

from typing import Self

import numpy as np

from solver.analysis.answers import Answer, Numbers
from solver.analysis.outlook import Outlook
from solver.engine.compiled.interpolation import interpolate
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.simulation.price_risk import share_from_prices
from solver.simulation.runs import Runs
from solver.simulation.statistics import cvar, dearest

_YEARS_FOR_EACH_COLD_ONE = 10


class FuelBudget(Answer):
    """One fuel's mean MWh and money, by week."""

    order: Numbers
    cost: Numbers  # of orders, handling and storage
    call_off: Numbers
    call_off_cost: Numbers
    spot: Numbers
    spot_cost: Numbers
    contract_penalty: Numbers

    @classmethod
    def of(cls, scenario: Scenario, runs: Runs, index: int) -> Self:
        """Average a fuel's orders over the runs."""
        bought = runs.mean_purchase(scenario, index)
        return cls(
            order=runs.order[..., index].mean(axis=0),
            cost=runs.fuel_cost[..., index].mean(axis=0),
            call_off=bought.call_off,
            call_off_cost=bought.call_off_cost,
            spot=bought.spot,
            spot_cost=bought.spot_cost,
            contract_penalty=bought.penalty,
        )


class Budget(Answer):
    """The mean MWh and payments by week, each in its own week's money."""

    fuels: list[FuelBudget]
    reserve: Numbers
    reserve_cost: Numbers
    payments: Numbers

    @classmethod
    def of(cls, scenario: Scenario, runs: Runs) -> Self:
        """Average over the runs."""
        return cls(
            fuels=[FuelBudget.of(scenario, runs, index) for index in range(len(scenario.fuels))],
            reserve=runs.reserve.mean(axis=0),
            reserve_cost=runs.reserve_cost.mean(axis=0),
            payments=runs.payments.mean(axis=0),
        )


class HardYears(Answer):
    """The mean payments by week of cold years, and of dear ones."""

    cold: Numbers  # the tenth of the runs at the entered prices that have the most demand
    dear: Numbers  # the runs with the highest spot prices; if those are known, the dearest 5 %

    @classmethod
    def of(cls, runs: Runs) -> Self:
        """Pick the runs, and average over them."""
        payments = runs.payments
        by_level = runs.weather.runs_by_level()
        as_entered = by_level[1]
        demand = runs.weather.demand[as_entered].sum(axis=1)
        cold_count = max(1, len(as_entered) // _YEARS_FOR_EACH_COLD_ONE)
        cold = as_entered[demand.argsort()[-cold_count:]]
        dear = by_level[max(by_level)] if len(by_level) > 1 else dearest(payments.sum(axis=1))
        return cls(cold=payments[cold].mean(axis=0), dear=payments[dear].mean(axis=0))


class LevelPayments(Answer):
    """A year's payments in the runs that have one level of spot prices."""

    factor: float
    share: float  # of all runs
    mean: float
    cvar: float  # the mean of the dearest 5 % of them


class Spread(Answer):
    """Where the differences between the runs' payments come from."""

    by_level: list[LevelPayments]  # from the lowest
    share_from_prices: float  # of the variance; the rest is the weather's and the market's

    @classmethod
    def of(cls, runs: Runs) -> Self:
        """Group the runs' payments by price level."""
        paid = runs.payments.sum(axis=1)
        by_level = [
            LevelPayments(
                factor=level,
                share=len(own) / len(paid),
                mean=paid[own].mean(),
                cvar=cvar(paid[own]),
            )
            for level, own in runs.weather.runs_by_level().items()
        ]
        return cls(by_level=by_level, share_from_prices=share_from_prices(runs.weather, paid))


class Reconciliation(Answer):
    """Three measures of a year's cost. Each is the one before it plus the changes in between."""

    first_week: int

    payments: float
    safety_penalty: float
    interest: float
    closing_stock: float

    present_value: float
    known_prices: float  # keeps only the runs that have the spot prices as entered
    after_new_year: float  # takes out the weeks after New Year, and the closing stock
    stock_at_new_year: float
    unexplained: float  # the first week's weather, the grid, and sampling error

    engine_cost: float  # the solution's own, for the opening stock in a normal week


def reconcile(solution: Solution, outlook: Outlook) -> Reconciliation:
    """Go from the payments of sampled runs to their present value, and on to the engine's."""
    runs = outlook.runs
    first_stage = int(runs.weather.stage[0])
    weeks_left = WEEKS - first_stage
    cost = runs.cost.mean(axis=0)
    discounted = outlook.accounting.discount * cost
    present_value = outlook.accounting.present_values(runs).mean()

    # The solution is that of the prices as entered, so only their runs can be set against it.
    by_level = runs.weather.runs_by_level()
    as_entered = runs.some(by_level[1]) if len(by_level) > 1 else runs
    value_as_entered = outlook.accounting.present_values(as_entered).mean()
    discounted_as_entered = outlook.accounting.discount * as_entered.cost.mean(axis=0)
    to_new_year = discounted_as_entered[:weeks_left].sum()
    levels_at_new_year = as_entered.stock[:, weeks_left] / solution.scenario.grid_step_mwh
    cost_to_go = solution.mean_cost_to_go(WEEKS - 1)
    stock_at_new_year = interpolate(solution.triangulation, cost_to_go, levels_at_new_year).mean()
    engine_cost = _cost_in_normal_week(solution, first_stage, runs.stock[0, 0])
    return Reconciliation(
        first_week=int(runs.weather.week_numbers[0]),
        payments=runs.payments.sum(axis=1).mean(),
        safety_penalty=runs.penalty.sum(axis=1).mean(),
        interest=discounted.sum() - cost.sum(),
        closing_stock=present_value - discounted.sum(),
        present_value=present_value,
        known_prices=value_as_entered - present_value,
        after_new_year=to_new_year - value_as_entered,
        stock_at_new_year=stock_at_new_year,
        unexplained=engine_cost - to_new_year - stock_at_new_year,
        engine_cost=engine_cost,
    )


def _cost_in_normal_week(solution: Solution, stage: int, stock: Floats) -> float:
    """Return the expected cost from a stock, in the middle class and a normal market."""
    scenario = solution.scenario
    middle_class = len(scenario.temperature.probabilities) // 2
    problem = solution.stage_problem(stage, 0, middle_class)
    costs = problem.costs(np.arange(len(solution.grid.levels)))
    return float(
        interpolate(solution.triangulation, costs, stock[None] / scenario.grid_step_mwh)[0]
    )

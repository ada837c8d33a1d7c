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
from solver.simulation.runs import Runs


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


class Reconciliation(Answer):
    """Three measures of a year's cost. Each is the one before it plus the changes in between."""

    first_week: int

    payments: float
    safety_penalty: float
    interest: float
    closing_stock: float

    present_value: float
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

    to_new_year = discounted[:weeks_left].sum()
    levels_at_new_year = runs.stock[:, weeks_left] / solution.scenario.grid_step_mwh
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
        after_new_year=to_new_year - present_value,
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

"""The two measures of cost, and the steps between them.

*Payments* are what leaves the bank account, each in its own week's money. *Present value* also
counts the safety stock's penalty, is discounted to 1 January, and is net of the closing stock.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.compiled.interpolation import interpolate
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.scenario.specs import WEEKS
from solver.simulation.runs import Runs
from solver.text import tr


class Accounting(NamedTuple):
    """How runs are turned into present values, the same way for every strategy.

    A week's cost counts `weight` times. At the end of each period, a year or all the weeks, the
    stock is credited at `worth`; a replay also charges each year for its opening stock.
    """

    weight: Floats  # (week,)
    worth: Floats  # (fuel,) per MWh, in the money of the period's last week
    periods: int
    charges_opening: bool

    def present_values(self, runs: Runs) -> Floats:
        """Return the present value of every run's every period."""
        length = len(self.weight) // self.periods
        spent = (runs.cost * self.weight).reshape(-1, self.periods, length).sum(axis=2)
        held = runs.stock[:, ::length] @ self.worth
        opening = held[:, :-1] if self.charges_opening else 0
        return (spent - self.weight[-1] * held[:, 1:] + opening).ravel()

    def stock_charge(self) -> Floats:
        """Return what `present_values` charges for each MWh that leaves a week, by (week, fuel)."""
        charge, length = np.zeros(len(self.weight)), len(self.weight) // self.periods
        charge[length - 1 :: length] = 1 - self.weight[-1]
        charge[-1] = -self.weight[-1]
        return np.outer(charge, self.worth)


class Step(NamedTuple):
    """A change to the cost, or a total that some page shows."""

    label: str
    amount: float
    is_total: bool = False


def reconciliation(solution: Solution, runs: Runs, accounting: Accounting) -> list[Step]:
    """Go from the payments of drawn runs to their present value, and on to the solver's own."""
    scenario, week = solution.scenario, int(runs.weather.week[0]) + 1
    cost, this_year = runs.cost.mean(axis=0), WEEKS + 1 - week
    discounted = accounting.weight * cost
    present_value = accounting.present_values(runs).mean()

    chances = np.bincount(
        solution.arrays.class_weather_state, equations.class_probabilities(scenario)
    )
    levels = runs.stock[:, [0, this_year]] / scenario.grid_step_mwh
    at_new_year = interpolate(
        solution.space, chances @ solution.cost_to_go[-1, 0], levels[:, 1]
    ).mean()
    normal = solution.stage_problem(
        week, "normal", len(scenario.temperature.probabilities) // 2 + 1
    )
    surface = normal.costs(np.arange(len(solution.grid.levels)))
    explored = interpolate(solution.space, surface, levels[0, :1])[0]

    to_new_year = discounted[:this_year].sum()
    steps = [
        (tr("Payments, as on The year"), runs.payments.sum(axis=1).mean(), True),
        (
            tr("The safety stock's penalty, which nobody pays"),
            runs.penalty.sum(axis=1).mean(),
            False,
        ),
        (
            tr("Interest, back to the 1 January before week {week}", week=week),
            discounted.sum() - cost.sum(),
            False,
        ),
        (tr("The closing stock's worth"), present_value - discounted.sum(), False),
        (tr("Present value, as on Rivals"), present_value, True),
        (
            tr("Leaving out the weeks after New Year, and that stock"),
            to_new_year - present_value,
            False,
        ),
        (tr("What the stock at New Year saves on an empty yard"), at_new_year, False),
        (
            tr("Normal weather in week {week}, rounding, and chance in the draws", week=week),
            explored - to_new_year - at_new_year,
            False,
        ),
        (
            tr("Present value to the year's end, as on Explore; below 0 if that stock saves more"),
            explored,
            True,
        ),
    ]
    return [
        Step(label, float(amount), is_total)
        for label, amount, is_total in steps
        if is_total or abs(amount) > 1e-9 * cost.sum()
    ]

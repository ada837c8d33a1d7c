"""The steps from the payments of simulated runs to their present value, and to the engine's."""

from typing import NamedTuple

import numpy as np

from solver.engine.compiled.interpolation import interpolate
from solver.engine.solution import Solution
from solver.scenario.specs import WEEKS
from solver.simulation.accounting import Accounting
from solver.simulation.runs import Runs
from solver.text import tr


class CostStep(NamedTuple):
    """A change to the cost, or a total that some page shows."""

    label: str
    amount: float
    is_total: bool = False


def reconciliation(solution: Solution, runs: Runs, accounting: Accounting) -> list[CostStep]:
    """Go from the payments of drawn runs to their present value, and on to the solver's own."""
    scenario, week = solution.scenario, int(runs.weather.week_numbers[0])
    cost, this_year = runs.cost.mean(axis=0), WEEKS + 1 - week
    discounted = accounting.discount * cost
    present_value = accounting.present_values(runs).mean()

    levels = runs.stock[:, [0, this_year]] / scenario.grid_step_mwh
    at_new_year = interpolate(
        solution.space, solution.mean_cost_to_go(WEEKS - 1), levels[:, 1]
    ).mean()
    normal = solution.stage_problem(
        int(runs.weather.stage[0]), 0, len(scenario.temperature.probabilities) // 2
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
        CostStep(label, float(amount), is_total)
        for label, amount, is_total in steps
        if is_total or abs(amount) > 1e-9 * cost.sum()
    ]

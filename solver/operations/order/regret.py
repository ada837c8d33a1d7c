"""How much the advice matters: the extra cost of ordering more or less."""

from typing import NamedTuple

import numpy as np

from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.operations.order.advice import Advice, lookahead

# An order is "nearly as good" if it costs less than this share of a week's wood more.
_NEARLY_AS_GOOD = 0.005
# The curve reaches this share of a usual week's demand to either side of the advice.
_REACH = 0.6
_POINTS_EACH_SIDE = 16
_INTERPOLATED_POINTS = 1000


class RegretCurve(NamedTuple):
    """The extra cost of other total orders, and the range of totals within `slack` of the best."""

    totals: Floats
    extra_cost: Floats
    slack: float
    low: float
    high: float


def regret_curve(solution: Solution, advice: Advice) -> RegretCurve:
    """Find what ordering more or less in all would cost, in the best mix."""
    scenario = solution.scenario
    usual_week = max(equations.expected_demand(scenario)[advice.stage], scenario.grid_step_mwh)
    offsets = _REACH * usual_week * np.linspace(-1, 1, 2 * _POINTS_EACH_SIDE + 1)
    totals = np.unique(np.maximum(0, sum(advice.order) + offsets))
    decision = np.concatenate([advice.burn, advice.order])
    costs = lookahead(solution, advice).costs_of_ordering(decision, totals)
    fits = np.isfinite(costs)
    totals = totals[fits]
    extra_cost = costs[fits] - costs.min()

    lowest_price = min(weekly(fuel.price)[advice.stage] for fuel in scenario.fuels)
    slack = _NEARLY_AS_GOOD * usual_week * lowest_price
    fine = np.union1d(np.linspace(totals[0], totals[-1], _INTERPOLATED_POINTS), totals)
    good = fine[np.interp(fine, totals, extra_cost) <= slack]
    return RegretCurve(totals, extra_cost, float(slack), float(good.min()), float(good.max()))

"""What stock will a later week begin with, if the advice is followed in normal weather?"""

import numpy as np

from solver.calendar import Week
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.model.limits import order_caps
from solver.model.step import shares_kept, step
from solver.operations.dated_exceptions import DatedException
from solver.operations.order.real_weeks import WEEKS_IN_VIEW, solution_for
from solver.operations.plant import Plant
from solver.policies.optimal import policy_by_class
from solver.simulation.sample_paths import at_temperatures


def expected_stock(
    solution: Solution, exceptions: tuple[DatedException, ...], weeks: list[Week], stock: Floats
) -> Floats:
    """Return the stock after some consecutive weeks, given that before them, in whole MWh.

    Only the last weeks are solved with their marks, since a yard soon forgets an earlier break.
    """
    earlier, last = weeks[:-WEEKS_IN_VIEW], weeks[-WEEKS_IN_VIEW:]
    for week in earlier:
        stock = _after_a_week(solution, week.stage, stock)
    plant = Plant(scenario=solution.scenario, exceptions=exceptions)
    dated: Solution = solution_for(solution, plant, last[0])
    for week in last:
        stock = _after_a_week(dated, week.stage, stock)
        dated = dated.after(week.stage).solution
    return np.floor(stock)


def _after_a_week(solution: Solution, stage: int, stock: Floats) -> Floats:
    """Follow a solution through one normal week, on its own scenario's terms."""
    scenario = solution.scenario
    stages = np.array([stage])
    paths = at_temperatures(scenario, stages, equations.normal_temperature(scenario)[None, stages])
    (burn,), (order,) = policy_by_class(solution, paths)(0, stock[None])
    delivered = np.minimum(order, order_caps(scenario)[stage, 0])
    return np.maximum(0, step(stock, burn, delivered, shares_kept(scenario)).next_stock)

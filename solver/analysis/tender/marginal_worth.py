"""What is one more MWh a week of a contract worth? One solve and one simulation tell, for all.

Let λ be the *marginal value* of a fuel: what one more MWh of it is worth after a week's ordering.
One more MWh of contract is then called off at whichever a costs least, and changes that week's
cost by

    min over a ∈ {0, 1 − band, 1 + band} of   price · (a + penalty · max(0, 1 − band − a)) − λ · a

The policy need not be found again, since a small change in an optimal decision costs nothing
(the envelope theorem).
"""

from typing import NamedTuple

import numpy as np

from solver.analysis.tender.offers import by_quarter
from solver.engine.compiled.interpolation import corners
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import StockLimits, order_cap
from solver.model.purchases import SupplyCurve, bands
from solver.model.step import safety_penalty, shares_kept, sum_of_fuels
from solver.scenario.contract import Contract
from solver.simulation.runs import Runs
from solver.tolerances import NEGLIGIBLE_MWH


class MarginalValue(NamedTuple):
    """One fuel's λ along runs through the year. Both arrays are by (run, week)."""

    per_mwh: Floats  # in the week's own money
    weight: Floats  # the week's discount, or 0 if no more of a contract would be delivered

    def cost_of_more(self, terms: Contract) -> Floats:
        """Return what one more MWh a week adds to the year's cost, by (run, quarter)."""
        price = weekly(terms.price)
        low, high = 1 - terms.flex, 1 + terms.flex
        margin = price - self.per_mwh
        refusing = price * terms.penalty * low
        change = np.minimum(refusing, np.minimum(low * margin, high * margin))
        return by_quarter(change * self.weight * (price > 0)).sum(axis=-1)


def marginal_values(solution: Solution, runs: Runs) -> list[MarginalValue]:
    """Return each fuel's marginal value along runs that go from week 1 to week 52."""
    supply = runs.weather.supply(solution.scenario)
    return [_of_fuel(solution, runs, fuel, curve) for fuel, curve in enumerate(supply)]


def _of_fuel(solution: Solution, runs: Runs, fuel: int, curve: SupplyCurve) -> MarginalValue:
    scenario, paths = solution.scenario, runs.weather
    step = scenario.grid_step_mwh
    discount = equations.discount(scenario)
    order = runs.order[..., fuel]
    leaving = np.maximum(0, runs.stock[:, :-1] - runs.burn + runs.order)
    room = StockLimits.of(scenario).room(leaving, fuel)
    cap = order_cap(scenario, curve.fuel)[paths.stage, paths.market]

    # The slope of the cost-to-go, over a step either side.
    down = np.minimum(step, leaving[..., fuel])
    up = np.clip(room, 0, step)
    direction = np.eye(len(scenario.fuels))[fuel]
    with_less = _cost_of_holding(solution, runs, leaving - down[..., None] * direction)
    with_more = _cost_of_holding(solution, runs, leaving + up[..., None] * direction)
    in_stock = (with_less - with_more) / np.maximum(down + up, NEGLIGIBLE_MWH) / discount

    # More of a contract can also replace the dearest of what was bought. Where the order has met a
    # limit, that is all that it can do.
    paid = curve.purchase(order).cost
    last_step = np.clip(order, NEGLIGIBLE_MWH, step)
    last_price = (paid - curve.purchase(np.maximum(0, order - step)).cost) / last_step
    next_price = (curve.purchase(order + step).cost - paid) / step
    is_at_limit = np.minimum(room, cap - order) < step / 2
    value = np.where(is_at_limit, last_price, np.clip(in_stock, last_price, next_price))

    # A tight market's limit cuts the contracts, and so does a week with no deliveries.
    agreed = bands(scenario, curve.fuel).least.sum(axis=-1)[paths.stage, paths.market]
    is_cut = (cap == 0) | ((paths.market > 0) & (agreed > cap - NEGLIGIBLE_MWH))
    return MarginalValue(value, np.where(is_cut, 0, discount))


def _cost_of_holding(solution: Solution, runs: Runs, leaving: Floats) -> Floats:
    """Return the cost of holding a leaving stock, and of all that follows, by (run, week)."""
    scenario, paths = solution.scenario, runs.weather
    storage = leaving @ np.array([fuel.storage_cost for fuel in scenario.fuels])
    this_week = storage + safety_penalty(scenario, paths.stage, sum_of_fuels(leaving))

    levels = leaving * shares_kept(scenario) / scenario.grid_step_mwh
    stocks, weights = corners(solution.triangulation, levels.reshape(-1, len(scenario.fuels)))
    weather_state = solution.arrays.class_weather_state[paths.class_index]
    stage = np.broadcast_to(paths.stage, paths.market.shape)
    exogenous = (index.reshape(-1, 1) for index in (stage, paths.market, weather_state))
    later = np.einsum("pc,pc->p", solution.cost_to_go[(*exogenous, stocks)], weights)
    return equations.discount(scenario) * this_week + later.reshape(this_week.shape)

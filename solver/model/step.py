"""One week of the model: what a decision does to the stock, and what the week costs.

    leaving stock   y  = s − b + q
    next stock      s′ = y · share kept
    cost               = orders + handling · b + storage · y
                         + reserve price · (d − Σb) + penalty · max(0, safety level − Σy)

All that plays a week with real numbers calls these. The kernels and the linear program of perfect
foresight state the same week in their own terms, and the tests hold them to it.
"""

from typing import NamedTuple

import numpy as np

from solver.model.equations import Floats, Ints, weekly
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.tolerances import NEGLIGIBLE_SHARE


class Step(NamedTuple):
    """The stock at the end of a week, in MWh by (…, fuel)."""

    leaving: Floats  # negative if more was burned than there was
    next_stock: Floats

    @property
    def loss(self) -> Floats:
        return np.maximum(0, self.leaving) - self.next_stock


class WeekCosts(NamedTuple):
    """A week's costs, in its own money."""

    fuel: Floats  # (…, fuel) orders, handling and storage
    reserve: Floats
    safety_penalty: Floats

    @property
    def total(self) -> Floats:
        return sum_of_fuels(self.fuel) + self.reserve + self.safety_penalty


def step(stock: Floats, burn: Floats, delivered: Floats, share_kept: Floats) -> Step:
    """Play a week: burn, take the deliveries, and lose a share in storage."""
    leaving = stock - burn + delivered
    return Step(leaving, next_stock=np.maximum(0, leaving) * share_kept)


def shares_kept(scenario: Scenario) -> Floats:
    """Return the share of each fuel's stock that is left a week later."""
    kept_a_month = 1 - np.array([fuel.loss_per_month for fuel in scenario.fuels])
    return kept_a_month ** (12 / WEEKS)


def reserve_needed(demand: Floats | float, burn: Floats) -> Floats:
    """Return the MWh of demand that burns, by (…, fuel), leave to the reserve fuel."""
    uncovered = demand - sum_of_fuels(burn)
    # The rounding of floats must not count as a week of oil.
    return np.where(uncovered > NEGLIGIBLE_SHARE * demand, uncovered, 0.0)


def week_costs(
    scenario: Scenario,
    stage: Ints | int,
    order_cost: Floats,
    burn: Floats,
    reserve: Floats,
    leaving: Floats,
) -> WeekCosts:
    """Price a week. `order_cost`, `burn` and `leaving` are by (…, fuel); the arrays broadcast."""
    handling = burn * np.array([fuel.handling_cost for fuel in scenario.fuels])
    storage = leaving * np.array([fuel.storage_cost for fuel in scenario.fuels])
    return WeekCosts(
        fuel=order_cost + handling + storage,
        reserve=reserve * weekly(scenario.reserve.price)[stage],
        safety_penalty=safety_penalty(scenario, stage, sum_of_fuels(leaving)),
    )


def safety_stock(scenario: Scenario) -> tuple[Floats, float]:
    """Return each stage's safety level, and the penalty for each MWh below it."""
    safety = scenario.safety_stock
    return (weekly(safety.level_mwh), safety.penalty) if safety else (weekly(0.0), 0.0)


def safety_penalty(scenario: Scenario, stage: Ints | int, total_stock: Floats) -> Floats:
    """Return the penalty for leaving a week below the safety level. The arrays broadcast."""
    level, penalty_per_mwh = safety_stock(scenario)
    return penalty_per_mwh * np.maximum(0, level[stage] - total_stock)


def sum_of_fuels(by_fuel: Floats) -> Floats:
    """Sum over the last axis. For so short an axis, this is several times faster than `sum`."""
    return np.einsum("...f->...", by_fuel)

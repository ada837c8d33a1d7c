"""Reduce a scenario to arrays, so that the kernels need know nothing of its features."""

from typing import NamedTuple

import numpy as np

from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import Nodes, demand_steps, weather_states, year_nodes
from solver.model import equations
from solver.model.equations import STAGES, Floats, Ints, weekly
from solver.model.limits import burn_capacity, order_caps
from solver.model.purchases import supply_curves
from solver.model.step import safety_penalty, shares_kept
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario


class Arrays(NamedTuple):
    """A scenario in grid steps and start-of-year money.

    A *curve* is a set of order costs; classes share one unless the cold raises prices.
    """

    nodes: Nodes
    demand: Ints  # (week, class), each class's own
    most_burn: Ints  # (week,)
    reserve_cost: Floats  # (week,) per step
    burn_cost: Floats  # (week, fuel) per step
    burn_saving: Floats  # (week, fuel) per step, against the reserve
    order_cost: Floats  # (week, market, curve, fuel, order), convex in the order
    most_order: Ints  # (week, market, fuel)
    storage_cost: Floats  # (week, fuel) per step
    total_stock_cost: Floats  # (week, total stock)
    share_kept: Floats  # (fuel,)
    class_curve: Ints  # (class,)
    class_weather_state: Ints  # (class,)
    market_moves: Floats  # (this week's market, next week's)


def class_curves(scenario: Scenario) -> Ints:
    """Return each class's curve."""
    classes = np.arange(len(scenario.temperature.probabilities))
    cold_raises_prices = any(fuel.cold_premium for fuel in scenario.fuels)
    return np.minimum(classes, len(classes) // 2 if cold_raises_prices else 0)


def build_arrays(scenario: Scenario) -> Arrays:
    """Evaluate the model on the grid. This is the engine's only view of a scenario."""
    step, fuels = scenario.grid_step_mwh, scenario.fuels
    limits = GridLimits.of(scenario)
    discount = equations.discount(scenario)
    per_step = discount * step
    reserve_cost = per_step * weekly(scenario.reserve.price)
    burn_cost = np.outer(per_step, [fuel.handling_cost for fuel in fuels])
    total_stocks = np.arange(limits.most_in_all + 1) * step

    # The limits are also cut to the largest stock, which makes them finite.
    most_burn = np.minimum(nearest_steps(burn_capacity(scenario), step), limits.most_in_all)
    most_order = np.minimum(steps_within(order_caps(scenario), step), limits.most)

    curves = class_curves(scenario)
    nodes = year_nodes(scenario)
    if scenario.temperature.is_smooth and not scenario.temperature.persistence:
        # Neighbouring classes' demands overlap. In one order, they share one growing burn window.
        nodes = nodes.pooled(curves)

    return Arrays(
        nodes=nodes,
        demand=demand_steps(scenario),
        most_burn=most_burn.astype(np.int64),
        reserve_cost=reserve_cost,
        burn_cost=burn_cost,
        burn_saving=reserve_cost[:, None] - burn_cost,
        order_cost=_order_costs(scenario, limits),
        most_order=most_order.astype(np.int64),
        storage_cost=np.outer(per_step, [fuel.storage_cost for fuel in fuels]),
        total_stock_cost=discount[:, None]
        * safety_penalty(scenario, STAGES[:, None], total_stocks),
        share_kept=shares_kept(scenario),
        class_curve=curves,
        class_weather_state=weather_states(scenario),
        market_moves=equations.market_moves(scenario),
    )


def _order_costs(scenario: Scenario, limits: GridLimits) -> Floats:
    """Price every order on the grid, by (stage, market, curve, fuel, order)."""
    curve_count = class_curves(scenario)[-1] + 1
    # These broadcast to (stage, market, curve, order).
    stage = STAGES[:, None, None, None]
    market = np.arange(len(equations.markets(scenario)))[:, None, None]
    anomaly = equations.class_anomaly(scenario)[:, None, :curve_count, None]
    orders = np.arange(max(limits.most) + 1) * float(scenario.grid_step_mwh)
    supply = supply_curves(scenario, stage, market, anomaly)
    costs = np.stack([fuel_supply.purchase(orders).cost for fuel_supply in supply], axis=3)
    costs *= equations.discount(scenario)[:, None, None, None, None]
    return costs

"""Reduce a scenario to arrays, so that the kernels need know nothing of its features."""

from typing import NamedTuple

import numpy as np

from solver.engine.grid_limits import STEP_SLACK, GridLimits
from solver.engine.quadrature import Nodes, demand_steps, nearest_steps, weather_states, year_nodes
from solver.model import equations
from solver.model.equations import Floats, Ints, weekly
from solver.model.purchases import purchase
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


def boiler_steps(scenario: Scenario) -> Floats:
    """Return the boiler's limit on the grid, by week; infinite if it has none."""
    return nearest_steps(weekly(scenario.demand.boiler_max_mwh), scenario)


def build_arrays(scenario: Scenario) -> Arrays:
    """Evaluate the model's equations on the grid."""
    step, fuels, limits = scenario.grid_step_mwh, scenario.fuels, GridLimits.of(scenario)
    discount = equations.discount(scenario)
    per_step = discount * step
    reserve_cost = per_step * weekly(scenario.reserve.price)
    burn_cost = np.outer(per_step, [fuel.handling_cost for fuel in fuels])

    curves = class_curves(scenario)
    anomaly = equations.class_anomaly(scenario)[:, None, : curves[-1] + 1, None]
    week = np.arange(len(discount))[:, None, None, None]
    market = np.arange(len(equations.markets(scenario)))[:, None, None]
    orders = np.arange(max(limits.most) + 1) * float(step)
    order_cost = np.stack(
        [purchase(scenario, fuel, week, market, anomaly, orders).cost for fuel in fuels], 3
    )
    order_cost *= discount[:, None, None, None, None]
    caps = equations.order_caps(scenario)

    nodes = year_nodes(scenario)
    if scenario.temperature.is_smooth and not scenario.temperature.persistence:
        # Neighbouring classes' demands overlap. In one order, they share one growing burn window.
        nodes = nodes.pooled(curves)

    safety_level, penalty = equations.safety_stock(scenario)
    missing = np.maximum(0, safety_level[:, None] - np.arange(limits.most_in_all + 1) * step)
    return Arrays(
        nodes=nodes,
        demand=demand_steps(scenario),
        most_burn=np.minimum(boiler_steps(scenario), limits.most_in_all).astype(np.int64),
        reserve_cost=reserve_cost,
        burn_cost=burn_cost,
        burn_saving=reserve_cost[:, None] - burn_cost,
        order_cost=order_cost,
        most_order=np.minimum(np.floor(caps / step + STEP_SLACK), limits.most).astype(np.int64),
        storage_cost=np.outer(per_step, [fuel.storage_cost for fuel in fuels]),
        total_stock_cost=discount[:, None] * penalty * missing,
        share_kept=equations.shares_kept(scenario),
        class_curve=curves,
        class_weather_state=weather_states(scenario),
        market_moves=equations.market_moves(scenario),
    )

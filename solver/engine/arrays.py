"""What the kernels see of a scenario: plain arrays, so that they know nothing of its features."""

from typing import NamedTuple

import numpy as np

from solver.engine.burn_slices import slice_savings, slice_widths
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import Nodes, demand_steps, weather_states, year_nodes
from solver.model import equations
from solver.model.equations import STAGES, Floats, Ints, weekly
from solver.model.limits import burn_capacity, mix_shares, order_caps
from solver.model.purchases import supply_curves
from solver.model.step import safety_penalty, shares_kept
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario


class Arrays(NamedTuple):
    """A scenario in grid steps and start-of-year money.

    A *curve* is a set of order costs. Temperature classes share one unless the cold raises prices.
    """

    nodes: Nodes
    demand: Ints  # (stage, class), each class's own
    boiler_limit: Floats  # (stage,) whole steps, or infinite
    mix_share: Floats  # (fuel,)
    most_in_stock: int  # of all fuels together
    reserve_cost: Floats  # (stage,) per step
    burn_cost: Floats  # (stage, fuel) per step
    slice_saving: Floats  # (stage, slice, fuel) per step against the reserve; see burn_slices.py
    order_cost: Floats  # (stage, market, curve, fuel, order), convex in the order
    most_order: Ints  # (stage, market, fuel)
    storage_cost: Floats  # (stage, fuel) per step
    total_stock_cost: Floats  # (stage, total stock) the penalty below the safety level
    share_kept: Floats  # (fuel,)
    class_curve: Ints  # (class,)
    class_weather_state: Ints  # (class,)
    market_transitions: Floats  # (this stage's market, the next's) transition probabilities


def most_burn_steps(arrays: Arrays, stage: Ints | int, demand: Ints | int) -> Ints:
    """Return how much of a demand wood may cover. The arrays broadcast."""
    return np.minimum(demand, arrays.boiler_limit[stage]).astype(np.int64)


def burn_windows(arrays: Arrays, stage: Ints | int, demand: Ints | int) -> Ints:
    """Return the burn pass's window for each demand, by (…, slice). The arrays broadcast."""
    widths = slice_widths(arrays.mix_share, most_burn_steps(arrays, stage, demand))
    # A slice that is wider than the largest stock would only waste shifts.
    return np.minimum(widths, arrays.most_in_stock)


def class_curves(scenario: Scenario) -> Ints:
    """Return each class's curve. A cold premium gives one to each class below the middle one."""
    classes = np.arange(len(scenario.temperature.probabilities))
    cold_raises_prices = any(fuel.cold_premium for fuel in scenario.fuels)
    return np.minimum(classes, len(classes) // 2 if cold_raises_prices else 0)


def curve_count(scenario: Scenario) -> int:
    """Return how many curves there are."""
    return int(class_curves(scenario)[-1]) + 1


def build_arrays(scenario: Scenario, nodes: Nodes | None = None) -> Arrays:
    """Evaluate the model on the grid. This is the engine's only view of a scenario.

    The `nodes` take longest to make, and can be those of a scenario with the same demand.
    """
    step = scenario.grid_step_mwh
    fuels = scenario.fuels
    limits = GridLimits.of(scenario)
    discount = equations.discount(scenario)
    # This turns a price per MWh in a stage's own money into start-of-year money per step.
    per_step = discount * step
    reserve_cost = per_step * weekly(scenario.reserve.price)
    burn_cost = np.outer(per_step, [fuel.handling_cost for fuel in fuels])
    total_stocks = np.arange(limits.most_in_all + 1) * step
    penalty = safety_penalty(scenario, STAGES[:, None], total_stocks)

    shares = mix_shares(scenario)
    # The largest order is also cut to the largest stock, which makes it finite.
    most_order = np.minimum(steps_within(order_caps(scenario), step), limits.most)

    return Arrays(
        nodes=nodes or _nodes(scenario),
        demand=demand_steps(scenario),
        boiler_limit=nearest_steps(burn_capacity(scenario), step),
        mix_share=shares,
        most_in_stock=limits.most_in_all,
        reserve_cost=reserve_cost,
        burn_cost=burn_cost,
        slice_saving=slice_savings(shares, reserve_cost[:, None] - burn_cost),
        order_cost=_order_costs(scenario, limits),
        most_order=most_order.astype(np.int64),
        storage_cost=np.outer(per_step, [fuel.storage_cost for fuel in fuels]),
        total_stock_cost=discount[:, None] * penalty,
        share_kept=shares_kept(scenario),
        class_curve=class_curves(scenario),
        class_weather_state=weather_states(scenario),
        market_transitions=equations.market_transitions(scenario),
    )


def _nodes(scenario: Scenario) -> Nodes:
    nodes = year_nodes(scenario)
    if scenario.temperature.is_smooth and not scenario.temperature.persistence:
        # Neighbouring classes' demands overlap. Once sorted by demand, all nodes with the same
        # curve share one order pass and one widening burn window.
        return nodes.sorted_by(class_curves(scenario))
    return nodes


def _order_costs(scenario: Scenario, limits: GridLimits) -> Floats:
    """Price every order on the grid, by (stage, market, curve, fuel, order)."""
    # These broadcast to (stage, market, curve, order).
    stage = STAGES[:, None, None, None]
    market = np.arange(len(equations.markets(scenario)))[:, None, None]
    anomaly = equations.class_anomaly(scenario)[:, None, : curve_count(scenario), None]
    orders = np.arange(max(limits.most) + 1) * float(scenario.grid_step_mwh)
    supply = supply_curves(scenario, stage, market, anomaly)
    costs = np.stack([fuel_supply.purchase(orders).cost for fuel_supply in supply], axis=3)
    costs *= equations.discount(scenario)[:, None, None, None, None]
    return costs

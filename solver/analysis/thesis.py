"""What do the figures and findings of Aggeryd (2009) come to, for any solution?"""

from typing import NamedTuple

import numpy as np

from solver.analysis.policy.slices import ExogenousState, Mesh, Plane, build_mesh, read_slice
from solver.engine.quadrature import demand_steps
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.scenario.fields import Scenario

# Temperature classes, counted from the middle one.
VERY_COLD, COLD, NORMAL, MILD = -2, -1, 0, 1
# The thesis's grid step. It reports no by-product order above one step.
THESIS_STEP_MWH = 6000
# It gives the widest spread of cost as "about 9,000", which is read as steps times money per MWh.
_THESIS_SPREAD = 9000
_SPREAD_TOLERANCE = 900
# While oil is being replaced, a MWh in stock is worth at least this share of the most it ever is.
_STEEP_SHARE = 0.9


class Figure(NamedTuple):
    """What one of the thesis's figures shows; `classes_up` counts from the middle class."""

    quantity: str
    week: int
    classes_up: int

    def exogenous(self, scenario: Scenario) -> ExogenousState:
        """Return the figure's week and class in a scenario."""
        return _exogenous_state(scenario, self.week, self.classes_up)


FIGURES = {
    "3.1": Figure("cost", 1, NORMAL),
    "3.2": Figure("cost", 1, COLD),
    "3.3": Figure("cost", 1, MILD),
    "3.4": Figure("cost", 26, NORMAL),
    "3.5": Figure("order_1", 1, NORMAL),
    "3.6": Figure("order_2", 1, NORMAL),
    "3.7": Figure("order_1", 1, COLD),
    "3.8": Figure("order_1", 1, MILD),
    "3.9": Figure("order_1", 26, NORMAL),
    "3.10": Figure("order_2", 26, NORMAL),
    "3.11": Figure("burn_1", 1, NORMAL),
    "3.12": Figure("burn_2", 1, NORMAL),
    "3.13": Figure("burn_1", 1, COLD),
    "3.14": Figure("burn_2", 1, COLD),
    "3.15": Figure("burn_1", 1, MILD),
    "3.16": Figure("burn_2", 1, MILD),
    "3.17": Figure("burn_1", 26, NORMAL),
    "3.18": Figure("burn_2", 26, NORMAL),
}


class SteepFall(NamedTuple):
    """Cost falls steeply up to the week's demand. These are the stocks at which it levels off."""

    normal: float
    cold: float
    mild: float
    summer: float
    holds: bool


class SummerCost(NamedTuple):
    """Week 26 costs less than week 1. These are their costs from an empty yard."""

    summer: float
    winter: float
    holds: bool


class Buffer(NamedTuple):
    """With low stock in week 1 orders exceed demand, and the first fuel's fall as stock rises."""

    least_order: float
    demand: float
    first_when_empty: float
    first_when_full: float
    holds: bool


class ByProducts(NamedTuple):
    """In week 1, the second fuel's order never exceeds one of the thesis's steps."""

    largest_order: float
    holds: bool


class SummerOrders(NamedTuple):
    """In week 26 orders are small, and the second fuel is bought at more stocks than the first."""

    mean_order: float
    stocks_buying_first: int
    stocks_buying_second: int
    holds: bool


class Spread(NamedTuple):
    """The widest spread of cost is the thesis's. These are the spreads in week 1, in money."""

    cold: float
    very_cold: float
    holds: bool


class Findings(NamedTuple):
    """The six findings, each with what a solution gives and whether it `holds` there."""

    steep_fall: SteepFall
    summer_cost: SummerCost
    buffer: Buffer
    by_products: ByProducts
    summer_orders: SummerOrders
    spread: Spread


class _Week(NamedTuple):
    """One week and class, at each stock of the mesh, in MWh and money. The empty yard is first."""

    stock: Floats  # of all fuels together
    cost: Floats
    order: Floats  # (stock, fuel)
    marginal_value: Floats  # of the first fuel
    demand: float


def findings(solution: Solution) -> Findings:
    """Check the six findings on the first two fuels' stocks; the scenario must have two."""
    scenario = solution.scenario
    mesh = build_mesh(Plane((0, 1), (0,) * len(scenario.fuels)), [scenario])
    very_cold, cold, normal, mild = (
        _read(solution, mesh, 1, classes_up) for classes_up in (VERY_COLD, COLD, NORMAL, MILD)
    )
    summer = _read(solution, mesh, 26, NORMAL)
    return Findings(
        _steep_fall(normal, cold, mild, summer),
        SummerCost(summer.cost[0], normal.cost[0], holds=bool((summer.cost < normal.cost).all())),
        _buffer(normal),
        _by_products([cold, normal, mild]),
        _summer_orders(summer, normal),
        _spread(cold, very_cold),
    )


def _exogenous_state(scenario: Scenario, week: int, classes_up: int) -> ExogenousState:
    """Return a week and a class; the outermost one, if the scenario has too few."""
    classes = len(scenario.temperature.probabilities)
    middle = classes // 2 + 1
    return ExogenousState(week, min(max(middle + classes_up, 1), classes))


def _read(solution: Solution, mesh: Mesh, week: int, classes_up: int) -> _Week:
    scenario = solution.scenario
    exogenous = _exogenous_state(scenario, week, classes_up)
    results = read_slice(solution, exogenous, mesh)
    steps = demand_steps(scenario)[exogenous.stage, exogenous.class_index]
    return _Week(
        stock=mesh.stock[mesh.inside].sum(axis=1),
        cost=results.cost[mesh.inside],
        order=results.order[mesh.inside],
        marginal_value=results.marginal_value[mesh.inside][:, 0],
        demand=float(steps * scenario.grid_step_mwh),
    )


def _steep_fall(normal: _Week, cold: _Week, mild: _Week, summer: _Week) -> SteepFall:
    return SteepFall(
        normal=_levels_off_at(normal),
        cold=_levels_off_at(cold),
        mild=_levels_off_at(mild),
        summer=_levels_off_at(summer),
        holds=all(_is_steep_up_to_demand(week) for week in (normal, cold, mild, summer)),
    )


def _levels_off_at(week: _Week) -> float:
    flatter = week.stock[week.marginal_value < _STEEP_SHARE * week.marginal_value.max()]
    return float(flatter.min() if len(flatter) else week.stock.max())


def _is_steep_up_to_demand(week: _Week) -> bool:
    mesh_spacing = np.diff(np.unique(week.stock)).max(initial=0)
    is_dearest_empty = week.cost.argmax() == 0
    return bool(is_dearest_empty and abs(_levels_off_at(week) - week.demand) < mesh_spacing)


def _buffer(week: _Week) -> Buffer:
    least_order = week.order[week.stock <= week.demand].sum(axis=1).min()
    when_empty = week.order[0, 0]
    when_full = week.order[week.stock.argmax(), 0]
    holds = bool(least_order > week.demand and when_full < when_empty)
    return Buffer(least_order, week.demand, when_empty, when_full, holds)


def _by_products(weeks: list[_Week]) -> ByProducts:
    largest_order = max(week.order[:, 1].max() for week in weeks)
    return ByProducts(largest_order, holds=bool(largest_order <= THESIS_STEP_MWH))


def _summer_orders(summer: _Week, winter: _Week) -> SummerOrders:
    buying_first, buying_second = np.count_nonzero(summer.order[:, :2] > 0, axis=0)
    holds = bool(buying_second > buying_first and summer.order.sum() < winter.order.sum() / 2)
    return SummerOrders(summer.order.sum(axis=1).mean(), buying_first, buying_second, holds)


def _spread(cold: _Week, very_cold: _Week) -> Spread:
    in_cold = float(np.ptp(cold.cost))
    in_very_cold = float(np.ptp(very_cold.cost))
    holds = any(
        abs(spread / THESIS_STEP_MWH - _THESIS_SPREAD) < _SPREAD_TOLERANCE
        for spread in (in_cold, in_very_cold)
    )
    return Spread(in_cold, in_very_cold, holds)

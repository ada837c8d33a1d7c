"""What are a week's results over a plane of stocks, thinned to what a chart can show?"""

import math
import threading
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray

from solver.calendar import stage_of
from solver.engine.compiled.interpolation import corners, interpolate
from solver.engine.grid import index_of
from solver.engine.grid_limits import GridLimits
from solver.engine.solution import Solution
from solver.engine.stage_problem import StageProblem
from solver.model import equations
from solver.model.equations import Floats, Ints
from solver.model.limits import StockLimits
from solver.policies.even_mix import Mixes, evened
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.tolerances import NEGLIGIBLE_MWH

_MOST_INTERVALS_ON_A_PLANE = 40
_MOST_INTERVALS_ON_A_LINE = 240


class ExogenousState(NamedTuple):
    """What is known when a decision is made, apart from the stock. Numbers count from 1."""

    week: int
    temperature_class: int
    market: str = "normal"

    @property
    def stage(self) -> int:
        return stage_of(self.week)

    @property
    def class_index(self) -> int:
        return self.temperature_class - 1


class Plane(NamedTuple):
    """Where a chart cuts through the space of stocks."""

    axes: tuple[int, ...]  # the indices of the one or two fuels that vary
    fixed: tuple[float, ...]  # each fuel's stock in MWh, which counts if it is not on an axis


class Mesh(NamedTuple):
    """Stocks in rows and columns. One that would be overfull is moved back to the limit."""

    axes: tuple[int, ...]
    stock: Floats  # (row, column, fuel) MWh
    inside: NDArray[np.bool_]  # (row, column) not moved


class Slice(NamedTuple):
    """The results on a mesh, by (row, column) or (row, column, fuel). Energy is in MWh."""

    scenario: Scenario
    exogenous: ExogenousState
    mesh: Mesh
    cost: Floats  # in start-of-year money
    extra_cost: Floats  # above that of the best of all stocks, in the week's own money
    order: Floats
    burn: Floats
    reserve: Floats
    marginal_value: Floats  # of one more MWh in stock, in the week's own money
    tied: NDArray[np.bool_]  # other mixes cost the same, and `burn` is the even one
    burn_caps: Floats  # (fuel,)

    @property
    def demand(self) -> float:
        return float(self.burn[0, 0].sum() + self.reserve[0, 0])


def build_mesh(plane: Plane, scenarios: Sequence[Scenario]) -> Mesh:
    """Lay out stocks that are feasible in all the scenarios, on the coarsest one's grid."""
    step = max(scenario.grid_step_mwh for scenario in scenarios)
    all_limits = [_limits_in_steps_of(step, scenario) for scenario in scenarios]

    def room(levels: Ints, fuel: int) -> Ints:
        return np.minimum.reduce([limits.room(levels, fuel) for limits in all_limits])

    origin = np.zeros(len(plane.fixed), np.int64)
    for fuel, mwh in enumerate(plane.fixed):
        if fuel not in plane.axes:
            origin[fuel] = min(round(mwh / step), int(room(origin, fuel)))
    intervals = _MOST_INTERVALS_ON_A_PLANE if len(plane.axes) == 2 else _MOST_INTERVALS_ON_A_LINE
    ticks = [_thinned(int(room(origin, fuel)), intervals) for fuel in plane.axes]
    wanted = [np.atleast_2d(level) for level in np.meshgrid(*ticks)]
    levels = np.tile(origin, (*wanted[0].shape, 1))
    for fuel, level in zip(plane.axes, wanted, strict=True):
        levels[..., fuel] = np.minimum(level, room(levels, fuel))
    # The first axis was measured from the origin and always fits, so only the last can be cut.
    inside = levels[..., plane.axes[-1]] == wanted[-1]
    return Mesh(plane.axes, levels * step, inside)


def read_slice(solution: Solution, exogenous: ExogenousState, mesh: Mesh) -> Slice:
    """Derive the results on a mesh: exact on the solution's grid, and interpolated off it."""
    scenario = solution.scenario
    step = scenario.grid_step_mwh
    shape = mesh.inside.shape
    places, weights = corners(
        solution.triangulation, mesh.stock.reshape(-1, len(scenario.fuels)) / step
    )
    # Neighbouring points share corners, and each corner is solved only once.
    stocks, corner_stock = np.unique(places, return_inverse=True)
    market = equations.markets(scenario).index(exogenous.market)
    problem = solution.stage_problem(exogenous.stage, market, exogenous.class_index)
    best = problem.choices(stocks)

    def blend(values: Floats | Ints) -> Floats:
        blended: Floats = np.einsum("sc,sc...->s...", weights, values[corner_stock])
        return blended.reshape(*shape, *values.shape[1:])

    in_week_money = 1 / equations.discount(scenario)[exogenous.stage]
    cost = blend(best.cost)
    order = blend(best.order * step)
    mixes = _even_mixes(solution, problem, exogenous, mesh, blend(best.burn * step), order)
    return Slice(
        scenario,
        exogenous,
        mesh,
        cost=cost,
        extra_cost=np.maximum(0, cost - problem.least_cost()) * in_week_money,
        order=order,
        burn=mixes.burn.reshape(order.shape),
        reserve=blend(best.reserve * step),
        marginal_value=blend(_saving_per_step(solution, problem, stocks) / step * in_week_money),
        tied=mixes.is_tie.reshape(shape),
        burn_caps=problem.burn_caps * step,
    )


@cached(LRUCache(32), lambda solution, *more: (solution.scenario, *more), threading.Lock())
def year_extremes(
    solution: Solution, exogenous: ExogenousState, plane: Plane, result: str, fuel: int | None
) -> Floats:
    """Return the least and the greatest over the year of one of a slice's results."""
    mesh = build_mesh(plane, [solution.scenario])
    weeks = (
        read_slice(solution, exogenous._replace(week=week), mesh) for week in range(1, WEEKS + 1)
    )
    return np.quantile([of_fuel(getattr(week, result), fuel) for week in weeks], [0, 1])


def of_fuel(values: Floats, fuel: int | None) -> Floats:
    """Return a slice's result by (row, column): for one fuel, or for all together."""
    if values.ndim == 2:
        return values
    return values.sum(axis=2) if fuel is None else values[..., fuel]


def _even_mixes(
    solution: Solution,
    problem: StageProblem,
    exogenous: ExogenousState,
    mesh: Mesh,
    burn: Floats,
    order: Floats,
) -> Mixes:
    """Even out the burns that tie, with the orders as they are. The result is by (point, fuel)."""
    scenario = solution.scenario
    step = scenario.grid_step_mwh
    limits = StockLimits.of(scenario)
    discount = equations.discount(scenario)[exogenous.stage]
    stock, burn, order = (mwh.reshape(-1, mwh.shape[-1]) for mwh in (mesh.stock, burn, order))

    def cost_of(burns: Floats) -> Floats:
        leaving = stock - burns + order
        later = interpolate(solution.triangulation, problem.post_decision_cost, leaving / step)
        cost = (later - burns @ problem.saving / step) / discount
        return np.where(limits.overfill(leaving) > NEGLIGIBLE_MWH, np.inf, cost)

    return evened(scenario, exogenous.stage, stock, burn, problem.burn_caps * step, cost_of)


def _saving_per_step(solution: Solution, problem: StageProblem, stocks: Ints) -> Floats:
    """Return what one more step of each fuel saves; where none fits, what the last one did."""
    limits = solution.limits
    levels = solution.grid.levels[stocks]
    largest_in_yard = np.argmax(levels * np.array(limits.in_yard), axis=1)
    saving = np.zeros(levels.shape)
    for fuel in range(levels.shape[1]):
        if limits.most[fuel] == 0:
            continue
        # Where the store is full, make room: take a step of this fuel, or else of the largest pile.
        full = np.flatnonzero(limits.room(levels, fuel) == 0)
        taken = np.where(levels[:, fuel] > 0, fuel, largest_in_yard)
        less = levels.copy()
        less[full, taken[full]] -= 1
        more = less.copy()
        more[:, fuel] += 1
        cost_with_less = problem.costs(index_of(solution.grid, less))
        cost_with_more = problem.costs(index_of(solution.grid, more))
        saving[:, fuel] = cost_with_less - cost_with_more
    return saving


def _limits_in_steps_of(step: float, scenario: Scenario) -> GridLimits:
    """Put a scenario's limits on a coarser grid, so that they lie within its own grid too."""
    return GridLimits.in_steps(GridLimits.of(scenario), step / scenario.grid_step_mwh)


def _thinned(most: int, intervals: int) -> Ints:
    """Return whole levels from 0 to `most`, with at most so many intervals between them."""
    stride = max(1, math.ceil(most / intervals))
    return np.append(np.arange(0, most, stride), most)

"""A solution's policy, applied to stocks between the grid's."""

import threading
from collections.abc import Callable

import numpy as np
from cachetools import LRUCache, cached

from solver.engine.compiled.interpolation import corners, interpolate
from solver.engine.grid import room
from solver.engine.solution import Solution
from solver.engine.stage_problem import StageProblem
from solver.model import equations, purchases
from solver.model.equations import Floats, Ints
from solver.policies import next_week
from solver.policies.next_week import Forecast
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.simulation import sample_paths as weathers
from solver.simulation.runs import Strategy, follow
from solver.simulation.sample_paths import SamplePaths

# Runs that expect next week's score to be within half of this are decided together.
_SCORE_ROUNDING = 0.2
_QUARTER = 13


def policy(solution: Solution, weather: SamplePaths, forecast: Forecast | None = None) -> Strategy:
    """Return the strategy of following a solution. It may know fewer classes or markets.

    Smooth weather looks ahead from each week's real temperature, and from any forecast of the next,
    given by (run, week).
    """
    scenario = solution.scenario
    if not scenario.temperature.is_smooth:
        return _by_class(solution, weather)
    believed = next_week.belief(scenario, weather.week, weather.anomaly, forecast)
    rounded = np.round(believed.mean / _SCORE_ROUNDING)

    def look_ahead(index: int, _classes: Ints) -> tuple[Floats, Ints]:
        means, belief = np.unique(rounded[:, index], return_inverse=True)
        beliefs = believed._replace(mean=means * _SCORE_ROUNDING)
        return next_week.costs_to_go(solution, int(weather.week[index]), beliefs), belief

    has_contract = any(fuel.has_contract for fuel in scenario.fuels)
    return _following(solution, weather, look_ahead, meets_contracts=has_contract)


def _by_class(solution: Solution, weather: SamplePaths) -> Strategy:
    def look_ahead(index: int, classes: Ints) -> tuple[Floats, Ints]:
        return solution.cost_to_go[weather.week[index]], solution.arrays.class_weather_state[
            classes
        ]

    return _following(solution, weather, look_ahead)


def _following(
    solution: Solution,
    weather: SamplePaths,
    look_ahead: Callable[[int, Ints], tuple[Floats, Ints]],
    meets_contracts: bool = False,
) -> Strategy:
    """`look_ahead` gives a week's futures, by (market, belief, stock), and each run's belief."""
    markets, curves = equations.markets(solution.scenario), solution.arrays.class_curve

    def decide(index: int, stock: Floats) -> tuple[Floats, Floats]:
        burn, order = np.empty((2, *stock.shape))
        market = np.minimum(weather.market[:, index], len(markets) - 1)
        classes = np.minimum(weather.temperature_class[:, index], len(curves) - 1)
        costs_to_go, belief = look_ahead(index, classes)
        # Runs with the same market, belief and order costs decide alike, given the same demand.
        kinds = (belief * len(markets) + market) * len(curves) + curves[classes]
        for kind in np.flatnonzero(np.bincount(kinds)):
            runs = np.flatnonzero(kinds == kind)
            first = runs[0]
            problem = solution.stage_problem(
                int(weather.week[index]) + 1,
                markets[market[first]],
                int(classes[first]) + 1,
                costs_to_go[market[first], belief[first]],
            )
            burn[runs], order[runs] = best_decisions(
                solution, problem, stock[runs], weather.most_burn[runs, index]
            )
            if meets_contracts:
                when = int(weather.week[index]), market[first], weather.anomaly[runs, index]
                left = stock[runs] - burn[runs]
                order[runs] = _on_contracts(solution, problem, when, left, order[runs])
        return burn, within_room(solution.scenario, stock - burn, order)

    return decide


def _on_contracts(
    solution: Solution,
    problem: StageProblem,
    when: tuple[int, int, Floats],
    left: Floats,
    order: Floats,
) -> Floats:
    """Move orders to the edge of a contract's band where that is cheaper; it lies off the grid.

    `when` is the week and market, counted from 0, and each run's anomaly.
    """
    scenario, step = solution.scenario, solution.scenario.grid_step_mwh
    discount, order = equations.discount(scenario)[when[0]], within_room(scenario, left, order)

    def costs(orders: Floats) -> Floats:
        paid = sum(
            purchases.purchase(scenario, fuel, *when, orders[:, index]).cost
            for index, fuel in enumerate(scenario.fuels)
        )
        later = interpolate(solution.space, problem.after_ordering, (left + orders) / step)
        return discount * paid + later

    least = costs(order)
    for index, fuel in enumerate(scenario.fuels):
        edges = {edge[when[:2]] for edge in purchases.band(scenario, fuel)} - {0}
        for edge in sorted(edges):
            moved = order.copy()
            moved[:, index] = edge
            cost = costs(moved := within_room(scenario, left, moved))
            order, least = np.where((cost < least)[:, None], moved, order), np.minimum(cost, least)
    return order


def best_decisions(
    solution: Solution, problem: StageProblem, stock: Floats, most_burn: Floats
) -> tuple[Floats, Floats]:
    """Return a situation's burns and orders in MWh, by (run, fuel)."""
    step = solution.scenario.grid_step_mwh
    burn, order = problem.between(solution.space, stock / step, most_burn / step)
    return np.minimum(burn * step, stock), order * step


def within_room(scenario: Scenario, held: Floats, order: Floats) -> Floats:
    """Cut orders back to what each fuel's limit and the yard can take; both are (…, fuel)."""
    in_yard = equations.in_yard(scenario).astype(float)
    limits = equations.stock_limits(scenario)
    order = np.clip(order, 0, np.maximum(0, limits - held))
    room, wanted = np.maximum(0, scenario.yard_capacity_mwh - held @ in_yard), order @ in_yard
    share = np.divide(room, wanted, out=np.ones_like(room), where=wanted > room)
    return order * np.where(in_yard, share[..., None], 1)


def usual_stock(solution: Solution, week: int) -> Floats:
    """Return the stock that the policy enters a week with, when the weather has been normal."""
    # By quarters, so that stepping through the weeks seldom has to follow the policy anew.
    return _usual_stocks(solution, _QUARTER * -(-(week - 1) // _QUARTER))[week - 1]


@cached(LRUCache(64), lambda solution, weeks: (solution.scenario, weeks), threading.Lock())
def _usual_stocks(solution: Solution, weeks: int) -> Floats:
    """Start empty at New Year or, if the year repeats, the summer before."""
    scenario = solution.scenario
    before = WEEKS // 2 if scenario.year_end == "repeat" else 0
    week = np.arange(-before, weeks) % WEEKS
    normal = weathers.given(scenario, week, equations.normal_temperature(scenario)[None, week])
    stock = follow(
        scenario, _by_class(solution, normal), normal, np.zeros(len(scenario.fuels))
    ).stock
    return np.floor(stock[0, before:] + 1e-6)


def terminal_value(solution: Solution, last_week: int, stock: Floats) -> Floats:
    """Return what one more MWh of each fuel is worth after a week, in that week's money.

    It is the slope of the solver's expected future cost, over a step either side of `stock`.
    """
    scenario, step = solution.scenario, solution.scenario.grid_step_mwh
    beliefs = np.bincount(
        solution.arrays.class_weather_state, equations.class_probabilities(scenario)
    )
    cost_to_go = beliefs @ solution.cost_to_go[last_week - 1, 0]
    # Within the grid's own limits, which may fall short of the scenario's.
    places, weights = corners(solution.space, stock[None] / step)
    on_grid = weights[0] @ solution.grid.levels[places[0]]
    worth = np.zeros(len(stock))
    for fuel, unit in enumerate(np.eye(len(stock))):
        down, up = min(1, on_grid[fuel]), min(1, float(room(solution.limits, on_grid, fuel)))
        if down + up > 0:
            less, more = interpolate(
                solution.space, cost_to_go, np.array([on_grid - down * unit, on_grid + up * unit])
            )
            worth[fuel] = (less - more) / (down + up) / step
    return worth / equations.discount(scenario)[last_week - 1]

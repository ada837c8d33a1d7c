"""A solution's policy, applied to stocks between the grid's."""

import numpy as np

from solver import equations
from solver.engine.compiled.interpolation import corners, interpolate
from solver.engine.grid import room
from solver.engine.solution import Solution
from solver.equations import Floats
from solver.planning import weather as weathers
from solver.planning.runs import Strategy, follow
from solver.planning.weather import Weather
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS


def policy(solution: Solution, weather: Weather) -> Strategy:
    """Return the strategy of following a solution. It may know fewer classes or markets."""
    arrays, step = solution.arrays, solution.scenario.grid_step_mwh
    markets, classes = equations.markets(solution.scenario), len(arrays.class_drawn)
    # Classes with the same outlook and order costs decide alike, given the same demand.
    kinds = arrays.class_outlook * classes + arrays.class_curve
    first_alike = np.searchsorted(kinds, kinds)

    def decide(index: int, stock: Floats) -> tuple[Floats, Floats]:
        burn, order = np.empty((2, *stock.shape))
        market = np.minimum(weather.market[:, index], len(markets) - 1)
        states = (
            market * classes
            + first_alike[np.minimum(weather.temperature_class[:, index], classes - 1)]
        )
        for state in np.flatnonzero(np.bincount(states)):
            runs = np.flatnonzero(states == state)
            situation = solution.situation(
                int(weather.week[index]) + 1, markets[state // classes], int(state % classes) + 1
            )
            burn[runs], order[runs] = situation.between(
                solution.space, stock[runs] / step, weather.most_burn[runs, index] / step
            )
        burn = np.minimum(burn * step, stock)
        return burn, within_room(solution.scenario, stock - burn, order * step)

    return decide


def within_room(scenario: Scenario, held: Floats, order: Floats) -> Floats:
    """Cut orders back to what each fuel's limit and the yard can take; both are (…, fuel)."""
    in_yard = equations.in_yard(scenario).astype(float)
    limits = equations.stock_limits(scenario)
    order = np.clip(order, 0, np.maximum(0, limits - held))
    room, wanted = np.maximum(0, scenario.yard_capacity_mwh - held @ in_yard), order @ in_yard
    share = np.divide(room, wanted, out=np.ones_like(room), where=wanted > room)
    return order * np.where(in_yard, share[..., None], 1)


def usual_stock(solution: Solution, week: int) -> Floats:
    """Return the stock that the policy enters a week with, after a year of normal weather."""
    scenario = solution.scenario
    count = WEEKS if scenario.year_end == "repeat" else week - 1
    weeks = np.arange(week - 1 - count, week - 1) % WEEKS
    normal = weathers.given(scenario, weeks, equations.normal_temperature(scenario)[None, weeks])
    stock = follow(scenario, policy(solution, normal), normal, np.zeros(len(scenario.fuels))).stock
    return np.floor(stock[0, -1] + 1e-6)


def stock_worth(solution: Solution, last_week: int, stock: Floats) -> Floats:
    """Return what one more MWh of each fuel is worth after a week, in that week's money.

    It is the slope of the solver's expected future cost, over a step either side of `stock`.
    """
    scenario, step = solution.scenario, solution.scenario.grid_step_mwh
    outlooks = np.bincount(solution.arrays.class_outlook, equations.class_probabilities(scenario))
    future = outlooks @ solution.future[last_week - 1, 0]
    # Within the grid's own limits, which may fall short of the scenario's.
    places, weights = corners(solution.space, stock[None] / step)
    on_grid = weights[0] @ solution.grid.levels[places[0]]
    worth = np.zeros(len(stock))
    for fuel, unit in enumerate(np.eye(len(stock))):
        down, up = min(1, on_grid[fuel]), min(1, float(room(solution.limits, on_grid, fuel)))
        if down + up > 0:
            less, more = interpolate(
                solution.space, future, np.array([on_grid - down * unit, on_grid + up * unit])
            )
            worth[fuel] = (less - more) / (down + up) / step
    return worth / equations.discount(scenario)[last_week - 1]

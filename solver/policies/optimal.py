"""The optimal policy as a strategy: a solution's decisions, at stocks between the grid's too."""

from collections.abc import Callable

import numpy as np

from solver.engine.compiled.interpolation import interpolate
from solver.engine.solution import Solution
from solver.engine.stage_problem import StageProblem
from solver.model import equations
from solver.model.equations import Floats, Ints
from solver.model.limits import StockLimits
from solver.model.purchases import SupplyCurve, purchase_all, supply_curves
from solver.model.step import sum_of_fuels
from solver.policies import next_week
from solver.policies.next_week import Forecast
from solver.simulation.runs import Strategy
from solver.simulation.sample_paths import SamplePaths

# Runs whose expected z for next week rounds to the same multiple of this are decided together.
_Z_ROUNDING = 0.2
# An order is tried at this many edges of its contracts' tiers, the nearest ones.
_EDGES_TRIED = 2

# Takes a week's place in the runs, and each run's class. Returns that week's costs-to-go, by
# (market, weather state, stock), and each run's weather state.
_CostsToGo = Callable[[int, Ints], tuple[Floats, Ints]]


def optimal_policy(
    solution: Solution, paths: SamplePaths, forecast: Forecast | None = None
) -> Strategy:
    """Return the strategy of following a solution, which may know fewer classes or markets.

    Smooth weather looks ahead from each week's real temperature, and from any forecast of the next,
    given by (run, week).
    """
    scenario = solution.scenario
    if not scenario.temperature.is_smooth:
        return policy_by_class(solution, paths)

    def costs_to_go(place: int, _classes: Ints) -> tuple[Floats, Ints]:
        stage = int(paths.stage[place])
        own_forecast = forecast and forecast._replace(
            celsius=np.asarray(forecast.celsius)[:, place]
        )
        next_z = next_week.distribution(solution, stage, paths.anomaly[:, place], own_forecast)
        means, weather_state = np.unique(np.round(next_z.mean / _Z_ROUNDING), return_inverse=True)
        by_state = next_z._replace(mean=means * _Z_ROUNDING)
        return next_week.smooth_costs_to_go(solution, stage, by_state), weather_state

    has_contract = any(fuel.has_contract for fuel in scenario.fuels)
    return _strategy(solution, paths, costs_to_go, tries_band_edges=has_contract)


def policy_by_class(solution: Solution, paths: SamplePaths) -> Strategy:
    """Return the strategy of knowing only each week's class, as the engine does."""

    def costs_to_go(place: int, classes: Ints) -> tuple[Floats, Ints]:
        weather_state = solution.arrays.class_weather_state[classes]
        return solution.cost_to_go[paths.stage[place]], weather_state

    return _strategy(solution, paths, costs_to_go)


def best_decisions(
    solution: Solution, problem: StageProblem, stock: Floats, most_burn: Floats, burn_caps: Floats
) -> tuple[Floats, Floats]:
    """Return a stage problem's burns and orders in MWh, by (run, fuel)."""
    step = solution.scenario.grid_step_mwh
    burn, order = problem.decisions_off_grid(
        solution.triangulation, stock / step, most_burn / step, burn_caps / step
    )
    # Dividing by the step and multiplying again can come out a hair above the stock.
    return np.minimum(burn * step, stock), order * step


def _strategy(
    solution: Solution, paths: SamplePaths, costs_to_go: _CostsToGo, tries_band_edges: bool = False
) -> Strategy:
    scenario = solution.scenario
    stock_limits = StockLimits.of(scenario)
    market_count = len(equations.markets(scenario))
    class_curve = solution.arrays.class_curve

    def decide(place: int, stock: Floats) -> tuple[Floats, Floats]:
        stage = int(paths.stage[place])
        markets = np.minimum(paths.market[:, place], market_count - 1)
        classes = np.minimum(paths.class_index[:, place], len(class_curve) - 1)
        cost_to_go, weather_states = costs_to_go(place, classes)
        # Runs with the same weather state, market and order costs share one stage problem.
        groups = (weather_states * market_count + markets) * len(class_curve) + class_curve[classes]

        most_burn = paths.most_burn[:, place]
        burn_caps = paths.burn_caps(scenario, place)
        burn, order = np.empty_like(stock), np.empty_like(stock)
        for group in np.flatnonzero(np.bincount(groups)):
            runs = np.flatnonzero(groups == group)
            market, class_index = int(markets[runs[0]]), int(classes[runs[0]])
            own_cost_to_go = cost_to_go[market, weather_states[runs[0]]]
            problem = solution.stage_problem(stage, market, class_index, own_cost_to_go)
            burn[runs], order[runs] = best_decisions(
                solution, problem, stock[runs], most_burn[runs], burn_caps[runs]
            )
            if tries_band_edges:
                supply = supply_curves(scenario, stage, market, paths.anomaly[runs, place])
                held = stock[runs] - burn[runs]
                order[runs] = _on_band_edges(solution, problem, stage, supply, held, order[runs])
        return burn, stock_limits.cut_to_fit(order, stock - burn)

    return decide


def _on_band_edges(
    solution: Solution,
    problem: StageProblem,
    stage: int,
    supply: list[SupplyCurve],
    held: Floats,
    order: Floats,
) -> Floats:
    """Move orders to the edge of a contract's tier where that is cheaper. It lies off the grid."""
    scenario = solution.scenario
    stock_limits = StockLimits.of(scenario)
    discount = equations.discount(scenario)[stage]

    def cost_of(orders: Floats) -> Floats:
        paid = sum_of_fuels(purchase_all(supply, orders).cost)
        levels = (held + orders) / scenario.grid_step_mwh
        return discount * paid + interpolate(
            solution.triangulation, problem.post_decision_cost, levels
        )

    best = stock_limits.cut_to_fit(order, held)
    least_cost = cost_of(best)
    for fuel, curve in enumerate(supply):
        edges = np.array(sorted({float(tier.end) for tier in curve.tiers} - {0}))
        by_distance = np.abs(best[:, fuel, None] - edges).argsort(axis=1)
        for nearby in np.sort(edges[by_distance[:, :_EDGES_TRIED]], axis=1).T:
            moved = best.copy()
            moved[:, fuel] = nearby
            moved = stock_limits.cut_to_fit(moved, held)
            cost = cost_of(moved)
            best = np.where((cost < least_cost)[:, None], moved, best)
            least_cost = np.minimum(cost, least_cost)
    return best

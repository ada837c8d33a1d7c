"""Two other ways to solve the thesis's plant: two fuels, one market, independent weeks."""

import itertools
import time
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
import scipy.sparse
from quantecon.markov import DiscreteDP

from solver.engine.arrays import Arrays, build_arrays
from solver.engine.grid import Grid, build_grid, index_of
from solver.engine.grid_limits import GridLimits
from solver.model.equations import Floats, Ints, discount
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS


class Result(NamedTuple):
    """A rival's costs for week 1 by (class, stock), its time, and that time less its set-up."""

    costs: Floats
    seconds: float
    seconds_in_loops: float


def listing(scenario: Scenario) -> Result:
    """Run the thesis's nested loops, compiled beforehand."""
    limits, arrays = GridLimits.of(scenario), build_arrays(scenario)
    _nested_loops(arrays, 1)
    started = time.perf_counter()
    costs = _nested_loops(arrays, limits.yard)
    seconds = time.perf_counter() - started
    first, second = build_grid(limits).levels.T
    return Result(costs[:, first, second], seconds, seconds)


@numba.njit  # type: ignore[untyped-decorator]
def _nested_loops(arrays: Arrays, yard: int) -> Floats:
    """Try every two orders and two burns for every stock and class, as the listing does."""
    chances = arrays.nodes.weights[0, 0]
    classes = len(chances)
    costs = np.zeros((classes, yard + 1, yard + 1))
    for week in range(WEEKS - 1, -1, -1):
        cost_to_go = np.zeros((yard + 1, yard + 1))
        for group in range(classes):
            cost_to_go += chances[group] * costs[group]
        price = arrays.order_cost[week, 0, 0]
        for group, stock_1, stock_2 in np.ndindex(costs.shape):
            if stock_1 + stock_2 > yard:
                continue
            demand, best = arrays.demand[week, group], np.inf
            for order_1 in range(yard + 1):
                for order_2 in range(yard + 1):
                    for burn_1 in range(stock_1 + 1):
                        next_1 = stock_1 + order_1 - burn_1
                        if next_1 > yard:
                            continue
                        for burn_2 in range(stock_2 + 1):
                            next_2 = stock_2 + order_2 - burn_2
                            if next_1 + next_2 > yard or burn_1 + burn_2 > demand:
                                continue
                            oil = (demand - burn_1 - burn_2) * arrays.reserve_cost[week]
                            bought = price[0, order_1] + price[1, order_2]
                            best = min(best, bought + oil + cost_to_go[next_1, next_2])
            costs[group, stock_1, stock_2] = best
    return costs


def discrete_dp(scenario: Scenario) -> Result:
    """Run QuantEcon's DiscreteDP backward through the year.

    It gets its best formulation: sparse state-action pairs, with burning and ordering as two
    half-stages, and classes that never occur left out. Each distinct half-stage is built once.
    """
    begun = time.perf_counter()
    limits, arrays = GridLimits.of(scenario), build_arrays(scenario)
    grid, to_start_of_year = build_grid(limits), discount(scenario)
    levels = grid.levels.astype(np.int64)
    total = levels.sum(axis=1)

    def stage(pairs: Sequence[tuple[Ints, Any]], sign: int, cost: Floats) -> DiscreteDP:
        """Build a half-stage from (stocks, action) pairs; `cost` is by the action's place."""
        action = np.concatenate([np.full(len(stocks), place) for stocks, place in pairs])
        state = np.concatenate([stocks for stocks, _ in pairs])
        by_state = np.argsort(state, kind="stable")
        state, action = state[by_state], action[by_state]
        target = index_of(grid, levels[state] + sign * levels[action])
        moves = scipy.sparse.csr_matrix(
            (np.ones(len(state)), target, np.arange(len(state) + 1)), (len(state), len(levels))
        )
        with warnings.catch_warnings(action="ignore"):
            return DiscreteDP(-cost[action], moves, 1.0, state, action)

    @cache
    def burning(demand: int) -> DiscreteDP:
        burns = np.flatnonzero(total <= demand)
        pairs = [(np.flatnonzero((levels >= levels[burn]).all(axis=1)), burn) for burn in burns]
        return stage(pairs, -1, (demand - total) * arrays.reserve_cost[0] / to_start_of_year[0])

    curves = arrays.order_cost[0, 0, 0] / to_start_of_year[0]
    orders = [
        (np.flatnonzero(total + total[order] <= limits.yard), order) for order in range(len(levels))
    ]
    ordering = stage(orders, 1, curves[0, levels[:, 0]] + curves[1, levels[:, 1]])
    losses = _loss_matrix(arrays, grid)
    chances = arrays.nodes.weights[0, 0]
    seconds, cost_to_go = 0.0, np.zeros(len(levels))
    for week in reversed(range(WEEKS)):
        started = time.perf_counter()
        ordered = ordering.bellman_operator(losses @ cost_to_go / to_start_of_year[week])
        seconds += time.perf_counter() - started
        values = np.zeros((len(chances), len(levels)))
        for group in np.flatnonzero(chances):
            half_stage = burning(int(arrays.demand[week, group]))
            started = time.perf_counter()
            values[group] = half_stage.bellman_operator(ordered) * to_start_of_year[week]
            seconds += time.perf_counter() - started
        cost_to_go = chances @ values
    return Result(-values, time.perf_counter() - begun, seconds)


def _loss_matrix(arrays: Arrays, grid: Grid) -> scipy.sparse.csr_matrix:
    """Return the interpolation from each stock to what is left of it a week later."""
    left = grid.levels * arrays.share_kept
    below, stocks = left.astype(np.int64), np.arange(len(left))
    matrix = scipy.sparse.csr_matrix((len(left), len(left)))
    for corner in itertools.product((0, 1), repeat=2):
        weight = np.where(corner, left - below, 1 - (left - below)).prod(axis=1)
        target = index_of(grid, np.minimum(below + corner, grid.levels))
        matrix += scipy.sparse.csr_matrix((weight, (stocks, target)), matrix.shape)
    return matrix

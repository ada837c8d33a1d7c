"""Two other ways to solve the thesis's plant: two fuels, one market, independent weeks."""

import itertools
import time
import warnings
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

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
    """A method's costs for week 1 by (class, stock), its time, and that time less its set-up."""

    costs: Floats
    seconds: float
    seconds_in_loops: float


def thesis_loops(scenario: Scenario) -> Result:
    """Run the thesis's nested loops, compiled beforehand."""
    limits = GridLimits.of(scenario)
    arrays = build_arrays(scenario)
    _nested_loops(arrays, 1)
    started = time.perf_counter()
    costs = _nested_loops(arrays, limits.yard)
    seconds = time.perf_counter() - started
    stock_1, stock_2 = build_grid(limits).levels.T
    return Result(costs[:, stock_1, stock_2], seconds, seconds)


@numba.njit  # type: ignore[untyped-decorator]
def _nested_loops(arrays: Arrays, yard: int) -> Floats:
    """Try every two orders and two burns for every stock and class, as the thesis's code does."""
    probabilities = arrays.nodes.weights[0, 0]
    classes = len(probabilities)
    costs = np.zeros((classes, yard + 1, yard + 1))
    for stage in range(WEEKS - 1, -1, -1):
        cost_to_go = np.zeros((yard + 1, yard + 1))
        for class_index in range(classes):
            cost_to_go += probabilities[class_index] * costs[class_index]
        price = arrays.order_cost[stage, 0, 0]
        for class_index, stock_1, stock_2 in np.ndindex(costs.shape):
            if stock_1 + stock_2 > yard:
                continue
            demand = arrays.demand[stage, class_index]
            best = np.inf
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
                            oil = (demand - burn_1 - burn_2) * arrays.reserve_cost[stage]
                            bought = price[0, order_1] + price[1, order_2]
                            best = min(best, bought + oil + cost_to_go[next_1, next_2])
            costs[class_index, stock_1, stock_2] = best
    return costs


def discrete_dp(scenario: Scenario) -> Result:
    """Run QuantEcon's DiscreteDP backward through the year.

    It gets its best formulation: sparse state-action pairs, with burning and ordering as two
    half-stages, and classes that never occur left out. Each distinct half-stage is built once.
    """
    begun = time.perf_counter()
    limits = GridLimits.of(scenario)
    arrays = build_arrays(scenario)
    grid = build_grid(limits)
    to_start_of_year = discount(scenario)
    # An action, a burn or an order, is an amount of each fuel, and so is listed like a stock.
    levels = grid.levels.astype(np.int64)
    total = levels.sum(axis=1)

    @cache
    def burning(demand: int) -> DiscreteDP:
        allowed_in = {
            burn: np.flatnonzero((levels >= levels[burn]).all(axis=1))
            for burn in np.flatnonzero(total <= demand).tolist()
        }
        reserve_cost = (demand - total) * arrays.reserve_cost[0] / to_start_of_year[0]
        return _half_stage(grid, allowed_in, -levels, reserve_cost)

    curves = arrays.order_cost[0, 0, 0] / to_start_of_year[0]
    order_cost = curves[0, levels[:, 0]] + curves[1, levels[:, 1]]
    fits_in = {
        order: np.flatnonzero(total + total[order] <= limits.yard) for order in range(len(levels))
    }
    ordering = _half_stage(grid, fits_in, levels, order_cost)
    losses = _loss_matrix(arrays, grid)
    probabilities = arrays.nodes.weights[0, 0]

    # DiscreteDP maximises, so these values are costs with the sign turned.
    next_value = np.zeros(len(levels))
    seconds_in_loops = 0.0
    for stage in reversed(range(WEEKS)):
        started = time.perf_counter()
        after_burning = ordering.bellman_operator(losses @ next_value / to_start_of_year[stage])
        seconds_in_loops += time.perf_counter() - started
        values = np.zeros((len(probabilities), len(levels)))
        for class_index in np.flatnonzero(probabilities):
            burns = burning(int(arrays.demand[stage, class_index]))
            started = time.perf_counter()
            values[class_index] = burns.bellman_operator(after_burning) * to_start_of_year[stage]
            seconds_in_loops += time.perf_counter() - started
        next_value = probabilities @ values
    return Result(-values, time.perf_counter() - begun, seconds_in_loops)


def _half_stage(
    grid: Grid, allowed_in: Mapping[int, Ints], change: Ints, cost: Floats
) -> DiscreteDP:
    """Build a deterministic problem from its state-action pairs.

    `allowed_in` gives the stocks that may take each action. `change` is what an action does to
    the stock, by (action, fuel), and `cost` is by action.
    """
    states = np.concatenate(list(allowed_in.values()))
    actions = np.repeat(list(allowed_in), [len(stocks) for stocks in allowed_in.values()])
    by_state = np.argsort(states, kind="stable")
    states, actions = states[by_state], actions[by_state]
    next_states = index_of(grid, grid.levels[states] + change[actions])
    pair_count = len(states)
    transitions = scipy.sparse.csr_matrix(
        (np.ones(pair_count), next_states, np.arange(pair_count + 1)),
        shape=(pair_count, len(grid.levels)),
    )
    # It warns that a discount factor of 1 rules out its methods for an infinite horizon.
    with warnings.catch_warnings(action="ignore"):
        return DiscreteDP(-cost[actions], transitions, 1.0, states, actions)


def _loss_matrix(arrays: Arrays, grid: Grid) -> scipy.sparse.csr_matrix:
    """Return the interpolation from each stock to what is left of it a week later."""
    left = grid.levels * arrays.share_kept
    below = left.astype(np.int64)
    stocks = np.arange(len(left))
    matrix = scipy.sparse.csr_matrix((len(left), len(left)))
    for corner in itertools.product((0, 1), repeat=2):
        weight = np.where(corner, left - below, 1 - (left - below)).prod(axis=1)
        target = index_of(grid, np.minimum(below + corner, grid.levels))
        matrix += scipy.sparse.csr_matrix((weight, (stocks, target)), matrix.shape)
    return matrix

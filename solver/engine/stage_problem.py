"""One week's costs and decisions, derived on demand from next week's expected costs."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.arrays import Arrays
from solver.engine.compiled import choosing, kernels
from solver.engine.compiled.interpolation import Space, best_burns, corners
from solver.engine.compiled.thread_pool import alone
from solver.engine.grid import Grid, index_of
from solver.engine.grid_limits import GridLimits
from solver.model.equations import Floats, Ints

TIE_TOLERANCE = 1e-11


class Choices(NamedTuple):
    """The best decision at some stocks, in grid steps."""

    cost: Floats  # (stock,)
    order: Ints  # (stock, fuel)
    burn: Ints  # (stock, fuel)
    reserve: Ints  # (stock,)
    tied: NDArray[np.bool_]  # (stock,) another burn mix is as good


class StageProblem:
    """A week, market and class, all counted from 0, with the passes' results kept.

    `cost_to_go` is the expected cost from next week on, by stock.
    """

    def __init__(
        self,
        limits: GridLimits,
        grid: Grid,
        arrays: Arrays,
        cost_to_go: Floats,
        stage: int,
        market: int,
        class_index: int,
    ) -> None:
        self._limits, self._grid, self._worker = limits, grid, alone(grid)
        self._demand = int(arrays.demand[stage, class_index])
        self._most_burn = min(self._demand, int(arrays.most_burn[stage]))
        self._burn_cost, self._reserve_cost = arrays.burn_cost[stage], arrays.reserve_cost[stage]
        self._saving = arrays.burn_saving[stage]
        curves = arrays.order_cost[stage, market, arrays.class_curve[class_index]]
        self._order_cost = [
            curve[: most + 1]
            for curve, most in zip(curves, arrays.most_order[stage, market], strict=True)
        ]
        # Entry i is the cost to come when fuels i and up are still to be ordered.
        self._to_come = [np.empty(len(grid.levels))]
        holding = arrays.share_kept, arrays.storage_cost[stage], arrays.total_stock_cost[stage]
        # A copy, because numba would compile anew for a read-only array mapped from disk.
        kernels.hold(self._worker, grid, holding, np.array(cost_to_go), self._to_come[0])
        for fuel in reversed(range(len(self._order_cost))):
            self._to_come.insert(0, self._to_come[0].copy())
            kernels.order(self._worker, grid, fuel, self._order_cost[fuel], self._to_come[0])

    @cached_property
    def _burned(self) -> Floats:
        return self._after_burning(self._saving)

    @property
    def after_ordering(self) -> Floats:
        """The cost of holding each stock, and of all that follows."""
        return self._to_come[-1]

    def costs(self, stocks: Ints) -> Floats:
        """Return the expected cost from this week on, at these places in the packed array."""
        return self._burned[stocks] + self._reserve_cost * self._demand

    def choices(self, stocks: Ints) -> Choices:
        """Return the best decisions at these places in the packed array."""
        grid, cost = self._grid, self.costs(stocks)
        # The second term keeps ties where large terms cancel to a cost near zero.
        largest = np.abs(self._to_come[0]).max() + np.abs(self._saving).max() * self._demand
        tolerance = TIE_TOLERANCE * np.abs(cost) + kernels.ROUNDING * largest
        ceiling = self._burned[stocks] + tolerance
        held = grid.levels.take(stocks, axis=0)
        most_burn = np.minimum(self._largest_good_burn(stocks, tolerance), held.sum(axis=1))
        mix = np.empty(len(self._saving), np.int64)
        burn, tied = np.zeros(held.shape, np.int64), np.empty(len(stocks), bool)
        choosing.choose_burns(
            grid, stocks, self._to_come[0], self._saving, most_burn, ceiling, mix, burn, tied
        )

        levels = held - burn
        reserve = self._demand - burn.sum(axis=1)
        # Summed afresh, without cancellation, so that a week that costs nothing shows exactly 0.
        cost = (
            burn @ self._burn_cost
            + reserve * self._reserve_cost
            + self._to_come[0][index_of(grid, levels)]
        )
        return Choices(
            cost, self._orders(levels, ceiling + burn @ self._saving), burn, reserve, tied
        )

    def between(self, space: Space, levels: Floats, most_burn: Floats) -> tuple[Floats, Floats]:
        """Return burns and orders for any stocks and demands, in steps that need not be whole."""
        ordered = self._to_come[0]
        tie = TIE_TOLERANCE * np.abs(ordered).max()
        burn = best_burns(space, ordered, self._saving, levels, most_burn, tie)
        places, weights = corners(space, levels - burn)
        is_corner = np.zeros(len(ordered), bool)
        is_corner[places] = True
        stocks = np.flatnonzero(is_corner)
        orders = np.empty(self._grid.levels.shape)
        orders[stocks] = self._orders(
            self._grid.levels[stocks].astype(np.int64), ordered[stocks] + tie
        )
        return burn, np.einsum("sc,scf->sf", weights, orders.take(places, axis=0))

    def _orders(self, levels: Ints, ceiling: Floats) -> Ints:
        """Return the first orders that cost at most `ceiling`; it and `levels` are used up."""
        order = np.zeros_like(levels)
        for fuel, curve in enumerate(self._order_cost):
            most = np.minimum(self._limits.room(levels, fuel), len(curve) - 1)
            choosing.choose_orders(
                self._grid, fuel, levels, most, curve, self._to_come[fuel + 1], ceiling, order
            )
            levels[:, fuel] += order[:, fuel]
            ceiling -= curve[order[:, fuel]]
        return order

    def _after_burning(self, saving: Floats) -> Floats:
        value = self._to_come[0].copy()
        kernels.burn(self._worker, self._grid, saving, 0, self._most_burn, value, value)
        return value

    def _largest_good_burn(self, stocks: Ints, tolerance: Floats) -> Ints:
        """Bound the total of any burn within tolerance, so that the search can start there.

        A small bonus for each step burned lowers the least cost by at least the bonus times that
        total, less the tolerance.
        """
        bonus = 100 * tolerance.max(initial=0) or 1.0
        gain = self._burned[stocks] - self._after_burning(self._saving + bonus)[stocks]
        return np.minimum((gain / bonus + 0.5).astype(np.int64), self._most_burn)

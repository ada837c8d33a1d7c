"""One stage's least costs and best decisions, in a known market and temperature class.

A solution stores only the cost-to-go. A stage problem runs the hold, order and burn passes on it
again, and keeps what each pass gives, from which the decisions can be read. compiled/kernels.py
defines W, G and F. Amounts are in grid steps, and costs in start-of-year money.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.arrays import Arrays, burn_windows, most_burn_steps
from solver.engine.burn_slices import caps_in_steps
from solver.engine.compiled import choosing
from solver.engine.compiled.interpolation import Triangulation, corners, greedy_burns
from solver.engine.compiled.passes.burn import burn as burn_pass
from solver.engine.compiled.passes.hold import hold as hold_pass
from solver.engine.compiled.passes.order import ROUNDING_SHARE
from solver.engine.compiled.passes.order import order as order_pass
from solver.engine.compiled.thread_pool import single_worker
from solver.engine.grid import Grid, index_of
from solver.engine.grid_limits import GridLimits
from solver.model.equations import Floats, Ints

# Decisions tie if their costs differ by less than this share of the least. That is well above the
# rounding that a year of backups gathers, and a tenth of a cent in a hundred million.
TIE_TOLERANCE = 1e-11
# The bonus of `_most_tied_burn`, as a multiple of the tolerance for ties.
_BONUS_IN_TOLERANCES = 100


class Choices(NamedTuple):
    """The best decision at some stocks, in grid steps."""

    cost: Floats  # (stock,)
    order: Ints  # (stock, fuel)
    burn: Ints  # (stock, fuel)
    reserve: Ints  # (stock,)
    tied: NDArray[np.bool_]  # (stock,) another burn mix is as good


class StageProblem:
    """The problem of one stage, market and temperature class, all counted from 0.

    `cost_to_go` is the expected cost from the next stage on, by stock. Where a method takes
    `stocks`, they are indexes into the grid.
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
        self._limits = limits
        self._grid = grid
        self._worker = single_worker(grid)
        self._demand = int(arrays.demand[stage, class_index])
        self.most_burn = int(most_burn_steps(arrays, stage, self._demand))
        self.burn_caps = caps_in_steps(arrays.mix_share, self.most_burn)  # (fuel,)
        self._window = burn_windows(arrays, stage, self._demand)
        self._slice_saving = arrays.slice_saving[stage]
        self._burn_cost = arrays.burn_cost[stage]
        self._reserve_cost = arrays.reserve_cost[stage]
        self.saving = self._reserve_cost - self._burn_cost  # (fuel,) per step burned
        curves = arrays.order_cost[stage, market, arrays.class_curve[class_index]]
        self._order_costs = [
            curve[: most_order + 1]
            for curve, most_order in zip(curves, arrays.most_order[stage, market], strict=True)
        ]

        value = np.empty(len(grid.levels))
        hold_pass(
            self._worker,
            grid,
            arrays.share_kept,
            arrays.storage_cost[stage],
            arrays.total_stock_cost[stage],
            # It is copied, because numba would compile anew for a read-only array mapped from disk.
            np.array(cost_to_go),
            value,
        )
        # Entry f is the least cost once fuel f is ordered, with only the later fuels left to order.
        self._after_order_of: list[Floats] = []
        for fuel in reversed(range(len(self._order_costs))):
            self._after_order_of.insert(0, value)
            value = value.copy()
            order_pass(self._worker, grid, fuel, self._order_costs[fuel], value)
        self._after_burning = value  # G

    @property
    def post_decision_cost(self) -> Floats:
        """W, the post-decision cost by stock: that of holding it, and of all that follows."""
        return self._after_order_of[-1]

    @cached_property
    def _before_burning(self) -> Floats:
        """F, by stock."""
        return self._run_burn_pass()

    def costs(self, stocks: Ints) -> Floats:
        """Return V, the least expected cost from this stage on."""
        return self._before_burning[stocks] + self._reserve_cost * self._demand

    def least_cost(self) -> float:
        """Return V at the stock where it is least."""
        return float(self.costs(self._before_burning.argmin(axis=0, keepdims=True))[0])

    def choices(self, stocks: Ints) -> Choices:
        """Return the best decisions, by the tie rule of compiled/choosing.py."""
        tolerance = self._tie_tolerance(stocks)
        ceiling = self._before_burning[stocks] + tolerance
        held = self._grid.levels.take(stocks, axis=0)
        available = np.minimum(held, self.burn_caps)
        most_burn = np.minimum(self._most_tied_burn(stocks, tolerance), available.sum(axis=1))
        burn, tied = self._first_burns(stocks, available, most_burn, ceiling)

        left = held - burn
        reserve = self._demand - burn.sum(axis=1)
        # V is summed afresh, without cancellation, so that a week that costs nothing shows 0.
        cost = (
            burn @ self._burn_cost
            + reserve * self._reserve_cost
            + self._after_burning[index_of(self._grid, left)]
        )
        # The orders may use up whatever of the tolerance the burn has left.
        order = self._first_orders(left, ceiling + burn @ self.saving)
        return Choices(cost, order, burn, reserve, tied)

    def decisions_off_grid(
        self, triangulation: Triangulation, levels: Floats, most_burn: Floats, burn_caps: Floats
    ) -> tuple[Floats, Floats]:
        """Return burns and orders at points between the grid's stocks, and for any demands.

        `most_burn` is (point,), and the other arrays and both results are (point, fuel). The order
        is interpolated between the best orders of the grid stocks around what the burn leaves.
        """
        tolerance = TIE_TOLERANCE * np.abs(self._after_burning).max()
        burn = greedy_burns(
            triangulation, self._after_burning, self.saving, levels, most_burn, burn_caps, tolerance
        )
        corner_stocks, weights = corners(triangulation, levels - burn)

        # Many points share a corner, and its order is found only once.
        is_corner = np.zeros(len(self._grid.levels), bool)
        is_corner[corner_stocks] = True
        stocks = np.flatnonzero(is_corner)
        order_at = np.empty(self._grid.levels.shape)
        order_at[stocks] = self._first_orders(
            self._grid.levels[stocks].astype(np.int64), self._after_burning[stocks] + tolerance
        )
        return burn, np.einsum("pc,pcf->pf", weights, order_at.take(corner_stocks, axis=0))

    def _tie_tolerance(self, stocks: Ints) -> Floats:
        """Return how far above each stock's least cost a decision still ties."""
        # Where large terms cancel to a cost near zero, their rounding sets the tolerance.
        largest_terms = np.abs(self._after_burning).max() + np.abs(self.saving).max() * self._demand
        return TIE_TOLERANCE * np.abs(self.costs(stocks)) + ROUNDING_SHARE * largest_terms

    def _most_tied_burn(self, stocks: Ints, tolerance: Floats) -> Ints:
        """Bound the total of any burn that ties for best, so that the search can start there.

        Suppose that each step burned earned a small bonus. A tied burn of n steps would then lower
        the least cost by at least n · bonus − tolerance. So n ≤ (fall + tolerance) / bonus, and one
        more burn pass gives the fall for every stock at once.
        """
        # Where nothing costs anything there is no tolerance, and any bonus will do.
        bonus = _BONUS_IN_TOLERANCES * tolerance.max(initial=0) or 1.0
        fall = self._before_burning[stocks] - self._run_burn_pass(bonus)[stocks]
        # Half a step more than covers tolerance / bonus.
        return np.minimum((fall / bonus + 0.5).astype(np.int64), self.most_burn)

    def _run_burn_pass(self, bonus: float = 0) -> Floats:
        """Return F by stock, if each step that is burned saves this much more."""
        value = self._after_burning.copy()
        # The spare row is for what other workers read, and here one worker does all.
        unused_spare = value
        for saving, width in zip(self._slice_saving + bonus, self._window, strict=True):
            burn_pass(self._worker, self._grid, saving, 0, width, value, unused_spare)
        return value

    def _first_burns(
        self, stocks: Ints, available: Ints, most_burn: Ints, ceiling: Floats
    ) -> tuple[Ints, NDArray[np.bool_]]:
        """Return the first burns within `ceiling`, and whether another mix is within it too."""
        fuel_count = len(self.saving)
        mix = np.empty(fuel_count, np.int64)
        burn = np.zeros((len(stocks), fuel_count), np.int64)
        tied = np.empty(len(stocks), bool)
        choosing.choose_burns(
            self._grid,
            stocks,
            self._after_burning,
            self.saving,
            available,
            most_burn,
            ceiling,
            mix,
            burn,
            tied,
        )
        return burn, tied

    def _first_orders(self, levels: Ints, ceiling: Floats) -> Ints:
        """Return the first orders within `ceiling`, fuel by fuel. Both arguments are changed."""
        order = np.zeros_like(levels)
        for fuel, order_cost in enumerate(self._order_costs):
            most_order = np.minimum(self._limits.room(levels, fuel), len(order_cost) - 1)
            after_order = self._after_order_of[fuel]
            choosing.choose_orders(
                self._grid, fuel, levels, most_order, order_cost, after_order, ceiling, order
            )
            levels[:, fuel] += order[:, fuel]
            ceiling -= order_cost[order[:, fuel]]
        return order

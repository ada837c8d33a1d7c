"""One-step lookahead: a real week's decision, off the grid.

It minimises the week's exact cost plus the interpolated cost-to-go. The search starts from the
policy's decision, and is a pattern search: it tries a move up and down in every burn and order,
and shortens the move when none is better.
"""

import copy
import itertools
from collections.abc import Callable, Sequence

import numpy as np

from solver.engine.compiled.interpolation import interpolate
from solver.engine.solution import Solution
from solver.engine.stage_problem import TIE_TOLERANCE
from solver.model import equations, limits
from solver.model.equations import Floats
from solver.model.limits import StockLimits
from solver.model.purchases import purchase_all, supply_curves
from solver.model.step import Step, reserve_needed, shares_kept, step, week_costs
from solver.policies import next_week
from solver.policies.even_mix import evened
from solver.policies.next_week import Forecast
from solver.policies.optimal import best_decisions
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.tolerances import NEGLIGIBLE_MWH

# The advice is found to a fraction of a MWh, and a curve of other orders only well enough to draw.
_FINEST_MOVE_STEPS = 1e-5
_FINEST_MOVE_ON_A_CURVE_STEPS = 1e-2
_MOST_MOVES = 400
_MOVE_SHRINKS_TO = 0.25
# Ten times the search's last move: an order this near to an edge or a limit is meant to be on it.
PRECISION_STEPS = 1e-4
# An order that misses a wanted total by more than this does not fit.
_TOTAL_MISSED_STEPS = 1e-3
# Above any real price, so that a delivery is first made room for by burning the right fuel.
_OVERFULL_PRICE = 1e7


class Lookahead:
    """A week, stock, temperature and market.

    A *decision* is one array: each fuel's burn, and then each fuel's order, in MWh.
    """

    def __init__(
        self,
        solution: Solution,
        stage: int,
        stock: Floats,
        celsius: float,
        market: int,
        forecast: Forecast | None = None,
        contract_mwh: Sequence[float] = (),
    ) -> None:
        """`contract_mwh` replaces the planned volumes for this one week, by contract."""
        scenario = _with_volumes(solution.scenario, stage, contract_mwh)
        self.solution = solution
        self.scenario = scenario  # with the week's own contract volumes
        self.stage = stage
        self.stock = stock
        # Delivered beside the orders; its price is not counted.
        self.offer: Floats = np.zeros(len(stock))
        self.anomaly = float(celsius - equations.normal_temperature(scenario)[stage])
        self.demand = float(equations.demand(scenario, stage, celsius))
        self.supply = supply_curves(scenario, stage, market, self.anomaly)
        self.order_caps = limits.order_caps(scenario)[stage, market]
        self.stock_limits = StockLimits.of(scenario)
        self._share_kept = shares_kept(scenario)
        self._most_burn = float(limits.most_burn(scenario, stage, self.demand))
        self._burn_caps = limits.burn_caps(limits.mix_shares(scenario), self._most_burn)

        cost_to_go = next_week.cost_to_go(solution, stage, self.anomaly, forecast)[market]
        class_index = int(equations.nearest_class(scenario, stage, self.anomaly))
        self._on_grid = solution.stage_problem(stage, market, class_index, cost_to_go)
        # The engine counts in start-of-year money, and this class in the week's own.
        self._cost_to_go = cost_to_go / equations.discount(scenario)[stage]

    def with_offer(self, offer: Floats) -> "Lookahead":
        """Return the same week with an offer accepted."""
        other = copy.copy(self)
        other.offer = offer
        return other

    def step(self, burn: Floats, order: Floats | float) -> Step:
        """Play the week, with any accepted offer delivered beside the order."""
        return step(self.stock, burn, order + self.offer, self._share_kept)

    def best(self) -> tuple[Floats, float]:
        """Return the best decision and its cost. Fuels that tie are burned in an even mix."""
        most_burn = np.array([self._most_burn])
        start = best_decisions(
            self.solution, self._on_grid, self.stock[None], most_burn, self._burn_caps[None]
        )
        found, _ = self._search(np.hstack(start), self._within_limits, keeps_burn=False)
        decision = self._on_band_edges(found[0])
        return self._with_even_mix(decision), float(self.costs(decision[None])[0])

    def costs(self, decisions: Floats) -> Floats:
        """Return this week's cost and the cost-to-go, in this week's money; infinite for NaN."""
        burn, order = burn_and_order(np.nan_to_num(decisions))
        played = self.step(burn, order)
        this_week = week_costs(
            self.scenario,
            self.stage,
            order_cost=purchase_all(self.supply, order).cost,
            burn=burn,
            reserve=reserve_needed(self.demand, burn),
            leaving=played.leaving,
        )
        levels = played.next_stock / self.scenario.grid_step_mwh
        later = interpolate(self.solution.triangulation, self._cost_to_go, levels)
        overfill = np.maximum(0, self.stock_limits.overfill(played.leaving) - NEGLIGIBLE_MWH)
        total = this_week.total + later + _OVERFULL_PRICE * overfill
        return np.where(np.isnan(decisions).any(axis=-1), np.inf, total)

    def costs_of_ordering(self, decision: Floats, totals: Floats) -> Floats:
        """Return the least cost with the same burn and each total order; infinite if none fits."""

        def allowed(decisions: Floats) -> Floats:
            return self._with_totals(self._within_limits(decisions), totals[:, None])

        starts = np.tile(decision, (len(totals), 1))
        _, costs = self._search(starts, allowed, keeps_burn=True)
        return costs

    def _within_limits(self, decisions: Floats) -> Floats:
        """Cut decisions back to their limits."""
        burn, order = burn_and_order(decisions)
        burn = limits.cut_burn(burn, np.minimum(self.stock, self._burn_caps), self._most_burn)
        return np.concatenate([burn, self._orders_within_limits(burn, order)], axis=-1)

    def _orders_within_limits(self, burn: Floats, order: Floats) -> Floats:
        held = self.step(burn, order=0).leaving
        return self.stock_limits.cut_to_fit(np.minimum(order, self.order_caps), held)

    def _with_totals(self, decisions: Floats, totals: Floats) -> Floats:
        """Raise or lower orders until they add up to `totals`; NaN where the limits forbid it."""
        burn, order = burn_and_order(decisions)
        # Each round either reaches the total or brings one more fuel to its limit.
        for _ in self.stock:
            can_grow = self._orders_within_limits(burn, order + NEGLIGIBLE_MWH) > order
            missing = (totals - order.sum(axis=-1))[..., None]
            # More is shared equally among the fuels that can grow, and less in proportion.
            weights = np.where(missing > 0, can_grow, order) + np.finfo(float).tiny
            shares = weights / weights.sum(axis=-1, keepdims=True)
            order = self._orders_within_limits(burn, order + missing * shares)
        missed_mwh = np.abs(order.sum(axis=-1) - totals)
        is_missed = missed_mwh > _TOTAL_MISSED_STEPS * self.scenario.grid_step_mwh
        return np.where(is_missed[..., None], np.nan, np.concatenate([burn, order], axis=-1))

    def _on_band_edges(self, decision: Floats) -> Floats:
        """Put orders exactly on a contract's edge, which the search only comes very near to."""
        near_mwh = PRECISION_STEPS * self.scenario.grid_step_mwh
        burn, order = burn_and_order(decision.copy())
        for fuel, curve in enumerate(self.supply):
            # Without a contract, the only edge is that of ordering nothing.
            edges = [float(tier.end) for tier in curve.tiers] if curve.tiers else [0.0]
            for edge in edges:
                if abs(order[fuel] - edge) < near_mwh:
                    order[fuel] = edge
        return self._within_limits(np.append(burn, order))

    def _with_even_mix(self, decision: Floats) -> Floats:
        burn, order = burn_and_order(decision[None])
        mixes = evened(
            self.scenario,
            self.stage,
            self.stock[None],
            burn,
            self._burn_caps,
            cost_of=lambda burns: self.costs(np.hstack([burns, order])),
        )
        return np.append(mixes.burn, order)

    def _search(
        self, starts: Floats, allowed: Callable[[Floats], Floats], keeps_burn: bool
    ) -> tuple[Floats, Floats]:
        """Improve each start, and return the decisions found and their costs."""
        fuels = len(self.stock)
        # Standing still comes first, and wins a tie.
        either_way = (0, 1, -1)
        burn_moves = (0,) if keeps_burn else either_way
        moves = np.array([*itertools.product(*[burn_moves] * fuels, *[either_way] * fuels)])
        grid_step = self.scenario.grid_step_mwh
        finest_steps = _FINEST_MOVE_ON_A_CURVE_STEPS if keeps_burn else _FINEST_MOVE_STEPS

        rows = np.arange(len(starts))
        best = starts
        move_mwh = np.full(len(starts), grid_step)
        for _ in range(_MOST_MOVES):
            tried = allowed(best[:, None] + move_mwh[:, None, None] * moves)
            costs = self.costs(tried)
            lowest = costs.min(axis=1, keepdims=True)
            chosen = np.argmax(costs <= lowest + TIE_TOLERANCE * np.abs(lowest), axis=1)
            best = np.where(np.isfinite(lowest), tried[rows, chosen], best)
            move_mwh = move_mwh * np.where(chosen == 0, _MOVE_SHRINKS_TO, 1)
            if move_mwh.max() < finest_steps * grid_step:
                break
        return best, costs[rows, chosen]


def burn_and_order(decisions: Floats) -> tuple[Floats, Floats]:
    """Split decisions into their two halves, each by (…, fuel)."""
    burn, order = np.split(decisions, 2, axis=-1)
    return burn, order


def _with_volumes(scenario: Scenario, stage: int, contract_mwh: Sequence[float]) -> Scenario:
    """Return a scenario for pricing one week. A band moves with its volume, and keeps its width."""
    fuels = list(scenario.fuels)
    for listed, mwh in zip(listed_contracts(scenario), contract_mwh, strict=False):
        planned_mwh = equations.weekly(listed.terms.mwh)[stage]
        if mwh != planned_mwh:
            flex = min(1, listed.terms.flex * planned_mwh / mwh) if mwh else 0
            contracts = list(fuels[listed.fuel].all_contracts)
            contracts[listed.place] = listed.terms.but(mwh=mwh, flex=flex)
            fuels[listed.fuel] = fuels[listed.fuel].with_contracts(contracts)
    return scenario.but(fuels=tuple(fuels))

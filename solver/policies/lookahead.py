"""One real week's decision as a small optimisation: its exact costs, and the solver's future."""

import copy
import itertools
from collections.abc import Callable, Sequence

import numpy as np

from solver.engine.compiled.interpolation import interpolate
from solver.engine.solution import Solution
from solver.engine.stage_problem import TIE_TOLERANCE
from solver.model import equations
from solver.model.equations import Floats
from solver.model.purchases import Purchase, band, purchase
from solver.policies import next_week
from solver.policies.next_week import Forecast
from solver.policies.optimal import best_decisions, within_room
from solver.scenario.fields import Scenario
from solver.simulation import sample_paths as weathers
from solver.simulation.runs import priced

# In steps: the advice itself is found to a fraction of a MWh, the curve around it more roughly.
_FINEST_MOVE, _FINEST_MOVE_ON_A_CURVE = 1e-5, 1e-2
_MOST_MOVES = 400
# In steps: ten times the search's last move, so that any order that it left by an edge counts.
_NEAR_AN_EDGE = 1e-4
# Above any real price, so that a delivery is first made room for by burning the right fuel.
_OVERFULL_PRICE = 1e7


class Lookahead:
    """A week, stock, temperature and market. A *decision* is the burns and then the orders."""

    def __init__(
        self,
        solution: Solution,
        week: int,
        stock: Floats,
        celsius: float,
        market: int,
        forecast: Forecast | None = None,
        contract_mwh: Sequence[float] = (),
    ) -> None:
        """`contract_mwh` replaces the contracts' planned volumes, for this one week."""
        self._solution, self._stock = solution, stock
        # Delivered beside the orders; its price is not counted.
        self.offer: Floats = np.zeros(len(stock))
        scenario = self._scenario = _with_volumes(solution.scenario, week, contract_mwh)
        weather = weathers.given(scenario, np.array([week - 1]), np.array([[celsius]]))
        self.weather = weather._replace(market=np.array([[market]]))
        self._caps = equations.order_caps(scenario)[week - 1, market]
        cost_to_go = next_week.cost_to_go(solution, week - 1, weather.anomaly[0, 0], forecast)[
            market
        ]
        self._cost_to_go = cost_to_go / equations.discount(scenario)[week - 1]
        self._problem = solution.stage_problem(
            week,
            equations.markets(scenario)[market],
            weather.temperature_class[0, 0] + 1,
            cost_to_go,
        )

    def with_offer(self, offer: Floats) -> "Lookahead":
        """Return the same week with an offer accepted."""
        other = copy.copy(self)
        other.offer = offer
        return other

    def best(self) -> tuple[Floats, float]:
        """Return the best decision and its cost."""
        burn, order = best_decisions(
            self._solution, self._problem, self._stock[None], self.weather.most_burn[0]
        )
        found, _ = self._descend(np.hstack([burn, order]), self._allowed, 0)
        decision = self._on_band_edges(found[0])
        return decision, float(self.costs(decision[None])[0])

    def band(self) -> tuple[Floats, Floats]:
        """Return each fuel's least call-off without a penalty, and its largest."""
        when = self.weather.week[0], self.weather.market[0, 0]
        bands = [band(self._scenario, fuel) for fuel in self._scenario.fuels]
        lows, highs = np.array([(low[when], high[when]) for low, high in bands]).T
        return lows, highs

    def _on_band_edges(self, decision: Floats) -> Floats:
        """Put orders exactly on a contract's edge, which the search only comes very near to."""
        fuels = len(self._stock)
        near_mwh = _NEAR_AN_EDGE * self._scenario.grid_step_mwh
        burn, order = decision[:fuels], decision[fuels:]
        for edge in self.band():
            order = np.where(np.abs(order - edge) < near_mwh, edge, order)
        return self._allowed(np.append(burn, order))

    def purchases(self, order: Floats, call_off: Floats | None = None) -> Purchase:
        """Return the parts of this week's orders; all are by (…, fuel)."""
        when = self.weather.week[0], self.weather.market[0, 0], self.weather.anomaly[0, 0]
        parts = [
            purchase(
                self._scenario,
                fuel,
                *when,
                order[..., index],
                None if call_off is None else call_off[..., index],
            )
            for index, fuel in enumerate(self._scenario.fuels)
        ]
        return Purchase._make(np.stack(parts, axis=-1))

    def costs_of_ordering(self, decision: Floats, totals: Floats) -> Floats:
        """Return the least cost with the same burn and each total order; infinite if none fits."""
        fuels = len(self._stock)

        def with_total(decisions: Floats) -> Floats:
            for _ in range(fuels):
                order = decisions[..., fuels:]
                open_for_more = (
                    self._allowed(decisions + np.repeat([0, 1e-6], fuels))[..., fuels:] > order
                )
                missing = totals[:, None, None] - order.sum(axis=-1, keepdims=True)
                shares = np.where(missing > 0, open_for_more, order) + 1e-300
                order = order + missing * shares / shares.sum(axis=-1, keepdims=True)
                decisions = self._allowed(np.concatenate([decisions[..., :fuels], order], -1))
            misses = (
                np.abs(decisions[..., fuels:].sum(axis=-1) - totals[:, None])
                > 1e-3 * self._scenario.grid_step_mwh
            )
            return np.where(misses[..., None], np.nan, decisions)

        return self._descend(
            np.tile(decision, (len(totals), 1)),
            lambda each: with_total(self._allowed(each)),
            fuels,
        )[1]

    def _allowed(self, decisions: Floats) -> Floats:
        """Cut decisions back to their limits."""
        burn, order = np.split(decisions, 2, axis=-1)
        burn = np.clip(burn, 0, self._stock)
        total, most = burn.sum(axis=-1, keepdims=True), self.weather.most_burn[0, 0]
        burn = burn * np.divide(most, total, out=np.ones_like(total), where=total > most)
        order = within_room(
            self._scenario, self._stock - burn + self.offer, np.minimum(order, self._caps)
        )
        return np.concatenate([burn, order], axis=-1)

    def costs(self, decisions: Floats) -> Floats:
        """Return this week's cost and all that follows, in this week's money."""
        scenario, shape = self._scenario, decisions.shape[:-1]
        burn, order = np.split(
            np.nan_to_num(decisions).reshape(-1, 1, decisions.shape[-1]), 2, axis=-1
        )
        now = priced(
            scenario, self.weather, (self._stock + self.offer)[None, None], burn, order
        ).cost.reshape(shape)
        leaving = (self._stock + self.offer - burn + order).reshape(*shape, -1)
        levels = leaving * equations.shares_kept(scenario) / scenario.grid_step_mwh
        total = (
            now
            + interpolate(self._solution.space, self._cost_to_go, levels)
            + _OVERFULL_PRICE * np.maximum(0, overfill(scenario, leaving) - 1e-6)
        )
        return np.where(np.isnan(decisions).any(axis=-1), np.inf, total)

    def _descend(
        self, starts: Floats, allowed: Callable[[Floats], Floats], fixed: int
    ) -> tuple[Floats, Floats]:
        """Improve each start by moves of shrinking size, in all but its first `fixed` numbers."""
        step, each = self._scenario.grid_step_mwh, np.arange(len(starts))
        # Standing still comes first, and wins a tie.
        moves = np.array(
            [
                (0,) * fixed + move
                for move in itertools.product((0, 1, -1), repeat=starts.shape[1] - fixed)
            ]
        )
        best, sizes = starts, np.full(len(starts), step)
        for _ in range(_MOST_MOVES):
            tried = allowed(best[:, None] + sizes[:, None, None] * moves)
            costs = self.costs(tried)
            lowest = costs.min(axis=1, keepdims=True)
            chosen = np.argmax(costs <= lowest + TIE_TOLERANCE * np.abs(lowest), axis=1)
            best = np.where(np.isfinite(lowest), tried[each, chosen], best)
            sizes = sizes * np.where(chosen == 0, 0.25, 1)
            if sizes.max() < step * (_FINEST_MOVE_ON_A_CURVE if fixed else _FINEST_MOVE):
                break
        return best, costs[each, chosen]


def _with_volumes(scenario: Scenario, week: int, contract_mwh: Sequence[float]) -> Scenario:
    """Return a scenario for pricing one week. A band moves with its volume, and keeps its width."""
    fuels = list(scenario.fuels)
    for index, mwh in enumerate(contract_mwh):
        fuel = fuels[index]
        planned_mwh = equations.weekly(fuel.contract_mwh)[week - 1]
        if mwh != planned_mwh:
            flex = min(1, fuel.contract_flex * planned_mwh / mwh) if mwh else 0
            fuels[index] = fuel.model_copy(update={"contract_mwh": mwh, "contract_flex": flex})
    return scenario.model_copy(update={"fuels": tuple(fuels)})


def overfill(scenario: Scenario, stock: Floats) -> Floats:
    """Return by how many MWh stocks, (…, fuel), are beyond their limits."""
    in_yard = stock @ equations.in_yard(scenario)
    own = np.maximum(0, stock - equations.stock_limits(scenario))
    return np.maximum(own.sum(axis=-1), in_yard - scenario.yard_capacity_mwh)

"""Everything that bounds a week's decision. Each limit is stated here, and nowhere else.

    burn    0 ≤ b ≤ s, Σb ≤ `most_burn`, and b ≤ `burn_caps`
    order   0 ≤ q ≤ `order_cap`
    hold    y = s − b + q is within the `StockLimits`

The engine's arrays, the advice, the simulation, the benchmark policies and the log all read these.
"""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model import equations
from solver.model.equations import STAGES, Floats, Ints, weekly
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.tolerances import NEGLIGIBLE_SHARE


def most_burn(scenario: Scenario, stage: Ints | int, demand: Floats | float) -> Floats:
    """Return how much of a demand wood may cover. The arrays broadcast."""
    boiler_limit = weekly(scenario.demand.boiler_max_mwh)[stage]
    return np.minimum(demand, boiler_limit)


def burn_capacity(scenario: Scenario) -> Floats:
    """Return the most wood that can be burned in any weather, by stage. It may be infinite."""
    return most_burn(scenario, STAGES, np.inf)


def expected_wood(scenario: Scenario) -> Floats:
    """Return the part of each stage's expected demand that wood may cover."""
    return most_burn(scenario, STAGES, equations.expected_demand(scenario))


def mix_shares(scenario: Scenario) -> Floats:
    """Return the share of `most_burn` that each fuel may cover."""
    return np.array([fuel.max_share for fuel in scenario.fuels])


def burn_caps(shares: Floats, most: Floats | float) -> Floats:
    """Return each fuel's largest burn, by (…, fuel), where wood may cover `most` in all."""
    return np.multiply.outer(most, shares)


def usable_stock(shares: Floats, stock: Floats) -> Floats:
    """Return the largest demand that stocks, by (…, fuel), can cover within the mix's limits.

    Without limits that is their total. If some fuels are burned at their limits, the others must
    cover the rest of the demand, so each choice of such fuels gives a bound.
    """
    usable = stock.sum(axis=-1)
    limited = np.flatnonzero(shares < 1)
    for count in range(1, len(limited) + 1):
        for at_their_limits in map(list, itertools.combinations(limited, count)):
            share_left = 1 - shares[at_their_limits].sum()
            if share_left > NEGLIGIBLE_SHARE:
                others = np.delete(stock, at_their_limits, axis=-1).sum(axis=-1)
                usable = np.minimum(usable, others / share_left)
    return usable


def cut_burn(burn: Floats, available: Floats, most: float) -> Floats:
    """Cut burns, by (…, fuel), back to what is available and then in proportion to `most`."""
    burn = np.clip(burn, 0, available)
    return burn * _share_allowed(burn.sum(axis=-1, keepdims=True), most)


def shared_within(total: Floats | float, weights: Floats, most: Floats) -> Floats:
    """Share totals among the fuels in proportion to some weights, and give none more than `most`.

    What one fuel cannot take goes to the others. All but `total` are by (…, fuel).
    """
    shares: Floats = np.zeros(np.broadcast(weights, most).shape)
    # Each round either shares out the rest or brings one more fuel to its limit.
    for _ in range(shares.shape[-1]):
        open_weights = np.where(shares < most, weights, 0.0)
        weight_sum = open_weights.sum(axis=-1, keepdims=True)
        parts = np.divide(open_weights, weight_sum, out=np.zeros_like(shares), where=weight_sum > 0)
        rest = np.maximum(0, total - shares.sum(axis=-1))
        shares = np.minimum(most, shares + parts * rest[..., None])
    return shares


def order_cap(scenario: Scenario, fuel: Fuel) -> Floats:
    """Return a fuel's largest order, by (stage, market)."""
    normal = weekly(fuel.max_order_mwh)
    by_market = [normal]
    if scenario.tight_market:
        by_market.append(np.minimum(normal, weekly(scenario.tight_market.max_order_mwh)))
    return np.stack(by_market, axis=1)


def order_caps(scenario: Scenario) -> Floats:
    """Return every fuel's largest order, by (stage, market, fuel)."""
    return np.stack([order_cap(scenario, fuel) for fuel in scenario.fuels], axis=-1)


def most_stock(scenario: Scenario, fuel: Fuel) -> float:
    """Return the most of a fuel that can be held, with no other fuel in the yard."""
    return scenario.stock_limit(fuel)


@dataclass(frozen=True)
class StockLimits:
    """What can be held: each fuel has a limit of its own, and those in the yard share its space.

    The limits are in MWh. The engine's `GridLimits` are the same in whole steps. Stocks are by
    (…, fuel), in the limits' unit.
    """

    most: tuple[float, ...]
    in_yard: tuple[bool, ...]
    yard: float

    @classmethod
    def of(cls, scenario: Scenario) -> "StockLimits":
        """Return a scenario's limits."""
        return cls(
            most=tuple(most_stock(scenario, fuel) for fuel in scenario.fuels),
            in_yard=tuple(not fuel.at_terminal for fuel in scenario.fuels),
            yard=scenario.yard_capacity_mwh,
        )

    @property
    def largest_store(self) -> float:
        """The most that can be held of any one fuel."""
        return max(self.most)

    @property
    def total_space(self) -> float:
        """The size of the yard and the terminals together."""
        return self.yard + self._at_terminals

    @property
    def most_in_all(self) -> float:
        """The largest total stock. The fuels' own limits may leave some of the yard unused."""
        own_limits = sum(itertools.compress(self.most, self.in_yard))
        return min(own_limits, self.yard) + self._at_terminals

    @property
    def _at_terminals(self) -> float:
        return sum(most for most, shares in zip(self.most, self.in_yard, strict=True) if not shares)

    def own_room(self, stock: NDArray[Any]) -> NDArray[Any]:
        """Return what each fuel's own limit leaves, by (…, fuel); negative if it is overfull."""
        return np.array(self.most) - stock

    def yard_room(self, stock: NDArray[Any]) -> NDArray[Any]:
        """Return what is left of the yard; negative if it is overfull."""
        return self.yard - stock @ np.array(self.in_yard, stock.dtype)

    def room(self, stock: NDArray[Any], fuel: int) -> NDArray[Any]:
        """Return how much more of one fuel fits; negative if it is overfull."""
        own_room = self.most[fuel] - stock[..., fuel]
        return np.minimum(own_room, self.yard_room(stock)) if self.in_yard[fuel] else own_room

    def overfill(self, stock: Floats) -> Floats:
        """Return how much of a stock does not fit; 0 if all does."""
        beyond_own_limits = np.maximum(0, -self.own_room(stock)).sum(axis=-1)
        return np.maximum(beyond_own_limits, -self.yard_room(stock))

    def cut_to_fit(self, order: Floats, held: Floats) -> Floats:
        """Cut orders back to what fits beside a stock. Those for the yard shrink in proportion."""
        order = np.clip(order, 0, np.maximum(0, self.own_room(held)))
        for_the_yard = order @ np.array(self.in_yard, float)
        share = _share_allowed(for_the_yard, np.maximum(0, self.yard_room(held)))
        return order * np.where(self.in_yard, share[..., None], 1)


def _share_allowed(wanted: Floats, allowed: Floats | float) -> Floats:
    """Return the share of what is wanted that is allowed, at most 1."""
    whole = np.ones(np.broadcast(wanted, allowed).shape)
    return np.divide(allowed, wanted, out=whole, where=wanted > allowed)

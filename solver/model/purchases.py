"""A fuel's supply curve, and what an order costs on it.

An order q is split into a call-off on the contract and a spot purchase x, the cheapest way:

    cost = Σ over the contract's tiers: price · (taken + penalty share · refused)
           + x · factor · (spot price + slope · (x / 1000)^exponent)

The cost of one more MWh never falls as q grows, so the cost is convex. The engine relies on that.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solver.model.equations import Floats, Ints, price_factor, weekly
from solver.model.limits import order_cap
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.tolerances import NEGLIGIBLE_PRICE
from solver.units import GWH


class Purchase(NamedTuple):
    """An order's parts, in MWh and in the money of its own week."""

    call_off: Floats
    spot: Floats
    contract_cost: Floats  # the call-off and the penalty
    penalty: Floats  # for volume refused below the band
    spot_cost: Floats

    @property
    def cost(self) -> Floats:
        return self.contract_cost + self.spot_cost

    @property
    def call_off_cost(self) -> Floats:
        return self.contract_cost - self.penalty


class Tier(NamedTuple):
    """The part of a week's call-off from `start` to `end` MWh, which has one set of terms."""

    start: Floats
    end: Floats
    price: Floats
    penalty_share: float  # of the price, paid for each MWh of the tier that is refused

    @property
    def mwh(self) -> Floats:
        return self.end - self.start

    @property
    def marginal_price(self) -> Floats:
        """What one more MWh costs. Its penalty would be paid anyway."""
        return (1 - self.penalty_share) * self.price

    def part_of(self, call_off: Floats) -> Floats:
        """Return how much of a call-off falls in this tier."""
        return np.clip(call_off - self.start, 0, self.mwh)


class SupplyCurve(NamedTuple):
    """All the ways to buy one fuel, in one week or in an array of weeks."""

    fuel: Fuel
    tiers: tuple[Tier, ...]  # by rising marginal price; none without a contract
    least_call_off: Floats  # without a penalty
    most_call_off: Floats
    spot_price: Floats  # of a small order in a normal market
    market_factor: Floats

    @property
    def binding_mwh(self) -> Floats:
        """The call-off that it costs money to fall below."""
        penalised = (tier.mwh for tier in self.tiers if tier.penalty_share)
        return sum(penalised, np.zeros_like(self.least_call_off))

    def purchase(self, order: Floats, call_off: Floats | None = None) -> Purchase:
        """Price orders, split the cheapest way unless their `call_off` is given."""
        called = contract_cost = penalty = np.zeros(np.shape(order))
        for tier in self.tiers:
            if call_off is None:
                # A tier is used once the spot market has become as dear.
                taken = tier.part_of(order - self._spot_cheaper_than(tier.marginal_price))
            else:
                taken = tier.part_of(call_off)
            refusing = tier.price * tier.penalty_share * (tier.mwh - taken)
            called = called + taken
            penalty = penalty + refusing
            contract_cost = contract_cost + tier.price * taken + refusing
        spot = np.maximum(0, order - called)
        spot_cost = spot * self.market_factor * (self.spot_price + volume_premium(self.fuel, spot))
        return Purchase(called, spot, contract_cost, penalty, spot_cost)

    def _spot_cheaper_than(self, price: Floats) -> Floats:
        """Return the spot purchase at which one more MWh costs this price."""
        rise = price / self.market_factor - self.spot_price
        # Equal prices must tie whatever their rounding, and a tie goes to the contract.
        rise = np.where(rise > NEGLIGIBLE_PRICE, rise, 0)
        slope, exponent = self.fuel.price_slope, self.fuel.price_exponent
        if not slope:
            return np.where(rise > 0, np.inf, 0)
        # This inverts `marginal_premium`. A purchase too large for a float is rightly infinite.
        with np.errstate(over="ignore"):
            return GWH.to_base((rise / (1 + exponent) / slope) ** (1 / exponent))


def supply_curve(
    scenario: Scenario,
    fuel: Fuel,
    stage: Ints | int,
    market: Ints | int = 0,
    anomaly: Floats | float = 0.0,
) -> SupplyCurve:
    """Return a fuel's supply, by default in a normal market and weather. The arrays broadcast."""
    volume = weekly(fuel.contract_mwh)[stage]
    cap = order_cap(scenario, fuel)[stage, market]
    least = np.minimum((1 - fuel.contract_flex) * volume, cap)
    most = np.minimum((1 + fuel.contract_flex) * volume, cap)
    price = weekly(fuel.contract_price)[stage]
    below_band = Tier(np.zeros_like(least), least, price, fuel.contract_penalty)
    within_band = Tier(least, most, price, penalty_share=0)
    return SupplyCurve(
        fuel,
        tiers=(below_band, within_band) if fuel.has_contract else (),
        least_call_off=least,
        most_call_off=most,
        spot_price=spot_price(fuel, stage, anomaly),
        market_factor=price_factor(scenario)[market],
    )


def supply_curves(
    scenario: Scenario, stage: Ints | int, market: Ints | int = 0, anomaly: Floats | float = 0.0
) -> list[SupplyCurve]:
    """Return every fuel's supply."""
    return [supply_curve(scenario, fuel, stage, market, anomaly) for fuel in scenario.fuels]


def purchase_all(
    curves: Sequence[SupplyCurve], order: Floats, call_off: Floats | None = None
) -> Purchase:
    """Price every fuel's order. The orders, any call-offs and the result are by (…, fuel)."""
    by_fuel = [
        curve.purchase(order[..., index], None if call_off is None else call_off[..., index])
        for index, curve in enumerate(curves)
    ]
    return Purchase._make(np.stack(part, axis=-1) for part in zip(*by_fuel, strict=True))


def spot_price(fuel: Fuel, stage: ArrayLike, anomaly: ArrayLike) -> Floats:
    """Return the price of a small order in a normal market."""
    degrees_below_normal = np.maximum(0, np.negative(anomaly))
    return weekly(fuel.price)[np.asarray(stage)] + fuel.cold_premium * degrees_below_normal


def volume_premium(fuel: Fuel, spot_mwh: ArrayLike) -> Floats:
    """Return how much the price of every MWh rises when this much is bought in one week."""
    return fuel.price_slope * GWH.from_base(np.asarray(spot_mwh, float)) ** fuel.price_exponent


def marginal_premium(fuel: Fuel, spot_mwh: ArrayLike) -> Floats:
    """Return how much more than the first MWh one more costs, after this much is bought."""
    return (1 + fuel.price_exponent) * volume_premium(fuel, spot_mwh)

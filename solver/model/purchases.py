"""A fuel's supply curve, and what an order costs on it.

An order q is split into a call-off on each contract and a spot purchase x, the cheapest way:

    cost = Σ over the contracts' tiers: price · (taken + penalty share · refused)
           + x · factor · (spot price + slope · (x / 1000)^exponent)

The cost of one more MWh never falls as q grows, so the cost is convex. The engine relies on that.
"""

from collections.abc import Sequence
from functools import lru_cache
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
    """The part of one contract's week that has one set of terms: below its band, or within it.

    Taken the cheapest way, it is the part of all call-offs together from `start` to `end` MWh.
    """

    contract: int  # its place among the fuel's `all_contracts`
    own_start: Floats  # where it begins in that contract's own call-off
    start: Floats
    mwh: Floats
    price: Floats
    penalty_share: float  # of the price, paid for each MWh of the tier that is refused

    @property
    def end(self) -> Floats:
        return self.start + self.mwh

    @property
    def marginal_price(self) -> Floats:
        """What one more MWh costs. Its penalty would be paid anyway."""
        return (1 - self.penalty_share) * self.price

    def penalty(self, taken: Floats) -> Floats:
        """Return what is paid for the part that is not taken."""
        return self.price * self.penalty_share * (self.mwh - taken)


class Bands(NamedTuple):
    """The call-offs that a fuel's contracts allow, in MWh by (…, contract)."""

    least: Floats  # without a penalty
    most: Floats


class SupplyCurve(NamedTuple):
    """All the ways to buy one fuel, in one week or in an array of weeks.

    An array by contract has the fuel's `all_contracts` along its last axis.
    """

    fuel: Fuel
    tiers: tuple[Tier, ...]  # two for each contract that has a volume
    spot_price: Floats  # of a small order in a normal market
    market_factor: Floats

    @property
    def binding_mwh(self) -> Floats:
        """The call-off that it costs money to fall below."""
        penalised = (tier.mwh for tier in self.tiers if tier.penalty_share)
        return sum(penalised, np.zeros(np.shape(self.spot_price)))

    def purchase(self, order: Floats, call_offs: Floats | None = None) -> Purchase:
        """Price orders, split the cheapest way unless their `call_offs` by contract are given."""
        called = contract_cost = penalty = np.zeros(np.shape(order))
        for tier in self.tiers:
            taken = self._taken(tier, order, call_offs)
            refusing = tier.penalty(taken)
            called = called + taken
            penalty = penalty + refusing
            contract_cost = contract_cost + tier.price * taken + refusing
        spot = np.maximum(0, order - called)
        spot_cost = spot * self.price_of_spot(spot)
        return Purchase(called, spot, contract_cost, penalty, spot_cost)

    def price_of_spot(self, spot: Floats) -> Floats:
        """Return the price of every MWh in a spot purchase of this size."""
        return self.market_factor * (self.spot_price + volume_premium(self.fuel, spot))

    def band_edges(self) -> list[tuple[float, float]]:
        """Return each contract's least call-off without a penalty, and its most, in one week."""
        edges = [(0.0, 0.0)] * (len(self.fuel.contracts) + 1)
        # A contract's later tier is the one within its band.
        for tier in self.tiers:
            edges[tier.contract] = float(tier.own_start), float(tier.own_start + tier.mwh)
        return edges

    def call_offs(self, order: Floats) -> Floats:
        """Return the cheapest split's call-offs, by (…, contract)."""
        shape = np.broadcast(order, self.spot_price, self.market_factor).shape
        by_contract = np.zeros((*shape, len(self.fuel.contracts) + 1))
        for tier in self.tiers:
            by_contract[..., tier.contract] += self._taken(tier, order, None)
        return by_contract

    def penalties(self, call_offs: Floats) -> Floats:
        """Return the penalty for some call-offs. Both are by (…, contract)."""
        by_contract = np.zeros(call_offs.shape)
        for tier in self.tiers:
            taken = np.clip(call_offs[..., tier.contract] - tier.own_start, 0, tier.mwh)
            by_contract[..., tier.contract] += tier.penalty(taken)
        return by_contract

    def _taken(self, tier: Tier, order: Floats, call_offs: Floats | None) -> Floats:
        if call_offs is not None:
            return np.clip(call_offs[..., tier.contract] - tier.own_start, 0, tier.mwh)
        # A tier is used once the cheaper ones are full, and the spot market has become as dear.
        bought_before = tier.start + self._spot_cheaper_than(tier.marginal_price)
        return np.clip(order - bought_before, 0, tier.mwh)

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


def bands(scenario: Scenario, fuel: Fuel) -> Bands:
    """Return a fuel's bands, by (stage, market, contract). The largest order cuts them."""
    contracts = fuel.all_contracts
    volume = np.stack([weekly(terms.mwh) for terms in contracts], axis=-1)[:, None]
    flex = np.array([terms.flex for terms in contracts])
    cap = order_cap(scenario, fuel)[..., None]
    least = np.minimum((1 - flex) * volume, cap)
    together = least.sum(axis=-1, keepdims=True)
    least = least * np.divide(cap, together, out=np.ones(together.shape), where=together > cap)
    return Bands(least, most=np.minimum((1 + flex) * volume, cap))


# A simulation asks for the same tiers many times in each of its weeks.
@lru_cache(maxsize=64)
def _tiers_of_the_year(scenario: Scenario, fuel: Fuel) -> tuple[Tier, ...]:
    """Return a fuel's tiers, with arrays by (stage, market)."""
    least, most = bands(scenario, fuel)
    none = np.zeros(least.shape[:-1])
    tiers = []
    for place, terms in enumerate(fuel.all_contracts):
        if terms.has_volume:
            price = weekly(terms.price)[:, None]
            low, high = least[..., place], most[..., place]
            tiers.append(Tier(place, none, none, low, price, terms.penalty))
            tiers.append(Tier(place, low, none, high - low, price, penalty_share=0))
    return tuple(
        tier._replace(start=_called_off_before(rank, tiers)) for rank, tier in enumerate(tiers)
    )


def _called_off_before(rank: int, tiers: Sequence[Tier]) -> Floats:
    """Sum the tiers that are cheaper than one, and those listed before it that cost the same."""
    own_price = tiers[rank].marginal_price
    before = np.zeros(tiers[rank].mwh.shape)
    for other_rank, other in enumerate(tiers):
        margin = NEGLIGIBLE_PRICE if other_rank < rank else -NEGLIGIBLE_PRICE
        before += np.where(other.marginal_price < own_price + margin, other.mwh, 0)
    return before


def supply_curve(
    scenario: Scenario,
    fuel: Fuel,
    stage: Ints | int,
    market: Ints | int = 0,
    anomaly: Floats | float = 0.0,
) -> SupplyCurve:
    """Return a fuel's supply, by default in a normal market and weather. The arrays broadcast."""
    tiers = tuple(
        tier._replace(
            own_start=tier.own_start[stage, market],
            start=tier.start[stage, market],
            mwh=tier.mwh[stage, market],
            price=tier.price[stage, 0],
        )
        for tier in _tiers_of_the_year(scenario, fuel)
    )
    return SupplyCurve(
        fuel,
        tiers,
        spot_price=spot_price(fuel, stage, anomaly),
        market_factor=price_factor(scenario)[market],
    )


def supply_curves(
    scenario: Scenario, stage: Ints | int, market: Ints | int = 0, anomaly: Floats | float = 0.0
) -> list[SupplyCurve]:
    """Return every fuel's supply."""
    return [supply_curve(scenario, fuel, stage, market, anomaly) for fuel in scenario.fuels]


def purchase_all(
    curves: Sequence[SupplyCurve], order: Floats, call_offs: Floats | None = None
) -> Purchase:
    """Price every fuel's order. The orders and the result are by (…, fuel).

    Any `call_offs` are by (…, contract), with one fuel's contracts after another's.
    """
    own_call_offs = [None] * len(curves) if call_offs is None else by_fuel(curves, call_offs)
    parts = [
        curve.purchase(order[..., index], own_call_offs[index])
        for index, curve in enumerate(curves)
    ]
    return Purchase._make(np.stack(part, axis=-1) for part in zip(*parts, strict=True))


def by_fuel(curves: Sequence[SupplyCurve], by_contract: Floats) -> list[Floats]:
    """Cut an array by (…, contract) into each fuel's own part."""
    counts = [len(curve.fuel.contracts) + 1 for curve in curves]
    return np.split(by_contract, np.cumsum(counts)[:-1], axis=-1)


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

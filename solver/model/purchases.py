"""What an order costs: its cheapest split into a call-off on the contract and a spot purchase."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solver.model.equations import Floats, Ints, order_cap, price_factor, weekly
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel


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


def band(scenario: Scenario, fuel: Fuel) -> tuple[Floats, Floats]:
    """Return the least call-off without a penalty, and the largest, each by (week, market)."""
    volume, cap = weekly(fuel.contract_mwh)[:, None], order_cap(scenario, fuel)
    return (
        np.minimum((1 - fuel.contract_flex) * volume, cap),
        np.minimum((1 + fuel.contract_flex) * volume, cap),
    )


def call_off_prices(fuel: Fuel) -> tuple[Floats, Floats]:
    """Return by week what one more MWh called off costs below the band, and within it."""
    price = weekly(fuel.contract_price)
    return (1 - fuel.contract_penalty) * price, price


def volume_premium(fuel: Fuel, spot_mwh: ArrayLike) -> Floats:
    """Return how much the price per MWh rises when this much is bought in one week."""
    return fuel.price_slope * (np.asarray(spot_mwh, float) / 1000) ** fuel.price_exponent


def spot_price(fuel: Fuel, week: ArrayLike, anomaly: ArrayLike) -> Floats:
    """Return the price of a small order in a normal market; `week` counts from 0."""
    cold = np.maximum(0, np.negative(anomaly))
    return weekly(fuel.price)[np.asarray(week)] + fuel.cold_premium * cold


def purchase(
    scenario: Scenario,
    fuel: Fuel,
    week: Ints | int,
    market: Ints | int,
    anomaly: Floats | float,
    order: Floats,
    call_off: Floats | None = None,
) -> Purchase:
    """Price orders, split the cheapest way unless their `call_off` is given.

    The arrays broadcast; weeks and markets count from 0.
    """
    price, factor = spot_price(fuel, week, anomaly), price_factor(scenario)[market]
    below = within = contract_cost = penalty = np.zeros(np.shape(order))
    if fuel.has_contract:
        low, high = (edge[week, market] for edge in band(scenario, fuel))
        cheap, full = (each[week] for each in call_off_prices(fuel))
        if call_off is None:
            # Each part of the band is used once the spot market has become as dear.
            below = np.clip(order - _spot_below(fuel, cheap / factor - price), 0, low)
            within = np.clip(order - low - _spot_below(fuel, full / factor - price), 0, high - low)
        else:
            below, within = np.minimum(call_off, low), np.maximum(0, call_off - low)
        share = fuel.contract_penalty
        contract_cost = full * (share * low + (1 - share) * below + within)
        penalty = full * share * (low - below)
    spot = np.maximum(0, order - (below + within))
    spot_cost = spot * factor * (price + volume_premium(fuel, spot))
    return Purchase(below + within, spot, contract_cost, penalty, spot_cost)


def _spot_below(fuel: Fuel, rise: Floats) -> Floats:
    """Return the spot purchase at which one more MWh costs this much more than the first."""
    # Equal prices must tie whatever their rounding, and a tie goes to the contract.
    rise = np.where(rise > 1e-9, rise, 0)
    if not fuel.price_slope:
        return np.where(rise > 0, np.inf, 0)
    with np.errstate(over="ignore"):
        premium = rise / (1 + fuel.price_exponent) / fuel.price_slope
        return 1000 * premium ** (1 / fuel.price_exponent)

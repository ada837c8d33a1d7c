"""The level of a coming year's spot prices, which is not known when the contracts are signed.

A level multiplies every spot price and slope for a whole year. With the spread σ it is 1 − √3 σ, 1
or 1 + √3 σ, with the chances 1/6, 2/3 and 1/6. Those are the Gauss–Hermite nodes, which have the
first five moments of a normal distribution. The level becomes known as the year begins, so each
has a solution of its own.
"""

import math
from typing import NamedTuple

from solver.scenario.fields import Scenario
from solver.scenario.specs import Schedule


class PriceLevel(NamedTuple):
    """What spot prices are multiplied by, and how likely that is."""

    factor: float
    chance: float


def price_levels(scenario: Scenario) -> list[PriceLevel]:
    """List the levels from the lowest; only that of the entered prices if there is no spread."""
    distance = math.sqrt(3) * scenario.spot_price_spread
    if not distance:
        return [PriceLevel(1, 1)]
    return [PriceLevel(1 - distance, 1 / 6), PriceLevel(1, 2 / 3), PriceLevel(1 + distance, 1 / 6)]


def at_level(scenario: Scenario, factor: float) -> Scenario:
    """Return the scenario of a year whose level is known."""
    fuels = (
        fuel.but(price=_times(fuel.price, factor), price_slope=fuel.price_slope * factor)
        for fuel in scenario.fuels
    )
    return scenario.but(fuels=tuple(fuels), spot_price_spread=0.0)


def _times(schedule: Schedule, factor: float) -> Schedule:
    if isinstance(schedule, tuple):
        return tuple(entry * factor for entry in schedule)
    return schedule * factor

"""A week's advice as an order that can be placed: whole loads, within every limit."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.operations.log.entries import Source
from solver.operations.order.advice import Advice, lookahead
from solver.policies.lookahead import overfill
from solver.scenario.fields import Scenario

# Above the error in a sum of floats, so that an amount that is a whole load counts as one.
_SLACK_MWH = 1e-6
_LEAST_ORDER_MWH = 0.5
# No two loads weigh the same, so this share of a load more or less is spread over them all.
_RIDES_ALONG = 0.1


class Line(NamedTuple):
    """One line of the order sheet; `fuel` counts from 0. A fraction in `loads` is a part load."""

    fuel: int
    source: Source
    mwh: float
    loads: float

    @classmethod
    def of(cls, fuel: int, source: Source, mwh: float, load_mwh: float) -> "Line":
        """Return a line with its loads counted."""
        loads = round(float(mwh / load_mwh), 6)
        whole = round(loads)
        if whole and abs(loads - whole) < _RIDES_ALONG:
            loads = float(whole)
        return cls(fuel, source, float(mwh), loads)


def total_by_fuel(lines: Sequence[Line], fuels: int, *sources: Source) -> Floats:
    """Return each fuel's MWh from some sources."""
    total = np.zeros(fuels)
    for line in lines:
        if line.source in sources:
            total[line.fuel] += line.mwh
    return total


def load_sizes(scenario: Scenario, truckload: float) -> Floats:
    """Return each fuel's load in MWh: its own, or else a truckload."""
    return np.array([fuel.load_mwh or truckload for fuel in scenario.fuels])


def in_loads(solution: Solution, advice: Advice, truckload: float) -> list[Line]:
    """Round each call-off and spot purchase up or down, in the way that costs least."""
    scenario, ahead = solution.scenario, lookahead(solution, advice)
    when = advice.week - 1, equations.markets(scenario).index(advice.market)
    sizes, caps = load_sizes(scenario, truckload), equations.order_caps(scenario)[when]
    held = np.subtract(advice.stock, advice.burn) + ahead.offer
    most = np.minimum(caps, equations.stock_limits(scenario) - held)
    lows, highs = ahead.band()
    choices = [
        [
            (call_off, spot)
            for call_off in _call_offs(
                advice.call_off[index], size, lows[index], min(highs[index], most[index])
            )
            for spot in _near(advice.order[index] - call_off, size, most[index] - call_off)
        ]
        for index, size in enumerate(sizes)
    ]
    call_offs, spots = np.moveaxis(np.array([*itertools.product(*choices)]), -1, 0)
    orders = call_offs + spots
    costs = ahead.costs(np.hstack([np.broadcast_to(advice.burn, orders.shape), orders]))
    # Those costs are for the cheapest split, which need not be in whole loads.
    costs += (ahead.purchases(orders, call_offs).cost - ahead.purchases(orders).cost).sum(axis=1)
    best = np.lexsort((costs, np.maximum(_SLACK_MWH, overfill(scenario, held + orders))))[0]
    ordered: dict[Source, Floats] = {
        "call_off": call_offs[best],
        "spot": spots[best],
        "offer": ahead.offer,
    }
    lines = (
        Line.of(index, source, mwh[index], size)
        for index, size in enumerate(sizes)
        for source, mwh in ordered.items()
    )
    return [line for line in lines if line.mwh > 0]


def _call_offs(mwh: float, load: float, low: float, most: float) -> list[float]:
    """Where no whole number of loads lies within the band, a part load fills it.

    Rounding down every week would leave much of a rigid contract paid for and not taken.
    """
    whole = _near(mwh, load, most)
    # The costs decide whether to fill the band, so that no comparison with `mwh` can tip it.
    filled = min(low, most)
    return [filled, *whole] if max(whole) + _SLACK_MWH < filled < mwh + load else whole


def _near(mwh: float, load: float, most: float) -> list[float]:
    """Return the whole loads on either side that fit; a part load only if no whole one does."""
    if mwh < _LEAST_ORDER_MWH:
        return [0]
    if load > most + _SLACK_MWH:
        part = min(mwh, most)
        return [part, 0] if part >= _LEAST_ORDER_MWH else [0]
    fitting = math.floor(min(most + _SLACK_MWH, mwh + load - _SLACK_MWH) / load)
    return [load * count for count in range(fitting, max(-1, fitting - 2), -1)]

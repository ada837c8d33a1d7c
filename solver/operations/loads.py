"""A week's advice as an order that can be placed: whole loads, within every limit."""

import itertools
import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.planning.advice import Advice, lookahead, with_order
from solver.planning.lookahead import overfill
from solver.scenario.fields import Scenario

_SLACK = 1e-6
_LEAST_ORDER_MWH = 0.5

Source = Literal["call_off", "spot", "offer"]


class Line(NamedTuple):
    """One line of the order sheet; `fuel` counts from 0."""

    fuel: int
    source: Source
    mwh: float
    loads: float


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
    best = np.lexsort((costs, np.maximum(_SLACK, overfill(scenario, held + orders))))[0]
    ordered: dict[Source, Floats] = {
        "call_off": call_offs[best],
        "spot": spots[best],
        "offer": ahead.offer,
    }
    lines = (
        Line(index, source, float(mwh[index]), round(float(mwh[index] / size), 6))
        for index, size in enumerate(sizes)
        for source, mwh in ordered.items()
    )
    return [line for line in lines if line.mwh > 0]


def as_ordered(solution: Solution, advice: Advice, lines: Sequence[Line]) -> Advice:
    """Return the closing stock and the risk that follow from the sheet, rather than the advice."""
    order = np.zeros(len(advice.order))
    for line in lines:
        order[line.fuel] += line.mwh * (line.source != "offer")
    call_off = np.zeros(len(advice.order))
    for line in lines:
        call_off[line.fuel] += line.mwh * (line.source == "call_off")
    return with_order(solution, advice, order, call_off)


def _call_offs(mwh: float, load: float, low: float, most: float) -> list[float]:
    """Where no whole number of loads lies within the band, a part load fills it.

    Rounding down every week would leave much of a rigid contract paid for and not taken.
    """
    whole = _near(mwh, load, most)
    # The costs decide whether to fill the band, so that no comparison with `mwh` can tip it.
    filled = min(low, most)
    return [filled, *whole] if max(whole) + _SLACK < filled < mwh + load else whole


def _near(mwh: float, load: float, most: float) -> list[float]:
    """Return the whole loads on either side that fit; a part load only if no whole one does."""
    if mwh < _LEAST_ORDER_MWH:
        return [0]
    if load > most + _SLACK:
        part = min(mwh, most)
        return [part, 0] if part >= _LEAST_ORDER_MWH else [0]
    fitting = math.floor(min(most + _SLACK, mwh + load - _SLACK) / load)
    return [load * count for count in range(fitting, max(-1, fitting - 2), -1)]

"""A week's advice as an order that can be placed: whole loads, within every limit."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.model.purchases import purchase_all
from solver.operations.log.entries import Source
from solver.operations.order.advice import Advice, lookahead
from solver.policies.lookahead import Lookahead
from solver.scenario.fields import Scenario
from solver.tolerances import LEAST_WRITTEN_MWH, NEGLIGIBLE_MWH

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
    ahead = lookahead(solution, advice)
    sizes = load_sizes(solution.scenario, truckload)
    call_off, spot = _cheapest(ahead, advice, _roundings(ahead, advice, sizes))
    ordered: dict[Source, Floats] = {"call_off": call_off, "spot": spot, "offer": ahead.offer}
    lines = (
        Line.of(index, source, mwh[index], size)
        for index, size in enumerate(sizes)
        for source, mwh in ordered.items()
    )
    return [line for line in lines if line.mwh > 0]


def _roundings(ahead: Lookahead, advice: Advice, sizes: Floats) -> Floats:
    """List every way to round the advice, by (way, fuel, 2): the call-off, and then the spot."""
    held = ahead.step(np.array(advice.burn), order=0).leaving
    largest_orders = np.minimum(ahead.order_caps, ahead.stock_limits.own_room(held))
    by_fuel = []
    for index, curve in enumerate(ahead.supply):
        load = sizes[index]
        largest_order = largest_orders[index]
        largest_call_off = min(float(sum(tier.mwh for tier in curve.tiers)), largest_order)
        due = min(float(sum(tier.mwh for tier in curve.tiers[::2])), largest_call_off)
        call_offs = _call_offs(advice.call_off[index], load, due, largest_call_off)
        if advice.spot[index] >= load:
            call_offs = _without_needless_refusal(call_offs, advice.call_off[index], due)
        pairs = [
            (call_off, spot)
            for call_off in call_offs
            for spot in _near(advice.order[index] - call_off, load, largest_order - call_off)
        ]
        by_fuel.append(pairs)
    return np.array([*itertools.product(*by_fuel)])


def _cheapest(ahead: Lookahead, advice: Advice, roundings: Floats) -> tuple[Floats, Floats]:
    """Return the call-offs and spot purchases that cost least, of those that fit best."""
    call_offs, spots = roundings[..., 0], roundings[..., 1]
    orders = call_offs + spots
    burns = np.broadcast_to(advice.burn, orders.shape)
    costs = ahead.costs(np.hstack([burns, orders]))
    # Those costs are for the cheapest split, which need not be in whole loads.
    as_split = purchase_all(ahead.supply, orders, call_offs).cost
    costs += (as_split - purchase_all(ahead.supply, orders).cost).sum(axis=1)
    overfill = ahead.stock_limits.overfill(ahead.step(burns, orders).leaving)
    best = np.lexsort((costs, np.maximum(NEGLIGIBLE_MWH, overfill)))[0]
    return call_offs[best], spots[best]


def _call_offs(advised: float, load: float, due: float, most: float) -> list[float]:
    """Return the call-offs to choose among, near an advised one.

    Where no whole number of loads lies within the band, one of them fills it with a part load.
    Rounding down every week would leave much of a rigid contract paid for and not taken.
    """
    in_whole_loads = _near(advised, load, most)
    all_fall_short = max(in_whole_loads) + NEGLIGIBLE_MWH < due
    # Within a load of the advice, the costs decide. The advice itself may be a hair below `due`.
    is_near_the_advice = due < advised + load
    return [due, *in_whole_loads] if all_fall_short and is_near_the_advice else in_whole_loads


def _without_needless_refusal(call_offs: list[float], advised: float, due: float) -> list[float]:
    """Drop the call-offs below the band, unless the advice is. The spot loads can give way."""
    if advised < due - LEAST_WRITTEN_MWH:
        return call_offs
    return [mwh for mwh in call_offs if mwh >= due - NEGLIGIBLE_MWH] or call_offs


def _near(mwh: float, load: float, most: float) -> list[float]:
    """Return the whole loads on either side that fit; a part load only if no whole one does."""
    if mwh < LEAST_WRITTEN_MWH:
        return [0]
    if load > most + NEGLIGIBLE_MWH:
        part = min(mwh, most)
        return [part, 0] if part >= LEAST_WRITTEN_MWH else [0]
    fitting = math.floor(min(most + NEGLIGIBLE_MWH, mwh + load - NEGLIGIBLE_MWH) / load)
    return [load * count for count in (fitting, fitting - 1) if count >= 0]

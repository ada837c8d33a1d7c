"""A week's advice as an order that can be placed: whole loads, within every limit."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.solution import Solution
from solver.model.equations import Floats, weekly
from solver.model.purchases import purchase_all
from solver.operations.log.deliveries import Placing, Source
from solver.operations.order.advice import Advice, lookahead
from solver.policies.lookahead import Lookahead
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.tolerances import LEAST_WRITTEN_MWH, NEGLIGIBLE_MWH

# No two loads weigh the same, so this share of a load more or less is spread over them all.
_RIDES_ALONG = 0.1
# Of one fuel's ways to round. With a single contract there are never more.
_MOST_SPLITS = 6


class Line(NamedTuple):
    """One line of the order sheet; `fuel` counts from 0. A fraction in `loads` is a part load."""

    fuel: int
    source: Source
    mwh: float
    loads: float
    supplier: str = ""
    price_per_mwh: float | None = None
    is_price_agreed: bool = True  # a spot price is the model's estimate, until the log has one
    contract_id: str = ""  # of a call-off
    placings: tuple[Placing, ...] = ()  # of a line from the log

    @property
    def whole_loads(self) -> int:
        return math.floor(self.loads)

    @property
    def has_part_load(self) -> bool:
        return self.whole_loads < self.loads


def count_loads(mwh: float, load_mwh: float) -> float:
    """Return how many loads an amount is. A fraction is a part load."""
    loads = float(mwh / load_mwh)
    if loads > _RIDES_ALONG:
        loads = round(loads, 6)
    whole = round(loads)
    return float(whole) if whole and abs(loads - whole) < _RIDES_ALONG else loads


def call_offs_by_contract(scenario: Scenario, lines: Sequence[Line]) -> Floats:
    """Return the MWh that some lines call off."""
    called = {
        (line.fuel, line.contract_id): line.mwh for line in lines if line.source == "call_off"
    }
    contracts = listed_contracts(scenario)
    return np.array([called.get((listed.fuel, listed.terms.id), 0.0) for listed in contracts])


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
    advised = [
        np.append(call_offs, spot)
        for call_offs, spot in zip(advice.call_off_by_contract, advice.spot, strict=True)
    ]
    pricing = _Pricing(ahead, np.array(advice.burn), advised)
    shortlists = [_roundings(pricing, fuel, size) for fuel, size in enumerate(sizes)]
    best = pricing.ranked([*itertools.product(*shortlists)])[0]
    lines = [
        line for fuel, size in enumerate(sizes) for line in _lines(ahead, fuel, best[fuel], size)
    ]
    return [line for line in lines if line.mwh > 0]


class _Pricing(NamedTuple):
    """Ranks the ways to buy in one week. A fuel's *split* is its call-offs, and last its spot."""

    ahead: Lookahead
    burn: Floats
    advised: list[Floats]  # each fuel's split

    def ranked(self, ways: Sequence[Sequence[Floats]]) -> list[Sequence[Floats]]:
        """Sort ways, each a split for every fuel: first by how well they fit, and then by cost."""
        ahead = self.ahead
        splits = [np.array(of_fuel) for of_fuel in zip(*ways, strict=True)]
        orders = np.column_stack([split.sum(axis=1) for split in splits])
        call_offs = np.hstack([split[:, :-1] for split in splits])
        burns = np.broadcast_to(self.burn, orders.shape)
        costs = ahead.costs(np.hstack([burns, orders]))
        # Those costs are for the cheapest split, which need not be in whole loads.
        as_split = purchase_all(ahead.supply, orders, call_offs).cost
        costs += (as_split - purchase_all(ahead.supply, orders).cost).sum(axis=1)
        overfill = ahead.stock_limits.overfill(ahead.step(burns, orders).leaving)
        return [ways[way] for way in np.lexsort((costs, np.maximum(NEGLIGIBLE_MWH, overfill)))]

    def shortlist(self, fuel: int, splits: list[Floats]) -> list[Floats]:
        """Keep a fuel's best splits, and its smallest, which fits beside any of the others'."""
        if len(splits) <= _MOST_SPLITS:
            return splits
        ways = [[*self.advised[:fuel], split, *self.advised[fuel + 1 :]] for split in splits]
        best = [way[fuel] for way in self.ranked(ways)[: _MOST_SPLITS - 1]]
        return [*best, min(splits, key=np.sum)]


def _roundings(pricing: _Pricing, fuel: int, load: float) -> list[Floats]:
    """List good ways to round one fuel's split.

    A dozen contracts have too many for all to be tried. So they are rounded one after another, and
    only the best few are kept after each.
    """
    ahead, advised = pricing.ahead, pricing.advised[fuel]
    held = ahead.step(pricing.burn, order=0).leaving
    largest_order = min(ahead.order_caps[fuel], ahead.stock_limits.own_room(held)[fuel])

    def rounded_at(split: Floats, place: int, choices: list[float]) -> list[Floats]:
        return [np.concatenate([split[:place], [mwh], split[place + 1 :]]) for mwh in choices]

    edges = ahead.supply[fuel].band_edges()
    owed = np.minimum([least for least, _ in edges], advised[:-1])
    splits = [advised]
    for place, (least, most) in enumerate(edges):
        rounded = []
        for split in splits:
            # Rounding one contract up must not push a later one into its penalty.
            for_the_others = split[:place].sum() + owed[place + 1 :].sum()
            room = max(0, min(most, largest_order - for_the_others))
            choices = _call_offs(advised[place], load, min(least, room), room)
            if advised[-1] >= load:
                choices = _without_needless_refusal(choices, advised[place], min(least, room))
            rounded += rounded_at(split, place, choices)
        splits = pricing.shortlist(fuel, rounded)
    with_spot = []
    for split in splits:
        called = split[:-1].sum()
        choices = _near(advised.sum() - called, load, largest_order - called)
        with_spot += rounded_at(split, len(split) - 1, choices)
    return pricing.shortlist(fuel, with_spot)


def _lines(ahead: Lookahead, index: int, split: Floats, load: float) -> list[Line]:
    """Return one fuel's call-offs and spot purchase, with their suppliers and prices."""
    fuel = ahead.scenario.fuels[index]
    *call_offs, spot = split.tolist()
    lines = [
        Line(
            index,
            "call_off",
            mwh,
            count_loads(mwh, load),
            terms.supplier,
            price_per_mwh=float(weekly(terms.price)[ahead.stage]),
            contract_id=terms.id,
        )
        for terms, mwh in zip(fuel.all_contracts, call_offs, strict=True)
    ]
    price = float(ahead.supply[index].price_of_spot(np.array(spot)))
    loads = count_loads(spot, load)
    return [*lines, Line(index, "spot", spot, loads, fuel.supplier, price, is_price_agreed=False)]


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

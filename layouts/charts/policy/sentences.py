"""What is written above and under a chart of a policy? It is computed from what is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from layouts import words
from layouts.charts.policy.quantities import Quantity
from solver.analysis.policy.places import Place
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice
from solver.scenario.describing import market_name
from solver.scenario.fields import Scenario
from solver.text import in_sentence, number, tr
from solver.tolerances import LEAST_WRITTEN_MWH


def subtitle(results: Slice) -> str:
    """Say which exogenous state a slice shows, and the stocks that are not on its axes."""
    scenario = results.scenario
    exogenous = results.exogenous
    parts = [words.week_name(exogenous.week), words.weather(scenario, exogenous)]
    # That deliveries run goes without saying.
    is_remarkable = exogenous.market != "normal" or not scenario.has_delivery_stops
    if scenario.tight_market and is_remarkable:
        parts.append(market_name(scenario, exogenous.market).lower())
    return " · ".join([*parts, *off_the_axes(results)])


def off_the_axes(results: Slice) -> list[str]:
    """Name the stocks that a slice holds fixed."""
    unit = words.energy_unit(results.scenario)
    return [
        f"{in_sentence(fuel.name)} {unit.write(results.mesh.stock[0, 0, index])}"
        for index, fuel in enumerate(results.scenario.fuels)
        if index not in results.mesh.axes
    ]


def describe(quantity: Quantity, results: Slice, profile: Profile) -> str:
    """Say what a quantity's chart shows of the policy."""
    along = quantity.along(profile)
    empty = quantity.write(along[0])
    full = quantity.write(along[-1])
    if quantity.measure == "cost":
        return " ".join([_cost(results.scenario, empty, full), *_discounting(results.scenario)])
    if quantity.measure == "marginal_value":
        return tr(
            "More stock is worth {empty} in an empty yard and {full} in a full one, in this week's "
            "money.",
            empty=empty,
            full=full,
        )
    if quantity.measure == "reserve":
        return _reserve(results)
    if quantity.fuel is None:
        return _total_order(profile)
    fuel = in_sentence(results.scenario.fuels[quantity.fuel].name)
    if quantity.measure == "burn":
        return _fuels_burn(quantity, results, fuel, usual=quantity.write(along[profile.usual]))
    return _fuels_order(quantity, results, fuel, empty, full)


class Decision(NamedTuple):
    """One stock, and what is ordered and burned there, each as a list of amounts."""

    stock: str
    orders: str
    burns: str

    def in_full(self) -> str:
        return tr("With {stock} in stock: order {orders}; burn {burns}.", **self._asdict())


def decision(results: Slice, place: Place) -> Decision:
    """Say all that is decided at one stock."""
    scenario = results.scenario

    def listed(amounts: Iterable[float], names: list[str]) -> str:
        named = [
            tr("{amount} of {fuel}", amount=words.energy(scenario, mwh), fuel=in_sentence(name))
            for mwh, name in zip(amounts, names, strict=True)
            if mwh
        ]
        return words.listed(named or [tr("nothing")])

    fuels = [fuel.name for fuel in scenario.fuels]
    burns = [*results.burn[place], results.reserve[place]]
    return Decision(
        stock=listed(results.mesh.stock[place], fuels),
        orders=listed(results.order[place], fuels),
        burns=listed(burns, [*fuels, scenario.reserve_name]),
    )


def year_end(scenario: Scenario) -> list[str]:
    """Explain why the yard drains, where that is the scenario's doing."""
    if scenario.year_end == "repeat":
        return []
    return [tr("The yard drains late in the year, as stock is worthless after week 52.")]


def ordering_rule(profile: Profile) -> str:
    """Complete "The policy …" with how it orders, from an empty yard to a full one."""
    scenario = profile.results.scenario
    stop = profile.stops_at()
    if stop == 0:
        return tr("orders nothing at any stock")
    if stop is None:
        least = words.energy(scenario, profile.order[-1])
        ending = tr("orders {least} even when the week starts full", least=least)
    elif stop == profile.stock[-1]:
        ending = tr("orders less with more in stock, and nothing when full")
    else:
        ending = tr("orders nothing from {stop} in stock", stop=words.energy(scenario, stop))
    return tr(
        "tops a low yard up to {level} ({weeks} weeks of cover) and {ending}",
        level=words.energy(scenario, profile.leaving[0]),
        weeks=number(profile.cover(0), 1),
        ending=ending,
    )


def _total_order(profile: Profile) -> str:
    scenario = profile.results.scenario
    usual = profile.usual
    fields = {
        "stock": words.energy(scenario, profile.stock[usual]),
        "burn": words.energy(scenario, profile.results.burn[0, usual].sum()),
        "order": words.energy(scenario, profile.order[usual]),
        "level": words.energy(scenario, profile.leaving[usual]),
        "weeks": number(profile.cover(usual), 1),
    }
    if profile.stock[usual] == 0 and profile.order[usual]:
        return tr("The policy tops an empty yard up to {level}, {weeks} weeks of cover.", **fields)
    if profile.order[usual] < LEAST_WRITTEN_MWH:
        return tr(
            "At the usual {stock} the policy orders nothing, and leaves {level}, {weeks} weeks of "
            "cover.",
            **fields,
        )
    return tr(
        "From the usual {stock}, burning {burn} and ordering {order} leaves {level}, {weeks} weeks "
        "of cover.",
        **fields,
    )


def _fuels_order(quantity: Quantity, results: Slice, fuel: str, empty: str, full: str) -> str:
    orders = quantity.values(results)[results.mesh.inside]
    if not orders.any():
        return tr("The policy orders no {fuel}, whatever the stock.", fuel=fuel)
    if np.ptp(orders) == 0 and empty == full:
        return tr(
            "The policy orders {empty} of {fuel}, whatever the stock.", empty=empty, fuel=fuel
        )
    return tr(
        "The policy orders {empty} of {fuel} for an empty yard, and {full} for a full one.",
        empty=empty,
        fuel=fuel,
        full=full,
    )


def _fuels_burn(quantity: Quantity, results: Slice, fuel: str, usual: str) -> str:
    if not quantity.values(results)[results.mesh.inside].any():
        return tr("The policy burns no {fuel}, whatever the stock.", fuel=fuel)
    sentence = tr(
        "At the usual stock, {usual} of the week's {demand} is {fuel}.",
        usual=usual,
        demand=words.energy(results.scenario, results.demand),
        fuel=fuel,
    )
    max_share = results.scenario.fuels[quantity.fuel or 0].max_share
    if max_share < 1:
        sentence += " " + tr("The boiler takes at most {share}.", share=words.percent(max_share))
    share_tied = results.tied[results.mesh.inside].mean()
    if not share_tied:
        return sentence
    tie = tr(
        "Over {share} of the chart the mix is a tie: other mixes cost the same, and an even one, "
        "in proportion to the stocks, is drawn.",
        share=words.percent(share_tied),
    )
    return f"{sentence} {tie}"


def _reserve(results: Slice) -> str:
    scenario = results.scenario
    burned = results.reserve[results.mesh.inside]
    reserve = in_sentence(scenario.reserve_name)
    demand = words.energy(scenario, results.demand)
    if not burned.any():
        return tr("The policy burns no {fuel}, whatever the stock.", fuel=reserve)
    if burned.min() > 0:
        return tr(
            "At least {least} of the week's {demand} is {reserve}, whatever the stock.",
            least=words.energy(scenario, burned.min()),
            demand=demand,
            reserve=reserve,
        )
    if scenario.has_mix_limits:
        return tr(
            "What the stock cannot cover of the week's {demand}, within the limits on the mix, is "
            "burned as {reserve}. Orders cannot replace it: they are burned from next week.",
            demand=demand,
            reserve=reserve,
        )
    return tr(
        "What the stock lacks of the week's {demand} is burned as {reserve}. Orders cannot replace "
        "it: they are burned from next week.",
        demand=demand,
        reserve=reserve,
    )


def _cost(scenario: Scenario, empty: str, full: str) -> str:
    if scenario.year_end == "repeat":
        return tr(
            "The rest of the year, less the closing stock's worth, costs {empty} from an empty "
            "yard and {full} from a full one.",
            empty=empty,
            full=full,
        )
    return tr(
        "The rest of the year costs {empty} from an empty yard and {full} from a full one.",
        empty=empty,
        full=full,
    )


def _discounting(scenario: Scenario) -> list[str]:
    if not scenario.interest_rate:
        return []
    return [
        tr(
            "It is discounted at {rate}: a higher rate sinks the surface, but saves nothing.",
            rate=words.percent(scenario.interest_rate, 2),
        )
    ]

"""The policy in words, computed from the results that are drawn."""

from typing import NamedTuple

import numpy as np

from layouts import words
from layouts.charts.policy.annotations import Place
from layouts.charts.quantities import Quantity
from solver.analysis.profiles import Profile
from solver.analysis.slices import Slice
from solver.scenario.fields import Scenario
from solver.text import in_sentence, number, tr


def describe(quantity: Quantity, results: Slice, profile: Profile) -> str:
    """Say what a chart shows of the policy."""
    scenario, along = results.scenario, quantity.values(profile.results)[0]
    values = {
        "usual": quantity.write(along[profile.usual]),
        "empty": quantity.write(along[0]),
        "full": quantity.write(along[-1]),
    }
    if quantity.measure == "cost":
        return " ".join([_cost(scenario, values), *_discounting(scenario)])
    if quantity.measure == "marginal_value":
        return tr(
            "More stock is worth {empty} in an empty yard and {full} in a full one, in this week's "
            "money.",
            **values,
        )
    if quantity.measure == "reserve":
        return _reserve(results)
    if quantity.fuel is None:
        return _topping_up(profile)
    values["fuel"] = in_sentence(scenario.fuels[quantity.fuel].name)
    everywhere = quantity.values(results)[results.mesh.inside]
    if quantity.measure == "burn":
        return _burning(results, values, bool(everywhere.any()))
    if not everywhere.any():
        return tr("The policy orders no {fuel}, whatever the stock.", **values)
    if np.ptp(everywhere) == 0 and values["empty"] == values["full"]:
        return tr("The policy orders {empty} of {fuel}, whatever the stock.", **values)
    return tr(
        "The policy orders {empty} of {fuel} for an empty yard, and {full} for a full one.",
        **values,
    )


def limits(profile: Profile) -> str:
    """Say how the order ends as the stock grows."""
    return words.capitalised(tr("The policy {rule}.", rule=rule(profile)))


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

    def amounts(mwh: list[float], names: list[str]) -> str:
        named = [
            tr("{amount} of {fuel}", amount=words.energy(scenario, each), fuel=in_sentence(name))
            for each, name in zip(mwh, names, strict=True)
            if each
        ]
        return words.listed(named or [tr("nothing")])

    fuels = [fuel.name for fuel in scenario.fuels]
    return Decision(
        amounts([*results.mesh.stock[place]], fuels),
        amounts([*results.order[place]], fuels),
        amounts([*results.burn[place], results.reserve[place]], [*fuels, scenario.reserve.name]),
    )


def year_end(scenario: Scenario) -> list[str]:
    """Explain why the yard drains, where that is the scenario's doing."""
    if scenario.year_end == "repeat":
        return []
    return [tr("The yard drains late in the year, as stock is worthless after week 52.")]


def rule(profile: Profile) -> str:
    """Complete "The policy …" with how it orders, from an empty yard to a full one."""
    scenario, stop = profile.results.scenario, profile.stops_at()
    if stop == 0:
        return tr("orders nothing at any stock")
    values = {
        "level": words.energy(scenario, profile.leaving[0]),
        "weeks": number(profile.cover(0), 1),
        "stop": words.energy(scenario, stop or 0),
        "least": words.energy(scenario, profile.order[-1]),
    }
    if stop is None:
        ending = tr("orders {least} even when the week starts full", **values)
    elif stop == profile.stock[-1]:
        ending = tr("orders less with more in stock, and nothing when full")
    else:
        ending = tr("orders nothing from {stop} in stock", **values)
    return tr(
        "tops a low yard up to {level} ({weeks} weeks of cover) and {ending}",
        ending=ending,
        **values,
    )


def _topping_up(profile: Profile) -> str:
    scenario, usual = profile.results.scenario, profile.usual
    values = {
        "stock": words.energy(scenario, profile.stock[usual]),
        "order": words.energy(scenario, profile.order[usual]),
        "level": words.energy(scenario, profile.leaving[usual]),
        "weeks": number(profile.cover(usual), 1),
    }
    if profile.stock[usual] == 0 and profile.order[usual]:
        return tr("The policy tops an empty yard up to {level}, {weeks} weeks of cover.", **values)
    if profile.order[usual] < 0.5:
        return tr(
            "At the usual {stock} the policy orders nothing, and leaves {level}, {weeks} weeks of "
            "cover.",
            **values,
        )
    return tr(
        "From the usual {stock}, burning {burn} and ordering {order} leaves {level}, {weeks} weeks "
        "of cover.",
        burn=words.energy(scenario, (profile.stock + profile.order - profile.leaving)[usual]),
        **values,
    )


def _burning(results: Slice, values: dict[str, str], is_burned: bool) -> str:
    if not is_burned:
        return tr("The policy burns no {fuel}, whatever the stock.", **values)
    demand = words.energy(results.scenario, results.demand)
    sentence = tr(
        "At the usual stock, {usual} of the week's {demand} is {fuel}.", demand=demand, **values
    )
    if not (tied := results.tied[results.mesh.inside].mean()):
        return sentence
    tie = tr(
        "At {share} of the stocks the mix is a tie: other mixes cost the same.",
        share=words.percent(tied),
    )
    return f"{sentence} {tie}"


def _reserve(results: Slice) -> str:
    scenario, burned = results.scenario, results.reserve[results.mesh.inside]
    values = {
        "reserve": in_sentence(scenario.reserve.name),
        "demand": words.energy(scenario, results.demand),
        "least": words.energy(scenario, burned.min()),
    }
    if not burned.any():
        return tr("The policy burns no {fuel}, whatever the stock.", fuel=values["reserve"])
    if burned.min() > 0:
        return tr(
            "At least {least} of the week's {demand} is {reserve}, whatever the stock.", **values
        )
    return tr(
        "What the stock lacks of the week's {demand} is burned as {reserve}. Orders cannot replace "
        "it: they arrive next week.",
        **values,
    )


def _cost(scenario: Scenario, values: dict[str, str]) -> str:
    if scenario.year_end == "repeat":
        return tr(
            "The rest of the year, less the closing stock's worth, costs {empty} from an empty "
            "yard and {full} from a full one.",
            **values,
        )
    return tr(
        "The rest of the year costs {empty} from an empty yard and {full} from a full one.",
        **values,
    )


def _discounting(scenario: Scenario) -> list[str]:
    if not (rate := scenario.interest_rate):
        return []
    return [
        tr(
            "It is discounted at {rate}: a higher rate sinks the surface, but saves nothing.",
            rate=words.percent(rate, 2),
        )
    ]

"""What is written above and under a chart of a policy? It is computed from what is drawn."""

from collections.abc import Iterable
from typing import NamedTuple

from layouts import words
from layouts.charts.policy.quantities import Quantity
from solver.analysis.policy.places import Place
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice
from solver.model import equations
from solver.scenario.describing import market_name
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number, tr
from solver.tolerances import LEAST_WRITTEN_MWH

# If the grid changes a week's demand by more than this share, the sentence says so.
_NOTABLE_ROUNDING = 0.1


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
    scenario = results.scenario
    stock = results.mesh.stock[0, 0]
    return [
        f"{in_sentence(fuel.name)} {words.wood_unit(scenario, index).write(stock[index])}"
        for index, fuel in enumerate(scenario.fuels)
        if index not in results.mesh.axes
    ]


def describe(quantity: Quantity, results: Slice, profile: Profile) -> str:
    """Say what a quantity's chart shows of the policy."""
    if quantity.measure == "order" and quantity.fuel is None:
        return _total_order(profile)
    match quantity.measure:
        case "order":
            return _fuels_order(quantity, results)
        case "burn":
            return _fuels_burn(quantity, results, profile)
        case "reserve":
            return _reserve(quantity, results)
        case "marginal_value":
            return tr(
                "More stock is worth {first} {where}, and {least} at the least.",
                **_extremes(quantity, results),
            )
        case "cost":
            return tr(
                "The rest of the year costs {first} {where}, and {least} at the least.",
                **_extremes(quantity, results),
            )
        case "extra_cost":
            return tr(
                "Stock is already paid for, so there is {first} more to pay {where} than with the "
                "best stock, and {usual} more with the usual one.",
                usual=quantity.write(quantity.along(profile)[profile.usual]),
                **_extremes(quantity, results),
            )


def caveats(quantity: Quantity, results: Slice) -> list[str]:
    """Say what else a reader of a quantity's chart may need to know."""
    scenario = results.scenario
    share_tied = results.tied[results.mesh.inside].mean()
    if quantity.measure == "burn" and share_tied:
        return [
            tr(
                "Over {share} of the chart, other mixes cost the same. The one that is drawn burns "
                "in proportion to the stocks.",
                share=words.percent(share_tied),
            )
        ]
    if quantity.measure == "reserve":
        return [tr("An order cannot help this week, since it is burned from next week.")]
    if quantity.measure == "cost" and scenario.interest_rate:
        return [
            tr(
                "The cost is the thesis's present value, at {rate} interest. A higher rate lowers "
                "it, but saves nothing. Outlook has the year's payments.",
                rate=words.percent(scenario.interest_rate, 2),
            )
        ]
    if quantity.measure == "extra_cost":
        return [
            tr(
                "The best stock to start from is mostly a full yard, which is no reason to fill "
                "it. Outlook has the year's payments."
            )
        ]
    return []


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

    def named(amount: str, fuel: str) -> str:
        return tr("{amount} of {fuel}", amount=amount, fuel=in_sentence(fuel))

    def listed(by_fuel: Iterable[float], reserve: float = 0) -> str:
        amounts = [
            named(words.wood(scenario, mwh, index), scenario.fuels[index].name)
            for index, mwh in enumerate(by_fuel)
            if mwh
        ]
        if reserve:
            amounts.append(named(words.energy(scenario, reserve), scenario.reserve_name))
        return words.listed(amounts or [tr("nothing")])

    return Decision(
        stock=listed(results.mesh.stock[place]),
        orders=listed(results.order[place]),
        burns=listed(results.burn[place], results.reserve[place]),
    )


def year_end(scenario: Scenario) -> list[str]:
    """Explain why the yard drains, where that is the scenario's doing."""
    if scenario.year_end == "repeat":
        return []
    return [tr("The yard drains late in the year, as stock is worthless after week 52.")]


def ordering_rule(profile: Profile) -> str:
    """Say how the total order goes from an empty yard to a full one."""
    scenario = profile.results.scenario
    stop = profile.stops_at()
    if stop == 0:
        return tr("Nothing is ordered, whatever the stock.")
    empty = words.wood(scenario, profile.order[0])
    if stop is None or stop == profile.stock[-1]:
        full = words.wood(scenario, profile.order[-1])
        return tr(
            "The order is {empty} with an empty yard, and {full} with a full one.",
            empty=empty,
            full=full,
        )
    return tr(
        "The order is {empty} with an empty yard, and nothing from {stop} in stock.",
        empty=empty,
        stop=words.wood(scenario, stop),
    )


def _extremes(quantity: Quantity, results: Slice) -> dict[str, str]:
    """Write a chart's least and greatest value, and its first, with words for where those are."""
    values = quantity.values(results)
    drawn = values[results.mesh.inside]
    has_other_stock = results.mesh.stock[0, 0].any()
    has_other_fuels = len(results.scenario.fuels) > len(results.mesh.axes)
    return {
        "anywhere": tr("anywhere on this chart") if has_other_fuels else tr("whatever the stock"),
        "first": quantity.write(values[0, 0]),
        "where": tr("with neither of these fuels") if has_other_stock else tr("with an empty yard"),
        "least": quantity.write(drawn.min()),
        "most": quantity.write(drawn.max()),
    }


def _total_order(profile: Profile) -> str:
    scenario = profile.results.scenario
    usual = profile.usual
    fields = {
        "stock": words.wood(scenario, profile.stock[usual]),
        "burn": words.wood(scenario, profile.results.burn[0, usual].sum()),
        "order": words.wood(scenario, profile.order[usual]),
        "level": words.wood(scenario, profile.leaving[usual]),
    }
    if profile.stock[usual] == 0:
        clause = tr("With an empty yard, the order is {order}", **fields)
    elif profile.order[usual] < LEAST_WRITTEN_MWH:
        clause = tr(
            "From the usual {stock}, burning {burn} and ordering nothing leaves {level}", **fields
        )
    else:
        clause = tr(
            "From the usual {stock}, burning {burn} and ordering {order} leaves {level}", **fields
        )
    return _with_cover(clause, profile)


def _with_cover(clause: str, profile: Profile) -> str:
    """End a sentence with how long the leaving stock lasts, unless the grid makes that mislead."""
    results = profile.results
    scenario = results.scenario
    real = equations.class_demand(scenario)[results.exogenous.stage, results.exogenous.class_index]
    if abs(results.demand - real) > _NOTABLE_ROUNDING * real:
        rounding = tr(
            "The week really uses {real}, but the model counts in steps of {step}.",
            real=words.wood(scenario, real),
            step=words.wood(scenario, scenario.grid_step_mwh),
        )
        return f"{clause}. {rounding}"
    weeks = profile.cover(profile.usual)
    if not 0 < weeks < WEEKS:
        return f"{clause}."
    return f"{clause}, {tr('enough for the next {weeks} weeks', weeks=number(weeks, 1))}."


def _fuels_order(quantity: Quantity, results: Slice) -> str:
    fields = _extremes(quantity, results) | {"fuel": _fuels_name(quantity, results)}
    if not quantity.values(results)[results.mesh.inside].any():
        return tr("No {fuel} is ordered, {anywhere}.", **fields)
    if fields["least"] == fields["most"]:
        return tr("The order is {most} of {fuel}, {anywhere}.", **fields)
    if fields["first"] == fields["most"]:
        return tr("The order of {fuel} falls from {first} {where} to {least}.", **fields)
    return tr("The order of {fuel} runs from {least} to {most}, and is {first} {where}.", **fields)


def _fuels_burn(quantity: Quantity, results: Slice, profile: Profile) -> str:
    scenario = results.scenario
    fields = _extremes(quantity, results) | {"fuel": _fuels_name(quantity, results)}
    if not quantity.values(results)[results.mesh.inside].any():
        return tr("No {fuel} is burned, {anywhere}.", **fields)
    usual = quantity.write(quantity.along(profile)[profile.usual])
    if profile.stock[profile.usual] == 0 or usual == fields["most"]:
        sentence = tr("The week burns up to {most} of {fuel}, as the stock allows.", **fields)
    else:
        sentence = tr(
            "The week burns {usual} of {fuel} from the usual stock, and up to {most} from others.",
            usual=usual,
            **fields,
        )
    max_share = scenario.fuels[quantity.fuel or 0].max_share
    if max_share < 1:
        sentence += " " + tr("The boiler takes at most {share}.", share=words.percent(max_share))
    return sentence


def _reserve(quantity: Quantity, results: Slice) -> str:
    fields = _extremes(quantity, results) | {"fuel": in_sentence(results.scenario.reserve_name)}
    burned = results.reserve[results.mesh.inside]
    if not burned.any():
        return tr("No {fuel} is burned, {anywhere}.", **fields)
    if burned.min() > 0:
        return tr("The week burns {first} of {fuel} {where}, and never under {least}.", **fields)
    return tr("The week burns {first} of {fuel} {where}, and none with enough wood.", **fields)


def _fuels_name(quantity: Quantity, results: Slice) -> str:
    return in_sentence(results.scenario.fuels[quantity.fuel or 0].name)

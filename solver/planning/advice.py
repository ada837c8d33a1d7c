"""What to do this week, how much it matters, and whether to take an offer."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model import equations, smooth
from solver.model.equations import Floats, weekly
from solver.model.weeks import model_week
from solver.planning import inputs, next_week
from solver.planning.cover import weeks_of_cover
from solver.planning.lookahead import Lookahead, overfill
from solver.planning.next_week import Forecast
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS, quote
from solver.scenario.parsing import refusal
from solver.text import number, short_number, tr

# An order is "nearly as good" if it costs less than this share of a week's wood more.
NEARLY_AS_GOOD = 0.005
_WEEKS_OF_EMPTYING = 8
_POINTS_EACH_SIDE = 16


@dataclass(frozen=True)
class Advice:
    """One week's best decision. Energy is in MWh, and each list has one entry for each fuel."""

    week: int
    temperature: float
    market: str
    stock: list[float]
    demand: float
    order: list[float]
    burn: list[float]
    reserve: float
    leaving_stock: list[float]
    weeks_of_cover: float
    chance_of_reserve_next_week: float
    next_temperature: float | None = None
    forecast_skill: float = inputs.DEFAULT_SKILL
    # The order's two parts, and the money paid for contract fuel that is refused.
    call_off: list[float] = field(default_factory=list)
    spot: list[float] = field(default_factory=list)
    contract_penalty: list[float] = field(default_factory=list)
    offer: list[float] = field(default_factory=list)  # accepted, and delivered beside the order


class Leeway(NamedTuple):
    """The extra cost of other total orders, and the range of totals within `slack` of the best."""

    totals: Floats
    extra_cost: Floats
    slack: float
    low: float
    high: float


@dataclass(frozen=True)
class Verdict:
    """Whether to take an offer. `gain` and `break_even_price` are in this week's money."""

    take: bool
    gain: float
    break_even_price: float
    other_orders: list[float]


def advise(
    solution: Solution,
    week: int,
    stock: Sequence[float],
    temperature: float,
    market: str = "normal",
    next_temperature: float | None = None,
    forecast_skill: float = inputs.DEFAULT_SKILL,
) -> Advice:
    """Find the best decision for an actual stock and temperature. ISO week 53 counts as 52.

    `next_temperature` is a forecast of next week's mean, and `forecast_skill` the correlation of
    such forecasts with the real anomaly.
    """
    scenario, week = solution.scenario, model_week(week)
    mwh, celsius = (
        inputs.checked_stock(scenario, stock),
        inputs.checked(inputs.TEMPERATURE, temperature),
    )
    if market not in equations.markets(scenario):
        allowed = ", ".join(map(quote, equations.markets(scenario)))
        raise InputError(f"{tr('Market')}: {refusal(quote(market), allowed)}.")
    forecast_skill = inputs.checked(inputs.SKILL, forecast_skill)
    if next_temperature is not None:
        next_temperature = inputs.checked(inputs.NEXT_TEMPERATURE, next_temperature)
    facts = Advice(
        week,
        celsius,
        market,
        mwh.tolist(),
        0,
        [],
        [],
        0,
        [],
        0,
        0,
        next_temperature,
        forecast_skill,
    )
    return _decided(solution.scenario, lookahead(solution, facts), facts)


def with_offer(solution: Solution, advice: Advice, fuel: int, volume: float) -> Advice:
    """Return the advice once an offer is accepted; fuels count from 1."""
    scenario = solution.scenario
    ahead = lookahead(solution, advice).with_gift(_offered(scenario, fuel, volume))
    found = _decided(scenario, ahead, advice)
    _check_room(scenario, np.array(found.stock) - found.burn + ahead.gift, volume)
    return found


def _decided(scenario: Scenario, ahead: Lookahead, facts: Advice) -> Advice:
    """Fill in the decision, and what follows from it."""
    burn, order = np.split(ahead.best()[0], 2)
    demand, leaving = float(ahead.weather.demand[0, 0]), facts.stock - burn + order + ahead.gift
    reserve, week, bought = demand - float(burn.sum()), facts.week, ahead.purchases(order)
    believed = next_week.belief(scenario, week - 1, ahead.weather.anomaly[0, 0], _forecast(facts))
    arriving = float(leaving @ equations.shares_kept(scenario))
    return replace(
        facts,
        demand=demand,
        order=order.tolist(),
        burn=burn.tolist(),
        reserve=reserve if reserve > 1e-9 * demand else 0.0,
        leaving_stock=leaving.tolist(),
        weeks_of_cover=weeks_of_cover(scenario, week, leaving.sum()),
        chance_of_reserve_next_week=next_week.chance_short(scenario, week - 1, believed, arriving),
        call_off=bought.call_off.tolist(),
        spot=bought.spot.tolist(),
        contract_penalty=bought.penalty.tolist(),
        offer=ahead.gift.tolist(),
    )


def cautions(scenario: Scenario, advice: Advice) -> list[str]:
    """Say when advice is right for the scenario but not for a real plant."""
    if scenario.year_end == "repeat" or advice.week <= WEEKS - _WEEKS_OF_EMPTYING:
        return []
    return [
        tr(
            "In this scenario stock is worthless after week 52, so the advice empties the yard. "
            "For real orders, let the year repeat under Plant, Yard."
        )
    ]


def beyond_the_classes(scenario: Scenario, advice: Advice) -> str:
    """Say so if this week or the next lies outside the classes, and the weather ends with them."""
    climate, following = scenario.temperature, advice.week % WEEKS
    weeks = {advice.week - 1: advice.temperature, following: advice.next_temperature}
    for week, celsius in weeks.items():
        if climate.is_smooth and smooth.moments(scenario)[1][week] > 1e-9:
            continue
        coldest, *_, mildest = np.repeat(equations.possible_temperatures(scenario)[week], 2)
        margin = weekly(climate.class_width_c)[week] / 2
        if celsius is not None and not coldest - margin <= celsius <= mildest + margin:
            return tr(
                "A week at {degrees} °C is beyond this scenario's temperature classes, which run "
                "from {coldest} to {mildest} °C, so the advice does not follow it all the way.",
                degrees=short_number(celsius, 1),
                coldest=number(coldest),
                mildest=number(mildest),
            )
    return ""


def next_week_in_words(scenario: Scenario, advice: Advice) -> str:
    """Say how cold next week is likely to be, and on what grounds."""
    normal, week, following = (
        equations.normal_temperature(scenario),
        advice.week - 1,
        advice.week % WEEKS,
    )
    believed = next_week.belief(
        scenario, week, advice.temperature - normal[week], _forecast(advice)
    )
    scores = believed.mean + believed.spread * NormalDist().inv_cdf(0.95) * np.array([-1, 0, 1])
    low, middle, high = map(number, normal[following] + smooth.anomaly(scenario, following, scores))
    if advice.next_temperature is None:
        return tr(
            "With no forecast, next week is between {low} and {high} °C nine times in ten.",
            low=low,
            high=high,
        )
    return tr(
        "At a skill of {skill}, the forecast of {forecast} °C counts as {middle}: next week is "
        "between {low} and {high} °C nine times in ten. Raise the skill if you trust it more.",
        middle=middle,
        forecast=short_number(advice.next_temperature, 1),
        skill=short_number(advice.forecast_skill),
        low=low,
        high=high,
    )


def leeway(solution: Solution, advice: Advice) -> Leeway:
    """Find what ordering more or less in all would cost, in the best mix."""
    scenario, advised = solution.scenario, sum(advice.order)
    usual = max(equations.expected_demand(scenario)[advice.week - 1], scenario.grid_step_mwh)
    offsets = 0.6 * usual * np.linspace(-1, 1, 2 * _POINTS_EACH_SIDE + 1)
    totals = np.unique(np.maximum(0, advised + offsets))
    costs = lookahead(solution, advice).costs_of_ordering(
        np.array(advice.burn + advice.order), totals
    )
    totals, extra = totals[np.isfinite(costs)], costs[np.isfinite(costs)] - costs.min()
    slack = (
        NEARLY_AS_GOOD * usual * min(weekly(fuel.price)[advice.week - 1] for fuel in scenario.fuels)
    )
    fine = np.union1d(np.linspace(totals[0], totals[-1], 1000), totals)
    good = fine[np.interp(fine, totals, extra) <= slack]
    return Leeway(totals, extra, float(slack), float(good.min()), float(good.max()))


def judge_offer(
    solution: Solution, advice: Advice, fuel: int, volume: float, price: float
) -> Verdict:
    """Weigh a one-off delivery with this week's orders; fuels count from 1."""
    gift = _offered(solution.scenario, fuel, volume)
    price, ahead = inputs.checked(inputs.PRICE, price), lookahead(solution, advice)
    decision, cost_with_it = ahead.with_gift(ahead.gift + gift).best()
    burn, order = np.split(decision, 2)
    _check_room(solution.scenario, advice.stock - burn + ahead.gift + gift, volume)
    worth = ahead.best()[1] - cost_with_it
    return Verdict(worth > price * volume, worth - price * volume, worth / volume, order.tolist())


def lookahead(solution: Solution, advice: Advice) -> Lookahead:
    """Return the week that some advice is for."""
    market = equations.markets(solution.scenario).index(advice.market)
    ahead = Lookahead(
        solution, advice.week, np.array(advice.stock), advice.temperature, market, _forecast(advice)
    )
    return ahead.with_gift(np.array(advice.offer)) if advice.offer else ahead


def _offered(scenario: Scenario, fuel: int, volume: float) -> Floats:
    if fuel not in range(1, len(scenario.fuels) + 1):
        allowed = tr("a whole number from {low} to {high}", low=1, high=len(scenario.fuels))
        raise InputError(f"{tr('Fuel')}: {refusal(quote(fuel), allowed)}.")
    return np.eye(len(scenario.fuels))[fuel - 1] * inputs.checked(inputs.VOLUME, volume)


def _check_room(scenario: Scenario, held: Floats, volume: float) -> None:
    if (excess := float(overfill(scenario, held))) > 1e-4 * scenario.grid_step_mwh:
        raise InputError(
            tr(
                "The offer does not fit: even with no other order, there is room for only {room} "
                "MWh.",
                room=number(max(0, volume - excess)),
            )
        )


def _forecast(advice: Advice) -> Forecast | None:
    return Forecast.given(advice.next_temperature, advice.forecast_skill)

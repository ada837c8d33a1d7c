"""What to do this week, how much it matters, and whether to take an offer."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from solver.calendar import stage_of
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.operations.delivery_plan import contract_volumes
from solver.policies import next_week
from solver.policies.cover import weeks_of_cover
from solver.policies.lookahead import Lookahead, overfill
from solver.policies.next_week import Forecast
from solver.scenario.fields import Scenario
from solver.scenario.parsing import validation_message
from solver.scenario.specs import quote
from solver.text import number, tr

# An order is "nearly as good" if it costs less than this share of a week's wood more.
_NEARLY_AS_GOOD = 0.005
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
    forecast_skill: float = arguments.DEFAULT_SKILL
    # The order's two parts, and the money paid for contract fuel that is refused.
    call_off: list[float] = field(default_factory=list)
    spot: list[float] = field(default_factory=list)
    contract_penalty: list[float] = field(default_factory=list)
    offer: list[float] = field(default_factory=list)  # accepted, and delivered beside the order
    # The middle of each contract's band in this week.
    contract_mwh: list[float] = field(default_factory=list)


class _Facts(NamedTuple):
    """What a decision is made from. An `Advice` repeats them."""

    week: int
    temperature: float
    market: str
    stock: list[float]
    next_temperature: float | None
    forecast_skill: float
    contract_mwh: list[float]
    offer: Sequence[float] = ()


class RegretCurve(NamedTuple):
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
    forecast_skill: float = arguments.DEFAULT_SKILL,
    *,
    carried: Sequence[float] = (),
) -> Advice:
    """Find the best decision for an actual stock and temperature.

    `next_temperature` is a forecast of next week's mean, and `forecast_skill` the correlation of
    such forecasts with the real anomaly. `carried` is added to each contract's volume for the week.
    Week 53 is planned as week 52, but has no share of a yearly contract.
    """
    scenario = solution.scenario
    contract_mwh = contract_volumes(scenario, week) + (np.array(carried) if len(carried) else 0)
    week = stage_of(week)
    mwh, celsius = (
        arguments.checked_stock(scenario, stock),
        arguments.checked(arguments.TEMPERATURE, temperature),
    )
    if market not in equations.markets(scenario):
        allowed = ", ".join(map(quote, equations.markets(scenario)))
        raise InputError(f"{tr('Market')}: {validation_message(quote(market), allowed)}.")
    forecast_skill = arguments.checked(arguments.SKILL, forecast_skill)
    if next_temperature is not None:
        next_temperature = arguments.checked(arguments.NEXT_TEMPERATURE, next_temperature)
    facts = _Facts(
        week, celsius, market, mwh.tolist(), next_temperature, forecast_skill, contract_mwh.tolist()
    )
    ahead = lookahead(solution, facts)
    return _decided(scenario, ahead, facts, ahead.best()[0])


def with_offer(solution: Solution, advice: Advice, fuel: int, volume: float) -> Advice:
    """Return the advice once an offer is accepted; fuels count from 1."""
    scenario = solution.scenario
    ahead = lookahead(solution, advice).with_offer(_offered(scenario, fuel, volume))
    found = _decided(scenario, ahead, advice, ahead.best()[0])
    _check_room(scenario, np.array(found.stock) - found.burn + ahead.offer, volume)
    return found


def with_order(solution: Solution, advice: Advice, order: Floats, call_off: Floats) -> Advice:
    """Return what follows from the advised burn and another order, of which part is called off."""
    decision = np.append(advice.burn, order)
    return _decided(solution.scenario, lookahead(solution, advice), advice, decision, call_off)


def _decided(
    scenario: Scenario,
    ahead: Lookahead,
    facts: Advice | _Facts,
    decision: Floats,
    call_off: Floats | None = None,
) -> Advice:
    burn, order = np.split(decision, 2)
    demand, leaving = float(ahead.weather.demand[0, 0]), facts.stock - burn + order + ahead.offer
    reserve, week, bought = demand - float(burn.sum()), facts.week, ahead.purchases(order, call_off)
    believed = next_week.belief(scenario, week - 1, ahead.weather.anomaly[0, 0], _forecast(facts))
    arriving = float(leaving @ equations.shares_kept(scenario))
    return Advice(
        week=week,
        temperature=facts.temperature,
        market=facts.market,
        stock=facts.stock,
        next_temperature=facts.next_temperature,
        forecast_skill=facts.forecast_skill,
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
        offer=ahead.offer.tolist(),
        contract_mwh=facts.contract_mwh,
    )


def regret_curve(solution: Solution, advice: Advice) -> RegretCurve:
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
        _NEARLY_AS_GOOD
        * usual
        * min(weekly(fuel.price)[advice.week - 1] for fuel in scenario.fuels)
    )
    fine = np.union1d(np.linspace(totals[0], totals[-1], 1000), totals)
    good = fine[np.interp(fine, totals, extra) <= slack]
    return RegretCurve(totals, extra, float(slack), float(good.min()), float(good.max()))


def judge_offer(
    solution: Solution, advice: Advice, fuel: int, volume: float, price: float
) -> Verdict:
    """Weigh a one-off delivery with this week's orders; fuels count from 1."""
    offer = _offered(solution.scenario, fuel, volume)
    price, ahead = arguments.checked(arguments.PRICE, price), lookahead(solution, advice)
    decision, cost_with_it = ahead.with_offer(ahead.offer + offer).best()
    burn, order = np.split(decision, 2)
    _check_room(solution.scenario, advice.stock - burn + ahead.offer + offer, volume)
    worth = ahead.best()[1] - cost_with_it
    return Verdict(worth > price * volume, worth - price * volume, worth / volume, order.tolist())


def lookahead(solution: Solution, advice: Advice | _Facts) -> Lookahead:
    """Return the week that some advice is for."""
    market = equations.markets(solution.scenario).index(advice.market)
    ahead = Lookahead(
        solution,
        advice.week,
        np.array(advice.stock),
        advice.temperature,
        market,
        _forecast(advice),
        advice.contract_mwh,
    )
    return ahead.with_offer(np.array(advice.offer)) if advice.offer else ahead


def _offered(scenario: Scenario, fuel: int, volume: float) -> Floats:
    if fuel not in range(1, len(scenario.fuels) + 1):
        allowed = tr("a whole number from {low} to {high}", low=1, high=len(scenario.fuels))
        raise InputError(f"{tr('Fuel')}: {validation_message(quote(fuel), allowed)}.")
    return np.eye(len(scenario.fuels))[int(fuel) - 1] * arguments.checked(arguments.VOLUME, volume)


def _check_room(scenario: Scenario, held: Floats, volume: float) -> None:
    if (excess := float(overfill(scenario, held))) > 1e-4 * scenario.grid_step_mwh:
        raise InputError(
            tr(
                "The offer does not fit: even with no other order, there is room for only {room} "
                "MWh.",
                room=number(max(0, volume - excess)),
            )
        )


def _forecast(advice: Advice | _Facts) -> Forecast | None:
    return Forecast.given(advice.next_temperature, advice.forecast_skill)

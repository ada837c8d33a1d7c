"""What to burn and order this week, for an actual stock and temperature."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from solver.calendar import stage_of, week_of
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.model.purchases import SupplyCurve, by_fuel, purchase_all
from solver.model.smooth_weather import ConditionalDistribution
from solver.model.step import reserve_needed
from solver.operations.delivery_plan import contract_volumes, fuel_of_contract
from solver.policies import next_week
from solver.policies.cover import weeks_of_cover
from solver.policies.lookahead import Lookahead, burn_and_order
from solver.policies.next_week import Forecast
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario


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
    # The middle of the contracts' bands in this week.
    contract_mwh: list[float] = field(default_factory=list)
    # What three of those totals are made of: for each fuel, a list by its contracts.
    volume_by_contract: list[list[float]] = field(default_factory=list)
    call_off_by_contract: list[list[float]] = field(default_factory=list)
    penalty_by_contract: list[list[float]] = field(default_factory=list)

    @property
    def stage(self) -> int:
        return stage_of(self.week)


class _Facts(NamedTuple):
    """What a decision is made from. An `Advice` repeats them."""

    week: int
    temperature: float
    market: str
    stock: list[float]
    next_temperature: float | None
    forecast_skill: float
    volume_by_contract: list[list[float]]
    offer: Sequence[float] = ()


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
    such forecasts with the real anomaly. `carried` is added to the week's volume of each fuel's
    first contract. Week 53 is planned as week 52, but has no share of a yearly contract.
    """
    volumes = contract_volumes(solution.scenario, week)
    if len(carried):
        is_first = [listed.place == 0 for listed in listed_contracts(solution.scenario)]
        volumes[is_first] += carried
    return advise_for_volumes(
        solution, week, stock, temperature, market, next_temperature, forecast_skill, volumes
    )


def advise_for_volumes(
    solution: Solution,
    week: int,
    stock: Sequence[float],
    temperature: float,
    market: str,
    next_temperature: float | None,
    forecast_skill: float,
    volumes: Floats,
) -> Advice:
    """Like `advise`, with the week's `volumes` given by contract."""
    scenario = solution.scenario
    if next_temperature is not None:
        next_temperature = arguments.checked(arguments.NEXT_TEMPERATURE, next_temperature)
    facts = _Facts(
        week=week_of(stage_of(week)),
        stock=arguments.checked_stock(scenario, stock).tolist(),
        temperature=arguments.checked(arguments.TEMPERATURE, temperature),
        market=arguments.checked_market(scenario, market),
        next_temperature=next_temperature,
        forecast_skill=arguments.checked(arguments.SKILL, forecast_skill),
        volume_by_contract=in_lists(scenario, volumes),
    )
    return best_advice(lookahead(solution, facts), facts)


def best_advice(ahead: Lookahead, facts: Advice | _Facts) -> Advice:
    """Return the best decision of a week, and what follows from it."""
    decision, _ = ahead.best()
    burn, order = burn_and_order(decision)
    return _consequences(ahead, facts, burn, order)


def with_order(solution: Solution, advice: Advice, order: Floats, call_offs: Floats) -> Advice:
    """Return what follows from the advised burn and another order, with call-offs by contract."""
    ahead = lookahead(solution, advice)
    return _consequences(ahead, advice, np.array(advice.burn), order, call_offs)


def in_lists(scenario: Scenario, by_contract: Floats) -> list[list[float]]:
    """Write an array by contract as `Advice` has it: a list for each fuel."""
    fuel = fuel_of_contract(scenario)
    return [by_contract[fuel == index].tolist() for index in range(len(scenario.fuels))]


def lookahead(solution: Solution, facts: Advice | _Facts) -> Lookahead:
    """Return the week that some advice is for, in which any decision can be priced."""
    ahead = Lookahead(
        solution,
        stage=stage_of(facts.week),
        stock=np.array(facts.stock),
        celsius=facts.temperature,
        market=equations.markets(solution.scenario).index(facts.market),
        forecast=_forecast(facts),
        contract_mwh=[mwh for of_fuel in facts.volume_by_contract for mwh in of_fuel],
    )
    return ahead.with_offer(np.array(facts.offer)) if facts.offer else ahead


def next_weeks_weather(solution: Solution, advice: Advice) -> ConditionalDistribution:
    """Return the distribution of next week's standardised anomaly that some advice rests on."""
    anomaly = advice.temperature - equations.normal_temperature(solution.scenario)[advice.stage]
    return next_week.distribution(solution, advice.stage, anomaly, _forecast(advice))


def _consequences(
    ahead: Lookahead,
    facts: Advice | _Facts,
    burn: Floats,
    order: Floats,
    call_offs: Floats | None = None,
) -> Advice:
    played = ahead.step(burn, order)
    bought = purchase_all(ahead.supply, order, call_offs)
    if call_offs is None:
        own_call_offs = [
            curve.call_offs(mwh) for curve, mwh in zip(ahead.supply, order, strict=True)
        ]
    else:
        own_call_offs = by_fuel(ahead.supply, call_offs)
    penalties = map(SupplyCurve.penalties, ahead.supply, own_call_offs)
    solution = ahead.solution
    next_z = next_week.distribution(solution, ahead.stage, ahead.anomaly, _forecast(facts))
    risk = next_week.chance_of_reserve(solution.after(ahead.stage), next_z, played.next_stock)
    return Advice(
        week=facts.week,
        temperature=facts.temperature,
        market=facts.market,
        stock=facts.stock,
        next_temperature=facts.next_temperature,
        forecast_skill=facts.forecast_skill,
        demand=ahead.demand,
        order=order.tolist(),
        burn=burn.tolist(),
        reserve=float(reserve_needed(ahead.demand, burn)),
        leaving_stock=played.leaving.tolist(),
        weeks_of_cover=weeks_of_cover(solution.scenario, ahead.stage, played.leaving),
        chance_of_reserve_next_week=risk,
        call_off=bought.call_off.tolist(),
        spot=bought.spot.tolist(),
        contract_penalty=bought.penalty.tolist(),
        offer=ahead.offer.tolist(),
        contract_mwh=[sum(of_fuel) for of_fuel in facts.volume_by_contract],
        volume_by_contract=facts.volume_by_contract,
        call_off_by_contract=[of_fuel.tolist() for of_fuel in own_call_offs],
        penalty_by_contract=[of_fuel.tolist() for of_fuel in penalties],
    )


def _forecast(facts: Advice | _Facts) -> Forecast | None:
    return Forecast.given(facts.next_temperature, facts.forecast_skill)

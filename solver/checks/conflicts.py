"""Limits that contradict each other. Each sentence names the weeks and both limits."""

import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solver.engine.arrays import boiler_steps
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.specs import WEEKS
from solver.text import N_, in_sentence, number, tr

_SLACK = 1e-6


def conflicts(scenario: Scenario) -> list[str]:
    """Return one sentence for each pair of limits that cannot both hold."""
    found = [each for fuel in scenario.fuels for each in _in_a_fuel(scenario, fuel)]
    return [*dict.fromkeys([*found, *_in_the_stores(scenario), *_in_the_boiler(scenario)])]


def unpriced_contract(fuel: Fuel) -> Iterator[str]:
    """Yield a sentence if fuel is under contract in weeks that have no contract price."""
    yield from _above(
        weekly(fuel.contract_mwh) * (weekly(fuel.contract_price) == 0),
        0,
        N_("{when} the contract for {fuel} has a volume but no price."),
        fuel=in_sentence(fuel.name),
    )


def _in_a_fuel(scenario: Scenario, fuel: Fuel) -> Iterator[str]:
    volume, name = weekly(fuel.contract_mwh), in_sentence(fuel.name)
    yield from _above(
        volume,
        weekly(fuel.max_order_mwh),
        N_(
            "{when} the contract for {fuel}, {more} MWh a week, is above the largest order, "
            "{less} MWh. No more than that is delivered."
        ),
        fuel=name,
    )
    yield from _above(
        _binding_volume(fuel),
        scenario.stock_limit(fuel),
        N_(
            "{when} the contract for {fuel} binds you to {more} MWh a week, but only {less} MWh "
            "can be stored. The rest is refused, at the contract's penalty."
        ),
        fuel=name,
    )
    step, limit = scenario.grid_step_mwh, scenario.stock_limit(fuel)
    yield from _above(
        _binding_volume(fuel),
        np.floor(weekly(fuel.max_order_mwh) / step + _SLACK) * step,
        N_(
            "{when} the contract for {fuel} binds you to {more} MWh a week, but the grid step "
            "rounds the largest order down to {less} MWh. Choose a step that divides it."
        ),
        fuel=name,
    )
    if limit < equations.total_store(scenario):
        yield from _piling_up(scenario, np.minimum(_binding_volume(fuel), limit), limit)
    if not fuel.at_terminal:
        yield from _above(
            fuel.max_stock_mwh or 0,
            scenario.yard_capacity_mwh,
            N_(
                "{when} the largest stock of {fuel}, {more} MWh, is above the yard's capacity, "
                "{less} MWh. Is it stored at a terminal?"
            ),
            fuel=name,
        )


def _in_the_stores(scenario: Scenario) -> Iterator[str]:
    limits, in_yard = equations.stock_limits(scenario), equations.in_yard(scenario)
    store = min(scenario.yard_capacity_mwh, limits[in_yard].sum()) + limits[~in_yard].sum()
    wood = equations.expected_wood(scenario)
    yield from _above(
        equations.safety_stock(scenario)[0],
        store,
        N_(
            "{when} the safety level, {more} MWh, is above the {less} MWh that can be stored. Its "
            "penalty can never be avoided."
        ),
    )
    yield from _above(
        wood,
        store,
        N_(
            "{when} the plant uses {more} MWh a week, but only {less} MWh can be stored. Check "
            "the yard's capacity."
        ),
    )
    # What a fuel's own store cannot take has been said already.
    bound = np.array([_binding_volume(fuel) for fuel in scenario.fuels])
    bound *= bound <= limits[:, None]
    yield from _above(
        bound[in_yard].sum(axis=0),
        scenario.yard_capacity_mwh,
        N_(
            "{when} the contracts together bind you to {more} MWh a week, but the yard holds "
            "{less} MWh."
        ),
    )
    yield from _piling_up(scenario, bound.sum(axis=0), store)
    supply = np.minimum(equations.order_caps(scenario)[:, 0], limits).sum(axis=1)
    if (wood <= store).all():
        yield from _above(
            wood * _overflows(wood - supply, store),
            supply,
            N_(
                "{when} the plant uses {more} MWh a week, but the largest orders add up to {less} "
                "MWh, and even a full store has run out."
            ),
        )


def _piling_up(scenario: Scenario, delivered: Floats, store: float) -> Iterator[str]:
    wood = equations.expected_wood(scenario)
    yield from _above(
        delivered * _overflows(delivered - wood, store),
        wood,
        N_(
            "{when} the contracts deliver {more} MWh a week and the plant burns {less} MWh, "
            "with the store of {store} MWh full. The rest is refused, at their penalty."
        ),
        store=number(store),
    )


def _in_the_boiler(scenario: Scenario) -> Iterator[str]:
    line, weeks = scenario.demand, np.arange(WEEKS)
    boiler = weekly(line.boiler_max_mwh)
    # A limit of 0 is a revision, and meant.
    running = np.where(boiler > 0, boiler, np.inf)
    yield from _above(
        equations.after_other_heat(scenario, weeks, weekly(line.base_load_mwh)),
        running,
        N_(
            "{when} the base load needs {more} MWh a week, but the boiler's limit is {less} MWh, "
            "so {reserve} burns in any weather."
        ),
        reserve=in_sentence(scenario.reserve.name),
    )
    yield from _above(
        scenario.grid_step_mwh * (boiler_steps(scenario) == 0),
        running,
        N_("{when} a step of {more} MWh rounds the boiler's limit, {less} MWh, to nothing."),
    )
    if not equations.class_demand(scenario).any():
        yield from _above(
            weekly(line.other_heat_mwh),
            equations.demand_line(scenario, equations.normal_temperature(scenario)),
            N_(
                "{when} other heat, {more} MWh a week, covers all of the demand, {less} MWh. Was "
                "a yearly figure entered?"
            ),
        )


def _binding_volume(fuel: Fuel) -> Floats:
    """Return the call-off that it costs money to fall below, by week."""
    low = np.minimum(
        (1 - fuel.contract_flex) * weekly(fuel.contract_mwh), weekly(fuel.max_order_mwh)
    )
    return low * (fuel.contract_penalty > 0)


def _overflows(surplus: Floats, store: float) -> NDArray[np.bool_]:
    """Tell in which weeks a surplus, piled up from year to year, no longer fits in the store."""
    pile, spills = 0.0, np.zeros(WEEKS, bool)
    for week in np.tile(np.arange(WEEKS), 2):
        spills[week] = pile + surplus[week] > store + _SLACK
        pile = min(max(pile + surplus[week], 0), store)
    return spills


def _above(more: Floats | float, less: Floats | float, message: str, **names: str) -> Iterator[str]:
    """Yield the message if one limit is above the other in any week."""
    higher, lower = (np.broadcast_to(each, WEEKS) for each in (more, less))
    if (clashes := higher > lower + _SLACK).any():
        both = {"more": _span(higher[clashes]), "less": _span(lower[clashes])}
        yield tr(message, when=_in_weeks(clashes), **both, **names)


def _span(mwh: Floats) -> str:
    return "–".join(dict.fromkeys(number(each) for each in (mwh.min(), mwh.max())))


def _in_weeks(chosen: NDArray[np.bool_]) -> str:
    if chosen.all():
        return tr("In every week")
    weeks = (np.flatnonzero(chosen) + 1).tolist()
    runs = (
        [week for _, week in run]
        for _, run in itertools.groupby(enumerate(weeks), lambda each: each[1] - each[0])
    )
    listed = ", ".join("–".join(dict.fromkeys(map(str, (run[0], run[-1])))) for run in runs)
    if len(weeks) == 1:
        return tr("In week {week}", week=listed)
    return tr("In weeks {weeks}", weeks=listed)

"""Limits that contradict each other. Each sentence names the weeks and both limits."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solver.model import equations
from solver.model.equations import STAGES, Floats, Ints, weekly
from solver.model.limits import (
    StockLimits,
    burn_capacity,
    burn_caps,
    expected_wood,
    mix_shares,
    most_stock,
    order_cap,
    order_caps,
)
from solver.model.purchases import supply_curve, supply_curves
from solver.model.step import safety_stock
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.specs import WEEKS
from solver.text import N_, in_sentence, number, tr
from solver.tolerances import NEGLIGIBLE_MWH


def conflicts(scenario: Scenario) -> list[str]:
    """Return one sentence for each pair of limits that cannot both hold."""
    found = [sentence for fuel in scenario.fuels for sentence in _in_a_fuel(scenario, fuel)]
    found += [*_in_the_stores(scenario), *_in_the_boiler(scenario), *_in_the_mix(scenario)]
    # Two checks can come to the same sentence, which is then said once.
    return list(dict.fromkeys(found))


def unpriced_contract(fuel: Fuel) -> Iterator[str]:
    """Yield a sentence for each contract that has a volume in weeks for which it has no price."""
    for place, terms in enumerate(fuel.all_contracts, 1):
        message = N_("{when} the contract for {fuel} has a volume but no price.")
        if terms.supplier:
            message = N_(
                "{when} the contract with {supplier} for {fuel} has a volume but no price."
            )
        elif fuel.contracts:
            message = N_("{when} contract {number} for {fuel} has a volume but no price.")
        yield from _above(
            np.where(weekly(terms.price) == 0, weekly(terms.mwh), 0),
            0,
            message,
            fuel=in_sentence(fuel.name),
            supplier=terms.supplier,
            number=str(place),
        )


def _by_count(fuel: Fuel, of_one: str, of_several: str) -> str:
    """Choose the message that suits the number of a fuel's contracts."""
    return of_several if sum(terms.has_volume for terms in fuel.all_contracts) > 1 else of_one


def _in_a_fuel(scenario: Scenario, fuel: Fuel) -> Iterator[str]:
    name = in_sentence(fuel.name)
    largest_order = order_cap(scenario, fuel)[:, 0]
    binding = supply_curve(scenario, fuel, STAGES).binding_mwh
    yield from _above(
        np.sum([weekly(terms.mwh) for terms in fuel.all_contracts], axis=0),
        largest_order,
        _by_count(
            fuel,
            N_(
                "{when} the contract for {fuel}, {more} MWh a week, is above the largest order, "
                "{less} MWh. No more than that is delivered."
            ),
            N_(
                "{when} the contracts for {fuel}, {more} MWh a week together, are above the "
                "largest order, {less} MWh. No more than that is delivered."
            ),
        ),
        fuel=name,
    )
    yield from _above(
        binding,
        most_stock(scenario, fuel),
        _by_count(
            fuel,
            N_(
                "{when} the contract for {fuel} binds you to {more} MWh a week, but only {less} "
                "MWh can be stored. The rest is refused, at the contract's penalty."
            ),
            N_(
                "{when} the contracts for {fuel} bind you to {more} MWh a week, but only {less} "
                "MWh can be stored. The rest is refused, at their penalty."
            ),
        ),
        fuel=name,
    )
    step = scenario.grid_step_mwh
    limit = most_stock(scenario, fuel)
    yield from _above(
        binding,
        steps_within(largest_order, step) * step,
        _by_count(
            fuel,
            N_(
                "{when} the contract for {fuel} binds you to {more} MWh a week, but the grid step "
                "rounds the largest order down to {less} MWh. Choose a step that divides it."
            ),
            N_(
                "{when} the contracts for {fuel} bind you to {more} MWh a week, but the grid step "
                "rounds the largest order down to {less} MWh. Choose a step that divides it."
            ),
        ),
        fuel=name,
    )
    if limit < StockLimits.of(scenario).total_space:
        yield from _piling_up(scenario, np.minimum(binding, limit), limit)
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
    limits = StockLimits.of(scenario)
    store = limits.most_in_all
    own_limits = np.array(limits.most)
    wood = expected_wood(scenario)
    yield from _above(
        safety_stock(scenario)[0],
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
    bound = np.array([curve.binding_mwh for curve in supply_curves(scenario, STAGES)])
    bound = np.where(bound <= own_limits[:, None], bound, 0)
    yield from _above(
        bound[np.array(limits.in_yard)].sum(axis=0),
        limits.yard,
        N_(
            "{when} the contracts together bind you to {more} MWh a week, but the yard holds "
            "{less} MWh."
        ),
    )
    yield from _piling_up(scenario, bound.sum(axis=0), store)
    supply = np.minimum(order_caps(scenario)[:, 0], own_limits).sum(axis=1)
    if (wood <= store).all():
        yield from _above(
            np.where(_overflows(wood - supply, store), wood, 0),
            supply,
            N_(
                "{when} the plant uses {more} MWh a week, but the largest orders add up to {less} "
                "MWh, and even a full store has run out."
            ),
        )


def _piling_up(scenario: Scenario, delivered: Floats, store: float) -> Iterator[str]:
    wood = expected_wood(scenario)
    yield from _above(
        np.where(_overflows(delivered - wood, store), delivered, 0),
        wood,
        N_(
            "{when} the contracts deliver {more} MWh a week and the plant burns {less} MWh, "
            "with the store of {store} MWh full. The rest is refused, at their penalty."
        ),
        store=number(store),
    )


def _in_the_boiler(scenario: Scenario) -> Iterator[str]:
    line = scenario.demand
    boiler = burn_capacity(scenario)
    # A limit of 0 is a revision, and meant.
    running = np.where(boiler > 0, boiler, np.inf)
    yield from _above(
        equations.after_other_heat(scenario, STAGES, weekly(line.base_load_mwh)),
        running,
        N_(
            "{when} the base load needs {more} MWh a week, but the boiler's limit is {less} MWh, "
            "so {reserve} burns in any weather."
        ),
        reserve=in_sentence(scenario.reserve_name),
    )
    yield from _above(
        np.where(nearest_steps(boiler, scenario.grid_step_mwh) == 0, scenario.grid_step_mwh, 0),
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


def _in_the_mix(scenario: Scenario) -> Iterator[str]:
    if not scenario.has_mix_limits:
        return
    limits = StockLimits.of(scenario)
    wood = expected_wood(scenario)
    caps = burn_caps(mix_shares(scenario), wood)
    for index, fuel in enumerate(scenario.fuels):
        if fuel.has_mix_limit:
            binding = supply_curve(scenario, fuel, STAGES).binding_mwh
            yield from _above(
                np.where(_overflows(binding - caps[:, index], limits.most[index]), binding, 0),
                caps[:, index],
                _by_count(
                    fuel,
                    N_(
                        "{when} the contract for {fuel} binds you to {more} MWh a week, but its "
                        "share of the mix is at most {less} MWh, and the store is full."
                    ),
                    N_(
                        "{when} the contracts for {fuel} bind you to {more} MWh a week, but its "
                        "share of the mix is at most {less} MWh, and the store is full."
                    ),
                ),
                fuel=in_sentence(fuel.name),
            )
    largest_orders = np.minimum(order_caps(scenario)[:, 0], limits.most)
    usable = np.minimum(largest_orders, np.where(mix_shares(scenario) < 1, caps, np.inf)).sum(
        axis=1
    )
    # A supply that is too small whatever the mix has been said already.
    is_the_mixs_doing = largest_orders.sum(axis=1) >= wood
    yield from _above(
        np.where(_overflows(wood - usable, limits.most_in_all) & is_the_mixs_doing, wood, 0),
        usable,
        N_(
            "{when} the plant uses {more} MWh a week, but within the limits on the mix the largest "
            "orders give {less} MWh, and even a full store has run out."
        ),
    )


def _overflows(surplus: Floats, store: float) -> NDArray[np.bool_]:
    """Tell in which weeks a surplus, piled up from year to year, no longer fits in the store."""
    pile = 0.0
    spills = np.zeros(WEEKS, bool)
    # The year is gone through twice, so that it begins with what it ends with.
    for stage in np.tile(STAGES, 2):
        spills[stage] = pile + surplus[stage] > store + NEGLIGIBLE_MWH
        pile = min(max(pile + surplus[stage], 0), store)
    return spills


def _above(more: Floats | float, less: Floats | float, message: str, **names: str) -> Iterator[str]:
    """Yield the message if one limit is above the other in any week."""
    higher = np.broadcast_to(more, WEEKS)
    lower = np.broadcast_to(less, WEEKS)
    clashes = higher > lower + NEGLIGIBLE_MWH
    if clashes.any():
        yield tr(
            message,
            when=_in_weeks(clashes),
            more=_span(higher[clashes]),
            less=_span(lower[clashes]),
            **names,
        )


def _span(values: Floats | Ints) -> str:
    """Write the least and the greatest as "3–7", or as "3" if they read the same."""
    least, greatest = number(values.min()), number(values.max())
    return least if least == greatest else f"{least}–{greatest}"


def _in_weeks(is_chosen: NDArray[np.bool_]) -> str:
    if is_chosen.all():
        return tr("In every week")
    weeks = np.flatnonzero(is_chosen) + 1
    after_gaps = np.flatnonzero(np.diff(weeks) > 1) + 1
    listed = ", ".join(_span(stretch) for stretch in np.split(weeks, after_gaps))
    if len(weeks) == 1:
        return tr("In week {week}", week=listed)
    return tr("In weeks {weeks}", weeks=listed)

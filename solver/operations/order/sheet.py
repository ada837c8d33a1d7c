"""From a plant and a week's inputs to the order sheet, for the page and the command alike."""

from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from solver.engine.dated import DatedSolution
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.model.limits import order_caps
from solver.operations import remainders
from solver.operations.accounts.balances import balances
from solver.operations.dated_exceptions import exception_in
from solver.operations.delivery_plan import (
    contract_volumes,
    deliverable,
    fuel_of_contract,
    week_bands,
)
from solver.operations.inputs import WeekInputs
from solver.operations.log.deliveries import Delivery
from solver.operations.log.entries import Log, LogEntry
from solver.operations.order.advice import Advice, advise_for_volumes, in_lists, with_order
from solver.operations.order.loads import (
    Line,
    call_offs_by_contract,
    count_loads,
    in_loads,
    load_sizes,
    total_by_fuel,
)
from solver.operations.order.offers import with_offer, with_ordered_offers
from solver.operations.order.real_weeks import solution_for
from solver.operations.plant import Plant
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario


class OrderSheet(NamedTuple):
    """A week's order. Arrays are in MWh, by contract."""

    scenario: Scenario  # the plant's
    solution: DatedSolution  # the week's own, whose scenario has the week's limits
    inputs: WeekInputs
    lines: list[Line]
    advice: Advice  # before rounding to loads
    without_offer: Advice  # what an offer is weighed against
    outcome: Advice  # the closing stock, risk and penalty that follow from the lines
    due: Floats  # the least that each contract asks for, with what is carried in
    carried_in: Floats
    carried_out: Floats
    undeliverable: Floats  # what the week's limits cut from each contract's volume


def order_sheet(solution: Solution, plant: Plant, inputs: WeekInputs) -> OrderSheet:
    """Work out what to order. `solution` is that of the plant's scenario."""
    scenario = plant.scenario
    solution = solution_for(solution, plant, inputs.week)
    markets = equations.markets(scenario)
    # A market that the scenario lacks is refused with the advice.
    market = markets.index(inputs.market) if inputs.market in markets else 0
    least, most = week_bands(solution.scenario, inputs.week.stage, market)
    fuel = fuel_of_contract(scenario)
    carried_in = remainders.carried_in(plant, inputs.week)
    # A remainder waits for a week that can deliver it.
    caps = order_caps(solution.scenario)[inputs.week.stage, market]
    has_room = np.bincount(fuel, least + carried_in) <= caps
    carried_in = np.where(has_room[fuel], carried_in, 0.0)
    due = least + carried_in
    # A band that holds a whole number of loads leaves no remainder. Any other leaves a part load.
    loads = load_sizes(scenario, inputs.truckload)[fuel]
    has_whole_loads = np.ceil(due / loads) * loads <= most + carried_in
    remainder = np.where(has_whole_loads, 0, due % loads)
    # Before a marked week it is called off now, when it is most needed.
    is_next_marked = exception_in(plant.exceptions, inputs.week + 1).deliveries != "usual"
    carried_out = _carried_out(plant, inputs, np.where(is_next_marked, 0, remainder))
    planned = contract_volumes(scenario, inputs.week.number)

    following = inputs.next_temperature
    advice = advise_for_volumes(
        solution,
        inputs.week.number,
        inputs.stock_mwh,
        inputs.temperature.celsius,
        inputs.market,
        following.celsius if following else None,
        inputs.forecast_skill,
        volumes=planned + carried_in - carried_out,
    )
    if inputs.ordered_offers:
        advice = with_ordered_offers(solution, advice, inputs.ordered_offers)
    without_offer = advice
    if offer := inputs.accepted_offer:
        fuel_number = scenario.fuel_ids.index(offer.fuel_id) + 1
        advice = with_offer(solution, advice, fuel_number, offer.mwh)
    sheet = OrderSheet(
        scenario,
        solution,
        inputs,
        lines=[],
        advice=advice,
        without_offer=without_offer,
        outcome=advice,
        due=due,
        carried_in=carried_in,
        carried_out=carried_out,
        undeliverable=planned - deliverable(solution.scenario, inputs.week.stage, market),
    )
    lines = [*in_loads(solution, advice, inputs.truckload), *_offer_lines(scenario, inputs)]
    return _with_lines(plant, sheet, sorted(lines, key=attrgetter("fuel")))


def as_logged(plant: Plant, sheet: OrderSheet, entry: LogEntry) -> OrderSheet:
    """Return a week's sheet with what an entry, which has all its fuels, says was ordered.

    The closing stock and the risk go by what was delivered and burned, as the log's own do.
    """
    scenario = plant.scenario
    loads = load_sizes(scenario, sheet.inputs.truckload)
    log = (plant.log or Log()).before(entry.week).with_entry(entry)
    week = balances(plant.but(log=log))[-1]
    fuels = [week.fuels[fuel_id] for fuel_id in scenario.fuel_ids]
    lines = [
        _logged_line(index, delivery, loads[index], _supplier(plant, index, delivery))
        for index, fuel in enumerate(fuels)
        for delivery in fuel.entry.deliveries
        if delivery.ordered_mwh
    ]
    undelivered = np.array([fuel.entry.ordered_mwh - fuel.entry.arrived_mwh for fuel in fuels])
    burn = [fuel.burned_mwh - fuel.overdrawn_mwh for fuel in fuels]
    # The log's stock may be more than the advice's, which is cut to what the yard holds.
    stock = [fuel.opening.mwh for fuel in fuels]
    burning = sheet._replace(advice=replace(sheet.advice, stock=stock, burn=burn))
    logged = _with_lines(plant, burning, lines, undelivered)
    return logged._replace(
        advice=sheet.advice,
        outcome=replace(logged.outcome, demand=week.demand_mwh, reserve=week.reserve_mwh),
    )


def _supplier(plant: Plant, index: int, delivery: Delivery) -> str:
    """Return a logged line's supplier, who may have been given a name only since."""
    fuel = plant.scenario.fuels[index]
    if delivery.supplier or delivery.source == "offer":
        return delivery.supplier
    names = {terms.id: terms.supplier for terms in fuel.all_contracts}
    return fuel.supplier if delivery.source == "spot" else names.get(delivery.contract_id, "")


def _logged_line(fuel: int, delivery: Delivery, load_mwh: float, supplier: str) -> Line:
    is_spot = delivery.source == "spot"
    return Line(
        fuel,
        delivery.source,
        delivery.ordered_mwh,
        count_loads(delivery.ordered_mwh, load_mwh),
        supplier=supplier,
        price_per_mwh=delivery.best_known_price,
        is_price_agreed=not is_spot or delivery.price_per_mwh is not None,
        contract_id=delivery.contract_id,
        placings=delivery.placings,
    )


def _offer_lines(scenario: Scenario, inputs: WeekInputs) -> list[Line]:
    loads = load_sizes(scenario, inputs.truckload)
    lines = []
    for offer in (*inputs.ordered_offers, inputs.accepted_offer):
        if offer:
            fuel = scenario.fuel_ids.index(offer.fuel_id)
            count = count_loads(offer.mwh, loads[fuel])
            lines.append(Line(fuel, "offer", offer.mwh, count, offer.supplier, offer.price_per_mwh))
    return lines


def _with_lines(
    plant: Plant,
    sheet: OrderSheet,
    lines: list[Line],
    undelivered: Floats | float = 0,
) -> OrderSheet:
    """Put lines on a sheet, and work out what follows from them."""
    fuels = len(plant.scenario.fuels)
    inputs = sheet.inputs
    call_offs = call_offs_by_contract(plant.scenario, lines)
    carried_out = _carried_out(plant, inputs, sheet.due - call_offs)
    # What is carried on is not refused, and bears no penalty.
    volumes = contract_volumes(plant.scenario, inputs.week.number) + sheet.carried_in - carried_out
    offer = total_by_fuel(lines, fuels, "offer")
    by_contract = in_lists(plant.scenario, volumes)
    terms = replace(sheet.advice, volume_by_contract=by_contract, offer=offer.tolist())
    order = total_by_fuel(lines, fuels, "call_off", "spot") - undelivered
    outcome = with_order(sheet.solution, terms, order, call_offs)
    return sheet._replace(lines=lines, outcome=outcome, carried_out=carried_out)


def _carried_out(plant: Plant, inputs: WeekInputs, shortfall: Floats) -> Floats:
    """Return what each contract leaves to next week."""
    loads = load_sizes(plant.scenario, inputs.truckload)
    return np.array(
        [
            remainders.carried_out(plant, listed.terms, inputs.week, mwh, loads[listed.fuel])
            for listed, mwh in zip(listed_contracts(plant.scenario), shortfall, strict=True)
        ]
    )

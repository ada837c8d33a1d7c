"""From a plant and a week's inputs to the order sheet, for the page and the command alike."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.engine.dated import DatedSolution
from solver.engine.solution import Solution
from solver.model import equations, purchases
from solver.model.equations import Floats
from solver.model.limits import order_caps
from solver.operations.accounts.balances import balances
from solver.operations.dated_exceptions import exception_in
from solver.operations.delivery_plan import contract_volumes
from solver.operations.inputs import WeekInputs
from solver.operations.log.entries import SOURCES, Log, LogEntry
from solver.operations.order import remainders
from solver.operations.order.advice import Advice, advise, with_order
from solver.operations.order.loads import Line, in_loads, load_sizes, total_by_fuel
from solver.operations.order.offers import with_offer, with_ordered_offers
from solver.operations.order.real_weeks import solution_for
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario


class OrderSheet(NamedTuple):
    """A week's order. Arrays are in MWh, by fuel."""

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


class _Bands(NamedTuple):
    """MWh by fuel."""

    least_call_off: Floats  # without a penalty
    most_call_off: Floats
    most_order: Floats


def order_sheet(solution: Solution, plant: Plant, inputs: WeekInputs) -> OrderSheet:
    """Work out what to order. `solution` is that of the plant's scenario."""
    scenario = plant.scenario
    solution = solution_for(solution, plant, inputs.week)
    least, most, caps = _bands(solution.scenario, inputs)
    carried_in: Floats = np.zeros(len(scenario.fuels))
    if plant.log is not None:
        carried_in = remainders.carried_in(scenario, plant.log, inputs.week)
        # A remainder waits for a week that can deliver it.
        carried_in = np.where(least + carried_in <= caps, carried_in, 0.0)
    due = least + carried_in
    # A band that holds a whole number of loads leaves no remainder. Any other leaves a part load.
    loads = load_sizes(scenario, inputs.truckload)
    has_whole_loads = np.ceil(due / loads) * loads <= most + carried_in
    remainder = np.where(has_whole_loads, 0, due % loads)
    carried_out = _carried_out(plant, inputs, remainder)

    following = inputs.next_temperature
    advice = advise(
        solution,
        inputs.week.number,
        inputs.stock_mwh,
        inputs.temperature.celsius,
        inputs.market,
        following.celsius if following else None,
        inputs.forecast_skill,
        carried=(carried_in - carried_out).tolist(),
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
        undeliverable=np.maximum(0, contract_volumes(scenario, inputs.week.number) - caps),
    )
    return _with_lines(plant, sheet, in_loads(solution, advice, inputs.truckload))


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
        Line.of(index, source, ordered, loads[index])
        for index, fuel in enumerate(fuels)
        for source in SOURCES
        if (ordered := sum(line.ordered_mwh for line in fuel.entry.lines(source)))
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


def _with_lines(
    plant: Plant,
    sheet: OrderSheet,
    lines: list[Line],
    undelivered: Floats | float = 0,
) -> OrderSheet:
    """Put lines on a sheet, and work out what follows from them."""
    fuels = len(plant.scenario.fuels)
    inputs = sheet.inputs
    call_off = total_by_fuel(lines, fuels, "call_off")
    carried_out = _carried_out(plant, inputs, sheet.due - call_off)
    # What is carried on is not refused, and bears no penalty.
    volumes = contract_volumes(plant.scenario, inputs.week.number) + sheet.carried_in - carried_out
    offer = total_by_fuel(lines, fuels, "offer")
    terms = replace(sheet.advice, contract_mwh=volumes.tolist(), offer=offer.tolist())
    order = total_by_fuel(lines, fuels, "call_off", "spot") - undelivered
    outcome = with_order(sheet.solution, terms, order, call_off)
    return sheet._replace(lines=lines, outcome=outcome, carried_out=carried_out)


def _bands(scenario: Scenario, inputs: WeekInputs) -> _Bands:
    """Return what the week's terms allow of each fuel, by the delivery plan."""
    markets = equations.markets(scenario)
    # A market that the scenario lacks is refused by `advise`.
    market = markets.index(inputs.market) if inputs.market in markets else 0
    supply = purchases.supply_curves(scenario, inputs.week.stage, market)
    least = np.array([sum(tier.mwh for tier in curve.tiers[::2]) for curve in supply])
    most = np.array([sum(tier.mwh for tier in curve.tiers) for curve in supply])
    caps = order_caps(scenario)[inputs.week.stage, market]
    return _Bands(least, most, caps)


def _carried_out(plant: Plant, inputs: WeekInputs, shortfall: Floats) -> Floats:
    """Return what each contract leaves to next week: nothing, with no log to remember it by."""
    if plant.log is None:
        return np.zeros(len(shortfall))
    loads = load_sizes(plant.scenario, inputs.truckload)
    carried = [
        remainders.carried_out(fuel, inputs.week, mwh, load)
        for fuel, mwh, load in zip(plant.scenario.fuels, shortfall, loads, strict=True)
    ]
    # A marked week is a pause too.
    is_marked = exception_in(plant.exceptions, inputs.week + 1).deliveries != "usual"
    return np.zeros(len(carried)) if is_marked else np.array(carried)

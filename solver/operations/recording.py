"""Putting a week's sheet in the log."""

import datetime

from solver.operations.accounts.balances import unlogged_week
from solver.operations.inputs import WeekInputs
from solver.operations.log.deliveries import SOURCES, ContractWeek, Delivery, Source
from solver.operations.log.entries import FuelEntry, LogEntry
from solver.operations.order.loads import call_offs_by_contract
from solver.operations.order.sheet import OrderSheet
from solver.operations.plant import Plant
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario


def recorded(scenario: Scenario, sheet: OrderSheet, before: LogEntry | None = None) -> LogEntry:
    """Return the entry of a week in which the sheet is ordered, on the scenario's terms.

    If the week was logged `before`, its offers are kept, and what was delivered, paid and measured.
    """
    entry = unlogged_week(Plant(scenario=scenario), sheet.inputs.week)
    for index, fuel in enumerate(entry.fuels):
        earlier = before.fuel(fuel.fuel_id) if before else None
        if earlier:
            fuel = _with_what_is_known(fuel, earlier.in_unit_of(scenario.fuels[index]))
        else:
            # These came with a link, from a log that this computer does not have.
            for offer in sheet.inputs.ordered_offers:
                if offer.fuel_id == fuel.fuel_id:
                    fuel = fuel.with_offer(offer)
        entry = entry.with_fuel(_as_ordered(fuel, sheet, index))
    if before:
        entry = entry.but(
            reserve_burned_mwh=before.reserve_burned_mwh,
            reserve_price_per_mwh=before.reserve_price_per_mwh,
        )
    return with_inputs(scenario, sheet.inputs, entry)


def with_inputs(scenario: Scenario, inputs: WeekInputs, entry: LogEntry) -> LogEntry:
    """Return an entry with other stock and weather, and any accepted offer added to its order.

    `scenario` must count the fuels as the entry does; see `LogEntry.scenario_then`.
    """
    entry = entry.with_fuels_of(scenario)
    accepted = inputs.accepted_offer
    for fuel_id, stock in zip(scenario.fuel_ids, inputs.stock, strict=True):
        logged = entry.fuel(fuel_id)
        assert logged
        logged = logged.but(stock=stock)
        if accepted and accepted.fuel_id == fuel_id:
            logged = logged.with_offer(accepted)
        entry = entry.with_fuel(logged)
    return entry.but(
        temperature=inputs.temperature,
        next_temperature=inputs.next_temperature,
        forecast_skill=inputs.forecast_skill,
        market=inputs.market,
        offer=None if accepted else inputs.offer,
        truckload=inputs.truckload,
    )


def placed_on(day: datetime.date, entry: LogEntry, *sources: Source) -> LogEntry:
    """Return an entry in which these sources' new or changed lines are ordered on a day."""
    for fuel in entry.fuels:
        lines = (
            line.placed_on(day) if line.source in sources else line for line in fuel.deliveries
        )
        entry = entry.with_fuel(fuel.but(deliveries=tuple(lines)))
    return entry


def with_changes_placed(day: datetime.date, entry: LogEntry) -> LogEntry:
    """Date what has been typed over a recorded order. A week that was filled in has no dates."""
    lines = (line for fuel in entry.fuels for line in fuel.deliveries)
    return placed_on(day, entry, *SOURCES) if any(line.placings for line in lines) else entry


def _with_what_is_known(fuel: FuelEntry, earlier: FuelEntry) -> FuelEntry:
    """Take over the offers, and what was delivered, paid and measured."""
    for line in earlier.lines("call_off"):
        known = {"delivered_mwh": line.delivered_mwh, "price_per_mwh": line.price_per_mwh}
        if today := fuel.call_off(line.contract_id):
            fuel = fuel.with_call_off(today.but(**known, placings=line.placings))
        elif line.placings or any(value is not None for value in known.values()):
            # The contract has been removed since, but its order or its delivery is a fact.
            ended = ContractWeek(id=line.contract_id)
            fuel = fuel.with_call_off(_reordered(line, 0).but(contract=ended))
    others = [line for line in earlier.deliveries if line.source != "call_off"]
    deliveries = (*fuel.lines("call_off"), *others)
    return fuel.but(deliveries=deliveries, burned_mwh=earlier.burned_mwh)


def _as_ordered(fuel: FuelEntry, sheet: OrderSheet, index: int) -> FuelEntry:
    """Put the sheet's call-offs and spot purchase in an entry. Offers are not its to replace."""
    call_offs = call_offs_by_contract(sheet.scenario, sheet.lines)
    for row, listed in enumerate(listed_contracts(sheet.scenario)):
        line = fuel.call_off(listed.terms.id)
        if listed.fuel == index and listed.terms.has_volume and line and line.contract:
            terms = line.contract.but(
                due_mwh=float(sheet.due[row]),
                carried_in_mwh=float(sheet.carried_in[row]),
                undeliverable_mwh=float(sheet.undeliverable[row]),
            )
            mwh = float(call_offs[row])
            fuel = fuel.with_call_off(_reordered(line, mwh).but(contract=terms))

    spot = _reordered(fuel.delivery("spot"), 0)
    for ordered in sheet.lines:
        if (ordered.fuel, ordered.source) == (index, "spot"):
            spot = _reordered(spot, ordered.mwh).but(
                supplier=ordered.supplier,
                quoted_per_mwh=ordered.price_per_mwh,
            )
    return fuel.with_delivery(spot).but(advised_burn_mwh=sheet.advice.burn[index])


def _reordered(line: Delivery, advised_mwh: float) -> Delivery:
    """Return a line that orders what is advised. What has already come stays ordered."""
    ordered_before = line.placings[-1].mwh if line.placings else 0.0
    has_come = min(ordered_before, line.delivered_mwh or 0.0)
    return line.but(advised_mwh=advised_mwh, ordered_mwh=max(advised_mwh, has_come))

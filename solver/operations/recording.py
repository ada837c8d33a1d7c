"""Putting a week's sheet in the log."""

from solver.operations.log import SOURCES, FuelEntry, LogEntry
from solver.operations.sheet import OrderSheet
from solver.scenario.fields import Scenario


def with_inputs(scenario: Scenario, sheet: OrderSheet, before: LogEntry | None) -> LogEntry:
    """Return the week's entry with the sheet's stock and weather, and any order that it had."""
    inputs = sheet.inputs
    entry = before or LogEntry(week=inputs.week, temperature=inputs.temperature, fuels=())
    for fuel, fuel_id, stock in zip(scenario.fuels, scenario.fuel_ids, inputs.stock, strict=True):
        logged = entry.fuel(fuel_id) or FuelEntry.of(fuel, fuel_id, stock)
        entry = entry.with_fuel(logged.but(stock=stock))
    return entry.but(
        temperature=inputs.temperature,
        next_temperature=inputs.next_temperature,
        forecast_skill=inputs.forecast_skill,
        market=inputs.market,
        offer=inputs.offer,
        truckload=inputs.truckload,
    )


def recorded(scenario: Scenario, sheet: OrderSheet, before: LogEntry | None = None) -> LogEntry:
    """Return the entry of a week in which the sheet is ordered.

    If the week was logged `before`, its deliveries, prices and measured burns are kept.
    """
    entry = with_inputs(scenario, sheet, before)
    for index, fuel_id in enumerate(scenario.fuel_ids):
        logged = entry.fuel(fuel_id)
        assert logged
        logged = logged.but(
            advised_burn_mwh=sheet.advice.burn[index],
            due_mwh=float(sheet.due[index]),
            carried_in_mwh=float(sheet.carried_in[index]),
        )
        ordered = {line.source: line.mwh for line in sheet.lines if line.fuel == index}
        for source in SOURCES:
            mwh = ordered.get(source, 0.0)
            delivery = logged.delivery(source).but(advised_mwh=mwh, ordered_mwh=mwh)
            if source == "offer" and (offer := sheet.inputs.offer):
                delivery = delivery.but(price_per_mwh=offer.price_per_mwh if mwh else None)
            logged = logged.with_delivery(delivery)
        entry = entry.with_fuel(logged)
    return entry

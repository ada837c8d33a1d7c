"""Putting a week's sheet in the log."""

from solver.operations.accounts.balances import unlogged_week
from solver.operations.inputs import WeekInputs
from solver.operations.log.entries import FuelEntry, LogEntry
from solver.operations.order.sheet import OrderSheet
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario


def recorded(scenario: Scenario, sheet: OrderSheet, before: LogEntry | None = None) -> LogEntry:
    """Return the entry of a week in which the sheet is ordered, on the scenario's terms.

    If the week was logged `before`, its offers are kept, and what was delivered, paid and measured.
    """
    entry = unlogged_week(Plant(scenario=scenario), sheet.inputs.week)
    for index, fuel in enumerate(entry.fuels):
        earlier = before.fuel(fuel.fuel_id) if before else None
        if earlier:
            earlier = earlier.in_unit_of(scenario.fuels[index])
            fuel = fuel.but(deliveries=earlier.deliveries, burned_mwh=earlier.burned_mwh)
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


def _as_ordered(fuel: FuelEntry, sheet: OrderSheet, index: int) -> FuelEntry:
    ordered = {line.source: line.mwh for line in sheet.lines if line.fuel == index}
    # Offers are not the advice's to replace.
    for source in ("call_off", "spot"):
        mwh = ordered.get(source, 0.0)
        fuel = fuel.with_delivery(fuel.delivery(source).but(advised_mwh=mwh, ordered_mwh=mwh))
    return fuel.but(
        advised_burn_mwh=sheet.advice.burn[index],
        due_mwh=float(sheet.due[index]),
        carried_in_mwh=float(sheet.carried_in[index]),
    )

"""Putting a week's sheet in the log."""

from solver.operations.inputs import Offer, WeekInputs
from solver.operations.log.balances import unlogged_week
from solver.operations.log.entries import SOURCES, FuelEntry, LogEntry
from solver.operations.order.sheet import OrderSheet
from solver.scenario.fields import Scenario


def recorded(scenario: Scenario, sheet: OrderSheet, before: LogEntry | None = None) -> LogEntry:
    """Return the entry of a week in which the sheet is ordered, on the scenario's terms.

    If the week was logged `before`, what was delivered, paid and measured in it is kept.
    """
    entry = unlogged_week(scenario, sheet.inputs.week)
    for index, fuel in enumerate(entry.fuels):
        earlier = before.fuel(fuel.fuel_id) if before else None
        if earlier:
            earlier = earlier.in_unit_of(scenario.fuels[index])
            fuel = fuel.but(deliveries=earlier.deliveries, burned_mwh=earlier.burned_mwh)
        entry = entry.with_fuel(_as_ordered(fuel, sheet, index))
    if before:
        entry = entry.but(
            reserve_burned_mwh=before.reserve_burned_mwh,
            reserve_price_per_mwh=before.reserve_price_per_mwh,
        )
    return with_inputs(scenario, sheet.inputs, entry)


def with_inputs(scenario: Scenario, inputs: WeekInputs, entry: LogEntry) -> LogEntry:
    """Return an entry with other stock, weather and offer. The rest of its order is kept.

    `scenario` must count the fuels as the entry does; see `LogEntry.scenario_then`.
    """
    entry = entry.with_fuels_of(scenario)
    has_new_offer = inputs.offer != entry.offer
    for fuel_id, stock in zip(scenario.fuel_ids, inputs.stock, strict=True):
        logged = entry.fuel(fuel_id)
        assert logged
        logged = logged.but(stock=stock)
        if has_new_offer:
            logged = _with_offer(logged, entry.offer, inputs.offer)
        entry = entry.with_fuel(logged)
    return entry.but(
        temperature=inputs.temperature,
        next_temperature=inputs.next_temperature,
        forecast_skill=inputs.forecast_skill,
        market=inputs.market,
        offer=inputs.offer,
        truckload=inputs.truckload,
    )


def _as_ordered(fuel: FuelEntry, sheet: OrderSheet, index: int) -> FuelEntry:
    ordered = {line.source: line.mwh for line in sheet.lines if line.fuel == index}
    for source in SOURCES:
        mwh = ordered.get(source, 0.0)
        fuel = fuel.with_delivery(fuel.delivery(source).but(advised_mwh=mwh, ordered_mwh=mwh))
    return fuel.but(
        advised_burn_mwh=sheet.advice.burn[index],
        due_mwh=float(sheet.due[index]),
        carried_in_mwh=float(sheet.carried_in[index]),
    )


def _with_offer(fuel: FuelEntry, old: Offer | None, new: Offer | None) -> FuelEntry:
    """Put an accepted offer on its fuel's line, and take off one that it replaces."""
    line = fuel.delivery("offer")
    if new and new.is_accepted and new.fuel_id == fuel.fuel_id:
        return fuel.with_delivery(line.but(ordered_mwh=new.mwh, price_per_mwh=new.price_per_mwh))
    if old and old.is_accepted and old.fuel_id == fuel.fuel_id:
        return fuel.with_delivery(line.but(ordered_mwh=0, price_per_mwh=None))
    return fuel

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
            logged = _with_offer_added(logged, accepted)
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
    for source in SOURCES:
        mwh = ordered.get(source, 0.0)
        line = fuel.delivery(source).but(advised_mwh=mwh)
        # Offers that were ordered before stand, and `with_inputs` adds a new one.
        fuel = fuel.with_delivery(line if source == "offer" else line.but(ordered_mwh=mwh))
    return fuel.but(
        advised_burn_mwh=sheet.advice.burn[index],
        due_mwh=float(sheet.due[index]),
        carried_in_mwh=float(sheet.carried_in[index]),
    )


def _with_offer_added(fuel: FuelEntry, offer: Offer) -> FuelEntry:
    """Add an offer to its fuel's line, which then has the mean of the prices that are known."""
    line = fuel.delivery("offer")
    ordered = line.ordered_mwh + offer.mwh
    if offer.price_per_mwh is None:
        price = line.price_per_mwh
    elif line.price_per_mwh is None:
        price = offer.price_per_mwh
    else:
        cost = line.ordered_mwh * line.price_per_mwh + offer.mwh * offer.price_per_mwh
        price = cost / ordered
    # What has come already is of the earlier offers, and this one is taken to come as ordered.
    delivered = None if line.delivered_mwh is None else line.delivered_mwh + offer.mwh
    line = line.but(ordered_mwh=ordered, delivered_mwh=delivered, price_per_mwh=price)
    return fuel.with_delivery(line)

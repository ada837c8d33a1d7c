"""Correcting one figure of a logged week, and filling in a week that was missed."""

from typing import Literal, NamedTuple

from pydantic import NonNegativeInt

from solver.calendar import Week
from solver.operations.accounts.balances import normal_temperature, stock_from_log, unlogged_week
from solver.operations.given import Given, truckload_in_use
from solver.operations.inputs import Stock, Temperature
from solver.operations.log.deliveries import Source
from solver.operations.log.entries import FuelEntry, Log, LogEntry
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario

Figure = Literal[
    "temperature",
    "reserve_burned",
    "reserve_price",
    "stock",
    "burned",
    "ordered",
    "delivered",
    "price",
]


class Cell(NamedTuple):
    """Where a figure stands in an entry: it is the week's, a fuel's, or one of a fuel's lines'."""

    figure: Figure
    fuel_id: str = ""
    source: Source = "spot"
    place: NonNegativeInt = 0  # among that source's lines


def entry_to_correct(plant: Plant, week: Week) -> LogEntry:
    """Return a week's entry, or else what is assumed of it. It has all of today's fuels."""
    scenario, log = plant.scenario, plant.log or Log()
    if entry := log.entry(week):
        return entry.with_fuels_of(scenario)
    entry = unlogged_week(plant, week).but(truckload=truckload_in_use(plant, Given()))
    stock = stock_from_log(plant, week)
    fuels = (fuel.but(stock=stock.get(fuel.fuel_id, fuel.stock)) for fuel in entry.fuels)
    return entry.but(fuels=tuple(fuels))


def corrected(scenario: Scenario, entry: LogEntry, cell: Cell, value: float | None) -> LogEntry:
    """Return an entry with one figure set, in MWh or °C. None says that it is not known."""
    match cell.figure:
        case "temperature" if value is not None:
            return entry.but(temperature=Temperature(celsius=value))
        case "temperature":
            return entry.but(temperature=normal_temperature(scenario, entry.week))
        case "reserve_burned":
            return entry.but(reserve_burned_mwh=value)
        case "reserve_price":
            return entry.but(reserve_price_per_mwh=value)
    fuel = entry.fuel(cell.fuel_id)
    # The contract may have been removed since its box was drawn.
    is_gone = (
        fuel and cell.source == "call_off" and not fuel.delivery(cell.source, cell.place).contract
    )
    if fuel is None or is_gone:
        return entry
    changed = _corrected_fuel(fuel, cell, value)
    has_another_offer = len(changed.ordered_offers()) > len(fuel.ordered_offers())
    if has_another_offer and entry.offer and entry.offer.fuel_id == fuel.fuel_id:
        # The offer that was not taken has been taken after all, and is no longer open.
        entry = entry.but(offer=None)
    return entry.with_fuel(changed)


def _corrected_fuel(fuel: FuelEntry, cell: Cell, value: float | None) -> FuelEntry:
    line = fuel.delivery(cell.source, cell.place)
    match cell.figure:
        case "stock" if value is not None:
            return fuel.but(stock=Stock(mwh=value))
        case "stock":
            return fuel.but(stock=fuel.stock.but(origin="assumed"))
        case "burned":
            return fuel.but(burned_mwh=value)
        case "ordered":
            line = line.but(ordered_mwh=value or 0)
        case "delivered":
            line = line.but(delivered_mwh=value)
        case "price":
            line = line.but(price_per_mwh=value)
    return fuel.with_delivery(line, cell.place)

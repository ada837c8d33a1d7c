"""How is a log of format 1 read? It knew fuels by name, and kept one figure for each order."""

import datetime
import zlib
from typing import Literal

from solver.base_models import StoredModel
from solver.calendar import Week
from solver.checks.arguments import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.operations.inputs import Amount, Celsius, Skill, Stock, Temperature
from solver.operations.log.deliveries import ContractWeek, Delivery
from solver.operations.log.entries import FuelEntry, LogEntry, WeekDemand
from solver.scenario.fields import Scenario
from solver.scenario.fuel import FIRST_CONTRACT_ID


class _Fuel(StoredModel):
    """One fuel in one week, in MWh."""

    name: str
    stock: Amount = 0
    advised_burn: Amount = 0
    advised_order: Amount = 0
    call_off: Amount = 0
    spot: Amount = 0  # with any offer
    offer: Amount = 0


class OldWeek(StoredModel):
    """One week."""

    monday: datetime.date
    temperature: Celsius
    fuels: tuple[_Fuel, ...]
    truckload: Amount = TRUCKLOAD_MWH
    market: str = "normal"
    next_temperature: Celsius | None = None
    forecast_skill: Skill = DEFAULT_SKILL


class OldLog(StoredModel):
    """The whole file."""

    format: Literal[1]
    weeks: tuple[OldWeek, ...]
    replaced: tuple[OldWeek, ...]


def migrated(old: OldWeek, scenario: Scenario) -> LogEntry:
    """Return a week as an entry of today's log, for the plant's saved scenario."""
    week = Week.containing(old.monday)
    fuels = [
        _with_amounts(entry, fuel)
        for entry, fuel in zip(_identified(old, scenario, week), old.fuels, strict=True)
    ]
    next_temperature = None
    if old.next_temperature is not None:
        next_temperature = Temperature(celsius=old.next_temperature, origin="unknown")
    return LogEntry(
        week=week,
        temperature=Temperature(celsius=old.temperature, origin="unknown"),
        demand=WeekDemand.of(scenario, week),
        fuels=tuple(fuels),
        next_temperature=next_temperature,
        forecast_skill=old.forecast_skill,
        market=old.market,
        truckload=max(1, old.truckload),
    )


def _identified(old: OldWeek, scenario: Scenario, week: Week) -> list[FuelEntry]:
    """Return an entry for each of the week's fuels, with its id in the scenario and its stock.

    Fuels are matched as format 1 was read: by name, or by place if the name there is a new one.
    """
    old_names = [fuel.name for fuel in old.fuels]
    unmatched = {index: fuel.name for index, fuel in enumerate(scenario.fuels)}
    entries = []
    for place, fuel in enumerate(old.fuels):
        stock = Stock(mwh=fuel.stock, origin="unknown")
        matches = [index for index, name in unmatched.items() if name == fuel.name]
        if place in unmatched and unmatched[place] not in old_names:
            matches.append(place)
        if matches:
            index = matches[0]
            del unmatched[index]
            entry = FuelEntry.of(scenario, index, week)
            entries.append(entry.but(name=fuel.name, stock=stock))
        else:
            # The plant no longer has this fuel. Its id must still be the same in every week.
            namesakes_before = old_names[:place].count(fuel.name)
            fuel_id = f"gone-{zlib.crc32(fuel.name.encode()):x}-{namesakes_before}"
            entries.append(FuelEntry(fuel_id=fuel_id, name=fuel.name, stock=stock))
    return entries


def _with_amounts(entry: FuelEntry, old: _Fuel) -> FuelEntry:
    """Add the amounts. The advised order was kept as a total, and is split like the real one."""
    offer = min(old.offer, old.spot)
    advised_rest = max(0, round(old.advised_order - old.offer, 2))
    advised_call_off = min(old.call_off, advised_rest)
    # Format 1 knew one contract for each fuel, which is now its first.
    line = entry.call_off(FIRST_CONTRACT_ID)
    if line is None and old.call_off:
        line = Delivery(source="call_off", contract=ContractWeek(id=FIRST_CONTRACT_ID))
    if line:
        entry = entry.with_call_off(
            line.but(advised_mwh=advised_call_off, ordered_mwh=old.call_off)
        )
    for delivery in (
        Delivery(
            source="spot", advised_mwh=advised_rest - advised_call_off, ordered_mwh=old.spot - offer
        ),
        Delivery(source="offer", advised_mwh=old.offer, ordered_mwh=offer),
    ):
        entry = entry.with_delivery(delivery)
    return entry.but(advised_burn_mwh=old.advised_burn)

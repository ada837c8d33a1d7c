"""Reading a log of format 1, which knew fuels by name and kept one figure for each order."""

import datetime
import zlib
from typing import Literal

from solver.base_models import StoredModel
from solver.calendar import Week
from solver.checks.arguments import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.operations.inputs import Amount, Celsius, Offer, Skill, Stock, Temperature
from solver.operations.log.entries import Delivery, FuelEntry, LogEntry, WeekDemand
from solver.scenario.fields import Scenario


class _Fuel(StoredModel):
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
    fuels = [
        _with_amounts(entry, fuel)
        for entry, fuel in zip(_identified(old, scenario), old.fuels, strict=True)
    ]
    offers = (
        Offer(
            fuel_id=fuel.fuel_id,
            mwh=mwh,
            is_accepted=True,
            unit=fuel.unit,
            mwh_per_unit=fuel.mwh_per_unit,
        )
        for fuel in fuels
        if (mwh := fuel.delivery("offer").advised_mwh)
    )
    following = None
    if old.next_temperature is not None:
        following = Temperature(celsius=old.next_temperature, origin="unknown")
    return LogEntry(
        week=Week.containing(old.monday),
        temperature=Temperature(celsius=old.temperature, origin="unknown"),
        demand=WeekDemand.of(scenario, Week.containing(old.monday)),
        fuels=tuple(fuels),
        next_temperature=following,
        forecast_skill=old.forecast_skill,
        market=old.market,
        offer=next(offers, None),
        truckload=max(1, old.truckload),
    )


def _identified(old: OldWeek, scenario: Scenario) -> list[FuelEntry]:
    """Match fuels as format 1 was read: by name, or by place if the name there is a new one."""
    then, now = [fuel.name for fuel in old.fuels], [fuel.name for fuel in scenario.fuels]
    entries, unmatched = [], dict(enumerate(now))
    for place, fuel in enumerate(old.fuels):
        stock = Stock(mwh=fuel.stock, origin="unknown")
        matches = [index for index, name in unmatched.items() if name == fuel.name]
        if place in unmatched and now[place] not in then:
            matches.append(place)
        if matches:
            index = matches[0]
            del unmatched[index]
            entry = FuelEntry.of(scenario, index, Week.containing(old.monday))
            entries.append(entry.but(name=fuel.name, stock=stock))
        else:
            gone = f"gone-{zlib.crc32(fuel.name.encode()):x}-{then[:place].count(fuel.name)}"
            entries.append(FuelEntry(fuel_id=gone, name=fuel.name, stock=stock))
    return entries


def _with_amounts(entry: FuelEntry, old: _Fuel) -> FuelEntry:
    """Only the total of the advised order was kept, so it is split as the real order was."""
    offer = min(old.offer, old.spot)
    advised_rest = max(0, round(old.advised_order - old.offer, 2))
    advised_call_off = min(old.call_off, advised_rest)
    for delivery in (
        Delivery(source="call_off", advised_mwh=advised_call_off, ordered_mwh=old.call_off),
        Delivery(
            source="spot", advised_mwh=advised_rest - advised_call_off, ordered_mwh=old.spot - offer
        ),
        Delivery(source="offer", advised_mwh=old.offer, ordered_mwh=offer),
    ):
        entry = entry.with_delivery(delivery)
    return entry.but(advised_burn_mwh=old.advised_burn)

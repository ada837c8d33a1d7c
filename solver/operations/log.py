"""A plant's log: what was counted, advised, ordered, delivered and burned, week by week.

It holds facts only. What follows from them, such as next Monday's stock, is in balances.py.
"""

from collections.abc import Iterable
from typing import Literal, Self

from solver.calendar import Week
from solver.operations.inputs import Amount, Offer, Skill, Stock, Temperature, Truckload
from solver.planning.inputs import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.scenario.fuel import Fuel, Unit
from solver.scenario.parts import Part
from solver.scenario.units import Measure, measure, unit_name
from solver.text import mark

Source = Literal["call_off", "spot", "offer"]
SOURCES: dict[Source, str] = {
    "call_off": mark("Call-off"),
    "spot": mark("Spot"),
    "offer": mark("Offer"),
}


class Delivery(Part):
    """One line of a week's order, and what came of it."""

    source: Source
    advised_mwh: Amount = 0
    ordered_mwh: Amount = 0
    delivered_mwh: Amount | None = None  # None until the planner says
    price_per_mwh: Amount | None = None

    @property
    def arrived_mwh(self) -> float:
        """What was delivered, taken to be what was ordered unless the log says otherwise."""
        return self.ordered_mwh if self.delivered_mwh is None else self.delivered_mwh


class FuelEntry(Part):
    """One fuel's week. It keeps the name and unit of the time, so that it always reads the same."""

    fuel_id: str
    name: str
    unit: Unit = "MWh"
    mwh_per_unit: float = 1
    stock: Stock  # as known when the week was logged
    deliveries: tuple[Delivery, ...] = ()
    advised_burn_mwh: Amount | None = None
    burned_mwh: Amount | None = None  # None unless it was measured
    # The least that the contract asked for, and the part of that which earlier weeks had left.
    due_mwh: Amount = 0
    carried_in_mwh: Amount = 0

    @classmethod
    def of(cls, fuel: Fuel, fuel_id: str, stock: Stock) -> Self:
        """Return an entry in which nothing has been ordered."""
        mwh_per_unit = measure(fuel).mwh
        return cls(
            fuel_id=fuel_id, name=fuel.name, unit=fuel.unit, mwh_per_unit=mwh_per_unit, stock=stock
        )

    @property
    def measure(self) -> Measure:
        return Measure(unit_name(self.unit), self.mwh_per_unit)

    @property
    def ordered_mwh(self) -> float:
        return sum(delivery.ordered_mwh for delivery in self.deliveries)

    @property
    def arrived_mwh(self) -> float:
        return sum(delivery.arrived_mwh for delivery in self.deliveries)

    def delivery(self, source: Source) -> Delivery:
        """Return the line of a source; an empty one if there is none."""
        lines = (delivery for delivery in self.deliveries if delivery.source == source)
        return next(lines, Delivery(source=source))

    def with_delivery(self, changed: Delivery) -> Self:
        """Return the entry with a line added or replaced. An empty line is left out."""
        lines = (
            changed if source == changed.source else self.delivery(source) for source in SOURCES
        )
        return self.but(
            deliveries=tuple(line for line in lines if line != Delivery(source=line.source))
        )


class LogEntry(Part):
    """One week of the log."""

    week: Week
    temperature: Temperature
    fuels: tuple[FuelEntry, ...]
    reserve_burned_mwh: Amount | None = None  # None unless it was measured
    reserve_price_per_mwh: Amount | None = None
    # With the stock and the temperature, these give the same advice again.
    next_temperature: Temperature | None = None
    forecast_skill: Skill = DEFAULT_SKILL
    market: str = "normal"
    offer: Offer | None = None
    truckload: Truckload = TRUCKLOAD_MWH

    def fuel(self, fuel_id: str) -> FuelEntry | None:
        """Return a fuel's entry, if the plant had that fuel then."""
        return next((fuel for fuel in self.fuels if fuel.fuel_id == fuel_id), None)

    def with_fuel(self, changed: FuelEntry) -> Self:
        """Return the entry with a fuel's added or replaced."""
        by_id = {fuel.fuel_id: fuel for fuel in (*self.fuels, changed)}
        return self.but(fuels=tuple(by_id.values()))


class Log(Part):
    """A plant's logged weeks, oldest first."""

    entries: tuple[LogEntry, ...] = ()

    @classmethod
    def of(cls, entries: Iterable[LogEntry]) -> Self:
        """Return the log of some entries. Of two for the same week, the later one counts."""
        by_week = {entry.week: entry for entry in entries}
        return cls(entries=tuple(by_week[week] for week in sorted(by_week)))

    def entry(self, week: Week) -> LogEntry | None:
        """Return a week's entry, if it is logged."""
        return next((entry for entry in self.entries if entry.week == week), None)

    def with_entry(self, entry: LogEntry) -> Self:
        """Return the log with a week added or replaced."""
        return self.of([*self.entries, entry])

    def without(self, week: Week) -> Self:
        """Return the log without a week."""
        return self.of(entry for entry in self.entries if entry.week != week)

    def before(self, week: Week) -> Self:
        """Return the log as far as the week before this one."""
        return self.of(entry for entry in self.entries if entry.week < week)

    def missed_before(self, week: Week) -> list[Week]:
        """List the weeks between this one and the last one logged before it."""
        earlier = self.before(week).entries
        return (earlier[-1].week + 1).until(week) if earlier else []

"""A plant's log: what was counted, advised, ordered, delivered and burned, week by week.

It holds facts only. What follows from them, such as next Monday's stock, is in accounts/.
"""

import math
from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import Field

from solver.base_models import StoredModel
from solver.calendar import Week
from solver.checks.arguments import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.model.equations import weekly
from solver.model.limits import burn_capacity
from solver.model.step import shares_kept
from solver.operations.dated_exceptions import terms_of
from solver.operations.delivery_plan import contract_volumes
from solver.operations.inputs import Amount, Offer, Skill, Stock, Temperature, Truckload
from solver.operations.log.deliveries import SOURCES, Delivery, Share, Source
from solver.scenario.contract import Contract
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel, UnitKey
from solver.scenario.fuel_units import fuel_unit, named_unit
from solver.scenario.specs import WEEKS
from solver.units import Unit


class FuelEntry(StoredModel):
    """One fuel's week. It keeps the terms of the time, so that it always reads the same."""

    fuel_id: str
    name: str
    unit: UnitKey = "MWh"
    mwh_per_unit: Annotated[float, Field(gt=0)] = 1
    # The plant's own factors at the time, for taking over a stock that was counted in another unit.
    mwh_per_m3: Amount | None = None
    mwh_per_tonne: Amount | None = None
    load_mwh: Amount | None = None  # None if it came in the week's `truckload`
    share_kept: Amount = 1  # of the stock, after a week
    max_share: Share = 1  # of the mix
    stock: Stock  # as known when the week was logged
    deliveries: tuple[Delivery, ...] = ()  # every contract has a line, even if nothing is ordered
    advised_burn_mwh: Amount | None = None  # None in a week that had no advice
    burned_mwh: Amount | None = None  # None unless it was measured

    @classmethod
    def of(cls, scenario: Scenario, index: int, week: Week) -> Self:
        """Return a fuel's entry with a scenario's terms, and neither stock nor orders."""
        fuel = scenario.fuels[index]
        volumes = zip(
            listed_contracts(scenario), contract_volumes(scenario, week.number), strict=True
        )
        call_offs = (
            Delivery.of_contract(listed.terms, week.stage, mwh)
            for listed, mwh in volumes
            if listed.fuel == index and listed.terms.has_volume
        )
        return cls(
            fuel_id=scenario.fuel_ids[index],
            name=fuel.name,
            unit=fuel.unit,
            mwh_per_unit=fuel_unit(fuel).size,
            mwh_per_m3=fuel.mwh_per_m3,
            mwh_per_tonne=fuel.mwh_per_tonne,
            load_mwh=fuel.load_mwh,
            share_kept=shares_kept(scenario)[index],
            max_share=fuel.max_share,
            deliveries=tuple(call_offs),
            stock=Stock(mwh=0, origin="assumed"),
        )

    def in_unit_of(self, fuel: Fuel) -> Self:
        """Return the entry as the fuel is counted now. A new factor leaves its counts alone."""
        ratio = fuel_unit(fuel, self.unit).size / self.mwh_per_unit

        def scaled(mwh: float | None) -> float | None:
            return None if mwh is None else mwh * ratio

        return self.but(
            unit=fuel.unit,
            mwh_per_unit=fuel_unit(fuel).size,
            stock=self.stock.but(mwh=scaled(self.stock.mwh)),
            deliveries=tuple(line.scaled(ratio) for line in self.deliveries),
            advised_burn_mwh=scaled(self.advised_burn_mwh),
            burned_mwh=scaled(self.burned_mwh),
        )

    def mwh_in(self, unit: UnitKey) -> float | None:
        """Return what a unit of the fuel held in this week, if that is known."""
        if unit == self.unit:
            return self.mwh_per_unit
        return {"MWh": 1, "m3": self.mwh_per_m3, "tonne": self.mwh_per_tonne}[unit]

    @property
    def logged_unit(self) -> Unit:
        return named_unit(self.unit, self.mwh_per_unit)

    @property
    def ordered_mwh(self) -> float:
        return sum(delivery.ordered_mwh for delivery in self.deliveries)

    @property
    def arrived_mwh(self) -> float:
        return sum(delivery.arrived_mwh for delivery in self.deliveries)

    def lines(self, source: Source) -> list[Delivery]:
        """Return a source's lines. Each contract has one, and so has each offer."""
        return [delivery for delivery in self.deliveries if delivery.source == source]

    def delivery(self, source: Source, place: int = 0) -> Delivery:
        """Return one of a source's lines; an empty one if there is none in that place."""
        lines = self.lines(source)
        return lines[place] if place < len(lines) else Delivery(source=source)

    def call_off(self, contract_id: str) -> Delivery | None:
        """Return a contract's line, if the week had that contract."""
        return next(
            (line for line in self.lines("call_off") if line.contract_id == contract_id), None
        )

    def with_delivery(self, changed: Delivery, place: int = 0) -> Self:
        """Return the entry with a line replaced or added. A blank one is kept if a contract's."""
        lines = {source: self.lines(source) for source in SOURCES}
        lines[changed.source][place : place + 1] = [changed]
        in_order = (line for source in SOURCES for line in lines[source])
        return self.but(
            deliveries=tuple(line for line in in_order if line.contract or not line.is_blank)
        )

    def with_call_off(self, changed: Delivery) -> Self:
        """Return the entry with a contract's line replaced or added."""
        ids = [line.contract_id for line in self.lines("call_off")]
        is_known = changed.contract_id in ids
        return self.with_delivery(changed, ids.index(changed.contract_id) if is_known else len(ids))

    def ordered_offers(self) -> list[Offer]:
        """Return the offers that were ordered."""
        return [
            Offer(
                fuel_id=self.fuel_id,
                mwh=line.ordered_mwh,
                price_per_mwh=line.price_per_mwh,
                supplier=line.supplier,
                is_accepted=True,
                id=line.offer_id,
                unit=self.unit,
                mwh_per_unit=self.mwh_per_unit,
            )
            for line in self.lines("offer")
            if line.ordered_mwh
        ]

    def with_offer(self, offer: Offer) -> Self:
        """Return the entry with one more offer ordered, on a line of its own."""
        line = Delivery(
            source="offer",
            supplier=offer.supplier,
            advised_mwh=offer.mwh,
            ordered_mwh=offer.mwh,
            price_per_mwh=offer.price_per_mwh,
            offer_id=offer.id,
        )
        return self.with_delivery(line, place=len(self.lines("offer")))


class WeekDemand(StoredModel):
    """The plant's demand line and boiler, as they were in one week."""

    at_zero_c_mwh: Amount
    per_degree_mwh: Amount
    base_load_mwh: Amount
    other_heat_mwh: Amount
    boiler_max_mwh: Amount | None = None

    @classmethod
    def of(cls, scenario: Scenario, week: Week) -> Self:
        """Return a scenario's, for a week."""
        line = scenario.demand
        capacity = burn_capacity(terms_of(scenario, (), week))[week.stage]
        return cls(
            at_zero_c_mwh=line.at_zero_c_mwh,
            per_degree_mwh=line.per_degree_mwh,
            base_load_mwh=line.base_load_mwh,
            other_heat_mwh=weekly(line.other_heat_mwh)[week.stage],
            boiler_max_mwh=capacity if math.isfinite(capacity) else None,
        )


class LogEntry(StoredModel):
    """One week of the log."""

    week: Week
    temperature: Temperature
    demand: WeekDemand
    fuels: tuple[FuelEntry, ...]
    reserve_burned_mwh: Amount | None = None  # None unless it was measured
    reserve_price_per_mwh: Amount | None = None
    # With the stock and the temperature, these give the same advice again.
    next_temperature: Temperature | None = None
    forecast_skill: Skill = DEFAULT_SKILL
    market: str = "normal"
    offer: Offer | None = None  # one that was not taken; those that were are among the deliveries
    truckload: Truckload = TRUCKLOAD_MWH

    def fuel(self, fuel_id: str) -> FuelEntry | None:
        """Return a fuel's entry, if the plant had that fuel then."""
        return next((fuel for fuel in self.fuels if fuel.fuel_id == fuel_id), None)

    def scenario_then(self, scenario: Scenario) -> Scenario:
        """Return a scenario with the terms that this week was logged on, where they differ."""
        demand = scenario.demand
        if self.demand != WeekDemand.of(scenario, self.week):
            demand = demand.but(**dict(self.demand))
        fuels = list(scenario.fuels)
        for index, fuel_id in enumerate(scenario.fuel_ids):
            if logged := self.fuel(fuel_id):
                fuels[index] = _fuel_then(
                    fuels[index], logged, FuelEntry.of(scenario, index, self.week)
                )
        return scenario.but(demand=demand, fuels=tuple(fuels))

    def with_fuels_of(self, scenario: Scenario) -> Self:
        """Return the entry with room for each fuel and contract that has been added since."""
        entry = self
        for index in range(len(scenario.fuels)):
            today = FuelEntry.of(scenario, index, self.week)
            fuel = self.fuel(today.fuel_id) or today.but(deliveries=())
            for line in today.deliveries:
                if line.contract and fuel.call_off(line.contract_id) is None:
                    # Nothing was agreed for this week at the time.
                    fuel = fuel.with_call_off(line.but(contract=line.contract.but(agreed_mwh=0)))
            entry = entry.with_fuel(fuel)
        return entry

    def with_fuel(self, changed: FuelEntry) -> Self:
        """Return the entry with a fuel's added or replaced."""
        by_id = {fuel.fuel_id: fuel for fuel in (*self.fuels, changed)}
        return self.but(fuels=tuple(by_id.values()))


def _fuel_then(fuel: Fuel, then: FuelEntry, now: FuelEntry) -> Fuel:
    if (then.unit, then.mwh_per_unit) != (now.unit, now.mwh_per_unit):
        factor = {} if then.unit == "MWh" else {f"mwh_per_{then.unit}": then.mwh_per_unit}
        fuel = fuel.but(unit=then.unit, **factor)
    if then.load_mwh != now.load_mwh:
        fuel = fuel.but(load_mwh=then.load_mwh)
    if then.max_share != now.max_share:
        fuel = fuel.but(max_share=then.max_share)
    fuel = fuel.with_contracts(_contracts_then(fuel, then, now))
    if then.share_kept != now.share_kept:
        fuel = fuel.but(loss_per_month=1 - then.share_kept ** (WEEKS / 12))
    return fuel


def _contracts_then(fuel: Fuel, then: FuelEntry, now: FuelEntry) -> list[Contract]:
    by_id = {terms.id: terms for terms in fuel.all_contracts}
    for line in now.lines("call_off"):
        if then.call_off(line.contract_id) is None:
            by_id[line.contract_id] = by_id[line.contract_id].but(mwh=0.0)
    for line in then.lines("call_off"):
        today = now.call_off(line.contract_id)
        if today is None or today.as_contract() != line.as_contract():
            # A contract that had no name then goes by the one that it has got since.
            supplier = line.supplier or (today.supplier if today else "")
            by_id[line.contract_id] = line.as_contract().but(supplier=supplier)
    return list(by_id.values())


class Log(StoredModel):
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

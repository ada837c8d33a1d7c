"""What follows from the log: each week's burn and loss, and the next Monday's stock.

    next Monday's stock = (stock − burned + delivered) · share kept

A count always stands. Any other stock is worked out anew from the weeks before it, so correcting an
older week corrects the later ones too.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.calendar import Week
from solver.model import equations
from solver.model.equations import Floats
from solver.model.limits import burn_caps, most_burn, shared_within
from solver.model.step import reserve_needed, step
from solver.operations.dated_exceptions import exception_in, terms_of
from solver.operations.delivery_plan import deliverable, week_bands
from solver.operations.inputs import Origin, Stock, Temperature
from solver.operations.log.entries import FuelEntry, Log, LogEntry, WeekDemand
from solver.operations.plant import Plant
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.tolerances import NEGLIGIBLE_MWH


class FuelBalance(NamedTuple):
    """One fuel's stock through a week, in MWh."""

    entry: FuelEntry
    opening: Stock
    implied_mwh: float | None  # by the week before, to set against a count
    burned_mwh: float
    loss_mwh: float
    closing: Stock
    # How far a measured burn is above all that there was, which means that a figure is wrong.
    overdrawn_mwh: float


class WeekBalance(NamedTuple):
    """A logged week, worked through."""

    entry: LogEntry
    demand_mwh: float
    fuels: dict[str, FuelBalance]  # by the fuel's id
    reserve_mwh: float


# One screen asks for the same log several times.
@lru_cache(maxsize=16)
def balances(plant: Plant) -> Sequence[WeekBalance]:
    """Work through a plant's log, oldest week first. Its scenario stands in for missed weeks."""
    worked: list[WeekBalance] = []
    for entry in plant.log.entries if plant.log else ():
        expected = _expected_stock(plant, worked[-1], entry) if worked else {}
        worked.append(_balance(plant, entry, expected))
    return worked


def stock_from_log(plant: Plant, week: Week) -> dict[str, Stock]:
    """Return the stock that the earlier weeks lead to, by the fuel's id; nothing without any."""
    earlier = (plant.log or Log()).before(week)
    if not earlier.entries:
        return {}
    worked = balances(plant.but(log=earlier.with_entry(unlogged_week(plant, week))))[-1]
    return {fuel_id: fuel.opening for fuel_id, fuel in worked.fuels.items()}


def normal_temperature(scenario: Scenario, week: Week) -> Temperature:
    """Return what is assumed of a week whose temperature is not given."""
    celsius = float(equations.normal_temperature(scenario)[week.stage])
    return Temperature(celsius=round(celsius, 1), origin="assumed")


def unlogged_week(plant: Plant, week: Week) -> LogEntry:
    """Return what is assumed of a week that was missed: normal weather, and only the contracts.

    Assuming any more deliveries could hide a shortage.
    """
    scenario = plant.scenario
    terms = terms_of(scenario, plant.exceptions, week)
    contracts = zip(
        listed_contracts(scenario),
        deliverable(terms, week.stage),
        week_bands(terms, week.stage).least,
        strict=True,
    )
    fuels = [FuelEntry.of(scenario, index, week) for index in range(len(scenario.fuels))]
    for listed, mwh, due in contracts:
        fuel = fuels[listed.fuel]
        line = fuel.call_off(listed.terms.id)
        if line and line.contract:
            own = line.contract.but(
                due_mwh=due, undeliverable_mwh=max(0, line.contract.agreed_mwh - mwh)
            )
            fuels[listed.fuel] = fuel.with_call_off(line.but(ordered_mwh=mwh, contract=own))
    return LogEntry(
        week=week,
        temperature=normal_temperature(scenario, week),
        demand=WeekDemand.of(scenario, week),
        fuels=tuple(fuels),
    )


def most_that_can_come(plant: Plant, entry: LogEntry, fuel_id: str) -> float:
    """Return what a stop or a mark lets through of a fuel in a week. Offers come beside that."""
    if plant.scenario.has_delivery_stops and entry.market == "tight":
        return 0.0
    return exception_in(plant.exceptions, entry.week).most_delivered(fuel_id)


def within_what_can_come(plant: Plant, entry: LogEntry) -> LogEntry:
    """Return an entry that does not count on more than a stop or a mark lets through.

    Either may have come after the order was placed. Spot fuel is then the first to be cut.
    """
    for fuel in entry.fuels:
        room = most_that_can_come(plant, entry, fuel.fuel_id)
        shares = {}
        for source in ("call_off", "spot"):
            ordered = sum(line.ordered_mwh for line in fuel.lines(source))
            if ordered > room + NEGLIGIBLE_MWH:
                shares[source] = room / ordered
            room = max(0.0, room - ordered)
        if shares:
            lines = (
                line.but(share_that_can_come=shares.get(line.source, 1)) for line in fuel.deliveries
            )
            entry = entry.with_fuel(fuel.but(deliveries=tuple(lines)))
    return entry


def _expected_stock(plant: Plant, last: WeekBalance, entry: LogEntry) -> dict[str, Stock]:
    """Go on from a logged week to a later entry, through any weeks that were missed."""
    missed = (last.entry.week + 1).until(entry.week)
    # What was there more than a year ago says nothing of today's stock.
    for week in missed[-WEEKS:]:
        assumed = unlogged_week(plant, week)
        last = _balance(plant, assumed, _handed_on(last, assumed))
    stock = _handed_on(last, entry)
    if missed:
        return {fuel_id: left.but(origin="assumed") for fuel_id, left in stock.items()}
    return stock


def _handed_on(last: WeekBalance, entry: LogEntry) -> dict[str, Stock]:
    """Return a week's closing stock as the next counts it: as many tonnes or m³, at its factor."""
    stock = {}
    for fuel in entry.fuels:
        if before := last.fuels.get(fuel.fuel_id):
            factor = fuel.mwh_in(before.entry.unit)
            ratio = factor / before.entry.mwh_per_unit if factor else 1
            stock[fuel.fuel_id] = before.closing.but(mwh=before.closing.mwh * ratio)
    return stock


def _balance(plant: Plant, entry: LogEntry, expected: Mapping[str, Stock]) -> WeekBalance:
    """Work one week through. `expected` is the stock that the weeks before lead to."""
    entry = within_what_can_come(plant, entry)
    as_logged = plant.scenario.but(demand=plant.scenario.demand.but(**dict(entry.demand)))
    # A boiler's stop can be marked after its week was recorded, and still counts.
    as_it_was = terms_of(as_logged, plant.exceptions, entry.week)
    demand = float(equations.demand(as_it_was, entry.week.stage, entry.temperature.celsius))
    openings = [_opening(fuel, expected.get(fuel.fuel_id)) for fuel in entry.fuels]
    stock = np.array([opening.mwh for opening in openings])
    burned = _burned(as_it_was, entry, stock, demand)
    played = step(
        stock,
        burned,
        delivered=np.array([fuel.arrived_mwh for fuel in entry.fuels]),
        share_kept=np.array([fuel.share_kept for fuel in entry.fuels]),
    )
    fuels = {}
    for index, (fuel, opening) in enumerate(zip(entry.fuels, openings, strict=True)):
        origin: Origin = "assumed" if opening.origin == "assumed" else "implied"
        before = expected.get(fuel.fuel_id)
        fuels[fuel.fuel_id] = FuelBalance(
            entry=fuel,
            opening=opening,
            implied_mwh=before.mwh if before and before.origin == "implied" else None,
            burned_mwh=float(burned[index]),
            loss_mwh=float(played.loss[index]),
            closing=Stock(mwh=float(played.next_stock[index]), origin=origin),
            overdrawn_mwh=max(0, -float(played.leaving[index])),
        )
    return WeekBalance(entry, demand, fuels, _reserve(as_it_was, entry, stock, burned, demand))


def _reserve(
    scenario: Scenario, entry: LogEntry, stock: Floats, burned: Floats, demand: float
) -> float:
    """Return the measured reserve fuel, or else what wood has left of the demand."""
    if entry.reserve_burned_mwh is not None:
        return entry.reserve_burned_mwh
    reserve = float(reserve_needed(demand, burned))
    if any(fuel.burned_mwh is None for fuel in entry.fuels):
        return reserve
    # Measured wood need not add up to the demand line; only a lack of wood means oil.
    usable = np.minimum(stock, _burn_caps(scenario, entry, demand))
    could_burn = min(usable.sum(), most_burn(scenario, entry.week.stage, demand))
    return min(reserve, demand - float(could_burn))


def _opening(fuel: FuelEntry, expected: Stock | None) -> Stock:
    if fuel.stock.stands:
        return fuel.stock
    # With the earlier weeks removed, nothing implies the stock any more.
    return expected or fuel.stock.but(origin="assumed")


def _burned(scenario: Scenario, entry: LogEntry, stock: Floats, demand: float) -> Floats:
    """Return each fuel's measured burn, or else its part of the rest of the demand.

    The rest is shared as it was advised. Where that stock runs out, or a fuel reaches its limit on
    the mix, it is shared among what is left.
    """
    measured = np.array([fuel.burned_mwh or 0.0 for fuel in entry.fuels])
    is_unmeasured = np.array([fuel.burned_mwh is None for fuel in entry.fuels])
    advised = np.array([fuel.advised_burn_mwh or 0.0 for fuel in entry.fuels])
    wood = float(most_burn(scenario, entry.week.stage, demand - (entry.reserve_burned_mwh or 0)))
    rest = max(0, wood - measured.sum())
    caps = np.where(is_unmeasured, _burn_caps(scenario, entry, demand), 0.0)
    available = np.minimum(stock, caps)

    estimated = np.minimum(available, shared_within(min(rest, available.sum()), advised, caps))
    estimated += shared_within(rest - estimated.sum(), stock - estimated, available - estimated)
    if entry.reserve_burned_mwh is not None:
        # Heat that neither Monday's stock nor the reserve gave must have come from the deliveries.
        arrived = np.array([fuel.arrived_mwh for fuel in entry.fuels])
        room = np.minimum(arrived, caps - estimated)
        estimated += shared_within(rest - estimated.sum(), arrived, room)
    return measured + estimated


def _burn_caps(scenario: Scenario, entry: LogEntry, demand: float) -> Floats:
    """Return the most that the boiler took of each fuel, by the week's own limits on the mix."""
    shares = np.array([fuel.max_share for fuel in entry.fuels])
    return burn_caps(shares, float(most_burn(scenario, entry.week.stage, demand)))

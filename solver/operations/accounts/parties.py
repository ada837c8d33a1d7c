"""Whose are the log's call-offs? Contracts and fuels come and go, and the ledger keeps them all."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.operations.log.deliveries import Delivery
from solver.operations.log.entries import FuelEntry, LogEntry
from solver.operations.plant import Plant
from solver.scenario.contract import Contract
from solver.scenario.contract_list import ListedContract, listed_contracts
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit
from solver.units import Unit


class Party(NamedTuple):
    """Whose account it is. Another supplier on the same contract has an account of its own."""

    fuel_id: str
    fuel_name: str
    unit: Unit
    terms: Contract  # with no volume if it has ended
    listed: ListedContract | None  # None if it has ended

    def has(self, line: Delivery) -> bool:
        """Whether a logged call-off is this party's. The supplier may have been named since."""
        is_same_supplier = line.supplier.casefold() in ("", self.terms.supplier.casefold())
        return line.contract_id == self.terms.id and is_same_supplier


class CallOff(NamedTuple):
    """A logged line, with its week and the size of its loads."""

    entry: LogEntry
    load_mwh: float | None
    line: Delivery


def call_offs_by_party(plant: Plant, entries: Sequence[LogEntry]) -> dict[Party, list[CallOff]]:
    """Sort the logged call-offs among today's contracts, and those that have ended since."""
    by_party: dict[Party, list[CallOff]] = {party: [] for party in _todays_parties(plant)}
    # The latest first, so that an ended contract has the last name that it had.
    for entry in reversed(entries):
        for logged in (_as_counted_now(plant, fuel) for fuel in entry.fuels):
            for line in logged.lines("call_off"):
                party = _party_of(by_party, logged, line)
                by_party.setdefault(party, []).insert(0, CallOff(entry, logged.load_mwh, line))
    return by_party


def _todays_parties(plant: Plant) -> list[Party]:
    scenario = plant.scenario
    parties = []
    for listed in listed_contracts(scenario):
        fuel = scenario.fuels[listed.fuel]
        if listed.terms.is_in_use:
            fuel_id = scenario.fuel_ids[listed.fuel]
            parties.append(Party(fuel_id, fuel.name, fuel_unit(fuel), listed.terms, listed))
    return parties


def _party_of(known: Iterable[Party], logged: FuelEntry, line: Delivery) -> Party:
    """Return a call-off's party: a known one, or else a new one for a contract that has ended."""
    for party in known:
        if party.fuel_id == logged.fuel_id and party.has(line):
            return party
    ended = line.as_contract().but(mwh=0.0)
    return Party(logged.fuel_id, logged.name, logged.logged_unit, ended, listed=None)


def todays_fuel(plant: Plant, fuel_id: str) -> Fuel | None:
    """Return the fuel that has an id, unless it has been removed."""
    return dict(zip(plant.scenario.fuel_ids, plant.scenario.fuels, strict=True)).get(fuel_id)


def _as_counted_now(plant: Plant, logged: FuelEntry) -> FuelEntry:
    fuel = todays_fuel(plant, logged.fuel_id)
    return logged.in_unit_of(fuel) if fuel else logged

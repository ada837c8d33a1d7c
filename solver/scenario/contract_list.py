"""All of a scenario's contracts in one list, whichever fuel and table they stand in.

An array *by contract* follows this list. Every fuel has its first contract in it, even an empty
one, so a plant with no further contracts has as many as it has fuels.
"""

from typing import NamedTuple

from solver.scenario.contract import Contract
from solver.scenario.fields import Scenario
from solver.scenario.paths import FieldPath
from solver.text import tr


class ListedContract(NamedTuple):
    """A contract, its fuel's index, and its place among that fuel's `all_contracts`."""

    fuel: int
    place: int
    terms: Contract

    def path(self, name: str) -> FieldPath:
        """Return where one of its fields stands in the scenario."""
        return contract_path(self.fuel, self.place, name)


def contract_path(fuel: int, place: int, name: str) -> FieldPath:
    """Return where a field of a fuel's contract stands. `name` is that in `Contract`."""
    if place == 0:
        return ("fuels", fuel, f"contract_{name}")
    return ("fuels", fuel, "contracts", place - 1, name)


def listed_contracts(scenario: Scenario) -> list[ListedContract]:
    """List the contracts, fuel by fuel."""
    return [
        ListedContract(index, place, terms)
        for index, fuel in enumerate(scenario.fuels)
        for place, terms in enumerate(fuel.all_contracts)
    ]


def contract_name(scenario: Scenario, contract: ListedContract) -> str:
    """Name a contract, as in "Bark, North". A fuel's only one goes by the fuel's name."""
    fuel = scenario.fuels[contract.fuel]
    if contract.terms.supplier:
        return f"{fuel.name}, {contract.terms.supplier}"
    if not fuel.contracts:
        return fuel.name
    return tr("{fuel}, contract {number}", fuel=fuel.name, number=contract.place + 1)


def with_contracts_of(source: Scenario, target: Scenario) -> Scenario:
    """Return `target` with the contracts of a scenario that has the same fuels."""
    fuels = zip(source.fuels, target.fuels, strict=True)
    return target.but(fuels=tuple(own.with_contracts(other.all_contracts) for other, own in fuels))

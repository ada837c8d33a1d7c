"""What differs between two scenarios, field by field?"""

from collections.abc import Iterator
from typing import NamedTuple

from layouts.components.contract_words import in_brief
from solver.scenario.contract_list import contract_name, listed_contracts
from solver.scenario.describing import label, written_value
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.paths import FieldPath, all_fields, value_at
from solver.text import tr
from solver.units import MWH

_MOST_CHANGES_NAMED = 3
_ABSENT = "–"


class Difference(NamedTuple):
    """A field's label, and its value in each scenario."""

    label: str
    first: str
    second: str


def differences(
    first: Scenario, second: Scenario, *, in_fuels_unit: bool = False
) -> list[Difference]:
    """List the fields that differ, apart from the name.

    A fuel or a further contract that one lacks is one entry.
    """
    first_paths = _paths_by_key(first)
    second_paths = _paths_by_key(second)
    found = []
    for key in first_paths | second_paths:
        in_first = first_paths.get(key)
        in_second = second_paths.get(key)
        if in_first and in_second:
            is_listed = key != ("name",) and value_at(first, in_first) != value_at(
                second, in_second
            )
        else:
            is_listed = key[0] != "fuels" or _is_fuels_name(key)
        if is_listed:
            found.append(
                Difference(
                    _label(first, in_first or key),
                    _written(first, in_first, in_fuels_unit),
                    _written(second, in_second, in_fuels_unit),
                )
            )
    only_in_first = _contracts_lacking(first, second, in_fuels_unit)
    only_in_second = _contracts_lacking(second, first, in_fuels_unit)
    found += [Difference(name, terms, _ABSENT) for name, terms in only_in_first]
    found += [Difference(name, _ABSENT, terms) for name, terms in only_in_second]
    return found


def _paths_by_key(scenario: Scenario) -> dict[FieldPath, FieldPath]:
    """Key each field by its path, but with a further contract's id, since its place can change."""
    paths: dict[FieldPath, FieldPath] = {}
    for path, _ in all_fields(scenario):
        match path:
            case ("fuels", int(fuel), "contracts", int(index), name):
                contract_id = scenario.fuels[fuel].all_contracts[index + 1].id
                paths["fuels", fuel, "contracts", contract_id, name] = path
            case _:
                paths[path] = path
    return paths


def _written(scenario: Scenario, path: FieldPath | None, in_fuels_unit: bool) -> str:
    return (path and written_value(scenario, path, in_fuels_unit)) or _ABSENT


def _contracts_lacking(
    scenario: Scenario, other: Scenario, in_fuels_unit: bool
) -> Iterator[tuple[str, str]]:
    """Yield the name and terms of each contract that the other lacks, though it has the fuel."""
    known = {(contract.fuel, contract.terms.id) for contract in listed_contracts(other)}
    for contract in listed_contracts(scenario):
        if contract.fuel < len(other.fuels) and (contract.fuel, contract.terms.id) not in known:
            unit = fuel_unit(scenario.fuels[contract.fuel]) if in_fuels_unit else MWH
            yield contract_name(scenario, contract), in_brief(scenario, contract.terms, unit)


def changes_in_words(before: Scenario, after: Scenario) -> str:
    """Name the first few differences on one line."""
    changes = [_change(field) for field in differences(before, after, in_fuels_unit=True)]
    if set(before.fuel_ids) - set(after.fuel_ids):
        changes.insert(0, tr("a fuel is removed"))
    if before.name != after.name:
        changes.insert(0, f"{before.name} → {after.name}")
    if len(changes) > _MOST_CHANGES_NAMED:
        more = tr("{count} more", count=len(changes) - _MOST_CHANGES_NAMED)
        changes = [*changes[:_MOST_CHANGES_NAMED], more]
    return "; ".join(changes)


def _change(field: Difference) -> str:
    # A schedule's values are separated by semicolons, and would fill the line.
    if ";" in field.first + field.second:
        return field.label
    return f"{field.label} {field.first} → {field.second}"


def _label(scenario: Scenario, path: FieldPath) -> str:
    if _is_fuels_name(path):
        return tr("Fuel {number}", number=int(path[1]) + 1)
    return label(scenario, path)


def _is_fuels_name(path: FieldPath) -> bool:
    return path[0] == "fuels" and path[-1] == "name"

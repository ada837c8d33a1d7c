"""What differs between two scenarios, field by field."""

from typing import NamedTuple

from solver.scenario.describing import label, written_value
from solver.scenario.fields import Scenario, all_fields, value_at
from solver.text import tr

_MOST_CHANGES_NAMED = 3


class Difference(NamedTuple):
    """A field's label, and its value in each scenario."""

    label: str
    first: str
    second: str


def differences(
    first: Scenario, second: Scenario, *, in_fuels_unit: bool = False
) -> list[Difference]:
    """List the fields that differ, apart from the name. A fuel that one lacks is one entry."""
    kinds = [dict(all_fields(scenario)) for scenario in (first, second)]
    found = []
    for path in kinds[0] | kinds[1]:
        has = [path in each for each in kinds]
        if path == ("name",) or (path[0] == "fuels" and not all(has) and path[-1] != "name"):
            continue
        if all(has) and value_at(first, path) == value_at(second, path):
            continue
        shown = (
            written_value(scenario, path, in_fuels_unit) if path in own else "–"
            for scenario, own in zip((first, second), kinds, strict=True)
        )
        is_fuel_name = path[0] == "fuels" and path[-1] == "name"
        name = tr("Fuel {number}", number=int(path[1]) + 1) if is_fuel_name else label(first, path)
        found.append(Difference(name, *shown))
    return found


def changes_in_words(before: Scenario, after: Scenario) -> str:
    """Name the first few differences on one line."""
    changes = [
        # A schedule's values would fill the line.
        label if ";" in old + new else f"{label} {old} → {new}"
        for label, old, new in differences(before, after, in_fuels_unit=True)
    ]
    if {*before.fuel_ids} - {*after.fuel_ids}:
        changes.insert(0, tr("a fuel is removed"))
    if before.name != after.name:
        changes.insert(0, f"{before.name} → {after.name}")
    if len(changes) > _MOST_CHANGES_NAMED:
        more = tr("{count} more", count=len(changes) - _MOST_CHANGES_NAMED)
        changes = [*changes[:_MOST_CHANGES_NAMED], more]
    return "; ".join(changes)

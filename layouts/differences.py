"""What differs between two scenarios, field by field?"""

from typing import NamedTuple

from solver.scenario.describing import label, written_value
from solver.scenario.fields import Scenario
from solver.scenario.paths import FieldPath, all_fields, value_at
from solver.text import tr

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
    """List the fields that differ, apart from the name. A fuel that one lacks is one entry."""
    first_fields = dict(all_fields(first))
    second_fields = dict(all_fields(second))
    found = []
    for path in first_fields | second_fields:
        in_first = path in first_fields
        in_second = path in second_fields
        if in_first and in_second:
            is_listed = path != ("name",) and value_at(first, path) != value_at(second, path)
        else:
            is_listed = path[0] != "fuels" or _is_fuels_name(path)
        if is_listed:
            found.append(
                Difference(
                    _label(first, path),
                    written_value(first, path, in_fuels_unit) if in_first else _ABSENT,
                    written_value(second, path, in_fuels_unit) if in_second else _ABSENT,
                )
            )
    return found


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

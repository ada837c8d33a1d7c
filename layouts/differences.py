"""What differs between two scenarios, field by field."""

from typing import NamedTuple

from layouts import entries
from solver.scenario.fields import FieldPath, Scenario, all_fields, value_at
from solver.scenario.kinds import Choice, Kind, Number, Probabilities
from solver.text import short_number, tr


class Difference(NamedTuple):
    """A field's label, and its value in each scenario."""

    label: str
    first: str
    second: str


def differences(first: Scenario, second: Scenario) -> list[Difference]:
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
            _written(scenario, path, own[path]) if path in own else "–"
            for scenario, own in zip((first, second), kinds, strict=True)
        )
        is_fuel_name = path[0] == "fuels" and path[-1] == "name"
        label = (
            tr("Fuel {number}", number=int(path[1]) + 1)
            if is_fuel_name
            else entries.label(first, path)
        )
        found.append(Difference(label, *shown))
    return found


def settings(scenario: Scenario) -> list[tuple[str, str]]:
    """List every field's label and value."""
    return [
        (entries.label(scenario, path), _written(scenario, path, kind))
        for path, kind in all_fields(scenario)
    ]


def _written(scenario: Scenario, path: FieldPath, kind: Kind) -> str:
    value = value_at(scenario, path)
    if isinstance(kind, Choice):
        return tr(dict(kind.options)[value])
    if isinstance(kind, Probabilities):
        return "; ".join(short_number(100 * each) for each in value) + " %"
    if not isinstance(kind, Number):
        return str(value)
    if value is None:
        return tr("no limit")
    numbers = (
        short_number(each * entries.scale(kind), 4)
        for each in (value if isinstance(value, tuple) else [value])
    )
    return f"{'; '.join(numbers)} {entries.unit(scenario, kind)}".strip()

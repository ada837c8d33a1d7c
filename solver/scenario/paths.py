"""Reaching any field of a scenario by its path, for forms, errors and sweeps."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, get_args

from solver.base_models import StoredModel
from solver.scenario.fields import Scenario
from solver.scenario.specs import (
    FieldSpec,
)

# Where a value stands in a scenario, such as ("fuels", 0, "price").
FieldPath = tuple[str | int, ...]


def table_at(path: FieldPath) -> type[StoredModel] | None:
    """Return the class of the table that `path` names, if it names one."""
    table_type: type[StoredModel] = Scenario
    # Every fuel has the same class, as has every contract, so an index is passed over.
    for name in (step for step in path if isinstance(step, str)):
        field = table_type.model_fields.get(name)
        inner_type = _table_in(field.annotation) if field else None
        if inner_type is None:
            return None
        table_type = inner_type
    return table_type


def _table_in(annotation: Any) -> type[StoredModel] | None:
    """Return the class of table in a type such as `Demand` or `TightMarket | None`, if any."""
    for candidate in (annotation, *get_args(annotation)):
        if isinstance(candidate, type) and issubclass(candidate, StoredModel):
            return candidate
    return None


def specs_of(table_type: type[StoredModel]) -> Iterator[tuple[str, FieldSpec]]:
    """Yield the name and spec of each field of a table that has a spec."""
    for name, field in table_type.model_fields.items():
        for annotation in field.metadata:
            if isinstance(annotation, FieldSpec):
                yield name, annotation


@lru_cache(1024)
def spec_at(path: FieldPath) -> FieldSpec | None:
    """Return the spec of the field that `path` names, if it names one."""
    table_type = table_at(path[:-1])
    if not path or table_type is None:
        return None
    return dict(specs_of(table_type)).get(str(path[-1]))


def value_at(scenario: Scenario, path: FieldPath) -> Any:
    """Return the value that `path` names; None inside a table that is left out."""
    value: Any = scenario
    for step in path:
        if value is not None:
            value = value[step] if isinstance(step, int) else getattr(value, step)
    return value


def all_fields(scenario: Scenario) -> Iterator[tuple[FieldPath, FieldSpec]]:
    """Yield the path and spec of every field that a scenario has."""
    tables: list[FieldPath] = [()]
    for name in Scenario.model_fields:
        if name == "fuels":
            for index, fuel in enumerate(scenario.fuels):
                tables.append((name, index))
                tables += [
                    (name, index, "contracts", place) for place in range(len(fuel.contracts))
                ]
        elif table_at((name,)) and getattr(scenario, name):
            tables.append((name,))
    for table in tables:
        for name, spec in specs_of(table_at(table) or Scenario):
            yield (*table, name), spec

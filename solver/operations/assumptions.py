"""Which of a plant's figures are typical ones that nobody has confirmed?

A figure stops being an assumption when the planner confirms it, or gives it another value.
"""

from collections.abc import Iterable
from typing import Self

from solver.base_models import StoredModel
from solver.scenario.fields import Scenario
from solver.scenario.paths import FieldPath, spec_at, value_at


class Assumption(StoredModel):
    """A field, and the value that was assumed for it."""

    table: str  # empty for the scenario's own fields
    fuel_id: str = ""  # in the table "fuels", since a fuel's place can change
    name: str
    value: float

    @classmethod
    def of(cls, scenario: Scenario, path: FieldPath) -> Self:
        """Return the assumption of a field's present value."""
        table = str(path[0]) if len(path) > 1 else ""
        fuel_id = scenario.fuel_ids[int(path[1])] if table == "fuels" else ""
        return cls(table=table, fuel_id=fuel_id, name=str(path[-1]), value=value_at(scenario, path))

    def path_in(self, scenario: Scenario) -> FieldPath | None:
        """Return where the field stands, if the scenario still has the assumed value there."""
        path: FieldPath = (self.table, self.name) if self.table else (self.name,)
        if self.table == "fuels":
            if self.fuel_id not in scenario.fuel_ids:
                return None
            path = (self.table, scenario.fuel_ids.index(self.fuel_id), self.name)
        return path if spec_at(path) and value_at(scenario, path) == self.value else None


def still_assumed(scenario: Scenario, assumptions: Iterable[Assumption]) -> list[FieldPath]:
    """List the fields that have their assumed values."""
    return [path for assumption in assumptions if (path := assumption.path_in(scenario))]

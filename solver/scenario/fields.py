"""What a scenario holds, and how a field is found by its path.

A field's unit, range and description are stated once: here for the top level, in fuel.py for a
fuel, and in tables.py for the other tables.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated, Any, Literal, get_args

from pydantic import Field, ValidationInfo, field_validator

from solver.base_models import StoredModel
from solver.scenario.fuel import Fuel
from solver.scenario.specs import (
    Choice,
    FieldSpec,
    NotAllowedError,
    Number,
    Text,
    energy,
    share,
)
from solver.scenario.tables import Demand, Reserve, SafetyStock, Temperature, TightMarket
from solver.text import N_, short_number, tr

FORMAT = 1
MOST_FUELS = 4

# Where a value stands in a scenario, such as ("fuels", 0, "price").
FieldPath = tuple[str | int, ...]


class Scenario(StoredModel):
    """Everything the solver needs to know about a plant. docs/scenario.md lists the fields."""

    format: Literal[1] = 1
    name: Annotated[str, Text(N_("Scenario name"), N_("Shown in charts and file names."))] = "Plant"
    currency: Annotated[str, Text(N_("Currency"), N_("The label on all money."), 8)] = "SEK"
    interest_rate: Annotated[
        float, share(N_("Interest rate"), N_("Yearly cost of money tied up in stock."))
    ]
    yard_capacity_mwh: Annotated[
        float,
        energy(
            N_("Yard capacity"),
            N_("Shared by all fuels that are not at a terminal."),
            excluded="low",
        ),
    ]
    year_end: Annotated[
        Literal["worthless", "repeat"],
        Choice(
            N_("After week 52"),
            N_("Whether stock left at New Year is of use."),
            (("worthless", N_("Stock is worthless")), ("repeat", N_("The year repeats"))),
        ),
    ] = "worthless"
    fitted_years: Annotated[
        str,
        Text(
            N_("Fitted to years"),
            N_("The weather that the climate was fitted to, as 1991-2020."),
            9,
            optional=True,
        ),
    ] = ""
    latitude: Annotated[
        float | None,
        Number(
            N_("Latitude"),
            N_("For fetching weather."),
            "°N",
            -90,
            90,
            optional=True,
            blank=N_("none"),
        ),
    ] = None
    longitude: Annotated[
        float | None,
        Number(
            N_("Longitude"),
            N_("For fetching weather."),
            "°E",
            -180,
            180,
            optional=True,
            blank=N_("none"),
        ),
    ] = None
    temperature: Temperature
    demand: Demand
    reserve: Reserve
    safety_stock: SafetyStock | None = None
    tight_market: TightMarket | None = None
    fuels: Annotated[tuple[Fuel, ...], Field(min_length=1, max_length=MOST_FUELS)]
    # Last, because its check reads the stores above.
    grid_step_mwh: Annotated[
        float,
        energy(N_("Grid step"), N_("Stocks and orders come in these steps."), low=0.01),
    ]

    @field_validator("grid_step_mwh")
    @classmethod
    def _step_fits_a_store(cls, step: float, info: ValidationInfo) -> float:
        if "yard_capacity_mwh" in info.data and "fuels" in info.data:
            terminals = [fuel.max_stock_mwh for fuel in info.data["fuels"] if fuel.at_terminal]
            largest = max([info.data["yard_capacity_mwh"], *terminals])
            if step > largest:
                raise NotAllowedError(
                    tr("one step must fit in the store of {size} MWh", size=short_number(largest))
                )
        return step

    @field_validator("fuels")
    @classmethod
    def _ids_differ(cls, fuels: tuple[Fuel, ...]) -> tuple[Fuel, ...]:
        if len(set(_ids_of(fuels))) < len(fuels):
            raise NotAllowedError(tr("two fuels have the same id"))
        return fuels

    @property
    def fuel_ids(self) -> tuple[str, ...]:
        """Each fuel's id. One that has none is known by its place, counted from 1."""
        return _ids_of(self.fuels)

    @property
    def money(self) -> str:
        """The currency as the user's language writes it."""
        return tr("SEK") if self.currency == "SEK" else self.currency

    def stock_limit(self, fuel: Fuel) -> float:
        """Return the most of one fuel that can be held, in MWh."""
        if fuel.max_stock_mwh is None:
            return self.yard_capacity_mwh
        if fuel.at_terminal:
            return fuel.max_stock_mwh
        return min(fuel.max_stock_mwh, self.yard_capacity_mwh)

    def to_dict(self) -> dict[str, Any]:
        """Return plain data that `parse_scenario` reads back, without fields at their default."""
        heading = {"format": FORMAT, "name": self.name, "currency": self.currency}
        return heading | self.model_dump(mode="json", exclude_defaults=True)


def _ids_of(fuels: tuple[Fuel, ...]) -> tuple[str, ...]:
    return tuple(fuel.id or str(place) for place, fuel in enumerate(fuels, 1))


def table_at(path: FieldPath) -> type[StoredModel] | None:
    """Return the table that `path` names, if it names one."""
    table_type: type[StoredModel] = Scenario
    for name in (step for step in path if isinstance(step, str)):
        if name not in table_type.model_fields:
            return None
        annotation = table_type.model_fields[name].annotation
        inner = [
            each
            for each in (annotation, *get_args(annotation))
            if isinstance(each, type) and issubclass(each, StoredModel)
        ]
        if not inner:
            return None
        table_type = inner[0]
    return table_type


def specs_of(table_type: type[StoredModel]) -> Iterator[tuple[str, FieldSpec]]:
    """Yield the name and kind of each value in a table."""
    for name, field in table_type.model_fields.items():
        yield from ((name, each) for each in field.metadata if isinstance(each, FieldSpec))


@lru_cache(1024)
def spec_at(path: FieldPath) -> FieldSpec | None:
    """Return the kind of the value that `path` names, if it names one."""
    table_type = table_at(path[:-1])
    return dict(specs_of(table_type)).get(str(path[-1])) if table_type and path else None


def value_at(scenario: Scenario, path: FieldPath) -> Any:
    """Return the value that `path` names; None inside a table that is left out."""
    value: Any = scenario
    for step in path:
        if value is not None:
            value = value[step] if isinstance(step, int) else getattr(value, step)
    return value


def all_fields(scenario: Scenario) -> Iterator[tuple[FieldPath, FieldSpec]]:
    """Yield every field that a scenario has."""
    tables: list[FieldPath] = [()]
    for name in Scenario.model_fields:
        if name == "fuels":
            tables += [(name, index) for index in range(len(scenario.fuels))]
        elif table_at((name,)) and getattr(scenario, name):
            tables.append((name,))
    for table in tables:
        yield from (((*table, name), spec) for name, spec in specs_of(table_at(table) or Scenario))

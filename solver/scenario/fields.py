"""The scenario's fields. Unit, range and description stand here and in fuel.py, nowhere else."""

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
    Probabilities,
    Schedule,
    Text,
    degrees,
    energy,
    per_week,
    price_of,
    share,
)
from solver.text import N_, short_number, tr

FORMAT = 1
MOST_FUELS = 4

# Where a value stands in a scenario, such as ("fuels", 0, "price").
FieldPath = tuple[str | int, ...]


class Temperature(StoredModel):
    """The climate: a sine over the year, and the weather's deviations from it."""

    model: Annotated[
        Literal["classes", "smooth"],
        Choice(
            N_("Weather"),
            N_("Smooth weather has the classes' mean and spread, and goes on beyond them."),
            (("classes", N_("Classes")), ("smooth", N_("Smooth"))),
        ),
    ] = "classes"
    mean_c: Annotated[
        float,
        degrees(
            N_("Mean temperature"), N_("The middle of the temperature curve."), low=-30, high=40
        ),
    ]
    amplitude_c: Annotated[
        float,
        degrees(
            N_("Seasonal swing"), N_("From the yearly mean up to high summer."), low=0, high=40
        ),
    ]
    phase: Annotated[
        float,
        Number(
            N_("Phase"),
            N_("Shifts the seasons; at 0.7 it is coldest in week 3."),
            N_("years"),
            -1,
            1,
        ),
    ]
    offset_c: Annotated[
        Schedule,
        degrees(
            N_("Offset"),
            N_("Added to the curve where a sine does not fit."),
            low=-30,
            high=30,
            schedule=True,
        ),
    ] = 0.0
    class_width_c: Annotated[
        Schedule,
        degrees(
            N_("Class width"),
            N_("From one temperature class to the next."),
            low=0,
            high=30,
            schedule=True,
        ),
    ]
    probabilities: Annotated[
        tuple[float, ...],
        Probabilities(N_("Class probabilities"), N_("How often each class occurs, coldest first.")),
    ]
    persistence: Annotated[
        float,
        share(N_("Persistence"), N_("The week-to-week correlation: how cold spells last.")),
    ] = 0.0
    skew: Annotated[
        Schedule,
        Number(
            N_("Skew"),
            N_("Below 0, smooth weather strays further into cold than into warmth."),
            "",
            -0.6,
            0.6,
            schedule=True,
        ),
    ] = 0.0
    lasting_share: Annotated[
        float,
        share(
            N_("Lasting share"),
            N_("The part of smooth weather's variance that makes whole winters cold or mild."),
            excluded="high",
        ),
    ] = 0.0

    @property
    def is_smooth(self) -> bool:
        return self.model == "smooth"


class Demand(StoredModel):
    """Weekly fuel use as a falling line in temperature, with a floor."""

    at_zero_c_mwh: Annotated[
        float, per_week(N_("Demand at 0 °C"), N_("Fuel used in a week that averages 0 °C."))
    ]
    per_degree_mwh: Annotated[
        float, per_week(N_("Fall per degree"), N_("How much less is used for each °C warmer."))
    ]
    base_load_mwh: Annotated[
        float, per_week(N_("Base load"), N_("Demand never falls below this."))
    ] = 0.0
    scatter: Annotated[
        float,
        share(
            N_("Scatter"),
            N_("A week's standard deviation around the line; it counts with smooth weather."),
            high=0.5,
        ),
    ] = 0.0
    other_heat_mwh: Annotated[
        Schedule,
        per_week(
            N_("Other heat"),
            N_("Fuel use that waste heat or heat pumps take over before any wood."),
            schedule=True,
        ),
    ] = 0.0
    boiler_max_mwh: Annotated[
        Schedule | None,
        per_week(
            N_("Boiler limit"),
            N_("The most wood that can be burned; 0 during revision."),
            schedule=True,
            optional=True,
        ),
    ] = None


class Reserve(StoredModel):
    """The fuel that covers whatever wood does not."""

    name: Annotated[str, Text(N_("Reserve fuel"), N_("What is burned when wood runs short."), 40)]
    price: Annotated[
        Schedule,
        price_of(
            N_("Reserve price"),
            N_("Paid for all demand that wood does not cover."),
            schedule=True,
        ),
    ]


class SafetyStock(StoredModel):
    """A stock level that it costs money to fall below."""

    level_mwh: Annotated[
        Schedule,
        energy(
            N_("Safety level"),
            N_("The total stock to have at the end of each week."),
            schedule=True,
        ),
    ]
    penalty: Annotated[
        float, price_of(N_("Penalty"), N_("Charged each week for every MWh below the level."))
    ]


class TightMarket(StoredModel):
    """Spells of dear, scarce fuel."""

    start_probability: Annotated[
        float,
        share(N_("Chance of a spell"), N_("That a normal market is tight a week later.")),
    ]
    mean_weeks: Annotated[
        float,
        Number(
            N_("Length of a spell"),
            N_("How long a tight market lasts on average."),
            N_("weeks"),
            1,
            1000,
        ),
    ]
    price_factor: Annotated[
        float,
        Number(
            N_("Price factor"),
            N_("Multiplies spot prices in a tight market."),
            "×",
            0,
            100,
            excluded="low",
        ),
    ] = 1.0
    max_order_mwh: Annotated[
        float | None,
        per_week(
            N_("Supply limit"),
            N_("The most of each fuel that a tight market delivers."),
            optional=True,
        ),
    ] = None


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

"""The scenario's fields. Unit, range and description stand here and in fuel.py, nowhere else."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated, Any, Literal, get_args

from pydantic import Field, ValidationInfo, field_validator

from solver.scenario.fuel import Fuel
from solver.scenario.parts import Part, degrees, energy, per_week, price_of, share
from solver.scenario.specs import (
    Choice,
    Kind,
    NotAllowedError,
    Number,
    Probabilities,
    Schedule,
    Text,
)
from solver.text import mark, short_number, tr

FORMAT = 1
MOST_FUELS = 4

# Where a value stands in a scenario, such as ("fuels", 0, "price").
FieldPath = tuple[str | int, ...]


class Temperature(Part):
    """The climate: a sine over the year, and the weather's deviations from it."""

    model: Annotated[
        Literal["classes", "smooth"],
        Choice(
            mark("Weather"),
            mark("Smooth weather has the classes' mean and spread, and goes on beyond them."),
            (("classes", mark("Classes")), ("smooth", mark("Smooth"))),
        ),
    ] = "classes"
    mean_c: Annotated[
        float,
        degrees(
            mark("Mean temperature"), mark("The middle of the temperature curve."), low=-30, high=40
        ),
    ]
    amplitude_c: Annotated[
        float,
        degrees(
            mark("Seasonal swing"), mark("From the yearly mean up to high summer."), low=0, high=40
        ),
    ]
    phase: Annotated[
        float,
        Number(
            mark("Phase"),
            mark("Shifts the seasons; at 0.7 it is coldest in week 3."),
            mark("years"),
            -1,
            1,
        ),
    ]
    offset_c: Annotated[
        Schedule,
        degrees(
            mark("Offset"),
            mark("Added to the curve where a sine does not fit."),
            low=-30,
            high=30,
            schedule=True,
        ),
    ] = 0.0
    class_width_c: Annotated[
        Schedule,
        degrees(
            mark("Class width"),
            mark("From one temperature class to the next."),
            low=0,
            high=30,
            schedule=True,
        ),
    ]
    probabilities: Annotated[
        tuple[float, ...],
        Probabilities(
            mark("Class probabilities"), mark("How often each class occurs, coldest first.")
        ),
    ]
    persistence: Annotated[
        float,
        share(mark("Persistence"), mark("The week-to-week correlation: how cold spells last.")),
    ] = 0.0
    skew: Annotated[
        Schedule,
        Number(
            mark("Skew"),
            mark("Below 0, smooth weather strays further into cold than into warmth."),
            "",
            -0.6,
            0.6,
            schedule=True,
        ),
    ] = 0.0
    lasting_share: Annotated[
        float,
        share(
            mark("Lasting share"),
            mark("The part of smooth weather's variance that makes whole winters cold or mild."),
            excluded="high",
        ),
    ] = 0.0

    @property
    def is_smooth(self) -> bool:
        return self.model == "smooth"


class Demand(Part):
    """Weekly fuel use as a falling line in temperature, with a floor."""

    at_zero_c_mwh: Annotated[
        float, per_week(mark("Demand at 0 °C"), mark("Fuel used in a week that averages 0 °C."))
    ]
    per_degree_mwh: Annotated[
        float, per_week(mark("Fall per degree"), mark("How much less is used for each °C warmer."))
    ]
    base_load_mwh: Annotated[
        float, per_week(mark("Base load"), mark("Demand never falls below this."))
    ] = 0.0
    scatter: Annotated[
        float,
        share(
            mark("Scatter"),
            mark("A week's standard deviation around the line; it counts with smooth weather."),
            high=0.5,
        ),
    ] = 0.0
    other_heat_mwh: Annotated[
        Schedule,
        per_week(
            mark("Other heat"),
            mark("Fuel use that waste heat or heat pumps take over before any wood."),
            schedule=True,
        ),
    ] = 0.0
    boiler_max_mwh: Annotated[
        Schedule | None,
        per_week(
            mark("Boiler limit"),
            mark("The most wood that can be burned; 0 during revision."),
            schedule=True,
            optional=True,
        ),
    ] = None


class Reserve(Part):
    """The fuel that covers whatever wood does not."""

    name: Annotated[
        str, Text(mark("Reserve fuel"), mark("What is burned when wood runs short."), 40)
    ]
    price: Annotated[
        Schedule,
        price_of(
            mark("Reserve price"),
            mark("Paid for all demand that wood does not cover."),
            schedule=True,
        ),
    ]


class SafetyStock(Part):
    """A stock level that it costs money to fall below."""

    level_mwh: Annotated[
        Schedule,
        energy(
            mark("Safety level"),
            mark("The total stock to have at the end of each week."),
            schedule=True,
        ),
    ]
    penalty: Annotated[
        float, price_of(mark("Penalty"), mark("Charged each week for every MWh below the level."))
    ]


class TightMarket(Part):
    """Spells of dear, scarce fuel."""

    start_probability: Annotated[
        float,
        share(mark("Chance of a spell"), mark("That a normal market is tight a week later.")),
    ]
    mean_weeks: Annotated[
        float,
        Number(
            mark("Length of a spell"),
            mark("How long a tight market lasts on average."),
            mark("weeks"),
            1,
            1000,
        ),
    ]
    price_factor: Annotated[
        float,
        Number(
            mark("Price factor"),
            mark("Multiplies spot prices in a tight market."),
            "×",
            0,
            100,
            excluded="low",
        ),
    ] = 1.0
    max_order_mwh: Annotated[
        float | None,
        per_week(
            mark("Supply limit"),
            mark("The most of each fuel that a tight market delivers."),
            optional=True,
        ),
    ] = None


class Scenario(Part):
    """Everything the solver needs to know about a plant. docs/scenario.md lists the fields."""

    format: Literal[1] = 1
    name: Annotated[str, Text(mark("Scenario name"), mark("Shown in charts and file names."))] = (
        "Plant"
    )
    currency: Annotated[str, Text(mark("Currency"), mark("The label on all money."), 8)] = "SEK"
    interest_rate: Annotated[
        float, share(mark("Interest rate"), mark("Yearly cost of money tied up in stock."))
    ]
    yard_capacity_mwh: Annotated[
        float,
        energy(
            mark("Yard capacity"),
            mark("Shared by all fuels that are not at a terminal."),
            excluded="low",
        ),
    ]
    year_end: Annotated[
        Literal["worthless", "repeat"],
        Choice(
            mark("After week 52"),
            mark("Whether stock left at New Year is of use."),
            (("worthless", mark("Stock is worthless")), ("repeat", mark("The year repeats"))),
        ),
    ] = "worthless"
    fitted_years: Annotated[
        str,
        Text(
            mark("Fitted to years"),
            mark("The weather that the climate was fitted to, as 1991-2020."),
            9,
            optional=True,
        ),
    ] = ""
    latitude: Annotated[
        float | None,
        Number(
            mark("Latitude"),
            mark("For fetching weather."),
            "°N",
            -90,
            90,
            optional=True,
            blank=mark("none"),
        ),
    ] = None
    longitude: Annotated[
        float | None,
        Number(
            mark("Longitude"),
            mark("For fetching weather."),
            "°E",
            -180,
            180,
            optional=True,
            blank=mark("none"),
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
        energy(mark("Grid step"), mark("Stocks and orders come in these steps."), low=0.01),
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


def part_at(path: FieldPath) -> type[Part] | None:
    """Return the table that `path` names, if it names one."""
    part: type[Part] = Scenario
    for name in (step for step in path if isinstance(step, str)):
        if name not in part.model_fields:
            return None
        annotation = part.model_fields[name].annotation
        inner = [
            each
            for each in (annotation, *get_args(annotation))
            if isinstance(each, type) and issubclass(each, Part)
        ]
        if not inner:
            return None
        part = inner[0]
    return part


def kinds_of(part: type[Part]) -> Iterator[tuple[str, Kind]]:
    """Yield the name and kind of each value in a table."""
    for name, field in part.model_fields.items():
        yield from ((name, each) for each in field.metadata if isinstance(each, Kind))


@lru_cache(1024)
def kind_at(path: FieldPath) -> Kind | None:
    """Return the kind of the value that `path` names, if it names one."""
    part = part_at(path[:-1])
    return dict(kinds_of(part)).get(str(path[-1])) if part and path else None


def value_at(scenario: Scenario, path: FieldPath) -> Any:
    """Return the value that `path` names; None inside a table that is left out."""
    value: Any = scenario
    for step in path:
        if value is not None:
            value = value[step] if isinstance(step, int) else getattr(value, step)
    return value


def all_fields(scenario: Scenario) -> Iterator[tuple[FieldPath, Kind]]:
    """Yield every field that a scenario has."""
    tables: list[FieldPath] = [()]
    for name in Scenario.model_fields:
        if name == "fuels":
            tables += [(name, index) for index in range(len(scenario.fuels))]
        elif part_at((name,)) and getattr(scenario, name):
            tables.append((name,))
    for table in tables:
        yield from (((*table, name), kind) for name, kind in kinds_of(part_at(table) or Scenario))

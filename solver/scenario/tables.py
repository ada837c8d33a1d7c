"""The fields in a scenario's tables: temperature, demand, reserve, safety stock and market.

docs/scenario.md is made from them, and shows each class's docstring.
"""

from typing import Annotated, Literal

from solver.base_models import StoredModel
from solver.scenario.specs import (
    Choice,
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
from solver.text import N_


class Temperature(StoredModel):
    """The climate: a sine over the year, and the weather's deviations from it."""

    model: Annotated[
        Literal["classes", "smooth"],
        Choice(
            N_("Weather"),
            N_("Classes give a week one of a few temperatures; smooth weather gives it any."),
            (("classes", N_("Classes")), ("smooth", N_("Smooth"))),
        ),
    ] = "classes"
    mean_c: Annotated[
        float,
        degrees(N_("Mean temperature"), N_("Over the whole year."), low=-30, high=40),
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
            N_("Timing of the seasons"),
            N_("At 0.7 it is coldest in week 3; 0.02 more makes that a week earlier."),
            N_("years"),
            -1,
            1,
        ),
    ]
    offset_c: Annotated[
        Schedule,
        degrees(
            N_("Seasonal correction"),
            N_("Added to the normal temperature, where the even curve does not fit."),
            low=-30,
            high=30,
            schedule=True,
        ),
    ] = 0.0
    class_width_c: Annotated[
        Schedule,
        degrees(
            N_("Variation in the weather"),
            N_("From one temperature class to the next."),
            low=0,
            high=30,
            schedule=True,
        ),
    ]
    probabilities: Annotated[
        tuple[float, ...],
        Probabilities(
            N_("Weeks in each class"),
            N_("Weeks are sorted into classes by how cold they are for the season, coldest first."),
        ),
    ]
    persistence: Annotated[
        float,
        share(
            N_("Staying power of cold"),
            N_("How much of a week's cold or mildness is left in the next."),
        ),
    ] = 0.0
    skew: Annotated[
        Schedule,
        Number(
            N_("Lopsided weather"),
            N_("Below 0, cold weeks stray further from normal than mild ones. For smooth weather."),
            "",
            -0.6,
            0.6,
            schedule=True,
        ),
    ] = 0.0
    lasting_share: Annotated[
        float,
        share(
            N_("Whole cold winters"),
            N_("The share of the weather's variation that lasts for months. For smooth weather."),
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
            N_("How far a week's use typically strays at one temperature. For smooth weather."),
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
    """Spells of dear or scarce fuel. With a supply limit of 0, they are delivery stops."""

    start_probability: Annotated[
        float,
        share(
            N_("Chance of a spell"),
            N_("That deliveries stop, or the market turns tight, in any one week."),
        ),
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
            N_("The most of each fuel that a tight market delivers; 0 is a delivery stop."),
            optional=True,
        ),
    ] = None

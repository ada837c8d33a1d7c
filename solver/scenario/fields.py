"""What a scenario holds.

A field's unit, range and description are stated once: here for the top level, in fuel.py for a
fuel, and in tables.py for the other tables.
"""

from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, field_validator

from solver.base_models import StoredModel
from solver.scenario.fuel import Fuel
from solver.scenario.specs import (
    Choice,
    NotAllowedError,
    Number,
    Text,
    energy,
    share,
)
from solver.scenario.tables import Demand, Reserve, SafetyStock, Temperature, TightMarket
from solver.text import N_, short_number, tr
from solver.tolerances import NEGLIGIBLE_SHARE
from solver.units import PER_CENT

# The version of the file format.
FORMAT = 1
# The engine's burn pass is written for this many, and says what to change if it is raised.
MOST_FUELS = 4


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
    spot_price_spread: Annotated[
        float,
        share(
            N_("Price spread"),
            N_("How far a year's spot prices typically are from yours: one standard deviation."),
            high=0.5,
        ),
    ] = 0.0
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
    # This comes last, because its check reads the yard and the fuels.
    grid_step_mwh: Annotated[
        float,
        energy(
            N_("Grid step"),
            N_("The calculation counts stocks and orders in steps of this size."),
            low=0.01,
        ),
    ]

    @field_validator("grid_step_mwh")
    @classmethod
    def _step_fits_a_store(cls, step: float, info: ValidationInfo) -> float:
        # A field that failed its own check is missing here, and has been reported already.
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

    @field_validator("fuels")
    @classmethod
    def _mix_is_possible(cls, fuels: tuple[Fuel, ...]) -> tuple[Fuel, ...]:
        limits = [fuel.max_share for fuel in fuels if fuel.has_mix_limit]
        if fuels and len(limits) == len(fuels):
            raise NotAllowedError(
                tr("one fuel at least must have no limit on its share of the mix (max_share)")
            )
        if sum(limits) > 1 + NEGLIGIBLE_SHARE:
            raise NotAllowedError(
                tr(
                    "the limits on the mix (max_share) add up to {total} %, and may be 100 % at "
                    "most",
                    total=short_number(PER_CENT.from_base(sum(limits))),
                )
            )
        return fuels

    @property
    def has_mix_limits(self) -> bool:
        return any(fuel.has_mix_limit for fuel in self.fuels)

    @property
    def has_delivery_stops(self) -> bool:
        """Whether its tight market is one in which nothing is delivered."""
        return self.tight_market is not None and self.tight_market.max_order_mwh == 0

    @property
    def fuel_ids(self) -> tuple[str, ...]:
        """Each fuel's id. One that has none is known by its place, counted from 1."""
        return _ids_of(self.fuels)

    @property
    def money(self) -> str:
        """The currency as the user's language writes it."""
        return tr("SEK") if self.currency == "SEK" else self.currency

    @property
    def has_currency_code(self) -> bool:
        """Whether the currency is written like SEK, and so can take a prefix."""
        return len(self.currency) == 3 and self.currency.isupper()

    @property
    def reserve_name(self) -> str:
        """The reserve fuel's name. "Oil" is our own suggestion, and follows the user's language."""
        return tr("Oil") if self.reserve.name == "Oil" else self.reserve.name

    def stock_limit(self, fuel: Fuel) -> float:
        """Return the size of a fuel's store. The model reads it through `limits.most_stock`."""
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

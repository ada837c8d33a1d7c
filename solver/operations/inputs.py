"""What a week's order is worked out from, and where each figure comes from."""

from typing import Annotated, Literal, Self

from pydantic import Field

from solver.base_models import StoredModel
from solver.calendar import Week
from solver.checks.arguments import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel, UnitKey
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.specs import MOST_MWH
from solver.text import N_, tr

Amount = Annotated[float, Field(ge=0, le=1e3 * MOST_MWH)]
Celsius = Annotated[float, Field(ge=-60, le=45)]
Skill = Annotated[float, Field(ge=0, le=0.99)]
Truckload = Annotated[float, Field(ge=1, le=1e5)]

# counted: the planner gave it.
# implied: it follows from a counted stock and the logged weeks since.
# forecast: it was read from a weather forecast.
# assumed: nothing is known, so it is what is usual.
# unknown: it was logged in format 1, which did not keep these apart.
Origin = Literal["counted", "implied", "forecast", "assumed", "unknown"]
ORIGINS: dict[Origin, str] = {
    "counted": N_("counted"),
    "implied": N_("implied"),
    "forecast": N_("forecast"),
    "assumed": N_("assumed"),
    "unknown": N_("logged"),
}


class Stock(StoredModel):
    """A fuel's stock on Monday."""

    mwh: Amount
    origin: Origin = "counted"

    @property
    def stands(self) -> bool:
        """Whether it is a fact. Any other stock gives way to what the log leads to."""
        return self.origin in ("counted", "unknown")


class Temperature(StoredModel):
    """A week's mean temperature."""

    celsius: Celsius
    origin: Origin = "counted"

    def origin_in_words(self) -> str:
        """Say where it is from. Nobody counts a temperature."""
        return tr("typed") if self.origin == "counted" else tr(ORIGINS[self.origin])


class Offer(StoredModel):
    """A supplier's one-off delivery. Only an accepted one is on the order sheet."""

    fuel_id: str
    mwh: Amount
    price_per_mwh: Amount | None = None
    supplier: Annotated[str, Field(max_length=200)] = ""
    is_accepted: bool = False
    # It follows the offer into the log, so that two tabs cannot both buy it. Empty if not known.
    id: Annotated[str, Field(max_length=200)] = ""
    # The unit that it was made in, and what that held then.
    unit: UnitKey = "MWh"
    mwh_per_unit: Annotated[float, Field(gt=0)] = 1

    def is_same_as(self, logged: "Offer") -> bool:
        """Tell whether the log's offer is this one: by its id, or if it has none, by its terms."""
        if logged.id:
            return logged.id == self.id
        volumes = [round(offer.mwh / offer.mwh_per_unit) for offer in (self, logged)]
        prices = {
            round(offer.price_per_mwh * offer.mwh_per_unit, 2)
            for offer in (self, logged)
            if offer.price_per_mwh is not None
        }
        return self.fuel_id == logged.fuel_id and volumes[0] == volumes[1] and len(prices) <= 1

    def for_plant(self, scenario: Scenario) -> Self | None:
        """Return the offer with a scenario's factor; None if its fuel has been removed.

        It keeps its tonnes or m³, and their price.
        """
        if self.fuel_id not in scenario.fuel_ids:
            return None
        fuel = scenario.fuels[scenario.fuel_ids.index(self.fuel_id)]
        factor = fuel_unit(fuel, self.unit).size
        return self._scaled(factor / self.mwh_per_unit).in_unit_of(fuel)

    def with_same_numbers(self, fuel_id: str, fuel: Fuel) -> Self:
        """Return the offer as one of another fuel, with as many of its units at the same price."""
        scaled = self._scaled(fuel_unit(fuel).size / self.mwh_per_unit)
        return scaled.in_unit_of(fuel).but(fuel_id=fuel_id)

    def in_unit_of(self, fuel: Fuel) -> Self:
        """Return the same energy, as made in a fuel's own unit."""
        return self.but(unit=fuel.unit, mwh_per_unit=fuel_unit(fuel).size)

    def _scaled(self, ratio: float) -> Self:
        price = None if self.price_per_mwh is None else self.price_per_mwh / ratio
        return self.but(mwh=self.mwh * ratio, price_per_mwh=price)


class WeekInputs(StoredModel):
    """All that one week's order depends on, beside the plant."""

    week: Week
    stock: tuple[Stock, ...]  # in the order of the scenario's fuels
    temperature: Temperature
    next_temperature: Temperature | None = None
    forecast_skill: Skill = DEFAULT_SKILL
    market: str = "normal"
    offer: Offer | None = None  # the one that is being weighed
    ordered_offers: tuple[Offer, ...] = ()  # those that the log already has for the week
    truckload: Truckload = TRUCKLOAD_MWH  # for fuels that have no load size of their own

    @property
    def stock_mwh(self) -> list[float]:
        return [stock.mwh for stock in self.stock]

    @property
    def is_stock_assumed(self) -> bool:
        return any(stock.origin == "assumed" for stock in self.stock)

    @property
    def accepted_offer(self) -> Offer | None:
        """The offer that is being weighed, if it has been accepted."""
        return self.offer if self.offer and self.offer.is_accepted else None

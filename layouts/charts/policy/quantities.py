"""What can a chart of a policy show? This is the one table of labels, units and colours."""

from dataclasses import dataclass
from typing import Literal

from layouts import words
from layouts.theme import ACCENT, FUEL_COLOURS, MUTED, RESERVE_COLOUR
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice, of_fuel
from solver.model.equations import Floats
from solver.scenario.fields import Scenario
from solver.text import in_sentence, tr
from solver.units import Unit

Measure = Literal["cost", "order", "burn", "reserve", "marginal_value"]


@dataclass(frozen=True)
class Quantity:
    """One of a slice's measures, for one fuel or for all together."""

    measure: Measure
    fuel: int | None
    title: str
    axis_label: str
    unit: Unit
    colour: str

    @property
    def key(self) -> str:
        """What links call it, which must not change."""
        name = "worth" if self.measure == "marginal_value" else self.measure
        return name if self.fuel is None else f"{name}_{self.fuel + 1}"

    @property
    def heading(self) -> str:
        """The title with its unit."""
        return f"{self.title}, {self.unit.name}"

    @property
    def axis_title(self) -> str:
        """The short label with its unit."""
        return f"{self.axis_label}, {self.unit.name}"

    @property
    def starts_at_zero(self) -> bool:
        """Whether its scale includes 0. A cost varies too little against its size for that."""
        return self.measure != "cost"

    @property
    def is_money(self) -> bool:
        return self.measure in ("cost", "marginal_value")

    def values(self, results: Slice) -> Floats:
        """Return the values by (row, column), in MWh or money."""
        values: Floats = getattr(results, self.measure)
        return of_fuel(values, self.fuel)

    def along(self, profile: Profile) -> Floats:
        """Return the values at a profile's stocks, from empty to full."""
        return self.values(profile.results)[0]

    def write(self, value: float) -> str:
        """Write a value, with at most one decimal."""
        return self.unit.with_decimals(min(1, self.unit.decimals)).write(value)


def quantities(scenario: Scenario) -> dict[str, Quantity]:
    """Return everything that can be shown for a scenario, by key."""
    energy = words.energy_unit(scenario)
    money = words.money_unit(scenario)
    price = words.price_unit(scenario)
    orders = [Quantity("order", None, tr("Order: all fuels"), tr("Order"), energy, ACCENT)]
    burns = []
    marginal_values = []
    for index, fuel in enumerate(scenario.fuels):
        name = in_sentence(fuel.name)
        colour = FUEL_COLOURS[index]
        title = tr("Order: {fuel}", fuel=name)
        orders.append(Quantity("order", index, title, tr("Order"), energy, colour))
        title = tr("Burn: {fuel}", fuel=name)
        burns.append(Quantity("burn", index, title, tr("Burn"), energy, colour))
        title = tr("One more MWh: {fuel}", fuel=name)
        marginal_values.append(Quantity("marginal_value", index, title, tr("Value"), price, colour))
    cost = Quantity("cost", None, tr("Expected cost (present value)"), tr("Cost"), money, MUTED)
    title = tr("Burn: {fuel}", fuel=in_sentence(scenario.reserve_name))
    reserve = Quantity("reserve", None, title, tr("Burn"), energy, RESERVE_COLOUR)
    in_menu_order = [*orders, cost, *burns, reserve, *marginal_values]
    return {quantity.key: quantity for quantity in in_menu_order}

"""What can a chart of a policy show? This is the one table of labels, units and colours."""

from dataclasses import dataclass
from typing import Literal

from layouts import words
from layouts.theme import ACCENT, FUEL_COLOURS, MUTED, RESERVE_COLOUR
from solver.analysis.policy.profiles import Profile
from solver.analysis.policy.slices import Slice, of_fuel
from solver.model.equations import Floats
from solver.rounding import to_decimals
from solver.scenario.fields import Scenario
from solver.text import in_sentence, tr
from solver.units import Unit

Measure = Literal["cost", "extra_cost", "order", "burn", "reserve", "marginal_value"]

# The measures that links have another name for. A scenario has only one of the two costs.
_IN_LINKS = {"marginal_value": "worth", "extra_cost": "cost"}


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
        name = _IN_LINKS.get(self.measure, self.measure)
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
        return self.measure in ("cost", "extra_cost", "marginal_value")

    def values(self, results: Slice) -> Floats:
        """Return the values by (row, column), in MWh or money."""
        values: Floats = getattr(results, self.measure)
        return of_fuel(values, self.fuel)

    def along(self, profile: Profile) -> Floats:
        """Return the values at a profile's stocks, from empty to full."""
        return self.values(profile.results)[0]

    def rounded(self, value: float) -> float:
        """Return a value as it is written: with one decimal at most, unless it is below 1."""
        shown = self.unit.from_base(value)
        decimals = self.unit.decimals if abs(shown) < 1 else min(1, self.unit.decimals)
        return float(self.unit.to_base(to_decimals(shown, decimals)))

    def write(self, value: float) -> str:
        """Write a value with its unit."""
        return self.unit.write(self.rounded(value))


def quantities(scenario: Scenario) -> dict[str, Quantity]:
    """Return everything that can be shown for a scenario, by key."""
    all_fuels = words.wood_unit(scenario)
    orders = [Quantity("order", None, tr("Order: all fuels"), tr("Order"), all_fuels, ACCENT)]
    burns = []
    marginal_values = []
    for index, fuel in enumerate(scenario.fuels):
        name = in_sentence(fuel.name)
        colour = FUEL_COLOURS[index]
        unit = words.wood_unit(scenario, index)
        title = tr("Order: {fuel}", fuel=name)
        orders.append(Quantity("order", index, title, tr("Order"), unit, colour))
        title = tr("Burn: {fuel}", fuel=name)
        burns.append(Quantity("burn", index, title, tr("Burn"), unit, colour))
        title = tr("Value of more {fuel}", fuel=name)
        price = words.wood_price_unit(scenario, index)
        marginal_values.append(Quantity("marginal_value", index, title, tr("Value"), price, colour))
    title = tr("Burn: {fuel}", fuel=in_sentence(scenario.reserve_name))
    energy = words.energy_unit(scenario)
    reserve = Quantity("reserve", None, title, tr("Burn"), energy, RESERVE_COLOUR)
    in_menu_order = [*orders, _cost(scenario), *burns, reserve, *marginal_values]
    return {quantity.key: quantity for quantity in in_menu_order}


def _cost(scenario: Scenario) -> Quantity:
    """Return the thesis's cost to the year's end, unless the year repeats.

    That cost is then net of the stock at New Year, and can be anything, also below 0.
    """
    money = words.money_unit(scenario)
    if scenario.year_end == "repeat":
        title = tr("Extra cost against the best stock")
        return Quantity("extra_cost", None, title, tr("Extra cost"), money, MUTED)
    return Quantity("cost", None, tr("Expected cost to New Year"), tr("Cost"), money, MUTED)

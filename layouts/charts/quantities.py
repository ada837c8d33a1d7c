"""The things a chart can show over the stocks: one table of labels, units and colours."""

from dataclasses import dataclass
from typing import Literal

from layouts import words
from layouts.theme import ACCENT, FUEL_COLOURS, MUTED, RESERVE_COLOUR
from solver.analysis.slices import Slice, of_fuel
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

    def values(self, results: Slice) -> Floats:
        """Return the values by (row, column), in MWh or money."""
        values: Floats = getattr(results, self.measure)
        return of_fuel(values, self.fuel)

    def write(self, value: float) -> str:
        """Write a value, to the digits that a room can take in."""
        return self.unit.with_decimals(min(1, self.unit.decimals)).write(value)


def quantities(scenario: Scenario) -> dict[str, Quantity]:
    """Return everything that can be shown for a scenario, by key."""
    energy, price = words.energy_unit(scenario), words.price_unit(scenario)
    fuels = [
        (index, in_sentence(fuel.name), FUEL_COLOURS[index])
        for index, fuel in enumerate(scenario.fuels)
    ]
    listed = [
        Quantity("order", None, tr("Order: all fuels"), tr("Order"), energy, ACCENT),
        *(
            Quantity("order", index, tr("Order: {fuel}", fuel=name), tr("Order"), energy, colour)
            for index, name, colour in fuels
        ),
        Quantity(
            "cost",
            None,
            tr("Expected cost (present value)"),
            tr("Cost"),
            words.money_unit(scenario),
            MUTED,
        ),
        *(
            Quantity("burn", index, tr("Burn: {fuel}", fuel=name), tr("Burn"), energy, colour)
            for index, name, colour in fuels
        ),
        Quantity(
            "reserve",
            None,
            tr("Burn: {fuel}", fuel=in_sentence(scenario.reserve.name)),
            tr("Burn"),
            energy,
            RESERVE_COLOUR,
        ),
        *(
            Quantity(
                "marginal_value",
                index,
                tr("One more MWh: {fuel}", fuel=name),
                tr("Value"),
                price,
                colour,
            )
            for index, name, colour in fuels
        ),
    ]
    return {quantity.key: quantity for quantity in listed}

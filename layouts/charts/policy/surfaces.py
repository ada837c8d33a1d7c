"""What does a chart over a plane of stocks show: its heights, scale and colours, in any shape?"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from layouts import theme, words
from layouts.charts.policy import hover
from layouts.charts.policy.annotations import Annotation
from layouts.charts.policy.hover import Hover
from layouts.charts.policy.quantities import Quantity
from layouts.theme import ColourScale
from solver.analysis.policy.slices import Slice
from solver.model.equations import Floats
from solver.text import tr
from solver.units import Unit

# In the chart's own unit. Heights that differ by less are level but for the rounding of floats.
NEGLIGIBLE_HEIGHT = 1e-9
# Axis titles longer than this would run out of a small scene.
_LONGEST_AXIS_NAME = 28
# Where the camera stands, in degrees, when a surface rises towards its usual place.
_FROM_THE_SECOND_FUEL = 110
_FROM_THE_EMPTY_YARD = 205


class StockAxis(NamedTuple):
    """A horizontal axis, with its stocks by (row, column) in the unit that its title names."""

    title: str
    stock: Floats


class Surface(NamedTuple):
    """Heights over a slice's mesh, and how to show them."""

    results: Slice
    heights: Floats  # (row, column), in `unit`
    unit: Unit
    label: str
    extent: tuple[float, float]  # the lowest and the highest of the scale, in `unit`
    colours: ColourScale
    hover: Hover
    turn: int | None  # the camera's degrees, if its usual place would show only a wall
    annotations: Sequence[Annotation] = ()

    @property
    def is_difference(self) -> bool:
        return self.colours is theme.DIVERGING

    def stock_axes(self) -> list[StockAxis]:
        """Return the one or two axes of stock."""
        scenario = self.results.scenario
        axes = []
        for fuel in self.results.mesh.axes:
            name = scenario.fuels[fuel].name
            if len(name) > _LONGEST_AXIS_NAME:
                name = name[: _LONGEST_AXIS_NAME - 1] + "…"
            title = tr("{fuel} in stock", fuel=name)
            unit = words.wood_unit(scenario, fuel)
            stock = unit.from_base(self.results.mesh.stock[..., fuel])
            axes.append(StockAxis(f"{title},\u00a0{unit.name}", stock))
        return axes

    def coordinates(self, annotation: Annotation) -> Floats:
        """Return an annotation's points on the chart's axes, with the height last."""
        stocks = annotation.points[:, self.results.mesh.axes] / self._mwh_in_units()
        return np.column_stack([stocks, self.unit.from_base(annotation.points[:, -1])])

    def meta_for_clicks(self) -> dict[str, Any]:
        """Return what the browser needs to turn a click into a stock."""
        mesh = self.results.mesh
        stock = mesh.stock[0, 0].tolist()
        return {"fuels": list(mesh.axes), "units": self._mwh_in_units(), "stock": stock}

    def _mwh_in_units(self) -> list[float]:
        """Return how many MWh the unit of each axis of stock holds."""
        scenario = self.results.scenario
        return [words.wood_unit(scenario, fuel).to_base(1) for fuel in self.results.mesh.axes]


def surface_of(quantity: Quantity, results: Slice, scaled_with: Sequence[Floats] = ()) -> Surface:
    """Show one quantity, on a scale that also holds the values in `scaled_with`."""
    values = quantity.values(results)
    on_the_scale = quantity.unit.from_base(np.concatenate([values, *scaled_with], axis=None))
    low = min(0, on_the_scale.min()) if quantity.starts_at_zero else on_the_scale.min()
    high = on_the_scale.max()
    if high <= low + NEGLIGIBLE_HEIGHT:
        high = low + 1
    is_first_fuels_burn = quantity.measure == "burn" and quantity.fuel == results.mesh.axes[0]
    return Surface(
        results,
        heights=quantity.unit.from_base(values),
        unit=quantity.unit,
        label=quantity.axis_title,
        extent=(low, high),
        colours=theme.shades(quantity.colour),
        hover=hover.for_decision(quantity, results),
        turn=_FROM_THE_SECOND_FUEL if is_first_fuels_burn else None,
    )


def difference_of(quantity: Quantity, left: Slice, right: Slice) -> Surface:
    """Show right minus left, for two slices on one mesh."""
    heights = quantity.unit.from_base(quantity.values(right) - quantity.values(left))
    largest = np.abs(heights).max()
    reach = largest if largest > NEGLIGIBLE_HEIGHT else 1
    rises_with_the_stock = heights[0, -1] > heights[0, 0]
    return Surface(
        left,
        heights=heights,
        unit=quantity.unit,
        label=f"{tr('Difference')}, {quantity.unit.name}",
        extent=(-reach, reach),
        colours=theme.DIVERGING,
        hover=hover.for_difference(quantity, left, right),
        turn=_FROM_THE_EMPTY_YARD if rises_with_the_stock else None,
    )

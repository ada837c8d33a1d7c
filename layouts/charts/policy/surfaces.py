"""Values over a mesh of stocks, with their scale, colours, marks and hover box."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from layouts import theme, words
from layouts.charts.policy.annotations import Annotation
from layouts.charts.quantities import Quantity, quantities
from layouts.theme import ColourScale, plain
from solver.analysis.slices import Slice
from solver.model.equations import Floats
from solver.text import tr
from solver.units import Unit

# Axis titles longer than this would run out of a small scene.
_LONGEST_AXIS_NAME = 28
_FROM_THE_SECOND_FUEL, _FROM_THE_EMPTY_YARD = 110, 205


class Hover(NamedTuple):
    """A Plotly hover template, and its data by (row, column, field)."""

    template: str
    data: Floats
    remarks: Any  # (row, column) text


class Surface(NamedTuple):
    """Heights over a slice's mesh, in the unit of `label`, and how to show them."""

    results: Slice
    heights: Floats
    label: str
    extent: tuple[float, float]
    colours: ColourScale
    hover: Hover
    size: float  # the MWh or money in one unit of height
    turn: int | None  # the standard view's degrees, if the usual would show only a wall
    annotations: Sequence[Annotation] = ()

    def on_axes(self, points: Floats) -> Floats:
        """Turn a mark's points into the chart's coordinates."""
        stocks = words.energy_unit(self.results.scenario).from_base(
            points[:, self.results.mesh.axes]
        )
        return np.column_stack([stocks, points[:, -1] / self.size])

    def picking(self) -> dict[str, Any]:
        """Return what assets/charts.js needs to turn a click into a stock."""
        mesh, unit = self.results.mesh, words.energy_unit(self.results.scenario)
        return {"fuels": [*mesh.axes], "unit": unit.size, "stock": mesh.stock[0, 0].tolist()}


def surface_of(quantity: Quantity, results: Slice, scaled_with: Sequence[Floats] = ()) -> Surface:
    """Show one quantity, on a scale that also holds the values in `scaled_with`."""
    size = quantity.unit.size
    everywhere = (
        np.concatenate([each.ravel() for each in (quantity.values(results), *scaled_with)]) / size
    )
    low = everywhere.min() if quantity.measure == "cost" else min(0, everywhere.min())
    return Surface(
        results,
        quantity.values(results) / size,
        f"{quantity.axis_label}, {quantity.unit.name}",
        (low, everywhere.max() if everywhere.max() > low + 1e-9 else low + 1),
        theme.shades(quantity.colour),
        _decision_hover(quantity, results),
        size,
        _FROM_THE_SECOND_FUEL
        if quantity.measure == "burn" and quantity.fuel == results.mesh.axes[0]
        else None,
    )


def difference_of(quantity: Quantity, left: Slice, right: Slice) -> Surface:
    """Show right minus left, for two slices on one mesh."""
    unit = quantity.unit
    before, after = quantity.values(left), quantity.values(right)
    heights = unit.from_base(after - before)
    reach = np.abs(heights).max() if np.abs(heights).max() > 1e-9 else 1
    rows = [
        (tr("Left"), before, unit),
        (tr("Right"), after, unit),
        (tr("Difference"), after - before, unit),
    ]
    label = f"{tr('Difference')}, {unit.name}"
    return Surface(
        left,
        heights,
        label,
        (-reach, reach),
        theme.DIVERGING,
        _hover(left, rows),
        unit.size,
        _FROM_THE_EMPTY_YARD if heights[0, -1] > heights[0, 0] else None,
    )


def stock_axes(results: Slice, short: bool = False) -> list[tuple[str, Floats]]:
    """Return each axis's title, and its stocks by (row, column)."""
    unit = words.energy_unit(results.scenario)
    axes = []
    for fuel in results.mesh.axes:
        name = results.scenario.fuels[fuel].name
        if len(name) > _LONGEST_AXIS_NAME:
            name = name[: _LONGEST_AXIS_NAME - 1] + "…"
        name = name if short else tr("{fuel} in stock", fuel=name)
        axes.append((f"{name}, {unit.name}", unit.from_base(results.mesh.stock[..., fuel])))
    return axes


def _decision_hover(quantity: Quantity, results: Slice) -> Hover:
    shown = [
        (each.title, each.values(results), each.unit)
        for each in quantities(results.scenario).values()
        if each.measure != "marginal_value" or each == quantity
    ]
    return _hover(
        results, shown, np.where(results.tied, "<br><i>" + tr("Other burn mixes tie") + "</i>", " ")
    )


def _hover(results: Slice, rows: list[tuple[str, Floats, Unit]], remark: Any = " ") -> Hover:
    energy = words.energy_unit(results.scenario)
    stocks = [
        (tr("{fuel} in stock", fuel=fuel.name), results.mesh.stock[..., index], energy)
        for index, fuel in enumerate(results.scenario.fuels)
    ]
    data = np.empty((*results.cost.shape, len(stocks) + len(rows)))
    lines = []
    for index, (label, values, unit) in enumerate(stocks + rows):
        data[..., index] = (unit.from_base(values)).round(unit.decimals)
        line = f"{plain(label)}  %{{customdata[{index}]:,}} {plain(unit.name)}"
        lines.append(f"<b>{line}</b>" if index < len(stocks) else line)
    remarks = np.broadcast_to(remark, results.cost.shape)
    return Hover("<br>".join(lines) + "%{text}<extra></extra>", data, remarks)

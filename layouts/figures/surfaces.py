"""Values over a mesh of stocks: as a surface, as a map or, for one fuel, as a curve."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from layouts import theme, words
from layouts.figures.quantities import Quantity, quantities
from layouts.theme import ColourScale, Figure, plain
from solver.model.equations import Floats
from solver.results.slices import Slice
from solver.text import tr

# Axis titles longer than this would run out of a small scene.
_LONGEST_AXIS_NAME = 20


class Hover(NamedTuple):
    """A Plotly hover template, and its data by (row, column, field)."""

    template: str
    data: Floats
    remarks: Any  # (row, column) text


class Relief(NamedTuple):
    """Heights over a slice's mesh, in the unit of `label`, and how to show them."""

    results: Slice
    heights: Floats
    label: str
    extent: tuple[float, float]
    colours: ColourScale
    hover: Hover


def relief_of(quantity: Quantity, results: Slice, scaled_with: Sequence[Floats] = ()) -> Relief:
    """Show one quantity, on a scale that also holds the values in `scaled_with`."""
    size = quantity.unit.size
    everywhere = (
        np.concatenate([each.ravel() for each in (quantity.values(results), *scaled_with)]) / size
    )
    low = everywhere.min() if quantity.measure == "cost" else min(0, everywhere.min())
    return Relief(
        results,
        quantity.values(results) / size,
        f"{quantity.axis_label}, {quantity.unit.name}",
        (low, everywhere.max() if everywhere.max() > low + 1e-9 else low + 1),
        theme.shades(quantity.colour),
        _decision_hover(quantity, results),
    )


def difference_of(quantity: Quantity, left: Slice, right: Slice) -> Relief:
    """Show right minus left, for two slices on one mesh."""
    unit = quantity.unit
    before, after = quantity.values(left), quantity.values(right)
    heights = (after - before) / unit.size
    reach = np.abs(heights).max() if np.abs(heights).max() > 1e-9 else 1
    rows = [
        (tr("Left"), before, unit),
        (tr("Right"), after, unit),
        (tr("Difference"), after - before, unit),
    ]
    label = f"{tr('Difference')}, {unit.name}"
    return Relief(left, heights, label, (-reach, reach), theme.DIVERGING, _hover(left, rows))


def draw(relief: Relief, shape: str) -> Figure:
    """Draw a relief as a "surface" or a "map". Too few stocks for a surface give a map."""
    mesh = relief.results.mesh
    if len(mesh.axes) == 1:
        return _curve(relief)
    return _surface(relief) if shape == "surface" and min(mesh.inside.shape) > 1 else _map(relief)


def _surface(relief: Relief) -> Figure:
    (x_title, x), (y_title, y) = _stock_axes(relief.results)
    low, high = relief.extent
    lines = {"show": True, "color": "rgba(255, 255, 255, 0.55)", "highlight": False}
    trace = {
        "type": "surface",
        "x": x,
        "y": y,
        "z": relief.heights.round(4),
        # A surface looks its hover data up by column first.
        "customdata": relief.hover.data.transpose(1, 0, 2).copy(),
        "text": relief.hover.remarks.T.tolist(),
        "hovertemplate": relief.hover.template,
        "colorscale": relief.colours,
        "cmin": low,
        "cmax": high,
        "showscale": False,
        "contours": {"x": lines, "y": lines, "z": {"highlight": False}},
        "lighting": {"ambient": 0.92, "diffuse": 0.15, "specular": 0.02, "roughness": 0.9},
    }
    if relief.colours is theme.DIVERGING and np.ptp(relief.heights) > 1e-9:
        low, high = min(0, relief.heights.min()), max(0, relief.heights.max())
    margin = 0.02 * (high - low)
    scene = {
        "xaxis": _scene_axis(x_title, 0, x.max()),
        # Starting just above zero drops a tick label that would run into the height axis's.
        "yaxis": _scene_axis(y_title, 1e-4 * y.max(), y.max()),
        "zaxis": _scene_axis(relief.label, low - margin, high + margin, ticks=6),
        "aspectmode": "manual",
        "dragmode": "turntable",
    }
    # For a narrow card, whose heading already names the heights.
    (x_short, _), (y_short, _) = _stock_axes(relief.results, short=True)
    short_titles = {"xaxis": plain(x_short), "yaxis": plain(y_short), "zaxis": ""}
    return theme.figure([trace], scene=scene, margin=dict.fromkeys("lrtb", 0), meta=short_titles)


def _scene_axis(title: str, low: float, high: float, ticks: int = 4) -> dict[str, Any]:
    return {
        "title": {"text": plain(title)},
        "range": [low, high],
        "nticks": ticks,
        "tickangle": 0,
        "gridcolor": "#c9d0d8",
        "zeroline": False,
        "showbackground": True,
        "backgroundcolor": "#f5f7f9",
        "showspikes": False,
        "exponentformat": "none",
    }


def _map(relief: Relief) -> Figure:
    (x_title, x), (y_title, y) = _stock_axes(relief.results)
    heights = relief.heights.round(4).astype(object)
    heights[~relief.results.mesh.inside] = None
    trace = {
        "type": "heatmap",
        "x": x[0].tolist(),
        "y": y[:, 0].tolist(),
        "z": heights.tolist(),
        "customdata": relief.hover.data,
        "text": relief.hover.remarks.tolist(),
        "hovertemplate": relief.hover.template,
        "hoverongaps": False,
        "colorscale": relief.colours,
        "zmin": relief.extent[0],
        "zmax": relief.extent[1],
        "colorbar": theme.colour_bar(relief.label),
    }
    return theme.figure([trace], xaxis=theme.axis(x_title), yaxis=theme.axis(y_title))


def _curve(relief: Relief) -> Figure:
    ((x_title, x),) = _stock_axes(relief.results)
    low, high = relief.extent
    margin = 0.04 * (high - low)
    trace = {
        "type": "scatter",
        "mode": "lines",
        "x": x[0].tolist(),
        "y": relief.heights[0].round(4).tolist(),
        "customdata": relief.hover.data[0],
        "text": relief.hover.remarks[0].tolist(),
        "hovertemplate": relief.hover.template,
        "line": {
            "color": theme.ACCENT if relief.colours is theme.DIVERGING else relief.colours[1][1],
            "width": 3,
        },
    }
    y_axis = theme.axis(relief.label, range=[low - margin, high + margin])
    return theme.figure([trace], xaxis=theme.axis(x_title), yaxis=y_axis, hovermode="x")


def _stock_axes(results: Slice, short: bool = False) -> list[tuple[str, Floats]]:
    unit = words.energy_unit(results.scenario)
    axes = []
    for fuel in results.mesh.axes:
        name = results.scenario.fuels[fuel].name
        if len(name) > _LONGEST_AXIS_NAME:
            name = name[: _LONGEST_AXIS_NAME - 1] + "…"
        name = name if short else tr("{fuel} in stock", fuel=name)
        axes.append((f"{name}, {unit.name}", results.mesh.stock[..., fuel] / unit.size))
    return axes


def _decision_hover(quantity: Quantity, results: Slice) -> Hover:
    shown = [
        (each.title, each.values(results), each.unit)
        for each in quantities(results.scenario).values()
        if each.measure != "worth" or each == quantity
    ]
    return _hover(
        results, shown, np.where(results.tied, "<br><i>" + tr("Other burn mixes tie") + "</i>", " ")
    )


def _hover(results: Slice, rows: list[tuple[str, Floats, words.Unit]], remark: Any = " ") -> Hover:
    energy = words.energy_unit(results.scenario)
    stocks = [
        (tr("{fuel} in stock", fuel=fuel.name), results.mesh.stock[..., index], energy)
        for index, fuel in enumerate(results.scenario.fuels)
    ]
    data = np.empty((*results.cost.shape, len(stocks) + len(rows)))
    lines = []
    for index, (label, values, unit) in enumerate(stocks + rows):
        data[..., index] = (values / unit.size).round(unit.decimals)
        line = f"{plain(label)}  %{{customdata[{index}]:,}} {plain(unit.name)}"
        lines.append(f"<b>{line}</b>" if index < len(stocks) else line)
    remarks = np.broadcast_to(remark, results.cost.shape)
    return Hover("<br>".join(lines) + "%{text}<extra></extra>", data, remarks)

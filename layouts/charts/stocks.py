"""A relief in the shape that suits it: a solid, a map or, for one fuel, a curve."""

from typing import Any

from layouts import theme
from layouts.charts import flat
from layouts.charts.reliefs import Relief, stock_axes
from layouts.charts.surfaces import surface
from layouts.theme import Figure


def draw(relief: Relief, shape: str) -> Figure:
    """Draw a relief as a "surface" or a "map". Too few stocks for a surface give a map."""
    mesh = relief.results.mesh
    if len(mesh.axes) == 1:
        return _curve(relief)
    return surface(relief) if shape == "surface" and min(mesh.inside.shape) > 1 else _map(relief)


def _map(relief: Relief) -> Figure:
    (x_title, x), (y_title, y) = stock_axes(relief.results)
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
        "showlegend": False,
        "hoverongaps": False,
        "colorscale": relief.colours,
        "zmin": relief.extent[0],
        "zmax": relief.extent[1],
        "colorbar": theme.colour_bar(relief.label),
    }
    return theme.figure(
        [trace, *_marks(relief)],
        meta=relief.picking(),
        xaxis=theme.axis(x_title),
        yaxis=theme.axis(y_title),
    )


def _curve(relief: Relief) -> Figure:
    ((x_title, x),) = stock_axes(relief.results)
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
        "showlegend": False,
        "line": {
            "color": theme.ACCENT if relief.colours is theme.DIVERGING else relief.colours[1][1],
            "width": 3,
        },
    }
    y_axis = theme.axis(relief.label, range=[low - margin, high + margin])
    return theme.figure(
        [trace, *_marks(relief)],
        meta=relief.picking(),
        xaxis=theme.axis(x_title),
        yaxis=y_axis,
        hovermode="x",
    )


def _marks(relief: Relief) -> list[dict[str, Any]]:
    """Draw the marks on a flat chart, whose legend names them. A curve's demand is upright."""
    traces = []
    for annotation in relief.annotations:
        x, y = relief.on_axes(annotation.points).T[:2]
        if annotation.is_line and len(relief.results.mesh.axes) == 1:
            x, y = x[[0, 0]], relief.extent
        traces.append(flat.annotation(annotation.text, x, y, annotation.colour, annotation.is_line))
    return traces

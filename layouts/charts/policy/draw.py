"""A relief in the shape that suits it: a solid, a map or, for one fuel, a curve."""

from typing import Any

from layouts import theme
from layouts.charts import flat
from layouts.charts.policy.draw_3d import draw_3d
from layouts.charts.policy.surfaces import Surface, stock_axes
from layouts.theme import Figure


def draw(surface: Surface, shape: str) -> Figure:
    """Draw a relief as a "surface" or a "map". Too few stocks for a surface give a map."""
    mesh = surface.results.mesh
    if len(mesh.axes) == 1:
        return _curve(surface)
    return draw_3d(surface) if shape == "surface" and min(mesh.inside.shape) > 1 else _map(surface)


def _map(surface: Surface) -> Figure:
    (x_title, x), (y_title, y) = stock_axes(surface.results)
    heights = surface.heights.round(4).astype(object)
    heights[~surface.results.mesh.inside] = None
    trace = {
        "type": "heatmap",
        "x": x[0].tolist(),
        "y": y[:, 0].tolist(),
        "z": heights.tolist(),
        "customdata": surface.hover.data,
        "text": surface.hover.remarks.tolist(),
        "hovertemplate": surface.hover.template,
        "showlegend": False,
        "hoverongaps": False,
        "colorscale": surface.colours,
        "zmin": surface.extent[0],
        "zmax": surface.extent[1],
        "colorbar": theme.colour_bar(surface.label),
    }
    return theme.figure(
        [trace, *_annotations(surface)],
        meta=surface.picking(),
        xaxis=theme.axis(x_title),
        yaxis=theme.axis(y_title),
    )


def _curve(surface: Surface) -> Figure:
    ((x_title, x),) = stock_axes(surface.results)
    low, high = surface.extent
    margin = 0.04 * (high - low)
    trace = {
        "type": "scatter",
        "mode": "lines",
        "x": x[0].tolist(),
        "y": surface.heights[0].round(4).tolist(),
        "customdata": surface.hover.data[0],
        "text": surface.hover.remarks[0].tolist(),
        "hovertemplate": surface.hover.template,
        "showlegend": False,
        "line": {
            "color": theme.ACCENT if surface.colours is theme.DIVERGING else surface.colours[1][1],
            "width": 3,
        },
    }
    y_axis = theme.axis(surface.label, range=[low - margin, high + margin])
    return theme.figure(
        [trace, *_annotations(surface)],
        meta=surface.picking(),
        xaxis=theme.axis(x_title),
        yaxis=y_axis,
        hovermode="x",
    )


def _annotations(surface: Surface) -> list[dict[str, Any]]:
    """Draw the marks on a flat chart, whose legend names them. A curve's demand is upright."""
    traces = []
    for annotation in surface.annotations:
        x, y = surface.on_axes(annotation.points).T[:2]
        if annotation.is_line and len(surface.results.mesh.axes) == 1:
            x, y = x[[0, 0]], surface.extent
        traces.append(flat.annotation(annotation.text, x, y, annotation.colour, annotation.is_line))
    return traces

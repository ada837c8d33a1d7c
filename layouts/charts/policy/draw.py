"""How is a surface drawn: in 3D, as a map or, for one fuel, as a curve?"""

from layouts import theme
from layouts.charts import plotting
from layouts.charts.plotting import DECIMALS, Trace
from layouts.charts.policy.draw_3d import draw_3d
from layouts.charts.policy.surfaces import Surface
from layouts.theme import Figure

# The share of a curve's scale that is left free above and below it.
_MARGIN = 0.04


def draw(surface: Surface, shape: str) -> Figure:
    """Draw in the shape "surface" or "map". Too few stocks for a surface give a map."""
    mesh = surface.results.mesh
    if len(mesh.axes) == 1:
        return _curve(surface)
    if shape == "surface" and min(mesh.inside.shape) > 1:
        return draw_3d(surface)
    return _map(surface)


def _map(surface: Surface) -> Figure:
    x_axis, y_axis = surface.stock_axes()
    low, high = surface.extent
    heights = surface.heights.round(DECIMALS).astype(object)
    heights[~surface.results.mesh.inside] = None
    trace = {
        "type": "heatmap",
        "x": x_axis.stock[0].tolist(),
        "y": y_axis.stock[:, 0].tolist(),
        "z": heights.tolist(),
        "customdata": surface.hover.data,
        "text": surface.hover.remarks.tolist(),
        "hovertemplate": surface.hover.template,
        "showlegend": False,
        "hoverongaps": False,
        "colorscale": surface.colours,
        "zmin": low,
        "zmax": high,
        "colorbar": theme.colour_bar(surface.label),
    }
    return theme.figure(
        [trace, *_annotations(surface)],
        meta=surface.meta_for_clicks(),
        xaxis=theme.axis(x_axis.title),
        yaxis=theme.axis(y_axis.title),
    )


def _curve(surface: Surface) -> Figure:
    (x_axis,) = surface.stock_axes()
    low, high = surface.extent
    margin = _MARGIN * (high - low)
    _, middle_shade = surface.colours[1]
    trace = {
        "type": "scatter",
        "mode": "lines",
        "x": x_axis.stock[0].tolist(),
        "y": surface.heights[0].round(DECIMALS).tolist(),
        "customdata": surface.hover.data[0],
        "text": surface.hover.remarks[0].tolist(),
        "hovertemplate": surface.hover.template,
        "showlegend": False,
        "line": {"color": theme.ACCENT if surface.is_difference else middle_shade, "width": 3},
    }
    return theme.figure(
        [trace, *_annotations(surface)],
        meta=surface.meta_for_clicks(),
        xaxis=theme.axis(x_axis.title),
        yaxis=theme.axis(surface.label, range=[low - margin, high + margin]),
        hovermode="x",
    )


def _annotations(surface: Surface) -> list[Trace]:
    """Draw the annotations as traces, which the legend names."""
    is_curve = len(surface.results.mesh.axes) == 1
    traces = []
    for annotation in surface.annotations:
        x, y = surface.coordinates(annotation).T[:2]
        if annotation.is_line and is_curve:
            # With one fuel the demand is a single stock, which is shown as an upright line.
            x = [x[0], x[0]]
            y = surface.extent
        traces.append(
            plotting.annotation(annotation.text, x, y, annotation.colour, annotation.is_line)
        )
    return traces

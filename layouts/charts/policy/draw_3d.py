"""How is a surface drawn in 3D? It is a lit roof, on walls that go down to the floor.

The browser aims the camera and places the labels, from what the figure's `meta` holds.
"""

import math
from typing import Any

import numpy as np

from layouts import theme
from layouts.charts.plotting import DECIMALS, Trace
from layouts.charts.policy.surfaces import NEGLIGIBLE_HEIGHT, Surface
from layouts.theme import ColourScale, Figure, plain
from solver.model.equations import Floats, Ints
from solver.rounding import leading_place
from solver.text import short_number
from solver.tolerances import NEGLIGIBLE_STEPS

_LIGHTING = {"ambient": 0.72, "diffuse": 0.4, "specular": 0.04, "roughness": 0.9, "fresnel": 0.05}
# In the screen's own directions, so the light stays above the viewer's left as the scene turns.
_LIGHT = {"x": -3e4, "y": 1e5, "z": -3e4}
_WALL_COLOUR = "#dfe7f0"
_WALL_LINE_COLOUR = "#7d8996"
_WALL_LIGHTING = {"ambient": 0.86, "diffuse": 0.2, "specular": 0, "fresnel": 0}
_WALL_LIGHT = {"x": 1e5, "y": 0, "z": 0}
_MOST_TICKS = 5
_MOST_MESH_LINES = 13
_NO_LINES = {"highlight": False}
# As shares of the scale: the wall under a scale that does not start at 0, and the room that keeps
# the scene's edge from clipping the roof.
_PLINTH = 0.15
_CLEARANCE = 0.004
# A tick is a multiple of a float, and may miss the stock that it stands for by this much.
_TICK_ERROR = 1e-9
# Plotly takes a first mesh line at 0 for none at all, so it is moved by this share of the spacing.
_OFF_ZERO = 1e-6
# Plotly keeps 256 colours of a scale, numbered from 0.
_LAST_COLOUR = 255


def draw_3d(surface: Surface) -> Figure:
    """Draw a surface that has two axes."""
    x_axis, y_axis = surface.stock_axes()
    x = x_axis.stock
    y = y_axis.stock
    z = surface.heights.round(DECIMALS)
    floor, top = _height_range(surface)
    rim = np.stack([x, y, z], axis=-1)[_rim_places(x.shape)]

    x_ticks = _round_values(0, x.max(), _MOST_TICKS)
    y_ticks = _round_values(0, y.max(), _MOST_TICKS)
    z_ticks = _round_values(floor, top, _MOST_TICKS + 1)
    y_reach = np.interp(x_ticks, x[-1], y[-1])
    x_reach = np.array([x[y >= tick - _TICK_ERROR].max() for tick in y_ticks])
    meta = {
        "rim": rim,
        "turn": surface.turn,
        "axes": [
            _labelled_axis(x_axis.title, x_ticks, y_reach),
            _labelled_axis(y_axis.title, y_ticks, x_reach),
            _labelled_axis(surface.label, z_ticks, z_ticks),
        ],
        "annotations": _annotations(surface),
    }
    scene = {
        "xaxis": _hidden_axis(0, float(x.max())),
        "yaxis": _hidden_axis(0, float(y.max())),
        "zaxis": _hidden_axis(floor, top),
        "aspectmode": "manual",
        "dragmode": False,
        "bgcolor": "rgba(0, 0, 0, 0)",
    }
    return theme.figure(
        [_roof(surface, x, y, z), _walls(rim, floor, top, z_ticks)],
        scene=scene,
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        meta=meta | surface.meta_for_clicks(),
    )


def _annotations(surface: Surface) -> list[dict[str, Any]]:
    return [
        {
            "text": plain(annotation.text),
            "colour": annotation.colour,
            "points": surface.coordinates(annotation).round(DECIMALS),
            "is_line": annotation.is_line,
        }
        for annotation in surface.annotations
    ]


def _roof(surface: Surface, x: Floats, y: Floats, z: Floats) -> Trace:
    low, high = surface.extent
    _, darkest_shade = surface.colours[-1]
    line_colour = theme.mixed(darkest_shade, "#000000", 0.2)
    if surface.is_difference:
        # Its scale has two hues, and a line in either would look like a value.
        line_colour = theme.MUTED
    return {
        "type": "surface",
        "x": x,
        "y": y,
        "z": z,
        # A surface looks its hover data up by column first.
        "customdata": surface.hover.data.transpose(1, 0, 2).copy(),
        "text": surface.hover.remarks.T.tolist(),
        "hovertemplate": surface.hover.template,
        "colorscale": surface.colours,
        "cmin": low,
        "cmax": high,
        "showscale": False,
        "contours": {
            "x": _mesh_lines(x, line_colour),
            "y": _mesh_lines(y, line_colour),
            "z": _NO_LINES,
        },
        "lighting": _LIGHTING,
        "lightposition": _LIGHT,
    }


def _height_range(surface: Surface) -> tuple[float, float]:
    """Return the floor and the top of the scene."""
    low, high = surface.extent
    if surface.is_difference and np.ptp(surface.heights) > NEGLIGIBLE_HEIGHT:
        # A difference's colours are symmetric around 0, but its heights need not be.
        low = min(0, surface.heights.min())
        high = max(0, surface.heights.max())
    below = _PLINTH if low else _CLEARANCE
    return float(low - below * (high - low)), float(high + _CLEARANCE * (high - low))


def _rim_places(shape: tuple[int, ...]) -> tuple[Ints, Ints]:
    """Return the rows and the columns of a walk around a mesh, from its first place and back."""
    rows = range(shape[0])
    columns = range(shape[1])
    walk = [
        *((rows[0], column) for column in columns),
        *((row, columns[-1]) for row in rows),
        *((rows[-1], column) for column in reversed(columns)),
        *((row, columns[0]) for row in reversed(rows)),
    ]
    walked_rows, walked_columns = np.array(walk).T
    return walked_rows, walked_columns


def _walls(rim: Floats, floor: float, top: float, levels: Floats) -> Trace:
    """Draw two triangles under each piece of the rim.

    The level lines are part of the walls' colours, since a surface would hide some of its own.
    """
    foot = rim.copy()
    foot[:, 2] = floor
    x, y, z = np.concatenate([rim, foot]).T.copy()
    above = np.arange(len(rim) - 1)
    below = above + len(rim)
    return {
        "type": "mesh3d",
        "x": x,
        "y": y,
        "z": z,
        "i": np.concatenate([above, above + 1]),
        "j": np.concatenate([below, below]),
        "k": np.concatenate([above + 1, below + 1]),
        "intensity": z,
        "colorscale": _ruled_scale((levels - floor) / (top - floor)),
        "cmin": floor,
        "cmax": top,
        "showscale": False,
        "hoverinfo": "skip",
        "flatshading": True,
        "lighting": _WALL_LIGHTING,
        "lightposition": _WALL_LIGHT,
    }


def _ruled_scale(shares: Floats) -> ColourScale:
    """Return a scale in the walls' colour, with a thin line at each share of its height."""
    scale: ColourScale = [(0, _WALL_COLOUR)]
    for colour in np.clip(np.round(_LAST_COLOUR * shares), 1, _LAST_COLOUR - 1).tolist():
        scale += [
            ((colour - 1) / _LAST_COLOUR, _WALL_COLOUR),
            (colour / _LAST_COLOUR, _WALL_LINE_COLOUR),
            ((colour + 1) / _LAST_COLOUR, _WALL_COLOUR),
        ]
    return [*scale, (1, _WALL_COLOUR)]


def _mesh_lines(stock: Floats, colour: str) -> dict[str, Any]:
    """Return Plotly's contours for lines across the roof, at round stocks of one fuel."""
    at = _round_values(0, stock.max(), _MOST_MESH_LINES)
    spacing = float(at[1] - at[0])
    return {
        "start": float(at[0]) + _OFF_ZERO * spacing,
        "end": float(at[-1]) + spacing / 2,
        "size": spacing,
        "highlight": False,
        "show": True,
        "color": colour,
    }


def _hidden_axis(low: float, high: float) -> dict[str, Any]:
    return {"visible": False, "showspikes": False, "range": [low, high]}


def _labelled_axis(title: str, ticks: Floats, reaches: Floats) -> dict[str, Any]:
    """Describe an axis. A tick's reach is how far the floor goes from it, along the other axis."""
    labelled = [
        [tick, reach, short_number(tick)]
        for tick, reach in zip(ticks.tolist(), reaches.tolist(), strict=True)
    ]
    return {"title": plain(title), "ticks": labelled}


def _round_values(low: float, high: float, most_steps: int) -> Floats:
    """Return the multiples, within a range, of 1, 2 or 5 times a power of ten."""
    power = leading_place((high - low) / most_steps)
    round_steps = (digit * power for digit in (1, 2, 5, 10))
    step = next(step for step in round_steps if (high - low) / step <= most_steps)
    return np.arange(math.ceil(low / step), high / step + NEGLIGIBLE_STEPS) * step

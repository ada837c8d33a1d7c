"""A relief as a solid: a lit surface on walls. assets/scene.js aims it and sets its labels."""

import math
from typing import Any

import numpy as np

from layouts import theme
from layouts.figures.reliefs import Relief, stock_axes
from layouts.theme import Figure, plain
from solver.model.equations import Floats, Ints
from solver.text import short_number

_LIGHTING = {"ambient": 0.72, "diffuse": 0.4, "specular": 0.04, "roughness": 0.9, "fresnel": 0.05}
# In the screen's own directions, so the light stays above the viewer's left as the solid turns.
_LIGHT = {"x": -3e4, "y": 1e5, "z": -3e4}
_WALL_SHADES = [(0, "#c3ccd6"), (1, "#e4e9ee")]
_MOST_TICKS, _MOST_MESH_LINES = 5, 13
_NO_LINES = {"highlight": False}

Edge = tuple[Ints, Ints]


def surface(relief: Relief) -> Figure:
    """Draw a relief that has two axes."""
    (x_title, x), (y_title, y) = stock_axes(relief.results, short=True)
    z, (floor, top) = relief.heights.round(4), _height_range(relief)
    x_ticks, y_ticks = (_round_values(0, each.max(), _MOST_TICKS) for each in (x, y))
    levels, (edge, shade) = _round_values(floor, top, _MOST_TICKS + 1), _rim(x.shape)
    rim = np.stack([x[edge], y[edge], z[edge]], axis=1)
    meta = {
        "rim": rim,
        # Each tick also says how far the floor reaches from it, across the other axis.
        "axes": [
            _axis(x_title, x_ticks, np.interp(x_ticks, x[-1], y[-1])),
            _axis(y_title, y_ticks, np.array([x[y >= tick - 1e-9].max() for tick in y_ticks])),
            _axis(relief.label, levels, levels),
        ],
        "marks": [
            mark._asdict()
            | {"text": plain(mark.text), "points": relief.on_axes(mark.points).round(4)}
            for mark in relief.marks
        ],
    }
    ranges = {"xaxis": [0, float(x.max())], "yaxis": [0, float(y.max())], "zaxis": [floor, top]}
    scene: dict[str, Any] = {
        axis: {"visible": False, "showspikes": False, "range": each}
        for axis, each in ranges.items()
    }
    return theme.figure(
        [_roof(relief, x, y, z), _wall(rim, shade, floor, levels)],
        scene=scene | {"aspectmode": "manual", "dragmode": False, "bgcolor": "rgba(0, 0, 0, 0)"},
        margin=dict.fromkeys("lrtb", 0),
        meta=meta | relief.picking(),
    )


def _roof(relief: Relief, x: Floats, y: Floats, z: Floats) -> dict[str, Any]:
    dark = theme.mixed(relief.colours[-1][1], "#000000", 0.35)
    across, along = (
        _lines(_round_values(0, each.max(), _MOST_MESH_LINES), dark) for each in (x, y)
    )
    return {
        "type": "surface",
        "x": x,
        "y": y,
        "z": z,
        # A surface looks its hover data up by column first.
        "customdata": relief.hover.data.transpose(1, 0, 2).copy(),
        "text": relief.hover.remarks.T.tolist(),
        "hovertemplate": relief.hover.template,
        "colorscale": relief.colours,
        "cmin": relief.extent[0],
        "cmax": relief.extent[1],
        "showscale": False,
        "contours": {"x": across, "y": along, "z": _NO_LINES},
        "lighting": _LIGHTING,
        "lightposition": _LIGHT,
    }


def _height_range(relief: Relief) -> tuple[float, float]:
    """Return the floor and the top. A scale that does not start at 0 gets a plinth to stand on."""
    low, high = relief.extent
    if relief.colours is theme.DIVERGING and np.ptp(relief.heights) > 1e-9:
        low, high = min(0, relief.heights.min()), max(0, relief.heights.max())
    return float(low - (0.15 if low else 0.004) * (high - low)), float(high + 0.004 * (high - low))


def _rim(shape: tuple[int, ...]) -> tuple[Edge, Floats]:
    """Return the rows and columns around a mesh, and how light the wall under each is."""
    down, across = (np.arange(count) for count in shape)
    sides = [
        (0 * across, across, 0.0),
        (down, 0 * down + across[-1], 1.0),
        (0 * across + down[-1], across[::-1], 1.0),
        (down[::-1], 0 * down, 0.4),
    ]
    rows, columns = (np.concatenate([side[part] for side in sides]) for part in (0, 1))
    return (rows, columns), np.concatenate([np.full(len(side[0]), side[2]) for side in sides])


def _wall(rim: Floats, shade: Floats, floor: float, levels: Floats) -> dict[str, Any]:
    x, y, z = rim.T
    return {
        "type": "surface",
        "x": np.array([x, x]),
        "y": np.array([y, y]),
        "z": np.array([0 * z + floor, z]),
        "surfacecolor": np.array([shade, shade]),
        "colorscale": _WALL_SHADES,
        "cmin": 0,
        "cmax": 1,
        "showscale": False,
        "hoverinfo": "skip",
        "contours": {"x": _NO_LINES, "y": _NO_LINES, "z": _lines(levels, "#6c7987")},
        "lighting": {"ambient": 1, "diffuse": 0, "specular": 0, "fresnel": 0},
    }


def _lines(at: Floats, colour: str) -> dict[str, Any]:
    size = float(at[1] - at[0])
    # Plotly takes a start of 0 for none at all.
    places = {"start": float(at[0]) + 1e-6 * size, "end": float(at[-1]) + size / 2, "size": size}
    return places | _NO_LINES | {"show": True, "color": colour}


def _axis(title: str, ticks: Floats, reach: Floats) -> dict[str, Any]:
    marked = zip(ticks.tolist(), reach.tolist(), strict=True)
    return {"title": plain(title), "ticks": [[at, far, short_number(at)] for at, far in marked]}


def _round_values(low: float, high: float, most_steps: int) -> Floats:
    """Return the multiples, within a range, of 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10((high - low) / most_steps))
    step = next(
        each * power for each in (1, 2, 5, 10) if (high - low) / (each * power) <= most_steps
    )
    return np.arange(math.ceil(low / step), high / step + 1e-9) * step

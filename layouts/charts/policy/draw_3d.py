"""A relief as a solid: a lit surface on walls. assets/scene.js aims it and sets its labels."""

import math
from typing import Any

import numpy as np

from layouts import theme
from layouts.charts.policy.surfaces import Surface, stock_axes
from layouts.theme import ColourScale, Figure, plain
from solver.model.equations import Floats, Ints
from solver.rounding import leading_place
from solver.text import short_number

_LIGHTING = {"ambient": 0.72, "diffuse": 0.4, "specular": 0.04, "roughness": 0.9, "fresnel": 0.05}
# In the screen's own directions, so the light stays above the viewer's left as the solid turns.
_LIGHT = {"x": -3e4, "y": 1e5, "z": -3e4}
_WALL, _WALL_LINE = "#dfe7f0", "#7d8996"
_WALL_LIGHTING = {"ambient": 0.86, "diffuse": 0.2, "specular": 0, "fresnel": 0}
_WALL_LIGHT = {"x": 1e5, "y": 0, "z": 0}
_MOST_TICKS, _MOST_MESH_LINES = 5, 13
_NO_LINES = {"highlight": False}

Edge = tuple[Ints, Ints]


def draw_3d(surface: Surface) -> Figure:
    """Draw a relief that has two axes."""
    (x_title, x), (y_title, y) = stock_axes(surface.results, short=True)
    z, (floor, top) = surface.heights.round(4), _height_range(surface)
    x_ticks, y_ticks = (_round_values(0, each.max(), _MOST_TICKS) for each in (x, y))
    levels, edge = _round_values(floor, top, _MOST_TICKS + 1), _rim(x.shape)
    rim = np.stack([x[edge], y[edge], z[edge]], axis=1)
    meta = {
        "rim": rim,
        "turn": surface.turn,
        # Each tick also says how far the floor reaches from it, across the other axis.
        "axes": [
            _axis(x_title, x_ticks, np.interp(x_ticks, x[-1], y[-1])),
            _axis(y_title, y_ticks, np.array([x[y >= tick - 1e-9].max() for tick in y_ticks])),
            _axis(surface.label, levels, levels),
        ],
        "annotations": [
            annotation._asdict()
            | {
                "text": plain(annotation.text),
                "points": surface.on_axes(annotation.points).round(4),
            }
            for annotation in surface.annotations
        ],
    }
    ranges = {"xaxis": [0, float(x.max())], "yaxis": [0, float(y.max())], "zaxis": [floor, top]}
    scene: dict[str, Any] = {
        axis: {"visible": False, "showspikes": False, "range": each}
        for axis, each in ranges.items()
    }
    return theme.figure(
        [_roof(surface, x, y, z), _wall(rim, floor, top, levels)],
        scene=scene | {"aspectmode": "manual", "dragmode": False, "bgcolor": "rgba(0, 0, 0, 0)"},
        margin=dict.fromkeys("lrtb", 0),
        meta=meta | surface.picking(),
    )


def _roof(surface: Surface, x: Floats, y: Floats, z: Floats) -> dict[str, Any]:
    dark = theme.mixed(surface.colours[-1][1], "#000000", 0.35)
    across, along = (
        _lines(_round_values(0, each.max(), _MOST_MESH_LINES), dark) for each in (x, y)
    )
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
        "cmin": surface.extent[0],
        "cmax": surface.extent[1],
        "showscale": False,
        "contours": {"x": across, "y": along, "z": _NO_LINES},
        "lighting": _LIGHTING,
        "lightposition": _LIGHT,
    }


def _height_range(surface: Surface) -> tuple[float, float]:
    """Return the floor and the top. A scale that does not start at 0 gets a plinth to stand on."""
    low, high = surface.extent
    if surface.colours is theme.DIVERGING and np.ptp(surface.heights) > 1e-9:
        low, high = min(0, surface.heights.min()), max(0, surface.heights.max())
    return float(low - (0.15 if low else 0.004) * (high - low)), float(high + 0.004 * (high - low))


def _rim(shape: tuple[int, ...]) -> Edge:
    """Return the rows and columns around a mesh."""
    down, across = (np.arange(count) for count in shape)
    rows = np.concatenate([0 * across, down, 0 * across + down[-1], down[::-1]])
    columns = np.concatenate([across, 0 * down + across[-1], across[::-1], 0 * down])
    return rows, columns


def _wall(rim: Floats, floor: float, top: float, levels: Floats) -> dict[str, Any]:
    """Draw a mesh with its level lines in its colours, since a surface hides some of its own."""
    x, y, z = np.concatenate([rim, rim * [1, 1, 0] + [0, 0, floor]]).T.copy()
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
        "colorscale": _ruled((levels - floor) / (top - floor)),
        "cmin": floor,
        "cmax": top,
        "showscale": False,
        "hoverinfo": "skip",
        "flatshading": True,
        "lighting": _WALL_LIGHTING,
        "lightposition": _WALL_LIGHT,
    }


def _ruled(shares: Floats) -> ColourScale:
    """Return a plain scale with a thin line at each share. Plotly keeps 256 of its colours."""
    places = np.clip(np.round(255 * shares), 1, 254)
    steps = ((-1, _WALL), (0, _WALL_LINE), (1, _WALL))
    lines = [(float(at + step) / 255, colour) for at in places for step, colour in steps]
    return [(0, _WALL), *lines, (1, _WALL)]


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
    power = leading_place((high - low) / most_steps)
    step = next(
        each * power for each in (1, 2, 5, 10) if (high - low) / (each * power) <= most_steps
    )
    return np.arange(math.ceil(low / step), high / step + 1e-9) * step

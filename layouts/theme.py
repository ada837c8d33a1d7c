"""The look that all figures share."""

from typing import Any

from solver.text import separators

Figure = dict[str, Any]
ColourScale = list[tuple[float, str]]

# assets/css/base.css gives the page around the figures the same colours and font.
INK = "#1c2733"
MUTED = "#566370"
GRID = "#dde2e8"
ACCENT = "#1d5f9e"
# From Okabe and Ito's palette for colour-blind readers.
FUEL_COLOURS = ("#009e73", "#e69f00", "#cc79a7", "#56b4e9")
RESERVE_COLOUR = "#d55e00"
CHOSEN_COLOUR = "#7b2d90"
DIVERGING: ColourScale = [(0, "#1d5f9e"), (0.5, "#eef0f2"), (1, "#c24e00")]
FONT = '-apple-system, "Segoe UI", Roboto, Inter, "Liberation Sans", system-ui, sans-serif'

# Plotly reads tags, entities and %{fields} in text, and its 3D axes honour no escapes, so the
# characters that start tags and fields are swapped for look-alikes.
_LOOK_ALIKES = str.maketrans({"<": "‹", ">": "›", "{": "(", "}": ")"})
# This has no width. After an ampersand, it keeps what follows from being read as an entity.
_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Make a user's text safe to put in a figure."""
    return text.translate(_LOOK_ALIKES).replace("&", "&" + _WORD_JOINER)


def mixed(colour: str, other: str, share: float) -> str:
    """Return `colour` with a share of `other` mixed in."""
    channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    blended = [round(own + share * (theirs - own)) for own, theirs in channels]
    return "#" + bytes(blended).hex()


def shades(colour: str) -> ColourScale:
    """Return a scale from light to dark in one hue, which also reads in grey."""
    return [
        (0, mixed(colour, "#ffffff", 0.75)),
        (0.7, mixed(colour, "#ffffff", 0.25)),
        (1, colour),
    ]


def axis(title: str, **more: Any) -> dict[str, Any]:
    """Return a flat chart's axis."""
    return {
        "title": {"text": plain(title), "standoff": 8},
        "gridcolor": GRID,
        "zerolinecolor": GRID,
        "automargin": True,
        "fixedrange": True,
        "separatethousands": True,
        "exponentformat": "none",
        **more,
    }


def colour_bar(title: str) -> dict[str, Any]:
    """Return the bar beside a map that says what its colours stand for."""
    return {
        "title": {"text": plain(title), "side": "right"},
        "thickness": 12,
        "outlinewidth": 0,
        "xpad": 4,
        "separatethousands": True,
        "exponentformat": "none",
    }


def figure(traces: list[dict[str, Any]], **layout: Any) -> Figure:
    """Return a figure in the house style."""
    style = {
        "font": {"family": FONT, "color": INK},
        "margin": {"l": 8, "r": 12, "t": 12, "b": 8},
        "separators": "".join(separators()),
        "paper_bgcolor": "#ffffff",
        "plot_bgcolor": "#ffffff",
        "hoverlabel": {
            "bgcolor": "#ffffff",
            "bordercolor": MUTED,
            "align": "left",
            "font": {"color": INK, "size": 14},
        },
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yref": "container",
            "yanchor": "top",
            "traceorder": "normal",
        },
    }
    return {"data": traces, "layout": style | layout}

"""The lines, bars, bands and axes that every two-dimensional chart is made of."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from layouts import theme, words
from layouts.theme import Figure, plain
from solver.calendar import MONTHS, Week
from solver.scenario.specs import WEEKS
from solver.text import tr

Trace = dict[str, Any]

WEEK_NUMBERS = np.arange(1, WEEKS + 1)
# A value at which a line is broken off.
GAP = np.inf
# More decimals than this cannot be seen, and only make the answer longer.
DECIMALS = 4
# An axis of weeks can touch this many years: a stress test may run from December to a spring.
_MOST_YEARS = 3
_LETTERS_ON_A_LINE = 16
_MOST_LARGE_POINTS = 300
# Plotly labels a tick on a whole number with that week's alias, so a month's stands just beside.
_OFF_THE_WEEK = 0.01


def values(numbers: ArrayLike) -> list[Any]:
    """Return numbers for a trace, no longer than they need be. An infinite one leaves a gap."""
    rounded = np.round(np.asarray(numbers, float), DECIMALS)
    return np.where(np.isfinite(rounded), rounded.astype(object), np.array(None)).tolist()


def line(name: str, x: ArrayLike, y: ArrayLike, colour: str, **style: Any) -> Trace:
    """Return a line; `style` is Plotly's, such as dash or shape."""
    return {
        "type": "scatter",
        "mode": "lines",
        "name": plain(name),
        "x": values(x),
        "y": values(y),
        "line": {"color": colour, "width": 2.5, **style},
    }


def band(
    name: str, x: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str, opacity: str = "33"
) -> list[Trace]:
    """Return a shaded range; `opacity` is two hexadecimal digits."""
    edge = line(name, x, low, colour, width=0) | {"showlegend": False}
    return [
        edge,
        line(name, x, high, colour, width=0) | {"fill": "tonexty", "fillcolor": colour + opacity},
    ]


def chart(traces: list[Trace], x_axis: dict[str, Any], y_title: str, **y_axis: Any) -> Figure:
    """Return a figure whose hover box lists every trace."""
    return theme.figure(
        traces,
        xaxis=x_axis,
        yaxis=theme.axis(y_title, hoverformat=",.4~r", **y_axis),
        hovermode="x unified",
    )


def two_lines(label: str) -> str:
    """Break a long label, so that it need not be turned."""
    return "<br>".join(textwrap.wrap(plain(label), _LETTERS_ON_A_LINE))


def year_axis(first_week: int = 1, weeks: int = WEEKS) -> dict[str, Any]:
    """Return an axis of weeks marked with months. It may run on past week 52."""
    months = words.short_months() * _MOST_YEARS
    weeks_a_month = WEEKS / len(MONTHS)
    # Week 1 stands at 1, so the year starts at 0.5.
    middles = [0.5 + (month + 0.5) * weeks_a_month for month in range(len(months))]
    return theme.axis(
        "",
        range=[first_week - 0.5, first_week + weeks - 0.5],
        tickvals=middles,
        ticktext=months,
        tickangle=0,
        showgrid=False,
        unifiedhovertitle={"text": tr("Week {week}", week="%{x}")},
        labelalias={
            str(week + 1): str(week % WEEKS + 1) for week in range(WEEKS, _MOST_YEARS * WEEKS)
        },
    )


def dated_axis(weeks: Sequence[Week]) -> dict[str, Any]:
    """Return an axis like `year_axis` for up to a year of real weeks, which stand at 1, 2, 3 …"""
    places_by_month: dict[int, list[int]] = {}
    for place, week in enumerate(weeks, 1):
        places_by_month.setdefault(week.month, []).append(place)
    return year_axis(1, len(weeks)) | {
        "tickvals": [float(np.mean(places)) + _OFF_THE_WEEK for places in places_by_month.values()],
        "ticktext": [words.short_months()[month - 1] for month in places_by_month],
        "labelalias": {str(place): str(week.number) for place, week in enumerate(weeks, 1)},
    }


def bars(
    name: str,
    x: Sequence[Any],
    y: ArrayLike,
    colour: str | list[str],
    labels: list[str] | None = None,
) -> Trace:
    """Return bars, perhaps with a label on each."""
    trace: Trace = {
        "type": "bar",
        "name": plain(name),
        "x": list(x),
        "y": values(y),
        "marker": {"color": colour},
    }
    if labels:
        trace |= {
            "text": list(map(plain, labels)),
            "textposition": "outside",
            "cliponaxis": False,
            "hoverinfo": "skip",
        }
    return trace


def annotation(name: str, x: ArrayLike, y: ArrayLike, colour: str, is_line: bool) -> Trace:
    """Return a line or a point that stands out."""
    dot = {"color": colour, "size": 13, "line": {"color": "#ffffff", "width": 2}}
    style = {"mode": "lines" if is_line else "markers", "marker": dot, "cliponaxis": False}
    return line(name, x, y, colour, width=3) | style | {"hoverinfo": "skip"}


def points(name: str, x: ArrayLike, y: ArrayLike, colour: str) -> Trace:
    """Return measurements as dots, fainter the more there are."""
    many = np.size(x) > _MOST_LARGE_POINTS
    marker = {"color": colour, "size": 4 if many else 7, "opacity": 0.3 if many else 0.6}
    return line(name, x, y, colour) | {"mode": "markers", "marker": marker, "hoverinfo": "skip"}

"""The Slides menu, and the ready-made sets of pins."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.figures.quantities import quantities
from layouts.pages import compare, thesis
from solver.engine.solution import Solution
from solver.results.thesis import FIGURES
from solver.text import tr

# A pin is a card's picture, the charts in it, and the camera, if it has one of its own.
Pin = dict[str, Any]


def layout() -> Component:
    """Draw the menu, closed."""
    body = [
        html.Div(
            [
                _action(
                    "standard",
                    0,
                    tr("Add the standard set"),
                    tr("Week 1 against week 26, for cost, orders and burning"),
                ),
                _action("thesis", 0, tr("Add the thesis's 18 figures")),
            ],
            className="row",
        ),
        html.Div(id="pin-list"),
        html.Div(
            [
                html.Button("PowerPoint", id="save-deck", className="primary"),
                html.Button(tr("Zip of PNGs"), id="save-zip"),
                html.Progress(id="slides-progress", max="1"),
                _action("clear", 0, tr("Remove all")),
            ],
            className="row when-pinned",
        ),
        dcc.Store("pins", storage_type="session"),
        dcc.Store("rendered-pins"),
    ]
    return html.Details(
        [
            html.Summary(tr("Slides"), id="slides-name", className="button"),
            html.Div(body, className="popover"),
        ],
        className="top-menu",
    )


def pin_list(pins: Sequence[Pin]) -> Component:
    """Draw the pins in their order."""
    if not pins:
        return html.P(
            tr("Nothing is pinned yet. Press Pin on any chart, or add a set."), className="note"
        )
    rows = [
        html.Li(
            html.Div(
                [
                    html.Span(
                        [
                            pin["picture"]["title"],
                            html.P(pin["picture"]["subtitle"], className="note"),
                        ]
                    ),
                    _action("up", index, "↑", tr("Move up")),
                    _action("down", index, "↓", tr("Move down")),
                    _action("remove", index, "✕", tr("Remove")),
                ],
                className="row",
            )
        )
        for index, pin in enumerate(pins)
    ]
    return html.Ol(rows, className="pins")


def standard_set(solution: Solution) -> list[Pin]:
    """Return week 1 against week 26, for cost, orders and burning."""
    keys = (key for key, each in quantities(solution.scenario).items() if each.measure != "worth")
    return [_pin(compare.cards(solution, solution, {"quantity": key})) for key in keys]


def thesis_set(solution: Solution) -> list[Pin]:
    """Return all the thesis's figures."""
    return [_pin(thesis.cards(solution, {"figure": label})) for label in FIGURES]


def _pin(cards: list[Any]) -> Pin:
    picture, charts = cards[0]["picture"], []
    for index in picture["cards"]:
        chart = {name: value for name, value in cards[index].items() if name != "picture"}
        for trace in chart["figure"]["data"]:
            del trace["customdata"], trace["hovertemplate"]
        charts.append(chart)
    return {"picture": picture, "charts": charts, "camera": None}


def _action(verb: str, index: int, label: str, hint: str | None = None) -> Component:
    name: dict[str, Any] = {"aria-label": hint} if len(label) == 1 else {}
    return html.Button(
        label,
        id={"role": "pin-action", "verb": verb, "index": index},
        title=hint,
        className="quiet" if name else "",
        **name,
    )

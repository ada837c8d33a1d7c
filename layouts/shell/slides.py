"""The Slides menu, and the ready-made sets of pins. assets/export/ keeps and lists the pins."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.charts.policy.quantities import quantities
from layouts.components.chart_cards import Card
from layouts.components.controls import attributes, button
from layouts.pages.compare import page as compare
from layouts.pages.thesis import page as thesis
from solver.analysis.thesis import FIGURES
from solver.engine.solution import Solution
from solver.text import tr

# A picture, and the charts in it.
Pin = dict[str, Any]
# The whole deck must fit in one request.
_MOST_PINS = 80


def layout() -> Component:
    """Draw the menu, closed."""
    sets = [
        button(
            tr("Add the standard set"),
            "pin-standard",
            hint=tr("Week 1 against week 26, for cost, orders and burning"),
        ),
        button(tr("Add the thesis's 18 figures"), "pin-thesis"),
    ]
    files = [
        html.Button("PowerPoint", id="save-deck", className="primary"),
        html.Button(tr("Zip of PNGs"), id="save-zip"),
        html.Progress(id="slides-progress", max="1"),
        html.Button(tr("Remove all"), id="clear-pins"),
    ]
    # For assets/export/pin_list.js, which fills in the list.
    list_settings = attributes(
        up=tr("Move up"),
        down=tr("Move down"),
        remove=tr("Remove"),
        most=_MOST_PINS,
        full=tr(
            "Slides holds at most {most} pins, so not all were added. Remove some, and pin again.",
            most=_MOST_PINS,
        ),
    )
    body = [
        html.Div(sets, className="row"),
        html.Ol(className="pins", **list_settings),
        html.P(
            tr("Nothing is pinned yet. Press Pin on any chart, or add a set."), className="note"
        ),
        html.Div(files, className="row when-pinned"),
        html.Button(tr("Bring back what was removed"), id="restore-pins", className="link"),
    ]
    name = html.Summary(tr("Slides"), id="slides-name", className="button")
    return html.Details([name, html.Div(body, className="popover")], className="top-menu")


def standard_set(solution: Solution, shape: str) -> list[Pin]:
    """Return week 1 against week 26, for cost, orders and burning."""
    return [
        _pin(compare.cards(solution, solution, {"quantity": key, "shape": shape}))
        for key, quantity in quantities(solution.scenario).items()
        if quantity.measure != "marginal_value"
    ]


def thesis_set(solution: Solution, shape: str) -> list[Pin]:
    """Return all the thesis's figures."""
    return [_pin(thesis.cards(solution, {"figure": label, "shape": shape})) for label in FIGURES]


def _pin(cards: list[Card]) -> Pin:
    picture = cards[0].picture
    charts = [cards[index].chart._asdict() for index in picture.cards]
    return {"picture": picture._asdict(), "charts": charts}

"""How does a chart stand on the page? Each is in a card, with its words and its buttons."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from layouts.components.controls import attributes
from layouts.components.pictures import Picture, picture_of
from layouts.theme import Figure
from solver.scenario.fields import Scenario
from solver.text import tr

# In a report, a chart of this width has a row to itself.
WHOLE_ROW = 2


class Chart(NamedTuple):
    """A figure with its words. With no figure, the sentence says why."""

    title: str
    subtitle: str
    sentence: str
    figure: Figure | None
    width: float = 1  # relative to the others in its picture


class Card(NamedTuple):
    """A chart, and the picture that it is saved in."""

    chart: Chart
    picture: Picture


def separately(charts: Sequence[Chart], scenario: Scenario) -> list[Card]:
    """Return cards for charts that are each saved by themselves."""
    return [
        Card(chart, picture_of([index], chart.title, chart.subtitle, [], [scenario]))
        for index, chart in enumerate(charts)
    ]


def together(
    charts: Sequence[Chart],
    title: str,
    subtitle: str,
    notes: list[str],
    scenarios: Sequence[Scenario],
) -> list[Card]:
    """Return cards for charts that are saved as one picture."""
    drawn = [index for index, chart in enumerate(charts) if chart.figure]
    picture = picture_of(drawn, title, subtitle, notes, scenarios)
    return [Card(chart, picture) for chart in charts]


def layout(cards: Sequence[Card], look: str = "") -> Component:
    """Draw cards. The browser draws each figure in its frame, from the store beside it."""
    drawn = [_card(index, card) for index, card in enumerate(cards)]
    return html.Div(drawn, className=f"cards {look}")


def _card(index: int, card: Card) -> Component:
    chart = card.chart
    label: dict[str, Any] = {"aria-label": tr("Enlarge or shrink")}
    buttons = [
        html.Button("⤢", className="enlarge quiet", title=tr("Enlarge or shrink"), **label),
        html.Button(tr("Pin"), className="pin", title=tr("Add to the slides")),
        html.Button("PNG", className="png", title=tr("Save as a picture for a slide")),
    ]
    header = [html.H2(chart.title), html.P(chart.subtitle), html.Div(buttons, className="tools")]
    return html.Article(
        [
            html.Header(header),
            html.Div(className="frame"),
            html.P(chart.sentence, className="sentence"),
            dcc.Store(f"card-{index}", data=chart._asdict() | {"picture": card.picture._asdict()}),
        ],
        className=_look(chart),
        **attributes(index=index),
    )


def _look(chart: Chart) -> str:
    if not chart.figure:
        return "card no-figure"
    return "card wide" if chart.width >= WHOLE_ROW else "card"

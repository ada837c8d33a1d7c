"""A chart's card on the page, and the data that fills it and its exported picture."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.figures.theme import Figure
from solver.results.slices import Slice
from solver.scenario.describing import MARKETS
from solver.scenario.fields import Scenario
from solver.text import tr

_LONGEST_FILE_STEM = 90
_GRAPH_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "showTips": False}


class Chart(NamedTuple):
    """A figure with its words. With no figure, the sentence says why."""

    title: str
    subtitle: str
    sentence: str
    figure: Figure | None


class Picture(NamedTuple):
    """What a card's PNG button saves: one heading and footer around the figures of `cards`."""

    title: str
    subtitle: str
    footer: list[str]
    assumptions: list[str]
    file_name: str
    cards: list[int]


def card_part(role: str, page: str, index: Any) -> dict[str, Any]:
    """Return the id of a part of a card."""
    return {"role": role, "page": page, "index": index}


def card(page: str, index: int) -> Component:
    """Draw an empty card, which assets/charts.js fills from its store."""
    title, subtitle = (
        html.H2(id=card_part("title", page, index)),
        html.P(id=card_part("subtitle", page, index)),
    )
    graph = dcc.Graph(card_part("graph", page, index), config=_GRAPH_CONFIG, className="graph")
    label: dict[str, Any] = {"aria-label": tr("Enlarge or shrink")}
    buttons = [
        html.Button("⤢", className="enlarge quiet", title=tr("Enlarge or shrink"), **label),
        html.Button(tr("Pin"), id=card_part("pin", page, index), title=tr("Add to the slides")),
        html.Button(
            "PNG", id=card_part("png", page, index), title=tr("Save as a picture for a slide")
        ),
    ]
    return html.Article(
        [
            html.Header([title, subtitle, html.Div(buttons, className="tools")]),
            html.Div(graph, id=card_part("frame", page, index), className="frame"),
            html.P(id=card_part("sentence", page, index), className="sentence"),
            dcc.Store(card_part("chart", page, index)),
            dcc.Store(card_part("size", page, index)),
        ],
        id=card_part("card", page, index),
        className="card unused",
    )


def fill(charts: Sequence[Chart], scenario: Scenario, cards: int) -> list[dict[str, Any] | None]:
    """Return the data for a page's cards, where each chart is exported by itself."""
    footer = [words.parameters(scenario)]
    filled: list[dict[str, Any] | None] = []
    for index, chart in enumerate(charts):
        name = file_name(words.scenario_name(scenario), chart.title, chart.subtitle, suffix=".png")
        filled.append(
            card_data(
                chart,
                Picture(
                    chart.title, chart.subtitle, footer, words.assumptions(scenario), name, [index]
                ),
            )
        )
    return filled + [None] * (cards - len(filled))


def card_data(chart: Chart, picture: Picture) -> dict[str, Any]:
    """Return what a card's store holds."""
    return chart._asdict() | {"picture": picture._asdict()}


def file_name(*parts: str, suffix: str) -> str:
    """Join any text into a file name that every system accepts."""
    text = unicodedata.normalize("NFC", " ".join(("fuelyard", *parts))).lower()
    stem = "-".join(re.findall(r"[^\W_]+", text.replace("−", " minus ")))
    return _cut(stem) + suffix


def _cut(stem: str) -> str:
    """Shorten between words, unless that would leave too little."""
    short = stem.encode()[:_LONGEST_FILE_STEM].decode(errors="ignore")
    whole_words = short.rpartition("-")[0]
    return whole_words if short != stem and len(whole_words) > len(short) / 2 else short


def situation(results: Slice) -> str:
    """Say which moment a slice shows, and the stocks that are not on its axes."""
    scenario, (week, temperature_class, market) = results.scenario, results.moment
    parts = [words.week_name(week), words.weather(scenario, week, temperature_class)]
    if scenario.tight_market:
        parts.append(tr(MARKETS[market]).lower())
    unit = words.energy_unit(scenario)
    parts += [
        f"{fuel.name} {unit.write(results.mesh.stock[0, 0, index])}"
        for index, fuel in enumerate(scenario.fuels)
        if index not in results.mesh.axes
    ]
    return " · ".join(parts)

"""A chart's card on the page, and the picture that it is saved in."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.components.controls import attributes
from layouts.theme import Figure
from solver.analysis.slices import Slice
from solver.scenario.describing import MARKETS
from solver.scenario.fields import Scenario
from solver.text import in_sentence, tr

_LONGEST_FILE_STEM = 80


class Chart(NamedTuple):
    """A figure with its words. With no figure, the sentence says why."""

    title: str
    subtitle: str
    sentence: str
    figure: Figure | None
    width: float = 1  # against the others in its picture


class Picture(NamedTuple):
    """What a card's PNG button saves: one heading and footer around the figures of `cards`."""

    title: str
    subtitle: str
    notes: list[str]
    footer: list[str]
    assumptions: list[str]
    file_name: str
    cards: list[int]


class Card(NamedTuple):
    """A chart, and the picture that it is saved in."""

    chart: Chart
    picture: Picture


def separately(charts: Sequence[Chart], scenario: Scenario) -> list[Card]:
    """Return cards for charts that are each saved by themselves."""
    return [
        Card(chart, _picture(chart.title, chart.subtitle, [], [scenario], [index]))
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
    picture = _picture(title, subtitle, notes, [*dict.fromkeys(scenarios)], drawn)
    return [Card(chart, picture) for chart in charts]


def _picture(
    title: str, subtitle: str, notes: list[str], scenarios: Sequence[Scenario], cards: list[int]
) -> Picture:
    name = file_name(*map(words.scenario_name, scenarios), title, subtitle, suffix=".png")
    assumptions = [line for scenario in scenarios for line in words.assumptions(scenario)]
    return Picture(
        title, subtitle, notes, [*map(words.parameters, scenarios)], assumptions, name, cards
    )


def layout(cards: Sequence[Card], look: str = "", *beside: Component) -> Component:
    """Draw cards. assets/charts.js draws each figure in its frame, from the store beside it."""
    return html.Div(
        [*(_card(*each) for each in enumerate(cards)), *beside], className=f"cards {look}"
    )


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
        className="card" if chart.figure else "card no-figure",
        **attributes(index=index),
    )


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
    scenario, (week, temperature_class, market) = results.scenario, results.exogenous
    parts = [words.week_name(week), words.weather(scenario, week, temperature_class)]
    if scenario.tight_market:
        parts.append(tr(MARKETS[market]).lower())
    return " · ".join([*parts, *off_the_axes(results)])


def off_the_axes(results: Slice) -> list[str]:
    """Name the stocks that a slice holds fixed."""
    unit = words.energy_unit(results.scenario)
    return [
        f"{in_sentence(fuel.name)} {unit.write(results.mesh.stock[0, 0, index])}"
        for index, fuel in enumerate(results.scenario.fuels)
        if index not in results.mesh.axes
    ]

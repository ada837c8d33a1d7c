"""Where a report stands on its page."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.studies.report import Report
from layouts.widgets import charts
from layouts.widgets.controls import part
from layouts.widgets.tables import table
from solver.scenario.fields import Scenario
from solver.text import tr

_CARDS = 4


def layout(*between: Component) -> list[Component]:
    """Draw the empty frame, with anything of the page's own under its lead."""
    return [
        html.Div(id="lead", className="lead", role="status"),
        *between,
        html.Div([charts.card("study", index) for index in range(_CARDS)], className="cards study"),
        html.Div(id="study-tables", className="tables"),
        dcc.Store(part("study-view", "page")),
    ]


def filled(
    report: Report, variant: str, scenario: Scenario
) -> tuple[list[Any], list[Component], list[Component]]:
    """Return the cards' data, the lead and the tables."""
    chosen = report.variants.get(variant) or next(reversed(dict(report.variants).values()), None)
    return (
        charts.fill([*report.charts, *([chosen] if chosen else [])], scenario, _CARDS),
        [html.H2(report.lead), *map(html.P, report.details), *_warnings(report)],
        [table(f"study-{index}", each, scenario) for index, each in enumerate(report.tables)],
    )


def _warnings(report: Report) -> list[Component]:
    notes = [html.Li(each) for each in report.warnings]
    if report.offers_smooth:
        switch = html.Button(tr("Switch to smooth weather"), id=part("smooth", "weather"))
        notes[0] = html.Li([report.warnings[0], " ", switch])
    return [html.Ul(notes, className="warnings")]

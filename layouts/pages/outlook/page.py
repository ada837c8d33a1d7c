"""Outlook's tabs, each of which asks one study and words its answer."""

from collections.abc import Callable
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts.components.controls import Options
from layouts.components.report import Report
from layouts.pages.base import Backend, Page
from layouts.pages.outlook import comparison, replay, sensitivity, start, stress, year
from layouts.pages.outlook.contracts import offer_rows, plans
from layouts.state import State
from solver.text import N_, tr


class Topic(NamedTuple):
    """One of the page's tabs."""

    title: str
    report: Callable[[State, Backend], Report | plans.PlanReport]
    controls: Callable[[State, Backend], list[Component]] = lambda state, backend: []
    has_start: bool = False  # whether the panel offers a period and a stock
    form: Callable[[State], list[Component]] = lambda state: []  # above the results


# The keys are kept in shared links.
TOPICS = {
    "year": Topic(N_("Budget"), year.report, has_start=True),
    "rivals": Topic(
        N_("Against your rule"), comparison.report, comparison.controls, has_start=True
    ),
    "replay": Topic(N_("In past weather"), replay.report, replay.controls),
    "stress": Topic(N_("Stress test"), stress.report, stress.controls, has_start=True),
    "contracts": Topic(N_("How much to sign"), plans.report, form=offer_rows.layout),
    "sensitivity": Topic(N_("What if"), sensitivity.report, sensitivity.controls),
}


def _tabs() -> Options:
    titles = {key: tr(topic.title) for key, topic in TOPICS.items()}
    return Options("study", tr("What to show"), titles)


def _body(state: State, backend: Backend) -> list[Component]:
    tabs = _tabs()
    key = tabs.read(state.view)
    topic = TOPICS[key]
    controls = html.Div(topic.controls(state, backend), className="topical")
    return [
        html.Div([tabs.buttons(state.view), controls], className="toolbar"),
        *topic.form(state),
        backend.results(key, lambda: topic.report(state, backend).layout()),
    ]


def _panel(state: State, backend: Backend) -> list[Component]:
    if not TOPICS[_tabs().read(state.view)].has_start:
        return []
    return start.controls(state, backend)


PAGE = Page(N_("Outlook"), _body, _panel, needs_a_plant=True)

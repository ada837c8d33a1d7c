"""Outlook: what will the year cost, what can go wrong, and is this better than our rule?"""

from collections.abc import Callable
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts.components import entries, tweaks
from layouts.components.controls import Options, button, labelled
from layouts.components.report import Study
from layouts.pages.base import Backend, Page
from layouts.pages.outlook import comparison, contracts, sensitivity, stress, year
from layouts.pages.outlook.start import first_week, start_week, stock_boxes
from layouts.state import State
from solver.scenario.describing import unit_of
from solver.text import N_, tr


class Topic(NamedTuple):
    """One of the page's tabs."""

    title: str
    study: type[Study]
    controls: Callable[[State, Backend], list[Component]] = lambda state, backend: []


def _replay_controls(state: State, backend: Backend) -> list[Component]:
    question = button(
        tr("Some files have no plant. Are they this one's?"), "show-files", look="link"
    )
    return [
        html.Div([question] if backend.files().unclaimed else []),
        comparison.cover_entry().inline(state.view),
        comparison.replay_years().inline(state.view),
        comparison.winter_picker(backend.files().in_use("temperature")).menu(state.view),
    ]


def _stress_controls(state: State, backend: Backend) -> list[Component]:
    crisis = stress.Controls()
    sliders = (each.slider(state.view) for each in (crisis.first, crisis.length, crisis.colder))
    return [*sliders, crisis.deliveries.buttons(state.view)]


def _contract_prices(state: State, backend: Backend) -> list[Component]:
    return [
        labelled(
            tr("{fuel}, contract", fuel=fuel.name),
            tweaks.box(state, path),
            unit_of(state.scenario, entries.as_shown(state.scenario, path)),
        )
        for index, fuel in enumerate(state.scenario.fuels)
        for path in [("fuels", index, "contract_price")]
    ]


TOPICS = {
    "year": Topic(N_("The year"), year.Year),
    "rivals": Topic(
        N_("Rivals"),
        comparison.Rivals,
        lambda state, _: [comparison.cover_entry().inline(state.view)],
    ),
    "replay": Topic(N_("Real weather"), comparison.Replay, _replay_controls),
    "stress": Topic(N_("Stress test"), stress.Stress, _stress_controls),
    "contracts": Topic(N_("How much to sign"), contracts.Contracts, _contract_prices),
    "sensitivity": Topic(
        N_("Sensitivity"),
        sensitivity.Sensitivity,
        lambda state, _: [sensitivity.parameter_picker(state.scenario).menu(state.view)],
    ),
}


def _tabs() -> Options:
    return Options(
        "study", tr("What to show"), {key: tr(each.title) for key, each in TOPICS.items()}
    )


def _body(state: State, backend: Backend) -> list[Component]:
    tabs = _tabs()
    key = tabs.read(state.view)

    def draw() -> list[Component]:
        report = backend.report(state.scenario, TOPICS[key].study.read(state, backend))
        return report.layout(str(state.view.get("winter")))

    controls = html.Div(TOPICS[key].controls(state, backend), className="topical")
    return [
        html.Div([tabs.buttons(state.view), controls], className="toolbar"),
        backend.results(key, draw),
    ]


def _panel(state: State, backend: Backend) -> list[Component]:
    if "start" not in TOPICS[_tabs().read(state.view)].study.model_fields:
        return []
    return [
        first_week(state).slider(state.view, start_week(state).dates()),
        *(box.inline(state.view) for box in stock_boxes(state, backend.plant().plant)),
    ]


PAGE = Page(N_("Outlook"), _body, _panel)

"""Plant's tabs: one for each group of the form, and one for fitting to records."""

from dash import html
from dash.development.base_component import Component

from layouts.components import chart_cards
from layouts.components.controls import Options
from layouts.pages.base import Backend, Page
from layouts.pages.plant.fit_to_records import tab
from layouts.pages.plant.scenario_form import sections
from layouts.pages.plant.scenario_form.groups import GROUPS
from layouts.state import State
from solver.checks.warnings import scenario_warnings
from solver.engine.size import check_fits
from solver.errors import InputError
from solver.operations.assumptions import still_assumed
from solver.scenario.fields import Scenario
from solver.text import N_, tr


def _body(state: State, backend: Backend) -> list[Component]:
    titles = {key: tr(group.title) for key, group in GROUPS.items()}
    tabs = Options("group", tr("Part of the plant"), titles | {"records": tr("Fit to records")})
    key = tabs.read(state.view)
    if key in GROUPS:
        charts = [draw(state.scenario) for draw in GROUPS[key].charts]
        warnings = [html.Li(warning) for warning in _warnings(state.scenario)]
        assumed = still_assumed(state.scenario, backend.plant().plant.assumptions)
        column: list[Component] = [
            html.Ul(warnings, id="warnings", className="warnings"),
            html.Div(sections.layout(key, state, assumed), id="form", className="form"),
        ]
    else:
        column, charts = tab.layout(state, backend.files())
    editor = [
        html.Div(column, className="column"),
        chart_cards.layout(chart_cards.separately(charts, state.scenario)),
    ]
    return [
        html.Div(tabs.buttons(state.view), className="toolbar"),
        html.Div(html.Div(editor, id=f"editor-{key}", className="editor"), className="results"),
    ]


def _warnings(scenario: Scenario) -> list[str]:
    """List what is suspicious, and say so now if the scenario is too large to solve."""
    try:
        check_fits(scenario)
    except InputError as error:
        return [str(error), *scenario_warnings(scenario)]
    return scenario_warnings(scenario)


PAGE = Page(N_("Plant"), _body, needs_a_plant=True)

"""Plant: how do I make this my plant?"""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.figures.inputs import CHARTS
from layouts.plant import draft, fitting
from layouts.plant.groups import GROUPS
from layouts.state import PageState
from layouts.widgets import charts
from layouts.widgets.controls import Options, View
from solver.engine.size import check_fits
from solver.errors import InputError
from solver.planning.warnings import scenario_warnings
from solver.scenario.fields import Scenario
from solver.text import tr

_CARDS = 2


def layout(state: PageState) -> list[Component]:
    """Draw the page; its form follows from the draft."""
    editor = [
        html.Div(
            [html.Ul(id="warnings", className="warnings"), html.Div(id="form", className="form")],
            className="column",
        ),
        html.Div([charts.card("plant", index) for index in range(_CARDS)], className="cards"),
    ]
    return [
        html.Div(group_picker().buttons(state.view), className="toolbar"),
        html.Div(editor, className="editor fields"),
        fitting.layout(state.view),
        dcc.Store("draft", data={"fields": draft.of(state.scenario), "group": None}),
    ]


def group_picker() -> Options:
    """Return the choice among the form's groups."""
    return Options(
        "group",
        tr("Part of the plant"),
        {key: tr(group.title) for key, group in GROUPS.items()} | {"records": tr("Fit to records")},
    )


def is_fitting(view: View) -> bool:
    """Tell whether the tab for fitting is open, rather than one of the form's groups."""
    return group_picker().read(view) not in GROUPS


def cards(scenario: Scenario, view: View) -> list[dict[str, Any] | None]:
    """Return the data for the charts beside the chosen group."""
    names = () if is_fitting(view) else GROUPS[group_picker().read(view)].charts
    return charts.fill([CHARTS[name](scenario) for name in names], scenario, _CARDS)


def warnings(scenario: Scenario) -> list[Component]:
    """List what is suspicious, and say so now if the scenario is too large to solve."""
    found = scenario_warnings(scenario)
    try:
        check_fits(scenario)
    except InputError as error:
        found.insert(0, str(error))
    return [html.Li(each) for each in found]

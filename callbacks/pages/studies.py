"""This week and Outlook: drawing the report on show."""

from typing import Any

from dash import ALL, Dash, Input, Output, State
from dash.exceptions import PreventUpdate

from callbacks import stores, studies
from callbacks.common.charts import card_stores
from callbacks.services import Services
from callbacks.solving import ClearedError, shown_solution
from layouts.studies import frame
from layouts.studies.report import Report
from solver.scenario.parsing import changed


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""
    # Only here does a change of view need planning; elsewhere it goes straight to drawing.
    app.clientside_callback(
        stores.in_browser("mirror"),
        Output({"role": "study-view", "name": ALL}, "data"),
        Input("view", "data"),
    )

    @app.callback(
        card_stores("study"),
        Output("lead", "children"),
        Output("study-tables", "children"),
        Input("shown", "data"),
        State("view", "data"),
    )
    def draw(shown: Any, view: Any) -> tuple[Any, ...]:
        if not (request := stores.mapping_in(shown).get("study")):
            raise PreventUpdate
        scenario = stores.scenario_in(shown["scenarios"]["current"])
        if not studies.needs_queue(request, scenario):
            report = studies.run(shown_solution(services, shown, "current"), request)
        elif stored := services.solutions.find_report(scenario, request):
            report = Report.from_plain(stored)
        else:
            raise ClearedError
        return frame.filled(report, str(stores.mapping_in(view).get("winter")), scenario)

    @app.callback(
        Input({"role": "smooth", "name": ALL}, "n_clicks"),
        State("base", "data"),
        State("scenario", "data"),
        prevent_initial_call=True,
    )
    def switch_to_smooth(_clicks: Any, *both: Any) -> None:
        stores.pressed()
        base, scenario = (
            changed(stores.scenario_in(each), {("temperature", "model"): "smooth"}).to_dict()
            for each in both
        )
        stores.put(base=base, scenario=scenario)

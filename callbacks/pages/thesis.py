"""The Thesis page."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, get_relative_path, set_props

from callbacks import stores
from callbacks.common.charts import card_stores
from callbacks.services import Services
from callbacks.solving import shown_solution
from layouts.pages import thesis


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""

    @app.callback(card_stores("thesis"), Input("shown", "data"), Input("view", "data"))
    def draw(shown: Any, view: Any) -> Any:
        return thesis.cards(shown_solution(services, shown, "current"), stores.mapping_in(view))

    @app.callback(Output("findings", "children"), Input("shown", "data"))
    def check_findings(shown: Any) -> Any:
        return thesis.findings_table(shown_solution(services, shown, "current"))

    @app.callback(
        Input({"role": "open-figure", "name": ALL}, "n_clicks"),
        State("scenario", "data"),
        State("view", "data"),
        prevent_initial_call=True,
    )
    def open_in_explore(_clicks: Any, scenario: Any, view: Any) -> None:
        stores.pressed()
        stores.put(view=thesis.explore_view(stores.scenario_in(scenario), stores.mapping_in(view)))
        set_props("url", {"pathname": get_relative_path("/")})

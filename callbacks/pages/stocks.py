"""Explore and Compare: drawing the solutions on show. Nothing here starts a long solve."""

from typing import Any

from dash import ALL, Dash, Input, Output, State

from callbacks import stores
from callbacks.common.charts import card_stores
from callbacks.services import Services
from callbacks.solving import shown_solution
from layouts.pages import compare, explore
from solver.scenario.files import in_users_language, load_scenario
from solver.scenario.presets import PRESETS


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""

    @app.callback(card_stores("explore"), Input("shown", "data"), Input("view", "data"))
    def draw_explore(shown: Any, view: Any) -> Any:
        return explore.cards(shown_solution(services, shown, "current"), stores.mapping_in(view))

    @app.callback(
        Output("film", "data"),
        Input("film-request", "data"),
        State("shown", "data"),
        State("view", "data"),
        prevent_initial_call=True,
    )
    def make_film(_asked: Any, shown: Any, view: Any) -> Any:
        return explore.films(shown_solution(services, shown, "current"), stores.mapping_in(view))

    app.clientside_callback(
        stores.in_browser("loadFilm"), Input("film", "data"), prevent_initial_call=True
    )
    app.clientside_callback(
        stores.in_browser("checkFilm"), Input("shown", "data"), Input("view", "data")
    )

    @app.callback(card_stores("compare"), Input("shown", "data"), Input("view", "data"))
    def draw_compare(shown: Any, view: Any) -> Any:
        left, right = (shown_solution(services, shown, side) for side in compare.SIDES)
        return compare.cards(left, right, stores.mapping_in(view))

    @app.callback(
        Output("differences", "children"), Input("scenario", "data"), Input("others", "data")
    )
    def list_differences(scenario: Any, others: Any) -> Any:
        return compare.what_differs(stores.page_state(scenario, {}, others))

    @app.callback(
        Input({"role": "side", "name": ALL}, "value"),
        State("scenario", "data"),
        State("others", "data"),
        State("view", "data"),
        prevent_initial_call=True,
    )
    def choose_sides(choices: list[str], scenario: Any, others: Any, view: Any) -> None:
        held = stores.mapping_in(others)
        chosen = {}
        for side, choice in zip(compare.SIDES, choices, strict=False):
            source, _, key = choice.partition(":")
            if source == "preset" and key in PRESETS:
                chosen[side] = in_users_language(load_scenario(key)).to_dict()
            elif source == "saved":
                chosen[side] = services.library.open(key)[0].to_dict()
            elif source != "current":
                chosen[side] = held.get(side, scenario) if source == "held" else scenario
        if choices and chosen != held:
            stores.put(others=chosen)
            if chosen and not held:
                stores.put(view=compare.at_one_moment(stores.mapping_in(view)))
            stores.redraw()

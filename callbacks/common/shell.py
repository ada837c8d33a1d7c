"""Drawing the page for an address, and following the side panel."""

from typing import Any

from dash import ALL, MATCH, Dash, Input, Output, State, ctx, no_update, set_props

from callbacks import stores
from callbacks.services import Services
from layouts import routes
from layouts.common import shell, sliders
from layouts.widgets import entries
from solver.scenario.parsing import ScenarioError
from solver.text import tr


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""
    _register_pages(app, services)
    _register_sliders(app)
    _register_view(app)


def _register_pages(app: Dash, services: Services) -> None:
    @app.callback(
        Output("links", "children"),
        Output("page-title", "children"),
        Output("page", "children"),
        Input("url", "pathname"),
        Input("redraw", "data"),
        State("scenario", "data"),
        State("view", "data"),
        State("others", "data"),
    )
    def draw_page(pathname: str, _redraw: Any, *state: Any) -> tuple[Any, ...]:
        route = stores.route(pathname)
        page = routes.page_at(route)
        drawn = page.layout(
            stores.page_state(*state)._replace(
                saved=services.library.saved(), records=services.records.listed()
            )
        )
        return routes.links(route), tr(page.title), drawn

    @app.callback(
        Output("panel", "children"),
        Input("url", "pathname"),
        Input("redraw", "data"),
        Input("axes", "data"),
        State("base", "data"),
        State("scenario", "data"),
        State("view", "data"),
        State("others", "data"),
    )
    def draw_panel(pathname: str, _redraw: Any, _axes: Any, base: Any, *state: Any) -> Any:
        page = routes.page_at(stores.route(pathname))
        # Fresh boxes hold no bad value.
        set_props("refusal", {"children": ""})
        return shell.panel(page, stores.page_state(*state), stores.scenario_in(base))

    @app.callback(
        Output({"role": "note", "name": ALL}, "children"),
        Input("scenario", "data"),
        Input("view", "data"),
        State("others", "data"),
        State("url", "pathname"),
        prevent_initial_call=True,
    )
    def write_notes(scenario: Any, view: Any, others: Any, pathname: str) -> list[Any]:
        state = stores.page_state(scenario, view, others)
        notes = sliders.notes(state.scenario) | routes.page_at(stores.route(pathname)).notes(state)
        return [notes.get(output["id"]["name"], no_update) for output in ctx.outputs_list]


def _register_sliders(app: Dash) -> None:
    app.clientside_callback(
        stores.in_browser("pairTweak"),
        Output({"role": "tweak-slider", "name": MATCH}, "value"),
        Output({"role": "tweak", "name": MATCH}, "value"),
        Input({"role": "tweak-slider", "name": MATCH}, "value"),
        Input({"role": "tweak", "name": MATCH}, "value"),
        State({"role": "tweak-stops", "name": MATCH}, "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        stores.in_browser("sendTweaks"), Input({"role": "tweak", "name": ALL}, "value")
    )

    @app.callback(
        Output("scenario", "data"),
        Output("refusal", "children"),
        Input("tweaks", "data"),
        State("base", "data"),
        State("scenario", "data"),
        prevent_initial_call=True,
    )
    def tweak(typed: Any, base: Any, current: Any) -> tuple[Any, str]:
        if not typed:
            return no_update, ""
        original = stores.scenario_in(base)
        try:
            scenario = sliders.apply(original, stores.mapping_in(typed)).to_dict()
        except ScenarioError as error:
            return no_update, entries.complaints(original, error.problems)
        return (no_update if scenario == current else scenario), ""

    @app.callback(
        Input({"role": "reset", "name": ALL}, "n_clicks"),
        State("base", "data"),
        prevent_initial_call=True,
    )
    def reset(_clicks: Any, base: Any) -> None:
        stores.pressed()
        stores.put(view={}, camera=None)
        stores.open_scenario(stores.scenario_in(base))


def _register_view(app: Dash) -> None:
    app.clientside_callback(
        stores.in_browser("pairView"),
        Output({"role": "view-slider", "name": MATCH}, "value"),
        Output({"role": "view-box", "name": MATCH}, "value"),
        Output({"role": "view-refusal", "name": MATCH}, "children"),
        Input({"role": "view-slider", "name": MATCH}, "value"),
        Input({"role": "view-box", "name": MATCH}, "value"),
        State({"role": "view-rule", "name": MATCH}, "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        stores.in_browser("sendView"),
        Input({"role": "view", "name": ALL}, "value"),
        Input({"role": "view-slider", "name": ALL}, "value"),
        State("view", "data"),
    )

"""Filling chart cards, and their buttons."""

from typing import Any

from dash import ALL, MATCH, Dash, Input, Output, State

from callbacks import stores


def card_stores(page: str) -> Output:
    """Return the output that fills all the cards of a page."""
    return Output({"role": "chart", "page": page, "index": ALL}, "data")


def register(app: Dash) -> None:
    """Wire the callbacks."""

    def own(role: str) -> dict[str, Any]:
        return {"role": role, "page": MATCH, "index": MATCH}

    app.clientside_callback(
        stores.in_browser("fillCard"),
        Output(own("card"), "className"),
        Output(own("title"), "children"),
        Output(own("subtitle"), "children"),
        Output(own("sentence"), "children"),
        Output(own("graph"), "figure"),
        Input(own("chart"), "data"),
        Input(own("size"), "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        stores.in_browser("addPin"),
        Output(own("pin"), "disabled"),
        Input(own("pin"), "n_clicks"),
        State(own("chart"), "data"),
        State({"role": "chart", "page": MATCH, "index": ALL}, "data"),
        State("pins", "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(stores.in_browser("adoptCamera"), Input("camera", "data"))
    app.clientside_callback(
        stores.in_browser("savePicture"),
        Output(own("png"), "disabled"),
        Input(own("png"), "n_clicks"),
        State(own("chart"), "data"),
        State({"role": "chart", "page": MATCH, "index": ALL}, "data"),
        prevent_initial_call=True,
    )

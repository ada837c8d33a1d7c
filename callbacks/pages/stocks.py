"""Explore and Compare: drawing the solutions on show. Nothing here starts a long solve."""

from typing import Any

from dash import Dash, Input

from callbacks import stores
from callbacks.charts import card_stores
from callbacks.services import Services
from callbacks.solving import shown_solution
from layouts.pages import compare, explore


def register(app: Dash, services: Services) -> None:
    """Wire the callbacks."""

    @app.callback(card_stores("explore"), Input("shown", "data"), Input("view", "data"))
    def draw_explore(shown: Any, view: Any) -> Any:
        return explore.cards(shown_solution(services, shown, "current"), stores.mapping_in(view))

    @app.callback(card_stores("compare"), Input("shown", "data"), Input("view", "data"))
    def draw_compare(shown: Any, view: Any) -> Any:
        left, right = (shown_solution(services, shown, side) for side in compare.SIDES)
        return compare.cards(left, right, stores.mapping_in(view))

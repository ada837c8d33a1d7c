"""The table of pages."""

from collections.abc import Callable
from typing import NamedTuple

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from layouts.pages import compare, explore, outlook, plant, thesis, week
from layouts.state import PageState
from layouts.studies.catalogue import Request
from solver.scenario.fields import Scenario
from solver.text import mark, tr


class Page(NamedTuple):
    """A page. It has the side panel if it has `panel`, and `needs` these scenarios solved."""

    title: str
    layout: Callable[[PageState], list[Component]]
    panel: Callable[[PageState], list[Component]] | None = None
    notes: Callable[[PageState], dict[str, str]] = lambda state: {}
    needs: Callable[[PageState], dict[str, Scenario]] = lambda state: {}
    study: Callable[[PageState], Request] | None = None


def _current(state: PageState) -> dict[str, Scenario]:
    return {"current": state.scenario}


def _both_sides(state: PageState) -> dict[str, Scenario]:
    return {side: state.on_side(side) for side in compare.SIDES}


PAGES = {
    "": Page(mark("Explore"), explore.layout, explore.panel, explore.notes, _current),
    "compare": Page(mark("Compare"), compare.layout, compare.panel, compare.notes, _both_sides),
    "week": Page(mark("This week"), week.layout, week.panel, week.notes, _current, week.study),
    "outlook": Page(
        mark("Outlook"), outlook.layout, outlook.panel, outlook.notes, _current, outlook.study
    ),
    "plant": Page(mark("Plant"), plant.layout),
    "thesis": Page(mark("Thesis"), thesis.layout, lambda state: [], needs=_current),
}


def page_at(route: str) -> Page:
    """Return the page at a route, or one that says there is none."""
    return PAGES.get(route) or Page(mark("No such page"), _not_found)


def links(current_route: str) -> list[Component]:
    """Draw the top bar's links."""
    return [
        dcc.Link(
            tr(page.title),
            get_relative_path(f"/{route}"),
            className="current" if route == current_route else "",
        )
        for route, page in PAGES.items()
    ]


def _not_found(state: PageState) -> list[Component]:
    return [
        html.P(
            tr("There is no page at this address. Choose one in the bar above."), className="empty"
        )
    ]

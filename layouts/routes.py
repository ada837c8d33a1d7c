"""The table of pages."""

from dash import html
from dash.development.base_component import Component

from layouts.pages import compare, explore, outlook, plant, setup, thesis
from layouts.pages.page import Backend, Page
from layouts.pages.week import page as week
from layouts.state import State
from solver.text import mark, tr

PAGES = {
    "": explore.PAGE,
    "compare": compare.PAGE,
    "week": week.PAGE,
    "outlook": outlook.PAGE,
    "plant": plant.PAGE,
    "thesis": thesis.PAGE,
    "setup": setup.PAGE,
}


def page_at(route: str) -> Page:
    """Return the page at a route, or one that says there is none."""
    return PAGES.get(route) or Page(mark("No such page"), _not_found)


def _not_found(state: State, backend: Backend) -> list[Component]:
    text = tr("There is no page at this address. Choose one in the bar above.")
    return [html.P(text, className="empty")]

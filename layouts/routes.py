"""Which page is at which address. The top bar lists them in this order."""

from dash import html
from dash.development.base_component import Component

from layouts.pages.base import Backend, Page
from layouts.pages.compare import page as compare
from layouts.pages.explore import page as explore
from layouts.pages.outlook import page as outlook
from layouts.pages.plant import page as plant
from layouts.pages.setup import page as setup
from layouts.pages.thesis import page as thesis
from layouts.pages.week import page as week
from layouts.state import State
from solver.text import N_, tr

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
    return PAGES.get(route) or Page(N_("No such page"), _not_found)


def _not_found(state: State, backend: Backend) -> list[Component]:
    text = tr("There is no page at this address. Choose one in the bar above.")
    return [html.P(text, className="empty")]

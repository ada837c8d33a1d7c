"""Which page is at which address. The top bar lists them in this order."""

from dash import html
from dash.development.base_component import Component

from layouts.pages import welcome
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


def page_for(state: State) -> Page:
    """Return the page at a tab's route, or what must stand in its place."""
    page = PAGES.get(state.route) or Page(N_("No such page"), _not_found)
    if page.needs_a_plant and state.is_first_visit:
        return Page(page.title, welcome.body, shows_scenario=False)
    return page


def _not_found(state: State, backend: Backend) -> list[Component]:
    text = tr("There is no page at this address. Choose one in the bar above.")
    return [html.P(text, className="empty")]

"""This week: what do I order and burn now, and is this offer worth taking?"""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.state import PageState
from layouts.studies import catalogue, frame
from layouts.studies.report import stock_entries
from layouts.studies.week import Inputs
from solver.scenario.kinds import WEEKS


def layout(state: PageState) -> list[Component]:
    """Draw the page."""
    given, view = Inputs(state.scenario), state.view
    offer = [
        given.offer_fuel.menu(view),
        given.offer_volume.inline(view),
        given.offer_price.inline(view),
    ]
    return frame.layout(html.Div(offer, className="toolbar"))


def panel(state: PageState) -> list[Component]:
    """Draw the week's facts in the side panel."""
    given, view = Inputs(state.scenario), state.view
    boxes = [
        *stock_entries(state.scenario),
        given.temperature,
        given.forecast,
        given.skill,
        given.truckload,
    ]
    market = [given.market.buttons(view)] if state.scenario.tight_market else []
    return [
        given.week.slider(view, notes(state)[given.week.name]),
        *(box.inline(view) for box in boxes),
        *market,
    ]


def notes(state: PageState) -> dict[str, str]:
    """Return the lines under the page's sliders."""
    week = Inputs(state.scenario).week
    return {week.name: words.capitalised(words.season(min(int(week.read(state.view)), WEEKS)))}


def study(state: PageState) -> catalogue.Request:
    """Return the study that the page shows."""
    return catalogue.request("week", state)

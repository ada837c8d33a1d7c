"""This week: what do I order and burn now, and is this offer worth taking?"""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.pages.page import Backend, Page
from layouts.state import State
from layouts.studies.start import stock_entries
from layouts.studies.week import Controls, Week
from solver.model.weeks import model_week
from solver.text import mark


def _body(state: State, backend: Backend) -> list[Component]:
    given, view = Controls(state.scenario), state.view
    offer = [
        given.offer_fuel.menu(view),
        given.offer_volume.inline(view),
        given.offer_price.inline(view),
    ]
    results = backend.results(
        "week", lambda: backend.report(state.scenario, Week.read(state, backend.records)).layout()
    )
    return [html.Div(offer, className="toolbar under-lead"), results]


def _panel(state: State, backend: Backend) -> list[Component]:
    given, view = Controls(state.scenario), state.view
    boxes = [
        *stock_entries(state.scenario),
        given.temperature,
        given.forecast,
        given.skill,
        given.truckload,
    ]
    season = words.season(model_week(int(given.week.position(view))))
    return [
        given.week.slider(view, words.capitalised(season)),
        *(box.inline(view) for box in boxes),
        *([given.market.buttons(view)] if state.scenario.tight_market else []),
    ]


PAGE = Page(mark("This week"), _body, _panel)

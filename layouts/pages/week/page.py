"""This week: what do I order now, is this offer worth taking, and how is the season going?"""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.pages.page import Backend, Page
from layouts.pages.week import log_editor as logs
from layouts.pages.week.order import Week
from layouts.pages.week.season import Season
from layouts.state import State
from layouts.studies.start import calendar_week, chosen_monday, stock_entries
from layouts.studies.week_controls import Controls
from layouts.widgets.controls import Options, attributes, button, part
from solver.calendar import dates_in_words, monday_of, this_week
from solver.forecasts.files import LARGEST_FILE_BYTES
from solver.scenario.fields import Scenario
from solver.settings import is_offline
from solver.text import mark, number, tr


def _body(state: State, backend: Backend) -> list[Component]:
    tabs = Options("part", tr("What to show"), {"order": tr("Order"), "log": tr("Log and season")})
    is_order = tabs.read(state.view) == "order"
    tools = html.Div(_forecast_tools(state.scenario) if is_order else [], className="toolbar tools")
    top = html.Div([tabs.buttons(state.view), tools], className="toolbar above-lead")
    return [top, *(_order if is_order else _log)(state, backend)]


def _order(state: State, backend: Backend) -> list[Component]:
    given, view, log = Controls(state.scenario, state.view), state.view, backend.log()
    recorded = [
        logs.already_ordered(state.scenario, each)
        for each in (log.weeks if log else ())
        if each.monday == chosen_monday(state)
    ]
    offer = [
        given.offer_fuel.menu(view),
        given.offer_volume.inline(view),
        given.offer_price.inline(view),
        html.Div([given.offer_taken.buttons(view)] if given.offer_volume.text(view) else []),
    ]

    def draw() -> list[Component]:
        report = backend.report(state.scenario, Week.read(state, backend.uploads))
        *others, (label, action) = report.buttons
        record = tr("Replace the record") if recorded else label, action
        return report._replace(
            buttons=[*others, record], warnings=[*report.warnings, *recorded]
        ).layout()

    return [html.Div(offer, className="toolbar under-lead"), backend.results("week", draw)]


def _log(state: State, backend: Backend) -> list[Component]:
    log = backend.log()
    restorers = [logs.restorers(log)] if log else []
    if not (log and log.weeks):
        nothing = tr(
            "Nothing is logged yet. Save the plant, and press Record this week under Order."
        )
        return [html.P((log and log.damage) or nothing, className="empty"), *restorers]
    season = Season(weeks=log.weeks)
    results = backend.results("season", lambda: backend.report(state.scenario, season).layout())
    return [results, logs.editor(state, log), *restorers]


def _forecast_tools(scenario: Scenario) -> list[Component]:
    choose = html.Button(
        tr("Read a forecast file"), title=tr("JSON from MET Norway, SMHI or Open-Meteo")
    )
    upload = html.Div(
        dcc.Upload(choose, id=part("upload-forecast", ""), max_size=LARGEST_FILE_BYTES),
        id="forecast-file",
        **attributes(
            largest=LARGEST_FILE_BYTES, refusal=tr("The file is too large to be a forecast.")
        ),
    )
    if scenario.latitude is None or scenario.longitude is None or is_offline():
        return [upload]
    label = tr(
        "Fetch the forecast (sends {latitude} °N, {longitude} °E to MET Norway)",
        latitude=number(scenario.latitude, 2),
        longitude=number(scenario.longitude, 2),
    )
    return [button(label, "fetch-forecast", look="fetch"), upload]


def _panel(state: State, backend: Backend) -> list[Component]:
    given, view, scenario = Controls(state.scenario, state.view), state.view, state.scenario
    boxes = [*stock_entries(scenario), given.temperature, given.forecast, given.skill]
    boxes += [] if all(fuel.load_mwh for fuel in scenario.fuels) else [given.truckload]
    monday, today = chosen_monday(state), this_week()
    back = button(tr("Start afresh on today's week, {week}", week=today), "today", look="link")
    return [
        calendar_week().slider(view, dates_in_words(monday)),
        html.Div([] if monday == monday_of(today) else [back]),
        *(box.inline(view) for box in boxes),
        *([given.market.buttons(view)] if scenario.tight_market else []),
    ]


PAGE = Page(mark("This week"), _body, _panel)

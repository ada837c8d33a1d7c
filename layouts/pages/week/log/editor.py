"""The Log tab's list of weeks, and the editor of the one that is open."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls
from layouts.components.controls import button
from layouts.pages.week.log.accounts import WeekAccounts
from layouts.pages.week.log.versions import earlier_versions
from layouts.state import State
from layouts.stored import StoredPlant
from solver.calendar import Week
from solver.model.limits import StockLimits
from solver.operations.accounts.balances import WeekBalance, balances
from solver.operations.corrections import entry_to_correct
from solver.operations.log.entries import Log
from solver.scenario.fields import Scenario
from solver.text import tr
from solver.tolerances import LEAST_WRITTEN_MWH


def weeks_of_the_log(state: State, stored: StoredPlant) -> list[Week]:
    """List the weeks that are logged, removed, or missed since the first; the latest first."""
    logged = _logged_weeks(stored)
    since_the_first = min(logged).until(state.current_week) if logged else []
    replaced_or_removed = [entry.week for entry in stored.earlier_entries]
    return sorted({*logged, *since_the_first, *replaced_or_removed}, reverse=True)


def open_week(state: State, stored: StoredPlant) -> Week | None:
    """Return the week that is open in the log; None if there is none to open."""
    weeks = weeks_of_the_log(state, stored)
    for wanted in (state.log_week, state.chosen_week):
        if wanted in weeks:
            return wanted
    return weeks[0] if weeks else None


def week_list(state: State, stored: StoredPlant) -> Component:
    """Draw a button for each week."""
    logged = _logged_weeks(stored)
    opened = open_week(state, stored)
    buttons = [
        _week_button(week, is_open=week == opened, is_logged=week in logged)
        for week in weeks_of_the_log(state, stored)
    ]
    return html.Div(buttons, id="log-weeks")


def editor(state: State, stored: StoredPlant, week: Week) -> Component:
    """Draw a week, or for one that is not logged, what is assumed of it."""
    plant = stored.plant
    log = plant.log or Log()
    up_to_the_week = log.before(week).with_entry(entry_to_correct(plant, week))
    balance = balances(plant.but(log=up_to_the_week))[-1]
    accounts = WeekAccounts(plant.scenario, balance, state.field_errors)
    if log.entry(week):
        action = button(tr("Remove the week"), "remove-entry", str(week), "quiet")
        hint = tr(
            "Grey figures are worked out or assumed. Type over them what you know; it is stored "
            "when you leave the box."
        )
    else:
        action = button(tr("Log the week as shown"), "fill-in", str(week), "primary")
        hint = tr(
            "This week is not logged, so these figures are assumed. Type what you know, and it is "
            "logged."
        )
    error_messages = [
        error.message for name, error in state.field_errors.items() if name.startswith(str(week))
    ]
    title = f"{words.capitalised(week.name())}, {week.dates()}"
    card = [
        html.Header([html.H2(title), action]),
        html.P(hint, className="note"),
        html.P(
            "\n".join([*error_messages, *_about_room(plant.scenario, balance)]),
            className="error",
            role="alert",
        ),
        accounts.weather_and_reserve(),
        html.Div([accounts.fuel(fuel) for fuel in balance.fuels.values()], className="accounts"),
        earlier_versions(stored, week),
    ]
    return html.Div(html.Div(card, className="table wide"), id="log", className="tables")


def _about_room(scenario: Scenario, balance: WeekBalance) -> list[str]:
    """Point out a week that ends with more than can be stored, as after a slip in a delivery."""
    closing = {fuel_id: fuel.closing.mwh for fuel_id, fuel in balance.fuels.items()}
    stock = np.array([closing[fuel_id] for fuel_id in scenario.fuel_ids])
    excess = float(StockLimits.of(scenario).overfill(stock))
    if excess < LEAST_WRITTEN_MWH:
        return []
    return [
        tr(
            "Next Monday's stock is {excess} more than there is room for. Check the figures.",
            excess=words.energy(scenario, excess),
        )
    ]


def _logged_weeks(stored: StoredPlant) -> set[Week]:
    log = stored.plant.log or Log()
    return {entry.week for entry in log.entries}


def _week_button(week: Week, is_open: bool, is_logged: bool) -> Component:
    name = html.B(tr("Week {week}", week=week.number))
    note = html.Span(week.dates() if is_logged else tr("not logged"), className="note")
    looks = ["current" if is_open else "", "" if is_logged else "missing"]
    click = controls.attributes(action="open-entry", name=str(week))
    return html.Button([name, note], className=" ".join(looks), title=week.dates(), **click)

"""This week: its forecast, and its place in the plant's log."""

import datetime

from callbacks.actions.registry import Effect, Uploaded, action
from callbacks.services import weather
from callbacks.storage.folders import Storage
from layouts import words
from layouts.pages.week.log_editor import CORRECTABLE
from layouts.pages.week.order import Week
from layouts.state import Refusal, State
from layouts.stored import Log
from layouts.studies.start import after_correcting, as_of_today, chosen_monday
from layouts.studies.week_controls import with_forecast
from layouts.widgets.controls import Entry
from solver.errors import InputError
from solver.forecasts.files import Hourly, read_forecast
from solver.forecasts.means import weekly_means
from solver.operations import sheet_words
from solver.operations.log import LoggedFuel, LoggedWeek, logged
from solver.planning import inputs
from solver.scenario.fields import Scenario
from solver.scenario.units import in_own_unit
from solver.text import tr


@action("today")
def _start_afresh(state: State, storage: Storage) -> State:
    return as_of_today(state, storage.log_of(state.scenario))


@action("upload-forecast")
def _read_forecast(state: State, value: list[tuple[str, Uploaded]]) -> State:
    return _with(state, read_forecast(value[0][1]))


@action("fetch-forecast")
def _fetch_forecast(state: State) -> State:
    north, east = state.scenario.latitude, state.scenario.longitude
    if north is None or east is None:
        return state
    forecast, is_retiring = weather.forecast(north, east)
    retiring = tr(
        "MET Norway will close this version of its service (203). Upgrade Fuelyard, or use a "
        "forecast file when it does."
    )
    return _with(state, forecast).but(notice=retiring if is_retiring else "")


@action("copy")
def _copy(state: State, storage: Storage) -> Effect:
    week = Week.read(state, list)
    *_, lines = week.advised(storage.solutions.require(state.scenario))
    title = sheet_words.heading(words.scenario_name(state.scenario), week.monday)
    return Effect("copyOrder", sheet_words.email(state.scenario, title, lines))


@action("restore-week")
def _restore(state: State, storage: Storage, name: datetime.date) -> State:
    removed = {week.monday: week for week in _log(state, storage).removed}
    return _put(state, storage, name, removed[name])


@action("record")
def _record(state: State, storage: Storage) -> State:
    week = Week.read(state, list)
    _, advice, lines = week.advised(storage.solutions.require(state.scenario))
    name = logged(state.scenario, week.monday, advice, lines, week.truckload)
    notice = tr(
        "Week {week} is recorded. If you order something else, correct it under Log and season.",
        week=name.week,
    )
    return _put(state, storage, name.monday, name).but(notice=notice)


@action("unrecord")
def _remove(state: State, storage: Storage, name: datetime.date) -> State:
    return _put(state, storage, name, None)


@action("correct")
def _correct(state: State, storage: Storage, name: str, value: str) -> State:
    """`name` is the week's Monday, the fuel's place, and the field."""
    monday, fuel, field = name.split(":")
    for week in _log(state, storage).weeks:
        if str(week.monday) == monday:
            try:
                corrected = _corrected(state.scenario, week, fuel, field, value)
            except InputError as error:
                return state.refusing(name, Refusal(text=value, complaint=str(error)))
            state = _put(state, storage, week.monday, corrected).refusing(name, None)
            return after_correcting(state, corrected)
    raise InputError(tr("The log has changed in another tab. Look at it, and then try again."))


def _corrected(
    scenario: Scenario, week: LoggedWeek, index: str, field: str, text: str
) -> LoggedWeek:
    if field == "temperature":
        celsius = Entry("", tr("Mean temperature"), "", inputs.TEMPERATURE, text).number({})
        return week.model_copy(update={field: celsius})
    fuel, fuels = scenario.fuels[int(index)], [*week.fuels]
    kind = in_own_unit(inputs.STOCK, fuel)
    mwh = Entry("", tr(CORRECTABLE[field]), "", kind, text).number_if_given({}) or 0.0
    if (place := week.places(scenario)[int(index)]) is None:
        place, fuels = len(fuels), [*fuels, LoggedFuel(name=fuel.name)]
    fuels[place] = fuels[place].model_copy(update={field: mwh})
    corrected = week.model_copy(update={"fuels": tuple(fuels)})
    if field == "stock":
        inputs.checked_stock(scenario, corrected.amounts(scenario, "stock").tolist())
    return corrected


def _with(state: State, forecast: Hourly) -> State:
    means = weekly_means(state.scenario, forecast, chosen_monday(state))
    return with_forecast(state, means).but(notice="")


def _log(state: State, storage: Storage) -> Log:
    if log := storage.log_of(state.scenario):
        return log
    raise InputError(tr("A log belongs to a saved plant. Save this one first, in the menu above."))


def _put(state: State, storage: Storage, monday: datetime.date, week: LoggedWeek | None) -> State:
    plant = _log(state, storage).plant
    return state.but(log_revision=storage.logs.put(plant, state.log_revision, monday, week))

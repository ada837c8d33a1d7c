"""This week: choosing it, its form and forecast, and copying its order."""

from typing import Literal

from callbacks.actions.registry import Effect, Uploaded, action
from callbacks.services import weather
from callbacks.storage.folders import Storage
from layouts.components.controls import Range
from layouts.pages.week.form import WeekForm
from layouts.pages.week.order import WEEK_BOXES, email, read_order
from layouts.pages.week.strip import OFFSET
from layouts.state import FieldError, State, View
from solver.calendar import EXTRA_WEEK, Week
from solver.data.forecasts.means import weekly_means
from solver.data.forecasts.services import Hourly, read_forecast
from solver.errors import InputError
from solver.text import tr

_MOST_YEARS_AWAY = 20


@action("today")
def _go_to_today(state: State) -> State:
    return _on_week(state, state.current_week)


@action("step-week")
def _step(state: State, name: Literal["-1", "1"]) -> State:
    return _on_week(state, state.chosen_week + int(name))


@action("choose-week")
def _choose(state: State, name: str, value: str) -> State:
    try:
        return _on_week(state, _typed_week(state, {name: value}))
    except InputError as error:
        return state.with_field_error(name, FieldError(text=value, message=str(error)))


@action("fact")
def _type(state: State, storage: Storage, name: str, value: str) -> State:
    plant = storage.plant_of(state).plant
    form = WeekForm.of(state, plant, state.chosen_week).typed(name, value)
    return state.with_form(form).but(notice="")


@action("upload-forecast")
def _read_forecast(state: State, storage: Storage, value: list[tuple[str, Uploaded]]) -> State:
    _, content = value[0]
    return _with_forecast(state, storage, read_forecast(content))


@action("fetch-forecast")
def _fetch_forecast(state: State, storage: Storage) -> State:
    scenario = storage.plant_of(state).plant.scenario
    if scenario.latitude is None or scenario.longitude is None:
        return state
    forecast, is_retiring = weather.forecast(scenario.latitude, scenario.longitude)
    retiring = tr(
        "MET Norway will close this version of its service (203). Upgrade Fuelyard, or use a "
        "forecast file when it does."
    )
    return _with_forecast(state, storage, forecast).but(notice=retiring if is_retiring else "")


@action("copy")
def _copy(state: State, storage: Storage) -> Effect:
    order = read_order(state, storage.plant_of(state).plant)
    sheets = order.sheets(storage.solutions.require(order.plant.scenario))
    return Effect("copyOrder", email(order, sheets.shown))


def _typed_week(state: State, typed: View) -> Week:
    """Read the two boxes. The year is inferred from the number, until the user has set another."""
    shown = state.chosen_week
    current = state.current_week
    refused = {
        name: state.field_errors[name].text for name in WEEK_BOXES if name in state.field_errors
    }
    texts = {**refused, **typed}
    number = int(Range("week-number", tr("Week"), "", 1, EXTRA_WEEK, shown.number).read(texts))
    years = current.year - _MOST_YEARS_AWAY, current.year + _MOST_YEARS_AWAY
    year = int(Range("week-year", tr("Year"), "", *years, shown.year).read(texts))
    is_year_set = "week-year" in texts or current.meant_by(shown.number) != shown
    return Week.numbered(number, year) if is_year_set else current.meant_by(number)


def _on_week(state: State, week: Week) -> State:
    for name in WEEK_BOXES:
        state = state.with_field_error(name, None)
    return state.without_view("first_week", OFFSET.name).but(week=week, log_week=None, notice="")


def _with_forecast(state: State, storage: Storage, forecast: Hourly) -> State:
    form = WeekForm.of(state, storage.plant_of(state).plant, state.chosen_week)
    means = weekly_means(form.plant.scenario, forecast, form.week)
    return state.with_form(form.with_forecast(means)).but(notice="")

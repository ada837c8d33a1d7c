"""The side panel's sliders, which change the scenario itself."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, field_text, scenario_boxes
from layouts.components.controls import control_id
from layouts.pages.outlook.contracts.offer_rows import PRICE_SPREAD
from layouts.state import State
from solver.engine.size import QUICK_SECONDS, estimate
from solver.model.limits import StockLimits
from solver.model.schedules import mean_price
from solver.rounding import leading_place
from solver.scenario.describing import unit_of
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath, value_at
from solver.scenario.specs import Schedule
from solver.text import tr, typed_number

_INTEREST: FieldPath = ("interest_rate",)
_STEP: FieldPath = ("grid_step_mwh",)
_FUEL_FIELDS = ("price", "price_slope")
# Sliders end at, and the grid's step stops at, one of these times a power of ten.
_ROUND_NUMBERS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_ROUND_STEPS_MWH = [
    round(digits * 10.0**power, 6) for power in range(-2, 8) for digits in _ROUND_NUMBERS
]
# The step's slider runs between these numbers of steps in the largest store.
_FEWEST_STEPS = 20
_MOST_STEPS = 1200
_HIGHEST_INTEREST_PERCENT = 20


def layout(state: State) -> list[Component]:
    """Draw the sliders at the scenario's values.

    Their ranges follow the base scenario, so that a slider's end stays put while it is dragged.
    """
    fuels = [_fuel_section(state, index) for index in range(len(state.base.fuels))]
    interest = _row(state, _INTEREST, high=_HIGHEST_INTEREST_PERCENT)
    return [*fuels, html.Section([interest, _step_row(state)])]


def _fuel_section(state: State, index: int) -> Component:
    fuel = state.base.fuels[index]
    # A fuel that is free or has no slope still needs sliders with some range.
    price = mean_price(fuel.price) or mean_price(state.base.reserve.price) / 4 or 100
    highest_slope = max(4 * fuel.price_slope, price / 80)
    return html.Section(
        [
            controls.fuel_heading(index, fuel.name),
            _row(state, ("fuels", index, "price"), high=2.5 * price),
            _row(state, ("fuels", index, "price_slope"), high=highest_slope),
        ]
    )


def error_messages(state: State) -> str:
    """Say what is wrong in the sliders' boxes."""
    errors = state.field_errors
    return "\n".join(errors[name].message for name in box_names(state) if name in errors)


def typed(state: State, name: str, text: str) -> Scenario:
    """Return the scenario with the text of a slider's box, or raise `ScenarioError`."""
    if name not in box_names(state):
        return state.scenario
    path = field_text.named_path(name)
    value = value_at(state.base, path)
    # A box shows a rounded number, so the text that it began with stands for the exact value.
    if text != scenario_boxes.shown(state.base, path):
        mean = field_text.read(path, field_text.as_shown(state.scenario, path), text)
        value = with_mean(value, mean)
    return changed(state.scenario, {path: value})


def text_at(state: State, name: str, position: float) -> str:
    """Return the text that a slider's position stands for."""
    if name == field_text.path_name(_STEP):
        stops = _step_stops(state)
        return typed_number(stops[min(max(int(position), 0), len(stops) - 1)])
    return typed_number(position)


def box_names(state: State) -> list[str]:
    """List the names of the sliders' boxes."""
    paths: list[FieldPath] = []
    for index in range(len(state.base.fuels)):
        paths += [("fuels", index, name) for name in _FUEL_FIELDS]
    return [field_text.path_name(path) for path in (*paths, _INTEREST, _STEP, PRICE_SPREAD)]


def _row(state: State, path: FieldPath, *, high: float) -> Component:
    """Draw a slider of about a hundred steps, from 0 to a round number at or above `high`."""
    spec = field_text.as_shown(state.scenario, path)
    stored = value_at(state.scenario, path)
    # Rounded to drop the floating-point noise of converting it.
    value = round(spec.shown_in.from_base(mean_price(stored)), 10)
    if spec.fuel_unit:
        high = spec.fuel_unit.from_base(high)
    high = _round_up(max(high, value))
    step = leading_place(high / 100)
    has_seasons = isinstance(stored, tuple)
    hint = tr("The year's mean; the seasons follow.") if has_seasons else tr(spec.help)
    return controls.slider_row(
        (tr(spec.label), unit_of(state.scenario, spec), ""),
        controls.slider(
            control_id("tweak-slider", field_text.path_name(path)), value, 0, high, step
        ),
        scenario_boxes.box(state, path),
        hint,
    )


def _step_row(state: State) -> Component:
    """Draw the slider of the grid's step, whose positions count the stops from coarse to fine."""
    spec = field_text.number_at(_STEP)
    stops = _step_stops(state)
    position = stops.index(state.scenario.grid_step_mwh)
    size = estimate(state.scenario)
    note = tr("Smaller is more exact, and slower")
    if size.seconds >= QUICK_SECONDS:
        note = tr("Each change takes {wait}", wait=words.duration(size.seconds))
    slider_id = control_id("tweak-slider", field_text.path_name(_STEP))
    return controls.slider_row(
        (tr(spec.label), spec.unit, note),
        controls.slider(slider_id, position, 0, len(stops) - 1, 1),
        scenario_boxes.box(state, _STEP),
        tr(spec.help),
    )


def _step_stops(state: State) -> list[float]:
    """List the round steps that suit the plant, and its own, with the largest first."""
    largest = max(StockLimits.of(state.base).largest_store, state.base.grid_step_mwh)
    suitable = [step for step in _ROUND_STEPS_MWH if _FEWEST_STEPS <= largest / step <= _MOST_STEPS]
    return sorted({*suitable, state.base.grid_step_mwh, state.scenario.grid_step_mwh}, reverse=True)


def with_mean(schedule: Schedule, mean: float) -> Schedule:
    """Scale a value that has seasons to a new mean, or replace one that has none."""
    if not isinstance(schedule, tuple) or mean_price(schedule) == 0:
        return mean
    return tuple(round(entry * mean / mean_price(schedule), 4) for entry in schedule)


def _round_up(value: float) -> float:
    """Return the first round number that is not below `value`."""
    if value <= 0:
        return 0
    power = leading_place(value)
    return next(digits * power for digits in (*_ROUND_NUMBERS, 10) if digits * power >= value)

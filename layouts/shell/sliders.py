"""The side panel's sliders, which change the scenario itself."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, entries, tweaks
from layouts.components.controls import part
from layouts.components.tweaks import mean_of
from layouts.state import State
from solver.engine.size import QUICK_SECONDS, estimate
from solver.model.limits import StockLimits
from solver.rounding import leading_place
from solver.scenario.describing import unit_of
from solver.scenario.fields import FieldPath, Scenario, value_at
from solver.scenario.parsing import changed
from solver.scenario.specs import Schedule
from solver.text import number, tr, typed_number

_INTEREST: FieldPath = ("interest_rate",)
_STEP: FieldPath = ("grid_step_mwh",)
_FUEL_FIELDS = ("price", "price_slope", "contract_price")
_ROUND_NUMBERS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_ROUND_STEPS = [
    round(digits * 10.0**power, 6) for power in range(-2, 8) for digits in _ROUND_NUMBERS
]
# The step slider runs between these numbers of steps in the largest store.
_FEWEST_STEPS, _MOST_STEPS = 20, 1200


def layout(state: State) -> list[Component]:
    """Draw the sliders at the scenario's values, with ranges that suit its base."""
    base, sections = state.base, list[Component]()
    for index, fuel in enumerate(base.fuels):
        price = mean_of(fuel.price) or mean_of(base.reserve.price) / 4 or 100
        rows = [
            _row(state, ("fuels", index, "price"), 2.5 * price),
            _row(state, ("fuels", index, "price_slope"), max(4 * fuel.price_slope, price / 80)),
        ]
        sections.append(html.Section([controls.fuel_heading(index, fuel.name), *rows]))
    return [*sections, html.Section([_row(state, _INTEREST, 20), _step_row(state)])]


def error_messages(state: State) -> str:
    """Say what is wrong in the sliders' boxes."""
    refused = (name for name in box_names(state) if name in state.field_errors)
    return "\n".join(state.field_errors[name].message for name in refused)


def typed(state: State, name: str, text: str) -> Scenario:
    """Return the scenario with the text of a slider's box, or raise `ScenarioError`."""
    if name not in box_names(state):
        return state.scenario
    path = entries.named_path(name)
    value = value_at(state.base, path)
    if text != tweaks.shown(state.base, path):
        value = _with_mean(value, entries.read(path, entries.as_shown(state.scenario, path), text))
    return changed(state.scenario, {path: value})


def text_at(state: State, name: str, position: float) -> str:
    """Return the text that a slider's position stands for."""
    if name == entries.path_name(_STEP):
        stops = _step_stops(state)
        return typed_number(stops[min(max(int(position), 0), len(stops) - 1)])
    return typed_number(position)


def box_names(state: State) -> list[str]:
    """List the names of the sliders' boxes."""
    fuels = range(len(state.base.fuels))
    paths = [
        *(("fuels", index, name) for index in fuels for name in _FUEL_FIELDS),
        _INTEREST,
        _STEP,
    ]
    return [*map(entries.path_name, paths)]


def _row(state: State, path: FieldPath, high: float) -> Component:
    spec, stored = entries.as_shown(state.scenario, path), value_at(state.scenario, path)
    value = round(spec.shown_in.from_base(mean_of(stored)), 10)
    if spec.fuel_unit:
        high = spec.fuel_unit.from_base(high)
    high = _round_up(max(high, value))
    step = leading_place(high / 100)
    note = (
        tr("The year's mean; the seasons follow.") if isinstance(stored, tuple) else tr(spec.help)
    )
    return controls.slider_row(
        (tr(spec.label), unit_of(state.scenario, spec), ""),
        controls.slider(part("tweak-slider", entries.path_name(path)), value, 0, high, step),
        tweaks.box(state, path),
        note,
    )


def _step_row(state: State) -> Component:
    spec, stops, size = entries.number_at(_STEP), _step_stops(state), estimate(state.scenario)
    wait = tr("solved at once") if size.seconds < QUICK_SECONDS else words.duration(size.seconds)
    position = stops.index(state.scenario.grid_step_mwh)
    return controls.slider_row(
        (
            tr(spec.label),
            spec.unit,
            tr("{stocks} stocks, {wait}", stocks=number(size.stocks), wait=wait),
        ),
        controls.slider(
            part("tweak-slider", entries.path_name(_STEP)), position, 0, len(stops) - 1, 1
        ),
        tweaks.box(state, _STEP),
    )


def _step_stops(state: State) -> list[float]:
    largest = max(StockLimits.of(state.base).largest_store, state.base.grid_step_mwh)
    in_range = (step for step in _ROUND_STEPS if _FEWEST_STEPS <= largest / step <= _MOST_STEPS)
    return sorted({*in_range, state.base.grid_step_mwh, state.scenario.grid_step_mwh}, reverse=True)


def _with_mean(schedule: Schedule, mean: float) -> Schedule:
    if not isinstance(schedule, tuple) or mean_of(schedule) == 0:
        return mean
    return tuple(round(entry * mean / mean_of(schedule), 4) for entry in schedule)


def _round_up(value: float) -> float:
    if value <= 0:
        return 0
    power = leading_place(value)
    return next(digits * power for digits in (*_ROUND_NUMBERS, 10) if digits * power >= value)

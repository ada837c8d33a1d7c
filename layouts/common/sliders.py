"""The side panel's sliders, which change the scenario itself."""

import math
from collections.abc import Mapping

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.widgets import controls, entries
from layouts.widgets.controls import part
from solver.engine.size import QUICK_SECONDS, estimate
from solver.model.equations import largest_store, weekly
from solver.scenario.describing import unit_of
from solver.scenario.fields import FieldPath, Scenario, value_at
from solver.scenario.kinds import Schedule
from solver.scenario.parsing import Problem, ScenarioError, changed
from solver.text import number, tr

_INTEREST: FieldPath = ("interest_rate",)
_STEP: FieldPath = ("grid_step_mwh",)
_FUEL_FIELDS = ("price", "price_slope")
_ROUND_NUMBERS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
# The step slider runs between these numbers of steps in the largest store.
_FEWEST_STEPS, _MOST_STEPS = 20, 1200


def layout(base: Scenario, scenario: Scenario) -> list[Component]:
    """Draw the sliders at the values of `scenario`, with ranges that suit `base`."""
    sections: list[Component] = []
    for index, fuel in enumerate(base.fuels):
        price = _mean(fuel.price) or _mean(base.reserve.price) / 4 or 100
        rows = [
            _row(scenario, ("fuels", index, "price"), _round_up(2.5 * price)),
            _row(
                scenario,
                ("fuels", index, "price_slope"),
                _round_up(max(4 * fuel.price_slope, price / 80)),
            ),
        ]
        sections.append(html.Section([controls.fuel_heading(index, fuel.name), *rows]))
    return [*sections, html.Section([_row(scenario, _INTEREST, 20), _step_row(base, scenario)])]


def apply(base: Scenario, typed: Mapping[str, str]) -> Scenario:
    """Return `base` with the values in the sliders' boxes, or raise one error for them all."""
    fuel_paths = [
        ("fuels", index, name) for index in range(len(base.fuels)) for name in _FUEL_FIELDS
    ]
    changes: dict[FieldPath, object] = {}
    problems: list[Problem] = []
    for path in (*fuel_paths, _INTEREST, _STEP):
        text = str(typed.get(entries.path_name(path), _shown(base, path)))
        if text == _shown(base, path):
            continue
        try:
            value = entries.read(path, entries.number_at(path), text)
            changes[path] = _with_mean(value_at(base, path), value)
        except ScenarioError as error:
            problems += error.problems
    if problems:
        raise ScenarioError(problems)
    return changed(base, changes)


def notes(scenario: Scenario) -> dict[str, str]:
    """Return the lines that change with the scenario, by their slider's name."""
    size = estimate(scenario)
    wait = tr("solved at once") if size.seconds < QUICK_SECONDS else words.duration(size.seconds)
    return {
        entries.path_name(_STEP): tr(
            "{stocks} stocks, {wait}", stocks=number(size.stocks), wait=wait
        )
    }


def _row(scenario: Scenario, path: FieldPath, high: float) -> Component:
    kind, name, text = entries.number_at(path), entries.path_name(path), _shown(scenario, path)
    value = _mean(value_at(scenario, path)) * kind.scale
    high = max(high, _round_up(value))
    step = 10.0 ** math.floor(math.log10(high / 100))
    is_schedule = isinstance(value_at(scenario, path), tuple)
    note = tr("The year's mean; the seasons follow.") if is_schedule else tr(kind.help)
    return controls.slider_row(
        name,
        (tr(kind.label), unit_of(scenario, kind), note),
        controls.slider(part("tweak-slider", name), value, 0, high, step),
        controls.box(part("tweak", name), text),
        dcc.Store(part("tweak-stops", name)),
    )


def _step_row(base: Scenario, scenario: Scenario) -> Component:
    largest = max(largest_store(base), base.grid_step_mwh)
    round_steps = (
        round(digits * 10.0**power, 6) for power in range(-2, 8) for digits in _ROUND_NUMBERS
    )
    in_range = (step for step in round_steps if _FEWEST_STEPS <= largest / step <= _MOST_STEPS)
    stops = sorted({*in_range, base.grid_step_mwh, scenario.grid_step_mwh}, reverse=True)
    kind, name = entries.number_at(_STEP), entries.path_name(_STEP)
    return controls.slider_row(
        name,
        (tr(kind.label), kind.unit, notes(scenario)[name]),
        controls.slider(
            part("tweak-slider", name), stops.index(scenario.grid_step_mwh), 0, len(stops) - 1, 1
        ),
        controls.box(part("tweak", name), _shown(scenario, _STEP)),
        html.P(tr(kind.help), className="note"),
        dcc.Store(part("tweak-stops", name), data=stops),
    )


def _shown(scenario: Scenario, path: FieldPath) -> str:
    value = value_at(scenario, path)
    return entries.show(
        entries.number_at(path), round(_mean(value), 2) if isinstance(value, tuple) else value
    )


def _mean(schedule: Schedule) -> float:
    return float(weekly(schedule).mean())


def _with_mean(schedule: Schedule, mean: float) -> Schedule:
    if not isinstance(schedule, tuple) or _mean(schedule) == 0:
        return mean
    return tuple(round(entry * mean / _mean(schedule), 4) for entry in schedule)


def _round_up(value: float) -> float:
    if value <= 0:
        return 0
    power = 10.0 ** math.floor(math.log10(value))
    return next(digits * power for digits in (*_ROUND_NUMBERS, 10) if digits * power >= value)

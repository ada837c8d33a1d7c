"""Boxes that change a number of the scenario for now. A schedule shows its mean."""

from dash.development.base_component import Component

from layouts.components import controls, entries
from layouts.state import State
from solver.model.equations import weekly
from solver.scenario.fields import FieldPath, Scenario, value_at
from solver.scenario.specs import Schedule


def box(state: State, path: FieldPath) -> Component:
    """Draw the box, with any text that was refused still in it."""
    name = entries.path_name(path)
    field_error = state.field_errors.get(name)
    text = field_error.text if field_error else shown(state.scenario, path)
    return controls.box(controls.part("tweak", name), text)


def shown(scenario: Scenario, path: FieldPath) -> str:
    """Write a field's value for its box."""
    value = value_at(scenario, path)
    spec = entries.as_shown(scenario, path)
    if isinstance(value, tuple):
        return entries.show_rounded(spec, mean_of(value))
    return entries.show(spec, value)


def mean_of(schedule: Schedule) -> float:
    """Return a price's mean over the weeks that have one. A 0 means that none is offered then."""
    if not isinstance(schedule, tuple):
        return schedule
    prices = weekly(schedule)
    return float(prices[prices > 0].mean()) if prices.any() else 0.0

"""The boxes that change one number of the scenario, like a slider. A schedule shows its mean."""

from dash.development.base_component import Component

from layouts.components import controls, field_text
from layouts.state import State
from solver.model.schedules import mean_price
from solver.scenario.fields import Scenario
from solver.scenario.paths import FieldPath, value_at


def box(state: State, path: FieldPath) -> Component:
    """Draw the box, with any invalid text still in it."""
    name = field_text.path_name(path)
    field_error = state.field_errors.get(name)
    text = field_error.text if field_error else shown(state.scenario, path)
    return controls.box(controls.control_id("tweak", name), text)


def shown(scenario: Scenario, path: FieldPath) -> str:
    """Write a field's value for its box."""
    value = value_at(scenario, path)
    spec = field_text.as_shown(scenario, path)
    if isinstance(value, tuple):
        return field_text.show_rounded(spec, mean_price(value))
    return field_text.show(spec, value)

"""The side panel's sliders, which change the scenario and leave its base."""

from callbacks.actions.registry import action
from layouts.components import entries
from layouts.pages.plant import draft
from layouts.shell import sliders
from layouts.state import Coordinate, FieldError, State
from solver.scenario.fields import value_at
from solver.scenario.parsing import ScenarioError

# What Reset puts back besides the scenario. Tabs, and all that was typed as a fact, stay.
_OTHER_SLIDERS = (
    *("week", "class", "market", "left_", "right_"),
    *("axes", "fixed_", "point", "first_week", "crisis_"),
)


@action("tweak")
def _type(state: State, name: str, value: str) -> State:
    try:
        scenario = sliders.typed(state, name, value)
    except ScenarioError as error:
        message = entries.error_messages(state.scenario, error.problems)
        return state.with_field_error(name, FieldError(text=value, message=message))
    if state.draft and scenario != state.scenario:
        path = entries.named_path(name)
        state = state.but(draft=draft.with_value(state.draft, path, value_at(scenario, path)))
    return state.with_field_error(name, None).but(scenario=scenario, has_played=False)


@action("tweak-slider")
def _drag(state: State, name: str, value: Coordinate) -> State:
    return _type(state, name, sliders.text_at(state, name, value))


@action("reset")
def _reset(state: State) -> State:
    for name in sliders.box_names(state):
        path = entries.named_path(name)
        if state.draft and value_at(state.base, path) != value_at(state.scenario, path):
            state = state.but(draft=draft.with_value(state.draft, path, value_at(state.base, path)))
        state = state.with_field_error(name, None)
    reset = state.but(scenario=state.base, camera=None, has_played=False)
    return reset.without_view(*_OTHER_SLIDERS)

"""The actions of the side panel's sliders. They change `State.scenario`, and leave its base."""

from callbacks.actions.registry import action
from layouts.components import field_text
from layouts.pages.compare.page import in_one_exogenous_state
from layouts.pages.plant.scenario_form import draft
from layouts.shell import sliders
from layouts.state import Coordinate, FieldError, State
from solver.scenario.fields import Scenario
from solver.scenario.parsing import ScenarioError
from solver.scenario.paths import FieldPath, value_at

# What Reset puts back besides the scenario. Tabs, and all that was typed as a fact, stay.
_CONTROLS_TO_RESET = (
    "week", "class", "market",  # the exogenous state
    "left_*", "right_*",  # the same for each side of Compare
    "axes", "fixed_*", "point",  # the stocks on show
    "first_week", "crisis_*",  # Outlook's sliders
)  # fmt: skip


@action("tweak")
def _type(state: State, name: str, value: str) -> State:
    """Take what is typed in a slider's box. `name` is the path of the scenario's field."""
    try:
        scenario = sliders.typed(state, name, value)
    except ScenarioError as error:
        message = field_text.error_messages(state.scenario, error.problems)
        return state.with_field_error(name, FieldError(text=value, message=message))
    if scenario != state.scenario:
        state = _with_draft_following(state, scenario, field_text.named_path(name))
    return state.with_field_error(name, None).but(scenario=scenario, has_played=False)


@action("tweak-slider")
def _drag(state: State, name: str, value: Coordinate) -> State:
    return _type(state, name, sliders.text_at(state, name, value))


@action("reset")
def _reset(state: State) -> State:
    for name in sliders.box_names(state):
        path = field_text.named_path(name)
        if state.draft and value_at(state.base, path) != value_at(state.scenario, path):
            state = _with_draft_following(state, state.base, path)
        state = state.with_field_error(name, None)
    state = state.but(scenario=state.base, camera=None, has_played=False)
    state = state.without_view(*_CONTROLS_TO_RESET)
    # Two scenarios on Compare stay in one week, or their difference would be the seasons'.
    return state.but(view=in_one_exogenous_state(state.view)) if state.others else state


def _with_draft_following(state: State, scenario: Scenario, path: FieldPath) -> State:
    """Copy a field into the Plant page's draft, if there is one, or that would undo the change."""
    if not state.draft:
        return state
    return state.but(draft=draft.with_value(state.draft, path, value_at(scenario, path)))

"""The side panel's sliders, which change the scenario and leave its base."""

from callbacks.actions.registry import action
from layouts.shell import sliders
from layouts.state import Coordinate, Refusal, State
from layouts.studies.start import FACTS
from layouts.widgets import entries
from solver.scenario.parsing import ScenarioError


@action("tweak")
def _type(state: State, name: str, value: str) -> State:
    try:
        scenario = sliders.typed(state, name, value)
    except ScenarioError as error:
        complaint = entries.complaints(state.scenario, error.problems)
        return state.refusing(name, Refusal(text=value, complaint=complaint))
    return state.refusing(name, None).but(scenario=scenario, has_played=False)


@action("tweak-slider")
def _drag(state: State, name: str, value: Coordinate) -> State:
    return _type(state, name, sliders.text_at(state, name, value))


@action("reset")
def _reset(state: State) -> State:
    about_files = ("use_", "measured", "efficiency", "fit_")
    typed = (*FACTS, "skill", "truckload", "setup_", *about_files)
    kept = {name: each for name, each in state.view.items() if name.startswith(typed)}
    return state.working_on(state.base).but(view=kept, camera=None)

"""The actions that change what is being looked at, and never the plant."""

from callbacks.actions.registry import action
from layouts.components.pickers import ExogenousPicker
from layouts.pages.compare import page as compare
from layouts.pages.thesis import page as thesis
from layouts.state import Camera, Coordinate, Side, State
from solver.scenario.specs import WEEKS

# How the names of the controls on each side of Compare begin.
_SIDE_OF_PREFIX: dict[str, Side] = {"left_": "left", "right_": "right"}


@action("view", "view-slider", "view-box")
def _choose(state: State, name: str, value: str | int | Coordinate) -> State:
    return state.with_view({name: value})


@action("degrees")
def _choose_degrees(state: State, name: str, value: str) -> State:
    """Choose the class nearest to a typed temperature. `name` is a side's prefix, or empty."""
    if name:
        side = _SIDE_OF_PREFIX[name]
        picker = compare.exogenous_picker(state.on_side(side), side)
    else:
        picker = ExogenousPicker(state.scenario)
    return state.with_view(picker.nearest_class(state.view, value))


@action("camera")
def _turn_camera(state: State, value: Camera | None) -> State:
    return state.but(camera=value)


@action("play")
def _show_next_week(state: State) -> State:
    week = ExogenousPicker(state.scenario).read(state.view).week
    return state.with_view({"week": week % WEEKS + 1}).but(has_played=True)


@action("open-figure")
def _open_thesis_figure_in_explore(state: State) -> State:
    return state.but(route="", view=thesis.explore_view(state.scenario, state.view))

"""The action of Compare: choosing the scenario on one of its sides."""

from callbacks.actions.registry import action
from callbacks.storage.folders import Storage
from layouts.pages.compare import page as compare
from layouts.state import Side, State
from solver.scenario.files import in_users_language, load_scenario
from solver.scenario.presets import PRESETS


@action("side")
def _put_on_side(state: State, storage: Storage, name: Side, value: str) -> State:
    """`value` is an option of the side's menu. Any but these lets it follow the tab's scenario."""
    others = {side: scenario for side, scenario in state.others.items() if side != name}
    source, _, key = value.partition(":")
    if source == "held":
        return state
    if source == "preset" and key in PRESETS:
        others[name] = in_users_language(load_scenario(key))
    elif source == "saved":
        others[name], _revision = storage.library.open(key)
    elif source == "copy":
        others[name] = state.scenario
    if others and not state.others:
        # The sides were two weeks of one scenario, and are now two scenarios in one week.
        state = state.but(view=compare.in_one_exogenous_state(state.view))
    return state.but(others=others)

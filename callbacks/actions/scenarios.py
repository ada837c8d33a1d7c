"""The scenario menu: opening, saving and looking after scenarios."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from callbacks.actions.registry import Effect, Uploaded, action, download
from callbacks.storage.folders import Storage
from callbacks.storage.library import ConflictError
from layouts import words
from layouts.state import Menu, State
from layouts.studies.start import as_of_today
from layouts.widgets.charts import file_name
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.files import in_users_language, load_scenario, read_scenario, scenario_toml
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS
from solver.text import tr


def _in_menu(name: str) -> Callable[[Callable[..., State]], Callable[..., State]]:
    """Register an action that starts from a fresh menu, and whose refusal is shown there."""

    def register(function: Callable[..., State]) -> Callable[..., State]:
        @wraps(function)
        def guarded(state: State, **given: Any) -> State:
            try:
                return function(state=state.but(menu=Menu()), **given)
            except InputError as error:
                conflict = error.revision if isinstance(error, ConflictError) else ""
                return state.but(menu=Menu(message=str(error), is_refusal=True, conflict=conflict))

        return action(name)(guarded)

    return register


@_in_menu("menu")
def _show(state: State) -> State:
    return state


@_in_menu("preset")
def _open_preset(state: State, name: str) -> State:
    return _opened(state, in_users_language(load_scenario(name))) if name in PRESETS else state


@_in_menu("open")
def _open_saved(state: State, storage: Storage, name: str) -> State:
    opened = _opened(state, *storage.library.open(name))
    return as_of_today(opened, storage.log_of(opened.scenario))


@_in_menu("back")
def _go_back(state: State) -> State:
    if state.previous is None:
        return state
    is_same_plant = state.previous.name == state.scenario.name
    return _opened(state, state.previous, state.revision if is_same_plant else None)


@_in_menu("upload-scenario")
def _upload(state: State, value: list[tuple[str, Uploaded]]) -> State:
    return _opened(state, read_scenario(value[0][1]))


@action("download-scenario")
def _download(state: State) -> Effect:
    name = file_name(words.scenario_name(state.scenario), suffix=".toml")
    return download(scenario_toml(state.scenario).encode(), name)


@_in_menu("save")
def _save(state: State, storage: Storage, name: str, value: str) -> State:
    """`name` is the revision to replace, if the user has chosen to."""
    if state.draft:
        raise InputError(tr("An entry on this page cannot be used. Correct it before saving."))
    scenario = changed(state.scenario, {("name",): value})
    revision = storage.library.save(scenario, name or state.revision, replace=bool(name))
    menu = Menu(message=tr("Saved as “{name}”.", name=scenario.name))
    return state.working_on(scenario).but(revision=revision, menu=menu)


@_in_menu("ask-name")
def _ask_name(state: State, name: str) -> State:
    return state.but(menu=Menu(renaming=name))


@_in_menu("rename")
def _rename(state: State, storage: Storage, name: str, value: str) -> State:
    is_open = storage.library.open(name)[1] == state.revision
    renamed, revision = storage.library.rename(name, value)
    if not is_open:
        return state
    return state.working_on(changed(state.scenario, {("name",): renamed.name})).but(
        revision=revision
    )


@_in_menu("duplicate")
def _duplicate(state: State, storage: Storage, name: str) -> State:
    storage.library.duplicate(name)
    return state


@_in_menu("delete")
def _delete(state: State, storage: Storage, name: str) -> State:
    storage.library.delete(name)
    return state.but(menu=Menu(message=tr("Moved to Deleted, where it can be restored.")))


@_in_menu("restore")
def _restore(state: State, storage: Storage, name: str) -> State:
    storage.library.restore(name)
    return state


def _opened(state: State, scenario: Scenario, revision: str | None = None) -> State:
    # One plant's stock is not another's.
    state = state.without_view("stock_", "offer_", "fixed_", "point")
    menu = Menu(message=tr("Opened “{name}”.", name=words.scenario_name(scenario)))
    return state.working_on(scenario).but(revision=revision, previous=state.scenario, menu=menu)

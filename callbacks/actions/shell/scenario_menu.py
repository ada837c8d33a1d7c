"""The actions of the scenario menu: opening, saving and looking after scenarios.

Where `name` stands for a saved scenario, it is the scenario's key in the library.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from callbacks.actions.registry import Effect, Uploaded, action, download
from callbacks.actions.saving import save_over
from callbacks.storage.folders import Storage
from callbacks.storage.user_data.plants import ConflictError
from layouts import words
from layouts.components.pictures import file_name
from layouts.state import Menu, State
from layouts.stored import Saved
from solver.errors import InputError
from solver.operations.plant import new_id
from solver.scenario.fields import Scenario
from solver.scenario.files import in_users_language, load_scenario, read_scenario, scenario_toml
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS
from solver.text import tr


def _menu_action(name: str) -> Callable[[Callable[..., State]], Callable[..., State]]:
    """Register an action that starts from a fresh menu, and whose error is shown in it."""

    def register(function: Callable[..., State]) -> Callable[..., State]:
        @wraps(function)
        def with_error_in_menu(state: State, **arguments: Any) -> State:
            try:
                return function(state=state.but(menu=Menu()), **arguments)
            except InputError as error:
                conflict = error.revision if isinstance(error, ConflictError) else ""
                return state.but(menu=Menu(message=str(error), is_error=True, conflict=conflict))

        return action(name)(with_error_in_menu)

    return register


@_menu_action("menu")
def _show(state: State) -> State:
    """Change nothing: the fresh menu is all that is wanted."""
    return state


@_menu_action("preset")
def _open_preset(state: State, name: str) -> State:
    if name not in PRESETS:
        return state
    return _opened(state, new_id(), in_users_language(load_scenario(name)))


@_menu_action("open")
def _open_saved(state: State, storage: Storage, name: str) -> State:
    scenario, revision = storage.library.open(name)
    return _opened(state, name.removesuffix(".toml"), scenario, revision)


@_menu_action("open-earlier")
def _open_earlier(state: State, storage: Storage, name: int) -> State:
    """Open a version that was saved over. `name` is its place among the earlier ones."""
    stored = storage.plant_of(state)
    # Under today's name, so that saving brings it back in this plant and makes no other.
    scenario = stored.earlier_scenarios[name].scenario.but(name=stored.plant.scenario.name)
    menu = Menu(message=tr("This is the earlier version. Save it to use it."))
    return _opened(state, state.plant, scenario, stored.revision).but(menu=menu)


@_menu_action("back")
def _go_back(state: State) -> State:
    if (previous := state.previous) is None:
        return state
    revision = state.revision if previous.plant == state.plant else previous.revision
    return _opened(state, previous.plant, previous.scenario, revision).but(notice="")


@_menu_action("upload-scenario")
def _upload(state: State, value: list[tuple[str, Uploaded]]) -> State:
    _file_name, content = value[0]
    return _opened(state, new_id(), read_scenario(content))


@action("download-scenario")
def _download(state: State) -> Effect:
    name = file_name(words.scenario_name(state.scenario), suffix=".toml")
    return download(scenario_toml(state.scenario).encode(), name)


@_menu_action("save")
def _save(state: State, storage: Storage, name: str, value: str) -> State:
    """Save under the name `value`. `name` is the revision to replace, if the user has chosen to."""
    _check_draft(state)
    scenario = changed(state.scenario, {("name",): value})
    is_new_plant = storage.library.named(scenario.name) is None
    saved = storage.plants.save(state.plant, scenario, name or state.revision, state.today)
    message = tr("Saved as “{name}”.", name=scenario.name)
    if not is_new_plant:
        return _on_saved(state, saved).but(menu=Menu(message=message))
    if storage.plant_of(state).is_saved:
        message += " " + tr(
            "It is a plant of its own, with a copy of the log and the files, and the one that "
            "opens next time."
        )
    # The new plant is this one under another id, so what is typed for its weeks goes with it.
    return _on_saved(state.but(plant=saved.plant_id), saved).but(menu=Menu(message=message))


@action("save-changes")
def _save_changes(state: State, storage: Storage) -> State:
    notice = tr("The changes are saved, and the order follows them.")
    return _saved_over(state, storage, state.scenario).with_undoable_notice(notice, "undo-save")


@action("undo-save")
def _undo_save(state: State, storage: Storage) -> State:
    earlier = storage.plant_of(state).earlier_scenarios[-1].scenario
    notice = tr("The plant is saved as it was before.")
    return _saved_over(state, storage, earlier).but(notice=notice)


@action("drop-changes")
def _drop_changes(state: State, storage: Storage) -> State:
    stored = storage.plant_of(state)
    kept = stored.plant.scenario if stored.is_saved else state.base
    dropped = state.with_previous_kept().on_plant(state.plant, kept, stored.revision)
    return dropped.with_undoable_notice(tr("The changes are dropped."), "back")


@_menu_action("ask-name")
def _ask_name(state: State, name: str) -> State:
    return state.but(menu=Menu(renaming=name))


@_menu_action("rename")
def _rename(state: State, storage: Storage, name: str, value: str) -> State:
    _, revision_before = storage.library.open(name)
    renamed, revision = storage.library.rename(name, value)
    if name.removesuffix(".toml") != state.plant:
        return state
    # It is this tab's plant, which takes the new name and keeps its unsaved changes.
    state = state.but(
        base=state.base.but(name=renamed.name), scenario=state.scenario.but(name=renamed.name)
    )
    if state.draft:
        state = state.but(draft=state.draft | {"name": [renamed.name]})
    # A tab that had missed another's save must still be warned before it saves.
    if state.revision == revision_before:
        state = state.but(revision=revision)
    return state


@_menu_action("duplicate")
def _duplicate(state: State, storage: Storage, name: str) -> State:
    storage.plants.duplicate(name)
    return state


@_menu_action("delete")
def _delete(state: State, storage: Storage, name: str) -> State:
    storage.library.delete(name)
    return state.but(menu=Menu(message=tr("Moved to Deleted, where it can be restored.")))


@_menu_action("restore")
def _restore(state: State, storage: Storage, name: str) -> State:
    storage.library.restore(name)
    return state


def _opened(state: State, plant: str, scenario: Scenario, revision: str | None = None) -> State:
    menu = Menu(message=tr("Opened “{name}”.", name=words.scenario_name(scenario)))
    return state.with_previous_kept().on_plant(plant, scenario, revision).but(menu=menu)


def _saved_over(state: State, storage: Storage, scenario: Scenario) -> State:
    _check_draft(state)
    return _on_saved(state, save_over(state, storage, scenario))


def _check_draft(state: State) -> None:
    if state.draft:
        raise InputError(tr("An entry under Plant cannot be used. Correct it before saving."))


def _on_saved(state: State, saved: Saved) -> State:
    assert saved.scenario
    return state.on_plant(saved.plant_id, saved.scenario, saved.revision)

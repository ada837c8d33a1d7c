"""Saving a scenario over the tab's plant, for the actions that do so outside the menu's form."""

from callbacks.storage.folders import Storage
from callbacks.storage.user_data.plants import ConflictError
from layouts.state import State
from layouts.stored import Saved
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.text import tr


def save_over(state: State, storage: Storage, scenario: Scenario) -> Saved:
    """Save, unless another tab has saved the plant since this one read it."""
    try:
        return storage.plants.save_over(state.plant, scenario, state.revision, state.today)
    except ConflictError:
        raise InputError(
            tr(
                "The plant has been saved elsewhere since. To replace that version, save in the "
                "menu above."
            )
        ) from None

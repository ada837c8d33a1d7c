"""The tender on Outlook: entering offers, and applying a plan."""

from callbacks.actions.registry import action
from callbacks.storage.folders import Storage
from layouts.shell import sliders
from layouts.state import State
from solver.analysis.studies.tender import Tender
from solver.errors import InputError
from solver.text import tr


@action("sign")
def _sign(state: State, storage: Storage) -> State:
    answer = storage.answers.find(state.scenario, Tender())
    if answer is None or not answer.saving or sliders.error_messages(state):
        raise InputError(
            tr("Nothing is applied, since the prices have changed. Wait for the new volumes.")
        )
    signed = answer.signed(state.scenario)
    notice = tr("The volumes are applied. Save the scenario to keep them.")
    return state.with_previous_kept().working_on(signed).with_undoable_notice(notice, "back")

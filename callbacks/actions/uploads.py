"""The Plant page's tab for fitting: its files, the answers about them, and applying the fit."""

from callbacks.actions.registry import Effect, Uploaded, action, download
from callbacks.storage.folders import Storage
from layouts.plant import fitting
from layouts.state import Refusal, State
from layouts.widgets.charts import file_name
from solver.calendar import MONTHS
from solver.errors import InputError
from solver.measurements.questions import Subject
from solver.measurements.templates import template
from solver.text import tr

_LONGEST_NAME = 200


@action("upload")
def _upload(
    state: State, storage: Storage, name: Subject, value: list[tuple[str, Uploaded]]
) -> State:
    complaints = []
    for given_name, content in value:
        try:
            storage.uploads.add(given_name[:_LONGEST_NAME], name, content)
        except InputError as error:
            complaints.append(f"{given_name}: {error}")
    return state.refusing(name, Refusal(text="", complaint="\n".join(complaints)))


@action("answer")
def _answer(state: State, storage: Storage, name: str, value: str) -> State:
    key, _, topic = name.partition(":")
    storage.uploads.answer(key, topic, value)
    return state


@action("delete-record")
def _delete(state: State, storage: Storage, name: str) -> State:
    storage.uploads.delete(name)
    return state


@action("apply-fit")
def _apply(state: State, storage: Storage, name: str) -> State:
    if (fitted := fitting.run(state.scenario, storage.uploads.listed(), state.view)) is None:
        return state
    scenario = (name == "resized" and fitted.fit.resized) or fitted.fit.scenario
    return state.working_on(scenario).but(previous=state.scenario)


@action("template")
def _download_template(name: Subject) -> Effect:
    title = tr("temperature template") if name == "temperature" else tr("consumption template")
    return download(template(name, [*map(tr, MONTHS)]), file_name(title, suffix=".xlsx"))

"""The Plant page's tab for fitting: its files, the answers about them, and applying the fit."""

from callbacks.actions.registry import Effect, Uploaded, action, download
from callbacks.storage.folders import Storage
from layouts.components.chart_cards import file_name
from layouts.pages.plant import fit_settings, fitting
from layouts.state import FieldError, State
from solver.calendar import MONTHS
from solver.data.reading.questions import Subject
from solver.data.reading.templates import template
from solver.errors import InputError
from solver.text import tr

_LONGEST_NAME = 200


@action("upload")
def _upload(
    state: State, storage: Storage, name: Subject, value: list[tuple[str, Uploaded]]
) -> State:
    error_messages = []
    for given_name, content in value:
        try:
            storage.plants.add_upload(
                state.owner_of_files, given_name[:_LONGEST_NAME], name, content
            )
        except InputError as error:
            error_messages.append(f"{given_name}: {error}")
    return state.with_field_error(name, FieldError(text="", message="\n".join(error_messages)))


@action("answer")
def _answer(state: State, storage: Storage, name: str, value: str) -> State:
    key, _, topic = name.partition(":")
    storage.uploads.answer(key, topic, value)
    return state


@action("remove-upload")
def _remove(state: State, storage: Storage, name: str) -> State:
    storage.plants.update(state.owner_of_files, lambda file: file.without_upload(name))
    return state.telling(tr("The file is removed from this plant."), "claim-upload", name)


@action("disown-upload")
def _disown(state: State, storage: Storage, name: str) -> State:
    storage.plants.update(
        state.owner_of_files, lambda file: file.but(declined_uploads=(*file.declined_uploads, name))
    )
    return state


@action("claim-upload")
def _claim(state: State, storage: Storage, name: str) -> State:
    storage.plants.update(state.owner_of_files, lambda file: file.with_upload(name))
    return state.but(notice="")


@action("show-files")
def _show_files(state: State) -> State:
    return state.viewing({"group": "records"}).but(route="plant")


@action("fit-setting")
def _set(state: State, storage: Storage, name: str, value: str) -> State:
    try:
        storage.plants.update(
            state.owner_of_files,
            lambda file: file.but(fit=fit_settings.typed(file.fit, name, value)),
        )
    except InputError as error:
        return state.with_field_error(name, FieldError(text=value, message=str(error)))
    return state.with_field_error(name, None)


@action("apply-fit")
def _apply(state: State, storage: Storage, name: str) -> State:
    files = storage.plants.files(state.plant)
    fit_settings.check(state, files.settings)
    if (fitted := fitting.run(state.scenario, files)) is None:
        return state
    scenario = (name == "resized" and fitted.fit.resized) or fitted.fit.scenario
    return state.remembering().working_on(scenario)


@action("template")
def _download_template(name: Subject) -> Effect:
    title = tr("temperature template") if name == "temperature" else tr("consumption template")
    return download(template(name, [*map(tr, MONTHS)]), file_name(title, suffix=".xlsx"))

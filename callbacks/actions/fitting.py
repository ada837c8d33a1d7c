"""The actions of fitting a plant to its records, on the Plant page and in "Set up my plant"."""

from callbacks.actions.registry import Effect, Uploaded, action, download
from callbacks.storage.folders import Storage
from layouts.components.pictures import file_name
from layouts.pages.plant.fit_to_records import fit_settings, fitting
from layouts.state import FieldError, State
from solver.calendar import MONTHS
from solver.data.reading.questions import Subject
from solver.data.templates import template
from solver.errors import InputError
from solver.text import tr

_LONGEST_FILE_NAME = 200


@action("upload")
def _upload(
    state: State, storage: Storage, name: Subject, value: list[tuple[str, Uploaded]]
) -> State:
    """Keep each file that can be read, and say under the drop zone why the others cannot."""
    error_messages = []
    for given_name, content in value:
        kept_name = given_name[:_LONGEST_FILE_NAME]
        try:
            storage.plants.add_upload(state.owner_of_files, kept_name, name, content)
        except InputError as error:
            error_messages.append(f"{given_name}: {error}")
    return state.with_field_error(name, FieldError(text="", message="\n".join(error_messages)))


@action("answer")
def _answer(state: State, storage: Storage, name: str, value: str) -> State:
    """Answer a question about a file. `name` is the upload's key and the question's topic."""
    key, _, topic = name.partition(":")
    storage.uploads.answer(key, topic, value)
    return state


@action("remove-upload")
def _remove(state: State, storage: Storage, name: str) -> State:
    storage.plants.update(state.owner_of_files, lambda file: file.without_upload(name))
    return state.with_undoable_notice(
        tr("The file is removed from this plant."), "claim-upload", name
    )


@action("disown-upload")
def _decline(state: State, storage: Storage, name: str) -> State:
    storage.plants.update(state.owner_of_files, lambda file: file.with_upload_declined(name))
    return state


@action("claim-upload")
def _claim(state: State, storage: Storage, name: str) -> State:
    storage.plants.update(state.owner_of_files, lambda file: file.with_upload(name))
    return state.but(notice="")


@action("show-files")
def _show_files(state: State) -> State:
    return state.with_view({"group": "records"}).but(route="plant")


@action("fit-setting")
def _change_setting(state: State, storage: Storage, name: str, value: str) -> State:
    try:
        storage.plants.update(
            state.owner_of_files,
            lambda file: file.but(fit=fit_settings.typed(file.fit, name, value)),
        )
    except InputError as error:
        return state.with_field_error(name, FieldError(text=value, message=str(error)))
    return state.with_field_error(name, None)


@action("apply-fit")
def _apply_fit(state: State, storage: Storage, name: str) -> State:
    """Work on the fitted scenario; with the `name` "resized", on the one sized for its demand."""
    files = storage.plants.files(state.plant)
    fit_settings.check(state, files.settings)
    if (fitted := fitting.run(state.scenario, files)) is None:
        return state
    scenario = fitted.fit.scenario
    if name == "resized" and fitted.fit.resized:
        scenario = fitted.fit.resized
    return state.with_previous_kept().working_on(scenario)


@action("template")
def _download_template(name: Subject) -> Effect:
    title = tr("temperature template") if name == "temperature" else tr("consumption template")
    month_names = [tr(month) for month in MONTHS]
    return download(template(name, month_names), file_name(title, suffix=".xlsx"))

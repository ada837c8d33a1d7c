"""The actions that export: tables as files, and charts as pins and then slides."""

import io
from typing import Any, Literal

from pydantic import PositiveFloat

from callbacks.actions.registry import Effect, Uploaded, action, download
from callbacks.storage.folders import Storage
from layouts import words
from layouts.components.pickers import ExogenousPicker, shape_picker
from layouts.components.pictures import Picture, file_name
from layouts.shell.slide_sets import thesis_set
from layouts.state import State
from solver.base_models import FrozenModel
from solver.data.export import Table, write_csv, write_workbook
from solver.engine.size import table_rows
from solver.errors import InputError
from solver.reports.decisions import decisions
from solver.scenario.fields import Scenario
from solver.scenario.files import in_users_language, load_scenario
from solver.scenario.presets import PRESETS, preset_named
from solver.text import number, tr

# More would keep the browser waiting for longer than ten seconds.
_MOST_ROWS = 150_000
_PNG_SIGNATURE = b"\x89PNG"

TableFormat = Literal["xlsx", "csv"]


class ShownTable(FrozenModel):
    """A table on the page, with the scenario that it was made from."""

    table: list[Any]
    scenario: Scenario


class RenderedPin(FrozenModel):
    """A pin as an image, with one sentence and one width for each chart in it."""

    picture: Picture
    sentences: list[str]
    widths: list[PositiveFloat]
    image: Uploaded


@action("save-table")
def _save_table(state: State, name: TableFormat, value: ShownTable) -> Effect:
    return _download_table(state, Table.from_plain(value.table), value.scenario, name)


@action("save-decisions")
def _save_decisions(state: State, storage: Storage, name: TableFormat) -> Effect:
    if (rows := table_rows(state.scenario)) > _MOST_ROWS:
        raise InputError(
            tr(
                "The table has {rows} rows. Choose a coarser step, or download the scenario and "
                "use the command fuelyard solve.",
                rows=number(rows),
            )
        )
    week = ExogenousPicker(state.scenario).read(state.view).week
    table = decisions(storage.solutions.require(state.scenario), week)
    return _download_table(state, table, state.scenario, name)


@action("pin-standard")
def _await_meetings_slides(state: State) -> State:
    return state.but(awaits_slides=True)


@action("pin-thesis")
def _pin_thesis(state: State, storage: Storage) -> Effect:
    """Pin the thesis's figures. A tab on the thesis's plant keeps its sliders' changes in them."""
    scenario = state.scenario
    if preset_named(scenario.name) != PRESETS["thesis"] or len(scenario.fuels) < 2:
        scenario = in_users_language(load_scenario("thesis"))
    solution = storage.solutions.require(scenario)
    return Effect("addPins", thesis_set(solution, shape_picker().read(state.drawable().view)))


@action("pack-slides")
def _pack_slides(name: Literal["pptx", "zip"], value: list[RenderedPin]) -> Effect:
    # Imported here, since python-pptx would add to every start.
    from layouts.shell import deck

    if not all(pin.image.startswith(_PNG_SIGNATURE) for pin in value):
        raise InputError(tr("A slide's picture could not be made."))
    pinned = [deck.Slide(pin.picture, pin.sentences, pin.widths, pin.image) for pin in value]
    content = deck.deck(pinned) if name == "pptx" else deck.pictures(pinned)
    return download(content, file_name(tr("Slides"), suffix=f".{name}"))


def _download_table(state: State, table: Table, scenario: Scenario, suffix: TableFormat) -> Effect:
    content = io.BytesIO()
    if suffix == "xlsx":
        write_workbook(content, [table], scenario)
    else:
        write_csv(content, table, state.browser.decimal_comma)
    name = file_name(words.scenario_name(scenario), table.title, suffix=f".{suffix}")
    return download(content.getvalue(), name)

"""The actions of "Set up my plant": answering, finding its weather, saving, and confirming."""

from callbacks.actions.registry import action
from callbacks.services import weather
from callbacks.storage.folders import Storage
from callbacks.storage.user_data.plants import PlantFile
from layouts.components.field_text import named_path
from layouts.pages.plant.fit_to_records import fit_settings
from layouts.pages.setup.questions import FUEL_COUNT, PLACE, Questions
from layouts.state import State
from layouts.stored import PlantFiles
from solver.errors import InputError
from solver.operations.assumptions import Assumption
from solver.operations.plant import new_id
from solver.text import tr


@action("setup")
def _answer(state: State, name: str, value: str) -> State:
    """Keep an answer. The stations that were found are not those near a new place."""
    state = state.with_setup_answer(name, value)
    return state.but(stations={}) if name == PLACE else state


@action("count-fuels")
def _count_fuels(state: State, name: int) -> State:
    return state.with_setup_answer(FUEL_COUNT.name, name)


@action("fetch-stations")
def _find_stations(state: State) -> State:
    place = Questions(state.setup_answers, PlantFiles()).coordinates()
    return state.but(stations=weather.nearby_stations(*place) if place else {}, notice="")


@action("fetch-history")
def _fetch_history(state: State, storage: Storage, name: int) -> State:
    """`name` is the station's number."""
    content = weather.history(name)
    # A station's label begins with its name.
    station_name = state.stations.get(str(name), "").partition(",")[0]
    file_name = f"SMHI {station_name} {name}.csv"
    try:
        storage.plants.add_upload(state.new_plant, file_name, "temperature", content)
    except InputError as error:
        raise weather.SMHI.failure(str(error)) from None
    return state.but(stations={}, notice="")


@action("save-setup")
def _save(state: State, storage: Storage) -> State:
    files = storage.plants.files(state.new_plant)
    fit_settings.check(state, files.settings)
    questions = Questions(state.setup_answers, files)
    scenario = questions.scenario()
    storage.library.check_name_is_free(scenario.name)
    assumptions = tuple(Assumption.of(scenario, path) for path in questions.assumed(scenario))
    storage.plants.update(state.new_plant, lambda file: file.but(assumptions=assumptions))
    saved = storage.plants.save(state.new_plant, scenario, None, state.today)
    state = state.with_previous_kept().on_plant(saved.plant_id, scenario, saved.revision)
    # The next plant that is set up starts with no answers and no files.
    state = state.but(setup_answers={}, new_plant=new_id())
    notice = tr("Saved as “{name}”. Now enter today's stock.", name=scenario.name)
    # This week opens on its first tab, which has the order.
    return state.without_view("part").but(route="week", notice=notice)


@action("confirm")
def _confirm(state: State, storage: Storage, name: str) -> State:
    """`name` is an assumed field's path, or empty for all of them."""
    scenario = storage.plant_of(state).plant.scenario

    def confirmed(file: PlantFile) -> PlantFile:
        others = (
            other for other in file.assumptions if other.path_in(scenario) != named_path(name)
        )
        return file.but(assumptions=tuple(others) if name else ())

    storage.plants.update(state.plant, confirmed)
    return state.but(notice="")

"""Set up my plant: finding its weather, and saving it."""

from callbacks.actions.registry import action
from callbacks.services import weather
from callbacks.storage.folders import Storage
from layouts.pages.plant import fit_settings
from layouts.pages.setup.questions import FUEL_COUNT, Questions
from layouts.state import State
from layouts.stored import PlantFiles
from solver.errors import InputError
from solver.operations.plant import new_id
from solver.text import tr


@action("count-fuels")
def _count_fuels(state: State, name: int) -> State:
    return state.viewing({FUEL_COUNT.name: name})


@action("fetch-stations")
def _find_stations(state: State) -> State:
    place = Questions(state.view, PlantFiles()).coordinates()
    return state.but(stations=weather.nearby_stations(*place) if place else {}, notice="")


@action("fetch-history")
def _fetch_history(state: State, storage: Storage, name: int) -> State:
    content, station = weather.history(name), state.stations.get(str(name), "").partition(",")[0]
    try:
        storage.plants.add_upload(
            state.new_plant, f"SMHI {station} {name}.csv", "temperature", content
        )
    except InputError as error:
        raise weather.SMHI.failure(str(error)) from None
    return state.but(stations={}, notice="")


@action("save-setup")
def _save(state: State, storage: Storage) -> State:
    files = storage.plants.files(state.new_plant)
    fit_settings.check(state, files.settings)
    scenario = Questions(state.view, files).scenario()
    storage.library.check_name_is_free(scenario.name)
    saved = storage.plants.save(state.new_plant, scenario, None, state.today)
    state = state.remembering().on_plant(saved.plant_id, scenario, saved.revision)
    notice = tr("Saved as “{name}”. Enter today's stock on the left.", name=scenario.name)
    return state.without_view("setup_", "part").but(route="week", new_plant=new_id(), notice=notice)

"""Set up my plant: finding its weather, and saving it."""

from callbacks.actions.registry import action
from callbacks.services import weather
from callbacks.storage.folders import Storage
from callbacks.storage.library import ConflictError
from layouts.plant.questions import FUEL_COUNT, Questions, with_own_files
from layouts.state import State
from layouts.studies.start import as_of_today
from solver.errors import InputError
from solver.text import tr


@action("count-fuels")
def _count_fuels(state: State, name: int) -> State:
    return state.viewing({FUEL_COUNT.name: name})


@action("fetch-stations")
def _find_stations(state: State) -> State:
    place = Questions(state.view, []).coordinates()
    return state.but(stations=weather.nearby_stations(*place) if place else {}, notice="")


@action("fetch-history")
def _fetch_history(state: State, storage: Storage, name: int) -> State:
    content, station = weather.history(name), state.stations.get(str(name), "").partition(",")[0]
    try:
        storage.uploads.add(f"SMHI {station} {name}.csv", "temperature", content)
    except InputError as error:
        raise weather.SMHI.failure(str(error)) from None
    return state.but(stations={}, notice="")


@action("save-setup")
def _save(state: State, storage: Storage) -> State:
    state = with_own_files(state)
    plant = Questions(state.view, storage.uploads.listed()).scenario()
    try:
        revision = storage.library.save(plant, None)
    except ConflictError:
        raise InputError(
            tr("There is already a scenario called “{name}”.", name=plant.name)
        ) from None
    saved = state.working_on(plant).without_view("setup_", "fixed_", "point", "part")
    return as_of_today(saved, None).but(
        route="week",
        revision=revision,
        previous=state.scenario,
        notice=tr("Saved as “{name}”. Enter today's stock on the left.", name=plant.name),
    )

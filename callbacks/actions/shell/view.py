"""Where a tab is and what it looks at: its address, its view, its camera and its job."""

from callbacks.actions.registry import action
from callbacks.jobs.task import Task
from callbacks.links import addresses, encoding
from callbacks.storage.folders import Storage
from layouts.components.pickers import ExogenousPicker
from layouts.pages.compare import page as compare
from layouts.pages.thesis import page as thesis
from layouts.shell import sliders
from layouts.state import Browser, Camera, Coordinate, PlantId, Side, State
from solver.base_models import FrozenModel
from solver.errors import InputError
from solver.scenario.files import in_users_language, load_scenario
from solver.scenario.presets import PRESETS
from solver.scenario.specs import WEEKS
from solver.text import tr


class Opening(FrozenModel):
    """What a new tab knows: its link, and after a reload what it was working on."""

    link: str
    revision: str | None
    own_plant: PlantId = ""
    new_plant: PlantId = ""
    plant: PlantId | None = None  # the saved one that the browser last used
    browser: Browser = Browser()


@action("start")
def _start(state: State, storage: Storage, name: str, value: Opening) -> State:
    state = state.but(
        route=name, browser=value.browser, new_plant=value.new_plant or state.new_plant
    )
    if value.plant and not value.link:
        # Browsers once kept the file's name. The plant may have been deleted since.
        saved = storage.library.find(value.plant.removesuffix(".toml"))
        if saved and saved.scenario:
            return state.on_plant(saved.plant_id, saved.scenario, saved.revision)
    try:
        if value.link:
            state = addresses.opened(
                state, encoding.read(value.link, name), storage, value.own_plant
            )
    except InputError as error:
        state = state.but(notice=f"{error}\n{tr('The thesis plant is shown instead.')}")
    state = state.but(others={side: in_users_language(each) for side, each in state.others.items()})
    if storage.library.find(state.plant):
        return state.but(revision=state.revision or value.revision)
    return state.but(base=in_users_language(state.base), scenario=in_users_language(state.scenario))


@action("go")
def _go(state: State, name: str) -> State:
    """Keep what is typed in a form until it is corrected. Only the sliders' boxes start afresh."""
    for box in sliders.box_names(state):
        state = state.with_field_error(box, None)
    if state.draft and name != "plant":
        notice = tr("An entry under Plant cannot be used, so its last good value counts here.")
        return state.but(route=name, menu=None, notice=notice)
    return state.but(route=name, menu=None, notice="")


@action("view", "view-slider", "view-box")
def _choose(state: State, name: str, value: str | int | Coordinate) -> State:
    return state.viewing({name: value}).but(
        stations={} if name == "setup_place" else state.stations
    )


@action("degrees")
def _choose_degrees(state: State, name: str, value: str) -> State:
    sides: dict[str, Side] = {"left_": "left", "right_": "right"}
    picker = (
        compare.moment_picker(state.on_side(sides[name]), sides[name])
        if name
        else ExogenousPicker(state.scenario)
    )
    return state.viewing(picker.nearest_class(state.view, value))


@action("camera")
def _turn(state: State, value: Camera | None) -> State:
    return state.but(camera=value)


@action("play")
def _play(state: State) -> State:
    week = ExogenousPicker(state.scenario).read(state.view).week
    return state.viewing({"week": week % WEEKS + 1}).but(has_played=True)


@action("side")
def _put_on_side(state: State, storage: Storage, name: Side, value: str) -> State:
    others = {side: each for side, each in state.others.items() if side != name}
    match value.partition(":"):
        case "preset", _, key if key in PRESETS:
            others[name] = in_users_language(load_scenario(key))
        case "saved", _, key:
            others[name] = storage.library.open(key)[0]
        case "copy", _, _:
            others[name] = state.scenario
        case "held", _, _:
            return state
    view = compare.in_one_exogenous_state(state.view) if others and not state.others else state.view
    return state.but(others=others, view=view)


@action("open-figure")
def _open_figure(state: State) -> State:
    return state.but(route="", view=thesis.explore_view(state.scenario, state.view))


@action("notice")
def _set_notice(state: State, value: str | None) -> State:
    return state.but(notice=value or "")


@action("cancel")
def _cancel(state: State, value: Task | None) -> State:
    return state.but(stopped={value.key: tr("The solve was cancelled.")} if value else {})


@action("job-ended")
def _end_job(state: State, name: str, value: str) -> State:
    # This shows only if the result is missing, and then keeps the tab from asking for ever.
    return state.but(stopped={name: value or tr("The result is no longer in the cache.")})


@action("retry")
def _retry(state: State) -> State:
    return state.but(stopped={})

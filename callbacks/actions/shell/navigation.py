"""Where is a tab? It opens on a link or on a saved plant, and then goes from page to page."""

from pydantic import Field

from callbacks.actions.registry import action
from callbacks.links import addresses, encoding
from callbacks.storage.folders import Storage
from layouts.pages.plant.scenario_form import draft
from layouts.shell import sliders
from layouts.state import Browser, Draft, PlantId, State
from solver.base_models import FrozenModel
from solver.errors import InputError
from solver.scenario.files import in_users_language
from solver.text import tr


class Opening(FrozenModel):
    """What a new tab knows: its link, and after a reload what it was working on."""

    link: str
    revision: str | None  # after a reload, the saved version that the tab had seen
    own_plant: PlantId = ""  # after a reload, the plant that it was on
    new_plant: PlantId = ""  # and the one that it was setting up
    refused: Draft = Field(default_factory=dict)  # and what the Plant page had refused
    plant: PlantId | None = None  # the saved one that the browser last used
    browser: Browser = Browser()


@action("start")
def _start(state: State, storage: Storage, name: str, value: Opening) -> State:
    """Open a new or reloaded tab on the page `name`."""
    new_plant = value.new_plant or state.new_plant
    state = state.but(route=name, browser=value.browser, new_plant=new_plant)
    state = _on_first_plant(state, storage, value)
    if value.refused:
        state = state.but(draft=draft.restored(value.refused, state.scenario))
    return state


def _on_first_plant(state: State, storage: Storage, opening: Opening) -> State:
    """Open on the link, or else on the last plant, or else on the thesis's."""
    if opening.link:
        state = _on_link(state, storage, opening)
    elif opening.plant:
        # An earlier release had the browser keep the file's name. The plant may have been deleted.
        saved = storage.library.find(opening.plant.removesuffix(".toml"))
        if saved and saved.scenario:
            return state.on_plant(saved.plant_id, saved.scenario, saved.revision)
    others = {side: in_users_language(scenario) for side, scenario in state.others.items()}
    state = state.but(others=others)
    if storage.library.find(state.plant):
        # A saved plant keeps the names that it was saved with, in any language.
        return state.but(revision=state.revision or opening.revision)
    return state.but(base=in_users_language(state.base), scenario=in_users_language(state.scenario))


def _on_link(state: State, storage: Storage, opening: Opening) -> State:
    try:
        link = encoding.read(opening.link, state.route)
        return addresses.opened(state, link, storage, opening.own_plant)
    except InputError as error:
        return state.but(notice=f"{error}\n{tr('Fuelyard has opened without it.')}")


@action("go")
def _go(state: State, name: str) -> State:
    """Go to the page `name`. A bad entry in a form stays; one in a slider's box is dropped."""
    for box in sliders.box_names(state):
        state = state.with_field_error(box, None)
    notice = ""
    if state.draft and name != "plant":
        notice = tr("An entry under Plant cannot be used, so its last good value counts here.")
    return state.but(route=name, menu=None, notice=notice)


@action("keep-plant")
def _keep_plant(state: State) -> State:
    """End a first visit with the plant that it began on."""
    return state.but(is_first_visit=False)

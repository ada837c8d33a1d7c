"""From a tab's state to the link in its address, and from a link to a tab on the right plant."""

from callbacks.links import old_links
from callbacks.storage.folders import Storage
from layouts.pages.week.form import form_for
from layouts.state import Form, Link, SharedLink, State
from layouts.stored import Saved, StoredPlant
from solver.operations.given import Count, known_stock
from solver.operations.plant import new_id


def link_of(state: State, stored: StoredPlant) -> SharedLink:
    """Return what a tab's address holds."""
    link = SharedLink.model_construct(**{name: getattr(state, name) for name in Link.model_fields})
    if state.week == state.current_week and (stored.is_saved or not state.form(state.current_week)):
        # A bookmark then opens on the week of the day.
        link = link.but(week=None)
    if not stored.is_saved:
        return link.but(plant="")
    link = link.but(is_as_saved=state.scenario == stored.plant.scenario)
    if state.route not in ("week", "outlook"):
        return link
    plant, week = stored.plant, state.chosen_week
    given = form_for(state, plant, week).given
    fuels = zip(
        plant.scenario.fuels, plant.scenario.fuel_ids, known_stock(plant, week, given), strict=True
    )
    counts = tuple(Count.of(fuel, fuel_id, stock) for fuel, fuel_id, stock in fuels if stock)
    if not (counts or state.form(week)):
        return link
    return link.but(from_log=Form(week=week, given=given.but(counts=counts)))


def opened(state: State, link: SharedLink, storage: Storage, own_plant: str = "") -> State:
    """Return a tab on a link. After a reload, `own_plant` is the plant that it was on."""
    saved = _saved_plant(link, storage, own_plant)
    state = state.but(**{name: getattr(link, name) for name in Link.model_fields})
    if saved is None or saved.scenario is None:
        state = state.but(plant=own_plant or new_id())
        if link.from_log:
            state = state.with_form(link.from_log).but(week=link.from_log.week)
        return old_links.migrated(state, storage)
    state = state.but(plant=saved.plant_id)
    if link.is_as_saved and state.route == "week":
        state = state.working_on(saved.scenario)
    if saved.scenario in (state.base, state.scenario):
        state = state.but(revision=saved.revision)
    return old_links.migrated(state, storage)


def _saved_plant(link: SharedLink, storage: Storage, own_plant: str) -> Saved | None:
    """Find a link's plant by its id. A name says nothing: many plants are called "My plant"."""
    if plant_id := own_plant or link.plant:
        return storage.library.find(plant_id)
    # A link without an id is the saved plant's only if every figure is the same.
    saved = storage.library.named(link.base.name)
    return saved if saved and saved.scenario in (link.base, link.scenario) else None

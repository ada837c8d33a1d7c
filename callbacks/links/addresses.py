"""What does a tab's address hold, and on which plant does a link open?"""

from typing import Any

from callbacks.links import old_links
from callbacks.storage.folders import Storage
from layouts.pages.week.form import form_for
from layouts.state import Form, Link, SharedLink, State
from layouts.stored import Saved, StoredPlant
from solver.operations.given import Count, known_stock
from solver.operations.plant import Plant, new_id

# The pages whose results start from the stock in the plant's log.
_ROUTES_THAT_READ_THE_LOG = ("week", "outlook")


def link_of(state: State, stored: StoredPlant) -> SharedLink:
    """Return what a tab's address holds."""
    link = SharedLink.model_construct(**_link_fields(state))
    is_on_current_week = state.week == state.current_week
    # Without a log, what is typed for a week can be found again only by that week's date.
    needs_its_date = not stored.is_saved and state.form(state.current_week) is not None
    if is_on_current_week and not needs_its_date:
        # A bookmark then opens on the week of the day on which it is used.
        link = link.but(week=None)
    ahead = (marked for marked in stored.plant.exceptions if marked.week >= state.chosen_week)
    link = link.but(exceptions=tuple(ahead), assumptions=stored.plant.assumptions)
    if not stored.is_saved:
        return link.but(plant="")
    link = link.but(is_as_saved=state.scenario == stored.plant.scenario)
    if state.route in _ROUTES_THAT_READ_THE_LOG:
        link = link.but(from_log=_form_from_log(state, stored.plant))
    return link


def opened(state: State, link: SharedLink, storage: Storage, own_plant: str = "") -> State:
    """Return a tab on a link. After a reload, `own_plant` is the plant that it was on."""
    state = state.but(**_link_fields(link))
    saved = _saved_plant(link, storage, own_plant)
    if saved is None or saved.scenario is None:
        state = state.but(plant=own_plant or new_id())
        if (link.exceptions or link.assumptions) and not own_plant:
            storage.plants.update(
                state.plant,
                lambda file: file.with_exceptions(link.exceptions).but(
                    assumptions=link.assumptions
                ),
            )
        if link.from_log:
            state = state.with_form(link.from_log).but(week=link.from_log.week)
    else:
        state = state.but(plant=saved.plant_id)
        if link.is_as_saved and state.route == "week":
            state = state.working_on(saved.scenario)
        if saved.scenario in (state.base, state.scenario):
            state = state.but(revision=saved.revision)
    return old_links.migrated(state, storage)


def _link_fields(link: Link) -> dict[str, Any]:
    """Return the fields that a `State` and a `SharedLink` have in common."""
    return {name: getattr(link, name) for name in Link.model_fields}


def _form_from_log(state: State, plant: Plant) -> Form | None:
    """Return the chosen week with the stock that the log gives it; None if nothing is known."""
    week = state.chosen_week
    given = form_for(state, plant, week).given
    stocks = known_stock(plant, week, given)
    fuels = zip(plant.scenario.fuels, plant.scenario.fuel_ids, stocks, strict=True)
    counts = tuple(Count.of(fuel, fuel_id, stock) for fuel, fuel_id, stock in fuels if stock)
    if not counts and state.form(week) is None:
        return None
    return Form(week=week, given=given.but(counts=counts))


def _saved_plant(link: SharedLink, storage: Storage, own_plant: str) -> Saved | None:
    """Find a link's plant by its id. A name says nothing: many plants are called "My plant"."""
    if plant_id := own_plant or link.plant:
        return storage.library.find(plant_id)
    # A link without an id is the saved plant's only if every figure is the same.
    saved = storage.library.named(link.base.name)
    return saved if saved and saved.scenario in (link.base, link.scenario) else None

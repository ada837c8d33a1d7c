"""The plant's log: recording a week, correcting it, and taking either back."""

from pydantic import NonNegativeInt, TypeAdapter

from callbacks.actions.registry import action
from callbacks.storage.folders import Storage
from layouts.pages.week.form import form_for
from layouts.pages.week.log.accounts import entry_box
from layouts.pages.week.order import read_order
from layouts.state import FieldError, Form, State
from layouts.stored import StoredPlant
from solver.analysis.studies.order import Order
from solver.calendar import MOST_WEEKS_AHEAD, Week
from solver.checks import arguments
from solver.errors import InputError
from solver.operations.corrections import Cell, corrected, entry_to_correct
from solver.operations.given import Given
from solver.operations.log.entries import LogEntry
from solver.operations.plant import Plant
from solver.operations.recording import with_changes_placed
from solver.text import tr


@action("record")
def _record(state: State, storage: Storage) -> State:
    return _recorded(state, storage, keeps_order=False)


@action("keep-order")
def _keep_order(state: State, storage: Storage) -> State:
    return _recorded(state, storage, keeps_order=True)


def _recorded(state: State, storage: Storage, keeps_order: bool) -> State:
    plant = _saved_plant(state, storage).plant
    order = read_order(state, plant)
    week = order.week
    if week > state.current_week + MOST_WEEKS_AHEAD:
        raise InputError(
            tr(
                "Nothing is recorded, since {week} is too far ahead. Check the year.",
                week=week.name(),
            )
        )
    entry = order.to_record(storage.solutions.require(plant.scenario), keeps_order, state.today)
    logged = Given.from_entry(plant.scenario, entry)
    has_new_offer = len(logged.ordered_offers) > len(order.given.ordered_offers)
    notice = _about_recording(order, keeps_order, has_new_offer)
    state = _put(state, storage, week, entry, notice)
    state = state.without_form(week).but(log_week=None)
    if has_new_offer and order.given.offer:
        # The boxes are emptied for the next offer, but the list of fuels must not jump.
        emptied = order.given.offer.but(mwh=0, price_per_mwh=None, supplier="", is_accepted=False)
        state = state.with_form(Form(week=week, given=logged.but(offer=emptied), logged=logged))
    return state


def _about_recording(order: Order, keeps_order: bool, has_new_offer: bool) -> str:
    """Say what recording a week has done to its order."""
    week = order.week.number
    if order.entry is None:
        return tr(
            "Week {week} is recorded. Enter what was really ordered and delivered under Log and "
            "season.",
            week=week,
        )
    if not (keeps_order or order.is_past):
        return tr(
            "Week {week} is recorded anew. The advice has replaced the order that it had.",
            week=week,
        )
    if has_new_offer:
        return tr(
            "Week {week} has the new figures, and the offer is added to its order.", week=week
        )
    return tr("Week {week} has the new figures, and the order that it had.", week=week)


@action("open-entry")
def _open(state: State, name: Week) -> State:
    return state.with_view({"part": "log"}).but(log_week=name, notice="")


@action("fill-in")
def _fill_in(state: State, storage: Storage, name: Week) -> State:
    entry = entry_to_correct(_saved_plant(state, storage).plant, name)
    return _put(state, storage, name, entry, tr("Week {week} is logged.", week=name.number))


@action("correct")
def _correct(state: State, storage: Storage, name: str, value: str) -> State:
    """`name` is the week's Monday and the cell, as `entry_box` writes them."""
    monday, *place = name.split(":")
    week = TypeAdapter(Week).validate_python(monday)
    cell = TypeAdapter(Cell).validate_python(place)
    plant = _saved_plant(state, storage).plant
    entry = entry_to_correct(plant, week)
    try:
        number = entry_box(entry, cell).number_if_given({name: value})
        entry = corrected(plant.scenario, entry, cell, number)
        if cell.figure == "ordered":
            entry = with_changes_placed(state.today, entry)
        if cell.figure == "stock":
            _check_room(plant, entry)
    except InputError as error:
        return state.with_field_error(name, FieldError(text=value, message=str(error)))
    notice = tr("The figure is stored in week {week}.", week=week.number)
    return _put(state, storage, week, entry, notice).with_field_error(name, None).but(log_week=week)


@action("remove-entry")
def _remove(state: State, storage: Storage, name: Week) -> State:
    notice = tr(
        "Week {week} is removed from the log, with its orders, deliveries and prices. They are "
        "under Earlier versions.",
        week=name.number,
    )
    # Its figures stay in the form, as they were before it was recorded.
    form = form_for(state, storage.plant_of(state).plant, name)
    # An offer that the boxes have no room for would stay on the sheet with no way to drop it.
    form = form.but(given=form.given.unrecorded().but(ordered_offers=()))
    return _put(state, storage, name, None, notice).with_form(form).but(log_week=name)


@action("restore-entry")
def _restore(state: State, storage: Storage, name: NonNegativeInt) -> State:
    entry = _saved_plant(state, storage).earlier_entries[name]
    notice = tr("Week {week} is as it was before.", week=entry.week.number)
    return _put(state, storage, entry.week, entry, notice).without_form(entry.week)


def _saved_plant(state: State, storage: Storage) -> StoredPlant:
    stored = storage.plant_of(state)
    if not stored.is_saved:
        raise InputError(
            tr("A log belongs to a saved plant. Save this one first, in the menu above.")
        )
    if stored.log_damage:
        raise InputError(stored.log_damage)
    return stored


def _check_room(plant: Plant, entry: LogEntry) -> None:
    fuels = (entry.fuel(fuel_id) for fuel_id in plant.scenario.fuel_ids)
    counts = [fuel.stock.mwh if fuel and fuel.stock.stands else 0 for fuel in fuels]
    arguments.checked_stock(plant.scenario, counts)


def _put(state: State, storage: Storage, week: Week, entry: LogEntry | None, notice: str) -> State:
    """Store a week, and offer to undo that."""
    plant = _saved_plant(state, storage).plant
    was_logged = plant.log is not None and plant.log.entry(week) is not None
    revision, replaced = storage.logs.put(plant, state.log_revision, week, entry)
    state = state.but(log_revision=revision)
    if replaced is not None:
        return state.with_undoable_notice(notice, "restore-entry", str(replaced))
    if entry and not was_logged:
        return state.with_undoable_notice(notice, "remove-entry", str(week))
    return state.but(notice=tr("Week {week} is unchanged.", week=week.number))

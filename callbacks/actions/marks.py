"""Marking a coming week: no or fewer deliveries, or a boiler that is down.

A mark is stored with the plant at once. `name` begins with the week's Monday.
"""

import math
from collections.abc import Callable
from typing import Literal

from pydantic import TypeAdapter

from callbacks.actions.registry import action
from callbacks.storage.folders import Storage
from layouts.pages.week.form import form_for
from layouts.pages.week.strip import Mark, limit_box
from layouts.state import FieldError, State
from solver.calendar import Week
from solver.errors import InputError
from solver.operations.dated_exceptions import DatedException, exception_in, half_a_weeks_deliveries
from solver.operations.given import truckload_in_use
from solver.operations.order.loads import load_sizes
from solver.operations.plant import Plant
from solver.rounding import to_multiple
from solver.scenario.fuel_units import fuel_unit
from solver.tolerances import NEGLIGIBLE_MWH


@action("mark-week")
def _mark(state: State, storage: Storage, name: str, value: Literal["on", "off"]) -> State:
    week, mark = TypeAdapter(tuple[Week, Mark]).validate_python(name.split(":"))
    plant = storage.plant_of(state).plant

    def change(marked: DatedException) -> DatedException:
        if mark == "boiler":
            return marked.but(is_boiler_down=value == "on")
        marked = marked.but(deliveries=mark if value == "on" else "usual")
        needs_limits = marked.deliveries == "fewer" and not marked.limits
        return _with_suggested_limits(state, plant, marked) if needs_limits else marked

    _store(state, storage, week, change)
    for fuel_id in plant.scenario.fuel_ids:
        state = state.with_field_error(f"{week}:{fuel_id}", None)
    return state.but(notice="")


@action("limit-deliveries")
def _limit(state: State, storage: Storage, name: str, value: str) -> State:
    week, fuel_id = TypeAdapter(tuple[Week, str]).validate_python(name.split(":"))
    scenario = storage.plant_of(state).plant.scenario
    try:
        mwh = limit_box(scenario, DatedException(week=week), fuel_id).number_if_given({name: value})
    except InputError as error:
        return state.with_field_error(name, FieldError(text=value, message=str(error)))
    _store(state, storage, week, lambda marked: marked.with_limit(fuel_id, mwh))
    return state.with_field_error(name, None).but(notice="")


def _with_suggested_limits(state: State, plant: Plant, marked: DatedException) -> DatedException:
    """Start a week of fewer deliveries at half of the usual, in whole loads."""
    scenario = plant.scenario
    truckload = truckload_in_use(plant, form_for(state, plant, state.chosen_week).given)
    halves = half_a_weeks_deliveries(scenario, marked.week)
    loads = load_sizes(scenario, truckload)
    for index, fuel in enumerate(scenario.fuels):
        unit = fuel_unit(fuel)
        amount = unit.from_base(float(to_multiple(halves[index], loads[index])))
        # Up to a whole number for the box, so that the last load still fits.
        mwh = unit.to_base(math.ceil(amount - NEGLIGIBLE_MWH))
        marked = marked.with_limit(scenario.fuel_ids[index], mwh)
    return marked


def _store(
    state: State, storage: Storage, week: Week, change: Callable[[DatedException], DatedException]
) -> None:
    """Change one week as it is stored now, since another tab may have marked it too."""
    storage.plants.update(
        state.plant,
        lambda file: file.with_exceptions([change(exception_in(file.exceptions, week))]),
    )

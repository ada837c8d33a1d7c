"""The Plant page's form: from its boxes to the draft, and from the draft to the scenario."""

from callbacks.actions.registry import action
from callbacks.storage.folders import Storage
from layouts.components import field_text
from layouts.pages.plant.scenario_form import deliveries, draft
from layouts.pages.plant.scenario_form.fields import lengths
from layouts.pages.plant.scenario_form.pasting import pasted_cells
from layouts.shell import sliders
from layouts.state import Draft, FieldError, State
from solver.analysis.studies.tender import Tender
from solver.engine.size import workable_step
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.parsing import ScenarioError, changed
from solver.scenario.paths import FieldPath
from solver.scenario.specs import Schedule
from solver.text import in_sentence, short_number, tr


@action("cell")
def _type(state: State, name: str, value: str) -> State:
    """`name` is the field and the index of one of its boxes."""
    field, _, index = name.partition(":")
    fields = _draft(state)
    cells = fields.get(field, [])
    # The form may have changed shape since this was typed.
    if int(index) >= len(cells):
        return state
    typed = draft.as_stored(state.scenario, field, value)
    cells = [typed if place == int(index) else cell for place, cell in enumerate(cells)]
    return _edited(state, fields | {field: cells})


@action("paste-cell")
def _paste(state: State, name: str, value: str) -> State:
    field, _, index = name.partition(":")
    try:
        pasted = draft.with_pasted(_draft(state), field, int(index), value, state.scenario)
    except ScenarioError as error:
        return state.but(notice=field_text.error_messages(state.scenario, error.problems))
    count = len(pasted_cells(field_text.named_path(field), value))
    boxes = len(pasted[field])
    state = _edited(state.with_previous_kept().but(notice=""), pasted)
    if count == boxes:
        return state
    notice = tr(
        "The paste filled {count} of the {boxes} boxes, from number {first}. The others are as "
        "they were.",
        count=count,
        boxes=boxes,
        first=int(index) + 1,
    )
    return state.with_undoable_notice(notice, "back")


@action("delivery", "paste-delivery")
def _plan_deliveries(state: State, name: str, value: str) -> State:
    """`name` is the fuel's index and the box: "year", or a month's index."""
    fuel, _, box = name.partition(":")
    try:
        volume = deliveries.typed(state.scenario, int(fuel), box, value)
    except ScenarioError as error:
        message = field_text.error_messages(state.scenario, error.problems)
        if deliveries.is_pasted(value):
            return state.but(notice=message)
        return state.with_field_error(name, FieldError(text=value, message=message))
    # A whole plan rewrites every month's box.
    rewritten = deliveries.box_names(int(fuel)) if deliveries.is_pasted(value) else [name]
    return _with_contract(state, int(fuel), volume, rewritten)


@action("profile")
def _choose_profile(state: State, name: str) -> State:
    fuel, _, profile = name.partition(":")
    volume = deliveries.shaped(state.scenario, int(fuel), profile)
    return _with_contract(state, int(fuel), volume, deliveries.box_names(int(fuel)))


def _with_contract(state: State, fuel: int, volume: Schedule, rewritten: list[str]) -> State:
    for name in rewritten:
        state = state.with_field_error(name, None)
    return _edited(state, draft.with_value(_draft(state), ("fuels", fuel, "contract_mwh"), volume))


@action("sign")
def _sign(state: State, storage: Storage) -> State:
    answer = storage.answers.find(state.scenario, Tender())
    if answer is None or not answer.saving or sliders.error_messages(state):
        raise InputError(
            tr("Nothing is applied, since the prices have changed. Wait for the new volumes.")
        )
    signed = answer.signed(state.scenario)
    notice = tr("The volumes are applied. Save the scenario to keep them.")
    return state.with_previous_kept().working_on(signed).with_undoable_notice(notice, "back")


@action("length")
def _set_length(state: State, name: str, value: int) -> State:
    if value not in lengths(name):
        return state
    return _edited(state, draft.with_length(_draft(state), name, value, state.scenario))


@action("add")
def _add(state: State, name: str) -> State:
    state = _edited(state, draft.with_added(_draft(state), name, state.scenario))
    if name != "fuels":
        return state
    step = workable_step(state.scenario)
    if step == state.scenario.grid_step_mwh:
        return state
    notice = tr(
        "With one more fuel, the grid step is now {step} MWh, so that a solve takes seconds.",
        step=short_number(step),
    )
    return _edited(state, _draft(state) | {"grid_step_mwh": [f"{step:.10g}"]}).but(notice=notice)


@action("remove")
def _remove(state: State, name: str) -> State:
    fields = draft.without(_draft(state), name)
    if name.startswith("fuels") and draft.lacks_a_main_fuel(fields):
        fields = draft.with_value(fields, ("fuels", 0, "max_share"), 1.0)
        notice = tr(
            "One fuel must be able to burn alone, so {fuel} now has no limit on the mix.",
            fuel=in_sentence(fields["fuels/0/name"][0] or "-"),
        )
        state = state.with_undoable_notice(notice, "back")
    return _edited(state.with_previous_kept(), fields)


@action("smooth-weather")
def _switch_to_smooth(state: State) -> State:
    smooth: dict[FieldPath, object] = {("temperature", "model"): "smooth"}
    return state.but(base=changed(state.base, smooth), scenario=changed(state.scenario, smooth))


def _draft(state: State) -> Draft:
    return state.draft or draft.of(state.scenario)


def _edited(state: State, fields: Draft) -> State:
    """Work on the scenario that the form gives, and keep the draft while any box is refused."""
    scenario, problems = draft.read(fields, state.scenario)
    notice = state.notice
    if ratios := _new_factors(state.scenario, scenario):
        notice = _about_a_new_factor(scenario.fuels[max(ratios)])
        fields = _with_loads_kept(fields, state.scenario, scenario, ratios)
        scenario, problems = draft.read(fields, scenario)
    # A box that was refused keeps its text, unless its fuel may have moved.
    is_same_fuels = scenario.fuel_ids == state.scenario.fuel_ids
    sliders_boxes = sliders.box_names(state)
    field_errors = {
        name: kept
        for name, kept in state.field_errors.items()
        if is_same_fuels and name not in sliders_boxes
    }
    return state.working_on(scenario).but(
        draft=fields if problems else None, field_errors=field_errors, notice=notice
    )


def _new_factors(before: Scenario, after: Scenario) -> dict[int, float]:
    """Return new factors as multiples of the old, by the index of a fuel that has kept its unit."""
    if before.fuel_ids != after.fuel_ids:
        return {}
    ratios = {}
    for index, (old, new) in enumerate(zip(before.fuels, after.fuels, strict=True)):
        if old.unit == new.unit and fuel_unit(old).size != fuel_unit(new).size:
            ratios[index] = fuel_unit(new).size / fuel_unit(old).size
    return ratios


def _with_loads_kept(
    fields: Draft, before: Scenario, after: Scenario, ratios: dict[int, float]
) -> Draft:
    """Scale load sizes by new factors, since a truck holds as many m³ or tonnes as before."""
    for index, ratio in ratios.items():
        load_mwh = after.fuels[index].load_mwh
        if load_mwh and load_mwh == before.fuels[index].load_mwh:
            fields = draft.with_value(fields, ("fuels", index, "load_mwh"), load_mwh * ratio)
    return fields


def _about_a_new_factor(fuel: Fuel) -> str:
    return tr(
        "Prices, contracts and limits keep their MWh, so those of {fuel} now read otherwise in "
        "{unit}. If they were set in {unit}, enter them again.",
        fuel=in_sentence(fuel.name),
        unit=fuel_unit(fuel).name,
    )

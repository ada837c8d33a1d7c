"""The Plant page's form: from its boxes to the draft, and from the draft to the scenario."""

from callbacks.actions.registry import action
from layouts.components import field_text
from layouts.pages.plant.scenario_form import contracts, deliveries, draft
from layouts.pages.plant.scenario_form.fields import lengths
from layouts.pages.plant.scenario_form.pasting import pasted_cells
from layouts.shell import sliders
from layouts.state import Draft, FieldError, State
from solver.engine.size import workable_step
from solver.errors import InputError
from solver.operations.plant import new_id
from solver.scenario.contract import MOST_CONTRACTS
from solver.scenario.contract_list import ListedContract, contract_name, listed_contracts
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
    """`name` is the contract's key and the box: "year", or a month's index."""
    key, _, box = name.partition(":")
    contract = deliveries.contract_with_key(state.scenario, key)
    try:
        volume = deliveries.typed(state.scenario, contract, box, value)
    except ScenarioError as error:
        message = field_text.error_messages(state.scenario, error.problems)
        if deliveries.is_pasted(value):
            return state.but(notice=message)
        return state.with_field_error(name, FieldError(text=value, message=message))
    # A whole plan rewrites every month's box.
    rewritten = deliveries.box_names(contract) if deliveries.is_pasted(value) else [name]
    return _with_volume(_without_errors(state, rewritten), contract, volume)


@action("profile")
def _choose_profile(state: State, name: str) -> State:
    key, _, profile = name.partition(":")
    contract = deliveries.contract_with_key(state.scenario, key)
    volume = deliveries.shaped(state.scenario, contract, profile)
    return _with_volume(_without_errors(state, deliveries.box_names(contract)), contract, volume)


def _with_volume(state: State, contract: ListedContract, volume: Schedule) -> State:
    return _edited(state, draft.with_value(_draft(state), contract.path("mwh"), volume))


def _without_errors(state: State, box_names: list[str]) -> State:
    for name in box_names:
        state = state.with_field_error(name, None)
    return state


@action("open-contract")
def _open_or_close_contract(state: State, name: str) -> State:
    contract = deliveries.contract_with_key(state.scenario, name)
    view_name = contracts.view_name(state.scenario, contract.fuel)
    if state.view.get(view_name) == contract.terms.id:
        return state.without_view(view_name)
    return state.with_view({view_name: contract.terms.id})


@action("add-contract")
def _add_contract(state: State, name: str) -> State:
    """`name` is the fuel's index, which is also the key of its first contract."""
    fuel = deliveries.contract_with_key(state.scenario, name).fuel
    if draft.contract_count(_draft(state), fuel) >= MOST_CONTRACTS:
        raise InputError(tr("A fuel may have at most {most} contracts.", most=MOST_CONTRACTS))
    contract_id = new_id()
    state = _edited(state, draft.with_contract_added(_draft(state), fuel, contract_id))
    return state.with_view({contracts.view_name(state.scenario, fuel): contract_id})


@action("remove-contract")
def _remove_contract(state: State, name: str) -> State:
    contract = deliveries.contract_with_key(state.scenario, name)
    notice = tr("The contract is removed: {name}.", name=contract_name(state.scenario, contract))
    state = _without_errors(state, deliveries.box_names(contract)).with_previous_kept()
    state = _edited(state, draft.without_contract(_draft(state), contract.fuel, contract.place))
    return state.with_undoable_notice(notice, "back")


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
    # A box that was refused keeps its text, unless its fuel or contract may have moved.
    has_moved = not _places(state.scenario) <= _places(scenario)
    sliders_boxes = sliders.box_names(state)
    field_errors = {
        name: kept
        for name, kept in state.field_errors.items()
        if not has_moved and name not in sliders_boxes
    }
    return state.working_on(scenario).but(
        draft=fields if problems else None, field_errors=field_errors, notice=notice
    )


def _places(scenario: Scenario) -> set[tuple[str, str, str]]:
    """Return each contract's key, with the ids of its fuel and of itself."""
    return {
        (deliveries.key_of(contract), scenario.fuel_ids[contract.fuel], contract.terms.id)
        for contract in listed_contracts(scenario)
    }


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

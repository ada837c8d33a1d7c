"""The tender on Outlook: entering offers, and applying a plan.

Where `name` stands for a contract, it is its row's: see `offer_rows.row_name`.
"""

from collections.abc import Sequence
from typing import Literal

from callbacks.actions.registry import action
from callbacks.actions.saving import save_over
from callbacks.storage.folders import Storage
from layouts.components import field_text
from layouts.pages.outlook.contracts import offer_rows, plans
from layouts.shell import sliders
from layouts.state import FieldError, State
from solver.errors import InputError
from solver.operations.plant import new_id
from solver.scenario.contract import Contract
from solver.scenario.contract_list import (
    ListedContract,
    contract_name,
    listed_contracts,
    with_contracts_of,
)
from solver.scenario.fields import Scenario
from solver.scenario.parsing import ScenarioError, changed, parse_scenario
from solver.text import tr


@action("offer")
def _type(state: State, name: str, value: str) -> State:
    """`name` is a row's, and the field of one of its boxes."""
    row, _, field = name.partition(":")
    contract = _contract_in(state, row)
    if contract is None or field not in ("supplier", *offer_rows.NUMBER_FIELDS):
        return state
    try:
        typed = _read(state.scenario, contract, field, value.strip())
        scenario = changed(state.scenario, {contract.path(field): typed})
    except ScenarioError as error:
        message = field_text.error_messages(state.scenario, error.problems)
        return state.with_field_error(name, FieldError(text=value, message=message))
    state = state.with_field_error(name, None)
    if field != "price" or typed or not contract.terms.has_volume:
        return _edited(state, scenario)

    # A volume that was left without a price would be free fuel.
    notice = tr(
        "{contract}: with no price there is no offer, so the volume is removed too.",
        contract=contract_name(scenario, contract),
    )
    scenario = changed(scenario, {contract.path("mwh"): 0})
    return _edited(state.with_previous_kept(), scenario).with_undoable_notice(notice, "back")


@action("offer-fixed")
def _fix_or_open(state: State, name: str, value: Literal["open", "fixed"]) -> State:
    if (contract := _contract_in(state, name)) is None:
        return state
    return _edited(state, changed(state.scenario, {contract.path("is_fixed"): value == "fixed"}))


@action("offer-fuel")
def _move_to_fuel(state: State, name: str, value: int) -> State:
    contract = _contract_in(state, name)
    if contract is None or value == contract.fuel or value not in range(len(state.scenario.fuels)):
        return state
    scenario = _with_added(_without(state.scenario, contract), value, contract.terms)
    return _edited(_without_errors_in(state, name), scenario)


@action("add-offer")
def _add(state: State, name: int) -> State:
    """`name` is the fuel's index."""
    if name not in range(len(state.scenario.fuels)):
        return state
    return _edited(state, _with_added(state.scenario, name, Contract()))


@action("remove-offer")
def _remove(state: State, name: str) -> State:
    if (contract := _contract_in(state, name)) is None:
        return state
    notice = tr("Removed: {contract}.", contract=contract_name(state.scenario, contract))
    state = _without_errors_in(state.with_previous_kept(), name)
    return _edited(state, _without(state.scenario, contract)).with_undoable_notice(notice, "back")


@action("sign")
def _sign(state: State, storage: Storage) -> State:
    """Write the picked plan into the tab's scenario, and into the saved plant if there is one."""
    if sliders.error_messages(state) or offer_rows.error_messages(state):
        raise InputError(tr("Nothing is applied, since a box holds something that cannot be used."))
    answer = storage.answers.find(state.scenario, plans.study(state.view))
    if answer is None:
        raise InputError(
            tr("Nothing is applied, since the prices have changed. Wait for the new volumes.")
        )
    signed = answer.plans[plans.chosen_plan(answer, state.view)].signed(state.scenario)
    applied = _edited(state.with_previous_kept(), signed)
    stored = storage.plant_of(state)
    if not stored.is_saved:
        notice = tr("The volumes are applied. Save the scenario to keep them.")
        return applied.with_undoable_notice(notice, "back")

    saved = stored.plant.scenario
    if saved.fuel_ids != signed.fuel_ids:
        raise InputError(tr("Nothing is applied, since the fuels have changed. Save them first."))
    # Only the contracts are saved. A slider that was moved to try something must not steer orders.
    to_save = with_contracts_of(signed, saved)
    notice = tr("The plan is saved in the plant, and This week orders by it.")
    if to_save == saved:
        return applied.with_undoable_notice(notice, "back")
    return _saving(applied, storage, to_save).with_undoable_notice(notice, "undo-sign")


@action("undo-sign")
def _undo_sign(state: State, storage: Storage) -> State:
    """Save the plant as it was. The tab keeps the offers, which may never have been saved."""
    versions = storage.plant_of(state).earlier_scenarios
    if not versions:
        return state
    earlier = versions[-1].scenario
    if state.previous:
        state = _edited(state, with_contracts_of(state.previous.scenario, state.scenario))
    return _saving(state, storage, earlier).but(notice=tr("The plant is saved as it was before."))


def _contract_in(state: State, row: str) -> ListedContract | None:
    """Return a row's contract, unless it has been removed since the event was sent."""
    contracts = listed_contracts(state.scenario)
    return next((found for found in contracts if offer_rows.row_name(found) == row), None)


def _read(scenario: Scenario, contract: ListedContract, field: str, text: str) -> object:
    """Return the value that a box's text stands for, or raise `ScenarioError`."""
    if field == "supplier":
        return text
    before = getattr(contract.terms, field)
    # A box shows a rounded number, so the text that it began with stands for the exact value.
    if text == offer_rows.shown(scenario, contract, field):
        return before
    if not text:
        return getattr(Contract(), field)
    spec = offer_rows.box_spec(scenario, contract, field)
    number = field_text.read(contract.path(field), spec, text)
    return sliders.with_mean(before, number) if field == "price" and number else number


def _edited(state: State, scenario: Scenario) -> State:
    """Take a scenario's contracts. They go into the base too, so that Reset leaves them."""
    if state.draft:
        raise InputError(tr("An entry under Plant cannot be used. Correct it first."))
    base = with_contracts_of(scenario, state.base)
    # An earlier change's Undo would now take this one back too.
    return state.without_view(plans.PLAN).but(scenario=scenario, base=base, undo=None)


def _without_errors_in(state: State, row: str) -> State:
    for name in state.field_errors:
        if name.startswith(f"{row}:"):
            state = state.with_field_error(name, None)
    return state


def _with_added(scenario: Scenario, fuel: int, terms: Contract) -> Scenario:
    contracts = scenario.fuels[fuel].all_contracts
    return _with_contracts(scenario, fuel, [*contracts, terms.but(id=new_id())])


def _without(scenario: Scenario, contract: ListedContract) -> Scenario:
    """Remove a contract. A fuel's first is emptied, so that the others keep their ids."""
    contracts = list(scenario.fuels[contract.fuel].all_contracts)
    if contract.place:
        del contracts[contract.place]
    else:
        contracts[0] = Contract()
    return _with_contracts(scenario, contract.fuel, contracts)


def _with_contracts(scenario: Scenario, fuel: int, contracts: Sequence[Contract]) -> Scenario:
    fuels = list(scenario.fuels)
    fuels[fuel] = fuels[fuel].with_contracts(contracts)
    try:
        return parse_scenario(scenario.but(fuels=tuple(fuels)).to_dict())
    except ScenarioError as error:
        raise InputError(field_text.error_messages(scenario, error.problems)) from None


def _saving(state: State, storage: Storage, scenario: Scenario) -> State:
    return state.but(revision=save_over(state, storage, scenario).revision)

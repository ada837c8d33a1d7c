"""A fuel's contracts on the Plant page. Each has a line, and one of them is open for editing."""

from dash import html
from dash.development.base_component import Component

from layouts.components.contract_words import in_brief
from layouts.components.controls import attributes, button
from layouts.components.field_text import path_name
from layouts.pages.plant.scenario_form import deliveries
from layouts.pages.plant.scenario_form.fields import Form
from layouts.state import State
from solver.scenario.contract_list import ListedContract, listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import tr

# The fields of `Contract` that have boxes here. Those of a tender have theirs on Outlook.
ABOVE_THE_PLAN = ("supplier",)
BELOW_THE_PLAN = ("price", "flex", "penalty")
FOLDED = ("mwh",)


def layout(state: State, form: Form, fuel: int) -> Component:
    """Draw one fuel's contracts."""
    own = [contract for contract in listed_contracts(state.scenario) if contract.fuel == fuel]
    # While a draft is refused as a whole, it may lack a contract that the scenario still has.
    own = [contract for contract in own if path_name(contract.path("price")) in form.draft]
    drawn = []
    for contract in own:
        is_open = contract == _chosen(state, own) or _has_errors(state, form, contract)
        has_a_line = len(own) > 1 or contract.terms.is_in_use
        line = _line(state.scenario, contract, is_open) if has_a_line else []
        boxes = _boxes(state, form, contract) if is_open else []
        parts = [html.Div(line, className="contract-line"), html.Div(boxes)]
        # With an id, a contract's boxes are never reused for the one that takes its place.
        drawn.append(html.Div(parts, id=f"contract-{fuel}-{contract.terms.id}"))
    return html.Div(drawn, className="contract-list")


def in_short(scenario: Scenario, fuel: int) -> Component:
    """Sum up one fuel's contracts for another tab, with a button that leads to theirs."""
    lines = [
        html.P(f"{_name(contract)}: {_terms(scenario, contract)}")
        for contract in listed_contracts(scenario)
        if contract.fuel == fuel and contract.terms.is_in_use
    ]
    label = tr("Change contracts") if lines else tr("Add a contract")
    click = attributes(action="view", name="group", value="contracts")
    content = [
        html.Div(lines or [html.P(tr("No contract"))]),
        html.Button(label, className="link", **click),
    ]
    return html.Div(content, className="row contracts-in-short")


def view_name(scenario: Scenario, fuel: int) -> str:
    """Return the name under which the view keeps the id of a fuel's open contract."""
    return f"contract_{scenario.fuel_ids[fuel]}"


def _chosen(state: State, own: list[ListedContract]) -> ListedContract | None:
    """Return the contract that the planner has opened, or else a fuel's only one."""
    if len(own) == 1:
        return own[0]
    chosen_id = state.view.get(view_name(state.scenario, own[0].fuel))
    return next((contract for contract in own if contract.terms.id == chosen_id), None)


def _has_errors(state: State, form: Form, contract: ListedContract) -> bool:
    names = _path_names(contract, (*ABOVE_THE_PLAN, *BELOW_THE_PLAN, *FOLDED))
    has_a_bad_field = any(name in form.errors for name in names)
    return has_a_bad_field or bool(deliveries.error_messages(state, contract))


def _line(scenario: Scenario, contract: ListedContract, is_open: bool) -> list[Component]:
    """Draw a contract in brief, as a button that opens and closes it, and one that removes it."""
    key = deliveries.key_of(contract)
    brief = [html.Strong(_name(contract)), html.Span(_terms(scenario, contract))]
    if scenario.fuels[contract.fuel].contracts:
        attrs = attributes(action="open-contract", name=key)
        attrs["aria-expanded"] = "true" if is_open else "false"
        line: list[Component] = [html.Button(brief, className="brief", **attrs)]
    else:
        line = [html.Div(brief, className="brief")]
    if contract.place or contract.terms.is_in_use:
        line.append(button(tr("Remove"), "remove-contract", key))
    return line


def _name(contract: ListedContract) -> str:
    return contract.terms.supplier or tr("Contract {number}", number=contract.place + 1)


def _terms(scenario: Scenario, contract: ListedContract) -> str:
    return in_brief(scenario, contract.terms, fuel_unit(scenario.fuels[contract.fuel]))


def _boxes(state: State, form: Form, contract: ListedContract) -> list[Component]:
    return [
        *form.rows(_path_names(contract, ABOVE_THE_PLAN)),
        html.Div(deliveries.rows(state, contract)),
        *form.rows(_path_names(contract, BELOW_THE_PLAN)),
        *form.folded(_path_names(contract, FOLDED)),
    ]


def _path_names(contract: ListedContract, fields: tuple[str, ...]) -> list[str]:
    return [path_name(contract.path(field)) for field in fields]

"""A contract's volume as it is written: by the year, with a delivery plan by month."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, field_text
from layouts.components.controls import button, control_id
from layouts.pages.plant.scenario_form.pasting import misfit, pasted_cells
from layouts.state import State
from solver.calendar import MONTHS, weeks_in
from solver.checks.arguments import STOCK
from solver.errors import InputError
from solver.operations import delivery_plan
from solver.scenario.contract_list import ListedContract, listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.specs import Schedule
from solver.scenario.typed_units import in_any_unit
from solver.text import tr, typed_number


def key_of(contract: ListedContract) -> str:
    """Return what a contract's controls are named by: its fuel's index, and any further place."""
    return f"{contract.fuel}.{contract.place}" if contract.place else str(contract.fuel)


def contract_with_key(scenario: Scenario, key: str) -> ListedContract:
    """Return the contract that a control belongs to, or raise `InputError`."""
    for contract in listed_contracts(scenario):
        if key_of(contract) == key:
            return contract
    raise InputError(tr("That contract has been removed."))


def rows(state: State, contract: ListedContract) -> list[Component]:
    """Draw one contract's yearly volume and its months."""
    scenario = state.scenario
    key = key_of(contract)
    volume = contract.terms.mwh
    unit = fuel_unit(scenario.fuels[contract.fuel])

    def box(name: object, mwh: float) -> Component:
        error = state.field_errors.get(f"{key}:{name}")
        text = error.text if error else typed_number(round(unit.from_base(mwh)))
        return controls.box(control_id("delivery", f"{key}:{name}"), text)

    total = delivery_plan.yearly(volume)
    share = words.percent(delivery_plan.share_of_demand(scenario, total))
    year = controls.field(
        tr("Yearly volume"),
        tr("That is {share} of the expected demand.", share=share)
        + " "
        + tr("Add MWh, GWh, m³ or t to type it in that unit."),
        box("year", total),
        html.Span(tr("{unit} a year", unit=unit.name), className="unit"),
    )
    plan = controls.field(
        tr("Delivery plan"),
        tr("{unit} a month. Type, or paste from Excel.", unit=unit.name),
        button(tr("Follow demand"), "profile", f"{key}:demand"),
        button(tr("Even"), "profile", f"{key}:even"),
    )
    by_month = delivery_plan.by_month(volume)
    cells = [
        html.Label([html.Span(label), box(month, by_month[month])])
        for month, label in enumerate(_month_labels())
    ]
    errors = error_messages(state, contract)
    if not total and not errors:
        return [year]
    return [
        year,
        html.Div([plan, html.Div(cells, className="cells")], className="listed"),
        html.P("\n".join(errors), className="error"),
    ]


def box_names(contract: ListedContract) -> list[str]:
    """List the names of one contract's boxes."""
    return [f"{key_of(contract)}:{box}" for box in ("year", *range(len(MONTHS)))]


def error_messages(state: State, contract: ListedContract) -> list[str]:
    """Say what is wrong in one contract's boxes."""
    errors = state.field_errors
    return [errors[name].message for name in box_names(contract) if name in errors]


def is_pasted(text: str) -> bool:
    """Tell whether some text is several cells of a spreadsheet."""
    return any(separator in text for separator in "\t\n;")


def _month_labels() -> list[str]:
    """Name each month with its weeks, since those are what its volume is delivered in."""
    return [
        tr(
            "{month}, w{first}–{last}",
            month=name,
            first=weeks_in(month)[0],
            last=weeks_in(month)[-1],
        )
        for month, name in enumerate(words.short_months(), 1)
    ]


def typed(scenario: Scenario, contract: ListedContract, box: str, text: str) -> Schedule:
    """Return the weekly volumes after typing or pasting in a box, or raise `ScenarioError`."""
    path = contract.path("mwh")
    volume = contract.terms.mwh
    cells = pasted_cells(path, text) if is_pasted(text) else [text]
    spec = in_any_unit(STOCK, scenario.fuels[contract.fuel])
    given = [field_text.read(path, spec, cell.strip() or "0") for cell in cells]
    if box == "year" and len(given) == 1:
        if delivery_plan.yearly(volume):
            return delivery_plan.scaled(volume, given[0])
        return delivery_plan.following_demand(scenario, given[0])
    months = delivery_plan.by_month(volume)
    first = 0 if box == "year" else int(box)
    if first + len(given) > len(months):
        allowed = tr("at most {count} from that box", count=len(months) - first)
        raise misfit(path, len(given), allowed)
    months[first : first + len(given)] = given
    return delivery_plan.from_months(months, volume)


def shaped(scenario: Scenario, contract: ListedContract, profile: str) -> Schedule:
    """Return the same yearly volume, spread evenly or as the demand is."""
    total = delivery_plan.yearly(contract.terms.mwh)
    if profile == "even":
        return delivery_plan.scaled(1.0, total)
    return delivery_plan.following_demand(scenario, total)

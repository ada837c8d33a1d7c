"""The contracts as rows of boxes, and what a tender's answer rests on.

The rows are drawn from the state alone, so typing in them never waits for a search.
"""

from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts.components import controls, field_text, scenario_boxes
from layouts.components.controls import Options, button, control_id, labelled
from layouts.state import State
from solver.model.schedules import mean_price
from solver.operations import delivery_plan
from solver.reports import tender
from solver.scenario.contract_list import ListedContract, contract_name, listed_contracts
from solver.scenario.describing import label, unit_of
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.paths import FieldPath
from solver.scenario.specs import Number
from solver.scenario.typed_units import in_any_unit
from solver.text import N_, in_sentence, tr


class _Box(NamedTuple):
    heading: str
    look: str = ""
    placeholder: str = ""


# By the field's name in `Contract`.
_NUMBER_BOXES = {
    "price": _Box(N_("Price"), placeholder=N_("no offer")),
    "flex": _Box(N_("Band"), "share"),
    "penalty": _Box(N_("Penalty"), "share"),
    "least_mwh": _Box(N_("Least a year")),
    "most_mwh": _Box(N_("Most a year"), placeholder=N_("no limit")),
}
NUMBER_FIELDS = tuple(_NUMBER_BOXES)
# Its box stands under the rows, but is typed and checked like a slider's.
PRICE_SPREAD: FieldPath = ("spot_price_spread",)


def layout(state: State) -> list[Component]:
    """Draw the rows, the buttons that add to them, and the assumptions."""
    scenario = state.scenario
    contracts = listed_contracts(scenario)
    headings = [tr("Supplier"), tr("Fuel"), *(tr(box.heading) for box in _NUMBER_BOXES.values())]
    headings += [tr("Volume now"), tr("Volume is"), ""]
    table = html.Table(
        [
            html.Thead(html.Tr([html.Th(heading, scope="col") for heading in headings])),
            html.Tbody([_row(state, contract) for contract in contracts]),
        ]
    )
    adding = [
        button(tr("Add an offer of {fuel}", fuel=in_sentence(fuel.name)), "add-offer", str(index))
        for index, fuel in enumerate(scenario.fuels)
    ]
    spec = field_text.number_at(PRICE_SPREAD)
    spread_box = scenario_boxes.box(state, PRICE_SPREAD)
    spread = labelled(tr(spec.label), spread_box, unit_of(scenario, spec), tr(spec.help))
    assumed = [" ".join(tender.assumptions(scenario)), " ".join(tender.terms_assumed(scenario))]
    parts = [
        html.Div(table, className="rows"),
        html.P(error_messages(state), className="error", role="alert"),
        html.Div([*adding, spread], className="toolbar"),
        html.Div(controls.small_print(tr("What is assumed"), assumed), id="rests-on"),
    ]
    return [html.Section(parts, id="offers", className="offers")]


def error_messages(state: State) -> str:
    """Say what is wrong in the rows' boxes."""
    rows = {row_name(contract) for contract in listed_contracts(state.scenario)}
    errors = state.field_errors
    return "\n".join(errors[name].message for name in errors if name.partition(":")[0] in rows)


def row_name(contract: ListedContract) -> str:
    """Name a row by its contract's id, which stays when a row above it is removed."""
    return f"{contract.fuel}/{contract.terms.id}"


def box_spec(scenario: Scenario, contract: ListedContract, field: str) -> Number:
    """Return a box's spec. A price or a volume is in the fuel's unit, unless another is typed."""
    spec = field_text.number_at(contract.path(field))
    return spec if spec.share else in_any_unit(spec, scenario.fuels[contract.fuel])


def shown(scenario: Scenario, contract: ListedContract, field: str) -> str:
    """Write a field for its box. A price of 0 is no offer, and so is left empty."""
    if field in ("price", "least_mwh") and not getattr(contract.terms, field):
        return ""
    if field == "price":
        price = mean_price(contract.terms.price)
        return field_text.show_rounded(box_spec(scenario, contract, field), price)
    return scenario_boxes.shown(scenario, contract.path(field))


def _row(state: State, contract: ListedContract) -> Component:
    scenario, terms = state.scenario, contract.terms
    row = row_name(contract)
    name = contract_name(scenario, contract)
    fuels = {str(index): fuel.name for index, fuel in enumerate(scenario.fuels)}
    fuel = Options(row, tr("Fuel"), fuels, "offer-fuel", str(contract.fuel))
    states = {"open": tr("Adjustable"), "fixed": tr("Fixed")}
    is_fixed = Options(row, name, states, "offer-fixed", "fixed" if terms.is_fixed else "open")
    unit = fuel_unit(scenario.fuels[contract.fuel])
    hint = tr("Remove {contract}", contract=name)
    cells: list[str | Component] = [
        _box(state, contract, "supplier", terms.supplier, "", _Box("", "text")),
        fuel.menu({}),
        *(_number_box(state, contract, field) for field in NUMBER_FIELDS),
        unit.write(delivery_plan.yearly(terms.mwh)) if terms.has_volume else "–",
        is_fixed.buttons({}),
        button("✕", "remove-offer", row, "quiet", hint),
    ]
    return html.Tr([html.Td(cell) for cell in cells])


def _number_box(state: State, contract: ListedContract, field: str) -> Component:
    scenario = state.scenario
    # The least volume shares the unit of the most, which stands just after it.
    unit = "" if field == "least_mwh" else unit_of(scenario, box_spec(scenario, contract, field))
    return _box(
        state, contract, field, shown(scenario, contract, field), unit, _NUMBER_BOXES[field]
    )


def _box(
    state: State, contract: ListedContract, field: str, text: str, unit: str, style: _Box
) -> Component:
    """Draw a box, with any refused text still in it."""
    name = f"{row_name(contract)}:{field}"
    error = state.field_errors.get(name)
    box = controls.box(
        control_id("offer", name),
        error.text if error else text,
        f"{style.look} refused" if error else style.look,
        placeholder=tr(style.placeholder) if style.placeholder else "",
    )
    unseen = html.Span(label(state.scenario, contract.path(field)), className="unseen")
    return html.Label([unseen, box, html.Span(unit, className="unit")])

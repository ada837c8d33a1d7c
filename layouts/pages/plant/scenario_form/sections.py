"""One group of the Plant page's form, section by section, drawn from the draft."""

from collections.abc import Collection

from dash import html
from dash.development.base_component import Component

from layouts.components import controls, field_text
from layouts.components.controls import button
from layouts.pages.plant.scenario_form import contracts
from layouts.pages.plant.scenario_form import draft as drafts
from layouts.pages.plant.scenario_form.draft import fuel_count
from layouts.pages.plant.scenario_form.fields import Form
from layouts.pages.plant.scenario_form.groups import GROUPS, Section
from layouts.state import Draft, State
from layouts.theme import RESERVE_COLOUR
from solver.scenario.contract import MOST_CONTRACTS
from solver.scenario.fields import MOST_FUELS
from solver.scenario.paths import FieldPath
from solver.text import tr


def layout(group: str, state: State, assumed: Collection[FieldPath]) -> list[Component]:
    """Draw the group with this key, and mark the fields whose values are `assumed`."""
    scenario = state.scenario
    draft = state.draft or drafts.of(scenario)
    errors = _error_messages(state)
    form = Form(draft, scenario, errors, assumed)
    drawn: list[Component] = []
    for section in GROUPS[group].sections:
        if section.table != "fuels":
            fields = _fields(section, section.table, form)
            drawn.append(html.Section([*_heading(section, form), *fields]))
            continue
        for index in range(fuel_count(draft)):
            heading = _fuel_heading(index, draft, group)
            listed = [contracts.layout(state, form, index)] if group == "contracts" else []
            fields = _fields(section, f"fuels/{index}", form)
            if group == "fuels":
                fields.insert(len(section.usual), contracts.in_short(scenario, index))
            drawn.append(html.Section([heading, *listed, *fields]))
    if group == "fuels" and fuel_count(draft) < MOST_FUELS:
        drawn.append(button(tr("Add a fuel"), "add", "fuels"))
    # A bad box may be folded away or in another group, so all messages are repeated at the end.
    summary = html.P("\n".join(errors.values()), className="error pinned-low", role="alert")
    return [*drawn, summary]


def _error_messages(state: State) -> dict[str, str]:
    """Say what is wrong in the draft, by the field's path name."""
    if not state.draft:
        return {}
    _, problems = drafts.read(state.draft, state.scenario)
    return {
        field_text.path_name(problem.path): field_text.error_messages(state.scenario, [problem])
        for problem in problems
    }


def _fuel_heading(index: int, draft: Draft, group: str) -> Component:
    parts = [controls.fuel_heading(index, draft[f"fuels/{index}/name"][0])]
    if group == "fuels" and fuel_count(draft) > 1:
        parts.append(button(tr("Remove"), "remove", f"fuels/{index}"))
    if group == "contracts" and drafts.contract_count(draft, index) < MOST_CONTRACTS:
        parts.append(button(tr("Add a contract"), "add-contract", str(index)))
    return html.Header(parts)


def _heading(section: Section, form: Form) -> list[Component]:
    """Draw the reserve fuel's name, or the title and buttons of a table that may be lacking."""
    if section.table == "reserve":
        name = tr("{fuel}, when wood runs short", fuel=form.scenario.reserve_name)
        return [html.Header(controls.coloured_heading(RESERVE_COLOUR, name))]
    if not section.title:
        return []
    if f"{section.table}/{section.usual[0]}" in form.draft:
        actions = [button(tr("Remove"), "remove", section.table)]
    elif section.table == "tight_market":
        actions = [
            button(tr("Add stops"), "add", "delivery_stops"),
            button(tr("Add dear spells"), "add", section.table),
        ]
    else:
        actions = [button(tr("Add"), "add", section.table)]
    return [html.Header([html.H2(tr(section.title)), *actions])]


def _fields(section: Section, table: str, form: Form) -> list[Component]:
    prefix = f"{table}/" if table else ""
    usual = [prefix + name for name in section.usual]
    if usual[0] not in form.draft:
        return [html.P(tr("Not part of this scenario."), className="note")]
    return [*form.rows(usual), *form.folded([prefix + name for name in section.folded])]

"""One group of the Plant page's fields, drawn from the draft."""

from collections.abc import Callable
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, entries
from layouts.components.controls import button, part
from layouts.pages.plant import deliveries
from layouts.pages.plant import draft as drafts
from layouts.pages.plant.draft import fuel_count
from layouts.pages.plant.groups import GROUPS, Section
from layouts.state import Draft, State
from solver.calendar import MONTHS
from solver.scenario import fuel_units
from solver.scenario.describing import unit_of
from solver.scenario.fields import MOST_FUELS, Scenario, spec_at
from solver.scenario.specs import (
    MOST_CLASSES,
    WEEKS,
    Choice,
    FieldSpec,
    Number,
    Probabilities,
    Text,
    quote,
)
from solver.text import short_number, tr


def layout(group: str, state: State) -> list[Component]:
    """Draw a group."""
    scenario, draft = state.scenario, state.draft or drafts.of(state.scenario)
    problems = drafts.read(draft, scenario)[1] if state.draft else []
    error_messages = {
        entries.path_name(each.path): entries.error_messages(scenario, [each]) for each in problems
    }

    def field(name: str) -> Component:
        return _field(name, draft[name], scenario, error_messages.get(name, ""))

    drawn: list[Component] = []
    for section in GROUPS[group].sections:
        fuels = [f"fuels/{index}" for index in range(fuel_count(draft))]
        for table in fuels if section.table == "fuels" else [section.table]:
            heading = _heading(section, table, draft, can_remove=group == "fuels")
            plan = deliveries.rows(state, int(table[-1])) if group == "contracts" else []
            drawn.append(html.Section([*heading, *plan, *_fields(section, table, draft, field)]))
    if group == "fuels" and fuel_count(draft) < MOST_FUELS:
        drawn.append(button(tr("Add a fuel"), "add", "fuels"))
    # A bad box may be folded away, or in another group.
    summary = html.P("\n".join(error_messages.values()), className="error pinned-low", role="alert")
    return [*drawn, summary]


def _heading(section: Section, table: str, draft: Draft, can_remove: bool) -> list[Component]:
    remove = button(tr("Remove"), "remove", table)
    if section.table == "fuels":
        title = controls.fuel_heading(int(table[-1]), draft[f"{table}/name"][0])
        return [html.Header([title, *([remove] if can_remove and fuel_count(draft) > 1 else [])])]
    if not section.title:
        return []
    is_present = f"{table}/{section.usual[0]}" in draft
    return [
        html.Header(
            [html.H2(tr(section.title)), remove if is_present else button(tr("Add"), "add", table)]
        )
    ]


def _fields(
    section: Section, table: str, draft: Draft, field: Callable[[str], Component]
) -> list[Component]:
    usual, folded = (
        [f"{table}/{name}".lstrip("/") for name in names]
        for names in (section.usual, section.folded)
    )
    if usual[0] not in draft:
        return [html.P(tr("Not part of this scenario."), className="note")]
    drawn = [field(name) for name in usual]
    if folded:
        labels = ", ".join(tr(_spec(name).label).lower() for name in folded)
        summary = html.Summary(tr("More: {fields}", fields=labels))
        more = (field(name) for name in folded)
        drawn.append(html.Details([summary, *more]))
    return drawn


def _field(name: str, cells: list[str], scenario: Scenario, message: str) -> Component:
    spec = _spec(name)
    entry: list[Component]
    extras: list[Component] = []
    if isinstance(spec, Choice):
        options: Any = [
            {"value": quote(value).strip('"'), "label": tr(text)} for value, text in spec.options
        ]
        entry = [
            html.Div(
                dcc.RadioItems(options, cells[0], id=_cell_id(name, 0), inline=True),
                className="segments",
            )
        ]
    elif isinstance(spec, Text):
        entry = [controls.box(_cell_id(name, 0), cells[0], look="text", maxLength=spec.longest)]
    else:
        unit, blank = "%", ""
        if isinstance(spec, Number):
            shown = entries.as_shown(scenario, entries.named_path(name))
            cells = [entries.rewritten(cell, spec, shown) for cell in cells]
            unit, blank = unit_of(scenario, shown), _blank(scenario, name, spec)
        boxes = [
            controls.box(_cell_id(name, index), cell, placeholder=blank)
            for index, cell in enumerate(cells)
        ]
        counts: Any = [{"value": count, "label": label} for count, label in lengths(name).items()]
        if len(cells) > 1:
            named = zip(_cell_labels(spec, len(cells)), boxes, strict=True)
            extras.append(
                html.Div(
                    [html.Label([html.Span(text), box]) for text, box in named], className="cells"
                )
            )
        menu = (
            [
                dcc.Dropdown(
                    counts,
                    len(cells),
                    id=part("length", name),
                    clearable=False,
                    searchable=False,
                    maxHeight=400,
                )
            ]
            if counts
            else []
        )
        entry = [*menu, *([] if extras else boxes), html.Span(unit, className="unit")]
    attrs: dict[str, Any] = {"aria-label": tr(spec.label), "data-field": name}
    return html.Div(
        [
            controls.field(tr(spec.label), tr(spec.help), *entry),
            *extras,
            html.P(message, className="error"),
        ],
        className="listed" if lengths(name) else "",
        role="group",
        **attrs,
    )


def _blank(scenario: Scenario, name: str, spec: Number) -> str:
    """Say what an empty box stands for."""
    match entries.named_path(name):
        case "fuels", int(index), "mwh_per_m3" | "mwh_per_tonne" as field if index < len(
            scenario.fuels
        ):
            typical = fuel_units.typical_mwh(
                scenario.fuels[index], str(field).removeprefix("mwh_per_")
            )
            return f"{tr(spec.blank)} {short_number(typical, 2)}"
    return tr(spec.blank) if spec.optional else ""


def lengths(name: str) -> dict[int, str]:
    """Return the numbers of entries that a field can have, with their labels."""
    spec = _spec(name)
    if isinstance(spec, Probabilities):
        labels = {
            count: tr("{count} classes", count=count) for count in range(1, MOST_CLASSES + 1, 2)
        } | {1: tr("1 class")}
    elif isinstance(spec, Number) and spec.schedule:
        labels = {1: tr("All year"), 4: tr("By quarter"), 12: tr("By month"), WEEKS: tr("By week")}
    else:
        labels = {}
    return labels


def _cell_labels(spec: FieldSpec, count: int) -> list[str]:
    numbers = range(1, count + 1)
    if isinstance(spec, Probabilities):
        return [tr("Coldest"), *map(str, numbers[1:-1]), tr("Mildest")]
    if count == len(MONTHS):
        return words.short_months()
    return [
        tr("Q{number}", number=each) if count == 4 else tr("w{number}", number=each)
        for each in numbers
    ]


def _spec(name: str) -> FieldSpec:
    spec = spec_at(entries.named_path(name))
    if spec is None:
        raise KeyError(name)
    return spec


def _cell_id(name: str, index: int) -> dict[str, str]:
    return part("cell", f"{name}:{index}")

"""The strip of coming weeks: what is marked for each, and its likely order."""

from typing import Any, Literal

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import field_text
from layouts.components.controls import InputBox, Range, attributes
from layouts.state import State
from layouts.theme import FUEL_COLOURS
from solver.analysis.studies.order import OrderAnswer
from solver.calendar import EXTRA_WEEK, Week, day_in_words
from solver.checks import arguments
from solver.operations.dated_exceptions import DatedException, exception_in
from solver.operations.order.real_weeks import WEEKS_OF_NOTICE
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.scenario.typed_units import in_any_unit
from solver.text import N_, number, tr

Mark = Literal["none", "fewer", "boiler"]
_MARKS: dict[Mark, str] = {
    "none": N_("No deliveries"),
    "fewer": N_("Fewer deliveries"),
    "boiler": N_("Boiler down"),
}
# The advised week, the four that have a likely order, and one more.
_WEEKS_SHOWN = 6
# How many weeks after the advised one the strip begins.
OFFSET = Range("strip_offset", "", "", low=0, high=WEEKS_OF_NOTICE + _WEEKS_SHOWN, default=0)


def strip(state: State, plant: Plant, answer: OrderAnswer | None) -> Component:
    """Draw the strip. It needs no answer, so that a mark can always be taken back."""
    offset = int(OFFSET.position(state.view))
    first = state.chosen_week + offset
    weeks = first.until(first + _WEEKS_SHOWN)
    header = [
        html.H2(tr("Coming weeks")),
        html.P(
            tr("Mark holidays and maintenance. The likely loads hold eight times in ten."),
            className="note",
        ),
        _turn(tr("‹ Earlier"), offset - _WEEKS_SHOWN, is_possible=offset > 0),
        _turn(tr("Later ›"), offset + _WEEKS_SHOWN, offset + _WEEKS_SHOWN <= OFFSET.high),
    ]
    cells = [_cell(state, plant, week, answer) for week in weeks]
    out_of_sight = [
        marked
        for marked in plant.exceptions
        if marked.week >= state.chosen_week and marked.week not in weeks
    ]
    return html.Section(
        [html.Header(header), html.Div(cells, className="weeks"), _also_marked(out_of_sight)],
        id="strip",
    )


def limit_box(scenario: Scenario, marked: DatedException, fuel_id: str) -> InputBox:
    """Return the box of a fuel's limit in a week with fewer deliveries."""
    fuel = scenario.fuels[scenario.fuel_ids.index(fuel_id)]
    spec = in_any_unit(arguments.STOCK, fuel)
    return InputBox(
        f"{marked.week}:{fuel_id}",
        tr("{fuel}, at most", fuel=fuel.name),
        help="",
        spec=spec,
        default=field_text.show_rounded(spec, marked.limit(fuel_id)),
        unit=fuel_unit(fuel).name,
        placeholder=tr("no limit"),
        role="limit-deliveries",
    )


def _turn(label: str, offset: int, is_possible: bool) -> Component:
    click = attributes(action="view", name=OFFSET.name, value=str(max(0, offset)))
    return html.Button(label, className="link", disabled=not is_possible, **click)


def _cell(state: State, plant: Plant, week: Week, answer: OrderAnswer | None) -> Component:
    marked = exception_in(plant.exceptions, week)
    content = [
        html.Header(
            [
                html.H3(tr("Week {week}", week=week.number)),
                html.P(day_in_words(week.monday), className="note"),
            ]
        ),
        html.Div([_toggle(marked, mark) for mark in _MARKS], className="marks"),
        html.Div(_limits(state, plant.scenario, marked), className="limits"),
        html.Div(_likely_order(week, answer) if answer else [], className="likely"),
    ]
    return html.Div(content, className="week" if marked.is_ordinary else "week marked")


def _is_set(marked: DatedException, mark: Mark) -> bool:
    return marked.is_boiler_down if mark == "boiler" else marked.deliveries == mark


def _toggle(marked: DatedException, mark: Mark) -> Component:
    """Draw a mark's button. It sends what it leads to, so that a repeat changes nothing."""
    is_set = _is_set(marked, mark)
    label = tr(_MARKS[mark])
    aria: dict[str, Any] = {
        "aria-pressed": "true" if is_set else "false",
        "aria-label": f"{words.capitalised(marked.week.name())}: {label}",
    }
    click = attributes(
        action="mark-week", name=f"{marked.week}:{mark}", value="off" if is_set else "on"
    )
    return html.Button(label, **aria, **click)


def _limits(state: State, scenario: Scenario, marked: DatedException) -> list[Component]:
    if marked.deliveries != "fewer":
        return []
    rows = []
    for fuel_id in scenario.fuel_ids:
        box = limit_box(scenario, marked, fuel_id)
        error = state.field_errors.get(box.name)
        rows.append(box.inline({box.name: error.text} if error else {}))
        rows.append(html.P(error.message if error else "", className="error"))
    return rows


def _likely_order(week: Week, answer: OrderAnswer) -> list[Component]:
    sheet = answer.sheets.shown
    if week == sheet.inputs.week:
        return [html.P(tr("The order is above."), className="note")]
    order = next((order for order in answer.coming.likely_orders if order.week == week), None)
    if order is None:
        return []
    rows: list[Component] = []
    for index, (fewest, most) in enumerate(zip(order.fewest, order.most, strict=True)):
        count = number(most) if fewest == most else f"{number(fewest)}–{number(most)}"
        loads = tr("1 load") if count == "1" else tr("{count} loads", count=count)
        swatch = html.Span(className="swatch", style={"background": FUEL_COLOURS[index]})
        name = html.Span([swatch, sheet.scenario.fuels[index].name])
        rows.append(html.P([name, html.B(loads)]))
    if week.number == EXTRA_WEEK and any(fuel.has_contract for fuel in sheet.scenario.fuels):
        rows.append(html.P(tr("No contract volume in week 53."), className="note"))
    return rows


def _also_marked(exceptions: list[DatedException]) -> Component:
    listed = [f"{marked.week.name()} ({_marks_in_words(marked)})" for marked in exceptions]
    text = tr("Also marked: {weeks}.", weeks=words.listed(listed)) if listed else ""
    return html.P(text, className="note")


def _marks_in_words(marked: DatedException) -> str:
    return ", ".join(tr(label).lower() for mark, label in _MARKS.items() if _is_set(marked, mark))

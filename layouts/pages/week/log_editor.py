"""The log as a table of boxes, for correcting it."""

from collections.abc import Iterator

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.state import State
from layouts.stored import Log
from layouts.widgets import controls
from layouts.widgets.controls import button, part
from solver.operations.log import LoggedWeek
from solver.scenario.fields import Scenario
from solver.scenario.units import measure
from solver.text import mark, tr, typed_number

CORRECTABLE = {"stock": mark("In stock"), "call_off": mark("Call-off"), "spot": mark("Spot")}
# Older weeks are in the exported table.
_WEEKS_SHOWN = 13


def editor(state: State, log: Log) -> Component:
    """Draw the latest weeks, in the fuels' own units."""
    fuels = state.scenario.fuels
    groups = [
        html.Th(f"{fuel.name}, {measure(fuel).name}", colSpan=len(CORRECTABLE)) for fuel in fuels
    ]
    names = [tr("Week"), "°C", *[*map(tr, CORRECTABLE.values())] * len(fuels)]
    head = [
        html.Tr([html.Td(colSpan=2), *groups, html.Td()]),
        html.Tr([*(html.Th(name, scope="col") for name in names), html.Td()]),
    ]
    rows = [html.Tr([*_cells(state, week)]) for week in log.weeks[: -_WEEKS_SHOWN - 1 : -1]]
    complaints = "\n".join(each.complaint for each in state.refusals.values())
    table = [
        html.Header(html.H2(tr("Correct what was counted and really ordered"))),
        html.P(complaints, className="refusal", role="alert"),
        html.Div(html.Table([html.Thead(head), html.Tbody(rows)]), className="scrolls"),
    ]
    return html.Div(html.Div(table, className="table wide"), id="log", className="tables")


def restorers(log: Log) -> Component:
    """Draw a button for each of the last weeks that were removed."""
    buttons = (
        button(f"{tr('Restore')} {each.monday}", "restore-week", str(each.monday), "link")
        for each in log.removed[-3:]
    )
    return html.Div([*buttons], className="row")


def already_ordered(scenario: Scenario, week: LoggedWeek) -> str:
    """Say what the log holds for a week."""
    ordered = week.amounts(scenario, "call_off") + week.amounts(scenario, "spot")
    amounts = [
        words.fuel_amount(fuel.name, mwh, measure(fuel))
        for fuel, mwh in zip(scenario.fuels, ordered, strict=True)
    ]
    return tr(
        "This week is in the log already, with an order of {amounts}.",
        amounts=words.listed(amounts),
    )


def _cells(state: State, week: LoggedWeek) -> Iterator[Component]:
    def box(name: str, label: str, value: float) -> Component:
        name = f"{week.monday}:{name}"
        refused = state.refusals.get(name)
        typed = controls.box(
            part("correct", name), refused.text if refused else typed_number(value)
        )
        return html.Td(
            html.Label([html.Span(f"{week.monday}, {label}", className="unseen"), typed])
        )

    yield html.Th([f"{week.week} ", html.Span(str(week.monday), className="note")], scope="row")
    yield box(":temperature", "°C", week.temperature)
    for index, fuel in enumerate(state.scenario.fuels):
        for field, label in CORRECTABLE.items():
            amount = week.amounts(state.scenario, field)[index] / measure(fuel).mwh
            yield box(f"{index}:{field}", f"{fuel.name}, {tr(label)}", round(amount))
    yield html.Td(button(tr("Remove"), "unrecord", str(week.monday), "quiet"))

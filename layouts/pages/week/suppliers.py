"""The tab with each supplier's own order, and the panel with the details that all of them bear."""

import datetime
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls
from layouts.components.controls import InputBox, attributes, button
from layouts.components.tables import html_table
from layouts.pages.week.order import beyond_the_marks
from layouts.state import State
from solver.analysis.studies.order import Order, Sheets
from solver.calendar import WEEKDAYS, Week, weekday_in_words
from solver.operations.log.deliveries import SOURCES
from solver.operations.order.supplier_orders import supplier_orders
from solver.operations.ordering import Ordering
from solver.reports.order_letters import Letter, letter
from solver.text import tr

CONTACT = "contact"


def letters(state: State, order: Order, sheets: Sheets) -> list[Letter]:
    """Write the orders of the sheet that is shown. A recorded one keeps the dates that it had."""
    sheet, ordering = order.to_send(sheets, state.today), order.plant.ordering
    name = words.scenario_name(order.plant.scenario)
    return [
        letter(sheet.scenario, name, ordering.contact, order.week, own_order)
        for own_order in supplier_orders(sheet.scenario, ordering, order.week, sheet.lines)
    ]


def orders(state: State, order: Order, sheets: Sheets) -> list[Component]:
    """Draw each supplier's order, under what should be known before any is sent."""
    written = letters(state, order, sheets)
    if not written:
        changes = [html.P(text, className="alert") for text in _changes(order, written)]
        return [*changes, html.P(tr("Order nothing this week."), className="empty")]
    cards = [_card(state, order.plant.ordering, sent) for sent in written]
    return [
        html.Div(_before_sending(state, order, sheets, written), className="alerts", role="status"),
        html.Div(cards, id="supplier-orders", className="tables"),
    ]


def panel(ordering: Ordering, week: Week) -> list[Component]:
    """Draw the plant's contact, and its receiving days."""
    label = tr("Your name and phone")
    box = controls.box(controls.control_id("ordering", CONTACT), ordering.contact, "text")
    receiving = ordering.receiving
    days = [_day_button(weekday, weekday in receiving.weekdays) for weekday in range(7)]
    dates = [_date_button(day, day in receiving.closed_dates) for day in receiving.usual_days(week)]
    return [
        html.Label([html.Span(label), box], className="stacked"),
        html.P(tr("Days on which the plant receives"), className="stacked"),
        html.Div(days, className="weekdays"),
        html.P(tr("Dates on which it is closed"), className="stacked"),
        html.Div(dates, className="weekdays"),
    ]


def _day_button(weekday: int, receives: bool) -> Component:
    name = tr(WEEKDAYS[weekday]).capitalize()
    aria: dict[str, Any] = {"aria-pressed": "true" if receives else "false", "aria-label": name}
    click = attributes(action="receiving-day", name=str(weekday), value="off" if receives else "on")
    return html.Button(name[:3], **aria, **click)


def _date_button(day: datetime.date, is_closed: bool) -> Component:
    label = tr("Closed on {day}", day=weekday_in_words(day))
    aria: dict[str, Any] = {"aria-pressed": "true" if is_closed else "false", "aria-label": label}
    click = attributes(action="closed-date", name=str(day), value="off" if is_closed else "on")
    return html.Button(str(day.day), title=label, **aria, **click)


def _before_sending(
    state: State, order: Order, sheets: Sheets, written: list[Letter]
) -> list[Component]:
    sheet = sheets.shown
    texts = [] if sheets.shows_advice else [*beyond_the_marks(order), *_changes(order, written)]
    if not any(day >= state.today for day in order.plant.ordering.receiving.open_days(order.week)):
        texts.append(tr("No receiving day is left in this week. Choose a later one to order for."))
    if sheet.inputs.is_stock_assumed:
        texts.append(tr("These orders rest on an assumed stock. Count it under Order."))
    if not all(line.supplier for line in sheet.lines if line.source != "offer"):
        texts.append(
            tr("A contract or a spot purchase has no supplier. Name it under Plant, Contracts.")
        )
    alerts: list[list[Component]] = [[html.P(text)] for text in texts]
    if sheets.shows_advice:
        label = tr("Replace the record") if order.entry else tr("Record this week")
        alerts.append([html.P(tr("These orders are not recorded yet.")), button(label, "record")])
    return [html.Div(alert, className="alert") for alert in alerts]


def _changes(order: Order, written: list[Letter]) -> list[str]:
    """Say whose orders have been changed or dropped, since the first ones may have been sent."""
    names = [sent.addressee for sent in written if sent.is_changed]
    names += [
        line.supplier or f"{fuel.name}, {tr(SOURCES[line.source]).lower()}"
        for fuel in (order.entry.fuels if order.entry else ())
        for line in fuel.deliveries
        if line.placings and not line.ordered_mwh
    ]
    if not names:
        return []
    return [
        tr(
            "Changed since the first record: {suppliers}. If you have sent an order, send the new "
            "one, or cancel it if there is none. If more has already come than is now ordered, "
            "enter that in the log.",
            suppliers="; ".join(dict.fromkeys(names)),
        )
    ]


def _card(state: State, ordering: Ordering, sent: Letter) -> Component:
    address = InputBox(
        sent.key,
        tr("E-mail"),
        help="",
        default=ordering.mail_address(sent.key),
        role="mail-address",
    )
    error = state.field_errors.get(sent.key)
    tools = [
        address.inline({sent.key: error.text} if error else {}),
        button(tr("Open in mail"), "mail-order", sent.key, "primary"),
        button(tr("Copy"), "copy-order", sent.key),
        button(tr("Print"), "print-order", sent.key),
        button(tr("Save"), "save-order", sent.key, hint=tr("Save as a workbook")),
    ]
    content = [
        html.Header([html.H2(sent.addressee), html.Div(tools, className="toolbar")]),
        html.P(error.message if error else "", className="error"),
        html.H3(sent.subject),
        html.Ul([html.Li(line) for line in sent.particulars], className="particulars"),
        html.Div(html_table(sent.table), className="scrolls", tabIndex=0),
        html.P(" ".join(sent.notes), className="note"),
    ]
    return html.Section(
        content, className="table wide supplier-order", **attributes(order=sent.key)
    )

"""Sending a supplier's order, and the details that orders and the ledger go by.

Where `name` stands for an order, it is that order's key.
"""

import datetime
import io
import re
from collections.abc import Callable
from typing import Literal
from urllib.parse import quote, urlencode

from callbacks.actions.registry import Effect, action, download
from callbacks.storage.folders import Storage
from layouts.components.pictures import file_name
from layouts.pages.week.order import read_order
from layouts.pages.week.suppliers import letters
from layouts.state import FieldError, State
from solver.data.export import write_workbook
from solver.errors import InputError
from solver.operations.ordering import Month, Ordering, Weekday
from solver.reports.order_letters import Letter, as_one_table
from solver.scenario.parsing import validation_message
from solver.scenario.specs import NotAllowedError, Text
from solver.scenario.specs import quote as quoted
from solver.text import tr

_CONTACT = Text("", "", longest=200, optional=True)
_ADDRESS = r"[^\s@,;<>]+@[^\s@,;<>]+\.[^\s@,;<>]+"
_ADDRESSES = re.compile(rf"{_ADDRESS}(\s*[,;]\s*{_ADDRESS})*")
_LONGEST_ADDRESSES = 200
# Windows hands a mail program no longer link than about this, and says nothing if it is.
_LONGEST_MAIL_LINK = 2000


@action("to-suppliers")
def _show_orders(state: State) -> State:
    return state.with_view({"part": "suppliers"}).but(notice="")


@action("copy-order")
def _copy(state: State, storage: Storage, name: str) -> Effect:
    return Effect("copySupplierOrder", {"key": name, "text": _letter(state, storage, name).as_text})


@action("save-order")
def _save(state: State, storage: Storage, name: str) -> Effect:
    sent = _letter(state, storage, name)
    content = io.BytesIO()
    write_workbook(content, [as_one_table(sent)], scenario=None)
    return download(content.getvalue(), file_name(sent.subject, suffix=".xlsx"))


@action("mail-order")
def _mail(state: State, storage: Storage, name: str) -> Effect:
    if error := state.field_errors.get(name):
        raise InputError(error.message)
    sent = _letter(state, storage, name)
    addresses = re.findall(_ADDRESS, storage.plant_of(state).plant.ordering.mail_address(name))

    def link(body: str) -> str:
        fields = {"subject": sent.subject, "body": body.replace("\n", "\r\n")}
        return f"mailto:{quote(','.join(addresses), '@,')}?{urlencode(fields, quote_via=quote)}"

    if len(link(sent.as_text)) <= _LONGEST_MAIL_LINK:
        return Effect("openMail", {"key": name, "link": link(sent.as_text)})
    body = tr("The order is too long to be put here for you. It is copied: paste it in its place.")
    return Effect("openMail", {"key": name, "link": link(body), "text": sent.as_text})


@action("mail-address")
def _set_address(state: State, storage: Storage, name: str, value: str) -> State:
    address = value.strip()
    if address and (len(address) > _LONGEST_ADDRESSES or not _ADDRESSES.fullmatch(address)):
        problem = validation_message(quoted(value), tr("addresses such as name@example.com"))
        error = FieldError(text=value, message=f"{tr('E-mail')}: {problem}.")
        return state.with_field_error(name, error)
    _change(state, storage, lambda ordering: ordering.with_mail_address(name, address))
    return state.with_field_error(name, None)


@action("ordering")
def _set_contact(state: State, storage: Storage, value: str) -> State:
    try:
        contact = _CONTACT.check(value)
    except NotAllowedError:
        problem = validation_message(quoted(value), _CONTACT.allowed())
        raise InputError(f"{tr('Your name and phone')}: {problem}.") from None
    _change(state, storage, lambda ordering: ordering.but(contact=contact))
    return state.but(notice="")


@action("receiving-day")
def _set_day(state: State, storage: Storage, name: Weekday, value: Literal["on", "off"]) -> State:
    def with_the_day(ordering: Ordering) -> Ordering:
        others = set(ordering.receiving.weekdays) - {name}
        days = others | {name} if value == "on" else others
        if not days:
            raise InputError(
                tr("Keep one day at least. A week with no deliveries is marked under Order.")
            )
        receiving = ordering.receiving.but(weekdays=tuple(sorted(days)))
        return ordering.with_receiving(receiving, state.today)

    _change(state, storage, with_the_day)
    return state.but(notice="")


@action("closed-date")
def _close_or_open(
    state: State, storage: Storage, name: datetime.date, value: Literal["on", "off"]
) -> State:
    def with_the_date(ordering: Ordering) -> Ordering:
        others = set(ordering.receiving.closed_dates) - {name}
        dates = others | {name} if value == "on" else others
        receiving = ordering.receiving.but(closed_dates=tuple(sorted(dates)))
        return ordering.with_receiving(receiving, state.today)

    _change(state, storage, with_the_date)
    return state.but(notice="")


@action("contract-year")
def _set_first_month(state: State, storage: Storage, value: Month) -> State:
    _change(state, storage, lambda ordering: ordering.but(first_month=value))
    return state.but(notice="")


def _letter(state: State, storage: Storage, key: str) -> Letter:
    order = read_order(state, storage.plant_of(state).plant)
    sheets = order.sheets(storage.solutions.require(order.plant.scenario))
    for sent in letters(state, order, sheets):
        if sent.key == key:
            return sent
    raise InputError(tr("The sheet has changed, and no longer has an order for that supplier."))


def _change(state: State, storage: Storage, change: Callable[[Ordering], Ordering]) -> None:
    storage.plants.update(state.plant, lambda file: file.but(ordering=change(file.ordering)))

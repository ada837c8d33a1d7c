"""A supplier's order as it is sent. It says nothing of the plant's stock, risk or other suppliers.

Amounts and prices are rounded first, so that the supplier can check every total by hand.
"""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.calendar import Week, weekday_in_words
from solver.data.export import Cell, Column, Table
from solver.operations.log.deliveries import SOURCES
from solver.operations.order.loads import Line
from solver.operations.order.supplier_orders import SupplierOrder
from solver.reports.sheet_words import loads_in_words
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import number, short_number, tr

_LONGEST_NAME_IN_A_REFERENCE = 30


class Letter(NamedTuple):
    """One supplier's order in the user's language."""

    key: str
    addressee: str
    subject: str
    particulars: list[str]  # the plant, its contact, the reference and the week
    table: Table
    notes: list[str]
    as_text: str  # all of it, for a mail
    is_changed: bool  # since it was first recorded


class _Row(NamedTuple):
    """One day's delivery of one line, in the fuel's own unit."""

    day: datetime.date
    whole_loads: int
    has_part_load: bool
    amount: int


class _Item(NamedTuple):
    """A line as it is written."""

    fuel: str
    bought_as: str
    unit: str
    price: float | None
    rows: list[_Row]

    @property
    def amount(self) -> int:
        return sum(row.amount for row in self.rows)

    def total(self, amount: int) -> float | None:
        return None if self.price is None else round(amount * self.price, 2)


def letter(
    scenario: Scenario, plant_name: str, contact: str, week: Week, order: SupplierOrder
) -> Letter:
    """Write an order."""
    items = [_item(scenario, order, line) for line in order.lines]
    addressee = order.supplier or f"{items[0].fuel}, {items[0].bought_as.lower()}"
    reference = _reference(scenario, week, order, addressee)
    subject = tr("Order {reference} from {plant}", reference=reference, plant=plant_name)
    particulars = [
        *([tr("To: {supplier}", supplier=order.supplier)] if order.supplier else []),
        tr("Plant: {plant}", plant=plant_name),
        *([tr("Contact: {contact}", contact=contact)] if contact else []),
        tr("Reference: {reference}", reference=reference),
        tr("Delivery: week {week}, {dates}", week=week.number, dates=week.dates()),
    ]
    notes = _notes(order)
    paragraphs = [
        [subject],
        particulars,
        *(_item_in_words(scenario, item) for item in items),
        [*_total_in_words(scenario, items), *notes],
    ]
    text = "\n\n".join("\n".join(lines) for lines in paragraphs if lines).replace("\u00a0", " ")
    table = _table(scenario, subject, items)
    return Letter(order.key, addressee, subject, particulars, table, notes, text, order.is_changed)


def as_one_table(sent: Letter) -> Table:
    """Return the table with the particulars and notes under it, for a file that stands alone."""
    below = [[text] for text in ("", *sent.particulars, *sent.notes)]
    return sent.table._replace(rows=[*sent.table.rows, *below])


def _item(scenario: Scenario, order: SupplierOrder, line: Line) -> _Item:
    fuel = scenario.fuels[line.fuel]
    unit = fuel_unit(fuel)
    price = None
    if line.price_per_mwh is not None:
        price = round(
            unit.price_unit().from_base(line.price_per_mwh), 2 if line.is_price_agreed else 0
        )
    rows = []
    mwh_so_far, written_so_far = 0.0, 0
    # The running sum is rounded, so that the days add up to the sheet's amount.
    for drop in order.drops:
        if drop.line is line:
            mwh_so_far += drop.mwh
            amount = round(unit.from_base(mwh_so_far)) - written_so_far
            written_so_far += amount
            rows.append(_Row(drop.day, drop.whole_loads, drop.has_part_load, amount))
    return _Item(fuel.name, tr(SOURCES[line.source]), unit.name, price, rows)


def _reference(scenario: Scenario, week: Week, order: SupplierOrder, addressee: str) -> str:
    """Name an order by its week and supplier. A running number would tell of the others."""
    name = "-".join(re.findall(r"\w+", addressee)).upper()[:_LONGEST_NAME_IN_A_REFERENCE]
    first = order.lines[0]
    contracts = scenario.fuels[first.fuel].all_contracts
    nameless = [terms.id for terms in contracts if terms.is_in_use and not terms.supplier]
    if not order.supplier and first.contract_id in nameless[1:]:
        name += f"-{nameless.index(first.contract_id) + 1}"
    return f"{week.year}-{week.number:02}-{name}"


def _notes(order: SupplierOrder) -> list[str]:
    lines = order.lines
    notes = []
    if order.is_changed:
        notes.append(tr("This replaces our earlier order. Its amounts are for the whole week."))
    if any(line.price_per_mwh is None for line in lines):
        notes.append(tr("Where no price is given, please confirm yours before you deliver."))
    if any(line.price_per_mwh is not None and not line.is_price_agreed for line in lines):
        notes.append(tr("The spot price is our estimate; please confirm it before you deliver."))
    return notes


def _grand_total(items: list[_Item]) -> float | None:
    totals = [item.total(item.amount) for item in items]
    return None if None in totals else sum(total or 0 for total in totals)


def _table(scenario: Scenario, title: str, items: list[_Item]) -> Table:
    columns = [
        *map(Column, (tr("Date"), tr("Fuel"), tr("Bought as"), tr("Loads"), tr("Part loads"))),
        *map(Column, (tr("Amount"), tr("Unit"))),
        Column(tr("Price"), tr("{currency} per unit", currency=scenario.money), 2),
        Column(tr("Total"), scenario.money, 2),
    ]
    rows: list[Sequence[Cell]] = []
    for item in items:
        for row in item.rows:
            what = [weekday_in_words(row.day), item.fuel, item.bought_as]
            loads = [row.whole_loads, int(row.has_part_load)]
            rows.append([*what, *loads, row.amount, item.unit, item.price, item.total(row.amount)])
    every_row = [row for item in items for row in item.rows]
    loads = [sum(row.whole_loads for row in every_row), sum(row.has_part_load for row in every_row)]
    is_one_fuel = len({item.fuel for item in items}) == 1
    amount: list[Cell] = [None, None]
    if is_one_fuel:
        amount = [sum(item.amount for item in items), items[0].unit]
    rows.append([tr("Total"), None, None, *loads, *amount, None, _grand_total(items)])
    return Table(title, columns, rows)


def _item_in_words(scenario: Scenario, item: _Item) -> list[str]:
    loads = loads_in_words(
        sum(row.whole_loads for row in item.rows), any(row.has_part_load for row in item.rows)
    )
    heading = f"{item.fuel}, {item.bought_as.lower()}: {loads}, {number(item.amount)} {item.unit}"
    if item.price is not None:
        price = f"{short_number(item.price, 2)} {scenario.money}/{item.unit}"
        heading += f" × {price} = {number(item.total(item.amount) or 0, 2)} {scenario.money}"
    days = [
        f"- {weekday_in_words(row.day)}: {loads_in_words(row.whole_loads, row.has_part_load)}, "
        f"{number(row.amount)} {item.unit}"
        for row in item.rows
    ]
    return [heading, *days]


def _total_in_words(scenario: Scenario, items: list[_Item]) -> list[str]:
    total = _grand_total(items)
    return [] if total is None else [f"{tr('Total')}: {number(total, 2)} {scenario.money}"]

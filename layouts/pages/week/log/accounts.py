"""One week of the log as sums that can be checked by hand, with a box for each fact."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, field_text
from layouts.components.controls import InputBox, control_id
from layouts.state import FieldError
from solver.checks import arguments
from solver.operations.accounts.balances import FuelBalance, WeekBalance
from solver.operations.corrections import Cell
from solver.operations.inputs import ORIGINS
from solver.operations.log.deliveries import SOURCES, Source
from solver.operations.log.entries import FuelEntry, LogEntry
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import in_unit
from solver.scenario.specs import Number
from solver.text import N_, in_sentence, number, tr, typed_number
from solver.units import MWH, Unit

_LABELS = {
    "temperature": N_("Mean temperature"),
    "reserve_burned": N_("Burned"),
    "reserve_price": N_("Price"),
    "stock": N_("Stock on Monday"),
    "burned": N_("Burned"),
    "ordered": N_("Ordered"),
    "delivered": N_("Delivered"),
    "price": N_("Price"),
}


def entry_box(entry: LogEntry, cell: Cell) -> InputBox:
    """Return how a cell is named and read. Amounts are in the unit that the week was logged in."""
    fuel = entry.fuel(cell.fuel_id)
    unit = fuel.logged_unit if fuel else MWH
    if cell.figure == "temperature":
        spec = arguments.TEMPERATURE
    elif cell.figure in ("price", "reserve_price"):
        spec = in_unit(arguments.PRICE, unit)
    else:
        spec = in_unit(arguments.STOCK, unit)
    label = tr(_LABELS[cell.figure])
    if fuel and cell.figure in ("ordered", "delivered", "price"):
        label = f"{_line_name(fuel, cell.source, cell.place)}, {label.lower()}"
    if fuel:
        label = f"{fuel.name}, {label.lower()}"
    name = ":".join([str(entry.week), cell.figure, cell.fuel_id, cell.source])
    if cell.place:
        name += f":{cell.place}"
    return InputBox(name, label, help="", spec=spec)


def _line_name(fuel: FuelEntry, source: Source, place: int) -> str:
    """Name a line as "Offer, North". With no supplier, a second one is "Offer 2"."""
    name = tr(SOURCES[source])
    if supplier := fuel.delivery(source, place).supplier:
        return f"{name}, {supplier}"
    return f"{name} {place + 1}" if place else name


class WeekAccounts:
    """Draws the parts of one worked-through week. Their changes go to the action "correct"."""

    def __init__(
        self, scenario: Scenario, balance: WeekBalance, field_errors: Mapping[str, FieldError]
    ) -> None:
        self._scenario = scenario
        self._balance = balance
        self._field_errors = field_errors

    def weather_and_reserve(self) -> Component:
        """Draw the figures that belong to the week, and not to one of its fuels."""
        entry = self._balance.entry
        celsius = entry.temperature.celsius
        known_celsius = None if entry.temperature.origin == "assumed" else celsius
        temperature = self._box(Cell("temperature"), known_celsius, otherwise=celsius)
        burned = self._box(
            Cell("reserve_burned"), entry.reserve_burned_mwh, otherwise=self._balance.reserve_mwh
        )
        price = self._box(Cell("reserve_price"), entry.reserve_price_per_mwh)
        demand = tr("That takes {demand} MWh of fuel.", demand=number(self._balance.demand_mwh))
        reserve = in_sentence(self._scenario.reserve_name)
        degrees = f"°C ({entry.temperature.origin_in_words()})"
        price_unit = words.price_unit(self._scenario).name
        row = [
            controls.labelled(tr("Mean temperature"), temperature, degrees),
            html.Span(demand, className="note"),
            controls.labelled(tr("Burned {reserve}", reserve=reserve), burned, MWH.name),
            controls.labelled(tr("Price of {reserve}", reserve=reserve), price, price_unit),
        ]
        return html.Div(row, className="toolbar")

    def fuel(self, balance: FuelBalance) -> Component:
        """Draw one fuel's way from this Monday's stock to the next."""
        fuel = balance.entry
        unit = fuel.logged_unit
        opening = balance.opening
        counted = opening.mwh if opening.stands else None
        stock = self._cell(Cell("stock", fuel.fuel_id), counted, otherwise=opening.mwh)
        burned = self._cell(
            Cell("burned", fuel.fuel_id), fuel.burned_mwh, otherwise=balance.burned_mwh
        )
        rows = [
            _row(f"{tr('Stock on Monday')} ({tr(ORIGINS[opening.origin])})", actual=stock),
            *self._delivery_rows(fuel),
            _row(f"− {tr('Burned')}", advised=_figure(fuel.advised_burn_mwh, unit), actual=burned),
            _row(f"− {tr('Loss')}", actual=_figure(balance.loss_mwh, unit)),
            _row(f"= {tr('Next Monday')}", actual=_figure(balance.closing.mwh, unit)),
        ]
        price_unit = unit.price_unit(self._scenario.money).name
        headings = [tr("Advised"), tr("Ordered"), tr("Actual"), price_unit]
        head = [
            html.Th(f"{fuel.name}, {unit.name}"),
            *(html.Th(heading, scope="col") for heading in headings),
        ]
        table = html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)])
        remarks = html.P(" ".join(_remarks(balance)), className="note")
        return html.Div([html.Div(table, className="scrolls"), remarks])

    def _delivery_rows(self, fuel: FuelEntry) -> list[Component]:
        """Draw each line of the order, and an empty one for a spot purchase or an offer."""
        counts = {source: len(fuel.lines(source)) for source in SOURCES}
        return [
            self._delivery_row(fuel, source, place)
            for source, count in counts.items()
            for place in range(count if source == "call_off" else max(1, count))
        ]

    def _delivery_row(self, fuel: FuelEntry, source: Source, place: int) -> Component:
        line = fuel.delivery(source, place)
        ordered = Cell("ordered", fuel.fuel_id, source, place)
        delivered = Cell("delivered", fuel.fuel_id, source, place)
        price = Cell("price", fuel.fuel_id, source, place)
        return _row(
            f"+ {_line_name(fuel, source, place)}",
            advised=_figure(line.advised_mwh or None, fuel.logged_unit),
            ordered=self._cell(ordered, line.ordered_mwh or None, otherwise=0),
            actual=self._cell(delivered, line.delivered_mwh, otherwise=line.arrived_mwh),
            price=self._cell(price, line.price_per_mwh, otherwise=line.quoted_per_mwh),
        )

    def _cell(self, cell: Cell, known: float | None, otherwise: float | None = None) -> Component:
        """Draw a `_box` with a label that only a screen reader shows."""
        label = html.Span(entry_box(self._balance.entry, cell).label, className="unseen")
        return html.Label([label, self._box(cell, known, otherwise)])

    def _box(self, cell: Cell, known: float | None, otherwise: float | None = None) -> Component:
        """Draw a box that holds a `known` figure, or shows in grey what is used `otherwise`."""
        box = entry_box(self._balance.entry, cell)
        assert box.spec
        error = self._field_errors.get(box.name)
        text = error.text if error else _written(box.spec, known)
        placeholder = _written(box.spec, otherwise)
        return controls.box(control_id("correct", box.name), text, placeholder=placeholder)


def _written(spec: Number, value: float | None) -> str:
    if value is not None and spec.rounded:
        return typed_number(round(spec.shown_in.from_base(value)))
    return field_text.show_rounded(spec, value)


def _figure(mwh: float | None, unit: Unit) -> str:
    return "" if mwh is None else number(unit.from_base(mwh))


def _row(
    label: str,
    *,
    actual: Component | str,
    advised: str | None = None,
    ordered: Component | None = None,
    price: Component | None = None,
) -> Component:
    cells = (advised, ordered, actual, price)
    return html.Tr([html.Th(label, scope="row"), *(html.Td(cell) for cell in cells)])


def _remarks(balance: FuelBalance) -> list[str]:
    unit = balance.entry.logged_unit
    remarks = []
    if unit.size != 1:
        remarks.append(f"1 {unit.name} = {typed_number(round(unit.size, 4))} MWh.")
    implied = balance.implied_mwh
    if implied is not None and balance.opening.origin != "implied":
        remarks.append(
            tr("The week before implies a stock of {amount}.", amount=unit.write(implied))
        )
    if round(unit.from_base(balance.overdrawn_mwh)):
        amount = unit.write(balance.overdrawn_mwh)
        remarks.append(
            tr("The burn is {amount} more than there was. Check the figures.", amount=amount)
        )
    return remarks

"""One week of the log as a sum that can be checked by hand, with a box for each fact."""

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, entries
from layouts.components.controls import Entry, button, part
from layouts.state import State
from layouts.stored import StoredPlant
from solver.calendar import Week
from solver.checks import arguments
from solver.operations.corrections import Cell, entry_to_correct
from solver.operations.inputs import ORIGINS
from solver.operations.log.balances import FuelBalance, WeekBalance, balances
from solver.operations.log.entries import SOURCES, FuelEntry, Log, LogEntry, Source
from solver.scenario.fuel_units import in_unit
from solver.scenario.specs import Number
from solver.text import N_, in_sentence, number, short_number, tr, typed_number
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


def entry_box(entry: LogEntry, cell: Cell) -> Entry:
    """Return how a cell is named and read. Amounts are in the unit that the week was logged in."""
    fuel = entry.fuel(cell.fuel_id)
    unit = fuel.logged_unit if fuel else MWH
    spec = in_unit(arguments.PRICE if "price" in cell.figure else arguments.STOCK, unit)
    if cell.figure == "temperature":
        spec = arguments.TEMPERATURE
    label = tr(_LABELS[cell.figure])
    if cell.figure in ("ordered", "delivered", "price"):
        label = f"{tr(SOURCES[cell.source])}, {label.lower()}"
    name = ":".join([str(entry.week), *cell])
    return Entry(name, f"{fuel.name}, {label.lower()}" if fuel else label, "", spec)


def weeks_of_the_log(state: State, stored: StoredPlant) -> list[Week]:
    """List the weeks that are logged, removed, or missed since the first; the latest first."""
    logged = {entry.week for entry in (stored.plant.log or Log()).entries}
    missed = min(logged).until(state.current_week) if logged else []
    return sorted(
        {*logged, *missed, *(entry.week for entry in stored.earlier_entries)}, reverse=True
    )


def open_week(state: State, stored: StoredPlant) -> Week | None:
    """Return the week that is open in the log; None if there is none to open."""
    weeks = weeks_of_the_log(state, stored)
    return next(
        (week for week in (state.log_week, state.chosen_week, *weeks) if week in weeks), None
    )


def week_list(state: State, stored: StoredPlant) -> Component:
    """Draw a button for each week."""
    logged = {entry.week for entry in (stored.plant.log or Log()).entries}
    current = open_week(state, stored)
    rows = [
        html.Button(
            [
                html.B(tr("Week {week}", week=week.number)),
                html.Span(week.dates() if week in logged else tr("not logged"), className="note"),
            ],
            className=" ".join(
                ["current" if week == current else "", "" if week in logged else "missing"]
            ),
            title=week.dates(),
            **controls.attributes(action="open-entry", name=str(week)),
        )
        for week in weeks_of_the_log(state, stored)
    ]
    return html.Div(rows, id="log-weeks")


def editor(state: State, stored: StoredPlant, week: Week) -> Component:
    """Draw a week, or for one that is not logged, what is assumed of it."""
    plant, log = stored.plant, stored.plant.log or Log()
    entry = entry_to_correct(plant, week)
    balance = balances(plant.scenario, log.before(week).with_entry(entry))[-1]
    drawing = _Drawing(state, stored, balance)
    if log.entry(week):
        action = button(tr("Remove the week"), "remove-entry", str(week), "quiet")
        hint = tr(
            "Grey figures are worked out or assumed. Type over them what you know; it is stored "
            "at once."
        )
    else:
        action = button(tr("Log the week as shown"), "fill-in", str(week), "primary")
        hint = tr(
            "This week is not logged, so these figures are assumed. Type what you know, and it is "
            "logged."
        )
    error_messages = [
        field_error.message
        for name, field_error in state.field_errors.items()
        if name.startswith(str(week))
    ]
    title = f"{words.capitalised(week.name())}, {week.dates()}"
    card = [
        html.Header([html.H2(title), action]),
        html.P(hint, className="note"),
        html.P("\n".join(error_messages), className="error", role="alert"),
        drawing.weather_and_reserve(),
        html.Div([*map(drawing.fuel, balance.fuels.values())], className="accounts"),
        _earlier_versions(stored, week),
    ]
    return html.Div(html.Div(card, className="table wide"), id="log", className="tables")


class _Drawing:
    """The parts of one week."""

    def __init__(self, state: State, stored: StoredPlant, balance: WeekBalance) -> None:
        self._state, self._scenario, self._balance = state, stored.plant.scenario, balance

    def weather_and_reserve(self) -> Component:
        entry, scenario = self._balance.entry, self._scenario
        celsius, reserve = entry.temperature.celsius, in_sentence(scenario.reserve.name)
        known_celsius = None if entry.temperature.origin == "assumed" else celsius
        temperature = self._box(Cell("temperature"), known_celsius, celsius)
        burned = self._box(
            Cell("reserve_burned"), entry.reserve_burned_mwh, self._balance.reserve_mwh
        )
        price = self._box(Cell("reserve_price"), entry.reserve_price_per_mwh)
        demand = tr("That takes {demand} MWh of fuel.", demand=number(self._balance.demand_mwh))
        row = [
            controls.labelled(
                tr("Mean temperature"), temperature, f"°C ({entry.temperature.origin_in_words()})"
            ),
            html.Span(demand, className="note"),
            controls.labelled(tr("Burned {reserve}", reserve=reserve), burned, "MWh"),
            controls.labelled(
                tr("Price of {reserve}", reserve=reserve), price, f"{scenario.money}/MWh"
            ),
        ]
        return html.Div(row, className="toolbar")

    def fuel(self, balance: FuelBalance) -> Component:
        fuel, unit, opening = balance.entry, balance.entry.logged_unit, balance.opening
        counted = opening.mwh if opening.stands else None
        stock = self._cell(Cell("stock", fuel.fuel_id), counted, opening.mwh)
        burned = self._cell(Cell("burned", fuel.fuel_id), fuel.burned_mwh, balance.burned_mwh)
        closing = _figure(balance.closing.mwh, unit)
        headings = (
            tr("Advised"),
            tr("Ordered"),
            tr("Actual"),
            f"{self._scenario.money}/{unit.name}",
        )
        head = [
            html.Th(f"{fuel.name}, {unit.name}"),
            *(html.Th(text, scope="col") for text in headings),
        ]
        has_call_off = fuel.delivery("call_off") in fuel.deliveries or self._has_contract(
            fuel.fuel_id
        )
        rows = [
            _row(
                f"{tr('Stock on Monday')} ({tr(ORIGINS[opening.origin])})", None, None, stock, None
            ),
            *(
                self._line(balance, source)
                for source in SOURCES
                if has_call_off or source != "call_off"
            ),
            _row(f"− {tr('Burned')}", _figure(fuel.advised_burn_mwh, unit), None, burned, None),
            _row(f"− {tr('Loss')}", None, None, _figure(balance.loss_mwh, unit), None),
            _row(f"= {tr('Next Monday')}", None, None, closing, None),
        ]
        table = html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)])
        remarks = html.P(" ".join(_remarks(balance)), className="note")
        return html.Div([html.Div(table, className="scrolls"), remarks])

    def _has_contract(self, fuel_id: str) -> bool:
        fuels = dict(zip(self._scenario.fuel_ids, self._scenario.fuels, strict=True))
        return fuel_id in fuels and fuels[fuel_id].has_contract

    def _line(self, balance: FuelBalance, source: Source) -> Component:
        fuel, line = balance.entry, balance.entry.delivery(source)
        return _row(
            f"+ {tr(SOURCES[source])}",
            _figure(line.advised_mwh or None, fuel.logged_unit),
            self._cell(Cell("ordered", fuel.fuel_id, source), line.ordered_mwh or None, 0),
            self._cell(
                Cell("delivered", fuel.fuel_id, source), line.delivered_mwh, line.ordered_mwh
            ),
            self._cell(Cell("price", fuel.fuel_id, source), line.price_per_mwh),
        )

    def _cell(self, cell: Cell, known: float | None, otherwise: float | None = None) -> Component:
        label = html.Span(entry_box(self._balance.entry, cell).label, className="unseen")
        return html.Label([label, self._box(cell, known, otherwise)])

    def _box(self, cell: Cell, known: float | None, otherwise: float | None = None) -> Component:
        """Draw a box that holds a `known` figure, or shows in grey what is used `otherwise`."""
        entry = entry_box(self._balance.entry, cell)
        assert entry.spec
        field_error = self._state.field_errors.get(entry.name)
        text = field_error.text if field_error else _written(entry.spec, known)
        return controls.box(
            part("correct", entry.name), text, placeholder=_written(entry.spec, otherwise)
        )


def _written(spec: Number, value: float | None) -> str:
    if value is not None and spec.rounded:
        return typed_number(round(spec.shown_in.from_base(value)))
    return entries.show_rounded(spec, value)


def _figure(mwh: float | None, unit: Unit) -> str:
    return "" if mwh is None else number(unit.from_base(mwh))


def _row(label: str, *cells: Component | str | None) -> Component:
    return html.Tr([html.Th(label, scope="row"), *(html.Td(cell) for cell in cells)])


def _remarks(balance: FuelBalance) -> list[str]:
    unit, remarks = balance.entry.logged_unit, []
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


def _earlier_versions(stored: StoredPlant, week: Week) -> Component:
    rows = [
        html.Div(
            [
                html.Span(_summary(entry)),
                button(tr("Restore"), "restore-entry", str(place), "link"),
            ],
            className="row",
        )
        for place, entry in enumerate(stored.earlier_entries)
        if entry.week == week
    ]
    if not rows:
        return html.Div()
    summary = html.Summary(tr("Earlier versions ({count})", count=len(rows)))
    return html.Details([summary, *reversed(rows)])


def _summary(entry: LogEntry) -> str:
    """Write every figure that can be typed, so that any two versions can be told apart."""
    parts = [f"{number(entry.temperature.celsius, 1)} °C", *map(_fuel_summary, entry.fuels)]
    if entry.reserve_burned_mwh is not None:
        parts.append(f"{tr('Reserve fuel')} {number(entry.reserve_burned_mwh)} MWh")
    if entry.reserve_price_per_mwh is not None:
        parts.append(f"{tr('Reserve price')} {number(entry.reserve_price_per_mwh)}")
    return " · ".join(parts)


def _fuel_summary(fuel: FuelEntry) -> str:
    unit = fuel.logged_unit
    parts = [
        tr(
            "{fuel}: stock {stock}, ordered {ordered}, delivered {delivered}",
            fuel=fuel.name,
            stock=unit.write(fuel.stock.mwh),
            ordered=unit.write(fuel.ordered_mwh),
            delivered=unit.write(fuel.arrived_mwh),
        )
    ]
    if fuel.burned_mwh is not None:
        parts.append(f"{tr('Burned').lower()} {unit.write(fuel.burned_mwh)}")
    prices = (line.price_per_mwh for line in fuel.deliveries if line.price_per_mwh is not None)
    parts += [
        f"{tr('Price').lower()} {short_number(unit.price_unit().from_base(price), 2)}"
        for price in prices
    ]
    return ", ".join(parts)

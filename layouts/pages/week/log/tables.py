"""The log as tables, in the units that each week was logged in."""

from collections.abc import Iterator, Sequence

from solver.calendar import Week
from solver.data.export import Cell, Column, Table
from solver.operations.accounts.balances import WeekBalance
from solver.operations.inputs import ORIGINS
from solver.operations.log.deliveries import SOURCES
from solver.operations.log.entries import LogEntry
from solver.scenario.fields import Scenario
from solver.text import tr
from solver.units import MWH, Unit


def stocks(scenario: Scenario, weeks: Sequence[WeekBalance]) -> Table:
    """Return each fuel's way from one Monday to the next, latest week first."""
    columns = [
        *_when_and_what(),
        Column(tr("MWh per unit"), "", 3),
        Column(tr("Temperature"), "°C", 1),
        Column(tr("Temperature is")),
        *map(Column, (tr("In stock"), tr("Stock is"), tr("Ordered"), tr("Delivered"))),
        *map(Column, (tr("Burned"), tr("Burn is"), tr("Loss"), tr("Next Monday"))),
    ]
    logged = {week.entry.week: week for week in weeks}
    rows: list[list[Cell]] = []
    for week in reversed(min(logged).until(max(logged) + 1)):
        if week in logged:
            rows += _stock_rows(scenario, logged[week])
        else:
            rows.append([*_when(week), tr("not logged")])
    return Table(tr("Log"), columns, [_padded(row, len(columns)) for row in rows])


def deliveries(scenario: Scenario, weeks: Sequence[WeekBalance]) -> Table:
    """Return every line of every order, latest week first. An unknown delivery is blank."""
    columns = [
        *_when_and_what(),
        *map(
            Column, (tr("Bought as"), tr("Supplier"), tr("Advised"), tr("Ordered"), tr("Delivered"))
        ),
        Column(tr("Price"), tr("{currency} per unit", currency=scenario.money), 2),
    ]
    rows = [row for week in reversed(weeks) for row in _delivery_rows(scenario, week.entry)]
    return Table(tr("Orders and deliveries"), columns, rows)


def _delivery_rows(scenario: Scenario, entry: LogEntry) -> Iterator[list[Cell]]:
    for fuel in entry.fuels:
        unit = fuel.logged_unit
        was_advised = fuel.advised_burn_mwh is not None
        for line in fuel.deliveries:
            if line.is_blank:
                continue
            yield [
                *_when(entry.week),
                fuel.name,
                unit.name,
                tr(SOURCES[line.source]),
                line.supplier,
                _in_unit(unit, line.advised_mwh) if was_advised else None,
                _in_unit(unit, line.ordered_mwh),
                _in_unit(unit, line.delivered_mwh),
                _in_unit(unit.price_unit(), line.price_per_mwh),
            ]
    if entry.reserve_price_per_mwh is not None:
        yield [
            *_when(entry.week),
            scenario.reserve_name,
            MWH.name,
            tr("Burned"),
            None,  # supplier
            None,  # advised
            None,  # ordered
            entry.reserve_burned_mwh,
            entry.reserve_price_per_mwh,
        ]


def _in_unit(unit: Unit, amount: float | None) -> Cell:
    return None if amount is None else unit.from_base(amount)


def _stock_rows(scenario: Scenario, week: WeekBalance) -> Iterator[list[Cell]]:
    when = _when(week.entry.week)
    temperature = week.entry.temperature
    weather: list[Cell] = [temperature.celsius, temperature.origin_in_words()]
    for balance in week.fuels.values():
        fuel = balance.entry
        unit = fuel.logged_unit
        yield [
            *when,
            fuel.name,
            unit.name,
            fuel.mwh_per_unit,
            *weather,
            unit.from_base(balance.opening.mwh),
            tr(ORIGINS[balance.opening.origin]),
            unit.from_base(fuel.ordered_mwh),
            unit.from_base(fuel.arrived_mwh),
            unit.from_base(balance.burned_mwh),
            _burn_origin(fuel.burned_mwh),
            unit.from_base(balance.loss_mwh),
            unit.from_base(balance.closing.mwh),
        ]
    measured = week.entry.reserve_burned_mwh
    if measured is not None or round(week.reserve_mwh):
        no_stock_or_order = [None] * 4
        yield [
            *when,
            scenario.reserve_name,
            MWH.name,
            None,  # MWh per unit
            *weather,
            *no_stock_or_order,
            week.reserve_mwh,
            _burn_origin(measured),
        ]


def _burn_origin(measured_mwh: float | None) -> str:
    return tr("estimated") if measured_mwh is None else tr("measured")


def _when_and_what() -> list[Column]:
    return [*map(Column, (tr("Monday").capitalize(), tr("Week"), tr("Fuel"), tr("Unit")))]


def _when(week: Week) -> list[Cell]:
    return [str(week), week.number]


def _padded(row: list[Cell], length: int) -> list[Cell]:
    return row + [None] * (length - len(row))

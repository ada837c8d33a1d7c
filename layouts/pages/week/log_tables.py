"""The log as tables, in the units that each week was logged in."""

from collections.abc import Iterator, Sequence

from solver.calendar import Week
from solver.data.export import Cell, Column, Table
from solver.operations.delivery_plan import yearly
from solver.operations.inputs import ORIGINS
from solver.operations.log.balances import WeekBalance
from solver.operations.log.entries import SOURCES
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import tr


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
        *map(Column, (tr("Bought as"), tr("Advised"), tr("Ordered"), tr("Delivered"))),
        Column(tr("Price"), tr("{currency} per unit", currency=scenario.money), 2),
    ]
    rows: list[list[Cell]] = []
    for entry in reversed([week.entry for week in weeks]):
        for fuel in entry.fuels:
            unit = fuel.logged_unit
            for line in fuel.deliveries:
                advised = None if fuel.advised_burn_mwh is None else line.advised_mwh
                amounts = (advised, line.ordered_mwh, line.delivered_mwh)
                in_units = [None if mwh is None else unit.from_base(mwh) for mwh in amounts]
                price = (
                    None
                    if line.price_per_mwh is None
                    else unit.price_unit().from_base(line.price_per_mwh)
                )
                rows.append(
                    [
                        *_when(entry.week),
                        fuel.name,
                        unit.name,
                        tr(SOURCES[line.source]),
                        *in_units,
                        price,
                    ]
                )
        if entry.reserve_price_per_mwh is not None:
            burned = [tr("Burned"), None, None, entry.reserve_burned_mwh]
            rows.append(
                [
                    *_when(entry.week),
                    scenario.reserve.name,
                    "MWh",
                    *burned,
                    entry.reserve_price_per_mwh,
                ]
            )
    return Table(tr("Orders and deliveries"), columns, rows)


def contracts(scenario: Scenario, weeks: Sequence[WeekBalance]) -> Table:
    """Return each contract's call-offs against what was agreed for the same weeks."""
    names = (
        tr("Fuel"),
        tr("Agreed for those weeks"),
        tr("Called off"),
        tr("Delivered"),
        tr("Delivered less agreed"),
        tr("Agreed for a year"),
    )
    rows: list[list[Cell]] = []
    for fuel, fuel_id in zip(scenario.fuels, scenario.fuel_ids, strict=True):
        logged = [
            week.fuels[fuel_id].entry.in_unit_of(fuel) for week in weeks if fuel_id in week.fuels
        ]
        agreed = sum(entry.agreed_mwh for entry in logged)
        ordered = sum(entry.delivery("call_off").ordered_mwh for entry in logged)
        delivered = sum(entry.delivery("call_off").arrived_mwh for entry in logged)
        amounts = (agreed, ordered, delivered, delivered - agreed, yearly(fuel.contract_mwh))
        if any(amounts):
            unit = fuel_unit(fuel)
            rows.append([f"{fuel.name}, {unit.name}", *(unit.from_base(mwh) for mwh in amounts)])
    return Table(tr("Contracts in the logged weeks"), [*map(Column, names)], rows)


def _stock_rows(scenario: Scenario, week: WeekBalance) -> Iterator[list[Cell]]:
    when, temperature = _when(week.entry.week), week.entry.temperature
    weather: list[Cell] = [temperature.celsius, temperature.origin_in_words()]
    for balance in week.fuels.values():
        fuel, per_unit = balance.entry, balance.entry.mwh_per_unit
        yield [
            *when,
            fuel.name,
            fuel.logged_unit.name,
            per_unit,
            *weather,
            balance.opening.mwh / per_unit,
            tr(ORIGINS[balance.opening.origin]),
            fuel.ordered_mwh / per_unit,
            fuel.arrived_mwh / per_unit,
            balance.burned_mwh / per_unit,
            _burn_origin(fuel.burned_mwh),
            balance.loss_mwh / per_unit,
            balance.closing.mwh / per_unit,
        ]
    measured = week.entry.reserve_burned_mwh
    if measured is not None or round(week.reserve_mwh):
        blanks = [None] * 4
        yield [
            *when,
            scenario.reserve.name,
            "MWh",
            None,
            *weather,
            *blanks,
            week.reserve_mwh,
            _burn_origin(measured),
        ]


def _burn_origin(measured_mwh: float | None) -> str:
    return tr("estimated") if measured_mwh is None else tr("measured")


def _when_and_what() -> list[Column]:
    return [*map(Column, (tr("Monday"), tr("Week"), tr("Fuel"), tr("Unit")))]


def _when(week: Week) -> list[Cell]:
    return [str(week), week.number]


def _padded(row: list[Cell], length: int) -> list[Cell]:
    return row + [None] * (length - len(row))

"""The weeks after an order sheet's, in sentences and as a table."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.calendar import day_in_words
from solver.data.export import Cell, Column, Table
from solver.model.limits import StockLimits
from solver.operations.order.coming_weeks import ComingWeeks, Stretch
from solver.operations.order.loads import load_sizes
from solver.operations.order.sheet import OrderSheet
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import chance, in_sentence, number, tr
from solver.tolerances import LEAST_WRITTEN_MWH

# From this chance of needing the reserve, a break in the deliveries is told of as a warning.
_ALARMING_CHANCE = 0.25


class Remark(NamedTuple):
    """What is said of some marked weeks."""

    text: str
    is_warning: bool


def marked_weeks(scenario: Scenario, coming: ComingWeeks) -> list[Remark]:
    """Say what each break in the deliveries, and each stop of the boiler, leads to."""
    breaks = [_delivery_break(scenario, stretch) for stretch in coming.delivery_breaks]
    return [*breaks, *(_boiler_stop(scenario, stretch) for stretch in coming.boiler_stops)]


def likely_orders(sheet: OrderSheet, coming: ComingWeeks) -> Table:
    """Return a row for each coming week and fuel, in whole loads."""
    columns = [
        Column(tr("Week")),
        Column(tr("Dates")),
        Column(tr("Fuel")),
        Column(tr("Fewest loads")),
        Column(tr("Most loads")),
        Column(tr("Least amount")),
        Column(tr("Largest amount")),
        Column(tr("Unit")),
    ]
    sizes = load_sizes(sheet.scenario, sheet.inputs.truckload)
    rows: list[Sequence[Cell]] = []
    for order in coming.likely_orders:
        by_fuel = zip(sheet.scenario.fuels, sizes, order.fewest, order.most, strict=True)
        for fuel, size, *loads in by_fuel:
            unit = fuel_unit(fuel)
            amounts = [unit.from_base(count * size) for count in loads]
            week = [str(order.week.number), order.week.dates()]
            rows.append([*week, fuel.name, *loads, *amounts, unit.name])
    return Table(tr("Likely orders, eight times in ten"), columns, rows)


def _delivery_break(scenario: Scenario, stretch: Stretch) -> Remark:
    room = StockLimits.of(scenario).most_in_all
    is_too_small = stretch.stock_needed > room
    values = {
        "weeks": _weeks(stretch),
        "after": (stretch.last + 1).number,
        "needed": _roughly(stretch.stock_needed),
        "day": day_in_words(stretch.first.monday),
    }
    if stretch.stock_needed < LEAST_WRITTEN_MWH:
        sentences = [tr("Deliveries are limited in {weeks}.", weeks=values["weeks"])]
    else:
        sentences = [
            tr(
                "The break in deliveries in {weeks} takes about {needed} MWh in stock on {day}, to "
                "last through week {after}.",
                **values,
            )
        ]
    if is_too_small:
        sentences.append(tr("Only {room} MWh can be stored.", room=number(room)))
    reserve = in_sentence(scenario.reserve.name)
    if stretch.reserve >= LEAST_WRITTEN_MWH:
        sentences.append(
            tr(
                "Expect about {amount} MWh of {reserve} in those weeks; the chance of needing any "
                "is {chance}.",
                amount=_roughly(stretch.reserve),
                reserve=reserve,
                chance=chance(stretch.chance_of_reserve),
            )
        )
    else:
        sentences.append(tr("No {reserve} is expected in those weeks.", reserve=reserve))
    is_warning = is_too_small or stretch.chance_of_reserve >= _ALARMING_CHANCE
    return Remark(" ".join(sentences), is_warning)


def _boiler_stop(scenario: Scenario, stretch: Stretch) -> Remark:
    text = tr(
        "The boiler is down in {weeks}, which takes about {amount} MWh of {reserve}.",
        weeks=_weeks(stretch),
        amount=_roughly(stretch.reserve),
        reserve=in_sentence(scenario.reserve.name),
    )
    return Remark(text, is_warning=False)


def _weeks(stretch: Stretch) -> str:
    if stretch.first == stretch.last:
        return tr("week {week}", week=stretch.first.number)
    return tr("weeks {first} to {last}", first=stretch.first.number, last=stretch.last.number)


def _roughly(mwh: float) -> str:
    return number(to_digits(mwh, 2))

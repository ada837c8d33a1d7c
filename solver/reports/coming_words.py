"""The weeks after an order sheet's, in sentences and as a table."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.calendar import Week, day_in_words, weeks_in_words
from solver.data.export import Cell, Column, Table
from solver.model.limits import StockLimits
from solver.operations.order.coming_weeks import (
    ComingWeeks,
    DeliveryBreak,
    Reserve,
    StockNeeded,
    Stretch,
)
from solver.operations.order.loads import load_sizes
from solver.operations.order.sheet import OrderSheet
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import chance, in_sentence, number, tr
from solver.tolerances import LEAST_WRITTEN_MWH

# From this chance of needing the reserve, a break in the deliveries is told of as a warning.
_ALARMING_CHANCE = 0.25
# A stock above this share of the room is held back by that.
_NEARLY_FULL = 0.95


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


def _delivery_break(scenario: Scenario, pause: DeliveryBreak) -> Remark:
    weeks = _weeks(pause.weeks)
    if pause.is_closed:
        sentences = [tr("Nothing is delivered in {weeks}.", weeks=weeks)]
    else:
        sentences = [tr("There are fewer or no deliveries in {weeks}.", weeks=weeks)]
    reserve, needed = pause.weeks.reserve, pause.stock_needed
    if reserve is None:
        sentences.append(
            tr("What that takes is told once all of it is within a quarter of a year.")
        )
        return Remark(" ".join(sentences), is_warning=False)

    room = StockLimits.of(scenario).most_in_all
    is_too_small = needed is not None and needed.total > room
    is_warning = is_too_small or reserve.chance >= _ALARMING_CHANCE
    if needed:
        sentences += _stock_needed(needed, pause.weeks.first, room)
    return Remark(" ".join([*sentences, *_reserve(scenario, reserve)]), is_warning)


def _stock_needed(needed: StockNeeded, first: Week, room: float) -> list[str]:
    sentences = [
        tr(
            "To last through week {through}, about {needed} MWh must be in stock on {day}.",
            through=needed.through.number,
            needed=_roughly(needed.total),
            day=day_in_words(first.monday),
        )
    ]
    if needed.total > room:
        return [*sentences, tr("Only {room} MWh can be stored.", room=number(room))]
    if needed.usable < min(needed.total, needed.held - LEAST_WRITTEN_MWH):
        sentences.append(
            tr(
                "Of the {held} MWh there will be, only {usable} can be burned within the limits on "
                "the mix.",
                held=_roughly(needed.held),
                usable=_roughly(needed.usable),
            )
        )
    else:
        sentences.append(tr("There will be about {held} MWh.", held=_roughly(needed.held)))
    if needed.held > _NEARLY_FULL * room:
        sentences.append(tr("No more than {room} MWh can be stored.", room=number(room)))
    return sentences


def _reserve(scenario: Scenario, reserve: Reserve) -> list[str]:
    name = in_sentence(scenario.reserve_name)
    if reserve.expected_mwh < LEAST_WRITTEN_MWH:
        return [tr("That is expected to take no {reserve}.", reserve=name)]
    sentences = [
        tr(
            "Expect about {amount} MWh of {reserve} while the boiler runs in those weeks and the "
            "next; the chance of needing any is {chance}.",
            amount=_roughly(reserve.expected_mwh),
            reserve=name,
            chance=chance(reserve.chance),
        )
    ]
    if reserve.beyond_boiler_mwh > reserve.expected_mwh / 2:
        sentences.append(
            tr("Most of that is cold beyond the boiler's limit, and no lack of stock.")
        )
    return sentences


def _boiler_stop(scenario: Scenario, stop: Stretch) -> Remark:
    if stop.reserve is None:
        return Remark(tr("The boiler is down in {weeks}.", weeks=_weeks(stop)), is_warning=False)
    text = tr(
        "The boiler is down in {weeks}, which takes about {amount} MWh of {reserve}.",
        weeks=_weeks(stop),
        amount=_roughly(stop.reserve.expected_mwh),
        reserve=in_sentence(scenario.reserve_name),
    )
    return Remark(text, is_warning=False)


def _weeks(stretch: Stretch) -> str:
    return weeks_in_words(stretch.first, stretch.last)


def _roughly(mwh: float) -> str:
    return number(to_digits(mwh, 2))

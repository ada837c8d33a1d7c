"""The order sheet: in sentences, as a table, and as the text of an email."""

import datetime
import math
from collections.abc import Sequence

from solver.calendar import dates_in_words
from solver.operations.loads import Line
from solver.results.export import Cell, Column, Table
from solver.scenario.fields import Scenario
from solver.scenario.units import measure, typical_notes
from solver.text import mark, number, tr

_SOURCES = {"call_off": mark("Call-off"), "spot": mark("Spot"), "offer": mark("Offer")}
_PHRASES = {
    "call_off": mark("call off {amount} on the contract"),
    "spot": mark("buy {amount} spot"),
    "offer": mark("take the offer of {amount}"),
}


def headlines(scenario: Scenario, lines: Sequence[Line]) -> list[str]:
    """Say what to order, in one sentence for each fuel."""
    if not lines:
        return [tr("Order nothing this week.")]
    sentences = []
    for index, fuel in enumerate(scenario.fuels):
        own = [line for line in lines if line.fuel == index]
        parts = [tr(_PHRASES[line.source], amount=_amount(scenario, line)) for line in own]
        if [line.source for line in own] == ["call_off"]:
            parts.append(tr("buy nothing spot"))
        sentences.append(f"{fuel.name}: {'; '.join(parts) or tr('order nothing')}.")
    return sentences


def heading(name: str, monday: datetime.date) -> str:
    """Say whose order it is, and for when."""
    return tr(
        "Order for {plant}, week {week} ({dates}); to be burned from next week.",
        plant=name,
        week=monday.isocalendar().week,
        dates=dates_in_words(monday),
    )


def email(scenario: Scenario, title: str, lines: Sequence[Line]) -> str:
    """Return the sheet as plain text."""
    rows = [title, "", *headlines(scenario, lines), "", *typical_notes(scenario.fuels)]
    return "\n".join(rows).strip().replace("\u00a0", " ")


def table(scenario: Scenario, lines: Sequence[Line]) -> Table:
    """Return one row for each call-off, spot purchase and offer."""
    columns = [
        *map(Column, (tr("Fuel"), tr("Bought as"), tr("Loads"), tr("Amount"), tr("Unit"))),
        Column(tr("Energy"), "MWh"),
    ]
    rows: list[list[Cell]] = [
        [
            fuel.name,
            tr(_SOURCES[line.source]),
            math.ceil(line.loads),
            line.mwh / unit.mwh,
            unit.name,
            line.mwh,
        ]
        for line in lines
        for fuel in [scenario.fuels[line.fuel]]
        for unit in [measure(fuel)]
    ]
    return Table(tr("Order sheet"), columns, rows)


def _amount(scenario: Scenario, line: Line) -> str:
    amount = measure(scenario.fuels[line.fuel]).write(line.mwh)
    whole = math.floor(line.loads)
    loads = tr("1 load") if whole == 1 else tr("{count} loads", count=number(whole))
    if whole < line.loads:
        loads = tr("{loads} and a part load", loads=loads) if whole else tr("a part load")
    return f"{loads} ({amount})"

"""The order sheet, in sentences and as tables."""

from collections.abc import Sequence

import numpy as np

from solver.calendar import EXTRA_WEEK
from solver.data.export import Cell, Column, Table
from solver.operations.delivery_plan import contract_volumes
from solver.operations.log.deliveries import SOURCES
from solver.operations.order.loads import Line, call_offs_by_contract, load_sizes
from solver.operations.order.sheet import OrderSheet
from solver.reports.decisions import order_parts, under_contract
from solver.scenario.contract_list import ListedContract, listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import N_, in_sentence, number, tr
from solver.tolerances import LEAST_WRITTEN_MWH

_NAMED_PHRASES = {
    "call_off": N_("call off {amount} from {supplier}"),
    "spot": N_("buy {amount} spot from {supplier}"),
    "offer": N_("take the offer of {amount} from {supplier}"),
}
_PHRASES = {
    "call_off": N_("call off {amount} on the contract"),
    "spot": N_("buy {amount} spot"),
    "offer": N_("take the offer of {amount}"),
}


def headlines(scenario: Scenario, lines: Sequence[Line]) -> list[str]:
    """Say what to order, in one sentence for each fuel."""
    if not lines:
        return [tr("Order nothing this week.")]
    sentences = []
    for index, fuel in enumerate(scenario.fuels):
        own = [line for line in lines if line.fuel == index]
        parts = [_phrase(scenario, line) for line in own]
        if {line.source for line in own} == {"call_off"}:
            parts.append(tr("buy nothing spot"))
        sentences.append(f"{fuel.name}: {'; '.join(parts) or tr('order nothing')}.")
    return sentences


def table(scenario: Scenario, lines: Sequence[Line]) -> Table:
    """Return one row for each call-off, spot purchase and offer."""
    columns = [
        Column(tr("Fuel")),
        Column(tr("Bought as")),
        Column(tr("Supplier")),
        Column(tr("Loads")),
        Column(tr("Part loads")),
        Column(tr("Amount")),
        Column(tr("Unit")),
        Column(tr("Energy"), "MWh"),
    ]
    rows: list[Sequence[Cell]] = []
    for line in lines:
        fuel = scenario.fuels[line.fuel]
        unit = fuel_unit(fuel)
        source = tr(SOURCES[line.source])
        loads = [line.whole_loads, int(line.has_part_load)]
        amounts: list[Cell] = [unit.from_base(line.mwh), unit.name, line.mwh]
        rows.append([fuel.name, source, line.supplier, *loads, *amounts])
    return Table(tr("Order sheet"), columns, rows)


def before_rounding(scenario: Scenario, sheet: OrderSheet) -> Table:
    """Return the week's decision, fuel by fuel."""
    advice = sheet.advice
    columns = [
        Column(tr("In stock"), "MWh"),
        Column(tr("Burn"), "MWh"),
        Column(tr("Order"), "MWh"),
        Column(tr("Truckloads"), decimals=1),
        Column(tr("Closing stock"), "MWh"),
    ]
    loads = np.divide(advice.order, load_sizes(scenario, sheet.inputs.truckload)).tolist()
    by_column = [advice.stock, advice.burn, advice.order, loads, advice.leaving_stock]
    if under_contract(scenario):
        columns += order_parts(scenario)
        by_column += [advice.call_off, advice.spot, advice.contract_penalty]
    if any(advice.offer):
        columns.append(Column(tr("Offer"), "MWh"))
        by_column.append(advice.offer)

    # The reserve fuel is only burned: it is neither stocked nor ordered.
    reserve = [advice.reserve if amounts is advice.burn else None for amounts in by_column]
    totals = [sum(amounts) + (more or 0) for amounts, more in zip(by_column, reserve, strict=True)]
    names = [fuel.name for fuel in scenario.fuels]
    rows: list[Sequence[Cell]] = [
        *zip(names, *by_column, strict=True),
        [scenario.reserve_name, *reserve],
        [tr("Total"), *totals],
    ]
    title = tr("Week {week}, before rounding", week=sheet.inputs.week.number)
    return Table(title, [Column(tr("Fuel")), *columns], rows)


def about_the_contracts(scenario: Scenario, sheet: OrderSheet) -> list[str]:
    """Say why a call-off is not the week's share of its contract."""
    if sheet.inputs.week.number == EXTRA_WEEK:
        sentences = [tr("Week 53 has the weather and prices of week 52.")]
        if under_contract(scenario):
            sentences.append(tr("The year's contract volume is shared among weeks 1 to 52."))
        return sentences
    sentences = []
    planned = contract_volumes(scenario, sheet.inputs.week.number)
    not_ordered = planned - call_offs_by_contract(scenario, sheet.lines)
    # A logged week may have been ordered in full before it was marked.
    undeliverable = np.minimum(sheet.undeliverable, not_ordered)
    for index, listed in enumerate(listed_contracts(scenario)):
        unit = fuel_unit(scenario.fuels[listed.fuel])
        name = contract_in_sentence(scenario, listed)
        if undeliverable[index] >= max(LEAST_WRITTEN_MWH, sheet.undeliverable[index] / 2):
            sentences.append(
                tr(
                    "Of the week's contract volume, {amount} of {fuel} cannot be delivered. No "
                    "penalty is counted for that.",
                    amount=unit.write(undeliverable[index]),
                    fuel=name,
                )
            )
        if round(unit.from_base(sheet.carried_in[index])):
            amount = unit.write(sheet.carried_in[index])
            sentences.append(
                tr(
                    "Earlier weeks left {amount} of {fuel} on the contract, now due.",
                    amount=amount,
                    fuel=name,
                )
            )
        if round(unit.from_base(sheet.carried_out[index])):
            amount = unit.write(sheet.carried_out[index])
            sentences.append(
                tr(
                    "The contract's last {amount} of {fuel} is too little for a truck, and is "
                    "carried to next week.",
                    amount=amount,
                    fuel=name,
                )
            )
    return sentences


def contract_in_sentence(scenario: Scenario, listed: ListedContract) -> str:
    """Name a contract's fuel inside a sentence, with its supplier if that is known."""
    fuel = in_sentence(scenario.fuels[listed.fuel].name)
    if not listed.terms.supplier:
        return fuel
    return tr("{fuel} from {supplier}", fuel=fuel, supplier=listed.terms.supplier)


def loads_in_words(whole: int, has_part_load: bool) -> str:
    """Write a count of loads, as in "14 loads and a part load"."""
    loads = tr("1 load") if whole == 1 else tr("{count} loads", count=number(whole))
    if not has_part_load:
        return loads
    return tr("{loads} and a part load", loads=loads) if whole else tr("a part load")


def _phrase(scenario: Scenario, line: Line) -> str:
    loads = loads_in_words(line.whole_loads, line.has_part_load)
    amount = f"{loads} ({fuel_unit(scenario.fuels[line.fuel]).write(line.mwh)})"
    phrases = _NAMED_PHRASES if line.supplier else _PHRASES
    return tr(phrases[line.source], amount=amount, supplier=line.supplier)

"""The table of what the thesis reports, beside what a solution gives."""

from solver.analysis import thesis
from solver.analysis.thesis import THESIS_STEP_MWH, Findings
from solver.data.export import Cell, Column, Table
from solver.scenario.fields import Scenario
from solver.text import number, tr
from solver.units import Unit

_MILLIONS = Unit("", size=1e6)


def findings_table(scenario: Scenario, found: Findings) -> Table:
    """Word the six findings."""
    columns = [Column(tr("The thesis")), Column(tr("This solution")), Column(tr("Holds"))]
    rows = [
        _steep_fall(found.steep_fall),
        _summer_cost(scenario, found.summer_cost),
        _buffer(found.buffer),
        _by_products(found.by_products),
        _summer_orders(found.summer_orders),
        _spread(scenario, found.spread),
    ]
    return Table(tr("The six findings"), columns, rows)


def _row(theirs: str, ours: str, holds: bool) -> list[Cell]:
    return [theirs, ours, tr("✓ Yes") if holds else tr("✗ No")]


def _steep_fall(found: thesis.SteepFall) -> list[Cell]:
    theirs = tr(
        "Cost falls as stock rises, steeply up to the week's demand: in week 1, to 24,000 MWh "
        "in normal weather and 36,000 in cold."
    )
    ours = tr(
        "Steep to {normal} MWh in normal weather, {low} in cold and {high} in mild; in week "
        "26, to {summer}.",
        normal=number(found.normal),
        low=number(found.cold),
        high=number(found.mild),
        summer=number(found.summer),
    )
    return _row(theirs, ours, found.holds)


def _summer_cost(scenario: Scenario, found: thesis.SummerCost) -> list[Cell]:
    ours = tr(
        "From an empty yard, {summer} against {winter} million {currency}.",
        summer=number(_MILLIONS.from_base(found.summer), 1),
        winter=number(_MILLIONS.from_base(found.winter), 1),
        currency=scenario.money,
    )
    return _row(tr("Week 26 costs less than week 1."), ours, found.holds)


def _buffer(found: thesis.Buffer) -> list[Cell]:
    theirs = tr(
        "With low stock in week 1, orders exceed demand; forest-fuel orders fall as stock rises."
    )
    ours = tr(
        "At least {least} MWh for a demand of {demand}; the first fuel falls from {empty} to "
        "{full}.",
        least=number(found.least_order),
        demand=number(found.demand),
        empty=number(found.first_when_empty),
        full=number(found.first_when_full),
    )
    return _row(theirs, ours, found.holds)


def _by_products(found: thesis.ByProducts) -> list[Cell]:
    theirs = tr("In week 1, by-product orders never exceed 6,000 MWh.")
    ours = tr("At most {most} MWh.", most=number(found.largest_order))
    return _row(theirs, ours, found.holds)


def _summer_orders(found: thesis.SummerOrders) -> list[Cell]:
    theirs = tr(
        "In week 26 orders are small, and by-products are bought at more stocks than forest fuel."
    )
    ours = tr(
        "On average {mean} MWh; the second fuel at {second} stocks, the first at {first}.",
        mean=number(found.mean_order),
        second=found.stocks_buying_second,
        first=found.stocks_buying_first,
    )
    return _row(theirs, ours, found.holds)


def _spread(scenario: Scenario, found: thesis.Spread) -> list[Cell]:
    theirs = tr(
        "The widest spread of cost is about 9,000 SEK. We read that as steps of 6,000 MWh "
        "times SEK/MWh."
    )
    ours = tr(
        "In that unit, {low} in cold weather and {lowest} in very cold: {low_money} and "
        "{lowest_money} million {currency}.",
        low=number(found.cold / THESIS_STEP_MWH),
        lowest=number(found.very_cold / THESIS_STEP_MWH),
        low_money=number(_MILLIONS.from_base(found.cold)),
        lowest_money=number(_MILLIONS.from_base(found.very_cold)),
        currency=scenario.money,
    )
    return _row(theirs, ours, found.holds)

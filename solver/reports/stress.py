"""A stress test's verdict, and its table of weeks."""

from collections.abc import Sequence

from solver.analysis.studies.stress import StressAnswer
from solver.data.export import Cell, Column, Table
from solver.scenario.fields import Scenario
from solver.text import number, tr
from solver.tolerances import LEAST_WRITTEN_MWH

# The table goes on for this long, to show how the stock recovers.
_WEEKS_AFTER = 2


def verdict(answer: StressAnswer) -> str:
    """Say how long the stock lasts."""
    if answer.shortage is None:
        return tr("The stock lasts through the crisis.")
    lasts = tr(
        "The stock lasts {weeks} weeks, and runs out in week {week}.",
        weeks=number(answer.shortage.weeks_lasted, 1),
        week=answer.shortage.week,
    )
    if answer.shortage.unusable_mwh < LEAST_WRITTEN_MWH:
        return lasts
    unusable = tr(
        "Another {amount} MWh is then in stock, but beyond the limits on the mix.",
        amount=number(answer.shortage.unusable_mwh),
    )
    return f"{lasts} {unusable}"


def assumption() -> str:
    """Say what the policy knows."""
    return tr("The crisis comes without warning, and nobody knows when it will end.")


def table(scenario: Scenario, answer: StressAnswer) -> Table:
    """Return the weeks of the crisis, and those just after it."""
    columns = [
        Column(tr("Week")),
        Column(tr("Demand"), "MWh"),
        Column(tr("In stock"), "MWh"),
        Column(tr("Order"), "MWh"),
        Column(scenario.reserve_name, "MWh"),
        Column(tr("Payments"), scenario.money),
    ]
    by_column = [answer.demand, answer.stock, answer.orders, answer.reserve, answer.payments]
    end = min(answer.crisis_end + _WEEKS_AFTER, len(answer.weeks))
    rows: list[Sequence[Cell]] = [
        [str(answer.weeks[index]), *(float(amounts[index]) for amounts in by_column)]
        for index in range(answer.crisis_start, end)
    ]
    return Table(tr("The crisis, week by week"), columns, rows)

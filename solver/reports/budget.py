"""The year's budget by month and by price level, and the way from it to a present value."""

import itertools
from collections.abc import Sequence

import numpy as np

from solver.analysis.budget import Budget, Reconciliation, Spread
from solver.calendar import EXTRA_WEEK, MONTHS, Week, dated_stages, day_in_words, weeks_in
from solver.data.export import Cell, Column, Table
from solver.model.equations import Floats
from solver.reports.decisions import under_contract
from solver.scenario.fields import Scenario
from solver.text import N_, short_number, tr
from solver.tolerances import NEGLIGIBLE_SHARE
from solver.units import PER_CENT


class Months:
    """The months of a budget, each of which is its whole weeks."""

    def __init__(self, first: Week, week_count: int) -> None:
        dated = dated_stages(first, week_count)
        by_month = itertools.groupby(dated, lambda week: (week.year, week.month))
        self.weeks = [list(weeks) for _, weeks in by_month]

    def names(self) -> list[str]:
        """Name each month, with its weeks."""
        return [_month_name(weeks[0], weeks[-1]) for weeks in self.weeks]

    def sums(self, by_week: Floats) -> Floats:
        """Add weekly amounts up by month."""
        ends = np.cumsum([len(weeks) for weeks in self.weeks])
        return np.array([month.sum() for month in np.split(by_week, ends[:-1])])


def by_month(scenario: Scenario, budget: Budget, first: Week) -> Table:
    """Return the command line's budget from the week `first`, in MWh and with every figure."""
    months = Months(first, len(budget.payments))
    columns, by_week = zip(*_weekly_columns(scenario, budget), strict=True)
    cells = [[*months.sums(amounts).tolist(), float(amounts.sum())] for amounts in by_week]
    rows = [list(row) for row in zip([*months.names(), tr("Total")], *cells, strict=True)]
    return Table(tr("Budget"), [Column(tr("Month")), *columns], rows)


def notes(first: Week, count: int) -> list[str]:
    """Say so if a budget of `count` weeks passes over a week 53, or ends just before one."""
    after_last = dated_stages(first, count)[-1] + 1
    return [
        tr(
            "The budget leaves out {week} ({dates}), since the model's year has 52 weeks.",
            week=week.name(),
            dates=week.dates(),
        )
        for week in first.until(after_last + 1)
        if week.number == EXTRA_WEEK
    ]


def sources_of_spread(scenario: Scenario, spread: Spread) -> list[str]:
    """Say how much of the spread in a year's payments comes from prices, if those are uncertain."""
    if len(spread.by_level) == 1:
        return []
    from_prices = round(PER_CENT.from_base(spread.share_from_prices))
    message = N_(
        "Of the variation between years, {prices} % comes from spot prices and {rest} % "
        "from the weather."
    )
    if scenario.tight_market:
        message = N_(
            "Of the variation between years, {prices} % comes from spot prices and "
            "{rest} % from the weather and supply."
        )
    return [tr(message, prices=from_prices, rest=100 - from_prices)]


def by_price_level(scenario: Scenario, spread: Spread) -> Table:
    """Return the year's payments at each level of spot prices."""
    columns = [
        Column(tr("Spot prices")),
        Column(tr("Share of years"), "%"),
        Column(tr("Mean payments"), scenario.money),
        Column(tr("Worst 5 %"), scenario.money),
    ]
    rows: list[Sequence[Cell]] = [
        [_level_name(level.factor), PER_CENT.from_base(level.share), level.mean, level.cvar]
        for level in spread.by_level
    ]
    return Table(tr("Payments by price level"), columns, rows)


def _level_name(factor: float) -> str:
    change = short_number(PER_CENT.from_base(abs(factor - 1)), 1)
    if factor < 1:
        return tr("Lower by {change} %", change=change)
    return tr("Higher by {change} %", change=change) if factor > 1 else tr("As entered")


def cost_steps(scenario: Scenario, steps: Reconciliation) -> Table:
    """Return the way from payments to present value, without the steps that change nothing."""
    week = steps.first_week
    negligible = NEGLIGIBLE_SHARE * (steps.payments + steps.safety_penalty)
    rows: list[Sequence[Cell]] = []

    def total(label: str, amount: float) -> None:
        rows.append([label, None, amount])

    def change(label: str, amount: float) -> None:
        if abs(amount) > negligible:
            rows.append([label, amount, None])

    total(tr("Payments, as in the budget"), steps.payments)
    change(tr("The safety stock's penalty, which nobody pays"), steps.safety_penalty)
    change(tr("Interest, back to the 1 January before week {week}", week=week), steps.interest)
    change(tr("The closing stock's worth"), steps.closing_stock)
    total(tr("Present value, by which ways of ordering are compared"), steps.present_value)
    change(tr("Leaving out the years with lower or higher spot prices"), steps.known_prices)
    change(tr("Leaving out the weeks after New Year, and that stock"), steps.after_new_year)
    change(tr("What the stock at New Year saves on an empty yard"), steps.stock_at_new_year)
    change(
        tr("Normal weather in week {week}, rounding, and chance in the draws", week=week),
        steps.unexplained,
    )
    total(
        tr("Present value to the year's end, as solved; below 0 if that stock saves more"),
        steps.engine_cost,
    )
    money = scenario.money
    columns = [Column(tr("Step")), Column(tr("Change"), money), Column(tr("Total"), money)]
    return Table(tr("From payments to present value"), columns, rows)


def _weekly_columns(scenario: Scenario, budget: Budget) -> list[tuple[Column, Floats]]:
    """Return the budget's columns, each with its amounts by week."""
    money = scenario.money
    columns = []
    for fuel, bought in zip(scenario.fuels, budget.fuels, strict=True):
        columns.append((Column(fuel.name, "MWh"), bought.order))
        columns.append((Column(fuel.name, money), bought.cost))
    columns += [
        (Column(scenario.reserve_name, "MWh"), budget.reserve),
        (Column(scenario.reserve_name, money), budget.reserve_cost),
        (Column(tr("Total"), money), budget.payments),
    ]
    for index, fuel in under_contract(scenario):
        bought = budget.fuels[index]
        columns += [
            (Column(f"{tr('Call-off')}: {fuel.name}", "MWh"), bought.call_off),
            (Column(f"{tr('Call-off')}: {fuel.name}", money), bought.call_off_cost),
            (Column(f"{tr('Spot')}: {fuel.name}", "MWh"), bought.spot),
            (Column(f"{tr('Spot')}: {fuel.name}", money), bought.spot_cost),
            (Column(f"{tr('Contract penalty')}: {fuel.name}", money), bought.contract_penalty),
        ]
    return columns


def _month_name(first: Week, last: Week) -> str:
    """Name a month by the weeks that the budget has of it, and say if those are not all."""
    parts = [f"{tr(MONTHS[first.month - 1]).capitalize()} {first.year}"]
    if first == last:
        parts.append(tr("week {week}", week=first.number))
    else:
        parts.append(tr("weeks {first}–{last}", first=first.number, last=last.number))
    whole_month = weeks_in(first.month)
    if first.model_week > whole_month[0]:
        parts.append(tr("from {day}", day=day_in_words(first.monday)))
    if last.model_week < whole_month[-1]:
        parts.append(tr("to {day}", day=day_in_words(last.sunday)))
    if (last + 1).number == EXTRA_WEEK:
        parts.append(tr("without week 53"))
    return ", ".join(parts)

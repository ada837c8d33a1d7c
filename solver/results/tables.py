"""The tables of results that both the dashboard and the command line show."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from solver.engine.solution import Solution
from solver.model.equations import Floats, Ints
from solver.model.weeks import MONTHS, week_of
from solver.planning.accounting import Step
from solver.planning.advice import Advice
from solver.planning.rivals import NAMES, Comparison
from solver.planning.runs import Runs
from solver.results.export import Cell, Column, Table
from solver.scenario.describing import MARKETS
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.text import short_number, tr


def decisions(solution: Solution, week: int) -> Table:
    """Return `Solution.table` under the planner's headings."""
    scenario = solution.scenario

    def by_fuel(heading: str) -> list[Column]:
        return [Column(f"{heading}: {fuel.name}", "MWh") for fuel in scenario.fuels]

    columns = [
        *map(Column, (tr("Week"), tr("Market"), tr("Temperature class"))),
        *by_fuel(tr("Stock")),
        Column(tr("Expected cost (present value)"), scenario.money),
        *by_fuel(tr("Order")),
        *by_fuel(tr("Burn")),
        Column(f"{tr('Burn')}: {scenario.reserve.name}", "MWh"),
    ]
    rows = itertools.chain.from_iterable(
        part.assign(market=tr(MARKETS[part["market"].iloc[0]])).itertuples(index=False, name=None)
        for part in solution.table_parts(week)
    )
    return Table(tr("Week {week}", week=week), columns, rows)


def advice(scenario: Scenario, given: Advice, truckload: float) -> Table:
    """Return the week's decision, fuel by fuel."""
    amounts = np.array(
        [
            given.stock,
            given.burn,
            given.order,
            np.divide(given.order, truckload),
            given.leaving_stock,
        ]
    ).T
    rows: list[Sequence[Cell]] = [
        [fuel.name, *row] for fuel, row in zip(scenario.fuels, amounts.tolist(), strict=True)
    ]
    rows.append([scenario.reserve.name, None, given.reserve, None, None, None])
    rows.append(
        [tr("Total"), *(amounts.sum(axis=0) + np.array([0, given.reserve, 0, 0, 0])).tolist()]
    )
    columns = [
        Column(tr("Fuel")),
        *(Column(name, "MWh") for name in (tr("In stock"), tr("Burn"), tr("Order"))),
        Column(tr("Truckloads")),
        Column(tr("Closing stock"), "MWh"),
    ]
    return Table(tr("Week {week}", week=given.week), columns, rows)


def budget(scenario: Scenario, runs: Runs, year: int) -> Table:
    """Return the mean volumes and payments by calendar month and fuel; the runs begin in `year`."""
    columns, by_week = [Column(tr("Month"))], []
    for index, fuel in enumerate(scenario.fuels):
        columns += [Column(fuel.name, "MWh"), Column(fuel.name, scenario.money)]
        by_week += [runs.order[..., index], runs.fuel_cost[..., index]]
    columns += [
        Column(scenario.reserve.name, "MWh"),
        Column(scenario.reserve.name, scenario.money),
    ]
    by_week += [runs.reserve, runs.reserve_cost]
    columns.append(Column(tr("Total"), scenario.money))
    means = np.array([each.mean(axis=0) for each in (*by_week, runs.payments)])
    rows: list[Sequence[Cell]] = [
        [name, *(means @ shares).tolist()] for name, shares in _months(runs.weather.week, year)
    ]
    return Table(tr("Budget"), columns, [*rows, [tr("Total"), *means.sum(axis=1).tolist()]])


def _months(week: Ints, year: int) -> Iterator[tuple[str, Floats]]:
    """Yield each month's name, and its share of each week's days."""
    days = pd.date_range(f"{year}-01-01", f"{year + 1}-12-31")
    place = WEEKS * (days.year.to_numpy() - year) + week_of(days) - 1 - week[0]
    is_covered = (place >= 0) & (place < len(week))
    places = pd.Series(place, days)[is_covered]
    for _, month in places.groupby(days[is_covered].to_period("M")):
        first, last = month.index[0], month.index[-1]
        name = f"{tr(MONTHS[first.month - 1]).capitalize()} {first.year}"
        if first.day > 1:
            name = tr("{month}, from day {day}", month=name, day=first.day)
        elif last.day < last.days_in_month:
            name = tr("{month}, to day {day}", month=name, day=last.day)
        yield name, np.bincount(month, minlength=len(week)) / np.bincount(places)


def cost_steps(scenario: Scenario, steps: Sequence[Step]) -> Table:
    """Return the way from payments to present value."""
    columns = [
        Column(tr("Step")),
        *(Column(name, scenario.money) for name in (tr("Change"), tr("Total"))),
    ]
    rows: list[Sequence[Cell]] = [
        [label, None, amount] if is_total else [label, amount, None]
        for label, amount, is_total in steps
    ]
    return Table(tr("From payments to present value"), columns, rows)


def strategy_name(key: str, comparison: Comparison) -> str:
    """Name a strategy."""
    if key == "cover_rule":
        return tr("{weeks} weeks of cover", weeks=short_number(comparison.weeks_of_cover, 2))
    return tr(NAMES[key])


def strategies(scenario: Scenario, comparison: Comparison) -> Table:
    """Return each strategy's score."""
    bound = comparison.scores["foresight"].cost
    rows: list[Sequence[Cell]] = [
        [
            strategy_name(key, comparison),
            score.cost,
            *((None, None) if key == "policy" else (score.extra_cost, score.margin)),
            100 * (score.cost / bound - 1) if bound > 0 else None,
            score.reserve_mwh,
        ]
        for key, score in comparison.scores.items()
    ]
    columns = [
        Column(tr("Strategy")),
        *(
            Column(name, scenario.money)
            for name in (tr("Present value"), tr("Above the policy"), tr("95 % margin"))
        ),
        Column(tr("Above foresight"), "%", 2),
        Column(scenario.reserve.name, "MWh"),
    ]
    return Table(tr("Strategies"), columns, rows)

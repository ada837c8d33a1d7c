"""The tables of results that both the dashboard and the command line show."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from solver.calendar import MONTHS, week_of
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats, Ints
from solver.model.purchases import purchase
from solver.operations.loads import load_sizes
from solver.planning.accounting import Step
from solver.planning.advice import Advice
from solver.planning.rivals import NAMES, Comparison
from solver.planning.runs import Runs
from solver.results.export import Cell, Column, Table
from solver.scenario.describing import MARKETS
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.kinds import WEEKS
from solver.text import short_number, tr


def decisions(solution: Solution, week: int) -> Table:
    """Return `Solution.table` under the planner's headings."""
    scenario = solution.scenario

    decimals = 0 if float(scenario.grid_step_mwh).is_integer() else 3

    def by_fuel(heading: str) -> list[Column]:
        return [Column(f"{heading}: {fuel.name}", "MWh", decimals) for fuel in scenario.fuels]

    columns = [
        *map(Column, (tr("Week"), tr("Market"), tr("Temperature class"))),
        *by_fuel(tr("Stock")),
        Column(tr("Expected cost (present value)"), scenario.money),
        *by_fuel(tr("Order")),
        *by_fuel(tr("Burn")),
        Column(f"{tr('Burn')}: {scenario.reserve.name}", "MWh", decimals),
    ]
    for _, fuel in _under_contract(scenario):
        columns += [
            each._replace(name=f"{each.name}: {fuel.name}") for each in _order_parts(scenario)
        ]

    def with_contracts(part: pd.DataFrame) -> pd.DataFrame:
        market, group = part["market"].iloc[0], part["temperature_class"].iloc[0]
        anomaly = equations.class_anomaly(scenario)[week - 1, group - 1]
        when = week - 1, equations.markets(scenario).index(market), anomaly
        for index, fuel in _under_contract(scenario):
            bought = purchase(scenario, fuel, *when, part[f"order_{index + 1}"].to_numpy())
            for name in ("call_off", "spot", "penalty"):
                part[f"{name}_{index + 1}"] = getattr(bought, name)
        return part.assign(market=tr(MARKETS[market]))

    rows = itertools.chain.from_iterable(
        with_contracts(part).itertuples(index=False, name=None)
        for part in solution.table_parts(week)
    )
    return Table(tr("Week {week}", week=week), columns, rows)


def _under_contract(scenario: Scenario) -> list[tuple[int, Fuel]]:
    return [(index, fuel) for index, fuel in enumerate(scenario.fuels) if fuel.has_contract]


def _order_parts(scenario: Scenario) -> list[Column]:
    return [
        Column(tr("Call-off"), "MWh"),
        Column(tr("Spot"), "MWh"),
        Column(tr("Contract penalty"), scenario.money),
    ]


def advice(scenario: Scenario, given: Advice, truckload: float) -> Table:
    """Return the week's decision, fuel by fuel."""
    columns = [
        Column(tr("Fuel")),
        *(Column(name, "MWh") for name in (tr("In stock"), tr("Burn"), tr("Order"))),
        Column(tr("Truckloads"), decimals=1),
        Column(tr("Closing stock"), "MWh"),
    ]
    loads = np.divide(given.order, load_sizes(scenario, truckload)).tolist()
    by_column = [given.stock, given.burn, given.order, loads, given.leaving_stock]
    if _under_contract(scenario):
        columns += _order_parts(scenario)
        by_column += [given.call_off, given.spot, given.contract_penalty]
    if any(given.offer):
        columns.append(Column(tr("Offer"), "MWh"))
        by_column.append(given.offer)
    totals = [sum(each) for each in by_column]
    totals[1] += given.reserve
    rows: list[Sequence[Cell]] = [
        *zip((fuel.name for fuel in scenario.fuels), *by_column, strict=True),
        [scenario.reserve.name, None, given.reserve, *[None] * (len(totals) - 2)],
        [tr("Total"), *totals],
    ]
    return Table(tr("Week {week}, before rounding", week=given.week), columns, rows)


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
    by_week = [each.mean(axis=0) for each in (*by_week, runs.payments)]
    for index, fuel in _under_contract(scenario):
        bought = runs.mean_purchase(scenario, index)
        for name, unit, amounts in (
            (tr("Call-off"), "MWh", bought.call_off),
            (tr("Call-off"), scenario.money, bought.call_off_cost),
            (tr("Spot"), "MWh", bought.spot),
            (tr("Spot"), scenario.money, bought.spot_cost),
            (tr("Contract penalty"), scenario.money, bought.penalty),
        ):
            columns.append(Column(f"{name}: {fuel.name}", unit))
            by_week.append(amounts)
    means = np.array(by_week)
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

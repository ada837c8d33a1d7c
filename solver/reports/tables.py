"""The tables of results that both the dashboard and the command line show."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from solver.analysis.comparison import NAMES, Comparison
from solver.analysis.reconciliation import CostStep
from solver.calendar import EXTRA_WEEK, MONTHS, Week, dated_stages, day_in_words, stage_of, weeks_in
from solver.data.export import Cell, Column, Table
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.purchases import supply_curves
from solver.scenario.describing import MARKETS
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.simulation.runs import Runs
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
    for _, fuel in under_contract(scenario):
        columns += [
            each._replace(name=f"{each.name}: {fuel.name}") for each in order_parts(scenario)
        ]

    def with_contracts(part: pd.DataFrame) -> pd.DataFrame:
        market, group = part["market"].iloc[0], part["temperature_class"].iloc[0]
        anomaly = equations.class_anomaly(scenario)[stage_of(week), group - 1]
        market_index = equations.markets(scenario).index(market)
        supply = supply_curves(scenario, stage_of(week), market_index, anomaly)
        for index, _ in under_contract(scenario):
            bought = supply[index].purchase(part[f"order_{index + 1}"].to_numpy())
            for name in ("call_off", "spot", "penalty"):
                part[f"{name}_{index + 1}"] = getattr(bought, name)
        return part.assign(market=tr(MARKETS[market]))

    rows = itertools.chain.from_iterable(
        with_contracts(part).itertuples(index=False, name=None)
        for part in solution.table_parts(week)
    )
    return Table(tr("Week {week}", week=week), columns, rows)


def under_contract(scenario: Scenario) -> list[tuple[int, Fuel]]:
    """List the fuels that have a contract, with their places."""
    return [(index, fuel) for index, fuel in enumerate(scenario.fuels) if fuel.has_contract]


def order_parts(scenario: Scenario) -> list[Column]:
    """Return the columns that split an order."""
    return [
        Column(tr("Call-off"), "MWh"),
        Column(tr("Spot"), "MWh"),
        Column(tr("Contract penalty"), scenario.money),
    ]


def budget(scenario: Scenario, runs: Runs, first: Week) -> Table:
    """Return the mean volumes and payments by month and fuel, for runs from the week `first`."""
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
    for index, fuel in under_contract(scenario):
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
    months = _months(dated_stages(first, len(runs.weather.stage)))
    rows: list[Sequence[Cell]] = [
        [name, *means[:, places].sum(axis=1).tolist()] for name, places in months
    ]
    return Table(tr("Budget"), columns, [*rows, [tr("Total"), *means.sum(axis=1).tolist()]])


def _months(weeks: list[Week]) -> Iterator[tuple[str, list[int]]]:
    """Yield each month's name, and the places of its weeks."""
    by_month = itertools.groupby(enumerate(weeks), lambda item: (item[1].year, item[1].month))
    for (year, month), items in by_month:
        places = [place for place, _ in items]
        first, last, numbers = weeks[places[0]], weeks[places[-1]], weeks_in(month)
        parts = [f"{tr(MONTHS[month - 1]).capitalize()} {year}"]
        if first == last:
            parts.append(tr("week {week}", week=first.number))
        else:
            parts.append(tr("weeks {first}–{last}", first=first.number, last=last.number))
        if first.model_week > numbers[0]:
            parts.append(tr("from {day}", day=day_in_words(first.monday)))
        if last.model_week < numbers[-1]:
            parts.append(tr("to {day}", day=day_in_words(last.sunday)))
        if (last + 1).number == EXTRA_WEEK:
            parts.append(tr("without week 53"))
        yield ", ".join(parts), places


def budget_notes(first: Week, count: int) -> list[str]:
    """Say so if a budget passes over a week 53."""
    weeks = dated_stages(first, count)
    return [
        tr(
            "The budget leaves out {week} ({dates}), since the model's year has 52 weeks.",
            week=week.name(),
            dates=week.dates(),
        )
        for week in first.until(weeks[-1] + 2)
        if week.number == EXTRA_WEEK
    ]


def cost_steps(scenario: Scenario, steps: Sequence[CostStep]) -> Table:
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

"""The season so far, as the log has it, against the plan and the contracts."""

import datetime
import threading

import numpy as np
from cachetools import LRUCache, cached

from layouts import theme, words
from layouts.figures import flat
from layouts.studies.study import Material, Report, Study
from layouts.theme import ACCENT
from layouts.widgets.charts import Chart
from solver.calendar import model_week
from solver.engine.solution import Solution
from solver.model.equations import Floats, weekly
from solver.operations.log import LoggedWeek
from solver.planning.outlook import simulate
from solver.results.export import Cell, Column, Table
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.scenario.units import measure
from solver.text import mark, tr

_RUNS = 400
# A heating season begins in July.
_FIRST_WEEK = 27
_FIGURES = {
    "stock": mark("In stock"),
    "advised_burn": mark("Advised burn"),
    "advised_order": mark("Advised order"),
    "call_off": mark("Call-off"),
    "spot": mark("Spot"),
}


class Season(Study):
    """A log that is not empty. Its season is that of its last week."""

    effort = "none"
    weeks: tuple[LoggedWeek, ...]

    def report(self, material: Material) -> Report:
        scenario, last = material.solution.scenario, self.weeks[-1]
        first = _FIRST_WEEK if scenario.year_end == "repeat" else 1
        year = last.monday.isocalendar().year - (last.week < first)
        begins = datetime.date.fromisocalendar(year, first, 1)
        season = [each for each in self.weeks if each.monday >= begins]
        chart, lead = _stock_chart(material.solution, first, season)
        contracts = _contracts(scenario, season)
        tables = [*([contracts] if contracts.rows else []), _log_table(scenario, self.weeks)]
        return Report(scenario, lead, [], [chart], tables)


@cached(LRUCache(16), lambda solution, first: (solution.scenario, first), threading.Lock())
def _planned_stock(solution: Solution, first: int) -> Floats:
    """Return by week the total stock that one year in ten is below, and one in ten above."""
    stock = simulate(solution, first, runs=_RUNS).runs.stock[:, :-1].sum(axis=2)
    return np.quantile(stock, [0.1, 0.9], axis=0)


def _stock_chart(solution: Solution, first: int, season: list[LoggedWeek]) -> tuple[Chart, str]:
    scenario, (low, high) = solution.scenario, _planned_stock(solution, first)
    unit, weeks = words.energy_unit(scenario), first + np.arange(WEEKS)
    places = [(model_week(each.week) - first) % WEEKS for each in season]
    stock = np.array([each.amounts(scenario, "stock").sum() for each in season])
    traces = [
        *flat.band(
            tr("The plan, in 80 % of years"), weeks, low / unit.size, high / unit.size, ACCENT
        ),
        flat.line(tr("Logged"), weeks[places], stock / unit.size, theme.INK)
        | {"mode": "lines+markers", "marker": {"size": 9}},
    ]
    values = {
        "week": season[-1].week,
        "stock": words.energy(scenario, stock[-1]),
        "low": words.energy(scenario, low[places[-1]]),
        "high": words.energy(scenario, high[places[-1]]),
    }
    lead = tr("Week {week} began with {stock}; the plan holds {low} to {high} then.", **values)
    outside = int(((stock < low[places]) | (stock > high[places])).sum())
    sentence = tr("Weeks outside the band: {count} of {logged}.", count=outside, logged=len(season))
    figure = flat.chart(traces, flat.year_axis(first), unit.name, rangemode="tozero")
    return Chart(tr("The season so far"), tr("Total stock on Mondays"), sentence, figure), lead


def _contracts(scenario: Scenario, season: list[LoggedWeek]) -> Table:
    logged = [model_week(each.week) - 1 for each in season]
    called = np.sum([each.amounts(scenario, "call_off") for each in season], axis=0)
    rows: list[list[Cell]] = []
    for fuel, mwh in zip(scenario.fuels, called, strict=True):
        volume, unit = weekly(fuel.contract_mwh), measure(fuel)
        amounts = np.array([mwh, volume[logged].sum(), mwh - volume[logged].sum(), volume.sum()])
        rows += [[f"{fuel.name}, {unit.name}", *(amounts / unit.mwh).tolist()]] * fuel.has_contract
    names = (
        tr("Called off"),
        tr("Agreed for those weeks"),
        tr("Difference"),
        tr("Agreed for a year"),
    )
    return Table(tr("Contracts in the logged weeks"), [*map(Column, (tr("Fuel"), *names))], rows)


def _log_table(scenario: Scenario, weeks: tuple[LoggedWeek, ...]) -> Table:
    """Return every fuel of every week as it was logged, in MWh."""
    columns = [
        *map(Column, (tr("Monday"), tr("Week"), tr("Fuel"))),
        Column(tr("Mean temperature"), "°C", 1),
        *(Column(tr(name), "MWh") for name in _FIGURES.values()),
    ]
    rows: list[list[Cell]] = [
        [
            str(week.monday),
            week.week,
            fuel.name,
            week.temperature,
            *(getattr(fuel, name) for name in _FIGURES),
        ]
        for week in reversed(weeks)
        for fuel in week.fuels
    ]
    return Table(tr("Log"), columns, rows)

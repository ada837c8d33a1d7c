"""The season so far, as the log has it, against the plan and the contracts."""

import threading

import numpy as np
from cachetools import LRUCache, cached

from layouts import theme, words
from layouts.charts import flat
from layouts.components.chart_cards import Chart
from layouts.components.report import Report, Study, StudyContext
from layouts.pages.week import log_tables
from layouts.theme import ACCENT
from solver.analysis.outlook import simulate
from solver.calendar import Week
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.operations.log.balances import WeekBalance, balances
from solver.operations.log.entries import Log
from solver.scenario.specs import WEEKS
from solver.text import tr

_RUNS = 400
# A heating season begins in July.
_FIRST_WEEK = 27


class Season(Study):
    """A log that is not empty. Its season is that of its last week."""

    effort = "none"
    log: Log

    def report(self, context: StudyContext) -> Report:
        scenario, last = context.solution.scenario, self.log.entries[-1].week
        number = _FIRST_WEEK if scenario.year_end == "repeat" else 1
        first = Week.numbered(number, last.year if last.number >= number else last.year - 1)
        weeks = balances(scenario, self.log)
        season = [week for week in weeks if week.entry.week >= first]
        chart, lead = _stock_chart(context.solution, first, season)
        contracts = log_tables.contracts(scenario, season)
        tables = [log_tables.stocks(scenario, weeks), log_tables.deliveries(scenario, weeks)]
        return Report(
            scenario, lead, [], [chart], [contracts, *tables] if contracts.rows else tables
        )


@cached(LRUCache(16), lambda solution, first: (solution.scenario, first), threading.Lock())
def _planned_stock(solution: Solution, first: int) -> Floats:
    """Return by week the total stock that one year in ten is below, and one in ten above."""
    stock = simulate(solution, first, runs=_RUNS).runs.stock[:, :-1].sum(axis=2)
    return np.quantile(stock, [0.1, 0.9], axis=0)


def _stock_chart(solution: Solution, first: Week, season: list[WeekBalance]) -> tuple[Chart, str]:
    """Draw real weeks, so that a week 53 has a place of its own and a missed week leaves a gap."""
    scenario, unit = solution.scenario, words.energy_unit(solution.scenario)
    weeks = first.until(Week.numbered(first.number, first.year + 1))
    places = np.arange(1, len(weeks) + 1)
    low, high = _planned_stock(solution, first.model_week)[
        :, [(week.stage - first.stage) % WEEKS for week in weeks]
    ]
    stock, is_counted = np.full(len(weeks), np.nan), np.zeros(len(weeks), bool)
    for logged in season:
        openings, index = (
            [fuel.opening for fuel in logged.fuels.values()],
            weeks.index(logged.entry.week),
        )
        stock[index] = sum(opening.mwh for opening in openings)
        is_counted[index] = all(opening.stands for opening in openings)
    marker = {
        "size": 10,
        "symbol": np.where(is_counted, "circle", "circle-open").tolist(),
        "line": {"width": 2},
    }
    traces = [
        *flat.band(
            tr("The plan, in 80 % of years"),
            places,
            unit.from_base(low),
            unit.from_base(high),
            ACCENT,
        ),
        flat.line(tr("Logged"), places, unit.from_base(stock), theme.INK)
        | {"mode": "lines+markers", "marker": marker},
    ]
    latest = weeks.index(season[-1].entry.week)
    lead = tr(
        "Week {week} began with {stock}; the plan holds {low} to {high} then.",
        week=weeks[latest].number,
        stock=words.energy(scenario, stock[latest]),
        low=words.energy(scenario, low[latest]),
        high=words.energy(scenario, high[latest]),
    )
    outside = int(((stock < low) | (stock > high)).sum())
    sentence = tr("Weeks outside the band: {count} of {logged}.", count=outside, logged=len(season))
    figure = flat.chart(traces, flat.dated_axis(weeks), unit.name, rangemode="tozero")
    subtitle = tr("Total stock on Mondays; a hollow mark was not counted")
    return Chart(tr("The season so far"), subtitle, sentence, figure), lead

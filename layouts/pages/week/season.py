"""The season so far, as the log has it, against the plan."""

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.week.log import tables
from layouts.theme import ACCENT
from solver.analysis.studies.season import Season, SeasonAnswer
from solver.operations.log.entries import Log
from solver.scenario.fields import Scenario
from solver.text import tr


def report(log: Log, backend: Backend) -> Report:
    """Ask for the season of a log that is not empty, and word the answer."""
    plant = backend.plant().plant
    scenario, answer = backend.answer(plant.scenario, Season(log=log, exceptions=plant.exceptions))
    latest = answer.latest
    lead = tr(
        "Week {week} began with {stock}; {low} to {high} is usual then.",
        week=answer.weeks[latest].number,
        stock=words.wood(scenario, answer.stock[latest]),
        low=words.wood(scenario, answer.planned_low[latest]),
        high=words.wood(scenario, answer.planned_high[latest]),
    )
    shown_tables = [
        tables.stocks(scenario, answer.whole_log),
        tables.deliveries(scenario, answer.whole_log),
    ]
    return Report(scenario, lead, [], [_stock_chart(scenario, answer)], shown_tables)


def _stock_chart(scenario: Scenario, answer: SeasonAnswer) -> Chart:
    unit = words.wood_unit(scenario)
    x = np.arange(1, len(answer.weeks) + 1)
    low = unit.from_base(answer.planned_low)
    high = unit.from_base(answer.planned_high)
    plan = plotting.band(tr("Usual, in 80 % of years"), x, low, high, ACCENT)
    logged = plotting.line(tr("Logged"), x, unit.from_base(answer.stock), theme.INK)
    logged["mode"] = "lines+markers"
    logged["marker"] = {
        "size": 10,
        "symbol": np.where(answer.is_counted, "circle", "circle-open").tolist(),
        "line": {"width": 2},
    }
    sentence = tr(
        "Weeks outside the band: {count} of {logged}.",
        count=answer.weeks_outside_plan,
        logged=len(answer.this_season),
    )
    axis = plotting.dated_axis(answer.weeks)
    figure = plotting.chart([*plan, logged], axis, unit.name, rangemode="tozero")
    subtitle = tr("Total stock on Mondays; a hollow mark was not counted")
    return Chart(tr("The season so far"), subtitle, sentence, figure)

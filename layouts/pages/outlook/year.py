"""The coming year under the policy: fans, the spread of cost, and a budget."""

from typing import Self

import numpy as np

from layouts import theme, words
from layouts.charts import flat
from layouts.components.chart_cards import Chart
from layouts.components.report import Report, Study, StudyContext
from layouts.pages.outlook.start import Start
from layouts.state import State
from layouts.stored import Stored
from layouts.theme import ACCENT, RESERVE_COLOUR
from solver.analysis.outlook import Outlook, simulate
from solver.analysis.reconciliation import reconciliation
from solver.model.equations import Floats, Ints
from solver.reports import tables
from solver.scenario.fields import Scenario
from solver.simulation.statistics import cvar, value_at_risk
from solver.text import chance, in_sentence, number, tr

_BINS = 40


def simulated(context: StudyContext, origin: Start) -> tuple[Outlook, str, list[str]]:
    """Simulate from a week and stock, and say from where and on what assumption."""
    scenario, week = context.solution.scenario, origin.week.model_week
    stock, assumed = origin.stock(context.solution)
    outlook = simulate(context.solution, week, stock)
    start = tr(
        "{runs} runs of {weeks} weeks, from week {week} with {stock}",
        runs=number(len(outlook.runs.stock)),
        weeks=len(outlook.runs.weather.stage),
        week=week,
        stock=words.energy(scenario, sum(stock)),
    )
    return outlook, start, assumed


class Year(Study):
    """The policy's drawn years."""

    effort = "solve"
    start: Start

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        return cls(start=Start.read(state, stored))

    def report(self, context: StudyContext) -> Report:
        scenario, (outlook, start, assumed) = (
            context.solution.scenario,
            simulated(context, self.start),
        )
        runs = outlook.runs
        paid = runs.payments.sum(axis=1)
        lead = tr(
            "Expect to pay {mean}; in the worst 5 % of years, {worst} on average.",
            mean=words.money(scenario, paid.mean()),
            worst=words.money(scenario, cvar(paid)),
        )
        oil = tr(
            "The chance of burning any {reserve} is {chance}; {amount} is burned on average, and "
            "{worst} in the worst year in a hundred.",
            reserve=in_sentence(scenario.reserve.name),
            chance=chance(runs.reserve.any(axis=1).mean()),
            amount=words.energy(scenario, runs.reserve.sum(axis=1).mean()),
            worst=words.energy(scenario, float(np.quantile(runs.reserve.sum(axis=1), 0.99))),
        )
        weeks = runs.weather.stage
        charts = [
            _fan(
                scenario,
                weeks,
                np.einsum("rwf->rw", runs.stock[:, :-1]),
                tr("Stock"),
                ACCENT,
                start,
            ),
            _fan(
                scenario,
                weeks,
                np.einsum("rwf->rw", runs.order),
                tr("Orders"),
                theme.FUEL_COLOURS[0],
                start,
            ),
            _fan(scenario, weeks, runs.reserve, scenario.reserve.name, RESERVE_COLOUR, start),
            _spread(scenario, paid, value_at_risk(paid), start),
        ]
        steps = reconciliation(context.solution, runs, outlook.accounting)
        shown = [
            tables.budget(scenario, runs, self.start.week),
            tables.cost_steps(scenario, steps),
        ]
        notes = tables.budget_notes(self.start.week, len(weeks))
        return Report(scenario, lead, [oil, *assumed, *notes], charts, shown)


def _fan(
    scenario: Scenario, weeks: Ints, mwh: Floats, title: str, colour: str, subtitle: str
) -> Chart:
    unit, x = words.energy_unit(scenario), weeks[0] + 1 + np.arange(len(weeks))
    lowest, low, high, highest = unit.from_base(np.quantile(mwh, [0.005, 0.1, 0.9, 0.995], axis=0))
    mean = mwh.mean(axis=0)
    traces = [
        *flat.band(tr("99 % of years"), x, lowest, highest, colour),
        *flat.band(tr("80 %"), x, low, high, colour, "55"),
        flat.line(tr("Mean"), x, unit.from_base(mean), colour),
    ]
    sentence = tr(
        "Highest in {season}, at {amount} on average.",
        season=words.season(int(weeks[mean.argmax()]) + 1),
        amount=words.energy(scenario, mean.max()),
    )
    figure = flat.chart(
        traces, flat.year_axis(int(x[0]), len(x)), unit.name, rangemode="nonnegative"
    )
    return Chart(title, subtitle, sentence if mean.any() else tr("None in any run."), figure)


def _spread(scenario: Scenario, paid: Floats, worst_from: float, subtitle: str) -> Chart:
    unit = words.money_unit(scenario, paid.mean())
    counts, edges = np.histogram(
        unit.from_base(paid),
        _BINS,
        (unit.from_base(paid.min()) - 1e-6, unit.from_base(paid.max()) + 1e-6),
    )
    middles, shares = (edges[1:] + edges[:-1]) / 2, 100 * counts / len(paid)
    is_worst = middles >= unit.from_base(worst_from)
    traces = [
        flat.bars(name, flat.values(middles[chosen]), shares[chosen], colour)
        | {"width": 0.9 * (edges[1] - edges[0])}
        for name, chosen, colour in (
            (tr("Years"), ~is_worst, ACCENT),
            (tr("Worst 5 %"), is_worst, RESERVE_COLOUR),
        )
    ]
    traces.append(
        flat.line(
            tr("Mean"),
            [unit.from_base(paid.mean())] * 2,
            [0, 1.05 * shares.max()],
            theme.INK,
            dash="dash",
        )
    )
    low, high = (words.money(scenario, each) for each in np.quantile(paid, [0.05, 0.95]))
    figure = flat.chart(traces, theme.axis(unit.name, hoverformat=",.4~r"), tr("% of years"))
    figure["layout"]["barmode"] = "overlay"
    return Chart(
        tr("Payments"),
        subtitle,
        tr("Nine years in ten pay between {low} and {high}.", low=low, high=high),
        figure,
    )

"""The tab for the coming year under the policy: fans, the spread of payments, and a budget."""

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.outlook.start import read_start, sample_in_words, stock_remarks
from layouts.state import State
from layouts.theme import ACCENT, FUEL_COLOURS, RESERVE_COLOUR
from solver.analysis.budget import Spread
from solver.analysis.distributions import Fan
from solver.analysis.studies.year import Payments, Sample, Year
from solver.calendar import stage_of, week_of
from solver.reports import budget
from solver.reports.risk_words import left_out_of_a_year
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import chance, in_sentence, tr
from solver.units import PER_CENT


def report(state: State, backend: Backend) -> Report:
    """Ask for the year, and word the answer."""
    start = read_start(state, backend)
    scenario, answer = backend.answer(state.scenario, Year.of(state.scenario, start))
    sample = answer.sample
    lead = tr(
        "Expect to pay {mean}; in the worst 5 % of years, {worst} on average.",
        mean=words.money(scenario, answer.payments.mean),
        worst=words.money(scenario, answer.payments.cvar),
    )
    reserve = tr(
        "The chance of burning any {reserve} is {chance}; {amount} is burned on average, and "
        "{worst} in the worst year in a hundred.",
        reserve=in_sentence(scenario.reserve_name),
        chance=chance(answer.chance_of_reserve),
        amount=words.energy(scenario, answer.mean_reserve),
        worst=words.energy(scenario, answer.rare_reserve),
    )
    details = [
        f"{_about_prices(scenario, answer.spread)} {reserve} {left_out_of_a_year(scenario)}",
        *stock_remarks(scenario, start, sample),
        *budget.notes(start.week, sample.weeks),
    ]
    charts = [
        _fan_chart(scenario, sample, answer.stock, tr("Stock"), ACCENT),
        _fan_chart(scenario, sample, answer.orders, tr("Orders"), FUEL_COLOURS[0]),
        _fan_chart(scenario, sample, answer.reserve, scenario.reserve_name, RESERVE_COLOUR),
        _payments_chart(scenario, sample, answer.payments),
    ]
    tables = [
        budget.by_month(scenario, answer.budget, start.week),
        *([budget.by_price_level(scenario, answer.spread)] if scenario.spot_price_spread else []),
        budget.cost_steps(scenario, answer.reconciliation),
    ]
    return Report(scenario, lead, details, charts, tables)


def _about_prices(scenario: Scenario, spread: Spread) -> str:
    """Say what the years assume of spot prices, and how much that matters."""
    if len(spread.by_level) == 1:
        return tr("Spot prices are taken as known. A price spread can be set under Plant, Risks.")
    assumed = tr(
        "Spot prices are {change} higher in one year of six, and as much lower in another.",
        change=words.percent(spread.by_level[-1].factor - 1),
    )
    return " ".join([assumed, *budget.sources_of_spread(scenario, spread)])


def _fan_chart(scenario: Scenario, sample: Sample, fan: Fan, title: str, colour: str) -> Chart:
    unit = words.energy_unit(scenario)
    shown = unit.from_base
    x = sample.first_week + np.arange(sample.weeks)
    traces = [
        *plotting.band(tr("99 % of years"), x, shown(fan.low_99), shown(fan.high_99), colour),
        *plotting.band(tr("80 %"), x, shown(fan.low_80), shown(fan.high_80), colour, "55"),
        plotting.line(tr("Mean"), x, shown(fan.mean), colour),
    ]
    sentence = tr("None in any run.")
    if fan.mean.any():
        peak_stage = (stage_of(sample.first_week) + int(fan.mean.argmax())) % WEEKS
        sentence = tr(
            "Highest in {season}, at {amount} on average.",
            season=words.season(week_of(peak_stage)),
            amount=words.energy(scenario, fan.mean.max()),
        )
    axis = plotting.year_axis(sample.first_week, sample.weeks)
    figure = plotting.chart(traces, axis, unit.name, rangemode="nonnegative")
    return Chart(title, sample_in_words(scenario, sample), sentence, figure)


def _payments_chart(scenario: Scenario, sample: Sample, payments: Payments) -> Chart:
    unit = words.money_unit(scenario, payments.mean)
    histogram = payments.histogram
    middles = unit.from_base(histogram.middles)
    shares = PER_CENT.from_base(histogram.shares)
    is_worst = histogram.middles >= payments.value_at_risk
    traces = [
        plotting.bars(tr("Years"), plotting.values(middles[~is_worst]), shares[~is_worst], ACCENT),
        plotting.bars(
            tr("Worst 5 %"), plotting.values(middles[is_worst]), shares[is_worst], RESERVE_COLOUR
        ),
    ]
    for bars in traces:
        bars["width"] = 0.9 * unit.from_base(histogram.width)
    mean = unit.from_base(payments.mean)
    top = 1.05 * shares.max()
    traces.append(plotting.line(tr("Mean"), [mean, mean], [0, top], theme.INK, dash="dash"))
    figure = plotting.chart(traces, theme.axis(unit.name, hoverformat=",.4~r"), tr("% of years"))
    figure["layout"]["barmode"] = "overlay"
    sentence = tr(
        "Nine years in ten pay between {low} and {high}.",
        low=words.money(scenario, payments.low_90),
        high=words.money(scenario, payments.high_90),
    )
    return Chart(tr("Payments"), sample_in_words(scenario, sample), sentence, figure)

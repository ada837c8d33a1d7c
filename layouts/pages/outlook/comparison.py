"""The tab that sets the policy against the benchmark policies, in sampled weather."""

import numpy as np
from dash.development.base_component import Component

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.components.controls import InputBox
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.outlook.start import (
    about_the_stock,
    period_in_words,
    read_start,
    sample_in_words,
)
from layouts.state import State
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR
from solver.analysis.studies.benchmarks import Benchmarks, Period, Scores
from solver.checks import arguments
from solver.reports import strategies
from solver.scenario.fields import Scenario
from solver.text import short_number, tr

# A gain below this share of the year's cost is called small.
_SMALL_GAIN = 0.005
_COLOURS = {
    "policy": ACCENT,
    "cover_rule": "#e69f00",
    "mean_weather": RESERVE_COLOUR,
    "foresight": MUTED,
}


def cover_entry() -> InputBox:
    """Return the box for the planner's own rule."""
    return InputBox(
        "cover",
        tr("Your rule keeps"),
        "",
        arguments.COVER,
        unit=tr("weeks"),
        placeholder=tr("best"),
    )


def controls(state: State, backend: Backend) -> list[Component]:
    """Draw the tab's controls."""
    return [cover_entry().inline(state.view)]


def report(state: State, backend: Backend) -> Report:
    """Ask for the comparison, and word the answer."""
    start = read_start(state, backend)
    study = Benchmarks(start=start, cover=cover_entry().number_if_given(state.view))
    scenario, answer = backend.answer(state.scenario, study)
    subtitle = sample_in_words(scenario, answer.sample)
    period = period_in_words(state, backend, answer.sample)
    share = tr(
        "That is {share} of the {payments} that the budget has for {period}.",
        share=words.percent(answer.gap_to_rule, 1),
        payments=words.money(scenario, answer.payments),
        period=period,
    )
    same_years = tr("All meet the same weather.")
    if scenario.spot_price_spread:
        same_years = tr("All meet the same weather, and the same cheap and dear years.")
    return Report(
        scenario,
        verdict(scenario, answer),
        [share, certainty(scenario, answer)],
        [
            extra_cost_chart(scenario, answer, subtitle),
            stock_chart(scenario, answer, answer.year, tr("Mean stock"), subtitle),
        ],
        caveats=[*method(), same_years, about_the_stock(scenario, start, answer.sample)],
        method_tables=[strategies.table(scenario, answer.scores, answer.weeks_of_cover)],
    )


def verdict(scenario: Scenario, answer: Scores) -> str:
    """Say what the policy saves on the cover rule."""
    gain = answer.scores["cover_rule"].extra_cost
    values = {
        "gain": words.money(scenario, abs(gain)),
        "weeks": short_number(answer.weeks_of_cover, 2),
    }
    if gain >= 0:
        return tr(
            "Fuelyard saves {gain} a year, compared with keeping {weeks} weeks' use in stock.",
            **values,
        )
    return tr(
        "Fuelyard costs {gain} a year more than keeping {weeks} weeks' use in stock.", **values
    )


def certainty(scenario: Scenario, answer: Scores) -> str:
    """Say how sure the verdict is."""
    rule = answer.scores["cover_rule"]
    if rule.margin is None:
        return tr("One year says little about which is better.")
    margin = words.money(scenario, rule.margin)
    if abs(rule.extra_cost) <= rule.margin:
        return tr("It may be chance, since the margin of error is {margin}.", margin=margin)
    if rule.extra_cost > 0 and answer.gap_to_rule < _SMALL_GAIN:
        return tr(
            "So that rule does nearly as well; the margin of error is {margin}.", margin=margin
        )
    return tr("The margin of error is {margin}.", margin=margin)


def method() -> list[str]:
    """Say what is compared, and how."""
    return [
        tr(
            "The rule orders up to a number of weeks' expected use, its cover. Unless you type "
            "your own, the best number is used. Planning for mean weather expects every week to be "
            "normal. Perfect foresight knows all the weather in advance, so nothing can beat it."
        ),
        tr(
            "The differences count interest and the stock that is left, or emptying the yard in "
            "the last weeks would look like a saving."
        ),
    ]


def extra_cost_chart(scenario: Scenario, answer: Scores, subtitle: str) -> Chart:
    """Draw each benchmark's present value above the policy's, with its margin."""
    benchmarks = {key: score for key, score in answer.scores.items() if key != "policy"}
    extra_costs = np.array([score.extra_cost for score in benchmarks.values()])
    unit = words.money_unit(scenario, np.abs(extra_costs).max())
    names = [strategies.name(key, answer.weeks_of_cover) for key in benchmarks]
    colours = [_COLOURS[key] for key in benchmarks]
    bars = plotting.bars(tr("Extra cost a year"), names, unit.from_base(extra_costs), colours)
    bars["error_y"] = {
        "array": [unit.from_base(score.margin or 0) for score in benchmarks.values()],
        "color": theme.INK,
    }
    ticks = [plotting.two_lines(name) for name in names]
    axis = theme.axis("", tickangle=0, ticktext=ticks, tickvals=names)
    sentence = tr(
        "Even knowing all the weather in advance would save {gain} more.",
        gain=words.money(scenario, -benchmarks["foresight"].extra_cost),
    )
    figure = plotting.chart([bars], axis, unit.name)
    return Chart(tr("What other ways cost more, a year"), subtitle, sentence, figure)


def stock_chart(
    scenario: Scenario, answer: Scores, period: Period, title: str, subtitle: str
) -> Chart:
    """Draw each strategy's stock through a period."""
    unit = words.wood_unit(scenario)
    weeks = len(period.stock["policy"])
    traces = [
        plotting.line(
            strategies.name(key, answer.weeks_of_cover),
            period.first_week + np.arange(weeks),
            unit.from_base(stock),
            _COLOURS[key],
            width=3 if key == "policy" else 1.8,
        )
        for key, stock in period.stock.items()
    ]
    sentence = tr(
        "{reserve} burned: {policy} with Fuelyard, {cover_rule} with the rule, and {mean_weather} "
        "planning for mean weather.",
        reserve=scenario.reserve_name,
        policy=words.energy(scenario, period.reserve["policy"]),
        cover_rule=words.energy(scenario, period.reserve["cover_rule"]),
        mean_weather=words.energy(scenario, period.reserve["mean_weather"]),
    )
    axis = plotting.year_axis(period.first_week, weeks)
    figure = plotting.chart(traces, axis, tr("Stock, {unit}", unit=unit.name), rangemode="tozero")
    return Chart(title, subtitle, sentence, figure)

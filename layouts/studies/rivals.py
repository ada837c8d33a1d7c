"""The policy against its rivals, in drawn weather and in measured."""

import numpy as np

from layouts import words
from layouts.figures import flat, realism, theme
from layouts.figures.theme import ACCENT, MUTED, RESERVE_COLOUR
from layouts.plant.fitting import efficiency, in_use, years_entry
from layouts.studies.report import Material, Report
from layouts.studies.year import simulated
from layouts.widgets.charts import Chart
from layouts.widgets.controls import Entry
from solver.fitting.plant import read_years
from solver.planning import inputs
from solver.planning.outlook import Outlook
from solver.planning.replay import against_drawn, replay
from solver.planning.rivals import Comparison, Score, compare
from solver.results import tables
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.text import short_number, tr

COLDEST = "coldest"
_SMALL_GAIN = 0.005
_COLOURS = {
    "policy": ACCENT,
    "cover_rule": "#e69f00",
    "mean_weather": RESERVE_COLOUR,
    "foresight": MUTED,
}


def cover_entry() -> Entry:
    """Return the box for the planner's own rule."""
    return Entry(
        "cover", tr("Your rule's cover"), "", inputs.COVER, unit=tr("weeks"), placeholder=tr("best")
    )


def replay_years() -> Entry:
    """Return the box for the years to replay."""
    return years_entry("replay_years", tr("all"))


def drawn_report(material: Material) -> Report:
    """Compare in drawn weather."""
    scenario, (outlook, start, _) = material.solution.scenario, simulated(material)
    comparison = _compared(material, outlook)
    stock = _stock(scenario, comparison, slice(None), tr("Mean stock"), start)
    return Report(
        *_verdict(scenario, comparison),
        [_gaps(scenario, comparison, start), stock],
        [tables.strategies(scenario, comparison)],
    )


def replay_report(material: Material) -> Report:
    """Compare in the uploaded years."""
    temperature, sources = in_use(material.records, "temperature", material.view)
    if temperature is None:
        return Report(
            tr("No temperatures have been uploaded."),
            [
                tr(
                    "Drop a file of them under Plant, Fit to records, and its years are replayed "
                    "here."
                )
            ],
            [],
        )
    scenario, years = material.solution.scenario, replay_years().text(material.view)
    outlook = replay(
        material.solution,
        temperature,
        read_years(years) if years else None,
        consumption=in_use(material.records, "consumption", material.view)[0],
        efficiency=efficiency(material.view),
    )
    demand, reserve = against_drawn(material.solution, outlook)
    comparison = _compared(material, outlook)
    winters, cold = {}, {}
    for index, year in enumerate(outlook.years):
        # July to June, or as much of that as was replayed.
        weeks = slice(
            index * WEEKS + WEEKS // 2,
            (index + 1) * WEEKS + WEEKS // 2 * (year + 1 in outlook.years),
        )
        winters[str(year)] = _stock(
            scenario,
            comparison,
            weeks,
            tr("The winter of {first}–{second}", first=year, second=year + 1),
            "",
        )
        cold[str(year)] = outlook.runs.weather.demand[0, weeks].sum()
    winters[COLDEST] = winters[max(cold, key=cold.__getitem__)]
    lead, details = _verdict(scenario, comparison)
    period = tr(
        "{count} measured years, {first}–{last}",
        count=len(outlook.years),
        first=outlook.years[0],
        last=outlook.years[-1],
    )
    return Report(
        lead,
        [*details, " ".join(outlook.remarks + sources)],
        [
            realism.demand(scenario, demand),
            realism.reserve(scenario, reserve),
            _gaps(scenario, comparison, period),
        ],
        [tables.strategies(scenario, comparison)],
        winters,
    )


def _compared(material: Material, outlook: Outlook) -> Comparison:
    cover = cover_entry().number(material.view) if cover_entry().text(material.view) else None
    return compare(material.solution, outlook, cover, material.progress)


def _verdict(scenario: Scenario, comparison: Comparison) -> tuple[str, list[str]]:
    rule, own = comparison.scores["cover_rule"], comparison.scores["policy"]
    share = abs(rule.extra_cost) / max(abs(own.cost), 1e-9)
    values = {
        "gain": words.money(scenario, abs(rule.extra_cost)),
        "share": words.percent(share, 1),
        "weeks": short_number(comparison.weeks_of_cover, 2),
    }
    if rule.extra_cost >= 0:
        lead = tr(
            "The policy saves {gain} a year ({share}) on keeping {weeks} weeks of cover.", **values
        )
    else:
        lead = tr(
            "The policy costs {gain} a year ({share}) more than keeping {weeks} weeks of cover.",
            **values,
        )
    measure = tr(
        "The policy's year has a present value of {cost}; The year shows how that differs from "
        "its payments.",
        cost=words.money(scenario, own.cost),
    )
    return lead, [f"{_certainty(scenario, rule, share)} {measure}"]


def _certainty(scenario: Scenario, rule: Score, share: float) -> str:
    if rule.margin is None:
        return tr("One year says little about which is better.")
    margin = words.money(scenario, rule.margin)
    if abs(rule.extra_cost) <= rule.margin:
        return tr("That is within the margin of ± {margin}, so it may be chance.", margin=margin)
    small = (
        [tr("The difference is small: a well-chosen cover does nearly as well.")]
        if share < _SMALL_GAIN and rule.extra_cost > 0
        else []
    )
    return " ".join([tr("The margin is ± {margin}.", margin=margin), *small])


def _gaps(scenario: Scenario, comparison: Comparison, subtitle: str) -> Chart:
    rivals = {key: score for key, score in comparison.scores.items() if key != "policy"}
    extra = np.array([score.extra_cost for score in rivals.values()])
    unit = words.money_unit(scenario, np.abs(extra).max())
    names = [tables.strategy_name(key, comparison) for key in rivals]
    bars = flat.bars(
        tr("Above the policy"), names, extra / unit.size, [_COLOURS[key] for key in rivals]
    )
    bars["error_y"] = {
        "array": [(score.margin or 0) / unit.size for score in rivals.values()],
        "color": theme.INK,
    }
    sentence = tr(
        "Even knowing all the weather in advance would save only {gain} more.",
        gain=words.money(scenario, -rivals["foresight"].extra_cost),
    )
    return Chart(
        tr("Present value above the policy's"),
        subtitle,
        sentence,
        flat.chart(
            [bars],
            theme.axis("", tickangle=0, ticktext=[*map(flat.two_lines, names)], tickvals=names),
            unit.name,
        ),
    )


def _stock(
    scenario: Scenario, comparison: Comparison, weeks: slice, title: str, subtitle: str
) -> Chart:
    unit, week = words.energy_unit(scenario), comparison.runs["policy"].weather.week[weeks]
    x = week[0] + 1 + np.arange(len(week))
    traces = [
        flat.line(
            tables.strategy_name(key, comparison),
            x,
            runs.stock[:, :-1][:, weeks].sum(axis=2).mean(axis=0) / unit.size,
            _COLOURS[key],
            width=3 if key == "policy" else 1.8,
        )
        for key, runs in comparison.runs.items()
    ]
    oil = {
        key: words.energy(scenario, runs.reserve[:, weeks].sum(axis=1).mean())
        for key, runs in comparison.runs.items()
    }
    sentence = tr(
        "{reserve}: {policy} with the policy, {cover_rule} with the rule, {mean_weather} planning "
        "for mean weather.",
        reserve=scenario.reserve.name,
        **oil,
    )
    figure = flat.chart(
        traces,
        flat.year_axis(int(x[0]), len(x)),
        tr("Stock, {unit}", unit=unit.name),
        rangemode="tozero",
    )
    return Chart(title, subtitle, sentence, figure)

"""The policy against its rivals, in drawn weather and in measured."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from layouts import theme, words
from layouts.charts import flat, realism
from layouts.components.chart_cards import Chart
from layouts.components.controls import Entry, Options
from layouts.components.report import Report, Study, StudyContext
from layouts.pages.outlook.start import Start
from layouts.pages.outlook.year import simulated
from layouts.pages.plant.fitting import merged
from layouts.state import State
from layouts.stored import Stored
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR
from solver.analysis.comparison import Comparison, Score, compare
from solver.analysis.replay import against_drawn, replay, whole_years
from solver.checks import arguments
from solver.data.fitting.plant import USUAL_YEARS, Years, read_years
from solver.data.reading.questions import SUBJECTS
from solver.operations.uploads import Upload
from solver.reports import tables
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import short_number, tr

_COLDEST = "coldest"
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
        "cover",
        tr("Your rule's cover"),
        "",
        arguments.COVER,
        unit=tr("weeks"),
        placeholder=tr("best"),
    )


def replay_years() -> Entry:
    """Return the box for the years to replay."""
    return Entry(
        "replay_years",
        tr("Years"),
        tr("Such as 1991-2020."),
        placeholder=tr("last {count}", count=USUAL_YEARS),
    )


def winter_picker(uploads: Sequence[Upload]) -> Options:
    """Return the choice of which winter to draw."""
    series = (each.series for each in uploads if each.series and each.subject == "temperature")
    years = sorted({day.year for each in series for day in each.periods.index[::28]}, reverse=True)
    winters = {str(year): f"{year}–{year + 1}" for year in years}
    return Options("winter", tr("Winter"), {_COLDEST: tr("The coldest")} | winters)


class Rivals(Study):
    """The strategies in drawn weather."""

    effort = "many"
    start: Start
    cover: float | None

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        return cls(start=Start.read(state, stored), cover=cover_entry().number_if_given(state.view))

    def report(self, context: StudyContext) -> Report:
        scenario, (outlook, start, _) = context.solution.scenario, simulated(context, self.start)
        comparison = compare(context.solution, outlook, self.cover, context.progress)
        stock = _stock(scenario, comparison, slice(None), tr("Mean stock"), start)
        return Report(
            scenario,
            *_verdict(
                scenario, comparison, tr("The year shows how that differs from its payments.")
            ),
            [_gaps(scenario, comparison, start), stock],
            [tables.strategies(scenario, comparison)],
        )


class Replay(Study):
    """The strategies in the uploaded years."""

    effort = "many"
    files: tuple[tuple[str, str], ...]  # each one's key, and the answers that it was read with
    years: Years | None
    efficiency: float
    cover: float | None

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        view, years = state.view, replay_years().text(state.view)
        files = stored.files()
        used = (upload for subject in SUBJECTS for upload in files.in_use(subject))
        return cls(
            files=tuple((each.key, str(each.answers)) for each in used),
            years=read_years(years) if years else None,
            efficiency=files.settings.efficiency,
            cover=cover_entry().number_if_given(view),
        )

    def report(self, context: StudyContext) -> Report:
        scenario, keys = context.solution.scenario, dict(self.files)
        (temperature, sources), (consumption, _) = (
            merged(
                [each for each in context.uploads() if each.key in keys and each.subject == subject]
            )
            for subject in ("temperature", "consumption")
        )
        if temperature is None:
            return Report(
                scenario,
                tr("This plant has no temperature file."),
                [
                    tr(
                        "Drop a file of them under Plant, Fit to records, and its years are "
                        "replayed here."
                    )
                ],
                [],
            )
        recent = whole_years(temperature, None).index[-USUAL_YEARS:]
        outlook = replay(
            context.solution,
            temperature,
            self.years or (recent[0], recent[-1]),
            consumption=consumption,
            efficiency=self.efficiency,
        )
        demand, reserve = against_drawn(context.solution, outlook)
        comparison = compare(context.solution, outlook, self.cover, context.progress)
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
        winters = {_COLDEST: winters[max(cold, key=cold.__getitem__)]} | winters
        lead, details = _verdict(
            scenario,
            comparison,
            tr("Unlike on Rivals, each year runs from January and pays for its opening stock."),
        )
        period = tr(
            "{count} measured years, {first}–{last}",
            count=len(outlook.years),
            first=outlook.years[0],
            last=outlook.years[-1],
        )
        return Report(
            scenario,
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


def _verdict(scenario: Scenario, comparison: Comparison, explanation: str) -> tuple[str, list[str]]:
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
        "The policy's year has a present value of {cost}.", cost=words.money(scenario, own.cost)
    )
    return lead, [f"{_certainty(scenario, rule, share)} {measure} {explanation}"]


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
        tr("Above the policy"), names, unit.from_base(extra), [_COLOURS[key] for key in rivals]
    )
    bars["error_y"] = {
        "array": [unit.from_base(score.margin or 0) for score in rivals.values()],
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
    unit, week = words.energy_unit(scenario), comparison.runs["policy"].weather.stage[weeks]
    x = week[0] + 1 + np.arange(len(week))
    traces = [
        flat.line(
            tables.strategy_name(key, comparison),
            x,
            unit.from_base(runs.stock[:, :-1][:, weeks].sum(axis=2).mean(axis=0)),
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

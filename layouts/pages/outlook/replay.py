"""The tab that sets the policy against the benchmark policies, in the plant's measured years."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.charts import realism
from layouts.components.chart_cards import Chart
from layouts.components.controls import InputBox, Options, button
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.outlook import comparison
from layouts.pages.plant.fit_to_records.fitting import merged
from layouts.state import State, View
from layouts.stored import PlantFiles
from solver.analysis.studies.benchmarks import Replay, ReplayAnswer
from solver.data.fitting.plant import USUAL_YEARS, read_years
from solver.data.reading.questions import SUBJECTS
from solver.operations.uploads import Upload
from solver.reports import strategies
from solver.reports.replay import another_climate, remarks
from solver.scenario.fields import Scenario
from solver.text import tr

# A daily file's years are found from one day in this many, which is quicker than from all.
_PERIODS_SKIPPED = 28


def controls(state: State, backend: Backend) -> list[Component]:
    """Draw the tab's controls."""
    files = backend.files()
    question = button(
        tr("Some files have no plant. Are they this one's?"), "show-files", look="link"
    )
    return [
        html.Div([question] if files.unclaimed else []),
        comparison.cover_entry().inline(state.view),
        _years_entry().inline(state.view),
        _winter_picker(files.in_use("temperature")).menu(state.view),
    ]


def report(state: State, backend: Backend) -> Report:
    """Ask for the replay, and word the answer."""
    files = backend.files()
    study = _question(state.view, files)
    if not files.in_use("temperature"):
        remedy = tr("Drop one under Plant, Fit to records, to see how its years would have gone.")
        return Report(state.scenario, tr("This plant has no temperature file."), [remedy])
    scenario, answer = backend.answer(state.scenario, study)
    years = answer.records.years
    _, sources = merged(files.in_use("temperature"))
    share = tr(
        "That is {share} of what those years would have paid.",
        share=words.percent(answer.gap_to_rule, 1),
    )
    caveats = [
        *comparison.method(),
        tr("Each year runs from January, and is charged for the stock that it starts with."),
        " ".join(remarks(scenario, answer.records) + sources),
    ]
    subtitle = tr(
        "{count} measured years, {first}–{last}", count=len(years), first=years[0], last=years[-1]
    )
    charts = [
        realism.yearly_demand(scenario, answer.demand),
        realism.yearly_reserve(scenario, answer.reserve),
        comparison.extra_cost_chart(scenario, answer, subtitle),
        _winter_chart(scenario, answer, state.view),
    ]
    table = strategies.table(scenario, answer.scores, answer.weeks_of_cover)
    return Report(
        scenario,
        comparison.verdict(scenario, answer),
        [share, comparison.certainty(scenario, answer)],
        charts,
        warnings=another_climate(answer.records),
        caveats=caveats,
        method_tables=[table],
    )


def _question(view: View, files: PlantFiles) -> Replay:
    years = _years_entry().text(view)
    uploads = [upload for subject in SUBJECTS for upload in files.in_use(subject)]
    return Replay(
        files=tuple((upload.key, str(upload.answers)) for upload in uploads),
        years=read_years(years) if years else None,
        efficiency=files.settings.efficiency,
        cover=comparison.cover_entry().number_if_given(view),
    )


def _years_entry() -> InputBox:
    return InputBox(
        "replay_years",
        tr("Years"),
        tr("Such as 1991-2020."),
        placeholder=tr("last {count}", count=USUAL_YEARS),
    )


def _winter_picker(temperatures: Sequence[Upload]) -> Options:
    years: set[int] = set()
    for upload in temperatures:
        if upload.series:
            years.update(day.year for day in upload.series.periods.index[::_PERIODS_SKIPPED])
    winters = {str(year): f"{year}–{year + 1}" for year in sorted(years, reverse=True)}
    return Options("winter", tr("Winter"), {"coldest": tr("The coldest")} | winters)


def _winter_chart(scenario: Scenario, answer: ReplayAnswer, view: View) -> Chart:
    """Draw the chosen winter if it was replayed, and otherwise the coldest."""
    replayed = {str(year): year for year in answer.winters}
    year = replayed.get(str(view.get("winter")), answer.coldest_winter)
    title = tr("The winter of {first}–{second}", first=year, second=year + 1)
    return comparison.stock_chart(scenario, answer, answer.winters[year], title, "")

"""Is the policy better than the benchmark policies, in sampled weather and in measured years?"""

from collections.abc import Sequence
from typing import Self

from solver.analysis.answers import Answer, Numbers
from solver.analysis.comparison import Comparison, Score, compare
from solver.analysis.outlook import Outlook
from solver.analysis.progress import part_of
from solver.analysis.replay import (
    Records,
    YearlyTotals,
    against_drawn,
    records_used,
    replay,
    whole_years,
)
from solver.analysis.studies.start import Sample, Start
from solver.analysis.studies.study import Study, StudyContext
from solver.data.fitting.plant import USUAL_YEARS, Years
from solver.data.reading.questions import Subject
from solver.data.reading.series import Series, merge
from solver.errors import InputError
from solver.operations.uploads import Upload
from solver.scenario.specs import WEEKS
from solver.text import tr

# Stands in for the cost of a year with no demand, so that a share of it is no division by zero.
_LEAST_COST = 1e-9
# About this share of a comparison's time goes to the policy's own runs.
_POLICY_END = 0.4


class Period(Answer):
    """Some weeks under each strategy, in MWh and as means over the runs."""

    first_week: int
    stock: dict[str, Numbers]  # by week, of all fuels together
    reserve: dict[str, float]

    @classmethod
    def of(cls, comparison: Comparison, weeks: slice) -> Self:
        """Summarise some of a comparison's weeks."""
        stock = {}
        reserve = {}
        for key, runs in comparison.runs.items():
            entering = runs.stock[:, :-1]
            stock[key] = entering[:, weeks].sum(axis=2).mean(axis=0)
            reserve[key] = runs.reserve[:, weeks].sum(axis=1).mean()
        first_week = comparison.runs["policy"].weather.week_numbers[weeks][0]
        return cls(first_week=int(first_week), stock=stock, reserve=reserve)


class Scores(Answer):
    """Each strategy's score, by the keys of a `Comparison`, and the cover that the rule kept."""

    scores: dict[str, Score]
    weeks_of_cover: float
    payments: float  # the policy's, in a mean year

    @property
    def gap_to_rule(self) -> float:
        """How far the cover rule's cost is from the policy's, as a share of the payments."""
        gap = abs(self.scores["cover_rule"].extra_cost)
        return gap / max(self.payments, _LEAST_COST)


class BenchmarksAnswer(Scores):
    """The strategies in sampled weather."""

    sample: Sample
    year: Period


class Benchmarks(Study[BenchmarksAnswer]):
    """The strategies from a week and a stock. With no `cover`, the rule's is tuned."""

    effort = "many"
    solves = 30

    start: Start
    cover: float | None

    def answer(self, context: StudyContext) -> BenchmarksAnswer:
        solution, progress = context.solution, context.progress
        outlook = self.start.simulate(solution, part_of(progress, 0, _POLICY_END))
        comparison = compare(solution, outlook, self.cover, part_of(progress, _POLICY_END, 1))
        # The scores' figures are from paired runs, and so better than each strategy's own mean.
        reserve = {key: score.reserve_mwh for key, score in comparison.scores.items()}
        return BenchmarksAnswer(
            sample=self.start.sample(solution, outlook.runs),
            scores=comparison.scores,
            weeks_of_cover=comparison.weeks_of_cover,
            payments=_yearly_payments(outlook),
            year=Period.of(comparison, slice(None)).but(reserve=reserve),
        )


class ReplayAnswer(Scores):
    """The strategies in measured years. A winter goes by the year in which it begins."""

    records: Records
    demand: YearlyTotals
    reserve: YearlyTotals
    winters: dict[int, Period]
    coldest_winter: int  # the one with the most demand


class Replay(Study[ReplayAnswer]):
    """The strategies in uploaded years. With no `years`, the latest ones are used."""

    effort = "many"
    # Each upload's key, and the answers that it was read with, since those change its series.
    files: tuple[tuple[str, str], ...]
    years: Years | None
    efficiency: float
    cover: float | None

    def answer(self, context: StudyContext) -> ReplayAnswer:
        solution = context.solution
        uploads = context.uploads()
        temperature = self._series(uploads, "temperature")
        consumption = self._series(uploads, "consumption")
        if temperature is None:
            raise InputError(tr("This plant has no temperature file."))
        latest = whole_years(temperature, None).index[-USUAL_YEARS:]
        years = self.years or (int(latest[0]), int(latest[-1]))

        outlook = replay(
            solution, temperature, years, consumption=consumption, efficiency=self.efficiency
        )
        demand, reserve = against_drawn(solution, outlook)
        comparison = compare(solution, outlook, self.cover, context.progress)
        winters = _winters(outlook)
        weekly_demand = outlook.runs.weather.demand[0]
        return ReplayAnswer(
            records=records_used(solution.scenario, temperature, years, consumption),
            scores=comparison.scores,
            weeks_of_cover=comparison.weeks_of_cover,
            payments=_yearly_payments(outlook),
            demand=demand.summary(),
            reserve=reserve.summary(),
            winters={year: Period.of(comparison, weeks) for year, weeks in winters.items()},
            coldest_winter=max(winters, key=lambda year: weekly_demand[winters[year]].sum()),
        )

    def _series(self, uploads: Sequence[Upload], subject: Subject) -> Series | None:
        keys = {key for key, _ in self.files}
        parts = [
            upload.series
            for upload in uploads
            if upload.key in keys and upload.subject == subject and upload.series
        ]
        if not parts:
            return None
        series, _ = merge(parts)
        return series


def _yearly_payments(outlook: Outlook) -> float:
    return float(outlook.runs.payments.sum(axis=1).mean() / outlook.accounting.periods)


def _winters(replayed: Outlook) -> dict[int, slice]:
    """Return each winter's weeks: July to June, or to December if the next year is missing."""
    winters = {}
    for index, year in enumerate(replayed.years):
        july = index * WEEKS + WEEKS // 2
        length = WEEKS if year + 1 in replayed.years else WEEKS // 2
        winters[year] = slice(july, july + length)
    return winters

"""The tab with the budget: what a normal, a cold and a dear year pay."""

from layouts import words
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.outlook import start
from layouts.pages.outlook.year_charts import YearCharts
from layouts.pages.week.year_start import doubts_about
from layouts.state import State
from solver.analysis.budget import Spread
from solver.analysis.studies.start import Start
from solver.analysis.studies.year import Year, YearAnswer
from solver.model.equations import Floats
from solver.reports import budget
from solver.reports.planners_budget import BudgetTables
from solver.reports.risk_words import left_out_of_a_year
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.text import chance, in_sentence, tr


def report(state: State, backend: Backend) -> Report:
    """Ask for the year, and word the answer."""
    charts = year_charts(state, backend)
    scenario, answer = charts.scenario, charts.answer
    opening = start.read_start(state, backend)
    tables = BudgetTables(scenario, answer, charts.months)
    method_tables = []
    if scenario.spot_price_spread:
        method_tables.append(budget.by_price_level(scenario, answer.spread))
    if answer.reconciliation:
        method_tables.append(budget.cost_steps(scenario, answer.reconciliation))
    return Report(
        scenario,
        _lead(charts),
        [_hard_years(scenario, answer), _chance_of_reserve(scenario, answer)],
        charts.all(),
        [tables.by_fuel(), *tables.by_source()],
        warnings=[*start.empty_yard(scenario, opening, answer.sample), *doubts_about(opening)],
        caveats=_caveats(scenario, opening, answer),
        method_tables=method_tables,
    )


def year_charts(state: State, backend: Backend) -> YearCharts:
    """Ask for the year that Outlook's controls choose."""
    opening = start.read_start(state, backend)
    scenario, answer = backend.answer(state.scenario, Year(start=opening))
    period = start.period_in_words(state, backend, answer.sample)
    return YearCharts(scenario, answer, budget.Months(opening.week, answer.sample.weeks), period)


def _lead(year: YearCharts) -> str:
    fields = {"amount": year.money(year.answer.payments.mean), "period": year.period}
    if year.answer.is_rough:
        return tr("Expect to pay roughly {amount} for {period}.", **fields)
    return tr("Expect to pay {amount} for {period}.", **fields)


def _hard_years(scenario: Scenario, answer: YearAnswer) -> str:
    def against_normal(by_week: Floats) -> str:
        change = by_week.sum() - answer.payments.mean
        # A rough answer has only some dozens of cold years.
        return words.more_or_less(scenario, to_digits(change, 1) if answer.is_rough else change)

    return tr(
        "A cold year costs {cold}, and a dear one {dear}.",
        cold=against_normal(answer.hard_years.cold),
        dear=against_normal(answer.hard_years.dear),
    )


def _chance_of_reserve(scenario: Scenario, answer: YearAnswer) -> str:
    return tr(
        "The chance of needing {reserve} in some week is {chance}.",
        reserve=in_sentence(scenario.reserve_name),
        chance=chance(answer.chance_of_reserve),
    )


def _caveats(scenario: Scenario, opening: Start, answer: YearAnswer) -> list[str]:
    return [
        tr(
            "The normal year is the mean of all the simulated years, so it has a share of their "
            "{reserve}. The cold one is the mean of the coldest tenth.",
            reserve=in_sentence(scenario.reserve_name),
        ),
        _about_prices(scenario, answer.spread),
        start.about_the_stock(scenario, opening, answer.sample),
        left_out_of_a_year(scenario),
        tr("A month is its four or five whole weeks. A figure that rounds to 0 is left blank."),
        *budget.notes(opening.week, answer.sample.weeks),
    ]


def _about_prices(scenario: Scenario, spread: Spread) -> str:
    """Say what the years assume of spot prices, and how much that matters."""
    if len(spread.by_level) == 1:
        return tr(
            "Spot prices are taken as known, so the dear year is the mean of the dearest 5 %. Say "
            "how uncertain they are under Plant, Risks."
        )
    assumed = tr(
        "Spot prices are {change} higher in one year of six, which is the dear year, and as much "
        "lower in another.",
        change=words.percent(spread.by_level[-1].factor - 1),
    )
    return " ".join([assumed, *budget.sources_of_spread(scenario, spread)])

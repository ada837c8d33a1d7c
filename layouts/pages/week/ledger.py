"""The ledger's tab: how each contract stands in its year, and the cost against the budget."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts import theme, words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.components.controls import Range, attributes
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.week import ledger_tables
from layouts.pages.week.year_start import doubts_about, first_month_menu, start_of_year
from layouts.state import State
from solver.analysis.against_budget import AgainstBudget
from solver.analysis.studies.start import Sample
from solver.analysis.studies.year import Year
from solver.calendar import EXTRA_WEEK, consecutive, dates_in_words, weeks_in_words
from solver.checks.arguments import TRUCKLOAD_MWH
from solver.operations.accounts.ledger import ContractAccount, Ledger, sum_up
from solver.operations.contract_year import ContractYear
from solver.operations.plant import Plant
from solver.operations.remainders import LEAST_PART_LOAD
from solver.scenario.fields import Scenario
from solver.text import in_sentence, tr
from solver.tolerances import LEAST_WRITTEN_MWH
from solver.units import MWH

# How many contract years after the current one the ledger shows.
_YEARS_ON = Range("ledger_year", "", "", low=-20, high=1, default=0)


def chosen_year(state: State, plant: Plant) -> ContractYear:
    """Return the contract year that is on show."""
    current = ContractYear.containing(state.current_week, plant.ordering.first_month)
    return current.shifted(int(_YEARS_ON.position(state.view)))


def panel(state: State, plant: Plant) -> list[Component]:
    """Draw the choice of the year, and of the month in which the plant's years begin."""
    year = chosen_year(state, plant)
    weeks = year.weeks()
    years_on = int(_YEARS_ON.position(state.view))
    has_earlier_log = bool(plant.log and plant.log.before(weeks[0]).entries)

    def step(label: str, hint: str, to: int) -> Component:
        click = attributes(action="view", name=_YEARS_ON.name, value=str(to))
        # Before the log begins, nothing is known of what was agreed.
        is_known = to >= 0 or (to > years_on) or has_earlier_log
        is_possible = is_known and _YEARS_ON.low <= to <= _YEARS_ON.high
        return html.Button(label, title=hint, disabled=not is_possible, **click)

    row = [
        step("‹", tr("The year before"), years_on - 1),
        html.B(year.name()),
        step("›", tr("The year after"), years_on + 1),
    ]
    dates = html.P(dates_in_words(weeks[0].monday, weeks[-1].sunday), className="note")
    return [
        html.Div([html.Div(row, className="row"), dates], className="week-chooser"),
        first_month_menu(year),
    ]


def report(state: State, backend: Backend) -> Report:
    """Sum up the contract year, and word it beside the budget."""
    plant = backend.plant().plant
    scenario = plant.scenario
    ledger = sum_up(plant, chosen_year(state, plant), state.current_week)
    start = start_of_year(state, plant, ledger.year)
    _, year = backend.answer(scenario, Year(start=start))
    answer = AgainstBudget.of(ledger, year.budget, start.week.stage)
    shortfalls = [_shortfall(scenario, account) for account in ledger.contracts]
    details = []
    if not ledger.contracts:
        details.append(tr("The plant has no contract in this year."))
    tables = [ledger_tables.costs(scenario, answer)]
    if ledger.contracts:
        tables = [
            ledger_tables.amounts(scenario, ledger),
            ledger_tables.money(scenario, ledger),
            *tables,
        ]
    return Report(
        scenario,
        _lead(scenario, answer),
        details,
        [_cost_chart(scenario, answer)],
        tables,
        warnings=[
            *filter(None, shortfalls),
            *_missing_weeks(ledger),
            *doubts_about(start),
            *_unsaved(state, scenario),
        ],
        caveats=[
            *_estimated_reserve(scenario, ledger),
            _about_the_budget(scenario, year.sample),
            *_caveats(ledger),
        ],
    )


def _lead(scenario: Scenario, answer: AgainstBudget) -> str:
    ledger = answer.ledger
    if not ledger.logged:
        return tr("No week of the contract year {year} is logged.", year=ledger.year.name())
    return tr(
        "The logged weeks of {year} have cost {cost}, of which {reserve} {reserve_cost}; their "
        "budget is {budget}.",
        year=ledger.year.name(),
        cost=words.money(scenario, ledger.wood_cost.sum() + ledger.reserve_cost.sum()),
        reserve=in_sentence(scenario.reserve_name),
        reserve_cost=words.money(scenario, ledger.reserve_cost.sum()),
        budget=words.money(scenario, answer.budget_so_far.sum()),
    )


def _shortfall(scenario: Scenario, account: ContractAccount) -> str:
    """Say how far a contract is behind, whose doing that is, and what makes it up."""
    unit = account.party.unit
    # What whole loads leave over is no shortfall, and the order sheet carries it on.
    is_rounding = account.behind_mwh < LEAST_PART_LOAD * TRUCKLOAD_MWH
    if is_rounding and round(unit.from_base(account.short_mwh)) <= 0:
        return ""
    if round(unit.from_base(account.behind_mwh)) <= 0:
        return ""
    sentences = [
        tr(
            "{contract} is {amount} behind.",
            contract=ledger_tables.name(scenario, account),
            amount=unit.write(account.behind_mwh),
        )
    ]
    if round(unit.from_base(account.short_mwh)) > 0:
        short = unit.write(account.short_mwh)
        sentences.append(tr("The supplier has delivered {amount} short.", amount=short))
    rate = account.needed_rate_mwh
    if rate is None:
        sentences.append(tr("No week is left to make it up in."))
    else:
        sentences.append(
            tr(
                "To make it up, take {extra} a week more than the plan, or {rate} on average; "
                "weeks left: {weeks}.",
                rate=unit.write(rate),
                extra=unit.write(max(0, rate - account.planned_rate_mwh)),
                weeks=account.weeks_left,
            )
        )
    return " ".join(sentences)


def _unsaved(state: State, saved: Scenario) -> list[str]:
    if state.scenario == saved:
        return []
    return [tr("This budget is the saved plant's. Outlook's also has this tab's unsaved changes.")]


def _missing_weeks(ledger: Ledger) -> list[str]:
    if not ledger.missing:
        return []
    runs = [weeks_in_words(run[0], run[-1]) for run in consecutive(ledger.missing)]
    return [
        tr(
            "Missing from the log: {weeks}. The cost leaves that time out, and what is left to "
            "take assumes that it went as agreed.",
            weeks=words.listed(runs),
        )
    ]


def _estimated_reserve(scenario: Scenario, ledger: Ledger) -> list[str]:
    if not round(ledger.estimated_reserve_mwh):
        return []
    return [
        tr(
            "The {reserve} includes {amount} that is worked out from the stock and the weather. "
            "Enter what was really burned in the log.",
            reserve=in_sentence(scenario.reserve_name),
            amount=MWH.write(ledger.estimated_reserve_mwh),
        )
    ]


def _about_the_budget(scenario: Scenario, sample: Sample) -> str:
    return tr(
        "The budget is worked out anew, as on Outlook: for the plant as it is now, and starting "
        "with {stock} in stock. A stock that is typed on Outlook does not count here.",
        stock=words.wood(scenario, sum(stock.mwh for stock in sample.opening)),
    )


def _caveats(ledger: Ledger) -> list[str]:
    sentences = []
    if any(
        min(account.not_ordered_mwh, account.short_mwh) < -LEAST_WRITTEN_MWH
        for account in ledger.contracts
    ):
        sentences.append(tr("A negative shortfall is more than was agreed or ordered."))
    if ledger.unconfirmed_lines:
        sentences.append(
            tr(
                "Until you enter them in the log, deliveries count as ordered ({count} so far), "
                "and spot prices as estimated.",
                count=ledger.unconfirmed_lines,
            )
        )
    return sentences


def _cost_chart(scenario: Scenario, answer: AgainstBudget) -> Chart:
    ledger = answer.ledger
    weeks = ledger.year.weeks()
    unit = words.money_unit(scenario, answer.weekly.max())
    x = np.arange(1, len(weeks) + 1)
    logged_x = [weeks.index(week) + 1 for week in ledger.logged]
    fuels = unit.from_base(ledger.wood_cost)
    traces = [
        plotting.bars(tr("Wood fuels"), logged_x, fuels, theme.ACCENT),
        plotting.bars(
            scenario.reserve_name,
            logged_x,
            unit.from_base(ledger.reserve_cost),
            theme.RESERVE_COLOUR,
        ),
        plotting.line(tr("Budget"), x, unit.from_base(answer.weekly), theme.INK),
    ]
    figure = plotting.chart(traces, plotting.dated_axis(weeks), unit.name, rangemode="tozero")
    figure["layout"]["barmode"] = "stack"
    budget = answer.budget.sum()
    sentence = tr(
        "The budget for {year} is {budget}.",
        year=ledger.year.name(),
        budget=words.money(scenario, budget),
    )
    if len(weeks) == EXTRA_WEEK:
        extra = words.money(scenario, answer.weekly.sum() - budget)
        sentence += " " + tr("Week 53 adds {extra}.", extra=extra)
    subtitle = tr("By week; one that is not logged has no bar")
    return Chart(tr("Cost against the budget"), subtitle, sentence, figure)

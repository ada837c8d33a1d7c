"""The tab that sets a cold spell, a delivery stop or both against a normal year."""

from typing import NamedTuple

import numpy as np
from dash.development.base_component import Component

from layouts import words
from layouts.charts import plotting
from layouts.components.chart_cards import Chart
from layouts.components.controls import Options, Range
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.pages.outlook.start import read_start
from layouts.pages.week.year_start import doubts_about
from layouts.state import State
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR, Figure
from solver.analysis.studies.stress import Stress, StressAnswer
from solver.calendar import Week, dated_stages, stage_of
from solver.model.limits import burn_capacity
from solver.operations.plant import Plant
from solver.reports import stress
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, tr
from solver.tolerances import LEAST_WRITTEN_MWH
from solver.units import Unit


class _Crisis(NamedTuple):
    """The controls that describe a crisis."""

    first_week: Range
    length: Range
    colder: Range
    deliveries: Options


def _crisis() -> _Crisis:
    deliveries = {"stop": tr("No deliveries"), "go": tr("Deliveries go on")}
    return _Crisis(
        Range("crisis_week", tr("Starts in week"), "", 1, WEEKS, 5),
        Range("crisis_length", tr("Lasts"), tr("weeks"), 1, 12, 3),
        Range("crisis_cold", tr("Colder by"), "°C", 0, 20, 8),
        Options("crisis_stop", tr("Deliveries"), deliveries),
    )


def controls(state: State, backend: Backend) -> list[Component]:
    """Draw the tab's controls."""
    crisis = _crisis()
    return [
        crisis.first_week.slider(state.view),
        crisis.length.slider(state.view),
        crisis.colder.slider(state.view),
        crisis.deliveries.buttons(state.view),
    ]


def report(state: State, backend: Backend) -> Report:
    """Ask for the stress test, and word the answer."""
    crisis = _crisis()
    deliveries = crisis.deliveries.read(state.view)
    study = Stress(
        start=read_start(state, backend),
        first_week=int(crisis.first_week.read(state.view)),
        length=int(crisis.length.read(state.view)),
        colder=crisis.colder.read(state.view),
        stops_deliveries=deliveries == "stop",
    )
    scenario, answer = backend.answer(state.scenario, study)
    first = dated_stages(study.start.week, answer.crisis_start + 1)[-1]
    answer = _on_the_calendar(answer, first)
    subtitle = tr(
        "From {first} to week {last} · {degrees} colder than normal · {deliveries}",
        first=first.name(),
        last=answer.weeks[answer.crisis][-1],
        degrees=words.degrees(study.colder),
        deliveries=crisis.deliveries.options[deliveries].lower(),
    )
    title = tr("Through a delivery stop") if study.stops_deliveries else tr("Through a cold spell")
    chart = Chart(title, subtitle, _widest_gap(scenario, answer), _figure(scenario, answer))
    warnings = [
        *doubts_about(study.start),
        *_marks_left_out(backend.plant().plant, study.start.week, first + study.length),
    ]
    if answer.crisis_end == len(answer.weeks):
        warnings.append(
            tr("The plant's year ends here, so what follows from the crisis is left out.")
        )
    return Report(
        scenario,
        _verdict(study, answer),
        [
            _payments(scenario, answer),
            *(_closing_stock(scenario, answer) or _boiler_limit(scenario, answer)),
        ],
        [chart],
        [stress.table(scenario, answer)],
        warnings=warnings,
        caveats=_caveats(scenario, study, answer),
    )


def _verdict(study: Stress, answer: StressAnswer) -> str:
    """Say how long the stock lasts. While deliveries go on, it is refilled and only falls short."""
    if answer.shortage is None or study.stops_deliveries:
        return stress.verdict(answer)
    return tr(
        "Monday's stock first falls short of a week's need in week {week}.",
        week=answer.shortage.week,
    )


def _caveats(scenario: Scenario, study: Stress, answer: StressAnswer) -> list[str]:
    with_stock = tr(
        "With interest and the stock that is left, the plant pays {change}.",
        change=words.more_or_less(scenario, answer.extra_cost),
    )
    opening = tr(
        "The test starts in {week} with {stock} in stock, and makes its own orders from there.",
        week=study.start.week.name(),
        stock=words.wood(scenario, answer.stock[0]),
    )
    return [stress.assumption(), opening, with_stock]


def _marks_left_out(plant: Plant, start: Week, end: Week) -> list[str]:
    """Warn if weeks before the crisis's end are marked, since the test takes them as usual."""
    if not any(start <= marked.week < end for marked in plant.exceptions):
        return []
    return [
        tr(
            "This test leaves out the weeks that are marked on This week, and any stock that is "
            "built up for them. See that page for what they lead to."
        )
    ]


def _on_the_calendar(answer: StressAnswer, first: Week) -> StressAnswer:
    """Give a crisis's weeks, and those after it, their real numbers. One of those may be 53."""
    count = len(answer.weeks) - answer.crisis_start
    real = [week.number for week in first.until(first + count)]
    numbers = answer.weeks[: answer.crisis_start] + real
    shortage = answer.shortage
    if shortage:
        place = answer.weeks.index(shortage.week, answer.crisis_start)
        shortage = shortage._replace(week=numbers[place])
    return answer.but(weeks=numbers, shortage=shortage)


def _payments(scenario: Scenario, answer: StressAnswer) -> str:
    fields = {
        "change": words.more_or_less(scenario, answer.extra_payments),
        "amount": words.energy(scenario, answer.extra_reserve),
        "reserve": in_sentence(scenario.reserve_name),
    }
    if answer.extra_reserve < LEAST_WRITTEN_MWH:
        return tr(
            "The plant pays {change} than in normal weather, with no extra {reserve}.", **fields
        )
    return tr(
        "The plant pays {change} than in normal weather, with {amount} more {reserve}.", **fields
    )


def _closing_stock(scenario: Scenario, answer: StressAnswer) -> list[str]:
    """Say so if the payments leave out refilling the yard."""
    lacking = -answer.extra_closing_stock
    if lacking < scenario.grid_step_mwh:
        return []
    return [tr("It also ends with {amount} less in stock.", amount=words.energy(scenario, lacking))]


def _boiler_limit(scenario: Scenario, answer: StressAnswer) -> list[str]:
    """Explain the reserve fuel that a crisis takes whatever the stock."""
    stages = [stage_of(week) for week in answer.weeks[answer.crisis]]
    beyond = answer.demand[answer.crisis] - burn_capacity(scenario)[stages]
    if min(beyond.max(), answer.extra_reserve) < LEAST_WRITTEN_MWH:
        return []
    return [tr("The demand is then more than the boiler can meet with wood.")]


def _widest_gap(scenario: Scenario, answer: StressAnswer) -> str:
    """Give the stock where the crisis has taken it furthest from the normal one."""
    unit = _unit(scenario, answer)
    felt = slice(answer.crisis_start, answer.crisis_end + 1)
    place = answer.crisis_start + int(np.abs(answer.stock - answer.normal_stock)[felt].argmax())
    stock = unit.write_roughly(answer.stock[place], digits=3)
    normal = unit.write_roughly(answer.normal_stock[place], digits=3)
    if stock == normal:
        return tr("Through the crisis, the stock is as in normal weather.")
    return tr(
        "The stock in week {week} is {stock}, against {normal} in normal weather.",
        week=answer.weeks[place],
        stock=stock,
        normal=normal,
    )


def _unit(scenario: Scenario, answer: StressAnswer) -> Unit:
    return words.axis_unit(scenario, with_reserve=bool(answer.reserve.any()))


def _figure(scenario: Scenario, answer: StressAnswer) -> Figure:
    unit = _unit(scenario, answer)
    shown = unit.from_base
    x = answer.weeks[0] + np.arange(len(answer.weeks))
    highest = np.max([answer.stock, answer.normal_stock, answer.reserve, answer.normal_reserve])
    top = shown(1.05 * highest)
    # The shading covers whole weeks, whose marks stand in their middles.
    shaded = [x[answer.crisis][0] - 0.5, x[answer.crisis][-1] + 0.5]
    traces = [
        *plotting.band(tr("Crisis"), shaded, [0, 0], [top, top], MUTED),
        plotting.bars(scenario.reserve_name, x.tolist(), shown(answer.reserve), RESERVE_COLOUR),
        plotting.line(
            tr("Stock in normal weather"), x, shown(answer.normal_stock), MUTED, dash="dash"
        ),
        plotting.line(tr("Stock"), x, shown(answer.stock), ACCENT, width=3),
    ]
    axis = plotting.year_axis(answer.weeks[0], len(answer.weeks))
    axis["labelalias"] = {str(at): str(week) for at, week in zip(x, answer.weeks, strict=True)}
    return plotting.chart(traces, axis, unit.name)

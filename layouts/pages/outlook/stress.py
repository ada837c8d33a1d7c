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
from layouts.state import State
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR, Figure
from solver.analysis.studies.stress import Stress, StressAnswer
from solver.reports import stress
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, tr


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
    lead = stress.verdict(answer)
    cost = tr(
        "Its present value is {cost} above a normal year's, with {amount} more {reserve}.",
        cost=words.money(scenario, answer.extra_cost),
        amount=words.energy(scenario, answer.extra_reserve),
        reserve=in_sentence(scenario.reserve_name),
    )
    weeks = answer.weeks[answer.crisis]
    subtitle = tr(
        "Weeks {first}–{last} · {degrees} colder · {deliveries}",
        first=weeks[0],
        last=weeks[-1],
        degrees=words.degrees(study.colder),
        deliveries=crisis.deliveries.options[deliveries].lower(),
    )
    chart = Chart(tr("Through a crisis"), subtitle, f"{lead} {cost}", _figure(scenario, answer))
    details = [cost, stress.assumption()]
    return Report(scenario, lead, details, [chart], [stress.table(scenario, answer)])


def _figure(scenario: Scenario, answer: StressAnswer) -> Figure:
    unit = words.energy_unit(scenario)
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
            tr("Stock in a normal year"), x, shown(answer.normal_stock), MUTED, dash="dash"
        ),
        plotting.line(tr("Stock"), x, shown(answer.stock), ACCENT, width=3),
    ]
    return plotting.chart(traces, plotting.year_axis(answer.weeks[0], len(answer.weeks)), unit.name)

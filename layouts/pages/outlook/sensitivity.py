"""The tab that sweeps one parameter, and sets all the main ones side by side."""

import numpy as np
from dash.development.base_component import Component

from layouts import theme, words
from layouts.charts import plotting
from layouts.components import field_text
from layouts.components.chart_cards import Chart
from layouts.components.controls import Options
from layouts.components.report import Report
from layouts.pages.base import Backend
from layouts.state import State
from layouts.theme import ACCENT, RESERVE_COLOUR, plain
from solver.analysis.sensitivity import TORNADO_DEGREES, TORNADO_SHARE, Point, parameters
from solver.analysis.studies.sensitivity import Sensitivity, SensitivityAnswer
from solver.reports import sensitivity
from solver.scenario.describing import label, unit_of
from solver.scenario.fields import Scenario
from solver.text import short_number, tr

# A change below this share of the year's cost is within the precision of a solve.
_NO_CHANGE_SHARE = 1e-6
# With many contracts the chart has room for only the widest swings. The table has them all.
_MOST_BARS = 18


def controls(state: State, backend: Backend) -> list[Component]:
    """Draw the tab's controls."""
    return [_parameter_picker(state.scenario).menu(state.view)]


def report(state: State, backend: Backend) -> Report:
    """Ask for the sweep and the tornado, and word the answer."""
    swept = field_text.named_path(_parameter_picker(state.scenario).read(state.view))
    scenario, answer = backend.answer(state.scenario, Sensitivity(swept=swept))
    lead = tr(
        "{parameter}: changing {value} to {effect}.",
        parameter=label(scenario, swept),
        value=_value(scenario, answer, answer.now),
        effect=_effect(scenario, answer, answer.points[-1]),
    )
    return Report(
        scenario,
        lead,
        [],
        [_sweep_chart(scenario, answer), _tornado_chart(scenario, answer)],
        [sensitivity.tornado_table(scenario, answer)],
        caveats=[sensitivity.method()],
        method_tables=[
            sensitivity.sweep_table(scenario, answer, field_text.as_shown(scenario, swept))
        ],
    )


def _parameter_picker(scenario: Scenario) -> Options:
    labels = {field_text.path_name(path): label(scenario, path) for path in parameters(scenario)}
    return Options("sweep", tr("Setting"), labels)


def _value(scenario: Scenario, answer: SensitivityAnswer, point: Point) -> str:
    spec = field_text.as_shown(scenario, answer.swept)
    return f"{short_number(spec.shown_in.from_base(point.value), 2)} {unit_of(scenario, spec)}"


def _effect(scenario: Scenario, answer: SensitivityAnswer, point: Point) -> str:
    value = _value(scenario, answer, point)
    change = point.cost - answer.now.cost
    if abs(change) < _NO_CHANGE_SHARE * abs(answer.now.cost):
        return tr("{value} changes nothing", value=value)
    amount = words.money(scenario, abs(change))
    if change <= 0:
        return tr("{value} saves {amount} a year", value=value, amount=amount)
    return tr("{value} costs {amount} a year more", value=value, amount=amount)


def _sweep_chart(scenario: Scenario, answer: SensitivityAnswer) -> Chart:
    values, costs = np.array(answer.points).T
    changes = costs - answer.now.cost
    unit = words.money_unit(scenario, np.abs(changes).max())
    spec = field_text.as_shown(scenario, answer.swept)
    axis_title = f"{label(scenario, answer.swept)}, {unit_of(scenario, spec)}"
    x = spec.shown_in.from_base(values)
    line = plotting.line(tr("Change in cost"), x, unit.from_base(changes), ACCENT)
    line["mode"] = "lines+markers"
    sentence = tr(
        "At the two ends: {low}; {high}.",
        low=_effect(scenario, answer, answer.points[0]),
        high=_effect(scenario, answer, answer.points[-1]),
    )
    return Chart(
        label(scenario, answer.swept),
        tr("Change in a year's cost"),
        sentence,
        plotting.chart([line], theme.axis(axis_title), unit.name),
    )


def _tornado_chart(scenario: Scenario, answer: SensitivityAnswer) -> Chart:
    swings = answer.swings[:_MOST_BARS]
    names = [label(scenario, swing.path) for swing in swings]
    lower = np.array([swing.lower for swing in swings])
    higher = np.array([swing.higher for swing in swings])
    unit = words.money_unit(scenario, np.abs([lower, higher]).max())
    rows = list(range(len(names)))
    traces = [
        plotting.bars(tr("Lower"), plotting.values(unit.from_base(lower)), [], ACCENT),
        plotting.bars(tr("Higher"), plotting.values(unit.from_base(higher)), [], RESERVE_COLOUR),
    ]
    for bars in traces:
        bars |= {"orientation": "h", "y": rows}
    figure = plotting.chart(
        traces,
        theme.axis(unit.name, hoverformat=",.3~r"),
        "",
        tickvals=rows,
        ticktext=[plain(name) for name in names],
        autorange="reversed",
        showgrid=False,
        zeroline=False,
    )
    figure["layout"] |= {"barmode": "overlay", "hovermode": "y unified"}
    subtitle = tr(
        "Each {share} lower and higher; the temperature {degrees}",
        share=words.percent(TORNADO_SHARE),
        degrees=words.degrees(TORNADO_DEGREES),
    )
    sentence = tr("The year's cost depends most on this: {parameter}.", parameter=names[0])
    return Chart(tr("What matters most"), subtitle, sentence, figure)

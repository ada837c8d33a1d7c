"""One parameter swept, and all the main ones side by side."""

from typing import Self

import numpy as np

from layouts import theme, words
from layouts.charts import flat
from layouts.components import entries
from layouts.components.chart_cards import Chart
from layouts.components.controls import Options
from layouts.components.report import Report, Study, StudyContext
from layouts.state import State
from layouts.stored import Stored
from layouts.theme import ACCENT, RESERVE_COLOUR, plain
from solver.analysis import sensitivity
from solver.analysis.sensitivity import TORNADO_DEGREES, TORNADO_SHARE, Point
from solver.data.export import Column, Table
from solver.model.equations import weekly
from solver.scenario.describing import label, unit_of
from solver.scenario.fields import FieldPath, Scenario, value_at
from solver.text import short_number, tr


def parameter_picker(scenario: Scenario) -> Options:
    """Return the choice of what to sweep."""
    return Options(
        "sweep",
        tr("Sweep"),
        {
            entries.path_name(path): label(scenario, path)
            for path in sensitivity.parameters(scenario)
        },
    )


class Sensitivity(Study):
    """The scenario's variants, with one parameter swept."""

    effort = "many"
    swept: str

    @classmethod
    def read(cls, state: State, stored: Stored) -> Self:
        return cls(swept=parameter_picker(state.scenario).read(state.view))

    def report(self, context: StudyContext) -> Report:
        scenario = context.solution.scenario
        path = entries.named_path(self.swept)
        points = sensitivity.sweep(scenario, path, lambda share: context.progress(0.25 * share))
        swings = sensitivity.tornado(scenario, lambda share: context.progress(0.25 + 0.75 * share))
        spec, value = entries.number_at(path), weekly(value_at(scenario, path)).mean()
        now = min(points, key=lambda point: abs(point.value - value))

        def written(point: Point) -> str:
            return (
                f"{short_number(spec.shown_in.from_base(point.value), 2)} {unit_of(scenario, spec)}"
            )

        def effect(point: Point) -> str:
            if abs(point.cost - now.cost) < 1e-6 * abs(now.cost):
                return tr("{value} changes nothing", value=written(point))
            values = {
                "value": written(point),
                "amount": words.money(scenario, abs(point.cost - now.cost)),
            }
            return (
                tr("{value} saves {amount} a year", **values)
                if point.cost <= now.cost
                else tr("{value} costs {amount} a year more", **values)
            )

        lead = tr(
            "{parameter}, now {value}: {effect}.",
            parameter=label(scenario, path),
            value=written(now),
            effect=effect(points[-1]),
        )
        changes = np.array([point.cost - now.cost for point in points])
        unit, x = (
            words.money_unit(scenario, np.abs(changes).max()),
            [spec.shown_in.from_base(point.value) for point in points],
        )
        line = flat.line(tr("Change in cost"), x, unit.from_base(changes), ACCENT) | {
            "mode": "lines+markers"
        }
        swept = Column(label(scenario, path), unit_of(scenario, spec), 0 if x[-1] >= 1000 else 2)
        chart = Chart(
            label(scenario, path),
            tr("Change in the year's present value"),
            tr("At the two ends: {low}; {high}.", low=effect(points[0]), high=effect(points[-1])),
            flat.chart([line], theme.axis(swept.heading), unit.name),
        )
        money = [
            Column(tr("Present value"), scenario.money),
            Column(tr("Change"), scenario.money),
        ]
        table = Table(
            tr("Sweep"),
            [swept, *money],
            [
                [each, point.cost, point.cost - now.cost]
                for each, point in zip(x, points, strict=True)
            ],
        )
        detail = tr(
            "Costs are present values from an empty yard in week 1, solved anew for every value. "
            "All are discounted at the scenario's own rate; other interest is charged on the stock."
        )
        tornado, its_table = _tornado(scenario, swings, now.cost)
        return Report(scenario, lead, [detail], [chart, tornado], [table, its_table])


def _tornado(
    scenario: Scenario, swings: dict[FieldPath, tuple[Point, Point]], cost: float
) -> tuple[Chart, Table]:
    rows = sorted(
        (
            (label(scenario, path), low.cost - cost, high.cost - cost)
            for path, (low, high) in swings.items()
        ),
        key=lambda row: -abs(row[1] - row[2]),
    )
    names, lower, higher = zip(*rows, strict=True)
    unit = words.money_unit(scenario, np.abs([lower, higher]).max())
    traces = [
        flat.bars(name, [], [], colour)
        | {
            "orientation": "h",
            "x": flat.values(unit.from_base(np.array(changes))),
            "y": list(range(len(names))),
        }
        for name, changes, colour in (
            (tr("Lower"), lower, ACCENT),
            (tr("Higher"), higher, RESERVE_COLOUR),
        )
    ]
    figure = flat.chart(
        traces,
        theme.axis(unit.name, hoverformat=",.3~r"),
        "",
        tickvals=list(range(len(names))),
        ticktext=[*map(plain, names)],
        autorange="reversed",
        showgrid=False,
        zeroline=False,
    )
    figure["layout"] |= {"barmode": "overlay", "hovermode": "y unified"}
    subtitle = tr(
        "Each by {share}; the temperature by {degrees}",
        share=words.percent(TORNADO_SHARE),
        degrees=words.degrees(TORNADO_DEGREES),
    )
    chart = Chart(
        tr("What matters most"),
        subtitle,
        tr("The cost is most sensitive to: {parameter}.", parameter=names[0]),
        figure,
    )
    columns = [
        Column(tr("Parameter")),
        Column(tr("Lower"), scenario.money),
        Column(tr("Higher"), scenario.money),
    ]
    return chart, Table(tr("What matters most"), columns, rows)

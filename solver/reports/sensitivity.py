"""The tables of a sweep and of a tornado, and how their costs are counted."""

from collections.abc import Sequence

from solver.analysis.studies.sensitivity import SensitivityAnswer
from solver.data.export import Cell, Column, Table
from solver.scenario.describing import label, unit_of
from solver.scenario.fields import Scenario
from solver.scenario.paths import spec_at
from solver.scenario.specs import Number
from solver.text import tr

_WHOLE_NUMBERS_FROM = 1000


def method() -> str:
    """Say how the costs are counted."""
    return tr(
        "Costs are present values from an empty yard in week 1, solved anew for every value. "
        "All are discounted at the scenario's own rate; other interest is charged on the stock."
    )


def _swept_spec(answer: SensitivityAnswer) -> Number:
    """Return the spec of the swept parameter, which has its unit."""
    spec = spec_at(answer.swept)
    assert isinstance(spec, Number)
    return spec


def sweep_table(
    scenario: Scenario, answer: SensitivityAnswer, shown_as: Number | None = None
) -> Table:
    """Return the cost at each value of the swept parameter, which may be shown in another unit."""
    spec = shown_as or _swept_spec(answer)
    largest = spec.shown_in.from_base(answer.points[-1].value)
    decimals = 0 if largest >= _WHOLE_NUMBERS_FROM else 2
    columns = [
        Column(label(scenario, answer.swept), unit_of(scenario, spec), decimals),
        Column(tr("Present value"), scenario.money),
        Column(tr("Change"), scenario.money),
    ]
    rows = [
        [spec.shown_in.from_base(point.value), point.cost, point.cost - answer.now.cost]
        for point in answer.points
    ]
    return Table(tr("Sweep"), columns, rows)


def tornado_table(scenario: Scenario, answer: SensitivityAnswer) -> Table:
    """Return the change in cost with each main parameter lower and higher."""
    columns = [
        Column(tr("Parameter")),
        Column(tr("Lower"), scenario.money),
        Column(tr("Higher"), scenario.money),
    ]
    rows: list[Sequence[Cell]] = [
        [label(scenario, swing.path), swing.lower, swing.higher] for swing in answer.swings
    ]
    return Table(tr("What matters most"), columns, rows)

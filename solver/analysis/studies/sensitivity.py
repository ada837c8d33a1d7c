"""Which parameters matter most to the year's cost, and how much does one of them?"""

from typing import NamedTuple

from solver.analysis.answers import Answer
from solver.analysis.progress import part_of
from solver.analysis.sensitivity import Point, mean_value, sweep, tornado
from solver.analysis.studies.study import Study, StudyContext
from solver.scenario.paths import FieldPath

# The share of the study's time at which the sweep ends and the tornado begins.
_SWEEP_END = 0.25


class Swing(NamedTuple):
    """The change in the year's present value with a parameter a little lower, and higher."""

    path: FieldPath
    lower: float
    higher: float


class SensitivityAnswer(Answer):
    """One parameter's sweep, and all the main parameters' swings."""

    swept: FieldPath
    points: list[Point]
    now: Point  # the one that has the scenario's own value
    swings: list[Swing]  # the widest first


class Sensitivity(Study[SensitivityAnswer]):
    """The scenario's variants. `swept` is one of `sensitivity.parameters`."""

    effort = "many"
    solves = 35
    swept: FieldPath

    def answer(self, context: StudyContext) -> SensitivityAnswer:
        scenario = context.solution.scenario
        points = sweep(scenario, self.swept, part_of(context.progress, 0, _SWEEP_END))
        own_value = mean_value(scenario, self.swept)
        now = min(points, key=lambda point: abs(point.value - own_value))

        pairs = tornado(scenario, part_of(context.progress, _SWEEP_END, 1))
        swings = [
            Swing(path, lower.cost - now.cost, higher.cost - now.cost)
            for path, (lower, higher) in pairs.items()
        ]
        swings.sort(key=lambda swing: abs(swing.lower - swing.higher), reverse=True)
        return SensitivityAnswer(swept=self.swept, points=points, now=now, swings=swings)

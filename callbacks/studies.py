"""Running a study now, or finding the report that a job has left."""

from collections.abc import Callable, Sequence

from callbacks.storage.solutions import is_quick
from layouts.state import Record
from layouts.studies.catalogue import STUDIES, Request
from layouts.studies.report import Material, Report
from solver.engine.solution import Solution
from solver.scenario.fields import Scenario


def needs_queue(request: Request, scenario: Scenario) -> bool:
    """Tell whether a study is too long for an ordinary callback, even with its solution at hand."""
    effort = STUDIES[request["topic"]].effort
    return effort == "many" or (effort == "solve" and not is_quick(scenario))


def run(
    solution: Solution,
    request: Request,
    records: Sequence[Record] = (),
    progress: Callable[[float], None] = lambda share: None,
) -> Report:
    """Work a study out."""
    wanted = {key for key, _ in request["files"]}
    return STUDIES[request["topic"]].report(
        Material(
            solution,
            dict(request["view"]),
            [each for each in records if each.key in wanted],
            progress,
        )
    )

"""Studies' reports: quick ones in memory, and those of jobs as JSON beside the solutions."""

import threading
from pathlib import Path

import orjson
from cachetools import LRUCache, cached

from callbacks.storage.solutions import digest
from layouts.components.report import Report, Study, StudyContext
from solver.engine.induction import SOLVER_VERSION
from solver.engine.solution import Solution
from solver.files.atomic import replacing
from solver.scenario.fields import Scenario
from solver.text import language

# Raise this when a change alters what a study reports, so that stored ones are made afresh.
_REPORT_VERSION = 3


class Reports:
    """The reports in the folder of solutions, which clears them out with its own files."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    @staticmethod
    @cached(
        LRUCache(64),
        lambda solution, study: (solution.scenario, study, language.get()),
        condition=threading.Condition(),
    )
    def worked_out(solution: Solution, study: Study) -> Report:
        """Return a quick study's report, so that an event that leaves it alone costs nothing."""
        return study.report(StudyContext(solution))

    def find(self, scenario: Scenario, study: Study) -> Report | None:
        """Return the report that a job has left, if there is a whole one."""
        try:
            return Report.from_plain(
                scenario, orjson.loads(self._path(scenario, study).read_bytes())
            )
        except (OSError, ValueError):
            return None

    def store(self, study: Study, report: Report) -> None:
        """Keep a job's report."""
        with replacing(self._path(report.scenario, study)) as file:
            file.write(orjson.dumps(report[1:], default=list, option=orjson.OPT_SERIALIZE_NUMPY))

    def _path(self, scenario: Scenario, study: Study) -> Path:
        versions = [SOLVER_VERSION, _REPORT_VERSION, language.get()]
        return self._folder / f"{digest([versions, scenario.to_dict(), repr(study)])}.json"

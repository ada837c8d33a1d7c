"""The work of a job: solving scenarios, and perhaps a study of the first, into the cache."""

import time
from collections.abc import Callable, Iterable
from functools import cached_property

from pydantic import Field

from callbacks.storage.folders import Storage
from callbacks.storage.solutions import digest, key_of
from layouts.components.report import Study, StudyContext
from layouts.pages.outlook.studies import STUDIES
from solver.base_models import FrozenModel
from solver.engine.induction import solve
from solver.engine.size import estimate, useful_threads
from solver.scenario.fields import Scenario
from solver.scenario.files import StoredScenario
from solver.text import language

# A first guess at a study's time; its own progress soon takes over.
_STUDY_SECONDS, _SOLVES_IN_A_STUDY = 2, 5


class Task(FrozenModel):
    """All that a job needs to know. It passes through the browser, so it is checked again."""

    scenarios: tuple[StoredScenario, ...] = Field(min_length=1, max_length=2)
    # Its class's name, and its fields as JSON text, since a browser would turn 1.0 into 1.
    study: tuple[str, str] | None
    language: str

    @classmethod
    def of(cls, scenarios: Iterable[Scenario], study: Study | None) -> "Task":
        """Return the task, in the user's language."""
        named = (type(study).__name__, study.model_dump_json()) if study else None
        return cls(scenarios=tuple(scenarios), study=named, language=language.get())

    @cached_property
    def key(self) -> str:
        """What identical tasks share. Names and language matter to a report, not to a solution."""
        return digest(self.model_dump(mode="json") if self.study else self.solves())

    def solves(self) -> list[str]:
        """Return the keys of the solutions that it needs."""
        return [*map(key_of, self.scenarios)]


def run(
    set_progress: Callable[[float, float], None], task: Task, storage: Storage, cores: int
) -> None:
    """Do a task, reporting the share done and the seconds left."""
    missing = [each for each in task.scenarios if storage.solutions.find(each) is None]
    seconds = [estimate(each).seconds for each in missing]
    if task.study:
        seconds.append(_STUDY_SECONDS + _SOLVES_IN_A_STUDY * estimate(task.scenarios[0]).seconds)
    started = time.monotonic()

    def progress_of(part: int) -> Callable[[float], None]:
        def report(part_done: float) -> None:
            done = (sum(seconds[:part]) + part_done * seconds[part]) / sum(seconds)
            # The first steps include start-up, so at first the estimate is the better guide.
            whole = (time.monotonic() - started) / done if done > 0.1 else sum(seconds)
            set_progress(done, whole * (1 - done))

        return report

    for part, scenario in enumerate(missing):
        threads = min(useful_threads(scenario), cores)
        solution = solve(scenario, progress=progress_of(part), threads=threads)
        storage.solutions.store(solution, spare=task.scenarios)
    if task.study:
        (name, fields), scenario = task.study, task.scenarios[0]
        study = STUDIES[name].model_validate_json(fields)
        solution = storage.solutions.find(scenario) or solve(scenario)
        context = StudyContext(solution, storage.uploads.shared, progress_of(len(missing)))
        storage.reports.store(study, study.report(context))

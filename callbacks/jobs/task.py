"""The work of a job: solving scenarios, and perhaps a study of the first, into the cache."""

import time
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from pydantic import Field

from callbacks.storage.cache.solutions import digest, key_of
from callbacks.storage.worker_folders import WorkerStorage
from solver.analysis.progress import Progress, part_of
from solver.analysis.studies.catalogue import STUDIES
from solver.analysis.studies.study import Study, StudyContext
from solver.base_models import FrozenModel
from solver.engine.induction import solve
from solver.engine.size import estimate, useful_threads
from solver.scenario.fields import Scenario
from solver.scenario.files import StoredScenario
from solver.text import language

# A first guess at a study's time is this many seconds, beside those of its solves.
_STUDY_SECONDS = 2
# Until this share is done, start-up distorts the pace, and the guess is the better guide.
_SHARE_FOR_A_PACE = 0.1


class Task(FrozenModel):
    """All that a job needs to know. It passes through the browser, so it is checked again."""

    scenarios: tuple[StoredScenario, ...] = Field(min_length=1, max_length=2)
    # Its class's name, and its fields as JSON text, since a browser would turn 1.0 into 1.
    study: tuple[str, str] | None
    language: str  # only for the message if the job fails

    @classmethod
    def of(cls, scenarios: Iterable[Scenario], study: Study[Any] | None) -> "Task":
        """Return the task, in the user's language."""
        named = (type(study).__name__, study.model_dump_json()) if study else None
        return cls(scenarios=tuple(scenarios), study=named, language=language.get())

    @cached_property
    def key(self) -> str:
        """What identical tasks share. Names and language make no difference to the work."""
        return digest([self.solves(), self.study])

    def solves(self) -> list[str]:
        """Return the keys of the solutions that it needs."""
        return [key_of(scenario) for scenario in self.scenarios]


def run(
    set_progress: Callable[[float, float], None], task: Task, storage: WorkerStorage, cores: int
) -> None:
    """Do a task, reporting the share done and the seconds left."""
    missing = [scenario for scenario in task.scenarios if storage.solutions.find(scenario) is None]
    studied = task.scenarios[0]
    seconds = [estimate(scenario).seconds for scenario in missing]
    if task.study:
        solves = STUDIES[task.study[0]].solves
        seconds.append(_STUDY_SECONDS + solves * estimate(studied).seconds)
    parts = _progress_by_part(seconds, set_progress)

    for scenario, progress in zip(missing, parts, strict=False):
        threads = min(useful_threads(scenario), cores)
        solution = solve(scenario, progress=progress, threads=threads)
        storage.solutions.store(solution, spare=task.scenarios)
    if task.study:
        name, fields = task.study
        study = STUDIES[name].model_validate_json(fields)
        # Another job may have cleared the solution out of the cache since.
        solution = storage.solutions.find(studied) or solve(studied)
        answer = study.answer(StudyContext(solution, storage.uploads.shared, parts[-1]))
        storage.answers.store(studied, study, answer)


def _progress_by_part(
    seconds: list[float], set_progress: Callable[[float, float], None]
) -> list[Progress]:
    """Return a `Progress` for each part of a task, given how long each is guessed to take."""
    started = time.monotonic()
    guessed = sum(seconds)

    def report(done: float) -> None:
        whole = (time.monotonic() - started) / done if done > _SHARE_FOR_A_PACE else guessed
        set_progress(done, whole * (1 - done))

    return [
        part_of(report, sum(seconds[:index]) / guessed, sum(seconds[: index + 1]) / guessed)
        for index in range(len(seconds))
    ]

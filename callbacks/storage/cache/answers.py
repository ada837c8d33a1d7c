"""Studies' answers: quick ones in memory, and those of jobs as JSON beside the solutions."""

import threading
from pathlib import Path
from typing import Any

from cachetools import LRUCache, cached
from pydantic import TypeAdapter

from callbacks.storage.cache.solutions import digest, key_of
from solver.analysis.studies.study import AnswerType, Study, StudyContext
from solver.engine.solution import Solution
from solver.files.atomic import replacing
from solver.scenario.fields import Scenario

# Raise this when a change alters what a study answers, so that stored ones are made afresh.
_ANSWER_VERSION = 7
_MOST_IN_MEMORY = 64


def answer_key(scenario: Scenario, study: Study[Any]) -> str:
    """Return a digest of all that an answer depends on; names and language are not part of that."""
    question = [type(study).__name__, study.model_dump_json()]
    return digest([_ANSWER_VERSION, key_of(scenario), question])


def quick_answer(solution: Solution, study: Study[AnswerType]) -> AnswerType:
    """Work out an answer while the browser waits. Asking again for the same one costs nothing."""
    answer: AnswerType = _remembered(solution, study)
    return answer


@cached(
    LRUCache(_MOST_IN_MEMORY),
    lambda solution, study: (solution.scenario, study),
    condition=threading.Condition(),
)
def _remembered(solution: Solution, study: Study[Any]) -> Any:
    return study.answer(StudyContext(solution))


class Answers:
    """The answers in the folder of solutions, which clears them out with its own files."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def find(self, scenario: Scenario, study: Study[AnswerType]) -> AnswerType | None:
        """Return the answer that a job has left. A file of any other shape counts as none."""
        try:
            stored = self._path(scenario, study).read_bytes()
            return TypeAdapter(study.answer_type()).validate_json(stored)
        except (OSError, ValueError, TypeError):
            return None

    def store(self, scenario: Scenario, study: Study[AnswerType], answer: AnswerType) -> None:
        """Keep a job's answer."""
        with replacing(self._path(scenario, study)) as file:
            file.write(TypeAdapter(study.answer_type()).dump_json(answer))

    def _path(self, scenario: Scenario, study: Study[Any]) -> Path:
        return self._folder / f"{answer_key(scenario, study)}.json"

"""What a page may look up while it is drawn, and what follows when something is not there yet."""

import logging
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from dash.development.base_component import Component

from callbacks.jobs.task import Task
from callbacks.storage.cache.answers import quick_answer
from callbacks.storage.cache.solutions import is_quick
from callbacks.storage.folders import Storage
from callbacks.warmup import WarmUp
from layouts.shell import status
from layouts.shell.status import Status
from layouts.state import State
from layouts.stored import PlantFiles, Saved, StoredPlant
from solver.analysis.studies.study import AnswerType, Study
from solver.engine.size import check_fits
from solver.engine.solution import Solution
from solver.errors import InputError, internal_error_message
from solver.scenario.fields import Scenario

Result = TypeVar("Result")


class _NotReadyError(Exception):
    """There is nothing to show yet, not even a preview."""


class PageContext:
    """The pages' `Backend`, for one drawing. It starts nothing, but notes what is missing."""

    def __init__(
        self,
        storage: Storage,
        warm_up: WarmUp,
        state: State,
        before: Mapping[str, Sequence[Component]],
    ) -> None:
        """`before` holds the results that the tab showed last, by subject."""
        self._storage = storage
        self._warm_up = warm_up
        self._state = state
        self._before = before
        self._plant = storage.plant_of(state)
        self.drawn: dict[str, Sequence[Component]] = {}
        # Those that are stored already stay in, so that a job keeps its key as it solves them.
        self._slow_scenarios: list[Scenario] = []
        self._missing_study: Study[Any] | None = None
        self._is_waiting = False
        self._preview_step: float | None = None
        self._is_rough = False
        self._trouble: Status | None = None

    def saved(self) -> Sequence[Saved]:
        return self._storage.library.saved()

    def deleted(self) -> Sequence[Saved]:
        return self._storage.library.deleted()

    def plant(self) -> StoredPlant:
        return self._plant

    def files(self) -> PlantFiles:
        return self._storage.plants.files(self._state.owner_of_files)

    def results(self, subject: str, draw: Callable[[], Sequence[Component]]) -> Component:
        drawn = self.attempt(draw)
        if drawn is not None:
            self.drawn[subject] = drawn
        elif subject in self._before:
            self.drawn[subject] = self._before[subject]
        return status.results(subject, self.drawn.get(subject), self.status())

    def attempt(self, work: Callable[[], Result]) -> Result | None:
        """Return what some work makes of the results; None if it cannot, and `status` says why."""
        try:
            if not self._warm_up.is_compiling():
                return work()
            self._trouble = status.compiling()
        except _NotReadyError:
            pass
        except InputError as error:
            self._trouble = Status("refused", str(error))
        except Exception:
            logging.getLogger("fuelyard").exception("The results could not be drawn")
            self._trouble = Status("stopped", internal_error_message())
        return None

    def solution(self, scenario: Scenario) -> Solution:
        check_fits(scenario)
        if not is_quick(scenario):
            self._note_slow(scenario)
        if solution := self._storage.solutions.ready(scenario):
            return solution
        self._is_waiting = True
        return self._preview(scenario)

    def answer(self, scenario: Scenario, study: Study[AnswerType]) -> tuple[Scenario, AnswerType]:
        if study.effort == "none" or (study.effort == "solve" and is_quick(scenario)):
            solution = self.solution(scenario)
            return solution.scenario, quick_answer(solution, study)
        check_fits(scenario)
        stored = self._storage.answers.find(scenario, study)
        if stored is not None:
            return scenario, stored
        self._note_slow(scenario)
        self._is_waiting = True
        # A long solve is a job of its own, which goes on when the user changes page or study.
        if is_quick(scenario) or self._storage.solutions.find(scenario):
            self._missing_study = study
        stand_in = study.preview()
        if stand_in is None:
            raise _NotReadyError
        self._is_rough = stand_in is not study
        solution = self.solution(scenario) if is_quick(scenario) else self._preview(scenario)
        return solution.scenario, quick_answer(solution, stand_in)

    def task(self) -> Task | None:
        """Return the work that the page waits for, unless that has been stopped."""
        task = self._missing()
        return None if task is None or task.key in self._state.stopped else task

    def state_as_shown(self) -> State:
        """Return the state with the log that it has now seen, and without stops that are past."""
        task = self._missing()
        stopped = {key: why for key, why in self._state.stopped.items() if task and key == task.key}
        return self._state.but(stopped=stopped, log_revision=self._plant.log_revision)

    def why_stopped(self) -> str | None:
        """Say why the work that the page waits for has been stopped, if it has."""
        task = self._missing()
        return self._state.stopped.get(task.key) if task else None

    def status(self) -> Status:
        """Say how the results stand."""
        if self._trouble:
            return self._trouble
        if not self._is_waiting:
            return Status()
        return status.waiting(self._preview_step, self._is_rough, self.why_stopped())

    def _missing(self) -> Task | None:
        if self._trouble or not self._is_waiting:
            return None
        return Task.of(self._slow_scenarios, self._missing_study)

    def _note_slow(self, scenario: Scenario) -> None:
        if scenario not in self._slow_scenarios:
            self._slow_scenarios.append(scenario)

    def _preview(self, scenario: Scenario) -> Solution:
        preview = self._storage.solutions.preview(scenario)
        self._preview_step = preview.scenario.grid_step_mwh
        return preview

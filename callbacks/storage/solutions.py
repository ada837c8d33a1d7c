"""Solutions on disk, as plain .npy files that are mapped rather than read; reports as JSON."""

import contextlib
import hashlib
import json
import re
import threading
import time
from collections.abc import Collection
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np

from solver.engine.induction import SOLVER_VERSION, solve
from solver.engine.size import QUICK_SECONDS, estimate, future_shape
from solver.engine.solution import Solution
from solver.files.atomic import PARTIAL_SUFFIX, replacing
from solver.scenario.fields import Scenario
from solver.text import language

# A part-written file this old belongs to a job that died.
_ABANDONED_SECONDS = 600
# Dragging a slider leaves many small files, and each store lists them all.
_MOST_FILES = 200
# The folder can be the user's choice, so nothing else in it is touched.
_OURS = re.compile(r"[0-9a-f]{32}\.(npy|json)")
# Raise this when a change alters what a study reports, so that stored ones are made afresh.
_REPORT_VERSION = 1
_SOLVING = [threading.Lock() for _ in range(256)]


def key_of(scenario: Scenario) -> str:
    """Return a digest of all that a solution depends on; names are not part of that."""
    labels = {
        "name": True,
        "currency": True,
        "fitted_years": True,
        "reserve": {"name"},
        "fuels": {"__all__": {"name"}},
    }
    numbers = scenario.model_dump(mode="json", exclude=labels)  # type: ignore[arg-type]
    return _digest([SOLVER_VERSION, numbers])


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:32]


def is_quick(scenario: Scenario) -> bool:
    """Tell whether a scenario is solved while the browser waits, rather than in the queue."""
    return estimate(scenario).seconds < QUICK_SECONDS


class Solutions:
    """A folder of solutions, where the least recently used give way beyond a size limit."""

    def __init__(self, folder: Path, limit_bytes: float) -> None:
        self._folder, self._limit_bytes = folder, limit_bytes

    def find(self, scenario: Scenario) -> Solution | None:
        """Return the stored solution. A file that is cut short or not ours counts as none."""
        path = self._path(scenario)
        try:
            future = np.load(path, mmap_mode="r", allow_pickle=False)
        except (OSError, ValueError, EOFError, TokenError):
            return None
        if future.shape != future_shape(scenario) or future.dtype != np.float64:
            return None
        with contextlib.suppress(OSError):
            path.touch()
        return Solution(scenario, future)

    def ready(self, scenario: Scenario) -> Solution | None:
        """Return the solution if it is stored or quick to find; None if it needs the queue."""
        if (solution := self.find(scenario)) or not is_quick(scenario):
            return solution
        # Of several threads that want the same one, the first solves and the rest find it.
        with _SOLVING[hash(key_of(scenario)) % len(_SOLVING)]:
            if (solution := self.find(scenario)) is None:
                solution = solve(scenario)
                # With no room on disk it is simply solved again next time.
                with contextlib.suppress(OSError):
                    self.store(solution, spare_largest=True)
            return solution

    def store(
        self, solution: Solution, spare: Collection[Scenario] = (), spare_largest: bool = False
    ) -> None:
        """Keep a solution. Those of `spare` are needed with it, and do not give way.

        With `spare_largest`, nor does one that is over the limit by itself: someone waited for it.
        """
        self._make_room(solution.future.nbytes, {self._path(each) for each in spare}, spare_largest)
        with replacing(self._path(solution.scenario)) as file:
            np.save(file, solution.future, allow_pickle=False)

    def find_report(self, scenario: Scenario, request: object) -> Any:
        """Return a study's stored report as plain data, or None."""
        try:
            return json.loads(self._report_path(scenario, request).read_bytes())
        except (OSError, ValueError):
            return None

    def store_report(self, scenario: Scenario, request: object, report: object) -> None:
        """Keep a study's report."""
        with replacing(self._report_path(scenario, request)) as file:
            file.write(json.dumps(report).encode())

    def _report_path(self, scenario: Scenario, request: object) -> Path:
        versions = [SOLVER_VERSION, _REPORT_VERSION, language.get()]
        return self._folder / f"{_digest([versions, scenario.to_dict(), request])}.json"

    def _path(self, scenario: Scenario) -> Path:
        return self._folder / f"{key_of(scenario)}.npy"

    def _make_room(self, new_bytes: int, spared: set[Path], spare_largest: bool) -> None:
        files = []
        for path in self._folder.iterdir():
            # Another process may be clearing the same files.
            with contextlib.suppress(OSError):
                status = path.stat()
                if _OURS.fullmatch(path.name):
                    files.append((status.st_mtime, status.st_size, path))
                elif (
                    path.suffix == PARTIAL_SUFFIX
                    and status.st_mtime < time.time() - _ABANDONED_SECONDS
                ):
                    path.unlink()
        used = new_bytes
        for rank, (_, size, path) in enumerate(sorted(files, reverse=True)):
            if spare_largest and size > self._limit_bytes:
                continue
            used += size
            if (used > self._limit_bytes or rank >= _MOST_FILES) and path not in spared:
                with contextlib.suppress(OSError):
                    path.unlink()
                    used -= size

"""Where are solutions kept? Quick ones in memory, and long ones as memory-mapped .npy files."""

import contextlib
import hashlib
import json
import re
import threading
import time
from collections.abc import Collection
from pathlib import Path
from tokenize import TokenError
from typing import Any, NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from solver.engine.induction import SOLVER_VERSION, solve
from solver.engine.size import QUICK_SECONDS, check_fits, cost_to_go_shape, estimate, workable_step
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.files.atomic import PARTIAL_SUFFIX, replacing
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed
from solver.text import tr

# A part-written file this old belongs to a job that died.
_ABANDONED_SECONDS = 600
# The folder is listed whenever a solution is stored, which must stay quick.
_MOST_FILES = 200
# The folder can be the user's choice, so nothing else in it is touched.
_OUR_FILE_NAME = re.compile(r"[0-9a-f]{32}\.(npy|json)")
_BYTES_IN_MEMORY = 200_000_000
# What a solution takes in memory beside its cost-to-go, so that tiny ones count too.
_SOLUTION_OVERHEAD_BYTES = 100_000
_PREVIEW_SECONDS = 0.15
# The fields that do not affect a solution, in the form of pydantic's `exclude`.
_LABELS: dict[str, Any] = {
    "name": True,
    "currency": True,
    "fitted_years": True,
    "latitude": True,
    "longitude": True,
    "reserve": {"name"},
    "fuels": {
        "__all__": {
            **dict.fromkeys(("id", "name", "supplier", "contract_supplier"), True),
            **dict.fromkeys(
                ("unit", "mwh_per_m3", "mwh_per_tonne", "water_share", "load_mwh"), True
            ),
            "contracts": {"__all__": {"id", "supplier"}},
        }
    },
}


class _CachedFile(NamedTuple):
    """A solution or an answer in the folder. They sort by when they were last used."""

    used_at: float
    size_bytes: int
    path: Path


def key_of(scenario: Scenario) -> str:
    """Return a digest of all that a solution depends on; names and units are not part of that."""
    numbers = scenario.model_dump(mode="json", exclude=_LABELS)
    return digest([SOLVER_VERSION, numbers])


def digest(data: object) -> str:
    """Return a hash of plain data, fit for a file's name."""
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:32]


def is_quick(scenario: Scenario) -> bool:
    """Tell whether a scenario is solved while the browser waits, rather than in the queue."""
    return estimate(scenario).seconds < QUICK_SECONDS


@cached(
    LRUCache(
        _BYTES_IN_MEMORY, lambda solution: solution.cost_to_go.nbytes + _SOLUTION_OVERHEAD_BYTES
    ),
    condition=threading.Condition(),
)
def _solved(scenario: Scenario) -> Solution:
    """Of several threads that want the same one, the first solves and the rest wait for it."""
    return solve(scenario)


class Solutions:
    """A folder of solutions, where the least recently used give way beyond a size limit."""

    def __init__(self, folder: Path, limit_bytes: float) -> None:
        self._folder = folder
        self._limit_bytes = limit_bytes

    def find(self, scenario: Scenario) -> Solution | None:
        """Return the stored solution. A file that is cut short or not ours counts as none."""
        path = self._path(scenario)
        try:
            cost_to_go = np.load(path, mmap_mode="r", allow_pickle=False)
        except (OSError, ValueError, EOFError, TokenError):
            return None
        if cost_to_go.shape != cost_to_go_shape(scenario) or cost_to_go.dtype != np.float64:
            return None
        # This marks it as recently used. A folder that is read-only can still be read from.
        with contextlib.suppress(OSError):
            path.touch()
        return Solution(scenario, cost_to_go)

    def ready(self, scenario: Scenario) -> Solution | None:
        """Return the solution if it is stored or quick to find; None if it needs the queue."""
        return _solved(scenario) if is_quick(scenario) else self.find(scenario)

    def require(self, scenario: Scenario) -> Solution:
        """Return the solution for a button that cannot wait, or raise `InputError`."""
        check_fits(scenario)
        if solution := self.ready(scenario):
            return solution
        raise InputError(tr("The scenario is not solved yet. Wait for its charts, and try again."))

    def preview(self, scenario: Scenario) -> Solution:
        """Return the solution on a grid that is coarse enough to need no wait."""
        step = workable_step(scenario, _PREVIEW_SECONDS)
        return _solved(changed(scenario, {("grid_step_mwh",): step}))

    def store(self, solution: Solution, spare: Collection[Scenario] = ()) -> None:
        """Keep a solution. Those of `spare` are needed with it, and do not give way."""
        self._make_room(solution.cost_to_go.nbytes, {self._path(scenario) for scenario in spare})
        with replacing(self._path(solution.scenario)) as file:
            np.save(file, solution.cost_to_go, allow_pickle=False)

    def _path(self, scenario: Scenario) -> Path:
        return self._folder / f"{key_of(scenario)}.npy"

    def _make_room(self, new_bytes: int, spared: set[Path]) -> None:
        """Remove the least recently used files, until the rest and a new one are within limits."""
        self._remove_abandoned_files()
        used_bytes = new_bytes
        for rank, file in enumerate(sorted(self._cached_files(), reverse=True)):
            used_bytes += file.size_bytes
            is_over_limit = used_bytes > self._limit_bytes or rank >= _MOST_FILES
            if is_over_limit and file.path not in spared:
                # Here and below, another process may be clearing the same files.
                with contextlib.suppress(OSError):
                    file.path.unlink()
                    used_bytes -= file.size_bytes

    def _cached_files(self) -> list[_CachedFile]:
        files = []
        for path in self._folder.iterdir():
            if _OUR_FILE_NAME.fullmatch(path.name):
                with contextlib.suppress(OSError):
                    status = path.stat()
                    files.append(_CachedFile(status.st_mtime, status.st_size, path))
        return files

    def _remove_abandoned_files(self) -> None:
        oldest = time.time() - _ABANDONED_SECONDS
        for path in self._folder.iterdir():
            with contextlib.suppress(OSError):
                if path.suffix == PARTIAL_SUFFIX and path.stat().st_mtime < oldest:
                    path.unlink()

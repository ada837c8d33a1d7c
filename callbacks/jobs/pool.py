"""Who runs the jobs by default? The server's own child processes, the same on every system."""

import math
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

from solver.engine.size import usable_cores
from solver.errors import InputError
from solver.settings import number_setting
from solver.text import tr

# This many deaths for each worker, within this long, mean that workers cannot start at all.
_MOST_DEATHS = 3
_STARTING_SECONDS = 20
_PACKAGES_FOLDER = Path(__file__).parents[2]


class Pool:
    """A few workers, each replaced when it dies. One core is left for the sliders."""

    def __init__(self) -> None:
        self._size = math.ceil(number_setting("FUELYARD_JOBS", 2 if usable_cores() > 2 else 1))
        self._workers: list[subprocess.Popen[bytes]] = []
        self._recent_deaths: list[float] = []  # when each was noticed
        self._lock = threading.Lock()

    def start(self) -> None:
        """Start any workers that are missing, or raise `InputError` if they cannot."""
        with self._lock:
            self._remove_the_dead()
            if len(self._recent_deaths) >= _MOST_DEATHS * self._size:
                # The next job gets a fresh try.
                self._recent_deaths.clear()
                raise _cannot_start(tr("it ends at once; the server's log may say why"))
            try:
                while len(self._workers) < self._size:
                    self._workers.append(self._started())
            except OSError as error:
                raise _cannot_start(error.strerror or str(error)) from None

    def wake(self) -> bool:
        """Replace any worker that has died. The living ones find waiting jobs by themselves."""
        self.start()
        return True

    def _remove_the_dead(self) -> None:
        now = time.monotonic()
        alive = [worker for worker in self._workers if worker.poll() is None]
        new_deaths = [now] * (len(self._workers) - len(alive))
        earlier_deaths = [when for when in self._recent_deaths if when > now - _STARTING_SECONDS]
        self._recent_deaths = earlier_deaths + new_deaths
        self._workers = alive

    def _started(self) -> "subprocess.Popen[bytes]":
        cores = max(1, (usable_cores() - 1) // self._size)
        # -P keeps the working folder off the search path, so that a file of the user's cannot be
        # imported in place of one of our packages.
        module = [sys.executable, "-P", "-m", "callbacks.jobs.worker"]
        search_path = [str(_PACKAGES_FOLDER)]
        if inherited := os.environ.get("PYTHONPATH"):
            search_path.append(inherited)
        return subprocess.Popen(
            [*module, str(os.getpid()), str(cores)],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(search_path)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
        )


def _cannot_start(cause: str) -> InputError:
    return InputError(tr("A worker cannot be started: {cause}.", cause=cause))

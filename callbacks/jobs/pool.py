"""The server's own workers: plain child processes, started the same way on every system."""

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

# This many deaths within this long mean that a worker cannot start at all.
_MOST_DEATHS, _STARTING_SECONDS = 3, 20


class Pool:
    """A few workers, each replaced when it dies. One core is left for the sliders."""

    def __init__(self) -> None:
        self._size = math.ceil(number_setting("FUELYARD_JOBS", 2 if usable_cores() > 2 else 1))
        self._workers: list[subprocess.Popen[bytes]] = []
        self._deaths: list[float] = []
        self._lock = threading.Lock()

    def start(self) -> None:
        """Start any workers that are missing, or raise `InputError` if they cannot."""
        with self._lock:
            now, alive = time.monotonic(), [each for each in self._workers if each.poll() is None]
            self._deaths += [now] * (len(self._workers) - len(alive))
            self._deaths = [each for each in self._deaths if each > now - _STARTING_SECONDS]
            self._workers = alive
            try:
                if len(self._deaths) >= _MOST_DEATHS * self._size:
                    self._deaths.clear()
                    raise OSError(tr("it ends at once; the server's log may say why"))
                while len(self._workers) < self._size:
                    self._workers.append(self._started())
            except OSError as error:
                cause = error.strerror or error
                raise InputError(tr("A worker cannot be started: {cause}.", cause=cause)) from None

    def start_workers(self) -> bool:
        """See to it that a waiting job will be taken, and tell whether it will."""
        self.start()
        return True

    def _started(self) -> "subprocess.Popen[bytes]":
        cores = max(1, (usable_cores() - 1) // self._size)
        # From the folder of our packages, so that nothing in the user's own can stand in for them.
        command = [
            sys.executable,
            "-P",
            "-m",
            "callbacks.jobs.worker",
            str(os.getpid()),
            str(cores),
        ]
        search_path = filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")])
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(search_path)}
        return subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL
        )

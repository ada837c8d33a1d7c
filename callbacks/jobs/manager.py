"""Dash's manager of background callbacks, made safe to fork and honest about a job's death."""

import contextlib
import os
import sys
from pathlib import Path
from typing import Any

import multiprocess
import psutil
from dash import DiskcacheManager

from callbacks.status import stopped
from solver.text import tr


class JobManager(DiskcacheManager):
    """Gives a job that ended without a result one that says so."""

    def get_result(self, key: str, job: str | None) -> Any:
        # Asked first, since a job may finish between the two questions.
        running = job is not None and self.job_running(job)
        result = super().get_result(key, job)
        if result is self.UNDEFINED and not running:
            return stopped(tr("The solve ended unexpectedly, perhaps for lack of memory."))
        return result

    def job_running(self, job: str) -> bool:
        try:
            return bool(super().job_running(job))
        except psutil.NoSuchProcess:
            return False

    def terminate_job(self, job: str | None) -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            super().terminate_job(job)


def choose_start_method() -> None:
    """Start jobs from a clean process, since forking a threaded server sometimes hangs."""
    if sys.platform != "linux":
        multiprocess.set_start_method("spawn", force=True)
        return
    multiprocess.set_start_method("forkserver", force=True)
    multiprocess.set_forkserver_preload(["callbacks.jobs.preload"])
    # The fork server would otherwise look for these packages in the current folder first.
    search_path = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    os.environ.update(PYTHONSAFEPATH="1", PYTHONPATH=os.pathsep.join(filter(None, search_path)))

"""Dash's managers of background callbacks, made safe to fork and honest about a job's death."""

import contextlib
import os
import sys
from pathlib import Path
from typing import Any

import multiprocess
import psutil
from dash import DiskcacheManager
from dash.background_callback.managers import BaseBackgroundCallbackManager
from multiprocess import forkserver

from callbacks.jobs.status import stopped
from callbacks.services import Services, broker_url
from solver.text import tr


class DeathReporter(BaseBackgroundCallbackManager):
    """Gives a job that ended without a result one that says so."""

    def get_result(self, key: str, job: str | None) -> Any:
        # Asked first, since a job may finish between the two questions.
        running = job is not None and self.job_running(job)
        result = super().get_result(key, job)
        if result is self.UNDEFINED and not running:
            return stopped(tr("The solve ended unexpectedly, perhaps for lack of memory."))
        return result


class LocalManager(DeathReporter, DiskcacheManager):
    """Runs each job in a process on this machine, which may be gone at any moment."""

    def job_running(self, job: str) -> bool:
        try:
            return bool(super().job_running(job))
        except psutil.NoSuchProcess:
            return False

    def terminate_job(self, job: str | None) -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            super().terminate_job(job)


def job_manager(services: Services) -> Any:
    """Return the manager that the environment asks for."""
    if url := broker_url():
        from callbacks.jobs.broker import BrokerManager

        return BrokerManager(url, services.line)
    return LocalManager(services.mailbox)


def prepare_for_jobs() -> None:
    """Start the fork server, if there is to be one, so that the first job need not wait for it."""
    if multiprocess.get_start_method(allow_none=True) == "forkserver" and not broker_url():
        forkserver.ensure_running()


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

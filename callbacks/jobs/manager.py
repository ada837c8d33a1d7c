"""Dash's manager of background callbacks, on our queue.

Dash's own start a process or a Celery task for every call, and say nothing when one dies.
"""

import os
import threading
import time
from typing import Any, Protocol

from cachetools import LRUCache
from dash.background_callback.managers import BaseBackgroundCallbackManager

from callbacks.jobs.pool import Pool
from callbacks.jobs.queue import Queue
from callbacks.jobs.task import Task
from callbacks.storage.folders import Storage
from layouts.shell import status
from solver.base_models import FrozenModel
from solver.errors import InputError
from solver.text import tr

_MOST_TABS = 1000


class Workers(Protocol):
    """The server's own pool, or Celery's."""

    def start(self) -> None: ...
    def start_workers(self) -> bool: ...


class Submission(FrozenModel):
    """A tab's wish for a task, or for none any more."""

    tab: str
    task: Task | None
    number: int = 0  # rises, since two submissions can overtake each other


class Manager(BaseBackgroundCallbackManager):
    """Dash's cache key is the task's key, and its job id carries any refusal to queue the task."""

    def __init__(self, storage: Storage, queue: Queue, workers: Workers) -> None:
        self._storage, self.queue, self.workers = storage, queue, workers
        self._has_workers = True
        self._latest, self._lock = LRUCache[str, int](_MOST_TABS), threading.Lock()
        super().__init__(None)

    def build_cache_key(self, fn: Any, args: Any, *more: Any, **named: Any) -> str:
        task = Submission.model_validate(args[0]).task
        return task.key if task else "none"

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        submission = Submission.model_validate(args[0])
        try:
            if (task := submission.task) and task.study:
                self._storage.uploads.share()
            with self._lock:
                if submission.number >= self._latest.get(submission.tab, 0):
                    self._latest[submission.tab] = submission.number
                    self._enter(submission.tab, task)
        except InputError as error:
            # Dash would swallow an error here, and leave the tab waiting.
            return f"x{str(error).encode().hex()}"
        return "x"

    def _enter(self, tab: str, task: Task | None) -> None:
        if task is None:
            self.queue.withdraw(tab)
        else:
            self.queue.submit(tab, task.key, task.model_dump_json(), task.solves())
            self.workers.start_workers()

    def get_progress(self, key: str) -> list[str | None] | None:
        try:
            job, place = self.queue.look(key)
        except InputError:
            return None
        if job and job.progress:
            return [status.progress(*job.progress), str(job.progress[0])]
        if place and not self._has_workers:
            return [tr("No worker is running. The job waits for one: run fuelyard worker."), None]
        if place:
            return [tr("Waiting: number {place} in line.", place=place), None]
        return [tr("Starting the solve…"), None]

    def get_result(self, key: str, job: str) -> object:
        try:
            found, place = self.queue.look(key)
            failure = bytes.fromhex(job[1:]).decode() or (found and found.failure)
            if place and not failure:
                self._has_workers = self.workers.start_workers()
        except InputError as error:
            found, failure = None, str(error)
        return self.UNDEFINED if found and not failure else {"key": key, "failure": failure or ""}

    def get_or_create_signing_secret(self, generate: Any) -> bytes:
        # Kept on this machine, so that open tabs outlive a restart of the server.
        self._storage.jobs.add(self.SIGNING_SECRET_KEY, generate())
        return bytes(self._storage.jobs.get(self.SIGNING_SECRET_KEY))

    def make_job_fn(self, fn: Any, progress: Any, key: Any = None) -> Any:
        """Leave the function as it is: the workers import it themselves."""
        return fn

    def job_running(self, job: str) -> bool:
        """Say yes, since `get_result` gives a result as soon as a job is not."""
        return True

    def terminate_job(self, job: str | None) -> None:
        """Do nothing: a job stops when its last tab submits something else."""

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}


def broker_url() -> str:
    """Return the address of the Redis server that carries the jobs, or "" to run them here."""
    url = os.environ.get("FUELYARD_BROKER", "")
    if url and not url.startswith(("redis://", "rediss://")):
        raise InputError("FUELYARD_BROKER must begin with redis:// or rediss://.")
    return url


def open_broker() -> Any:
    """Return the broker that the environment names."""
    if not broker_url():
        raise InputError("A worker needs FUELYARD_BROKER, such as redis://localhost:6379/0.")
    try:
        from callbacks.jobs.broker import Broker
    except ImportError:
        raise InputError(
            'FUELYARD_BROKER needs Celery and Redis: pip install ".[broker]"'
        ) from None
    return Broker(broker_url())


def job_manager(storage: Storage) -> Manager:
    """Return the manager that the environment asks for."""
    if broker_url():
        broker = open_broker()
        return Manager(storage, broker.queue, broker)
    storage.jobs.delete("jobs")
    return Manager(storage, Queue(storage.jobs, time.time), Pool())

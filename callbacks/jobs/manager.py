"""What happens to a task that a tab submits, and what is the tab told while it waits?"""

import os
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, Protocol

from cachetools import LRUCache

from callbacks.jobs.pool import Pool
from callbacks.jobs.queue import TABLE_KEY, Queue
from callbacks.jobs.task import Task
from callbacks.storage.folders import Storage
from layouts.shell import status
from solver.base_models import FrozenModel
from solver.errors import InputError
from solver.text import tr

if TYPE_CHECKING:
    from callbacks.jobs.broker import Broker

_MOST_TABS = 1000
# The key of a submission without a task. The browser knows it, and ignores its outcome.
_NO_TASK = "none"


class Workers(Protocol):
    """The server's own pool, or Celery's."""

    def start(self) -> None:
        """Get ready before the first job."""

    def wake(self) -> bool:
        """See to it that a waiting job is taken, and tell whether any worker is there to do so."""


class Submission(FrozenModel):
    """The task that a tab now waits for, which replaces its last one. None withdraws that."""

    tab: str
    task: Task | None
    number: int = 0  # rises, since two submissions can overtake each other

    @property
    def key(self) -> str:
        return self.task.key if self.task else _NO_TASK


class Progress(NamedTuple):
    """What the status line shows of a job."""

    text: str
    share: float | None = None  # None until the job has begun


class Outcome(NamedTuple):
    """How a job ended. Its result is not here, but in the folder of solutions."""

    key: str
    failure: str  # empty if it succeeded


class JobManager:
    """The server's side of the queue. A job is known by its task's key."""

    def __init__(self, storage: Storage, queue: Queue, workers: Workers) -> None:
        self.queue = queue
        self.workers = workers
        self._storage = storage
        self._has_workers = True
        self._latest_numbers = LRUCache[str, int](_MOST_TABS)  # of each tab's submissions
        self._lock = threading.Lock()

    def submit(self, submission: Submission) -> None:
        """Make a task the tab's one job, or raise `InputError` if it cannot be queued."""
        tab, task = submission.tab, submission.task
        if task and task.study:
            # A study may read uploads, and its worker may be on another machine.
            self._storage.uploads.share()
        with self._lock:
            if submission.number < self._latest_numbers.get(tab, 0):
                return
            self._latest_numbers[tab] = submission.number
            if task is None:
                self.queue.withdraw(tab)
            else:
                self.queue.submit(tab, task.key, task.model_dump_json(), task.solves())
                self.workers.wake()

    def progress(self, key: str) -> Progress | None:
        """Say how far a job has come. If the queue is out of reach, `outcome` tells of that."""
        try:
            job, place = self.queue.look(key)
        except InputError:
            return None
        if job and job.progress:
            share, seconds_left = job.progress
            return Progress(status.progress(share, seconds_left), share)
        if place and not self._has_workers:
            return Progress(tr("No worker is running. The job waits for one: run fuelyard worker."))
        if place:
            return Progress(tr("Waiting: number {place} in line.", place=place))
        return Progress(tr("Starting the solve…"))

    def outcome(self, key: str, submit_error: str = "") -> Outcome | None:
        """Return how a job ended, or None while it waits or runs.

        `submit_error` is the message of any error that `submit` raised for it.
        """
        try:
            job, place = self.queue.look(key)
            failure = submit_error or (job.failure if job else "")
            if place and not failure:
                # The workers may have died since the job was submitted.
                self._has_workers = self.workers.wake()
        except InputError as error:
            return Outcome(key, str(error))
        # A job that has succeeded is no longer in the queue.
        return Outcome(key, failure) if failure or job is None else None

    def lasting_secret(self, name: str, generate: Callable[[], bytes]) -> bytes:
        """Return a secret that is kept on this machine, so that open tabs outlive a restart."""
        self._storage.jobs.add(name, generate())
        return bytes(self._storage.jobs.get(name))


def broker_url() -> str:
    """Return the address of the Redis server that carries the jobs, or "" to run them here."""
    url = os.environ.get("FUELYARD_BROKER", "")
    if url and not url.startswith(("redis://", "rediss://")):
        raise InputError("FUELYARD_BROKER must begin with redis:// or rediss://.")
    return url


def open_broker() -> "Broker":
    """Return the broker that the environment names."""
    if not broker_url():
        raise InputError("A worker needs FUELYARD_BROKER, such as redis://localhost:6379/0.")
    try:
        # Imported here, since Celery and Redis are optional.
        from callbacks.jobs.broker import Broker
    except ImportError:
        raise InputError(
            'FUELYARD_BROKER needs Celery and Redis: pip install ".[broker]"'
        ) from None
    return Broker(broker_url())


def job_manager(storage: Storage) -> JobManager:
    """Return the manager that the environment asks for."""
    if broker_url():
        broker = open_broker()
        return JobManager(storage, broker.queue, broker)
    # The jobs of an earlier run have lost their workers, and their tabs will submit them again.
    storage.jobs.delete(TABLE_KEY)
    return JobManager(storage, Queue(storage.jobs, time.time), Pool())

"""A first-come queue in a table that the server and its workers share. A job is one row of it."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass, field
from typing import Any, Protocol

from callbacks.storage import home
from solver.text import tr

SILENT_SECONDS = 2.5
_FORGOTTEN_SECONDS = 24 * 3600


class Store(Protocol):
    """Where the table is kept: the local diskcache, or Redis."""

    def transact(self) -> AbstractContextManager[Any]: ...
    def get(self, key: str, default: Any) -> Any: ...
    def set(self, key: str, value: Any) -> Any: ...


@dataclass
class Job:
    """A row. It waits until it has a `worker`, and is removed when it succeeds."""

    task: str  # JSON
    solves: list[str]  # the keys of the solutions that it needs
    heard: float
    tabs: list[str] = field(default_factory=list)
    worker: str = ""
    missed: float | None = None  # when the worker's silence was first noticed
    progress: tuple[float, float] | None = None  # the share done, and the seconds left
    failure: str = ""


class Queue:
    """The jobs by their tasks' keys, in the order they came."""

    def __init__(self, store: Store, clock: Callable[[], float]) -> None:
        self._store, self._clock = store, clock

    def submit(self, tab: str, key: str, task: str, solves: list[str]) -> None:
        """Make this the tab's one job. Tabs that ask for the same thing share a row."""
        with self._jobs() as jobs:
            if key in jobs and jobs[key].failure:
                del jobs[key]
            jobs.setdefault(key, Job(task, solves, self._clock()))
            for each, job in jobs.items():
                job.tabs = [other for other in job.tabs if other != tab] + [tab] * (each == key)

    def withdraw(self, tab: str) -> None:
        """Take a tab off its job, which stops if no other tab wants it."""
        with self._jobs() as jobs:
            for job in jobs.values():
                job.tabs = [other for other in job.tabs if other != tab]

    def look(self, key: str) -> tuple[Job | None, int]:
        """Return a job and its place among the waiting, and notice if its worker has died."""
        with self._jobs() as jobs:
            now = self._clock()
            for job in jobs.values():
                # Two looks are needed, since after a laptop's sleep every worker seems silent.
                if job.worker and not job.failure and now - job.heard > SILENT_SECONDS:
                    job.missed = job.missed or now
                    if now - job.missed > SILENT_SECONDS:
                        job.failure = tr(
                            "The solve ended unexpectedly, perhaps for lack of memory."
                        )
            waiting = [each for each, job in jobs.items() if not job.worker]
            return jobs.get(key), waiting.index(key) + 1 if key in waiting else 0

    def has_waiting(self) -> bool:
        """Tell cheaply whether there is anything to take."""
        return any(not row["worker"] for row in self._store.get("jobs", {}).values())

    def take(self) -> Job | None:
        """Start the first waiting job that would not repeat a solve that is under way."""
        with self._jobs() as jobs:
            running = (job for job in jobs.values() if job.worker and not job.failure)
            under_way = {solution for job in running for solution in job.solves}
            for job in jobs.values():
                if not job.worker and under_way.isdisjoint(job.solves):
                    job.worker, job.heard = secrets.token_hex(8), self._clock()
                    return job
        return None

    def report(self, taken: Job) -> bool:
        """Store a running job's progress or failure, and tell whether it is still wanted."""
        with self._jobs() as jobs:
            for job in jobs.values():
                if job.worker == taken.worker and not job.failure:
                    job.heard, job.missed = self._clock(), None
                    job.progress, job.failure = taken.progress, taken.failure
                    return True
        return False

    def finish(self, taken: Job) -> None:
        """Remove a job that has succeeded."""
        with self._jobs() as jobs:
            for job in jobs.values():
                job.tabs = [] if job.worker == taken.worker else job.tabs

    @contextmanager
    def _jobs(self) -> Iterator[dict[str, Job]]:
        with home.writing(), self._store.transact():
            jobs = {key: Job(**row) for key, row in self._store.get("jobs", {}).items()}
            yield jobs
            oldest = self._clock() - _FORGOTTEN_SECONDS
            kept = {
                key: asdict(job) for key, job in jobs.items() if job.tabs and job.heard > oldest
            }
            self._store.set("jobs", kept)

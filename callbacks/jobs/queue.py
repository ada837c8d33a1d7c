"""Which job runs next? The first to have come, in a table that server and workers share.

A job is one row of the table, and goes through these states:

    waiting   from `submit`, until a worker takes it with `take`
    running   its worker calls `report` several times a second
    failed    its worker has reported a failure, or `look` has found the worker silent
    gone      no tab wants it any more, or its worker has called `finish`
"""

import secrets
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple, Protocol

from callbacks.storage import home
from solver.text import tr

# A worker that has not reported for this long is suspected, and after as long again is dead.
SILENT_SECONDS = 2.5
# A row this old belongs to tabs that were closed without saying so.
_FORGOTTEN_SECONDS = 24 * 3600
# The whole table is one value in the store, under this key.
TABLE_KEY = "jobs"


class Store(Protocol):
    """Where the table is kept: the local diskcache, or Redis."""

    def transact(self) -> AbstractContextManager[Any]: ...
    def get(self, key: str, default: Any) -> Any: ...
    def set(self, key: str, value: Any) -> Any: ...


@dataclass
class Job:
    """A row of the table. Times are in the seconds of the queue's clock."""

    task: str  # JSON
    solves: list[str]  # the keys of the solutions that it needs
    heard: float  # when it was submitted, or its worker last reported
    tabs: list[str] = field(default_factory=list)  # those that want it
    worker: str = ""  # a token for this one run of it; empty while it waits
    missed: float | None = None  # when the worker's silence was first noticed
    progress: tuple[float, float] | None = None  # the share done, and the seconds left
    failure: str = ""

    @property
    def is_waiting(self) -> bool:
        return not self.worker

    @property
    def is_running(self) -> bool:
        return bool(self.worker) and not self.failure


class Standing(NamedTuple):
    """How a job stands."""

    job: Job | None  # None if it is gone
    place: int  # among the waiting jobs, from 1; 0 if it does not wait


class Queue:
    """The jobs by their tasks' keys, in the order they came."""

    def __init__(self, store: Store, clock: Callable[[], float]) -> None:
        self._store = store
        self._clock = clock

    def submit(self, tab: str, key: str, task: str, solves: list[str]) -> None:
        """Make this the tab's one job. Tabs that ask for the same thing share a row."""
        with self._jobs() as jobs:
            if key in jobs and jobs[key].failure:
                # The new attempt goes to the back of the line.
                del jobs[key]
            _remove_tab(jobs, tab)
            job = jobs.setdefault(key, Job(task, solves, heard=self._clock()))
            job.tabs.append(tab)

    def withdraw(self, tab: str) -> None:
        """Take a tab off its job, which stops if no other tab wants it."""
        with self._jobs() as jobs:
            _remove_tab(jobs, tab)

    def look(self, key: str) -> Standing:
        """Return how a job stands, after failing every job whose worker has died."""
        with self._jobs() as jobs:
            now = self._clock()
            for job in jobs.values():
                _fail_if_silent(job, now)
            waiting = [job_key for job_key, job in jobs.items() if job.is_waiting]
            place = waiting.index(key) + 1 if key in waiting else 0
            return Standing(jobs.get(key), place)

    def has_waiting(self) -> bool:
        """Tell whether there is anything to take, without locking the table."""
        return any(job.is_waiting for job in self._read().values())

    def take(self) -> Job | None:
        """Start the first waiting job that would not repeat a solve that is under way."""
        with self._jobs() as jobs:
            under_way: set[str] = set()
            for job in jobs.values():
                if job.is_running:
                    under_way.update(job.solves)
            for job in jobs.values():
                if job.is_waiting and under_way.isdisjoint(job.solves):
                    job.worker = secrets.token_hex(8)
                    job.heard = self._clock()
                    return job
        return None

    def report(self, taken: Job) -> bool:
        """Store a running job's progress or failure, and tell whether it is still wanted."""
        with self._jobs() as jobs:
            for job in jobs.values():
                if job.worker == taken.worker and not job.failure:
                    job.heard = self._clock()
                    job.missed = None
                    job.progress = taken.progress
                    job.failure = taken.failure
                    return True
        return False

    def finish(self, taken: Job) -> None:
        """Remove a job that has succeeded."""
        with self._jobs() as jobs:
            for key, job in list(jobs.items()):
                if job.worker == taken.worker:
                    del jobs[key]

    @contextmanager
    def _jobs(self) -> Iterator[dict[str, Job]]:
        """Lock the table and yield it to be changed. Then store the rows that are still wanted."""
        with home.writing(), self._store.transact():
            jobs = self._read()
            yield jobs
            oldest = self._clock() - _FORGOTTEN_SECONDS
            kept = {
                key: asdict(job) for key, job in jobs.items() if job.tabs and job.heard > oldest
            }
            self._store.set(TABLE_KEY, kept)

    def _read(self) -> dict[str, Job]:
        return {key: Job(**row) for key, row in self._store.get(TABLE_KEY, {}).items()}


def _remove_tab(jobs: dict[str, Job], tab: str) -> None:
    for job in jobs.values():
        job.tabs = [other for other in job.tabs if other != tab]


def _fail_if_silent(job: Job, now: float) -> None:
    """Fail a job that is found silent twice. After a laptop's sleep, every job seems so once."""
    if not job.is_running or now - job.heard <= SILENT_SECONDS:
        return
    job.missed = job.missed or now
    if now - job.missed > SILENT_SECONDS:
        job.failure = tr("The solve ended unexpectedly, perhaps for lack of memory.")

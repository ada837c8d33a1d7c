"""The same jobs on Celery workers, which share only Redis and the folder of solutions."""

import json
import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

import redis
from celery import Celery
from dash import CeleryManager

from callbacks.jobs.line import Line, Ticket
from callbacks.jobs.manager import DeathReporter
from solver.errors import InputError
from solver.text import tr

_PREFIX = "fuelyard:"
# A holder that is killed gives the lock up after this long.
_LOCK_SECONDS = 2
_RESULT_SECONDS = 3600
_PATIENCE_SECONDS = 5


class RedisBoard:
    """The line's board, in Redis."""

    def __init__(self, url: str) -> None:
        self._redis: Any = redis.Redis.from_url(
            url, socket_timeout=_PATIENCE_SECONDS, socket_connect_timeout=_PATIENCE_SECONDS
        )

    @contextmanager
    def transact(self) -> Iterator[None]:
        try:
            lock = self._redis.lock(f"{_PREFIX}lock", timeout=_LOCK_SECONDS, sleep=0.005)
            lock.acquire()
            try:
                yield
            finally:
                with suppress(redis.exceptions.LockError):
                    lock.release()
        except redis.RedisError as error:
            raise InputError(
                tr("The queue's Redis server does not answer: {cause}", cause=error)
            ) from None

    def get(self, key: str, default: Any) -> Any:
        stored = self._redis.get(_PREFIX + key)
        return default if stored is None else json.loads(stored)

    def set(self, key: str, value: Any) -> None:
        self._redis.set(_PREFIX + key, json.dumps(value))

    def clock(self) -> float:
        """Return Redis's time, since the machines' own clocks may differ."""
        seconds, microseconds = self._redis.time()
        return float(seconds + microseconds / 1e6)


@cache
def open_line(url: str) -> Line:
    """Return the line in Redis. It sets no limit, as the workers' number is the limit."""
    board = RedisBoard(url)
    return Line(board, math.inf, board.clock)


class BrokerManager(DeathReporter, CeleryManager):
    """Knows a job by its ticket, since Celery never learns that a whole worker has died."""

    def __init__(self, url: str, line: Line) -> None:
        celery = Celery("fuelyard", broker=url, backend=url, set_as_current=False)
        celery.conf.update(
            task_default_queue="fuelyard",
            task_ignore_result=True,
            result_expires=_RESULT_SECONDS,
            # So that a busy worker takes no job that an idle one could start.
            task_acks_late=True,
            worker_prefetch_multiplier=1,
            broker_connection_retry_on_startup=True,
        )
        self._line = line
        super().__init__(celery)

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        # The context holds the request's headers, and so the password; the job needs none of it.
        super().call_job_fn(key, job_fn, args, {})
        return json.dumps(args[0]["ticket"]).encode().hex()

    def job_running(self, job: str) -> bool:
        return self._line.is_alive(Ticket(*json.loads(bytes.fromhex(job))))

    def terminate_job(self, job: str | None) -> None:
        """Do nothing: a job stops by itself once its ticket is void."""

"""How do jobs run on other machines? The queue is kept in Redis, and Celery runs the workers.

Server and workers share only Redis and the folder of solutions.

A Celery message only wakes a worker, which then takes what is waiting. So a message that is lost
or delivered twice does no harm.
"""

import json
import os
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

import redis
from celery import Celery, signals

from callbacks import warmup
from callbacks.jobs.queue import SILENT_SECONDS, Queue
from callbacks.jobs.worker import drain
from callbacks.storage.worker_folders import open_worker_storage
from solver.engine.size import usable_cores
from solver.errors import InputError
from solver.text import tr

# A holder that is killed gives the lock up after this long.
_LOCK_SECONDS = 2
_LOCK_POLL_SECONDS = 0.005
_PATIENCE_SECONDS = 5

# Two keys in Redis that expire by themselves. Every worker keeps renewing the first. The server
# sets the second when it wakes a worker, and wakes none while it is there.
_PRESENCE_KEY = "fuelyard:worker"
_PRESENCE_LASTS = timedelta(seconds=2 * SILENT_SECONDS)
_WOKEN_KEY = "fuelyard:woken"
_WOKEN_LASTS = timedelta(seconds=0.5)


class Broker:
    """The queue's `Store`, and the server's `Workers`."""

    def __init__(self, url: str) -> None:
        self._redis: Any = redis.Redis.from_url(
            url, socket_timeout=_PATIENCE_SECONDS, socket_connect_timeout=_PATIENCE_SECONDS
        )
        self.queue = Queue(self, self._clock)
        self._celery = Celery("fuelyard", broker=url, set_as_current=False)
        self._celery.conf.update(
            task_default_queue="fuelyard",
            worker_prefetch_multiplier=1,
            broker_connection_retry_on_startup=True,
        )

    @contextmanager
    def transact(self) -> Iterator[None]:
        try:
            lock = self._redis.lock(
                "fuelyard:lock", timeout=_LOCK_SECONDS, sleep=_LOCK_POLL_SECONDS
            )
            lock.acquire()
            try:
                yield
            finally:
                # The lock has expired if this took longer than it lasts.
                with suppress(redis.exceptions.LockError):
                    lock.release()
        except redis.RedisError as error:
            raise InputError(
                tr("The queue's Redis server does not answer: {cause}", cause=error)
            ) from None

    def get(self, key: str, default: Any) -> Any:
        stored = self._redis.get(f"fuelyard:{key}")
        return default if stored is None else json.loads(stored)

    def set(self, key: str, value: Any) -> None:
        self._redis.set(f"fuelyard:{key}", json.dumps(value))

    def start(self) -> None:
        """Do nothing: the operator starts these workers."""

    def wake(self) -> bool:
        """Wake a worker, at most twice a second, and tell whether any is running."""
        with self.transact():
            is_running = bool(self._redis.exists(_PRESENCE_KEY))
            is_due = is_running and self._redis.set(_WOKEN_KEY, 1, px=_WOKEN_LASTS, nx=True)
        if is_due:
            self._celery.send_task("drain", expires=_PATIENCE_SECONDS)
        return is_running

    def work(self, jobs: int) -> None:
        """Take jobs until interrupted, this many at a time."""
        self.queue.withdraw("")  # fails now, and clearly, if Redis does not answer

        def take_what_waits() -> None:
            drain(self.queue, open_worker_storage(), usable_cores())

        self._celery.task(name="drain")(take_what_waits)
        # Before the pool forks, so that every process has the kernels.
        warmup.run_every_kernel()
        name = f"fuelyard-{os.getpid()}@{socket.gethostname()}"

        def announce(**_: object) -> None:
            threading.Thread(target=self._stay_present, daemon=True).start()

        signals.worker_ready.connect(announce)
        print(f"Worker {name} is ready (Ctrl+C stops it)", flush=True)
        quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        self._celery.worker_main(
            ["--quiet", "worker", f"--concurrency={jobs}", f"--hostname={name}", *quiet]
        )

    def _stay_present(self) -> None:
        while True:
            with suppress(redis.RedisError):
                self._redis.set(_PRESENCE_KEY, 1, px=_PRESENCE_LASTS)
            time.sleep(SILENT_SECONDS / 2)

    def _clock(self) -> float:
        """Return Redis's time, since the machines' own clocks may differ."""
        seconds, microseconds = self._redis.time()
        return timedelta(seconds=seconds, microseconds=microseconds).total_seconds()

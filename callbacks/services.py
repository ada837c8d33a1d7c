"""What the server and its jobs share, opened as the environment sets it."""

import math
import os
import time
from pathlib import Path
from typing import NamedTuple

import diskcache

from callbacks.jobs.disk import open_cache
from callbacks.jobs.line import Line
from callbacks.storage import home
from callbacks.storage.library import Library
from callbacks.storage.records import Records
from callbacks.storage.solutions import Solutions
from solver.engine.size import usable_cores
from solver.errors import InputError
from solver.settings import number_setting


class Services(NamedTuple):
    """The jobs' mailbox and line, and what is stored."""

    mailbox: diskcache.Cache
    line: Line
    solutions: Solutions
    library: Library
    records: Records


def broker_url() -> str:
    """Return the address of the Redis server that carries the jobs, or "" to run them here."""
    url = os.environ.get("FUELYARD_BROKER", "")
    if url and not url.startswith(("redis://", "rediss://")):
        raise InputError("FUELYARD_BROKER must begin with redis:// or rediss://.")
    return url


def most_jobs() -> int:
    """Return how many jobs run at once on this machine. One core is left for the sliders."""
    return math.ceil(number_setting("FUELYARD_JOBS", 2 if usable_cores() > 2 else 1))


def open_services() -> Services:
    """Open everything."""
    with home.writing():
        mailbox = open_cache(home.folder("jobs"))
    shared = _solutions_folder()
    return Services(
        mailbox,
        _line(mailbox),
        Solutions(shared, number_setting("FUELYARD_CACHE_GB", 2) * 1e9),
        Library(home.folder("scenarios"), mailbox.transact),
        Records(home.folder("records"), shared / "records"),
    )


def _solutions_folder() -> Path:
    if not (given := os.environ.get("FUELYARD_SOLUTIONS")):
        return home.folder("solutions")
    path = Path(given).expanduser().absolute()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot use FUELYARD_SOLUTIONS, {path}: {error.strerror}.") from None
    return path


def _line(mailbox: diskcache.Cache) -> Line:
    if url := broker_url():
        try:
            from callbacks.jobs.broker import open_line
        except ImportError:
            raise InputError(
                'FUELYARD_BROKER needs Celery and Redis: pip install ".[broker]"'
            ) from None
        return open_line(url)
    return Line(mailbox, most_jobs(), time.time)

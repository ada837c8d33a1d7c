"""The part of what is on disk that a worker needs, opened where the environment says."""

import os
from dataclasses import dataclass
from pathlib import Path

import diskcache

from callbacks.storage import home
from callbacks.storage.cache import json_cache
from callbacks.storage.cache.answers import Answers
from callbacks.storage.cache.solutions import Solutions
from callbacks.storage.user_data.uploads import Uploads
from solver.errors import InputError
from solver.settings import number_setting

_BYTES_IN_A_GB = 1e9


@dataclass(frozen=True)
class WorkerStorage:
    """What a job reads, what it leaves, and the local queue's table."""

    uploads: Uploads
    solutions: Solutions
    answers: Answers
    jobs: diskcache.Cache


def open_worker_storage(repair: bool = False) -> WorkerStorage:
    """Open these stores. With `repair`, a damaged queue is replaced."""
    with home.writing():
        jobs = json_cache.open_cache(home.folder("jobs"), repair)
    shared = _solutions_folder()
    return WorkerStorage(
        uploads=Uploads(home.folder("records"), shared / "records"),
        solutions=Solutions(shared, number_setting("FUELYARD_CACHE_GB", 2) * _BYTES_IN_A_GB),
        answers=Answers(shared),
        jobs=jobs,
    )


def _solutions_folder() -> Path:
    if not (given := os.environ.get("FUELYARD_SOLUTIONS")):
        return home.folder("solutions")
    path = Path(given).expanduser().absolute()
    try:
        path.mkdir(mode=home.private_mode(), parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot use FUELYARD_SOLUTIONS, {path}: {error.strerror}.") from None
    return path

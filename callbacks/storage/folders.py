"""Everything that is kept on disk, opened where the environment says."""

import os
from dataclasses import dataclass
from pathlib import Path

import diskcache

from callbacks.storage import disk, home
from callbacks.storage.library import Library
from callbacks.storage.logs import Logs
from callbacks.storage.plants import Plants
from callbacks.storage.answers import Reports
from callbacks.storage.solutions import Solutions
from callbacks.storage.uploads import Uploads
from layouts.state import State
from layouts.stored import StoredPlant
from solver.errors import InputError
from solver.settings import number_setting


@dataclass(frozen=True)
class Storage:
    """What users have saved and uploaded, what has been worked out, and the local queue's table."""

    plants: Plants
    library: Library
    logs: Logs
    uploads: Uploads
    solutions: Solutions
    reports: Reports
    jobs: diskcache.Cache

    def plant_of(self, state: State) -> StoredPlant:
        """Return the plant that a tab works on."""
        return self.plants.open(state.plant, state.scenario)


def open_storage(repair: bool = False) -> Storage:
    """Open everything. A server that starts also has a damaged queue replaced."""
    with home.writing():
        jobs = disk.open_cache(home.folder("jobs"), repair)
    shared = _solutions_folder()
    library = Library(home.folder("scenarios"), jobs.transact)
    logs = Logs(home.folder("logs"), jobs.transact)
    uploads = Uploads(home.folder("records"), shared / "records")
    return Storage(
        Plants(home.folder("plants"), library, logs, uploads, jobs.transact),
        library,
        logs,
        uploads,
        Solutions(shared, number_setting("FUELYARD_CACHE_GB", 2) * 1e9),
        Reports(shared),
        jobs,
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

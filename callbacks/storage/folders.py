"""Everything that the server keeps on disk, opened where the environment says."""

from dataclasses import dataclass

from callbacks.storage import home
from callbacks.storage.user_data.library import Library
from callbacks.storage.user_data.logs import Logs
from callbacks.storage.user_data.plants import Plants
from callbacks.storage.worker_folders import WorkerStorage, open_worker_storage
from layouts.state import State
from layouts.stored import StoredPlant


@dataclass(frozen=True)
class Storage(WorkerStorage):
    """The stores that workers have too, and what users have saved."""

    plants: Plants
    library: Library
    logs: Logs

    def plant_of(self, state: State) -> StoredPlant:
        """Return the plant that a tab works on."""
        return self.plants.open(state.plant, state.scenario)


def open_storage(repair: bool = False) -> Storage:
    """Open everything. A server that starts also has a damaged queue replaced."""
    shared = open_worker_storage(repair)
    # The queue's transactions serve as the lock between processes for all the stores.
    lock = shared.jobs.transact
    library = Library(home.folder("scenarios"), lock)
    logs = Logs(home.folder("logs"), lock)
    return Storage(
        uploads=shared.uploads,
        solutions=shared.solutions,
        answers=shared.answers,
        jobs=shared.jobs,
        plants=Plants(home.folder("plants"), library, logs, shared.uploads, lock),
        library=library,
        logs=logs,
    )

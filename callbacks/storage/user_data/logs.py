"""How is a saved plant's log kept? In a JSON file that is named by the plant's id."""

from pathlib import Path
from typing import Literal

from callbacks.storage import home
from callbacks.storage.user_data import documents
from callbacks.storage.user_data.log_format_1 import OldLog, migrated
from solver.base_models import StoredModel
from solver.calendar import Week
from solver.errors import InputError
from solver.operations.log.entries import Log, LogEntry
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario
from solver.text import tr


class LogFile(StoredModel):
    """Every part is required, so that another kind of file is not taken for an empty log."""

    format: Literal[2]
    entries: tuple[LogEntry, ...]
    earlier: tuple[LogEntry, ...]  # all that have been replaced or removed, oldest first


class Logs:
    """A folder of logs. One of format 1 is read until the plant has a newer, and never changed."""

    def __init__(self, folder: Path, lock: home.Lock) -> None:
        self._folder = folder
        self._lock = lock

    def read(self, plant_id: str, scenario: Scenario) -> tuple[LogFile, str]:
        """Return a plant's log and its revision (empty without a file), or raise `InputError`."""
        if found := documents.read(self._path(plant_id), LogFile):
            return found
        found_old = documents.read(self._folder / f"{plant_id}.json", OldLog)
        if found_old is None:
            return LogFile(format=2, entries=(), earlier=()), ""
        old, revision = found_old
        entries = tuple(migrated(week, scenario) for week in old.weeks)
        earlier = tuple(migrated(week, scenario) for week in old.replaced)
        return LogFile(format=2, entries=entries, earlier=earlier), revision

    def copy(self, source_id: str, scenario: Scenario, target_id: str) -> None:
        """Give a plant the log of another, or its own in today's format."""
        stored, revision = self.read(source_id, scenario)
        if revision and not self._path(target_id).exists():
            documents.write(self._path(target_id), stored)

    def put(
        self, plant: Plant, seen: str, week: Week, entry: LogEntry | None
    ) -> tuple[str, int | None]:
        """Set or remove a week. Return the new revision, and the old entry's place in `earlier`.

        A week that is there already is only changed if the log is at the revision `seen`.
        """
        with home.writing(), self._lock():
            stored, revision = self.read(plant.id, plant.scenario)
            log = Log(entries=stored.entries)
            old = log.entry(week)
            if old == entry:
                return revision, None
            if old and revision != seen:
                raise InputError(
                    tr("The log has changed in another tab. Look at it, and then try again.")
                )
            log = log.with_entry(entry) if entry else log.without(week)
            earlier = (*stored.earlier, old) if old else stored.earlier
            written = LogFile(format=2, entries=log.entries, earlier=earlier)
            revision = documents.write(self._path(plant.id), written)
            return revision, len(stored.earlier) if old else None

    def _path(self, plant_id: str) -> Path:
        return self._folder / "format-2" / f"{plant_id}.json"

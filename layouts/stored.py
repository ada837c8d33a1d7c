"""What the server keeps between visits, as the pages see it."""

import datetime
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from solver.data.reading.questions import Subject
from solver.operations.log.entries import LogEntry
from solver.operations.plant import FitSettings, Plant
from solver.operations.uploads import Upload
from solver.scenario.fields import Scenario


class Saved(NamedTuple):
    """A file among the saved scenarios. If it cannot be read, `damage` says why."""

    key: str
    scenario: Scenario | None
    revision: str
    damage: str = ""

    @property
    def plant_id(self) -> str:
        return self.key.removesuffix(".toml")

    @property
    def name(self) -> str:
        return self.scenario.name if self.scenario else self.key


class EarlierScenario(NamedTuple):
    """A version of a plant's scenario that has been saved over."""

    replaced_on: datetime.date
    scenario: Scenario


class StoredPlant(NamedTuple):
    """A tab's plant. A saved one has its saved scenario, and any other has the tab's."""

    plant: Plant
    revision: str | None = None  # of the saved scenario; None if it is not saved
    log_revision: str = ""
    log_damage: str = ""  # why the log cannot be read
    earlier_entries: Sequence[LogEntry] = ()  # replaced or removed, oldest first
    earlier_scenarios: Sequence[EarlierScenario] = ()

    @property
    def is_saved(self) -> bool:
        return self.revision is not None


class PlantFiles(NamedTuple):
    """A plant's uploads, and how they are fitted."""

    own: Sequence[Upload] = ()
    settings: FitSettings = FitSettings()
    removed: Sequence[Upload] = ()
    unclaimed: Sequence[Upload] = ()  # no saved plant has them, so they may be this one's

    def in_use(self, subject: Subject) -> list[Upload]:
        """Return the readable files of a subject that are not skipped."""
        return [
            upload
            for upload in self.own
            if upload.series
            and upload.subject == subject
            and upload.key not in self.settings.skipped
        ]


class Stored(Protocol):
    """Read-only access to what a tab's plant has on the server."""

    def plant(self) -> StoredPlant: ...
    def files(self) -> PlantFiles: ...

"""What is stored of a plant? A scenario, a log and some uploads, tied together by one id.

A plant that is not saved has an id too, so that it can have uploads while it is being set up.
"""

import datetime
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial, reduce
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from callbacks.storage import home
from callbacks.storage.user_data import documents
from callbacks.storage.user_data.library import Library
from callbacks.storage.user_data.logs import Logs
from callbacks.storage.user_data.uploads import Uploads
from layouts.stored import EarlierScenario, PlantFiles, Saved, StoredPlant
from solver.base_models import StoredModel
from solver.data.reading.questions import Subject
from solver.errors import InputError
from solver.operations.assumptions import Assumption
from solver.operations.dated_exceptions import DatedException, with_exception
from solver.operations.log.entries import Log
from solver.operations.ordering import Ordering
from solver.operations.plant import FitSettings, Plant, new_id, with_fuel_ids_of
from solver.scenario.fields import Scenario
from solver.scenario.files import StoredScenario
from solver.text import tr


class ConflictError(InputError):
    """Saving would overwrite a version that this tab has not seen."""

    def __init__(self, existing: Saved) -> None:
        self.revision = existing.revision
        super().__init__(
            tr(
                "Another version of “{name}” is saved, perhaps from another tab. Choose another "
                "name, or replace it. Its log stays, and the replaced version can be opened again.",
                name=existing.name,
            )
        )


class PlantFile(StoredModel):
    """All that a plant has beside its scenario and its log."""

    format: Literal[1]
    exceptions: tuple[DatedException, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    ordering: Ordering = Ordering()
    uploads: tuple[str, ...] = ()  # their keys
    removed_uploads: tuple[str, ...] = ()
    declined_uploads: tuple[str, ...] = ()  # without an owner, and said not to be this plant's
    fit: FitSettings = FitSettings()
    # Each version that has been saved over, with the day on which it was; the oldest first.
    earlier_scenarios: tuple[tuple[datetime.date, StoredScenario], ...] = ()

    def with_exceptions(self, changed: Iterable[DatedException]) -> "PlantFile":
        """Return the file with some weeks' exceptions replaced."""
        return self.but(exceptions=reduce(with_exception, changed, self.exceptions))

    def with_upload(self, key: str) -> "PlantFile":
        """Return the file with an upload among the plant's own."""
        removed = tuple(other for other in self.removed_uploads if other != key)
        return self.but(uploads=tuple(sorted({*self.uploads, key})), removed_uploads=removed)

    def without_upload(self, key: str) -> "PlantFile":
        """Return the file with an upload among the removed, from where it can be restored."""
        own = tuple(other for other in self.uploads if other != key)
        return self.but(uploads=own, removed_uploads=tuple(sorted({*self.removed_uploads, key})))

    def with_upload_declined(self, key: str) -> "PlantFile":
        """Return the file with an upload that has no owner marked as not this plant's."""
        return self.but(declined_uploads=(*self.declined_uploads, key))


class Plants:
    """A folder with a JSON file for each plant."""

    def __init__(
        self,
        folder: Path,
        library: Library,
        logs: Logs,
        uploads: Uploads,
        lock: home.Lock,
    ) -> None:
        self._folder = folder
        self._library = library
        self._logs = logs
        self._uploads = uploads
        self._lock = lock

    def open(self, plant_id: str, unsaved: Scenario) -> StoredPlant:
        """Return a plant. If it is not saved, it has the scenario `unsaved` and no log."""
        file = self._read_or_empty(plant_id)
        plant = Plant(
            id=plant_id,
            scenario=unsaved,
            exceptions=file.exceptions,
            assumptions=file.assumptions,
            ordering=file.ordering,
            uploads=file.uploads,
            fit=file.fit,
        )
        saved = self._library.find(plant_id)
        if saved is None or saved.scenario is None:
            return StoredPlant(plant)
        plant = plant.but(scenario=saved.scenario, log=Log())
        earlier = [EarlierScenario(*version) for version in file.earlier_scenarios]
        stored = StoredPlant(plant, saved.revision, earlier_scenarios=earlier)
        try:
            log, revision = self._logs.read(plant_id, saved.scenario)
        except InputError as error:
            return stored._replace(log_damage=str(error))
        plant = plant.but(log=Log(entries=log.entries))
        return stored._replace(plant=plant, log_revision=revision, earlier_entries=log.earlier)

    def files(self, plant_id: str) -> PlantFiles:
        """Return a plant's uploads, and those that may be its own."""
        file = self._read_or_empty(plant_id)
        saved_files = [self._read_or_empty(saved.plant_id) for saved in self._saved_and_deleted()]
        accounted_for = set(file.declined_uploads)
        for owner in (file, *saved_files):
            accounted_for.update(owner.uploads, owner.removed_uploads)
        listed = self._uploads.listed()
        removed = {*file.removed_uploads, *file.declined_uploads} - {*file.uploads}
        return PlantFiles(
            own=[upload for upload in listed if upload.key in file.uploads],
            settings=file.fit,
            removed=[upload for upload in listed if upload.key in removed],
            unclaimed=[upload for upload in listed if upload.key not in accounted_for],
        )

    def update(self, plant_id: str, change: Callable[[PlantFile], PlantFile]) -> None:
        """Change what a plant has beside its scenario and log. That is stored at once."""
        with self._changing():
            documents.write(self._path(plant_id), change(self._read(plant_id)))

    def add_upload(self, plant_id: str, name: str, subject: Subject, content: bytes) -> None:
        """Keep a file for a plant, unless it has that very file already."""
        # Any update first writes down which uploads older plants have (see `_migrate`). If that
        # came after, the new file could be taken for one of theirs.
        self.update(plant_id, lambda file: file)
        if not self._uploads.has_copy(self._read(plant_id).uploads, subject, content):
            key = self._uploads.add(name, subject, content)
            self.update(plant_id, lambda file: file.with_upload(key))

    def save(
        self, plant_id: str, scenario: Scenario, seen: str | None, today: datetime.date
    ) -> Saved:
        """Save a scenario under its name, and return the plant that now has it.

        Under a new name that is a new plant, with a copy of this one's log and uploads. A plant
        that has the name already must be at the revision `seen`, and its old version is kept.
        """
        with self._changing():
            existing = self._library.named(scenario.name)
            if existing is None or existing.scenario is None:
                return self._copy(plant_id, scenario)
            own_fuel_ids = scenario.fuel_ids
            if existing.plant_id != plant_id:
                scenario = with_fuel_ids_of(existing.scenario, scenario)
            saved = self._replace(existing, scenario, seen, today)
            if self._library.find(plant_id) is None:
                # The tab's plant was never saved, so what it has passes to the one it replaces.
                own = self._read(plant_id)
                new_ids = dict(zip(own_fuel_ids, scenario.fuel_ids, strict=True))
                marks = [marked.with_fuel_ids(new_ids) for marked in own.exceptions]
                self.update(saved.plant_id, lambda file: file.with_exceptions(marks))
                for key in own.uploads:
                    self.update(saved.plant_id, partial(PlantFile.with_upload, key=key))
            return saved

    def save_over(
        self, plant_id: str, scenario: Scenario, seen: str | None, today: datetime.date
    ) -> Saved:
        """Give a saved plant another scenario, whatever its name. The old version is kept."""
        with self._changing():
            existing = self._library.find(plant_id)
            if existing is None:
                return self.save(plant_id, scenario, seen, today)
            self._library.check_name_is_free(scenario.name, existing.key)
            return self._replace(existing, scenario, seen, today)

    def duplicate(self, key: str) -> None:
        """Save a copy of a plant under a free name."""
        with self._changing():
            scenario, _ = self._library.open(key)
            self._copy(key.removesuffix(".toml"), self._library.with_free_name(scenario))

    def _replace(
        self, existing: Saved, scenario: Scenario, seen: str | None, today: datetime.date
    ) -> Saved:
        if existing.scenario == scenario:
            return existing
        if existing.revision != seen:
            raise ConflictError(existing)
        file = self._read(existing.plant_id)
        earlier = (*file.earlier_scenarios, (today, existing.scenario))
        documents.write(self._path(existing.plant_id), file.but(earlier_scenarios=earlier))
        return self._library.write(existing.plant_id, scenario)

    def _copy(self, source_id: str, scenario: Scenario) -> Saved:
        """Save a new plant, with the log and the uploads of one that may be unsaved."""
        plant_id = new_id()
        file = self._read(source_id).but(earlier_scenarios=())
        source = next(
            (saved for saved in self._saved_and_deleted() if saved.plant_id == source_id), None
        )
        if source and source.scenario:
            self._logs.copy(source_id, source.scenario, plant_id)
            file = self._with_copied_uploads(file)
        documents.write(self._path(plant_id), file)
        # Last, since this is what makes the plant appear.
        return self._library.write(plant_id, scenario)

    def _with_copied_uploads(self, file: PlantFile) -> PlantFile:
        """Copy the files, so that an answer about one changes no other plant's."""
        copies = {
            key: self._uploads.copy(key) for key in self._uploads.all_keys() if key in file.uploads
        }
        skipped = tuple(copies[key] for key in file.fit.skipped if key in copies)
        return file.but(
            uploads=tuple(copies.values()), removed_uploads=(), fit=file.fit.but(skipped=skipped)
        )

    @contextmanager
    def _changing(self) -> Iterator[None]:
        with home.writing(), self._lock():
            self._migrate()
            yield

    def _migrate(self) -> None:
        """Write down what is inferred of older plants, before a change can make it untrue.

        That is whose the uploads are, and which fuel each name in a log of format 1 stands for.
        """
        for saved in self._saved_and_deleted():
            if saved.scenario and not self._path(saved.plant_id).exists():
                # A damaged log is reported where it is used, and must not block other plants.
                with suppress(InputError):
                    self._logs.copy(saved.plant_id, saved.scenario, saved.plant_id)
                documents.write(self._path(saved.plant_id), self._read(saved.plant_id))

    def _read(self, plant_id: str) -> PlantFile:
        if found := documents.read(self._path(plant_id), PlantFile):
            return found[0]
        # Releases 1 and 2 kept no owner for an upload. A sole plant must own them all.
        if [saved.plant_id for saved in self._saved_and_deleted()] == [plant_id]:
            return PlantFile(format=1, uploads=tuple(self._uploads.all_keys()))
        return PlantFile(format=1)

    def _read_or_empty(self, plant_id: str) -> PlantFile:
        """Show a damaged file as an empty one. Any change to it is refused, and says why."""
        try:
            return self._read(plant_id)
        except InputError:
            return PlantFile(format=1)

    def _saved_and_deleted(self) -> list[Saved]:
        return [*self._library.saved(), *self._library.deleted()]

    def _path(self, plant_id: str) -> Path:
        # The id may come from a browser, and must not lead out of the folder.
        return self._folder / f"{quote(plant_id, safe='')}.json"

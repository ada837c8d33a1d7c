"""Each saved plant's log, in a JSON file named after the plant's own, so it follows a rename."""

import datetime
import hashlib
import json
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Literal

from pydantic import ValidationError

from callbacks.storage import home
from layouts.state import Model
from layouts.stored import Log
from solver.errors import InputError
from solver.files.atomic import replacing
from solver.operations.log import LoggedWeek
from solver.text import tr


class _File(Model):
    format: Literal[1] = 1
    weeks: Sequence[LoggedWeek] = ()
    replaced: Sequence[LoggedWeek] = ()  # earlier versions of weeks, and removed ones


class Logs:
    """A folder of logs."""

    def __init__(self, folder: Path, lock: Callable[[], AbstractContextManager[Any]]) -> None:
        self._folder, self._lock = folder, lock

    def read(self, plant: str) -> Log:
        """Return the log of the saved plant with this key. One that is damaged says so."""
        try:
            stored, revision = self._load(plant)
        except InputError as error:
            return Log(plant, (), "", str(error))
        present = {each.monday for each in stored.weeks}
        removed = {each.monday: each for each in stored.replaced if each.monday not in present}
        return Log(plant, tuple(stored.weeks), revision, removed=tuple(removed.values()))

    def put(self, plant: str, seen: str, monday: datetime.date, week: LoggedWeek | None) -> str:
        """Set or remove a week, and return the new revision.

        A week that is there already is only changed if the log is at the revision `seen`.
        """
        with home.writing(), self._lock():
            stored, revision = self._load(plant)
            old = [each for each in stored.weeks if each.monday == monday]
            if old and old != [week] and revision != seen:
                raise InputError(
                    tr("The log has changed in another tab. Look at it, and then try again.")
                )
            weeks = [each for each in stored.weeks if each.monday != monday] + (
                [week] if week else []
            )
            replaced = [*stored.replaced, *(each for each in old if each != week)]
            written = _File(weeks=sorted(weeks, key=lambda each: each.monday), replaced=replaced)
            with replacing(self._path(plant)) as file:
                file.write(written.model_dump_json(indent=1).encode())
            return self._load(plant)[1]

    def _load(self, plant: str) -> tuple[_File, str]:
        path = self._path(plant)
        try:
            content = path.read_bytes()
            data = json.loads(content)
            # A file that lacks a part is not ours, and must not be taken for an empty log.
            stored = _File.model_validate({name: data[name] for name in _File.model_fields})
        except FileNotFoundError:
            return _File(), ""
        except (OSError, ValueError, ValidationError, LookupError, TypeError):
            raise InputError(
                tr(
                    "The log {path} is damaged, or from a newer Fuelyard. It is left as it is.",
                    path=path,
                )
            ) from None
        return stored, hashlib.sha256(content).hexdigest()[:16]

    def _path(self, plant: str) -> Path:
        return self._folder / f"{Path(plant).stem}.json"

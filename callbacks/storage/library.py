"""Saved scenarios: one TOML file each, named by the plant's id, so its name can be any text."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

from callbacks.storage import home
from layouts.stored import Saved
from solver.errors import InputError
from solver.files.atomic import move, replacing
from solver.operations.plant import new_id
from solver.scenario.fields import Scenario
from solver.scenario.files import read_scenario, scenario_toml
from solver.scenario.parsing import changed
from solver.text import tr


class Library:
    """A folder of scenarios, with the deleted ones in a folder inside it."""

    def __init__(self, folder: Path, lock: Callable[[], AbstractContextManager[Any]]) -> None:
        self._folder, self._deleted, self._lock = folder, folder / "deleted", lock

    def saved(self) -> list[Saved]:
        """List the saved scenarios by name, the damaged ones too."""
        return _listed(self._folder)

    def deleted(self) -> list[Saved]:
        """List the scenarios that can be restored."""
        return _listed(self._deleted)

    def open(self, key: str) -> tuple[Scenario, str]:
        """Return a saved scenario and its revision."""
        entry = _among(self.saved(), key)
        if entry.scenario is None:
            raise InputError(entry.damage)
        return entry.scenario, entry.revision

    def find(self, plant_id: str) -> Saved | None:
        """Return a plant's saved scenario, if it has one that can be read."""
        found = (saved for saved in self.saved() if saved.plant_id == plant_id and saved.scenario)
        return next(found, None)

    def write(self, plant_id: str, scenario: Scenario) -> Saved:
        """Write a plant's scenario. `Plants.save` has the checks that go before."""
        path = self._folder / f"{plant_id}.toml"
        with self._changing():
            return Saved(path.name, scenario, _write(path, scenario))

    def rename(self, key: str, name: str) -> tuple[Scenario, str]:
        """Give a saved scenario another name; return it and its new revision."""
        with self._changing():
            scenario = changed(self.open(key)[0], {("name",): name})
            self.check_name_is_free(scenario.name, key)
            return scenario, _write(self._folder / key, scenario)

    def delete(self, key: str) -> None:
        """Move a scenario to the deleted ones."""
        with self._changing():
            # It keeps its key, and with that its log.
            move(self._folder / _among(self.saved(), key).key, _free(self._deleted / key))

    def restore(self, key: str) -> None:
        """Bring a deleted scenario back, under another name if its own has been taken."""
        with self._changing():
            entry = _among(self.deleted(), key)
            if entry.scenario and self.named(entry.name):
                _write(self._deleted / key, self.with_free_name(entry.scenario))
            move(self._deleted / key, _free(self._folder / key))

    def check_name_is_free(self, name: str, key: str = "") -> None:
        """Raise `InputError` if a saved scenario has this name, other than that of `key`."""
        if (other := self.named(name)) and other.key != key:
            raise InputError(tr("There is already a scenario called “{name}”.", name=other.name))

    def named(self, name: str) -> Saved | None:
        """Return the saved scenario of this name, whatever its capitals."""
        same = (
            each
            for each in self.saved()
            if each.scenario and each.name.casefold() == name.casefold()
        )
        return next(same, None)

    def with_free_name(self, scenario: Scenario) -> Scenario:
        """Return a scenario under a numbered name that no saved one has."""
        taken = {each.name.casefold() for each in self.saved()}
        names = (f"{scenario.name[:72]} ({count})" for count in range(2, len(taken) + 3))
        return changed(
            scenario, {("name",): next(name for name in names if name.casefold() not in taken)}
        )

    @contextmanager
    def _changing(self) -> Iterator[None]:
        with home.writing(), self._lock():
            self._deleted.mkdir(exist_ok=True)
            yield


def _listed(folder: Path) -> list[Saved]:
    return sorted(
        map(_read, folder.glob("*.toml")), key=lambda each: (each.name.casefold(), each.key)
    )


# Every screen lists the saved scenarios, and reading one is far quicker than checking it.
_parsed = lru_cache(maxsize=500)(read_scenario)


def _read(path: Path) -> Saved:
    try:
        content = path.read_bytes()
        return Saved(path.name, _parsed(content), _revision(content))
    except (OSError, InputError) as error:
        return Saved(path.name, None, "", str(error))


def _among(entries: list[Saved], key: str) -> Saved:
    """Find a key in a listing, so that one from the browser never becomes a path unchecked."""
    for entry in entries:
        if entry.key == key:
            return entry
    raise InputError(tr("That scenario is no longer there; another tab may have moved it."))


def _write(path: Path, scenario: Scenario) -> str:
    content = scenario_toml(scenario).encode()
    with replacing(path) as file:
        file.write(content)
    return _revision(content)


def revision_of(scenario: Scenario) -> str:
    """Return the revision that a scenario has once it is saved."""
    return _revision(scenario_toml(scenario).encode())


def _revision(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _free(path: Path) -> Path:
    return path.with_name(_new_key()) if path.exists() else path


def _new_key() -> str:
    return f"{new_id()}.toml"

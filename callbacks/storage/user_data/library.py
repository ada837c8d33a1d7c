"""How are scenarios saved? As one TOML file for each plant.

The file's name, called its *key*, is made from the plant's id, so the scenario's own name can be
any text and can change.
"""

import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from callbacks.storage import home
from callbacks.storage.user_data.documents import revision_of_content
from layouts.stored import Saved
from solver.errors import InputError
from solver.files.atomic import move, replacing
from solver.operations.plant import new_id
from solver.scenario.fields import Scenario
from solver.scenario.files import read_scenario, scenario_toml
from solver.scenario.parsing import changed
from solver.text import tr

# A numbered copy's name is cut to this first, so that " (2)" fits within the longest allowed.
_LONGEST_NAME_BEFORE_NUMBER = 72


class Library:
    """A folder of scenarios, with the deleted ones in a folder inside it."""

    def __init__(self, folder: Path, lock: home.Lock) -> None:
        self._folder = folder
        self._deleted = folder / "deleted"
        self._lock = lock

    def saved(self) -> list[Saved]:
        """List the saved scenarios by name, the damaged ones too."""
        return _listed(self._folder)

    def deleted(self) -> list[Saved]:
        """List the scenarios that can be restored."""
        return _listed(self._deleted)

    def open(self, key: str) -> tuple[Scenario, str]:
        """Return a saved scenario and its revision."""
        entry = _entry_with_key(self.saved(), key)
        if entry.scenario is None:
            raise InputError(entry.damage)
        return entry.scenario, entry.revision

    def find(self, plant_id: str) -> Saved | None:
        """Return a plant's saved scenario, if it has one that can be read."""
        for entry in self.saved():
            if entry.scenario and entry.plant_id == plant_id:
                return entry
        return None

    def write(self, plant_id: str, scenario: Scenario) -> Saved:
        """Write a plant's scenario. `Plants.save` has the checks that go before."""
        path = self._folder / f"{plant_id}.toml"
        with self._changing():
            return Saved(path.name, scenario, _write(path, scenario))

    def rename(self, key: str, name: str) -> tuple[Scenario, str]:
        """Give a saved scenario another name; return it and its new revision."""
        with self._changing():
            scenario, _revision = self.open(key)
            scenario = changed(scenario, {("name",): name})
            self.check_name_is_free(scenario.name, key)
            return scenario, _write(self._folder / key, scenario)

    def delete(self, key: str) -> None:
        """Move a scenario to the deleted ones."""
        with self._changing():
            entry = _entry_with_key(self.saved(), key)
            # It keeps its key, and with that its log.
            move(self._folder / entry.key, _unused(self._deleted / key))

    def restore(self, key: str) -> None:
        """Bring a deleted scenario back, under another name if its own has been taken."""
        with self._changing():
            entry = _entry_with_key(self.deleted(), key)
            if entry.scenario and self.named(entry.name):
                _write(self._deleted / key, self.with_free_name(entry.scenario))
            move(self._deleted / key, _unused(self._folder / key))

    def check_name_is_free(self, name: str, key: str = "") -> None:
        """Raise `InputError` if a saved scenario has this name, other than that of `key`."""
        other = self.named(name)
        if other and other.key != key:
            raise InputError(tr("There is already a scenario called “{name}”.", name=other.name))

    def named(self, name: str) -> Saved | None:
        """Return the saved scenario of this name, whatever its capitals."""
        for entry in self.saved():
            if entry.scenario and entry.name.casefold() == name.casefold():
                return entry
        return None

    def with_free_name(self, scenario: Scenario) -> Scenario:
        """Return a scenario under a numbered name that no saved one has."""
        taken = {entry.name.casefold() for entry in self.saved()}
        stem = scenario.name[:_LONGEST_NAME_BEFORE_NUMBER]
        numbered = (f"{stem} ({number})" for number in itertools.count(2))
        free_name = next(name for name in numbered if name.casefold() not in taken)
        return changed(scenario, {("name",): free_name})

    @contextmanager
    def _changing(self) -> Iterator[None]:
        with home.writing(), self._lock():
            self._deleted.mkdir(exist_ok=True)
            yield


def _listed(folder: Path) -> list[Saved]:
    entries = [_read(path) for path in folder.glob("*.toml")]
    return sorted(entries, key=lambda entry: (entry.name.casefold(), entry.key))


# Every screen lists the saved scenarios. Checking one takes far longer than reading it, so only
# content that has changed is checked.
_parsed = lru_cache(maxsize=500)(read_scenario)


def _read(path: Path) -> Saved:
    try:
        content = path.read_bytes()
        return Saved(path.name, _parsed(content), revision_of_content(content))
    except (OSError, InputError) as error:
        return Saved(path.name, scenario=None, revision="", damage=str(error))


def _entry_with_key(entries: list[Saved], key: str) -> Saved:
    """Find a key in a listing, so that one from the browser never becomes a path unchecked."""
    for entry in entries:
        if entry.key == key:
            return entry
    raise InputError(tr("That scenario is no longer there; another tab may have moved it."))


def _write(path: Path, scenario: Scenario) -> str:
    content = scenario_toml(scenario).encode()
    with replacing(path) as file:
        file.write(content)
    return revision_of_content(content)


def revision_of(scenario: Scenario) -> str:
    """Return the revision that a scenario has once it is saved."""
    return revision_of_content(scenario_toml(scenario).encode())


def _unused(path: Path) -> Path:
    """Return this path, or one with a new id if there is a file there already."""
    return path.with_name(f"{new_id()}.toml") if path.exists() else path

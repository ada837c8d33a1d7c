import errno
import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings

import solver
from callbacks.storage.folders import open_storage
from callbacks.storage.user_data.plants import ConflictError
from solver.scenario.files import read_scenario, scenario_toml
from solver.scenario.parsing import changed
from tests.support.clock import TODAY
from tests.support.strategies import scenarios


@pytest.fixture
def library():
    return open_storage().library


def save(scenario, seen=None):
    return open_storage().plants.save("unsaved", scenario, seen, TODAY).revision


def named(scenario, name, rate=0.05):
    return changed(scenario, {("name",): name, ("interest_rate",): rate})


def names(entries):
    return [entry.name for entry in entries]


@settings(max_examples=30)
@given(scenarios())
def test_any_scenario_survives_its_file(scenario):
    assert read_scenario(scenario_toml(scenario).encode()) == scenario


@pytest.mark.parametrize("name", ["../../x", "CON", 'a "b" \\ <i>', "Borås 🔥"])
def test_a_name_is_only_text(library, thesis, home, name):
    save(named(thesis, name))
    (path,) = home.parent.rglob("*.toml")
    assert path.parent == home / "scenarios"
    assert solver.load_scenario(path).name == name


def test_duplicate_rename_delete_and_restore(library, thesis):
    save(named(thesis, "Ours"))
    original = library.saved()[0].key
    open_storage().plants.duplicate(original)
    assert names(library.saved()) == ["Ours", "Ours (2)"]
    with pytest.raises(solver.InputError, match="already a scenario called"):
        library.rename(original, "ours (2)")
    library.delete(original)
    library.rename(library.saved()[0].key, "Ours")
    library.restore(library.deleted()[0].key)
    assert (names(library.saved()), library.deleted()) == (["Ours", "Ours (2)"], [])
    with pytest.raises(solver.InputError, match="no longer there"):
        library.delete("../jobs/cache.db")


def test_of_many_tabs_saving_at_once_one_wins_and_the_rest_are_told(library, thesis):
    seen = save(named(thesis, "Ours"))

    def try_to_save(rate):
        try:
            save(named(thesis, "Ours", rate), seen)
        except ConflictError:
            return None
        return rate

    (winner,) = filter(None, ThreadPoolExecutor(6).map(try_to_save, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]))
    assert [entry.scenario.interest_rate for entry in library.saved()] == [winner]


def test_a_replaced_version_can_be_restored(library, thesis):
    save(named(thesis, "Ours", 0.01))
    with pytest.raises(ConflictError) as conflict:
        save(named(thesis, "OURS", 0.02))
    save(named(thesis, "OURS", 0.02), conflict.value.revision)
    stored = open_storage().plants.open(library.saved()[0].plant_id, thesis)
    assert stored.plant.scenario.interest_rate == 0.02
    assert [version.scenario.interest_rate for version in stored.earlier_scenarios] == [0.01]


def test_a_damaged_file_is_reported_and_spoils_no_other(library, thesis, home):
    save(named(thesis, "Ours"))
    (home / "scenarios" / "a.toml").write_bytes(b"\x00\xff")
    (home / "scenarios" / "b.toml").write_text("format = 7")
    broken, newer, ours = library.saved()
    assert "not valid TOML" in broken.damage
    assert "newer Fuelyard" in newer.damage
    assert ours.scenario == named(thesis, "Ours")


def test_a_full_disk_leaves_the_saved_version_whole(library, thesis, monkeypatch):
    seen = save(named(thesis, "Ours"))

    def full(_descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(solver.InputError, match="No space left"):
        save(named(thesis, "Ours", 0.2), seen)
    assert [entry.scenario for entry in library.saved()] == [named(thesis, "Ours")]

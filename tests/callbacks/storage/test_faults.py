"""Crashes and bad disks end in a message or a recompute, and lose no saved scenario."""

import errno
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

import solver
from callbacks.jobs import worker
from callbacks.jobs.queue import Queue
from callbacks.jobs.task import Task
from callbacks.storage.cache import solutions
from callbacks.storage.folders import open_storage
from solver.scenario.parsing import changed
from tests.support.clock import TODAY
from tests.support.paths import ROOT

KILLED_MID_SAVE = """
import os, solver
from callbacks.storage.folders import open_storage
library = open_storage().library
entry = library.saved()[0]
os.fsync = lambda descriptor: os._exit(9)
dearer = solver.parse_scenario(entry.scenario.to_dict() | {"interest_rate": 0.5})
library.write(entry.plant_id, dearer)
"""


def test_a_server_killed_mid_save_leaves_the_saved_version_and_no_lock(thesis):
    library = open_storage().library
    seen = library.write("a", thesis)
    killed = subprocess.run([sys.executable, "-c", KILLED_MID_SAVE], cwd=ROOT, check=False)
    assert killed.returncode == 9
    assert [entry.scenario for entry in library.saved()] == [thesis]
    assert library.write("a", changed(thesis, {("interest_rate",): 0.1})).revision != seen.revision


@pytest.mark.parametrize(
    "damage", [lambda whole: whole[:3000], lambda whole: whole[:-4096].ljust(len(whole), b"\0")]
)
def test_a_damaged_queue_is_replaced(home, thesis, damage):
    storage = open_storage()
    storage.library.write("a", thesis)
    storage.jobs.close()
    database = home / "jobs" / "cache.db"
    database.write_bytes(damage(database.read_bytes()))
    storage = open_storage(repair=True)
    assert Queue(storage.jobs, time.time).look("none") == (None, 0)
    assert storage.library.saved()[0].scenario == thesis


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_folder_that_cannot_be_written_to(thesis, monkeypatch, code):
    storage = open_storage()
    really_open = Path.open
    seen = storage.plants.save("a", thesis, None, TODAY).revision

    def refuse(path, mode="r", *more, **named):
        if "r" not in mode:
            raise OSError(code, os.strerror(code))
        return really_open(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", refuse)
    assert len(storage.solutions.ready(thesis).table(1)) == 1155
    for write in (
        lambda: storage.plants.save("a", changed(thesis, {("interest_rate",): 0.1}), seen, TODAY),
        lambda: storage.uploads.add("a.csv", "temperature", b"Datum;Temp\n2021-01-13;1"),
    ):
        with pytest.raises(solver.InputError, match=os.strerror(code)):
            write()
    queue = Queue(storage.jobs, time.time)
    queue.submit("tab", "key", Task.of([thesis], None).model_dump_json(), [])
    worker.drain(queue, storage, 1)
    assert os.strerror(code) in queue.look("key")[0].failure
    assert [entry.scenario for entry in storage.library.saved()] == [thesis]


def test_a_data_folder_that_cannot_be_made_is_explained(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("FUELYARD_HOME", str(tmp_path / "file" / "home"))
    with pytest.raises(solver.InputError, match="Set FUELYARD_HOME"):
        open_storage()


def test_a_job_outlives_a_moment_without_its_queue():
    answers = iter([True, solver.InputError("no answer"), False])
    unwanted = threading.Event()

    def report(_job):
        if isinstance(answer := next(answers), Exception):
            raise answer
        return answer

    worker._beat(SimpleNamespace(report=report), None, unwanted, unwanted)
    assert next(answers, "all used") == "all used"


def test_identical_quick_requests_solve_once(thesis, monkeypatch):
    storage = open_storage()
    scenario = changed(thesis, {("grid_step_mwh",): 401})
    solved = []

    def counting_solve(given):
        solved.append(given)
        return solver.solve(given)

    monkeypatch.setattr(solutions, "solve", counting_solve)
    assert all(ThreadPoolExecutor(4).map(storage.solutions.ready, [scenario] * 4))
    assert len(solved) == 1

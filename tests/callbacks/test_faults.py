"""Crashes and bad disks end in a message or a recompute, and lose no saved scenario."""

import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

import solver
from callbacks.jobs import job
from callbacks.services import open_services
from callbacks.storage import solutions
from solver.scenario.parsing import changed
from tests.browser.driving import ROOT

KILLED_MID_SAVE = """
import os, solver
from callbacks.services import open_services
library = open_services().library
entry = library.saved()[0]
os.fsync = lambda descriptor: os._exit(9)
dearer = solver.parse_scenario(entry.scenario.to_dict() | {"interest_rate": 0.5})
library.save(dearer, entry.revision)
"""


def test_a_server_killed_mid_save_leaves_the_saved_version_and_no_lock(thesis):
    library = open_services().library
    seen = library.save(thesis, None)
    assert (
        subprocess.run([sys.executable, "-c", KILLED_MID_SAVE], cwd=ROOT, check=False).returncode
        == 9
    )
    assert [entry.scenario for entry in library.saved()] == [thesis]
    assert library.save(changed(thesis, {("interest_rate",): 0.1}), seen) != seen


@pytest.mark.parametrize(
    "damage", [lambda whole: whole[:3000], lambda whole: whole[:-4096].ljust(len(whole), b"\0")]
)
def test_a_damaged_mailbox_is_replaced(home, thesis, damage):
    services = open_services()
    services.library.save(thesis, None)
    services.mailbox.close()
    database = home / "jobs" / "cache.db"
    database.write_bytes(damage(database.read_bytes()))
    services = open_services()
    assert services.line.renew(services.line.issue("tab")) is True
    assert services.library.saved()[0].scenario == thesis


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_folder_that_cannot_be_written_to(thesis, monkeypatch, code):
    services, really_open = open_services(), Path.open
    seen = services.library.save(thesis, None)

    def refuse(path, mode="r", *more, **named):
        if "r" not in mode:
            raise OSError(code, os.strerror(code))
        return really_open(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", refuse)
    assert len(services.solutions.ready(thesis).table(1)) == 1155
    for write in (
        lambda: services.library.save(changed(thesis, {("interest_rate",): 0.1}), seen),
        lambda: services.records.add("a.csv", "temperature", b"Datum;Temp\n2021-01-13;1"),
    ):
        with pytest.raises(solver.InputError, match=os.strerror(code)):
            write()
    assert os.strerror(code) in run_job(services, "tab", thesis)["text"]
    assert [entry.scenario for entry in services.library.saved()] == [thesis]


def test_a_data_folder_that_cannot_be_made_is_explained(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("FUELYARD_HOME", str(tmp_path / "file" / "home"))
    with pytest.raises(solver.InputError, match="Set FUELYARD_HOME"):
        open_services()


def test_a_job_outlives_a_moment_without_its_board():
    answers = iter([True, solver.InputError("no answer"), None])

    def renew(_ticket):
        if isinstance(answer := next(answers, None), Exception):
            raise answer
        return answer

    with job._turn(SimpleNamespace(renew=renew, leave=lambda ticket: None), None) as void:
        assert void.wait(30)


def run_job(services, tab, scenario):
    ticket = services.line.issue(tab, [solutions.key_of(scenario)])
    wanted = {"scenarios": {"current": scenario.to_dict()}, "study": None}
    return job.run(lambda progress: None, {"ticket": ticket, "wanted": wanted, "language": "en"})


@pytest.mark.parametrize("module", [solutions, job])
def test_identical_requests_solve_once(thesis, monkeypatch, module):
    monkeypatch.setenv("FUELYARD_JOBS", "4")
    services, scenario, solved = open_services(), changed(thesis, {("grid_step_mwh",): 400}), []
    monkeypatch.setattr(
        module, "solve", lambda *given, **named: solved.append(1) or solver.solve(*given, **named)
    )

    def ask(tab):
        return (
            run_job(services, tab, scenario)["state"] == "ready"
            if module is job
            else bool(services.solutions.ready(scenario))
        )

    assert list(ThreadPoolExecutor(4).map(ask, "abcd")) == [True] * 4
    assert len(solved) == 1

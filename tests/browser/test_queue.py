import threading
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

from callbacks.jobs.disk import open_cache
from callbacks.jobs.line import Line
from tests.browser.driving import running_server

STEP = "grid_step_mwh"


@contextmanager
def place_taken(server):
    """Hold the server's only place, as another planner's long solve would."""
    line, done = Line(open_cache(server.home / "jobs"), 1, time.time), threading.Event()
    ticket = line.issue("someone else")

    def hold():
        while not done.wait(0.1):
            line.renew(ticket)

    threading.Thread(target=hold).start()
    try:
        yield
    finally:
        done.set()
        line.leave(ticket)


def test_jobs_wait_in_order_and_can_be_cancelled(new_planner, server):
    first, second = new_planner().open(), new_planner().open()
    with place_taken(server):
        first.type("tweak", STEP, 101)
        expect(first.status).to_have_text("Waiting: number 1 in line.")
        second.type("tweak", STEP, 80)
        expect(second.status).to_have_text("Waiting: number 2 in line.")

        first.type("view-box", "week", 26)
        expect(first.sentence()).to_contain_text("57.6")
        first.press("Cancel")
        expect(first.status).to_contain_text("cancelled")
        expect(second.status).to_have_text("Waiting: number 1 in line.")
    second.sees_solving()
    second.drawn()
    expect(second.sentence()).not_to_contain_text("138.1")
    expect(first.sentence()).to_contain_text("57.6")


def test_a_newer_request_replaces_the_older(planner, server):
    planner.open()
    with place_taken(server):
        planner.type("tweak", STEP, 102)
        expect(planner.status).to_contain_text("number 1")
        (older,) = server.jobs()
        planner.type("tweak", STEP, 103)
        planner.until(lambda: not older.is_running() and server.jobs())
        expect(planner.status).to_contain_text("number 1")
        planner.type("tweak", STEP, 12000)
        planner.until(lambda: not server.jobs())
    planner.drawn()
    planner.until(lambda: planner.plot(0, "plot.data[0].x[0][1]") == 12)
    expect(planner.status).to_be_hidden()


def test_a_job_that_dies_says_so_and_frees_its_place(planner, server):
    planner.open()
    planner.type("tweak", STEP, 66)
    planner.sees_solving()
    for job in server.jobs():
        job.kill()
    expect(planner.status).to_contain_text("ended unexpectedly")
    planner.press("Solve again")
    expect(planner.sentence()).not_to_contain_text("138.1")


def test_a_closed_tab_stops_its_job(new_planner, server):
    leaving, watching = new_planner().open("compare"), new_planner()
    with place_taken(server):
        leaving.type("tweak", STEP, 104)
        expect(leaving.status).to_contain_text("number 1")
        leaving.page.goto("about:blank")
        watching.until(lambda: not server.jobs())
    assert server.jobs() == []


def test_a_server_killed_mid_solve_is_reported_and_carries_on_when_it_is_back(
    new_planner, tmp_path
):
    with running_server(tmp_path) as server:
        planner = new_planner(server.url).open("week")
        planner.open_menu()
        planner.page.fill("#save-name", "Kept")
        planner.press("Save")
        expect(planner.page.locator("#menu-message")).to_contain_text("Saved as")
        planner.type("tweak", STEP, 67)
        planner.sees_solving()
        server.kill()
        expect(planner.status).to_contain_text("The server does not answer")
    with running_server(tmp_path, "--port", str(urlsplit(server.url).port)):
        planner.press("Solve again")
        planner.drawn().open_menu()
        expect(planner.page.locator("#menu-lists")).to_contain_text("Kept")
        planner.page.close()
    planner.errors.clear()


def test_the_first_start_says_that_it_compiles(new_planner, tmp_path):
    with running_server(tmp_path / "home", NUMBA_CACHE_DIR=str(tmp_path / "kernels")) as server:
        planner = new_planner(server.url)
        planner.page.goto(server.url)
        expect(planner.status).to_contain_text("First start: compiling")
        expect(planner.sentence()).to_contain_text("138.1")
        planner.page.close()

from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.support.driving import MAPS, running_server

STEP = "grid_step_mwh"


@contextmanager
def worker_held(planner, server):
    """Keep the server's only worker from taking jobs, as another planner's long solve would."""
    planner.until(server.workers)
    (worker,) = server.workers()
    worker.suspend()
    try:
        yield
    finally:
        worker.resume()


def test_jobs_wait_in_order_and_can_be_cancelled(new_planner, server):
    first, second = (new_planner().open(MAPS) for _ in range(2))
    with worker_held(first, server):
        first.type("tweak", STEP, 70)
        expect(first.status).to_contain_text("Waiting: number 1 in line.")
        second.type("tweak", STEP, 85)
        expect(second.status).to_contain_text("Waiting: number 2 in line.")

        expect(first.page.locator("main .awaited")).to_contain_text("Rough figures so far.")
        first.type("view-box", "week", 26)
        expect(first.cards.first).to_contain_text("Week 26,")
        first.press("Cancel")
        expect(first.status).to_contain_text("cancelled")
        expect(second.status).to_contain_text("Waiting: number 1 in line.")
    second.sees_solving()
    second.drawn()
    expect(second.cost).not_to_contain_text("138.1")
    expect(second.status).to_be_hidden()
    expect(first.status).to_contain_text("This is a preview")


def test_a_newer_request_replaces_the_older(planner, server):
    planner.open(MAPS)
    with worker_held(planner, server):
        planner.type("tweak", STEP, 71)
        expect(planner.status).to_contain_text("number 1")
        (older,) = server.jobs()
        planner.type("tweak", STEP, 72)
        planner.until(lambda: len(server.jobs()) == 1 and server.jobs() != [older])
        expect(planner.status).to_contain_text("number 1")
        planner.type("tweak", STEP, 12000)
        planner.until(lambda: not server.jobs())
    planner.drawn()
    planner.until(lambda: planner.plot(0, "plot.data[0].x[1]") == 12)
    expect(planner.status).to_be_hidden()


def test_a_job_that_dies_says_so_and_its_worker_is_replaced(planner, server):
    planner.open(MAPS)
    planner.type("tweak", STEP, 80)
    planner.sees_solving()
    for worker in server.workers():
        worker.kill()
    expect(planner.status).to_contain_text("ended unexpectedly")
    planner.press("Solve again")
    planner.drawn()
    assert len(server.workers()) == 1


def test_a_closed_tab_stops_its_job(new_planner, server):
    leaving, watching = new_planner().open(MAPS), new_planner()
    with worker_held(leaving, server):
        leaving.type("tweak", STEP, 73)
        expect(leaving.status).to_contain_text("number 1")
        leaving.page.goto("about:blank")
        watching.until(lambda: not server.jobs())
    assert server.jobs() == []


def test_a_server_killed_mid_solve_is_reported_and_carries_on_when_it_is_back(
    new_planner, tmp_path
):
    with running_server(tmp_path) as server:
        planner = new_planner(server.url).open(MAPS)
        planner.open_menu()
        planner.page.fill("#save-name", "Kept")
        planner.press("Save")
        expect(planner.page.locator("#menu-message")).to_contain_text("Saved as")
        planner.type("tweak", STEP, 81)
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
        planner.page.goto(server.url + MAPS)
        expect(planner.page.locator("main .awaited")).to_contain_text("getting ready")
        expect(planner.cost).to_contain_text("138.1")
        planner.page.close()


def test_progress_stands_where_the_result_will_be(planner, server):
    # At a price of its own, so that no other test has left its answers in the cache.
    planner.open(MAPS).type("tweak", "fuels/0/price", 157)
    with worker_held(planner, server):
        planner.go_to("Outlook")
        expect(planner.page.locator("#lead")).to_contain_text("Expect to pay roughly")
        expect(planner.cards.first.locator(".png")).to_be_hidden()
        planner.choose("What if")
        awaited = planner.page.locator("main .awaited")
        expect(awaited.locator(".note")).to_have_attribute(
            "data-text", "Waiting: number 1 in line."
        )
        expect(awaited.locator("progress")).to_be_in_viewport()
    expect(planner.page.locator("#lead")).to_contain_text("Yard capacity: changing")
    expect(awaited).to_be_hidden()

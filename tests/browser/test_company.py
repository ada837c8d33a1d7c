"""A shared server: Celery workers on a real Redis, and a password behind a path prefix."""

import os
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import psutil
import pytest
from playwright.sync_api import expect

from tests.support import synthetic
from tests.support.driving import MAPS, kill_tree, running_server
from tests.support.paths import ROOT

STEP = "grid_step_mwh"


@contextmanager
def started(command, ready, **environment):
    with subprocess.Popen(
        command, env=os.environ | environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            assert any(ready in line for line in process.stdout)
            yield psutil.Process(process.pid)
        finally:
            if process.poll() is None:
                kill_tree(psutil.Process(process.pid))


@pytest.fixture
def shared(tmp_path):
    if not shutil.which("redis-server"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("redis-server is not installed")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port)]
    command += ["--save", "", "--dir", tmp_path]
    with started(command, "Ready to accept"):
        yield {
            "FUELYARD_BROKER": f"redis://127.0.0.1:{port}/0",
            "FUELYARD_SOLUTIONS": str(tmp_path / "shared"),
        }


def test_two_workers_share_the_jobs_and_one_may_die(new_planner, shared, tmp_path):
    with ExitStack() as running:
        server = running.enter_context(running_server(tmp_path / "server", **shared))
        first, second = (new_planner(server.url).open(MAPS) for _ in range(2))
        first.type("tweak", STEP, 80)
        expect(first.status).to_contain_text("No worker is running")
        second.type("tweak", STEP, 61)
        expect(second.status).to_contain_text("No worker is running")
        second.press("Cancel")
        expect(second.status).to_contain_text("cancelled")

        def start_worker(name):
            command = [sys.executable, ROOT / "app.py", "worker"]
            home = str(tmp_path / name)
            return running.enter_context(
                started(command, "is ready", FUELYARD_HOME=home, FUELYARD_THREADS="1", **shared)
            )

        doomed = start_worker("one")
        first.sees_solving()
        kill_tree(doomed)
        expect(first.status).to_contain_text("ended unexpectedly")

        start_worker("two")
        start_worker("three")
        first.press("Solve again")
        second.press("Solve again")
        second.sees_solving()
        second.press("Cancel")
        first.drawn()
        solutions = (tmp_path / "shared").glob("*.npy")
        assert len([path for path in solutions if path.stat().st_size > 1e8]) == 1

        # A replay needs the server's uploads, which a worker sees only through the shared folder.
        second.press("Reset")
        second.go_to("Plant")
        second.choose("Fit to records")
        second.upload(
            "temperature", "weather.csv", synthetic.csv(synthetic.temperatures(2010, 2011))
        )
        expect(second.page.locator(".record")).to_be_visible()
        second.go_to("Outlook")
        second.choose("In past weather")
        expect(second.page.locator("#results-replay")).to_contain_text("2 measured years")
        first.page.close()
        second.page.close()


def test_the_dashboard_works_with_a_password_under_a_prefix(new_planner, tmp_path):
    with running_server(tmp_path, "--prefix", "/tools/fuel", FUELYARD_PASSWORD="sesam") as server:
        assert server.url.endswith("/tools/fuel/")
        planner = new_planner(server.url, http_credentials={"username": "a", "password": "sesam"})
        planner.open(f"thesis{MAPS}").go_to("This week")
        planner.unfold("Prices and settings").type("tweak", STEP, 110)
        # Dash asks after a job with its key.
        planner.until(lambda: any("cacheKey=" in url for url in planner.requests))
        planner.drawn()
        assert planner.page.url.startswith(f"{server.url}week#1.")
        planner.page.close()

import datetime
import os

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis.internal.conjecture import providers

import solver
from app import ASSETS
from benchmarks.tab import Tab
from callbacks.serving.dashboard import create_app
from callbacks.warmup import WarmUp
from solver import calendar
from tests.support.clock import TODAY
from tests.support.stand_in import NO_SERVICES

settings.register_profile(
    "seeded",
    derandomize=True,
    # Shrinking a scenario takes minutes, and they are small to begin with.
    phases=[Phase.explicit, Phase.generate],
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws literals from whichever of our modules are loaded, so its examples would
# change with any edit, and with the order of the tests.
providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keep every test out of the user's own data folder."""
    monkeypatch.setenv("FUELYARD_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(autouse=True)
def set_date(monkeypatch):
    """Set the clock for every test, and let a test move it."""

    def move(day):
        monkeypatch.setattr(calendar, "today", lambda: datetime.date.fromisoformat(str(day)))

    move(TODAY)
    return move


def pytest_configure():
    """No test, and no server that one starts, may reach a real weather service."""
    os.environ.update(NO_SERVICES)


@pytest.fixture(scope="session")
def thesis():
    return solver.load_scenario("thesis")


@pytest.fixture(scope="session")
def thesis_solution(thesis):
    return solver.solve(thesis)


@pytest.fixture(scope="session")
def today():
    return solver.solve(solver.load_scenario("today"))


class WithoutWorkers(WarmUp):
    def afterwards(self, work):
        """Leave the workers until a job needs one."""

    def is_compiling(self):
        """Wait, so that a test sees the same page whether or not the kernels are cached."""
        return not self._done.wait()


@pytest.fixture
def new_server():
    return lambda: create_app(ASSETS, WithoutWorkers()).server


@pytest.fixture
def new_tab(new_server):
    """Open tabs on one server, each with `Tab`'s route, link and what its browser knows."""
    client = new_server().test_client()

    def post(path, body):
        return client.post(path, json=body).json

    def open_tab(*address, is_first_visit=False, **known):
        """Unless it is to be a first visit, a tab with no other plant keeps the thesis's."""
        tab = Tab(post, *address, **known)
        if tab.answer["state"]["is_first_visit"] and not is_first_visit:
            tab.send("keep-plant")
        return tab

    return open_tab

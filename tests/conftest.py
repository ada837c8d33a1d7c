import os

import pytest
from hypothesis import HealthCheck, Phase, settings

import solver
from tests.stand_in import NO_SERVICES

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


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keep every test out of the user's own data folder."""
    monkeypatch.setenv("FUELYARD_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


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

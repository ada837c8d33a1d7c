import pytest

from app import ASSETS
from benchmarks.tab import Tab
from callbacks.serving.dashboard import create_app
from callbacks.warmup import WarmUp


class WithoutWorkers(WarmUp):
    def afterwards(self, work):
        """Leave the workers until a job needs one."""


@pytest.fixture
def new_server():
    return lambda: create_app(ASSETS, WithoutWorkers()).server


@pytest.fixture
def new_tab(new_server):
    client = new_server().test_client()
    return lambda *where: Tab(lambda path, body: client.post(path, json=body).json, *where)

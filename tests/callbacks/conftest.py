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


@pytest.fixture
def new_plant(new_tab):
    """Set up and save a plant with a contract, counted in loose cubic metres."""

    def set_up(**more):
        tab = new_tab("setup")
        answers = {"name": "Ås", "use": "40 000", "unit_0": "m3", "m3_0": "0,8", "price_0": "300"}
        answers |= {"doubled_0": "340", "yard": "7500", "volume_0": "25000", "contract_0": "290"}
        for name, text in (answers | more).items():
            tab.send("view", f"setup_{name}", text)
        return tab.send("save-setup")

    return set_up

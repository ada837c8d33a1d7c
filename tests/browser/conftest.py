import os
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support.driving import Planner, find_browser, running_server


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One process runs every browser test, since two browsers would only slow each other."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("browser"))


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    """Chromium, and a profile of it that most tests share: its cache halves a page's loading."""
    with sync_playwright() as playwright:
        path = find_browser() or playwright.chromium.executable_path
        if not Path(path).exists():
            install = subprocess.run(
                [sys.executable, "-m", "playwright", "install", "chromium"], check=False
            )
            if install.returncode:
                (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium was found")
        quiet = ["--disable-background-networking", "--disable-component-update"]
        # Without a graphics card, only WebGL is worth emulating one for.
        plain = ["--disable-gpu-rasterization", "--disable-gpu-compositing"]
        how, profile = (
            {"executable_path": path, "args": [*quiet, *plain]},
            tmp_path_factory.mktemp("profile"),
        )
        chromium = playwright.chromium
        yield chromium.launch(**how), chromium.launch_persistent_context(profile, **how)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("home")) as server:
        yield server


@pytest.fixture
def new_planner(browser, server):
    """Open browser windows, and check afterwards that none logged an error or left the server."""
    (chromium, shared), planners = browser, []

    def open_window(url=server.url, width=1280, height=720, **options):
        page = chromium.new_page(**options) if options else shared.new_page()
        page.set_viewport_size({"width": width, "height": height})
        planners.append(Planner(page, url))
        return planners[-1]

    yield open_window
    tools = shared.new_cdp_session(shared.pages[0])
    for planner in planners:
        planner.page.close()
        stored = {
            "origin": planner.url.rstrip("/"),
            "storageTypes": "cookies,local_storage,indexeddb",
        }
        tools.send("Storage.clearDataForOrigin", stored)
    tools.detach()
    for folder in ("records", "scenarios", "plants", "logs"):
        for stored_file in (server.home / folder).rglob("*.*"):
            stored_file.unlink()
    for planner in planners:
        assert planner.errors == []
        assert all(url.startswith((planner.url, "blob:", "data:")) for url in planner.requests)


@pytest.fixture
def planner(new_planner):
    return new_planner()

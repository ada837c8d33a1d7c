"""The browser and the server that the browser tests share."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from playwright.sync_api import Browser, BrowserContext, sync_playwright

from tests.support.driving import Planner, find_browser, running_server

_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    # Without a graphics card, only WebGL is worth emulating one for.
    "--disable-gpu-rasterization",
    "--disable-gpu-compositing",
]


class Chromium(NamedTuple):
    fresh: Browser  # for a window with settings of its own, such as a language
    shared: BrowserContext  # for all others, since its cache halves the time to load a page


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One process runs every browser test, since two browsers would only slow each other."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("browser"))


def _install_chromium():
    install = [sys.executable, "-m", "playwright", "install", "chromium"]
    if subprocess.run(install, check=False).returncode == 0:
        return
    if os.environ.get("CI"):
        pytest.fail("no Chromium was found")
    pytest.skip("no Chromium was found")


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    with sync_playwright() as playwright:
        chromium = playwright.chromium
        path = find_browser() or chromium.executable_path
        if not Path(path).exists():
            _install_chromium()
        profile = tmp_path_factory.mktemp("profile")
        yield Chromium(
            fresh=chromium.launch(executable_path=path, args=_FLAGS),
            shared=chromium.launch_persistent_context(profile, executable_path=path, args=_FLAGS),
        )


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("home")) as server:
        yield server


def _close_and_forget(planners, context):
    """Close the windows, and clear what they stored in the shared browser but for its cache."""
    devtools = context.new_cdp_session(context.pages[0])
    for planner in planners:
        planner.page.close()
        devtools.send(
            "Storage.clearDataForOrigin",
            {"origin": planner.url.rstrip("/"), "storageTypes": "cookies,local_storage,indexeddb"},
        )
    devtools.detach()


def _delete_users_files(server):
    for folder in ("records", "scenarios", "plants", "logs"):
        for stored_file in (server.home / folder).rglob("*.*"):
            stored_file.unlink()


@pytest.fixture
def new_planner(browser, server):
    """Open browser windows, and check afterwards that none logged an error or left the server."""
    planners = []

    def open_window(url=server.url, width=1280, height=720, **options):
        page = browser.fresh.new_page(**options) if options else browser.shared.new_page()
        page.set_viewport_size({"width": width, "height": height})
        planners.append(Planner(page, url))
        return planners[-1]

    yield open_window
    _close_and_forget(planners, browser.shared)
    _delete_users_files(server)
    for planner in planners:
        assert planner.errors == []
        assert all(url.startswith((planner.url, "blob:", "data:")) for url in planner.requests)


@pytest.fixture
def planner(new_planner):
    return new_planner()

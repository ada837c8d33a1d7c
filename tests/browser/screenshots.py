"""Takes the pictures in docs/images: `make screenshots`."""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driving import ROOT, Planner, find_browser, running_server


def take(planner, name):
    path = ROOT / "docs" / "images" / f"{name}.png"
    planner.drawn().page.wait_for_timeout(2000)
    planner.page.screenshot(path=path)


def tour(planner):
    planner.open()
    take(planner, "explore")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as home,
        running_server(Path(home)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=find_browser())
        tour(Planner(browser.new_page(viewport={"width": 1600, "height": 900}), server.url))

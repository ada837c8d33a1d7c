"""Takes the pictures in docs/images: `make screenshots`."""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support import synthetic
from tests.support.driving import Planner, find_browser, running_server
from tests.support.paths import ROOT

IMAGES = ROOT / "docs" / "images"


def take(planner, name):
    planner.drawn().page.wait_for_timeout(2000)
    planner.page.screenshot(path=IMAGES / f"{name}.png")


def tour(planner):
    planner.open()
    take(planner, "explore")
    planner.go_to("Compare")
    _, picture = planner.drawn().save_png(2)
    picture.resize((1600, 900)).save(IMAGES / "compare.png", optimize=True)

    planner.go_to("Plant")
    planner.open_preset("Borås today")
    planner.choose("Fit to records")
    celsius = synthetic.temperatures(2011, 2020)
    fuel = synthetic.consumption(celsius["2018":]).resample("MS").sum()
    planner.upload("temperature", "made-up-temperatures.csv", synthetic.csv(celsius))
    planner.upload("consumption", "made-up-fuel-use.csv", synthetic.csv(fuel))
    planner.page.get_by_text("Fitted demand").wait_for()
    take(planner, "fit")

    planner.go_to("This week")
    planner.open_preset("Small town plant")
    facts = {
        "stock:1": 2400,
        "stock:2": 150,
        "celsius": -6,
        "offer_volume": 300,
        "offer_price": 330,
    }
    for name, text in facts.items():
        planner.type("fact", name, text)
    planner.page.get_by_text("the offer:").wait_for()
    take(planner, "week")

    planner.go_to("Outlook")
    take(planner, "budget")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as home,
        running_server(Path(home)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=find_browser())
        tour(Planner(browser.new_page(viewport={"width": 1440, "height": 810}), server.url))

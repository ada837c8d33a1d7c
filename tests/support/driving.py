"""A real server, and a page driven as a planner would drive it."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
from PIL import Image
from playwright.sync_api import expect

import solver
from callbacks.links import encoding
from callbacks.storage.cache.json_cache import open_cache
from layouts.state import SharedLink
from tests.support.clock import date_file
from tests.support.paths import ROOT
from tests.support.stand_in import NO_SERVICES

RELEASE = ROOT / "tests" / "release-1"
RELEASE_2 = ROOT / "tests" / "release-2"
ALVBY = RELEASE_2 / "home" / "scenarios" / "c7b52fc715a4.toml"
_THESIS = solver.load_scenario("thesis")
# The thesis plant with maps, for where surfaces are beside the point. They are slow to draw without
# a graphics card.
MAPS = "#" + encoding.write(SharedLink(base=_THESIS, scenario=_THESIS, view={"shape": "map"}))
PATIENCE_MS = 40_000
expect.set_options(timeout=PATIENCE_MS)

_IS_DRAWN = """() => {
    const cards = [...document.querySelectorAll(".card:not(.no-figure)")];
    const hasChart = (card) => card.querySelector(".js-plotly-plot")?.data?.length;
    const isCurrent = document.querySelector("main.ready") && fuelyard.roundTrip.isIdle();
    const hasResults = cards.length || document.querySelector("#supplier-orders");
    return isCurrent && hasResults && cards.every(hasChart);
}"""


def find_browser():
    """Return the path of a Chromium on this computer, or None for Playwright's own."""
    if chosen := os.environ.get("FUELYARD_BROWSER"):
        return chosen
    for name in ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge"):
        if path := shutil.which(name):
            return path
    return None


def kill_tree(parent):
    with suppress(psutil.NoSuchProcess):
        for process in [*parent.children(recursive=True), parent]:
            with suppress(psutil.NoSuchProcess):
                process.kill()


class Server:
    """A started `fuelyard serve`, whose first line of output gives its address."""

    def __init__(self, process, home):
        self.process = psutil.Process(process.pid)
        self.home = home
        self.url = re.search(r"http://\S+/", process.stdout.readline())[0]

    def workers(self):
        return [
            child for child in self.process.children() if child.status() != psutil.STATUS_ZOMBIE
        ]

    def jobs(self):
        return list(open_cache(self.home / "jobs").get("jobs", {}))

    def set_date(self, day):
        date_file(self.home).write_text(str(day))

    def kill(self):
        kill_tree(self.process)


@contextmanager
def running_server(home, *arguments, **environment):
    """Serve with `home` as the data folder, on the tests' clock and with no weather services."""
    program = ["-m", "tests.support.clock"]
    command = [sys.executable, *program, "serve", "--port", "0", "--no-browser", *arguments]
    environment = (
        os.environ | {"FUELYARD_HOME": str(home), "FUELYARD_JOBS": "1"} | NO_SERVICES | environment
    )
    with subprocess.Popen(
        command, env=environment, cwd=ROOT, stdout=subprocess.PIPE, text=True
    ) as process:
        server = Server(process, home)
        try:
            yield server
        finally:
            if process.poll() is None:
                server.kill()


class Planner:
    """A browser's page, with what a planner does on it. It notes all errors and requests."""

    def __init__(self, page, url):
        self.page = page
        self.url = url
        self.errors = []
        self.requests = []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self._note_if_error)
        page.on("request", lambda request: self.requests.append(request.url))
        self.cards = page.locator(".card")
        self.tiles = page.locator(".tiles")
        self.cost = self.sentence(0)  # on Explore's first tab
        self.status = page.locator(".status [role=status]")

    def _note_if_error(self, message):
        if message.type == "error":
            self.errors.append(message.text)

    def open(self, route=""):
        self.page.goto(route if route.startswith("http") else self.url + route)
        self.page.wait_for_selector("#main")
        self._keep_thesis_plant()
        return self.drawn()

    def _keep_thesis_plant(self):
        """Answer the question that a first visit gets on a page about a real plant."""
        if self.page.locator("#welcome").count():
            self.page.click("[data-action=keep-plant]")
            self.page.wait_for_selector("#welcome", state="detached")

    def drawn(self):
        """Wait until every event is answered and every card has its chart."""
        self.page.wait_for_function(_IS_DRAWN)
        return self.repainted()

    def repainted(self):
        """Wait until the charts are drawn as they now should be, which happens at a repaint."""
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        return self

    def go_to(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        expect(self.page.locator("h1")).to_have_text(title)
        self._keep_thesis_plant()

    def part(self, role, name):
        """Return the control whose changes go to the action `role`."""
        written = json.dumps({"name": name, "role": role}, separators=(",", ":"))
        return self.page.locator(f"[id='{written}']")

    def type(self, role, name, text):
        self.part(role, name).fill(str(text))
        self.part(role, name).press("Enter")

    def choose(self, label):
        """Click one of a row of options."""
        self.page.locator(".segments").get_by_text(label, exact=True).click()

    def pick(self, role, name, option):
        """Choose an option in a drop-down list."""
        self.part(role, name).click()
        self.page.get_by_role("option", name=option).click()

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).first.click()

    def switch_language(self, label):
        """Press "SV" or "EN", and wait for the page that this loads."""
        with self.page.expect_event("load"):
            self.press(label)
        return self.drawn()

    def unfold(self, summary):
        self.page.locator("summary", has_text=summary).last.click()
        return self

    def open_menu(self):
        self.page.keyboard.press("Escape")
        self.page.click("#scenario-name")
        expect(self.page.get_by_role("heading", name="Example plants")).to_be_visible()

    def open_preset(self, name):
        self.open_menu()
        self.press(name)
        expect(self.page.locator("#scenario-name")).to_have_text(name)
        self.page.keyboard.press("Escape")
        expect(self.page.locator("#sources")).to_contain_text(name)

    def sentence(self, card=0):
        return self.cards.nth(card).locator(".sentence")

    def plot(self, card, expression):
        """Evaluate JavaScript in which `plot` is Plotly's element in a card."""
        return self.cards.nth(card).locator(".js-plotly-plot").evaluate(f"plot => {expression}")

    def eye(self, card=0):
        """Return where the camera stands, relative to the point that it looks at."""
        camera = self.plot(card, "plot.layout.scene.camera")
        return [camera["eye"][axis] - camera["center"][axis] for axis in "xyz"]

    def show_large(self, title):
        """Click one of Explore's tiles."""
        self.page.locator(".tiles").get_by_role("button", name=title).click()
        expect(self.cards.locator("h2", has_text=title)).to_be_visible()

    def click_at(self, card, across, down):
        self.point_at(card, across, down)
        self.page.wait_for_timeout(200)
        self.page.mouse.down()
        self.page.mouse.up()

    def point_at(self, card, across, down):
        """Move the mouse to shares of a chart's width and height."""
        box = self.cards.nth(card).locator(".frame").bounding_box()
        self.page.mouse.move(
            box["x"] + across * box["width"], box["y"] + down * box["height"], steps=4
        )

    def turn(self, card=0):
        """Drag a surface to the left and a little down."""
        self.point_at(card, 0.5, 0.5)
        self.page.mouse.down()
        self.point_at(card, 0.3, 0.55)
        self.page.mouse.up()

    def download(self, button):
        with self.page.expect_download() as download:
            button.click()
        return download.value.suggested_filename, download.value.path()

    def upload(self, subject, name, content):
        file = {"name": name, "mimeType": "text/csv", "buffer": content}
        self.part("upload", subject).locator("input").set_input_files(file)

    def save_png(self, card=0):
        name, path = self.download(self.cards.nth(card).get_by_role("button", name="PNG"))
        return name, Image.open(path).convert("RGB")

    def sees_solving(self):
        """Watch from inside the page, since `expect` looks too seldom for so short a state."""
        self.page.wait_for_function(
            "/Solving.*left/.test(document.querySelector('.status').textContent)", polling=20
        )

    def until(self, condition):
        """Wait until a function returns something true."""
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while time.monotonic() < deadline:
            if condition():
                return
            self.page.wait_for_timeout(100)
        raise TimeoutError

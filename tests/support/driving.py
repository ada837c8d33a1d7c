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

from callbacks.storage.disk import open_cache
from tests.support.clock import date_file
from tests.support.paths import ROOT
from tests.support.stand_in import NO_SERVICES

RELEASE = ROOT / "tests" / "release-1"
RELEASE_2 = ROOT / "tests" / "release-2"
ALVBY = RELEASE_2 / "home" / "scenarios" / "c7b52fc715a4.toml"
PATIENCE_MS = 40_000
expect.set_options(timeout=PATIENCE_MS)


def find_browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    return os.environ.get("FUELYARD_BROWSER") or next(filter(None, map(shutil.which, names)), None)


def kill_tree(parent):
    with suppress(psutil.NoSuchProcess):
        for process in [*parent.children(recursive=True), parent]:
            with suppress(psutil.NoSuchProcess):
                process.kill()


class Server:
    def __init__(self, process, home):
        self.process, self.home = psutil.Process(process.pid), home
        self.url = re.search(r"http://\S+/", process.stdout.readline())[0]

    def workers(self):
        return [each for each in self.process.children() if each.status() != psutil.STATUS_ZOMBIE]

    def jobs(self):
        return list(open_cache(self.home / "jobs").get("jobs", {}))

    def set_date(self, day):
        date_file(self.home).write_text(str(day))

    def kill(self):
        kill_tree(self.process)


@contextmanager
def running_server(home, *arguments, root=ROOT, **environment):
    program = ["-m", "tests.support.clock"] if root == ROOT else [root / "app.py"]
    command = [sys.executable, *program, "serve", "--port", "0", "--no-browser", *arguments]
    environment = (
        os.environ | {"FUELYARD_HOME": str(home), "FUELYARD_JOBS": "1"} | NO_SERVICES | environment
    )
    with subprocess.Popen(
        command, env=environment, cwd=root, stdout=subprocess.PIPE, text=True
    ) as process:
        server = Server(process, home)
        try:
            yield server
        finally:
            if process.poll() is None:
                server.kill()


class Planner:
    def __init__(self, page, url):
        self.page, self.url, self.errors, self.requests = page, url, [], []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        page.on("request", lambda request: self.requests.append(request.url))
        self.cards = page.locator(".card")
        self.tiles = page.locator(".tiles")
        self.status = page.locator(".status [role=status]")

    def open(self, route=""):
        self.page.goto(route if route.startswith("http") else self.url + route)
        return self.drawn()

    def drawn(self):
        self.page.wait_for_function(
            """() => {
                const cards = [...document.querySelectorAll('.card:not(.unused, .no-figure)')];
                const isDrawn = (card) => card.querySelector('.js-plotly-plot')?._fullData?.length;
                return document.querySelector('main.ready') && (fuelyard.isIdle?.() ?? true)
                    && cards.length && cards.every(isDrawn);
            }"""
        )
        return self

    def go_to(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        expect(self.page.locator("h1")).to_have_text(title)

    def part(self, role, name):
        written = json.dumps({"name": name, "role": role}, separators=(",", ":"))
        return self.page.locator(f"[id='{written}']")

    def type(self, role, name, text):
        self.part(role, name).fill(str(text))
        self.part(role, name).press("Enter")

    def choose(self, label):
        self.page.locator(".segments").get_by_text(label, exact=True).click()

    def pick(self, role, name, option):
        self.part(role, name).click()
        self.page.get_by_role("option", name=option).click()

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).first.click()

    def open_menu(self):
        self.page.keyboard.press("Escape")
        self.page.click("#scenario-name")
        expect(self.page.get_by_role("heading", name="Presets")).to_be_visible()

    def open_preset(self, name):
        self.open_menu()
        self.press(name)
        expect(self.page.locator("#scenario-name")).to_have_text(name)
        self.page.keyboard.press("Escape")
        expect(self.page.locator("#sources")).to_contain_text(name)

    def sentence(self, card=0):
        return self.cards.nth(card).locator(".sentence")

    def plot(self, card, expression):
        return self.cards.nth(card).locator(".js-plotly-plot").evaluate(f"plot => {expression}")

    def eye(self, card=0):
        """Where the camera stands, seen from what it looks at."""
        camera = self.plot(card, "plot.layout.scene.camera")
        return [camera["eye"][axis] - camera["center"][axis] for axis in "xyz"]

    def show_large(self, title):
        self.page.locator(".tiles").get_by_role("button", name=title).click()
        expect(self.cards.first.locator("h2")).to_contain_text(title)

    def click_at(self, card, across, down):
        self.point_at(card, across, down)
        self.page.wait_for_timeout(200)
        self.page.mouse.down()
        self.page.mouse.up()

    def point_at(self, card, across, down):
        box = self.cards.nth(card).locator(".frame").bounding_box()
        self.page.mouse.move(
            box["x"] + across * box["width"], box["y"] + down * box["height"], steps=4
        )

    def turn(self, card=0):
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
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while time.monotonic() < deadline:
            if condition():
                return
            self.page.wait_for_timeout(100)
        raise TimeoutError

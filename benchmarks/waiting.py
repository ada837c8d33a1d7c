"""What a planner waits for in a real browser, beside the first release. Prints Markdown."""

import io
import subprocess
import tarfile
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import sync_playwright

from tests.browser.driving import ROOT, Planner, find_browser, running_server

_RELEASE = "d32c7ec"
_MOVES = 9
_COST = "document.querySelector('.js-plotly-plot')?._fullData?.[0]?.z?.[0][0]"
_REQUESTS = "performance.getEntriesByType('resource').filter((e) => e.name.includes('_dash-up'))"


@contextmanager
def release() -> Iterator[Path]:
    """Yield a folder that holds the first release."""
    packed = subprocess.run(["git", "archive", _RELEASE], cwd=ROOT, check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(packed.stdout)) as archive:
            archive.extractall(folder, filter="data")
        yield Path(folder)


def move(planner: Any, server: Any, box: str, value: int) -> list[float]:
    """Return a move's ms to the picture, the server's ms of CPU, its requests and their kB."""
    page, before = planner.page, planner.page.evaluate(_COST)
    page.evaluate("performance.clearResourceTimings()")
    used, started = sum(server.process.cpu_times()[:2]), time.perf_counter()
    planner.type("tweak", box, value)
    page.wait_for_function(f"{_COST} !== {before!r} && document.querySelector('main.ready')")
    seconds = time.perf_counter() - started
    page.wait_for_timeout(1000)
    sizes = page.evaluate(f"{_REQUESTS}.map((e) => e.encodedBodySize)")
    cpu = sum(server.process.cpu_times()[:2]) - used
    return [1000 * seconds, 1000 * cpu, len(sizes), sum(sizes) / 1000]


def measure(browser: Any, root: Path) -> dict[str, float]:
    """Start one version twice, and then move its sliders."""
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for name in ("The first start ever, ms", "A later start, ms"):
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            started, cache = time.perf_counter(), f"{folder}/kernels"
            with running_server(Path(folder), root=root, NUMBA_CACHE_DIR=cache) as server:
                planner = Planner(page, server.url).open()
                found[name] = 1000 * (time.perf_counter() - started)
                # The kernels that the first picture does not need are still being compiled.
                page.wait_for_timeout(20_000)
                found |= _moves(planner, server) if len(found) == 2 else {}
                page.close()
    return found


def _moves(planner: Any, server: Any) -> dict[str, float]:
    found = {}
    if planner.tiles.count():
        planner.show_large("Expected cost")
    for step, prices in ((6000, 160), (1000, 180)):
        if step != 6000:
            move(planner, server, "grid_step_mwh", step)
        moves = [move(planner, server, "fuels/0/price", prices + each) for each in range(_MOVES)]
        names = ("to the picture, ms", "server's CPU, ms", "requests", "answers, kB")
        for name, mean in zip(names, np.mean(moves, axis=0), strict=True):
            found[f"A new price at {step:,} MWh: {name}"] = mean
    found["The 100 MWh step, through the queue, ms"] = move(planner, server, "grid_step_mwh", 100)[
        0
    ]
    return found


def main() -> None:
    """Measure both."""
    with sync_playwright() as playwright, release() as old_root:
        browser = playwright.chromium.launch(executable_path=find_browser())
        old, new = (measure(browser, root) for root in (old_root, ROOT))
    print("| | First release | Now | Ratio |\n|---|---|---|---|")
    for name in new:
        print(f"| {name} | {old[name]:,.0f} | {new[name]:,.0f} | {new[name] / old[name]:.2f} |")


if __name__ == "__main__":
    main()

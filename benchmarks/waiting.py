"""What a planner waits for in a real browser, beside the first release. Prints Markdown."""

import io
import subprocess
import tarfile
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import sync_playwright

from solver.model.equations import Floats
from tests.support.driving import Planner, find_browser, running_server
from tests.support.paths import ROOT

_RELEASE = "d32c7ec"
_MOVES, _LATER_STARTS = 20, 3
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


def _start(browser: Any, root: Path, folder: Path, running: ExitStack) -> tuple[Any, Any, float]:
    """Return a new server, its first page, and the ms from launching it to the first surface."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    running.callback(page.close)
    started, cache = time.perf_counter(), str(folder / "kernels")
    server = running.enter_context(running_server(folder, root=root, NUMBA_CACHE_DIR=cache))
    return Planner(page, server.url).open(), server, 1000 * (time.perf_counter() - started)


def starts(browser: Any, versions: dict[Path, Path]) -> dict[str, Floats]:
    """Start each version, given with its data folder, for the first time and then in turns."""
    times = []
    for turn in range(1 + _LATER_STARTS):
        for root, folder in versions.items():
            with ExitStack() as running:
                planner, _, milliseconds = _start(browser, root, folder, running)
                # The kernels that the first picture does not need are still being compiled.
                planner.page.wait_for_timeout(0 if turn else 20_000)
                times.append(milliseconds)
    first, *later = np.reshape(times, (-1, len(versions)))
    return {"The first start ever, ms": first, "A later start, ms": np.median(later, axis=0)}


def moves(browser: Any, versions: dict[Path, Path]) -> dict[str, Floats]:
    """Move each version's slider in turns, so that a machine that slows down slows both."""
    found = {}
    with ExitStack() as running:
        both = [_start(browser, *version, running)[:2] for version in versions.items()]
        both[-1][0].show_large("Expected cost")
        both[-1][0].page.wait_for_timeout(15_000)

        def in_turn(box: str, value: int) -> list[list[float]]:
            return [move(planner, server, box, value) for planner, server in both]

        for step, price in ((6000, 160), (1000, 200)):
            if step != 6000:
                in_turn("grid_step_mwh", step)
            means = np.mean([in_turn("fuels/0/price", price + each) for each in range(_MOVES)], 0)
            names = ("to the picture, ms", "server's CPU, ms", "requests", "answers, kB")
            for name, mean in zip(names, means.T, strict=True):
                found[f"A new price at {step:,} MWh: {name}"] = mean
        queued = np.array(in_turn("grid_step_mwh", 100))[:, 0]
    return found | {"The 100 MWh step, through the queue, ms": queued}


def main() -> None:
    """Measure both."""
    with sync_playwright() as playwright, release() as old, tempfile.TemporaryDirectory() as data:
        browser = playwright.chromium.launch(executable_path=find_browser())
        versions = {old: Path(data, "old"), ROOT: Path(data, "new")}
        found = starts(browser, versions) | moves(browser, versions)
    print("| | First release | Now | Ratio |\n|---|---|---|---|")
    for name, (then, now) in found.items():
        print(f"| {name} | {then:,.0f} | {now:,.0f} | {now / then:.2f} |")


if __name__ == "__main__":
    main()

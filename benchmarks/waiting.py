"""What a planner waits for, from the action to the new picture in a real browser."""

import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from tests.browser.driving import Planner, find_browser, running_server

_REPEATS = 7
_DRAWN = "document.querySelector('.js-plotly-plot')._fullData?.[0]?.z[0][0]"


def seconds_to_picture(planner: Any, action: Callable[[], None]) -> tuple[float, float]:
    """Return the time until the cost surface has changed, and how much of it the server took."""
    before = planner.page.evaluate(_DRAWN)
    planner.page.evaluate("performance.clearResourceTimings()")
    started = time.perf_counter()
    action()
    planner.page.wait_for_function(f"{_DRAWN} !== {before!r}")
    seconds = time.perf_counter() - started
    planner.page.wait_for_timeout(1500)
    waits = "performance.getEntriesByType('resource').map((e) => e.responseStart - e.requestStart)"
    return seconds, sum(planner.page.evaluate(waits)) / 1000


def report(name: str, planner: Any, role: str, box: str, values: range) -> None:
    """Print the median wait after typing each of some values."""
    times = [
        seconds_to_picture(planner, partial(planner.type, role, box, value)) for value in values
    ]
    whole, server = map(statistics.median, zip(*times, strict=True))
    print(f"| {name} | {whole:.2f} s | {server:.2f} s |")


def main() -> None:
    """Print Markdown."""
    print("| Wait | To the picture | In the server |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser())
        for name in ("The first start ever", "A later start"):
            page, started = (
                browser.new_page(viewport={"width": 1280, "height": 720}),
                time.perf_counter(),
            )
            with running_server(Path(folder), NUMBA_CACHE_DIR=f"{folder}/kernels") as server:
                planner = Planner(page, server.url).open()
                print(f"| {name} | {time.perf_counter() - started:.1f} s | |")
                # The kernels that the first picture does not need are still being compiled.
                page.wait_for_timeout(15_000)
                if name == "A later start":
                    _time_the_controls(planner)
                page.close()


def _time_the_controls(planner: Any) -> None:
    report(
        "A new price, at 6,000 MWh", planner, "tweak", "fuels/0/price", range(160, 160 + _REPEATS)
    )
    seconds_to_picture(planner, partial(planner.type, "tweak", "grid_step_mwh", 1000))
    report(
        "A new price, at 1,000 MWh", planner, "tweak", "fuels/0/price", range(170, 170 + _REPEATS)
    )
    seconds, _ = seconds_to_picture(planner, partial(planner.type, "tweak", "grid_step_mwh", 100))
    print(f"| The 100 MWh step, through the queue | {seconds:.1f} s | |")
    report("Another week, at 100 MWh", planner, "view-box", "week", range(2, 2 + _REPEATS))


if __name__ == "__main__":
    main()

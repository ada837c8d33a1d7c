"""What a planner waits for in a real browser. Prints Markdown."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import Browser, sync_playwright

from tests.support.driving import Planner, find_browser, running_server

_MOVES = 20
_BUDGET_MOVES = 5
_LATER_STARTS = 3
# How long the server is left alone for what it does in the background after a start: compiling
# the kernels that the first picture does not need, and starting its workers.
_COMPILING_MS = 20_000
_STARTING_WORKERS_MS = 15_000
# How long to wait after a picture for any request that is still to come.
_QUIET_MS = 1000

# JavaScript for the cost of an empty yard as it is drawn, and for the size of each answer so far.
_DRAWN_COST = "document.querySelector('.js-plotly-plot')?.data?.[0]?.z?.[0][0]"
_ANSWER_BYTES = """performance.getEntriesByType("resource")
    .filter((entry) => entry.name.includes("_dash-update"))
    .map((entry) => entry.encodedBodySize)"""


class Session(NamedTuple):
    """A server and a page on it, which took `start_seconds` from launch to the first surface."""

    server: Any
    planner: Any
    start_seconds: float


class Move(NamedTuple):
    """What it took to answer one new value in a slider's box."""

    seconds_to_picture: float
    server_cpu_seconds: float
    requests: int
    answer_bytes: int


@contextmanager
def _session(browser: Browser, home: Path) -> Iterator[Session]:
    """Start Fuelyard. It keeps its compiled kernels in `home`, so a new one has to compile."""
    with closing(browser.new_page(viewport={"width": 1280, "height": 720})) as page:
        launched = time.perf_counter()
        with running_server(home, NUMBA_CACHE_DIR=str(home / "kernels")) as server:
            planner = Planner(page, server.url).open()
            yield Session(server, planner, time.perf_counter() - launched)


def _cpu_seconds(session: Session) -> float:
    times = session.server.process.cpu_times()
    return times.user + times.system


def _move(session: Session, box: str, value: int) -> Move:
    page = session.planner.page
    cost_before = page.evaluate(_DRAWN_COST)
    page.evaluate("performance.clearResourceTimings()")
    cpu_before = _cpu_seconds(session)
    started = time.perf_counter()
    session.planner.type("tweak", box, value)
    page.wait_for_function(
        f"{_DRAWN_COST} !== {cost_before!r} && document.querySelector('main.ready')"
    )
    seconds = time.perf_counter() - started
    page.wait_for_timeout(_QUIET_MS)
    answers = page.evaluate(_ANSWER_BYTES)
    return Move(seconds, _cpu_seconds(session) - cpu_before, len(answers), sum(answers))


def starts(browser: Browser, home: Path) -> dict[str, str]:
    """Time the first start in a new `home`, and the median of some later ones."""
    with _session(browser, home) as first:
        first.planner.page.wait_for_timeout(_COMPILING_MS)
    later_seconds = []
    for _ in range(_LATER_STARTS):
        with _session(browser, home) as later:
            later_seconds.append(later.start_seconds)
    return {
        "The first start ever": f"{first.start_seconds:.1f} s",
        "A later start": f"{statistics.median(later_seconds):.1f} s",
    }


def _new_prices(session: Session, step_mwh: int, first_price: int) -> dict[str, str]:
    """Return the means over a row of new prices, on a grid that already has this step."""
    prices = range(first_price, first_price + _MOVES)
    made = [_move(session, "fuels/0/price", price) for price in prices]
    seconds = statistics.mean(move.seconds_to_picture for move in made)
    cpu_seconds = statistics.mean(move.server_cpu_seconds for move in made)
    requests = statistics.mean(move.requests for move in made)
    answer_bytes = statistics.mean(move.answer_bytes for move in made)
    subject = f"A new price at {step_mwh:,} MWh"
    return {
        f"{subject}: to the picture": f"{seconds:.2f} s",
        f"{subject}: the server's processor time": f"{1000 * cpu_seconds:.0f} ms",
        f"{subject}: requests": f"{requests:g}",
        f"{subject}: answers": f"{answer_bytes / 1000:.0f} kB",
    }


def moves(browser: Browser, home: Path) -> dict[str, str]:
    """Time new prices on the thesis's grid and on a finer one, and then a solve in the queue."""
    with _session(browser, home) as session:
        session.planner.page.wait_for_timeout(_STARTING_WORKERS_MS)
        rows = _new_prices(session, step_mwh=6000, first_price=160)
        _move(session, "grid_step_mwh", 1000)
        rows |= _new_prices(session, step_mwh=1000, first_price=200)
        queued = _move(session, "grid_step_mwh", 100)
    return rows | {"The 100 MWh step, through the queue": f"{queued.seconds_to_picture:.1f} s"}


def budgets(browser: Browser, home: Path) -> dict[str, str]:
    """Time new prices on Outlook, to the rough budget and to the final one."""
    rows = {}
    with _session(browser, home) as session:
        planner = session.planner
        planner.page.wait_for_timeout(_STARTING_WORKERS_MS)
        for preset in ("Borås today", "Small town plant"):
            planner.open_preset(preset)
            planner.go_to("Outlook")
            planner.drawn()
            waits = [_budget_waits(planner, price) for price in range(330, 330 + _BUDGET_MOVES)]
            rough, final = (statistics.median(seconds) for seconds in zip(*waits, strict=True))
            rows[f"{preset}: to the rough budget, and the final"] = f"{rough:.1f} s, {final:.1f} s"
    return rows


def _budget_waits(planner: Any, price: int) -> tuple[float, float]:
    started = time.perf_counter()
    planner.type("tweak", "fuels/0/price", price)
    planner.page.wait_for_function("document.querySelector('main.preview')")
    planner.repainted()
    rough = time.perf_counter() - started
    planner.drawn()
    return rough, time.perf_counter() - started


def main() -> None:
    """Measure, and print the table."""
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as home:
        browser = playwright.chromium.launch(executable_path=find_browser())
        rows = starts(browser, Path(home)) | moves(browser, Path(home))
        rows |= budgets(browser, Path(home))
    print("| | Measured |\n|---|---|")
    for name, figure in rows.items():
        print(f"| {name} | {figure} |")


if __name__ == "__main__":
    main()

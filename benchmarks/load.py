"""How fast does a server answer twenty planners who move sliders, also while solves queue?"""

import json
import random
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import psutil

import solver
from benchmarks.cases import plant
from benchmarks.tab import Tab
from solver.units import Unit
from tests.support.driving import Server, running_server

_PLANNERS = 20
_PLANNERS_WHO_QUEUE = 3
# Grid steps in MWh: the thesis's, a finer one that needs no wait, and one that needs the queue.
_COARSE_STEP = 6000
_FINE_STEP = 1000
_QUEUED_STEP = 100
_ROUND_SECONDS = 25
# The server loads its kernels and starts its workers in this time.
_SETTLING_SECONDS = 15
_PAUSE_SECONDS = (0.5, 1.5)

_CHART_MONEY = Unit("MSEK", 1e6)
# A chart's heights are rounded to four decimals.
_CHART_ROUNDING_MSEK = 1e-4
_MEGABYTE = Unit("MB", 1e6)
_MILLISECOND = Unit("ms", count=1000)


class Answer(NamedTuple):
    """A move of the sliders, how long it took, and the cost from an empty yard that came back."""

    step: int
    price: float
    seconds: float
    cost_msek: float


def send(url: str, path: str, body: Any) -> Any:
    """Make one request; any error ends the run."""
    data = json.dumps(body).encode()
    request = urllib.request.Request(url + path[1:], data, {"Content-Type": "application/json"})
    with urllib.request.urlopen(request, timeout=30) as response:
        return json.loads(response.read() or "null")


def move_price(url: str, user: float, step: int) -> list[Answer]:
    """Move the price again and again, to values that no other user has, so that none is cached."""
    tab = Tab(partial(send, url))
    rng = random.Random(user)
    deadline = time.monotonic() + _ROUND_SECONDS
    tab.send("view", "large", "cost").send("tweak", "grid_step_mwh", str(step))
    answers: list[Answer] = []
    while time.monotonic() < deadline:
        time.sleep(rng.uniform(*_PAUSE_SECONDS))
        # Every user's number is below 32, so it only sets the decimals.
        price = 160 + len(answers) + user / 32
        started = time.perf_counter()
        if tab.send("tweak", "fuels/0/price", str(price)).answer["job"]:
            tab.wait_for_job()
        seconds = time.perf_counter() - started
        assert tab.phase() == "ready", tab.text("status-text")
        surface = tab.props("card-0")["data"]["figure"]["data"][0]
        answers.append(Answer(step, price, seconds, cost_msek=surface["z"][0][0]))
    return answers


def play_round(server: Server, steps: list[int], first_user: float) -> tuple[list[Answer], float]:
    """Let one planner work at each of the steps. Return the answers, and the peak of memory."""
    peak_bytes = 0.0
    with ThreadPoolExecutor(len(steps)) as pool:
        planners = [
            pool.submit(move_price, server.url, first_user + index, step)
            for index, step in enumerate(steps)
        ]
        while not all(planner.done() for planner in planners):
            peak_bytes = max(peak_bytes, memory(server.process))
            time.sleep(1)
    return [answer for planner in planners for answer in planner.result()], peak_bytes


def memory(server: psutil.Process) -> float:
    """Return the bytes that the server and its jobs hold."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total


def check(answer: Answer) -> None:
    """Make sure that an answer is the one to its own question."""
    solution = solver.solve(plant(answer.step, {("fuels", 0, "price"): answer.price}))
    empty_yard = np.zeros(1, np.int64)
    cost = solution.stage_problem(stage=0, market=0, class_index=2).costs(empty_yard)[0]
    assert abs(answer.cost_msek - _CHART_MONEY.from_base(cost)) < _CHART_ROUNDING_MSEK, answer


def main() -> None:
    """Print Markdown."""
    everyone = [_COARSE_STEP, _FINE_STEP] * (_PLANNERS // 2)
    rounds = [
        ("One planner", [_COARSE_STEP]),
        ("One planner", [_FINE_STEP]),
        (f"{_PLANNERS} planners", everyone),
        ("With long solves queued", everyone + [_QUEUED_STEP] * _PLANNERS_WHO_QUEUE),
    ]
    rows: dict[str, list[Answer]] = {}
    peak_bytes = 0.0
    with tempfile.TemporaryDirectory() as home, running_server(Path(home)) as server:
        time.sleep(_SETTLING_SECONDS)
        for index, (name, steps) in enumerate(rounds):
            # The fraction keeps this round's users, and so their prices, apart from the others'.
            answers, round_bytes = play_round(server, steps, first_user=index / len(rounds))
            peak_bytes = max(peak_bytes, round_bytes)
            for answer in answers:
                rows.setdefault(f"{name}, at {answer.step:,} MWh", []).append(answer)
    for answers in rows.values():
        for answer in answers:
            check(answer)
    print("| Slider moves | Answers | Median | 95th percentile |\n|---|---|---|---|")
    for name, answers in rows.items():
        seconds = np.quantile([answer.seconds for answer in answers], [0.5, 0.95])
        median, slow = _MILLISECOND.from_base(seconds)
        print(f"| {name} | {len(answers)} | {median:,.0f} ms | {slow:,.0f} ms |")
    peak = _MEGABYTE.from_base(peak_bytes)
    print(f"\nNo errors, and every answer was its own. Peak memory was {peak:,.0f} MB.")


if __name__ == "__main__":
    main()

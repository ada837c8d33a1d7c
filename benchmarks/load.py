"""Twenty planners move sliders, also while long solves queue, on a server of its own."""

import itertools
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
from tests.support.driving import running_server

_PLANNERS, _QUEUERS, _SECONDS = 20, 3, 25
_QUEUED_STEP, _SETTLING_SECONDS = 100, 15
_PAUSE_SECONDS = (0.5, 1.5)


class Answer(NamedTuple):
    """A move of the sliders, how long it took, and the cost from an empty yard that came back."""

    step: int
    price: float
    seconds: float
    cost: float


def send(url: str, path: str, body: Any) -> Any:
    """Make one request; any error ends the run."""
    data = json.dumps(body).encode()
    request = urllib.request.Request(url + path[1:], data, {"Content-Type": "application/json"})
    with urllib.request.urlopen(request, timeout=30) as response:
        return json.loads(response.read() or "null")


def plan(url: str, seconds: float, user: float, step: int) -> list[Answer]:
    """Move the price again and again, to values that no other user has."""
    tab, rng, deadline = Tab(partial(send, url)), random.Random(user), time.monotonic() + seconds
    answers: list[Answer] = []
    tab.send("view", "large", "cost").send("tweak", "grid_step_mwh", str(step))
    while time.monotonic() < deadline:
        time.sleep(rng.uniform(*_PAUSE_SECONDS))
        price, started = 160 + len(answers) + user / 32, time.perf_counter()
        if tab.send("tweak", "fuels/0/price", str(price)).answer["job"]:
            tab.wait_for_job()
        seconds = time.perf_counter() - started
        assert tab.phase() == "ready", tab.text("status-text")
        cost = tab.props("card-0")["data"]["figure"]["data"][0]["z"][0][0]
        answers.append(Answer(step, price, seconds, cost))
    return answers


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
    expected = solution.stage_problem(0, 0, 2).costs(np.zeros(1, np.int64))[0] / 1e6
    assert abs(answer.cost - expected) < 1e-4, answer


def main() -> None:
    """Print Markdown."""
    planners = [6000, 1000] * (_PLANNERS // 2)
    groups: dict[str, list[Answer]] = {}
    used: list[float] = []
    with tempfile.TemporaryDirectory() as home, running_server(Path(home)) as server:
        time.sleep(_SETTLING_SECONDS)
        for first, (name, steps) in enumerate(
            (
                ("One planner", [6000]),
                ("One planner", [1000]),
                (f"{_PLANNERS} planners", planners),
                ("With long solves queued", planners + [_QUEUED_STEP] * _QUEUERS),
            )
        ):
            with ThreadPoolExecutor(len(steps)) as pool:
                running = [
                    pool.submit(plan, server.url, _SECONDS, user + first / 4, step)
                    for user, step in enumerate(steps)
                ]
                while not all(each.done() for each in running):
                    used.append(memory(server.process))
                    time.sleep(1)
            for answer in (answer for each in running for answer in each.result()):
                groups.setdefault(f"{name}, at {answer.step:,} MWh", []).append(answer)
    for answer in itertools.chain(*groups.values()):
        check(answer)
    print("| Slider moves | Answers | Median | 95th percentile |\n|---|---|---|---|")
    for name, group in groups.items():
        median, slow = np.quantile([each.seconds for each in group], [0.5, 0.95]) * 1000
        print(f"| {name} | {len(group)} | {median:,.0f} ms | {slow:,.0f} ms |")
    print(f"\nNo errors, and every answer was its own. Peak memory was {max(used) / 1e6:,.0f} MB.")


if __name__ == "__main__":
    main()

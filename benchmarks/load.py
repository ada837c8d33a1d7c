"""Twenty planners move sliders for a minute while long solves queue, on a server of its own."""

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
from tests.browser.driving import running_server

_PLANNERS, _QUEUERS, _SECONDS = 20, 3, 60
_PAUSE_SECONDS = (0.5, 1.5)


class Answer(NamedTuple):
    """A move of the sliders, how long it took, and the cost from an empty yard that came back."""

    step: int
    price: float
    seconds: float
    cost: float


def send(url: str, path: str, body: Any) -> Any:
    """Make one request; any error ends the run."""
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(url + path[1:], data, {"Content-Type": "application/json"})
    with urllib.request.urlopen(request, timeout=30) as response:
        return json.loads(response.read() or "null")


def plan(url: str, seconds: float, user: int, steps: tuple[int, ...]) -> list[Answer]:
    """Move the price again and again, to values that no other user has."""
    tab, dice, deadline = Tab(partial(send, url)), random.Random(user), time.monotonic() + seconds
    answers: list[Answer] = []
    while time.monotonic() < deadline:
        time.sleep(dice.uniform(*_PAUSE_SECONDS))
        step, price, started = (
            dice.choice(steps),
            160 + len(answers) + user / 32,
            time.perf_counter(),
        )
        cards = tab.move({"grid_step_mwh": str(step), "fuels/0/price": str(price)})
        if cards is None and not tab.wait_in_line(deadline):
            break
        assert tab.stores["status"]["state"] == "ready", tab.stores["status"]
        cost = (cards or tab.draw())[0]["figure"]["data"][0]["z"][0][0]
        answers.append(Answer(step, price, time.perf_counter() - started, cost))
    return answers


def memory(server: psutil.Process) -> float:
    """Return the bytes that the server and its jobs hold."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_full_info().uss
    return total


def check(answer: Answer) -> None:
    """Make sure that an answer is the one to its own question."""
    solution = solver.solve(plant(answer.step, {("fuels", 0, "price"): answer.price}))
    expected = solution.situation(1, "normal", 3).costs(np.zeros(1, np.int64))[0] / 1e6
    assert abs(answer.cost - expected) < 1e-4, answer


def main() -> None:
    """Print Markdown."""
    users = [(6000, 1000)] * _PLANNERS + [(100,)] * _QUEUERS
    with (
        tempfile.TemporaryDirectory() as home,
        running_server(Path(home)) as server,
        ThreadPoolExecutor(len(users)) as pool,
    ):
        alone = plan(server.url, 15, 31, (1000,))
        running = [
            pool.submit(plan, server.url, _SECONDS, user, steps) for user, steps in enumerate(users)
        ]
        used = []
        while not all(each.done() for each in running):
            used.append(memory(server.process))
            time.sleep(1)
        answers = [answer for each in running for answer in each.result()]
    for answer in answers:
        check(answer)
    groups = {
        "One planner alone, at 1,000 MWh": alone,
        **{
            f"Under load, at {step:,} MWh": [each for each in answers if each.step == step]
            for step in (6000, 1000)
        },
        "Under load, queued at 100 MWh": [each for each in answers if each.step == 100],
    }
    print("| Slider moves | Answers | Median | 95th percentile |\n|---|---|---|---|")
    for name, group in groups.items():
        median, slow = np.quantile([each.seconds for each in group], [0.5, 0.95]) * 1000
        print(f"| {name} | {len(group)} | {median:,.0f} ms | {slow:,.0f} ms |")
    first, second = (max(half) / 1e6 for half in np.array_split(used, 2))
    print(
        f"\nNo errors, and every answer was its own. "
        f"Peak memory was {first:,.0f} MB in the first half and {second:,.0f} MB in the second."
    )


if __name__ == "__main__":
    main()

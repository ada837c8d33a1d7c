"""Timing, and peak memory in a process of its own."""

import multiprocessing
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import psutil

import solver


class Measured(NamedTuple):
    """A solve's best time, its process's peak memory, and how much of that the solve added."""

    seconds: float
    peak_bytes: float
    added_bytes: float


def best_seconds(work: Callable[[], object], at_least: int = 3, for_seconds: float = 1.0) -> float:
    """Return the shortest of several runs, which is the one least disturbed."""
    times: list[float] = []
    while len(times) < at_least or sum(times) < for_seconds:
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def measure_alone(scenario: solver.Scenario, threads: int | None = None) -> Measured:
    """Solve in a fresh process, so that no earlier case's memory counts."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, scenario, threads).result()


def _measure(scenario: solver.Scenario, threads: int | None) -> Measured:
    solver.solve(solver.load_scenario("thesis"))
    process, done = psutil.Process(), threading.Event()
    samples = [process.memory_info().rss]

    def sample() -> None:
        while not done.wait(0.001):
            samples.append(process.memory_info().rss)

    threading.Thread(target=sample).start()
    solver.solve(
        scenario, threads=threads, progress=lambda share: samples.append(process.memory_info().rss)
    )
    done.set()
    return Measured(
        best_seconds(lambda: solver.solve(scenario, threads=threads)),
        max(samples),
        max(samples) - samples[0],
    )

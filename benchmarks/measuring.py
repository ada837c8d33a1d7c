"""Timing, and peak memory in a process of its own."""

import multiprocessing
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import psutil

import solver


class Measured(NamedTuple):
    """A solve's process's peak memory, and how much of that the solve added."""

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


def best_in_turn(works: Sequence[Callable[[], object]], rounds: int = 5) -> list[float]:
    """Return each work's least processor time. They take turns, so that all are as disturbed."""

    def seconds(work: Callable[[], object]) -> float:
        started = time.process_time()
        work()
        return time.process_time() - started

    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def measure_alone(scenario: solver.Scenario) -> Measured:
    """Solve in a fresh process, so that no earlier case's memory counts."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, scenario).result()


def _measure(scenario: solver.Scenario) -> Measured:
    solver.solve(solver.load_scenario("thesis"))
    process, done = psutil.Process(), threading.Event()
    samples = [process.memory_info().rss]

    def sample() -> None:
        while not done.wait(0.001):
            samples.append(process.memory_info().rss)

    threading.Thread(target=sample).start()
    solver.solve(scenario, progress=lambda share: samples.append(process.memory_info().rss))
    done.set()
    return Measured(max(samples), max(samples) - samples[0])

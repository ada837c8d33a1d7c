"""How the benchmarks measure time and peak memory, and how they print a table."""

import multiprocessing
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import psutil

import solver
from solver.units import Unit

MILLISECONDS = Unit("ms", count=1e3)
NANOSECONDS = Unit("ns", count=1e9)
MEGABYTES = Unit("MB", 1e6)

_SECONDS_BETWEEN_SAMPLES = 0.001

Work = Callable[[], object]


class Memory(NamedTuple):
    """The peak memory of a process that solves, and how much of that the solve added."""

    peak_bytes: float
    added_bytes: float


def best_wall_seconds(work: Work, least_runs: int = 3, least_seconds: float = 1.0) -> float:
    """Return the shortest of several runs by the clock, which is the one least disturbed."""
    times: list[float] = []
    while len(times) < least_runs or sum(times) < least_seconds:
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def cpu_seconds(work: Work) -> float:
    """Return the processor time of one run."""
    started = time.process_time()
    work()
    return time.process_time() - started


def best_cpu_seconds(works: Sequence[Work], rounds: int = 5) -> list[float]:
    """Return each work's least processor time. They take turns, so that all are as disturbed."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, its_times in zip(works, times, strict=True):
            its_times.append(cpu_seconds(work))
    return [min(its_times) for its_times in times]


def solve_memory(scenario: solver.Scenario) -> Memory:
    """Solve in a fresh process, so that no earlier case's memory counts."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_sample_memory, scenario).result()


def _sample_memory(scenario: solver.Scenario) -> Memory:
    # A small solve loads the kernels first, so that they do not count as added.
    solver.solve(solver.load_scenario("thesis"))
    process = psutil.Process()
    done = threading.Event()
    samples = [process.memory_info().rss]

    def sample() -> None:
        while not done.wait(_SECONDS_BETWEEN_SAMPLES):
            samples.append(process.memory_info().rss)

    threading.Thread(target=sample).start()
    solver.solve(scenario, progress=lambda share: samples.append(process.memory_info().rss))
    done.set()
    return Memory(max(samples), max(samples) - samples[0])


def print_heading(*columns: str) -> None:
    """Begin a Markdown table."""
    print()
    print_row(*columns)
    print("|---" * len(columns) + "|")


def print_row(*cells: str) -> None:
    """Print a row of a Markdown table."""
    print(f"| {' | '.join(cells)} |")

"""Loading the kernels while the first page opens, and knowing whether they are being compiled."""

import threading
import time
from collections.abc import Callable

import numpy as np

from solver.engine.compiled.compiling import on_compilation
from solver.engine.induction import solve
from solver.planning.cover import cover_rule
from solver.planning.outlook import simulate
from solver.planning.runs import follow
from solver.scenario.files import load_scenario

_FIRST_PAGE_SECONDS = 4


def run_every_kernel() -> None:
    """Solve something small, so that numba loads or compiles each kernel."""
    solution = solve(load_scenario("thesis"))
    solution.table(1)
    outlook = simulate(solution, runs=2)
    follow(
        solution.scenario,
        cover_rule(solution.scenario, outlook.runs.weather, np.ones(2), False),
        outlook.runs.weather,
        np.zeros(2),
    )


class WarmUp:
    """Runs every kernel once, on a thread of its own, and what can wait `afterwards`."""

    def __init__(self, afterwards: Callable[[], None]) -> None:
        self._afterwards = afterwards
        self._done = threading.Event()
        self._outlook_known = threading.Event()
        threading.Thread(target=self._run, daemon=True).start()

    def is_compiling(self) -> bool:
        """Wait for kernels that are read from disk, but not for ones that must be compiled."""
        self._outlook_known.wait()
        return not self._done.is_set()

    def _run(self) -> None:
        try:
            with on_compilation(self._outlook_known.set):
                run_every_kernel()
        finally:
            self._done.set()
            self._outlook_known.set()
        time.sleep(_FIRST_PAGE_SECONDS)
        self._afterwards()

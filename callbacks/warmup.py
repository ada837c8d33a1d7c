"""Loading the kernels while the server starts, and knowing whether they are being compiled."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress

from solver.analysis.comparison import compare
from solver.analysis.outlook import simulate
from solver.analysis.policy.slices import ExogenousState, Plane, build_mesh, read_slice
from solver.engine.compiled.compiling import on_compilation
from solver.engine.induction import solve
from solver.errors import InputError
from solver.scenario.files import load_scenario

# The other kernels wait this long, since loading them would slow the first picture down.
_FIRST_PICTURE_SECONDS = 4


def run_first_kernels() -> None:
    """Make numba load or compile what the first picture needs."""
    thesis = load_scenario("thesis")
    read_slice(solve(thesis), ExogenousState(1, 1), build_mesh(Plane((0, 1), (0, 0)), [thesis]))


def run_every_kernel() -> None:
    """Make numba load or compile every kernel, by the smallest study that uses them all."""
    run_first_kernels()
    solution = solve(load_scenario("thesis"))
    compare(solution, simulate(solution, week=50, runs=1), weeks_of_cover=1)


class WarmUp:
    """Runs the kernels once, on a thread of its own."""

    def __init__(self) -> None:
        self._done = threading.Event()
        # Set when the kernels are loaded, or as soon as numba starts to compile one.
        self._is_known = threading.Event()
        threading.Thread(target=self._run, daemon=True).start()

    def is_compiling(self) -> bool:
        """Wait for kernels that are read from disk, but not for ones that must be compiled."""
        self._is_known.wait()
        return not self._done.is_set()

    def afterwards(self, work: Callable[[], None]) -> None:
        """Once the first picture has had its chance, run the other kernels and then `work`."""

        def later() -> None:
            self._done.wait()
            time.sleep(_FIRST_PICTURE_SECONDS)
            run_every_kernel()
            # Whoever needs the work done will be told why it failed.
            with suppress(InputError):
                work()

        threading.Thread(target=later, daemon=True).start()

    def _run(self) -> None:
        try:
            with on_compilation(self._is_known.set):
                run_first_kernels()
        finally:
            self._done.set()
            self._is_known.set()

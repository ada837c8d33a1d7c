"""Backward induction over the year, repeated until it settles if the year repeats."""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from solver.engine.arrays import build_arrays
from solver.engine.compiled import kernels
from solver.engine.compiled.team import team
from solver.engine.grid import build_grid
from solver.engine.limits import Limits
from solver.engine.size import TYPICAL_YEARS_TO_SETTLE, check_fits, future_shape, useful_threads
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS
from solver.text import tr

# Raise this when a change alters what a solution stores, so that cached ones are solved afresh.
SOLVER_VERSION = 2

_SETTLED = 1e-12
_MOST_YEARS = 1000
# Some 30 ms of work: often enough to report and cancel, seldom enough to cost nothing.
_VALUES_BETWEEN_REPORTS = 2_000_000
_SPARE_CORES = threading.Lock()


def solve(
    scenario: Scenario,
    *,
    progress: Callable[[float], None] | None = None,
    threads: int | None = None,
) -> Solution:
    """Find the policy with the least expected cost.

    `progress` is called now and then with the share done. `threads` is by default as many as
    pay. Raises `InputError` at once if the solve would not fit in memory.
    """
    check_fits(scenario)
    with _thread_count(scenario, threads) as count, team(count) as on_every_thread:
        return _solved(scenario, on_every_thread, progress)


@contextmanager
def _thread_count(scenario: Scenario, wanted: int | None) -> Iterator[int]:
    """Members wait for each other by spinning, so one solve at a time gets the spare cores."""
    if wanted is not None:
        yield max(1, wanted)
    elif (useful := useful_threads(scenario)) > 1 and _SPARE_CORES.acquire(blocking=False):
        try:
            yield useful
        finally:
            _SPARE_CORES.release()
    else:
        yield 1


def _solved(
    scenario: Scenario,
    on_every_thread: Callable[..., None],
    progress: Callable[[float], None] | None,
) -> Solution:
    grid, arrays = build_grid(Limits.of(scenario)), build_arrays(scenario)
    future = np.zeros(future_shape(scenario))
    new_year = np.empty_like(future[0])
    work = np.empty((kernels.WORK_ROWS, len(grid.levels)))
    weeks_at_a_time = max(1, _VALUES_BETWEEN_REPORTS // new_year.size)
    repeats = scenario.year_end == "repeat"
    for year in range(_MOST_YEARS):
        for week in reversed(range(0, WEEKS, weeks_at_a_time)):
            stop = min(week + weeks_at_a_time, WEEKS)
            on_every_thread(kernels.step_back, grid, arrays, week, stop, future, new_year, work)
            if progress:
                years_done = year + 1 - week / WEEKS
                progress(_share_settled(years_done) if repeats else years_done)
        if not repeats:
            return Solution(scenario, future, arrays)
        scale = np.abs(new_year).max()
        new_year -= new_year[:, :, :1].copy()
        new_year *= math.exp(-scenario.interest_rate)
        if np.abs(new_year - future[-1]).max() <= _SETTLED * scale:
            return Solution(scenario, future, arrays)
        future[-1] = new_year
    raise InputError(
        tr(
            "The repeating year did not settle in {years} years. Raise the interest rate, or let "
            "stock be worthless after week 52.",
            years=_MOST_YEARS,
        )
    )


def _share_settled(years_done: float) -> float:
    """Rise evenly through the usual number of years, then creep on toward 1."""
    usual = years_done / TYPICAL_YEARS_TO_SETTLE
    return 0.95 * usual if usual <= 1 else 1 - 0.05 / usual

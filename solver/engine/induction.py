"""Backward induction over the year, repeated until it settles if the year repeats.

Adding a constant to all stocks' values changes no decision. So once a week's values differ from
the last sweep's only by a constant for each market and belief, all earlier weeks' do too, and the
year's end, which is measured from the empty stock, stays as it is: the year has settled.
"""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from solver.engine.arrays import Arrays, build_arrays
from solver.engine.compiled import kernels
from solver.engine.compiled.thread_pool import thread_pool
from solver.engine.grid import Grid, build_grid
from solver.engine.grid_limits import GridLimits
from solver.engine.size import TYPICAL_YEARS_TO_SETTLE, check_fits, cost_to_go_shape, useful_threads
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model.equations import Floats
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import tr

# Raise this when a change alters what a solution stores, so that cached ones are solved afresh.
SOLVER_VERSION = 2

_SETTLED = 1e-12
_MOST_YEARS = 1000
_WEEKS_BETWEEN_CHECKS = 4
# A winter's burning makes the values forget where they started, and a summer's hardly does. So the
# first sweep, which only gives a first year's end, starts this many weeks after the peak in demand.
_WEEKS_AFTER_PEAK = 17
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
    grid, arrays = build_grid(GridLimits.of(scenario)), build_arrays(scenario)
    with _thread_count(scenario, threads) as count, thread_pool(count, grid) as on_every_thread:
        year = _Year(scenario, grid, arrays, on_every_thread, progress)
        if scenario.year_end == "repeat":
            peak = int(arrays.demand.sum(axis=1).argmax())
            _converge(
                year, (peak + _WEEKS_AFTER_PEAK) % WEEKS + 1, math.exp(-scenario.interest_rate)
            )
        else:
            year.back_up(0, WEEKS)
    return Solution(scenario, year.values[1:], arrays)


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


class _Year:
    """The expected cost from each week on, by (week, market, belief, stock); 52 is the end."""

    def __init__(
        self,
        scenario: Scenario,
        grid: Grid,
        arrays: Arrays,
        on_every_thread: Callable[..., None],
        progress: Callable[[float], None] | None,
    ) -> None:
        _, markets, state_count, stocks = cost_to_go_shape(scenario)
        self.values = np.zeros((WEEKS + 1, markets, state_count, stocks))
        self._work = np.empty((kernels.work_rows(state_count), stocks))
        self._grid, self._arrays, self._on_every_thread = grid, arrays, on_every_thread
        self._progress, self._repeats, self._weeks_done = progress, scenario.year_end == "repeat", 0

    def back_up(self, first: int, stop: int) -> None:
        """Work out the weeks first:stop from the values at `stop`."""
        at_a_time = max(1, _VALUES_BETWEEN_REPORTS // self.values[0].size)
        for stage in reversed(range(first, stop, at_a_time)):
            weeks = slice(stage, min(stage + at_a_time, stop))
            nodes, cost_to_go, earlier = (
                self._arrays.nodes.weeks(weeks),
                self.values[1:][weeks],
                self.values[weeks],
            )
            self._on_every_thread(
                kernels.bellman_backup,
                self._grid,
                self._arrays,
                stage,
                nodes,
                cost_to_go,
                earlier,
                self._work,
            )
            self._weeks_done += len(cost_to_go)
            if self._progress:
                years_done = self._weeks_done / WEEKS
                self._progress(_share_settled(years_done) if self._repeats else years_done)

    def carry_back(self, stop: int, constants: Floats) -> None:
        """Shift the weeks before `stop` to match a shift there, by (market, belief)."""
        arrays = self._arrays
        for stage in reversed(range(stop)):
            by_node = constants[:, arrays.class_weather_state[arrays.nodes.class_index[stage]]]
            constants = arrays.market_moves @ by_node @ arrays.nodes.weights[stage].T
            self.values[stage] += constants[..., None]


def _converge(year: _Year, swept: int, discount: float) -> None:
    """Sweep the first `swept` weeks, and then the year over and over until it has settled."""
    values = year.values
    year.back_up(0, swept)
    for _ in range(_MOST_YEARS):
        tolerance = _SETTLED * np.abs(values[0]).max()
        values[WEEKS] = discount * (values[0] - values[0, :, :, :1])
        year.back_up(swept, WEEKS)
        for stage in reversed(range(0, swept, _WEEKS_BETWEEN_CHECKS)):
            change = -values[stage]
            year.back_up(stage, min(stage + _WEEKS_BETWEEN_CHECKS, swept))
            change += values[stage]
            if np.ptp(change, axis=-1).max() <= tolerance:
                year.carry_back(stage, change[..., 0])
                return
        swept = WEEKS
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

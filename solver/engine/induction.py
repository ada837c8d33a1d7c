"""How a scenario is solved: backward induction over the year, repeated if the year repeats.

Let U_t(s) be the expected cost from stage t on with the stock s, given the market and weather state
of the stage before. A Bellman backup (compiled/kernels.py) gives U_t from U_{t+1}, and a *sweep*
backs up one stage after another from the terminal cost U_52. That is 0 if stock is worthless at the
year's end. If the year repeats, with the interest rate r, it is the fixed point of

    U_52(s) = exp(−r) · (U_0(s) − U_0(empty))

which is found by relative value iteration: sweep, set U_52 from U_0, and sweep again.

Adding a constant to all stocks' values changes no decision. So once a stage's values differ from
the last sweep's only by a constant for each market and weather state, all earlier stages' do too.
U_52, which is measured from the empty stock, then stays as it is: the iteration has converged, and
the rest of the sweep only has to add the constants.
"""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from solver.engine.arrays import Arrays, build_arrays, burn_windows
from solver.engine.compiled import kernels
from solver.engine.compiled.thread_pool import thread_pool
from solver.engine.grid import Grid, build_grid
from solver.engine.grid_limits import GridLimits
from solver.engine.size import (
    TYPICAL_YEARS_TO_CONVERGE,
    check_fits,
    cost_to_go_shape,
    useful_threads,
)
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model.equations import STAGES, Floats
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import tr

# Raise this when a change alters what a solution stores, so that cached ones are solved afresh.
SOLVER_VERSION = 2

# As a share of the largest cost. It is a tenth of the tolerance for ties, so as not to decide one.
_CONVERGENCE_TOLERANCE = 1e-12
_MOST_YEARS = 1000
_STAGES_BETWEEN_CHECKS = 4
# The effect of a wrong terminal cost dies out over a winter's burning, and hardly at all over a
# summer. So the first sweep, which only gives a first U_52, starts this long after the peak demand.
_WEEKS_AFTER_PEAK = 17
# Some 30 ms of work: often enough to report and cancel, seldom enough to cost nothing.
_VALUES_BETWEEN_REPORTS = 2_000_000
# The progress that is reported after the typical number of years.
_TYPICAL_PROGRESS = 0.95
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
    grid = build_grid(GridLimits.of(scenario))
    arrays = build_arrays(scenario)
    with _thread_count(scenario, threads) as count, thread_pool(count, grid) as on_every_thread:
        induction = _Induction(scenario, grid, arrays, on_every_thread, progress)
        if scenario.year_end == "repeat":
            _relative_value_iteration(
                induction, _first_horizon(arrays), discount=math.exp(-scenario.interest_rate)
            )
        else:
            induction.back_up(0, WEEKS)
    # A stage's cost-to-go is the next stage's U.
    return Solution(scenario, induction.values[1:], arrays)


@contextmanager
def _thread_count(scenario: Scenario, wanted: int | None) -> Iterator[int]:
    """Yield how many threads to use. Barriers spin, so one solve at a time gets the spare cores."""
    if wanted is not None:
        yield max(1, wanted)
        return
    useful = useful_threads(scenario)
    if useful > 1 and _SPARE_CORES.acquire(blocking=False):
        try:
            yield useful
        finally:
            _SPARE_CORES.release()
    else:
        yield 1


class _Induction:
    """A solve in progress. `values` is U by (stage, market, weather state, stock), up to U_52."""

    def __init__(
        self,
        scenario: Scenario,
        grid: Grid,
        arrays: Arrays,
        on_every_thread: Callable[..., None],
        progress: Callable[[float], None] | None,
    ) -> None:
        shape = cost_to_go_shape(scenario)
        self.values = np.zeros((WEEKS + 1, shape.markets, shape.weather_states, shape.stocks))
        self._work = np.empty((kernels.work_rows(shape.weather_states), shape.stocks))
        self._grid = grid
        self._arrays = arrays
        self._windows = burn_windows(arrays, STAGES[:, None], arrays.nodes.demand)
        self._on_every_thread = on_every_thread
        self._progress = progress
        self._year_repeats = scenario.year_end == "repeat"
        self._backups_done = 0

    def back_up(self, first: int, stop: int) -> None:
        """Compute the values of the stages first:stop from those at `stop`."""
        stages_per_call = max(1, _VALUES_BETWEEN_REPORTS // self.values[0].size)
        for start in reversed(range(first, stop, stages_per_call)):
            stages = slice(start, min(start + stages_per_call, stop))
            cost_to_go = self.values[1:][stages]
            self._on_every_thread(
                kernels.bellman_backup,
                self._grid,
                self._arrays,
                start,
                self._arrays.nodes.of_stages(stages),
                self._windows[stages],
                cost_to_go,
                self.values[stages],
                self._work,
            )
            self._backups_done += len(cost_to_go)
            if self._progress:
                self._progress(self._share_done())

    def back_up_constants(self, stop: int, constants: Floats) -> None:
        """Update the stages before `stop`, whose own values have changed only by `constants`.

        They are by (market, weather state). No decision changes, so a backup is just their mean.
        """
        nodes = self._arrays.nodes
        for stage in reversed(range(stop)):
            node_states = self._arrays.class_weather_state[nodes.class_index[stage]]
            by_market_and_node = constants[:, node_states]
            constants = (
                self._arrays.market_transitions @ by_market_and_node @ nodes.weights[stage].T
            )
            self.values[stage] += constants[..., None]

    def _share_done(self) -> float:
        years_done = self._backups_done / WEEKS
        if not self._year_repeats:
            return years_done
        # The number of sweeps is not known. Rise evenly through the typical, then creep toward 1.
        share_of_typical = years_done / TYPICAL_YEARS_TO_CONVERGE
        if share_of_typical <= 1:
            return _TYPICAL_PROGRESS * share_of_typical
        return 1 - (1 - _TYPICAL_PROGRESS) / share_of_typical


def _first_horizon(arrays: Arrays) -> int:
    """Return how many stages the first sweep of a repeating year covers."""
    peak_stage = int(arrays.demand.sum(axis=1).argmax())
    last_stage = (peak_stage + _WEEKS_AFTER_PEAK) % WEEKS
    return last_stage + 1


def _relative_value_iteration(induction: _Induction, first_horizon: int, discount: float) -> None:
    """Sweep the stages before `first_horizon`, and then the whole year until it has converged."""
    values = induction.values
    induction.back_up(0, first_horizon)
    # Only the stages before this one have values from an earlier sweep to compare with.
    swept = first_horizon
    for _ in range(_MOST_YEARS):
        tolerance = _CONVERGENCE_TOLERANCE * np.abs(values[0]).max()
        with_empty_stock = values[0, :, :, :1]
        values[WEEKS] = discount * (values[0] - with_empty_stock)
        induction.back_up(swept, WEEKS)
        for stage in reversed(range(0, swept, _STAGES_BETWEEN_CHECKS)):
            last_sweep = values[stage].copy()
            induction.back_up(stage, min(stage + _STAGES_BETWEEN_CHECKS, swept))
            # In place, since a stage's values can take much of the memory.
            change = np.subtract(values[stage], last_sweep, out=last_sweep)
            span = np.ptp(change, axis=-1).max()
            if span <= tolerance:
                induction.back_up_constants(stage, change[..., 0])
                return
        swept = WEEKS
    raise InputError(
        tr(
            "The repeating year did not settle in {years} years. Raise the interest rate, or let "
            "stock be worthless after week 52.",
            years=_MOST_YEARS,
        )
    )

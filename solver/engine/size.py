"""What a solve will take, known before it starts."""

import itertools
import math
import os
from functools import cache
from typing import NamedTuple

import psutil

from solver.engine.arrays import class_curves
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import most_nodes, weather_states
from solver.errors import InputError
from solver.model import equations
from solver.model.limits import StockLimits
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.settings import number_setting
from solver.text import number, short_number, tr

# Leaves room for a second job, the server and the browser.
_SHARE_OF_MEMORY = 0.35
# The grid indexes stocks with 32 bits.
_MOST_STOCKS = 2**32 - 1
# Python, numpy, numba and pandas once loaded.
_BYTES_AT_REST = 245e6
# Fitted to the benchmark's cases; it prints the estimate beside each measured time.
_SECONDS_PER_ORDER_PASS = 6e-9
_SECONDS_PER_BURN_PASS = 0.4e-9
_ROW_OVERHEAD_IN_STOCKS = 15
_PASSES_PER_NODE = 1.5
_STOCKS_PER_THREAD = 20_000
_SLOWDOWN_WITH_ONE_FUEL = 3
_MOST_THREADS = 4
_WORKABLE_SECONDS = 2
TYPICAL_YEARS_TO_SETTLE = 2.4
# A solve shorter than this is not worth a process of its own.
QUICK_SECONDS = 0.5


class Size(NamedTuple):
    """The number of stocks, and estimates of a solve's peak memory and time."""

    stocks: int
    memory_bytes: float
    seconds: float


def cost_to_go_shape(scenario: Scenario) -> tuple[int, int, int, int]:
    """Return the shape of what a solution stores: (week, market, belief, stock)."""
    state_count = int(weather_states(scenario)[-1]) + 1
    return WEEKS, len(equations.markets(scenario)), state_count, GridLimits.of(scenario).stocks()


def table_rows(scenario: Scenario) -> int:
    """Return the number of rows in a week's table of decisions."""
    _, markets, _, stocks = cost_to_go_shape(scenario)
    return markets * len(scenario.temperature.probabilities) * stocks


def estimate(scenario: Scenario) -> Size:
    """Size up a solve without allocating anything."""
    return Size(GridLimits.of(scenario).stocks(), _memory(scenario), _seconds(scenario))


def usable_cores() -> int:
    """Return how many cores this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def useful_threads(scenario: Scenario) -> int:
    """Return how many threads a solve gains from."""
    allowed = int(number_setting("FUELYARD_THREADS", min(usable_cores(), _MOST_THREADS)))
    if len(scenario.fuels) == 1:
        return 1
    return max(1, min(allowed, GridLimits.of(scenario).stocks() // _STOCKS_PER_THREAD))


def memory_limit() -> float:
    """Return the bytes that one solve may use."""
    default_gb = _SHARE_OF_MEMORY * _installed_bytes() / 1e9
    return number_setting("FUELYARD_MEMORY_GB", default_gb) * 1e9


def check_fits(scenario: Scenario) -> None:
    """Raise `InputError`, naming the finest step that fits, if the solve would not fit."""
    limit = memory_limit()
    if _fits(scenario, limit):
        return
    refusal = tr(
        "A grid step of {step} MWh gives {stocks} stocks and needs about {needed} GB of memory; "
        "the limit is {limit} GB.",
        step=short_number(scenario.grid_step_mwh),
        stocks=number(GridLimits.of(scenario).stocks()),
        needed=number(_memory(scenario) / 1e9, 1),
        limit=number(limit / 1e9, 1),
    )
    step = scenario.grid_step_mwh
    while step < StockLimits.of(scenario).largest_store:
        step = _next_round_step(step)
        if _fits(scenario.model_copy(update={"grid_step_mwh": step}), limit):
            remedy = tr("The finest step that fits is {step} MWh.", step=f"{step:.10g}")
            raise InputError(f"{refusal} {remedy}")
    raise InputError(f"{refusal} {tr('No step fits: raise FUELYARD_MEMORY_GB.')}")


def workable_step(scenario: Scenario, seconds: float = _WORKABLE_SECONDS) -> float:
    """Return the scenario's step, or the least multiple of it that solves in so many seconds."""
    step, largest = scenario.grid_step_mwh, StockLimits.of(scenario).largest_store
    for multiple in itertools.count(1):
        coarser = scenario.model_copy(update={"grid_step_mwh": multiple * step})
        if _seconds(coarser) <= seconds or (multiple + 1) * step > largest:
            break
    return coarser.grid_step_mwh


@cache
def _installed_bytes() -> int:
    return psutil.virtual_memory().total


def _fits(scenario: Scenario, limit: float) -> bool:
    return _memory(scenario) <= limit and GridLimits.of(scenario).stocks() <= _MOST_STOCKS


def _next_round_step(step: float) -> float:
    """Return the next larger number with two significant digits."""
    unit = 10.0 ** (math.floor(math.log10(step) + 1e-9) - 1)
    return round((math.floor(step / unit + 1e-9) + 1) * unit, 10)


def _memory(scenario: Scenario) -> float:
    limits, fuels = GridLimits.of(scenario), len(scenario.fuels)
    weeks, markets, state_count, stocks = cost_to_go_shape(scenario)
    stored = (weeks + 3) * markets * state_count
    # The grid's indexes, and the passes and choices of one situation.
    working = 12 + 6 * fuels + (8 if state_count > 1 else 1)
    curves = weeks * markets * (int(class_curves(scenario)[-1]) + 1) * (max(limits.most) + 1)
    tables = curves * (2 * fuels + 3) + 3 * weeks * limits.most_in_all
    row_keys = math.prod(most + 1 for most in limits.most[:-1])
    return _BYTES_AT_REST + 8.0 * (stocks * (stored + working) + tables + row_keys)


def _seconds(scenario: Scenario) -> float:
    limits, fuels = GridLimits.of(scenario), len(scenario.fuels)
    weeks, markets, state_count, stocks = cost_to_go_shape(scenario)
    orderings = max(state_count, int(class_curves(scenario)[-1]) + 1)
    demand = equations.normal_demand(scenario).mean()
    window = min(float(demand) / scenario.grid_step_mwh, limits.most_in_all)
    burn_passes = orderings * math.log1p(window / fuels) / math.log1p(1 / fuels)
    burn_passes += _PASSES_PER_NODE * most_nodes(scenario)
    rows = GridLimits((*limits.most[:-1], 0), limits.in_yard, limits.yard).stocks()
    # Lines are ordered eight at a time, and one fuel has only one.
    slowdown = _SLOWDOWN_WITH_ONE_FUEL if fuels == 1 else 1
    per_week = (
        slowdown
        * fuels
        * (
            orderings * _SECONDS_PER_ORDER_PASS * stocks
            + burn_passes * _SECONDS_PER_BURN_PASS * (stocks + _ROW_OVERHEAD_IN_STOCKS * rows)
        )
    )
    years = TYPICAL_YEARS_TO_SETTLE if scenario.year_end == "repeat" else 1
    return years * weeks * markets * per_week

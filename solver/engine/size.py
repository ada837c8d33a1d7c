"""How much memory and time a solve will take, and whether it fits, known before it starts."""

import itertools
import math
import os
from functools import cache
from typing import NamedTuple

import psutil

from solver.engine.arrays import curve_count
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import most_nodes, weather_state_count
from solver.errors import InputError
from solver.model import equations
from solver.model.limits import StockLimits
from solver.rounding import leading_place, steps_within, to_digits
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.settings import number_setting
from solver.text import number, short_number, tr
from solver.tolerances import NEGLIGIBLE_SHARE
from solver.units import Unit

_GB = Unit("GB", 1e9)  # its base is a byte
# The rest is left for a second job, the server and the browser.
_SHARE_OF_MEMORY = 0.35
# The grid indexes stocks with 32 bits.
_MOST_STOCKS = 2**32 - 1
# Python, numpy, numba and pandas once loaded.
_BYTES_AT_REST = 245e6
_BYTES_PER_NUMBER = 8.0

# These are fitted to the benchmark's cases; it prints the estimate beside each measured time.
_SECONDS_PER_ORDER_PASS = 6e-9  # for each stock and fuel
_SECONDS_PER_BURN_SHIFT = 0.4e-9  # for each stock and fuel
_ROW_OVERHEAD_IN_STOCKS = 15
_SHIFTS_PER_NODE = 1.5
_SHIFTS_PER_MIX_LIMIT = 0.6  # as a share of those without limits
# The order pass takes a line in each lane of a SIMD vector, and one fuel has only one line.
_SLOWDOWN_WITH_ONE_FUEL = 3
TYPICAL_YEARS_TO_CONVERGE = 2.4

_STOCKS_PER_THREAD = 20_000
_MOST_THREADS = 4
_WORKABLE_SECONDS = 2
# A solve shorter than this is not worth a process of its own.
QUICK_SECONDS = 0.5


class Size(NamedTuple):
    """The number of stocks, and estimates of a solve's peak memory and time."""

    stocks: int
    memory_bytes: float
    seconds: float


class CostToGoShape(NamedTuple):
    """The length of each axis of a solution's cost-to-go."""

    stages: int
    markets: int
    weather_states: int
    stocks: int


def cost_to_go_shape(scenario: Scenario) -> CostToGoShape:
    """Return the shape of what a solution stores."""
    return CostToGoShape(
        stages=WEEKS,
        markets=len(equations.markets(scenario)),
        weather_states=weather_state_count(scenario),
        stocks=GridLimits.of(scenario).stock_count(),
    )


def table_rows(scenario: Scenario) -> int:
    """Return the number of rows in a week's table of decisions."""
    shape = cost_to_go_shape(scenario)
    return shape.markets * len(scenario.temperature.probabilities) * shape.stocks


def estimate(scenario: Scenario) -> Size:
    """Size up a solve without allocating anything."""
    return Size(GridLimits.of(scenario).stock_count(), _memory(scenario), _seconds(scenario))


def usable_cores() -> int:
    """Return how many cores this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def useful_threads(scenario: Scenario) -> int:
    """Return how many threads a solve gains from."""
    allowed = int(number_setting("FUELYARD_THREADS", min(usable_cores(), _MOST_THREADS)))
    # One fuel has a single row and a single line, which workers cannot share.
    if len(scenario.fuels) == 1:
        return 1
    return max(1, min(allowed, GridLimits.of(scenario).stock_count() // _STOCKS_PER_THREAD))


def memory_limit() -> float:
    """Return the bytes that one solve may use."""
    default_gb = _GB.from_base(_SHARE_OF_MEMORY * _installed_bytes())
    return _GB.to_base(number_setting("FUELYARD_MEMORY_GB", default_gb))


def check_fits(scenario: Scenario) -> None:
    """Raise `InputError`, naming the finest step that fits, if the solve would not fit."""
    limit = memory_limit()
    if _fits(scenario, limit):
        return
    problem = tr(
        "A grid step of {step} MWh gives {stocks} stocks and needs about {needed} GB of memory; "
        "the limit is {limit} GB.",
        step=short_number(scenario.grid_step_mwh),
        stocks=number(GridLimits.of(scenario).stock_count()),
        needed=number(_GB.from_base(_memory(scenario)), 1),
        limit=number(_GB.from_base(limit), 1),
    )
    step = scenario.grid_step_mwh
    while step < StockLimits.of(scenario).largest_store:
        step = _next_round_step(step)
        if _fits(scenario.but(grid_step_mwh=step), limit):
            remedy = tr("The finest step that fits is {step} MWh.", step=f"{step:.10g}")
            raise InputError(f"{problem} {remedy}")
    raise InputError(f"{problem} {tr('No step fits: raise FUELYARD_MEMORY_GB.')}")


def workable_step(scenario: Scenario, seconds: float = _WORKABLE_SECONDS) -> float:
    """Return the scenario's step, or the least multiple of it that solves in so many seconds."""
    step = scenario.grid_step_mwh
    largest_store = StockLimits.of(scenario).largest_store
    for multiple in itertools.count(1):
        coarser = scenario.but(grid_step_mwh=multiple * step)
        if _seconds(coarser) <= seconds or (multiple + 1) * step > largest_store:
            break
    return coarser.grid_step_mwh


@cache
def _installed_bytes() -> int:
    return psutil.virtual_memory().total


def _fits(scenario: Scenario, limit: float) -> bool:
    return _memory(scenario) <= limit and GridLimits.of(scenario).stock_count() <= _MOST_STOCKS


def _next_round_step(step: float) -> float:
    """Return the next larger number with two significant digits."""
    # A step that rounding left just below a power of ten counts as that power.
    second_place = leading_place(step * (1 + NEGLIGIBLE_SHARE)) / 10
    return to_digits((int(steps_within(step, second_place)) + 1) * second_place, 2)


def _memory(scenario: Scenario) -> float:
    """Estimate the peak memory in bytes, by counting the numbers in the largest arrays."""
    limits = GridLimits.of(scenario)
    shape = cost_to_go_shape(scenario)
    fuel_count = len(scenario.fuels)
    # Beside the 52 stages there are the terminal cost and the temporaries of the convergence test.
    stored_per_stock = (shape.stages + 3) * shape.markets * shape.weather_states
    # The grid's indexes, one stage problem's passes and choices, and the backup's batch of nodes.
    working_per_stock = 12 + 6 * fuel_count + (8 if shape.weather_states > 1 else 1)
    # The tables of costs count several times, for the temporaries that they are built from.
    orders = shape.stages * shape.markets * curve_count(scenario) * (max(limits.most) + 1)
    cost_tables = orders * (2 * fuel_count + 3) + 3 * shape.stages * limits.most_in_all
    row_keys = math.prod(most + 1 for most in limits.most[:-1])
    numbers = shape.stocks * (stored_per_stock + working_per_stock) + cost_tables + row_keys
    return _BYTES_AT_REST + _BYTES_PER_NUMBER * numbers


def _seconds(scenario: Scenario) -> float:
    """Estimate the time on one thread, by counting a backup's order passes and burn shifts."""
    limits = GridLimits.of(scenario)
    shape = cost_to_go_shape(scenario)
    fuel_count = len(scenario.fuels)
    # A backup starts over, with new order passes, for each weather state or curve.
    restarts = max(shape.weather_states, curve_count(scenario))
    mean_demand = float(equations.normal_demand(scenario).mean())
    window = min(mean_demand / scenario.grid_step_mwh, limits.most_in_all)
    # Each shift widens the burn window by a factor of about 1 + 1 / fuels.
    shifts = restarts * math.log1p(window / fuel_count) / math.log1p(1 / fuel_count)
    shifts += _SHIFTS_PER_NODE * most_nodes(scenario)
    shifts *= 1 + _SHIFTS_PER_MIX_LIMIT * sum(fuel.has_mix_limit for fuel in scenario.fuels)
    # There is a row for each stock that has none of the last fuel.
    rows = GridLimits((*limits.most[:-1], 0), limits.in_yard, limits.yard).stock_count()

    ordering = restarts * _SECONDS_PER_ORDER_PASS * shape.stocks
    burning = shifts * _SECONDS_PER_BURN_SHIFT * (shape.stocks + _ROW_OVERHEAD_IN_STOCKS * rows)
    slowdown = _SLOWDOWN_WITH_ONE_FUEL if fuel_count == 1 else 1
    per_backup = slowdown * fuel_count * (ordering + burning)
    years = TYPICAL_YEARS_TO_CONVERGE if scenario.year_end == "repeat" else 1
    return years * shape.stages * shape.markets * per_backup

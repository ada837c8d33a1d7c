"""Which contract volumes, by fuel and quarter, have the least expected cost?

A pattern search: it moves one volume, or shifts some between two, for as long as that pays, first
in long moves on a coarse grid and then in short ones on the scenario's own.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.analysis.progress import Progress, unwatched
from solver.analysis.sensitivity import yearly_cost
from solver.checks.conflicts import unpriced_contract
from solver.engine.size import workable_step
from solver.errors import InputError
from solver.model.equations import Floats, entry_means, weekly
from solver.model.limits import expected_wood, most_stock, order_cap
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath
from solver.scenario.specs import SCHEDULE_LENGTHS, Schedule
from solver.text import tr
from solver.tolerances import NEGLIGIBLE_SHARE

QUARTERS = 4
# The coarse grid is the finest that is solved in this time.
_COARSE_SECONDS = 0.015
# Moves are halved until they are this small a share of a mean week, even if a step is larger,
_FINEST_SHARE = 0.05
# but never to less than this share of a step.
_FINEST_STEPS = 1 / 16
# Volumes are written to one watt-hour, so that equal plans make equal scenarios.
_DECIMALS = 6
# For the progress bar: about this many solves on the scenario's grid for each volume.
_SOLVES_A_VOLUME = 8


class Best(NamedTuple):
    """The scenario with the best volumes, and the year's present value with them and without."""

    scenario: Scenario
    cost: float
    cost_today: float

    @property
    def saving(self) -> float:
        return self.cost_today - self.cost


class _Costs:
    """The yearly cost of any volumes on one scenario's grid. No plan is solved twice."""

    def __init__(self, scenario: Scenario, before_solve: Callable[[int], None]) -> None:
        """`before_solve` is told the number of each solve, from 1."""
        self._scenario = scenario
        self._before_solve = before_solve
        self._known: dict[tuple[float, ...], float] = {}

    def __call__(self, volumes: Floats) -> float:
        key = tuple(volumes.ravel().tolist())
        if key not in self._known:
            self._before_solve(len(self._known) + 1)
            self._known[key] = yearly_cost(with_volumes(self._scenario, volumes))
        return self._known[key]


def best_volumes(scenario: Scenario, progress: Progress = unwatched) -> Best:
    """Find the best volumes. Today's are kept if no plan by quarter is cheaper."""
    _check_prices(scenario)
    most = largest_volumes(scenario)
    step = scenario.grid_step_mwh
    coarse_step = workable_step(scenario, _COARSE_SECONDS)
    mean_week = float(expected_wood(scenario).mean())

    coarse = changed(scenario, {("grid_step_mwh",): coarse_step})
    # These solves are too quick to count, but a report lets the search be cancelled.
    rough_cost = _Costs(coarse, lambda solves: progress(0))
    volumes: Floats = np.zeros(most.shape)
    for move in _halving(coarse_step, max(coarse_step, mean_week / 2), coarse_step):
        volumes = _descend(rough_cost, volumes, move, most)

    # The number of solves is not known in advance, so the share done only approaches 1.
    usual_solves = _SOLVES_A_VOLUME * np.count_nonzero(most)
    exact_cost = _Costs(scenario, lambda solves: progress(1 - math.exp(-solves / usual_solves)))
    volumes_today = np.minimum(volumes_of(scenario), most)
    volumes = min(volumes, volumes_today, key=exact_cost)
    shortest = max(_FINEST_SHARE * mean_week, _FINEST_STEPS * step)
    moves = _halving(step, max(step, coarse_step / 2), shortest)
    # A short move can make a longer one pay again, so they are repeated until none does.
    while True:
        before = volumes
        for move in moves:
            volumes = _descend(exact_cost, volumes, move, most)
        if volumes is before:
            break
        moves = [move for move in moves if move <= step]

    cost = exact_cost(volumes)
    cost_today = yearly_cost(scenario)
    if _is_cheaper(cost, cost_today):
        return Best(with_volumes(scenario, volumes), cost, cost_today)
    return Best(scenario, cost_today, cost_today)


def largest_volumes(scenario: Scenario) -> Floats:
    """Return the most that can be signed for, by (fuel, quarter): nothing where no price is."""
    most = []
    for fuel in scenario.fuels:
        limit = most_stock(scenario, fuel)
        if fuel.is_free_to_refuse:
            # More would then never be worse, however absurd.
            limit = min(limit, float(expected_wood(scenario).max()))
        in_normal_market = order_cap(scenario, fuel)[:, 0]
        weeks = np.where(_is_priced(fuel), np.minimum(in_normal_market, limit), 0)
        most.append(weeks.reshape(QUARTERS, -1).max(axis=1))
    return np.array(most)


def volumes_of(scenario: Scenario) -> Floats:
    """Return the contracts' MWh in a mean week that has a price, by (fuel, quarter)."""
    volumes = []
    for fuel in scenario.fuels:
        mean_mwh = entry_means(weekly(fuel.contract_mwh), QUARTERS)
        share_priced = entry_means(_is_priced(fuel).astype(float), QUARTERS)
        volumes.append(mean_mwh / np.where(share_priced > 0, share_priced, 1))
    return np.array(volumes)


def with_volumes(scenario: Scenario, volumes: Floats) -> Scenario:
    """Return the scenario with new volumes for each fuel that has a contract price."""
    changes: dict[FieldPath, object] = {}
    for index, (fuel, by_quarter) in enumerate(zip(scenario.fuels, volumes, strict=True)):
        is_priced = _is_priced(fuel)
        if is_priced.any():
            by_week = np.where(is_priced, weekly(tuple(by_quarter.round(_DECIMALS))), 0)
            changes["fuels", index, "contract_mwh"] = _shortest_schedule(by_week)
    return changed(scenario, changes)


def has_offer(scenario: Scenario) -> bool:
    """Tell whether there is anything to sign for."""
    return bool(largest_volumes(scenario).any())


def _check_prices(scenario: Scenario) -> None:
    if not has_offer(scenario):
        raise InputError(
            tr("No fuel has a contract price. Enter the price that a supplier offers.")
        )
    for fuel in scenario.fuels:
        if problems := list(unpriced_contract(fuel)):
            raise InputError(f"{problems[0]} {tr('It would count as free, and win.')}")


def _shortest_schedule(by_week: Floats) -> Schedule:
    """Write weekly volumes with as few entries as give the same weeks."""
    if not by_week.any():
        return 0.0
    schedules = (
        tuple(entry_means(by_week, length).round(_DECIMALS)) for length in SCHEDULE_LENGTHS
    )
    return next(schedule for schedule in schedules if (weekly(schedule) == by_week).all())


def _is_cheaper(cost: float, than: float) -> bool:
    return cost < than - NEGLIGIBLE_SHARE * abs(than)


def _is_priced(fuel: Fuel) -> NDArray[np.bool_]:
    return weekly(fuel.contract_price) > 0


def _halving(step: float, longest: float, shortest: float) -> list[float]:
    """Return a step's doubles and halves, from `longest` to one step or to within `shortest`."""
    highest = math.floor(math.log2(longest / step))
    lowest = min(0, math.floor(math.log2(shortest / step)))
    return [step * 2.0**power for power in range(highest, lowest - 1, -1)]


def _descend(cost: Callable[[Floats], float], start: Floats, move: float, most: Floats) -> Floats:
    """Return volumes that no move of this size improves; `start` itself if it is such."""
    best = start
    while True:
        before = best
        for direction in _directions(*most.shape):
            while True:
                tried = np.clip(best + move * direction, 0, most)
                if not _is_cheaper(cost(tried), cost(best)):
                    break
                best = tried
        if best is before:
            return best


def _directions(fuels: int, quarters: int) -> Iterator[Floats]:
    """Yield more or less of one volume, and shifts between fuels or to the next quarter."""
    # units[fuel, quarter] is a plan that has 1 in that place, and 0 in all others.
    units = np.eye(fuels * quarters).reshape(fuels, quarters, fuels, quarters)
    places = list(itertools.product(range(fuels), range(quarters)))
    directions = [units[fuel, quarter] for fuel, quarter in places]
    for fuel, other in itertools.combinations(range(fuels), 2):
        directions += [units[fuel, quarter] - units[other, quarter] for quarter in range(quarters)]
    directions += [units[fuel, quarter] - units[fuel, quarter - 1] for fuel, quarter in places]
    for direction in directions:
        yield direction
        yield -direction

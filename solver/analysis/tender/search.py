"""The contract volumes, by fuel and quarter, with the least expected cost.

A pattern search: it moves one volume, or shifts some between two, for as long as that pays, first
in long moves on a coarse grid and then in short ones on the scenario's own.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.analysis.sensitivity import yearly_cost
from solver.checks.conflicts import unpriced_contract
from solver.engine.size import workable_step
from solver.errors import InputError
from solver.model.equations import Floats, entry_means, weekly
from solver.model.limits import expected_wood, order_cap
from solver.scenario.fields import FieldPath, Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.parsing import changed
from solver.scenario.specs import SCHEDULE_LENGTHS
from solver.text import tr

QUARTERS = 4
_COARSE_SECONDS = 0.015
# Moves are halved until they are this small a share of a mean week, even if a step is larger.
_FINEST_SHARE = 0.05
_LEAST_GAIN = 1e-9
# For the progress bar: about this many solves on the scenario's grid for each volume.
_SOLVES_A_VOLUME = 8


class Best(NamedTuple):
    """The scenario with the best volumes, and the year's present value with them and without."""

    scenario: Scenario
    cost: float
    cost_today: float
    finest_move: float  # MWh a week

    @property
    def saving(self) -> float:
        return self.cost_today - self.cost


def best_volumes(
    scenario: Scenario, progress: Callable[[float], None] = lambda share: None
) -> Best:
    """Find the best volumes. Today's are kept if no plan by quarter is cheaper."""
    most = largest_volumes(scenario)
    if not most.any():
        raise InputError(
            tr("No fuel has a contract price. Enter the price that a supplier offers.")
        )
    if unpriced := [each for fuel in scenario.fuels for each in unpriced_contract(fuel)]:
        raise InputError(f"{unpriced[0]} {tr('It would count as free, and win.')}")
    step, mean_week = scenario.grid_step_mwh, float(expected_wood(scenario).mean())
    coarse_step = workable_step(scenario, _COARSE_SECONDS)
    solves, expected = itertools.count(1), _SOLVES_A_VOLUME * np.count_nonzero(most)

    def costs_on(grid: Scenario, tick: Callable[[], int]) -> Callable[[Floats], float]:
        @cache
        def cost(volumes: tuple[float, ...]) -> float:
            progress(1 - math.exp(-tick() / expected))
            return yearly_cost(with_volumes(grid, np.reshape(volumes, most.shape)))

        return lambda volumes: cost(tuple(volumes.ravel()))

    rough = costs_on(changed(scenario, {("grid_step_mwh",): coarse_step}), lambda: 0)
    volumes: Floats = np.zeros(most.shape)
    for move in _halving(coarse_step, max(coarse_step, mean_week / 2), coarse_step):
        volumes = _descend(rough, volumes, move, most)

    exact = costs_on(scenario, solves.__next__)
    today = np.minimum(volumes_of(scenario), most)
    volumes = min(volumes, today, key=exact)
    moves = _halving(step, max(step, coarse_step / 2), max(_FINEST_SHARE * mean_week, step / 16))
    while True:
        before = volumes
        for move in moves:
            volumes = _descend(exact, volumes, move, most)
        if volumes is before:
            break
        moves = [move for move in moves if move <= step]

    cost, cost_today = exact(volumes), yearly_cost(scenario)
    if cost >= cost_today - _LEAST_GAIN * abs(cost_today):
        return Best(scenario, cost_today, cost_today, moves[-1])
    return Best(with_volumes(scenario, volumes), cost, cost_today, moves[-1])


def largest_volumes(scenario: Scenario) -> Floats:
    """Return the most that can be signed for, by (fuel, quarter): nothing where no price is."""
    most = []
    for fuel in scenario.fuels:
        limit = scenario.stock_limit(fuel)
        if fuel.is_free_to_refuse:
            # More would then never be worse, however absurd.
            limit = min(limit, float(expected_wood(scenario).max()))
        weeks = _is_priced(fuel) * np.minimum(order_cap(scenario, fuel)[:, 0], limit)
        most.append(weeks.reshape(QUARTERS, -1).max(axis=1))
    return np.array(most)


def volumes_of(scenario: Scenario) -> Floats:
    """Return the contracts' MWh in a mean week that has a price, by (fuel, quarter)."""
    volumes = [entry_means(weekly(fuel.contract_mwh), QUARTERS) for fuel in scenario.fuels]
    priced = [entry_means(1.0 * _is_priced(fuel), QUARTERS) for fuel in scenario.fuels]
    return np.divide(volumes, np.where(priced, priced, 1))


def with_volumes(scenario: Scenario, volumes: Floats) -> Scenario:
    """Return the scenario with new volumes for each fuel that has a contract price."""
    changes: dict[FieldPath, object] = {}
    for index, (row, fuel) in enumerate(zip(volumes.round(6), scenario.fuels, strict=True)):
        if (is_priced := _is_priced(fuel)).any():
            weeks = weekly(tuple(row)) * is_priced
            shortest = (
                entries
                for length in SCHEDULE_LENGTHS
                if (weekly(entries := tuple(entry_means(weeks, length).round(6))) == weeks).all()
            )
            changes["fuels", index, "contract_mwh"] = next(shortest) if weeks.any() else 0.0
    return changed(scenario, changes)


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
                if cost(tried) >= cost(best) - _LEAST_GAIN * abs(cost(best)):
                    break
                best = tried
        if best is before:
            return best


def _directions(fuels: int, quarters: int) -> Iterator[Floats]:
    """Yield more or less of one volume, and shifts between fuels or to the next quarter."""
    units = np.eye(fuels * quarters).reshape(fuels, quarters, fuels, quarters)
    singles = [*units.reshape(-1, fuels, quarters)]
    between_fuels = [
        shift for one, other in itertools.combinations(units, 2) for shift in one - other
    ]
    to_next = [*(units - np.roll(units, 1, axis=1)).reshape(-1, fuels, quarters)]
    for direction in (*singles, *between_fuels, *to_next):
        yield from (direction, -direction)

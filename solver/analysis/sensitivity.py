"""How does the year's expected cost respond to one parameter at a time?"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.analysis.progress import Progress, part_of, unwatched
from solver.engine.induction import solve
from solver.engine.quadrature import unconditional_nodes
from solver.engine.size import check_fits
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model import equations
from solver.rounding import to_multiple
from solver.scenario.contract_list import contract_path
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath, value_at
from solver.scenario.specs import WEEKS

_PRICE_FACTORS = (0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3)
_SIZE_FACTORS = (0.25, 0.375, 0.5, 0.75, 1, 1.25, 1.5, 2)
_DEGREES = (-3, -2, -1, 0, 1, 2, 3)
_MEAN_TEMPERATURE: FieldPath = ("temperature", "mean_c")
TORNADO_SHARE = 0.2
TORNADO_DEGREES = 1


class Point(NamedTuple):
    """A parameter's value (a schedule's mean), and the year's present value with it."""

    value: float
    cost: float


def parameters(scenario: Scenario) -> list[FieldPath]:
    """List the main parameters that are in use."""
    paths: list[FieldPath] = [
        ("yard_capacity_mwh",),
        ("interest_rate",),
        ("reserve", "price"),
        ("temperature", "class_width_c"),
        ("demand", "other_heat_mwh"),
    ]
    for index, fuel in enumerate(scenario.fuels):
        names = ["price", "price_slope", "loss_per_month", "max_stock_mwh"]
        paths += [("fuels", index, name) for name in names]
        for place, terms in enumerate(fuel.all_contracts):
            if terms.has_volume:
                paths += [contract_path(index, place, name) for name in ("price", "mwh")]
    return [path for path in paths if np.any(value_at(scenario, path))] + [_MEAN_TEMPERATURE]


def yearly_cost(scenario: Scenario, progress: Progress | None = None) -> float:
    """Solve a scenario, and return `cost_from_empty`."""
    return cost_from_empty(solve(scenario, progress=progress))


def cost_from_empty(solution: Solution) -> float:
    """Return the present value from an empty yard in week 1, which any two scenarios share."""
    return float(solution.expected_costs(0, unconditional_nodes(solution.scenario, 0))[0, 0, 0])


def mean_value(scenario: Scenario, path: FieldPath) -> float:
    """Return a parameter's value; for a schedule, its mean over the weeks."""
    return float(equations.weekly(value_at(scenario, path)).mean())


def sweep(scenario: Scenario, path: FieldPath, progress: Progress = unwatched) -> list[Point]:
    """Solve for a range of one parameter's values, leaving out those that cannot be solved."""
    moves: Sequence[float] = _SIZE_FACTORS
    if path == _MEAN_TEMPERATURE:
        moves = _DEGREES
    elif path[-1] in ("price", "contract_price"):
        moves = _PRICE_FACTORS
    variants: list[Scenario] = []
    for move in moves:
        variant = _moved(scenario, path, move)
        # Two capacities can round to the same number of steps.
        if variant is not None and variant not in variants:
            variants.append(variant)
    return _solved(scenario, path, variants, progress)


def tornado(
    scenario: Scenario, progress: Progress = unwatched
) -> dict[FieldPath, tuple[Point, Point]]:
    """Solve with each main parameter a little lower and a little higher."""
    paths = parameters(scenario)
    swings = {}
    for done, path in enumerate(paths):
        moves = (1 - TORNADO_SHARE, 1 + TORNADO_SHARE)
        if path == _MEAN_TEMPERATURE:
            moves = (-TORNADO_DEGREES, TORNADO_DEGREES)
        # Where a move is not possible, that side shows no change.
        variants = [_moved(scenario, path, move) or scenario for move in moves]
        own_part = part_of(progress, done / len(paths), (done + 1) / len(paths))
        lower, higher = _solved(scenario, path, variants, own_part)
        swings[path] = (lower, higher)
    return swings


def _solved(
    base: Scenario, path: FieldPath, variants: Sequence[Scenario], progress: Progress
) -> list[Point]:
    points = []
    for done, variant in enumerate(variants):
        own_part = part_of(progress, done / len(variants), (done + 1) / len(variants))
        cost = yearly_cost(_in_money_of(base, variant), own_part)
        points.append(Point(mean_value(variant, path), cost))
    return points


def _in_money_of(base: Scenario, variant: Scenario) -> Scenario:
    """Discount at the base's rate, and charge any other interest on the stock that it ties up.

    At its own rate, a variant with dearer money would seem to cost less.
    """
    extra_rate = (variant.interest_rate - base.interest_rate) / WEEKS
    fuels = []
    for fuel in variant.fuels:
        extra_interest = extra_rate * equations.weekly(fuel.price).mean()
        # `but` does not check the value, which a lower rate can make negative.
        fuels.append(fuel.but(storage_cost=fuel.storage_cost + extra_interest))
    return variant.but(interest_rate=base.interest_rate, fuels=tuple(fuels))


def _moved(scenario: Scenario, path: FieldPath, move: float) -> Scenario | None:
    """Add to the temperature, or multiply anything else; None if that is illegal or too large."""
    value = np.array(value_at(scenario, path))
    moved = value + move if path == _MEAN_TEMPERATURE else value * move
    if path[-1] in ("yard_capacity_mwh", "max_stock_mwh") and move != 1:
        moved = to_multiple(moved, scenario.grid_step_mwh)
    try:
        variant = changed(scenario, {path: moved.tolist()})
        check_fits(variant)
    except InputError:
        return None
    return variant

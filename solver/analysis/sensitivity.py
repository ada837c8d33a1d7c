"""How the year's expected cost answers to one parameter at a time."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.induction import solve
from solver.engine.quadrature import unconditional_nodes
from solver.engine.size import check_fits
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model import equations
from solver.rounding import to_multiple
from solver.scenario.fields import FieldPath, Scenario, value_at
from solver.scenario.parsing import changed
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
        names += ["contract_price", "contract_mwh"] if fuel.has_contract else []
        paths += [("fuels", index, name) for name in names]
    return [path for path in paths if np.any(value_at(scenario, path))] + [_MEAN_TEMPERATURE]


def yearly_cost(scenario: Scenario, progress: Callable[[float], None] | None = None) -> float:
    """Solve a scenario, and return `cost_from_empty`."""
    return cost_from_empty(solve(scenario, progress=progress))


def cost_from_empty(solution: Solution) -> float:
    """Return the present value from an empty yard in week 1, which any two scenarios share."""
    return float(solution.expected_costs(0, unconditional_nodes(solution.scenario, 0))[0, 0, 0])


def sweep(scenario: Scenario, path: FieldPath, progress: Callable[[float], None]) -> list[Point]:
    """Solve for a range of one parameter's values."""
    moves = (
        _DEGREES
        if path == _MEAN_TEMPERATURE
        else _PRICE_FACTORS
        if path[-1] in ("price", "contract_price")
        else _SIZE_FACTORS
    )
    variants = dict.fromkeys(filter(None, (_moved(scenario, path, move) for move in moves)))
    return _solved(scenario, [(path, variant) for variant in variants], progress)


def tornado(
    scenario: Scenario, progress: Callable[[float], None]
) -> dict[FieldPath, tuple[Point, Point]]:
    """Solve with each main parameter a little lower and a little higher."""
    cases = []
    for path in parameters(scenario):
        moves = (
            (-TORNADO_DEGREES, TORNADO_DEGREES)
            if path == _MEAN_TEMPERATURE
            else (1 - TORNADO_SHARE, 1 + TORNADO_SHARE)
        )
        cases += [(path, _moved(scenario, path, move) or scenario) for move in moves]
    points = _solved(scenario, cases, progress)
    return dict(zip(parameters(scenario), zip(points[::2], points[1::2], strict=True), strict=True))


def _solved(
    base: Scenario, cases: Sequence[tuple[FieldPath, Scenario]], progress: Callable[[float], None]
) -> list[Point]:
    points: list[Point] = []
    for path, variant in cases:
        cost = yearly_cost(
            _in_money_of(base, variant), lambda share: progress((len(points) + share) / len(cases))
        )
        points.append(Point(float(equations.weekly(value_at(variant, path)).mean()), cost))
    return points


def _in_money_of(base: Scenario, variant: Scenario) -> Scenario:
    """Discount at the base's rate, and charge any other interest on the stock that it ties up.

    At its own rate, a variant with dearer money would seem to cost less.
    """
    extra = (variant.interest_rate - base.interest_rate) / WEEKS
    # Copied unchecked, since cheaper money makes the storage cost negative.
    fuels = tuple(
        fuel.model_copy(
            update={"storage_cost": fuel.storage_cost + extra * equations.weekly(fuel.price).mean()}
        )
        for fuel in variant.fuels
    )
    return variant.model_copy(update={"interest_rate": base.interest_rate, "fuels": fuels})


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

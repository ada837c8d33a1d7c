"""How does the order for a given stock change through the year?"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.analysis.policy.slices import ExogenousState, Plane, build_mesh, read_slice
from solver.calendar import week_of
from solver.engine.solution import Solution
from solver.model.equations import Floats


class YearOfOrders(NamedTuple):
    """The order of all fuels together, against one fuel's stock. Energy is in MWh."""

    fuel: int
    stock: Floats
    order: Floats  # (stock, stage)
    other_stocks_vary: bool  # from one week to another


def year_of_orders(
    solution: Solution, exogenous: ExogenousState, planes: Sequence[Plane]
) -> YearOfOrders:
    """Read every stage along the first axis of its plane, in one temperature class and market."""
    fuel = planes[0].axes[0]
    meshes = [build_mesh(plane._replace(axes=(fuel,)), [solution.scenario]) for plane in planes]
    orders = []
    for stage, mesh in enumerate(meshes):
        results = read_slice(solution, exogenous._replace(week=week_of(stage)), mesh)
        orders.append(results.order[0].sum(axis=1))
    return YearOfOrders(
        fuel,
        stock=meshes[0].stock[0, :, fuel],
        order=np.array(orders).T,
        other_stocks_vary=any((mesh.stock != meshes[0].stock).any() for mesh in meshes),
    )

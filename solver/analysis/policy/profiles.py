"""What does a week's policy do as the total stock goes from empty to full?"""

from typing import NamedTuple

import numpy as np

from solver.analysis.policy.slices import ExogenousState, Mesh, Slice, read_slice
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.model.limits import StockLimits
from solver.policies.cover import weeks_of_cover
from solver.policies.usual_stock import usual_stock
from solver.rounding import to_multiple
from solver.tolerances import NEGLIGIBLE_MWH

_POINTS = 41


class Profile(NamedTuple):
    """A slice along a path of stocks, on which the usual stock has the index `usual`."""

    results: Slice
    usual: int

    @property
    def stock(self) -> Floats:
        return self.results.mesh.stock[0].sum(axis=1)

    @property
    def order(self) -> Floats:
        return self.results.order[0].sum(axis=1)

    @property
    def leaving(self) -> Floats:
        return self.stock - self.results.burn[0].sum(axis=1) + self.order

    def cover(self, place: int) -> float:
        """Return the weeks of cover that are left at one point of the path."""
        results = self.results
        leaving = results.mesh.stock[0, place] - results.burn[0, place] + results.order[0, place]
        return weeks_of_cover(results.scenario, results.exogenous.stage, leaving)

    def stops_at(self) -> float | None:
        """Return the least stock from which nothing is ordered, if there is one."""
        ordering = np.flatnonzero(self.order > NEGLIGIBLE_MWH)
        after = ordering[-1] + 1 if len(ordering) else 0
        return float(self.stock[after]) if after < len(self.stock) else None


def read_profile(solution: Solution, exogenous: ExogenousState) -> Profile:
    """Follow the usual mix of fuels up to the usual stock, and then fill the stores evenly."""
    step = solution.scenario.grid_step_mwh
    limits = StockLimits.of(solution.scenario)
    usual = usual_stock(solution, exogenous.stage)
    most_of_each = np.array(solution.limits.most) * step
    full = usual + limits.cut_to_fit(most_of_each - usual, usual)
    largest = min(full.sum(), limits.total_space, solution.limits.most_in_all * step)
    # Whole steps, where the results are exact for fuels that are alike in stock.
    totals = np.union1d(to_multiple(np.linspace(0, largest, _POINTS), step), usual.sum())
    waypoints = np.array([np.zeros_like(usual), usual, full])  # (waypoint, fuel)
    by_fuel = [np.interp(totals, waypoints.sum(axis=1), of_fuel) for of_fuel in waypoints.T]
    stock = np.array(by_fuel).T
    mesh = Mesh(axes=(), stock=stock[None], inside=np.ones((1, len(stock)), bool))
    return Profile(read_slice(solution, exogenous, mesh), int(np.searchsorted(totals, usual.sum())))


def orders_along(solution: Solution, exogenous: ExogenousState, profile: Profile) -> Floats:
    """Return the total order at a profile's stocks in another week, class or market."""
    if exogenous == profile.results.exogenous:
        return profile.order
    return read_slice(solution, exogenous, profile.results.mesh).order[0].sum(axis=1)

"""A week's policy as planners think of it: against the total stock, from empty to full."""

from typing import NamedTuple

import numpy as np

from solver.analysis.slices import ExogenousState, Mesh, Slice, read_slice
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.model.limits import StockLimits
from solver.policies.cover import weeks_of_cover
from solver.policies.usual_stock import usual_stock
from solver.rounding import to_multiple

_POINTS = 41


class Profile(NamedTuple):
    """A slice along a path of stocks, which passes through the usual one at the place `usual`."""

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
        """Return the weeks of cover that one place leaves."""
        return weeks_of_cover(
            self.results.scenario, self.results.exogenous.stage, self.leaving[place]
        )

    def stops_at(self) -> float | None:
        """Return the least stock from which nothing is ordered, if there is one."""
        ordering = np.flatnonzero(self.order > 1e-6)
        after = ordering[-1] + 1 if len(ordering) else 0
        return float(self.stock[after]) if after < len(self.stock) else None


def read_profile(solution: Solution, exogenous: ExogenousState) -> Profile:
    """Follow the usual mix of fuels up to the usual stock, and then fill the stores evenly."""
    scenario, step = solution.scenario, solution.scenario.grid_step_mwh
    usual = usual_stock(solution, exogenous.stage)
    most = np.array(solution.limits.most) * step
    full = usual + StockLimits.of(scenario).cut_to_fit(most - usual, usual)
    largest = min(
        full.sum(), StockLimits.of(scenario).total_space, solution.limits.most_in_all * step
    )
    # Whole steps, where the results are exact for fuels that are alike in stock.
    totals = np.union1d(to_multiple(np.linspace(0, largest, _POINTS), step), usual.sum())
    corners = np.array([0 * usual, usual, full])
    stock = np.array([np.interp(totals, corners.sum(axis=1), each) for each in corners.T]).T
    mesh = Mesh((), stock[None], np.ones((1, len(stock)), bool))
    return Profile(read_slice(solution, exogenous, mesh), int(np.searchsorted(totals, usual.sum())))


def orders_along(solution: Solution, exogenous: ExogenousState, profile: Profile) -> Floats:
    """Return the total order at a profile's stocks in another moment."""
    if exogenous == profile.results.exogenous:
        return profile.order
    return read_slice(solution, exogenous, profile.results.mesh).order[0].sum(axis=1)

"""Which stocks are feasible, counted in grid steps, without listing them."""

import itertools
import math
from typing import NamedTuple

from solver.scenario.fields import Scenario

# Keeps 0.3 / 0.1 from being rounded down to 2 steps.
STEP_SLACK = 1e-9


class GridLimits(NamedTuple):
    """The most steps of each fuel, which fuels share the yard, and the yard's steps."""

    most: tuple[int, ...]
    in_yard: tuple[bool, ...]
    yard: int

    @classmethod
    def of(cls, scenario: Scenario) -> "GridLimits":
        """Return a scenario's limits."""

        def steps(mwh: float) -> int:
            return math.floor(mwh / scenario.grid_step_mwh + STEP_SLACK)

        return cls(
            tuple(steps(scenario.stock_limit(fuel)) for fuel in scenario.fuels),
            tuple(not fuel.at_terminal for fuel in scenario.fuels),
            steps(scenario.yard_capacity_mwh),
        )

    @property
    def most_in_all(self) -> int:
        """The largest total stock."""
        shared = sum(itertools.compress(self.most, self.in_yard))
        return sum(self.most) - shared + min(shared, self.yard)

    def stocks(self) -> int:
        """Count the feasible stocks, by inclusion and exclusion over the fuels' own limits."""
        shared = list(itertools.compress(self.most, self.in_yard))
        in_yard = 0
        for broken in range(len(shared) + 1):
            for limits in itertools.combinations(shared, broken):
                room = self.yard - sum(limits) - broken
                if room >= 0:
                    in_yard += (-1) ** broken * math.comb(room + len(shared), len(shared))
        at_terminals = (
            most + 1 for most, shares in zip(self.most, self.in_yard, strict=True) if not shares
        )
        return in_yard * math.prod(at_terminals)

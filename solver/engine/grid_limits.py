"""The model's stock limits in whole grid steps, and how many stocks they allow."""

import itertools
import math
from dataclasses import dataclass

from solver.model.limits import StockLimits
from solver.rounding import steps_within
from solver.scenario.fields import Scenario


@dataclass(frozen=True)
class GridLimits(StockLimits):
    """The most steps of each fuel, which fuels share the yard, and the yard's steps."""

    most: tuple[int, ...]
    yard: int

    @classmethod
    def of(cls, scenario: Scenario) -> "GridLimits":
        """Return a scenario's limits."""
        return cls.in_steps(StockLimits.of(scenario), scenario.grid_step_mwh)

    @classmethod
    def in_steps(cls, limits: StockLimits, step: float) -> "GridLimits":
        """Round some limits down to whole steps."""
        most = tuple(int(steps_within(most, step)) for most in limits.most)
        return cls(most, limits.in_yard, int(steps_within(limits.yard, step)))

    @property
    def most_in_all(self) -> int:
        return int(super().most_in_all)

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

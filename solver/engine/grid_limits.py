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

    def stock_count(self) -> int:
        """Count the feasible stocks without listing them."""
        count = _count_within(list(itertools.compress(self.most, self.in_yard)), self.yard)
        for most, in_yard in zip(self.most, self.in_yard, strict=True):
            if not in_yard:
                count *= most + 1
        return count


def _count_within(own_limits: list[int], yard: int) -> int:
    """Count the stocks of some fuels that share a yard, by inclusion and exclusion.

    Without limits of their own, n fuels fit in r steps in C(r + n, n) ways. Those that exceed some
    given fuels' limits are counted the same way, once each of these has taken its limit plus one.
    """
    fuel_count = len(own_limits)
    count = 0
    for exceeded_count in range(fuel_count + 1):
        for exceeded in itertools.combinations(own_limits, exceeded_count):
            room = yard - sum(exceeded) - exceeded_count
            if room >= 0:
                count += (-1) ** exceeded_count * math.comb(room + fuel_count, fuel_count)
    return count

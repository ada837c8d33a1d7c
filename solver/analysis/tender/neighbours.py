"""Is a neighbouring plan cheaper, by the exact solver?

A pattern search: it moves one volume, or shifts some between two, for as long as that pays. The
solver orders whole steps, which makes the cost ragged in ways that marginal worths do not see.
"""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from solver.analysis.progress import Progress
from solver.analysis.tender.appraisal import expected_cost
from solver.analysis.tender.offers import Offers
from solver.engine.size import estimate
from solver.model.equations import Floats
from solver.model.limits import expected_wood
from solver.model.price_levels import price_levels
from solver.scenario.fields import Scenario
from solver.tolerances import NEGLIGIBLE_SHARE

# The search may take this many solves, or as many as are estimated to take this long. So a small
# plant has all its neighbours tried, and a large one those that promise most.
_SOLVES_ALLOWED = 30
_SECONDS_ALLOWED = 3
_SECONDS_AROUND_A_SOLVE = 0.003
# Moves are halved until they are this small a share of a mean week, even if a step is larger,
_FINEST_SHARE = 0.05
# but never to less than this share of a step.
_FINEST_STEPS = 1 / 16


class ExactCosts:
    """The expected cost of any volumes, on the scenario's own grid. No plan is solved twice."""

    def __init__(self, offers: Offers, progress: Progress) -> None:
        self._offers = offers
        self._progress = progress
        self._plans: dict[tuple[float, ...], Scenario] = {}
        self._known: dict[Scenario, float] = {}
        seconds = estimate(offers.scenario).seconds + _SECONDS_AROUND_A_SOLVE
        solves = max(_SOLVES_ALLOWED, _SECONDS_ALLOWED / seconds)
        self._plans_allowed = solves / len(price_levels(offers.scenario))

    def __call__(self, volumes: Floats) -> float:
        """Return the cost, which is infinite outside the offers' limits."""
        if not self._offers.allows(volumes):
            return math.inf
        key = tuple(volumes.ravel().tolist())
        if key not in self._plans:
            self._plans[key] = self._offers.signed(volumes)
        return self.of_plan(self._plans[key])

    def of_plan(self, plan: Scenario) -> float:
        """Return the cost of a plan that need not be by quarter."""
        if plan not in self._known:
            self._progress(min(1, len(self._known) / self._plans_allowed))
            self._known[plan] = expected_cost(plan)
        return self._known[plan]

    @property
    def is_spent(self) -> bool:
        return len(self._known) >= self._plans_allowed


def improved(offers: Offers, cost: ExactCosts, start: Floats, slope: Floats) -> Floats:
    """Return volumes that no move improves, or the best so far once the solves are spent.

    The moves that go down the `slope` of the cost are tried first.
    """
    directions = [
        direction
        for family in (_single_moves(start), _shifts(start))
        for direction in sorted(family, key=lambda direction: (direction * slope).sum())
    ]
    best = start
    # A short move can make a longer one pay again, so they are repeated until none does.
    while True:
        before = best
        for move, direction in itertools.product(_move_sizes(offers), directions):
            while not cost.is_spent:
                tried = offers.fitted(best + move * direction)
                if not is_cheaper(cost(tried), cost(best)):
                    break
                best = tried
        if best is before:
            return best


def is_cheaper(cost: float, than: float) -> bool:
    """Tell whether a cost is lower by more than the rounding of floats."""
    return cost < than - NEGLIGIBLE_SHARE * abs(than)


def _move_sizes(offers: Offers) -> list[float]:
    """Return a grid step, and its halves."""
    step = offers.scenario.grid_step_mwh
    mean_week = float(expected_wood(offers.scenario).mean())
    shortest = max(_FINEST_SHARE * mean_week, _FINEST_STEPS * step)
    halvings = max(0, math.ceil(math.log2(step / shortest)))
    return [step / 2**count for count in range(halvings + 1)]


def _single_moves(plan: Floats) -> Iterator[Floats]:
    """Yield more or less of one volume."""
    for place in np.ndindex(plan.shape):
        direction = np.zeros(plan.shape)
        direction[place] = 1
        yield direction
        yield -direction


def _shifts(plan: Floats) -> Iterator[Floats]:
    """Yield shifts from one offer to another, and from a quarter to the one before or after."""
    quarters = plan.shape[1]
    for source, target in itertools.permutations(np.ndindex(plan.shape), 2):
        is_next_quarter = (source[1] - target[1]) % quarters in (1, quarters - 1)
        if source[1] == target[1] or (source[0] == target[0] and is_next_quarter):
            direction = np.zeros(plan.shape)
            direction[source], direction[target] = -1, 1
            yield direction

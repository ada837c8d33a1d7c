"""Which plan has the least expected cost, and which plans give up some of that for safety?

The bundle method finds them on a coarse grid. Every cost that is reported is the exact solver's, on
the scenario's own.
"""

from typing import NamedTuple

import numpy as np

from solver.analysis.progress import Progress, part_of, unwatched
from solver.analysis.tender import neighbours
from solver.analysis.tender.appraisal import Outcome, outcome
from solver.analysis.tender.bundle import Bundle, Cut
from solver.analysis.tender.offers import Offers, check_offers
from solver.engine.size import workable_step
from solver.model.equations import Floats
from solver.model.limits import expected_wood
from solver.rounding import leading_place, to_multiple
from solver.scenario.fields import Scenario

# The coarse grid is the finest that is solved in this time. A simulation takes about as long
# on any grid, so a coarser one would save little.
_COARSE_SECONDS = 0.1
_TRIALS_FOR_THE_CHEAPEST = 24
_TRIALS_FOR_A_SAFER = 4
# The weights of a bad year's cost, against the expected, for which a plan is sought.
_CAUTIONS = (0.15, 0.4, 1)
# A plan is listed if its bad year is cheaper than the last plan's by this share.
_NOTABLY_SAFER = 0.0005
# Volumes are rounded to at most this share of a mean week, so that they read as an agreement.
_ROUNDING_SHARE = 0.005


class Best(NamedTuple):
    """The cheapest plan, and the year's present value with it and with today's."""

    scenario: Scenario
    cost: float
    cost_today: float

    @property
    def saving(self) -> float:
        """It is negative only if today's volumes are outside the offers' limits."""
        return self.cost_today - self.cost


class Search:
    """A scenario's tender. What is learned on the way to one plan serves the next."""

    def __init__(self, scenario: Scenario) -> None:
        check_offers(scenario)
        self._offers = Offers(scenario)
        self._bundle = Bundle(Offers(coarse(scenario)))

    def cheapest(self, progress: Progress = unwatched) -> Best:
        """Find the cheapest plan. Today's is kept if it is allowed, and no other is cheaper."""
        offers = self._offers
        today = offers.volumes_today()
        found = self._bundle.descend(today, 0, _TRIALS_FOR_THE_CHEAPEST, part_of(progress, 0, 0.5))

        exact_cost = neighbours.ExactCosts(offers, part_of(progress, 0.5, 1))
        # A contract with no band is cheapest in whole steps.
        in_steps = to_multiple(found.volumes, offers.scenario.grid_step_mwh)
        starts = (self._rounded(found), offers.fitted(in_steps), offers.fitted(today))
        volumes = neighbours.improved(
            offers, exact_cost, min(starts, key=exact_cost), found.slope(0)
        )

        cost, cost_today = exact_cost(volumes), exact_cost.of_plan(offers.scenario)
        if offers.allows(today) and not neighbours.is_cheaper(cost, cost_today):
            return Best(offers.scenario, cost_today, cost_today)
        return Best(offers.signed(volumes), cost, cost_today)

    def frontier(
        self, cheapest: Scenario, progress: Progress = unwatched
    ) -> list[tuple[Scenario, Outcome]]:
        """List plans from the cheapest to the safest. Each is dearer and safer than the last."""
        plans = {cheapest: outcome(cheapest)}
        volumes = Offers(cheapest).volumes_today()
        for done, caution in enumerate(_CAUTIONS):
            own_progress = part_of(progress, done / len(_CAUTIONS), (done + 1) / len(_CAUTIONS))
            found = self._bundle.descend(volumes, caution, _TRIALS_FOR_A_SAFER, own_progress)
            volumes = found.volumes
            plan = self._offers.signed(self._rounded(found))
            if plan not in plans:
                plans[plan] = outcome(plan)

        by_cost = sorted(plans.items(), key=lambda plan: plan[1].expected)
        efficient = by_cost[:1]
        for plan, result in by_cost[1:]:
            last_worst = efficient[-1][1].worst
            if result.worst < last_worst - _NOTABLY_SAFER * abs(last_worst):
                efficient.append((plan, result))
        return efficient

    def _rounded(self, found: Cut) -> Floats:
        offers = self._offers
        mean_week = max(expected_wood(offers.scenario).mean(), offers.scenario.grid_step_mwh)
        unit = leading_place(_ROUNDING_SHARE * mean_week)
        # A year that is at its limit stays exactly there.
        yearly = offers.yearly(found.volumes)
        is_at_limit = np.isclose(yearly, offers.least) | np.isclose(yearly, offers.most)
        rounded = np.where(is_at_limit[:, None], found.volumes, to_multiple(found.volumes, unit))
        rounded = offers.fitted(rounded)
        return rounded if offers.allows(rounded) else found.volumes


def with_todays(
    frontier: list[tuple[Scenario, Outcome]], scenario: Scenario, today: Outcome
) -> list[tuple[Scenario, Outcome]]:
    """Give the scenario's own plan its place among the safer ones, if it is as good as they are.

    Otherwise a plan that has just been applied would be advised against.
    """
    offers = Offers(scenario)
    slack = _NOTABLY_SAFER * abs(today.expected)
    cheaper = [plan for plan in frontier if plan[1].expected < today.expected - slack]
    safer = [plan for plan in frontier if plan[1].worst < today.worst - slack]
    is_beaten = any(result.worst <= today.worst for _, result in cheaper) or any(
        result.expected <= today.expected for _, result in safer
    )
    is_between_the_ends = 0 < len(cheaper) < len(frontier)
    if is_beaten or not is_between_the_ends or not offers.allows(offers.volumes_today()):
        return frontier
    return [*cheaper, (scenario, today), *safer]


def coarse(scenario: Scenario) -> Scenario:
    """Return the scenario on a grid that is quick to solve."""
    return scenario.but(grid_step_mwh=workable_step(scenario, _COARSE_SECONDS))

"""What would signing for more or less cost, and what is a wider band worth?"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.analysis.outlook import simulate
from solver.analysis.progress import Progress, unwatched
from solver.analysis.sensitivity import cost_from_empty, yearly_cost
from solver.analysis.tender.search import QUARTERS, Best, largest_volumes, volumes_of, with_volumes
from solver.engine.induction import solve
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import expected_wood
from solver.operations import delivery_plan
from solver.rounding import to_multiple
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath
from solver.simulation.statistics import cvar

# A plan is "nearly as good" if its year costs less than this share more.
NEARLY_AS_GOOD = 0.0025
RUNS = 1000
_BANDS = (0.0, 0.1, 0.2, 0.3, 0.5)
# The curve's smaller plans keep these shares of the best volumes.
_SHARES_KEPT = (0.3, 0.55, 0.75, 0.9)
# Its larger plans add these shares of the demand that the best plan leaves to the spot market.
_SHARES_ADDED = (0.15, 0.3, 0.5, 0.75, 1)
# The curve ends this share of the demand beyond all of it.
_BEYOND_DEMAND = 0.15
_INTERPOLATED_POINTS = 1000


class Outcome(NamedTuple):
    """A plan's share of the expected demand, and its year's present value."""

    share: float
    expected: float
    worst: float  # the mean of the worst 5 % of years


def share_under_contract(scenario: Scenario) -> float:
    """Return all the contracts' volume as a share of the expected demand."""
    volume = sum(delivery_plan.yearly(fuel.contract_mwh) for fuel in scenario.fuels)
    return delivery_plan.share_of_demand(scenario, volume)


def outcome(scenario: Scenario) -> Outcome:
    """Solve a scenario and simulate its years. Every plan meets the same weather."""
    solution = solve(scenario)
    expected = cost_from_empty(solution)
    outlook = simulate(solution, runs=RUNS)
    costs = outlook.accounting.present_values(outlook.runs)
    # The runs start from the usual stock and not from none, so only their spread is used.
    worst = expected + cvar(costs) - costs.mean()
    return Outcome(share_under_contract(scenario), expected, float(worst))


def curve(best: Scenario, progress: Progress = unwatched) -> list[Outcome]:
    """Scale the best plan down to nothing, and fill it up to more than the demand."""
    most = largest_volumes(best)
    volumes = volumes_of(best)
    top_up = _top_up(best)

    def moved(change: Floats) -> Scenario:
        # By whole steps, since orders come in those, and parts of one would make the curve ragged.
        whole_steps = to_multiple(change, best.grid_step_mwh)
        return with_volumes(best, np.clip(volumes + whole_steps, 0, most))

    # A set, since small changes can round to the same plan.
    plans = {with_volumes(best, np.zeros_like(volumes)), best}
    plans.update(moved((share - 1) * volumes) for share in _SHARES_KEPT)
    plans.update(moved(share * top_up) for share in _SHARES_ADDED)
    outcomes = []
    for plan in plans:
        outcomes.append(outcome(plan))
        progress(len(outcomes) / len(plans))
    return sorted(outcomes)


def _top_up(plan: Scenario) -> Floats:
    """Return what takes a plan to the curve's end, by (fuel, quarter), on the cheapest contract."""
    volumes = volumes_of(plan)
    demand = equations.entry_means(expected_wood(plan), QUARTERS)
    missing = np.maximum(0, demand - volumes.sum(axis=0)) + _BEYOND_DEMAND * demand
    prices = [
        equations.entry_means(weekly(fuel.contract_price), QUARTERS) + fuel.handling_cost
        for fuel in plan.fuels
    ]
    cheapest = np.where(largest_volumes(plan) > 0, prices, np.inf).argmin(axis=0)
    top_up = np.zeros_like(volumes)
    top_up[cheapest, np.arange(QUARTERS)] = missing
    return top_up


def nearly_as_good(outcomes: list[Outcome]) -> tuple[float, float]:
    """Return the range of shares on a curve whose expected cost is near the least."""
    shares, costs, _ = np.array(outcomes).T
    fine = np.union1d(np.linspace(shares[0], shares[-1], _INTERPOLATED_POINTS), shares)
    highest_cost = costs.min() + NEARLY_AS_GOOD * abs(costs.min())
    good = fine[np.interp(fine, shares, costs) <= highest_cost]
    return float(good.min()), float(good.max())


def flexibility(scenario: Scenario, index: int) -> dict[float, float]:
    """Return the most to pay for each band in place of a fuel's own, per MWh of its contract."""
    fuel = scenario.fuels[index]
    costs = {
        band: yearly_cost(changed(scenario, {("fuels", index, "contract_flex"): band}))
        for band in sorted({*_BANDS, fuel.contract_flex})
    }
    discounted_mwh = float(equations.discount(scenario) @ weekly(fuel.contract_mwh))
    own_cost = costs[fuel.contract_flex]
    return {band: (own_cost - cost) / discounted_mwh for band, cost in costs.items()}


def share_due_to_grid(today: Scenario, best: Best) -> float:
    """Estimate the share of a saving that comes from today's volumes lying between grid steps.

    The engine orders whole steps. If a contract's band holds none, it pays for the difference.
    """
    step = today.grid_step_mwh
    between_steps = {}
    for index, fuel in enumerate(today.fuels):
        steps = weekly(fuel.contract_mwh) / step
        band_in_steps = 2 * fuel.contract_flex * steps.mean()
        if (steps % 1).any() and band_in_steps < 1:
            between_steps[index] = steps
    if not between_steps or not best.saving:
        return 0.0

    def cost_with(rounded: Callable[[Floats], Floats]) -> float:
        volumes: dict[FieldPath, object] = {
            ("fuels", index, "contract_mwh"): (rounded(steps) * step).tolist()
            for index, steps in between_steps.items()
        }
        return yearly_cost(changed(today, volumes))

    # With no grid, the cost would lie between those of the steps below and above.
    fractions = np.array(list(between_steps.values())) % 1
    costs = [cost_with(np.floor), cost_with(np.ceil)]
    without_grid = np.interp(fractions[fractions > 0].mean(), [0, 1], costs)
    return float(np.clip((best.cost_today - without_grid) / best.saving, 0, 1))

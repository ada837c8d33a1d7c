"""From what a buyer knows by heart to a scenario's numbers."""

import itertools

from solver.engine.size import QUICK_SECONDS, estimate
from solver.model.equations import expected_demand
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed
from solver.units import GWH

# The finest grid that is considered, unless a week's demand needs a finer one.
_MOST_STEPS_IN_YARD = 150
# A coarser grid than this rounds a mean week's demand by more than a tenth.
_FEWEST_STEPS_IN_WEEK = 5
_BEARABLE_SECONDS = 20
# With fewer digits in the demand line, a year would not add up to the MWh that were typed.
_DEMAND_DIGITS = 6


def with_yearly_use(scenario: Scenario, mwh: float) -> Scenario:
    """Scale the demand line so that a normal year uses this much."""
    factor = mwh / float(expected_demand(scenario).sum())
    names = ("at_zero_c_mwh", "per_degree_mwh", "base_load_mwh")
    scaled = {
        name: to_digits(factor * getattr(scenario.demand, name), _DEMAND_DIGITS) for name in names
    }
    return changed(scenario, {("demand", name): value for name, value in scaled.items()})


def price_slope(small_order: float, large_order: float, large_mwh: float) -> float:
    """Return the slope that takes the price per MWh from a small order's to a large one's."""
    return to_digits((large_order - small_order) / GWH.from_base(large_mwh), 4)


def with_suitable_step(scenario: Scenario) -> Scenario:
    """Choose the finest round step that needs no wait; a short wait, if the demand needs it."""
    yard = scenario.yard_capacity_mwh
    coarsest_for_demand = float(expected_demand(scenario).mean()) / _FEWEST_STEPS_IN_WEEK
    finest = min(yard / _MOST_STEPS_IN_YARD, coarsest_for_demand / 2)
    steps = _round_steps(finest, yard) or [yard]
    variants = [changed(scenario, {("grid_step_mwh",): step}) for step in steps]
    for variant, coarser in itertools.pairwise(variants):
        is_next_too_coarse = coarser.grid_step_mwh > coarsest_for_demand
        longest_wait = _BEARABLE_SECONDS if is_next_too_coarse else QUICK_SECONDS
        if estimate(variant).seconds < longest_wait:
            return variant
    return variants[-1]


def _round_steps(finest: float, coarsest: float) -> list[float]:
    """List the numbers 0.1, 0.2, 0.25, 0.5, 1, 2 … that lie in a range."""
    rising = (digits * 10.0**power for power in itertools.count(-1) for digits in (1, 2, 2.5, 5))
    up_to_coarsest = itertools.takewhile(lambda step: step <= coarsest, rising)
    return [step for step in up_to_coarsest if step >= finest]

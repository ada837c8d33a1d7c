"""From what a buyer knows by heart to a scenario's numbers."""

import itertools

from solver.engine.size import QUICK_SECONDS, estimate
from solver.model.equations import expected_demand
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed

_MOST_STEPS_IN_YARD = 150
_FEWEST_STEPS_IN_WEEK = 5
_BEARABLE_SECONDS = 20


def with_yearly_use(scenario: Scenario, mwh: float) -> Scenario:
    """Scale the demand line so that a normal year uses this much."""
    factor = mwh / float(expected_demand(scenario).sum())
    names = ("at_zero_c_mwh", "per_degree_mwh", "base_load_mwh")
    scaled = {name: to_digits(factor * getattr(scenario.demand, name), 5) for name in names}
    return changed(scenario, {("demand", name): value for name, value in scaled.items()})


def price_slope(small_order: float, large_order: float, large_mwh: float) -> float:
    """Return the slope that takes the price per MWh from a small order's to a large one's."""
    return to_digits(1000 * (large_order - small_order) / large_mwh, 4)


def with_suitable_step(scenario: Scenario) -> Scenario:
    """Choose the finest round step that needs no wait; a short wait, if the demand needs it."""
    yard, week = scenario.yard_capacity_mwh, float(expected_demand(scenario).mean())
    finest = min(yard / _MOST_STEPS_IN_YARD, week / _FEWEST_STEPS_IN_WEEK / 2)
    round_steps = (
        digits * 10.0**power for power in itertools.count(-1) for digits in (1, 2, 2.5, 5)
    )
    steps = [
        step
        for step in itertools.takewhile(lambda step: step <= yard, round_steps)
        if step >= finest
    ]
    variants = [changed(scenario, {("grid_step_mwh",): step}) for step in steps or [yard]]
    for variant, coarser in itertools.pairwise(variants):
        is_last_fine_one = coarser.grid_step_mwh > week / _FEWEST_STEPS_IN_WEEK
        if estimate(variant).seconds < (_BEARABLE_SECONDS if is_last_fine_one else QUICK_SECONDS):
            return variant
    return variants[-1]

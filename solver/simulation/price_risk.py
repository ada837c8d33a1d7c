"""Runs at several levels of spot prices, and how much of their spread those levels explain.

A level is known as its year begins, so the runs of each level have a strategy of their own.
"""

from collections.abc import Callable

import numpy as np

from solver.model.equations import Floats
from solver.model.price_levels import price_levels
from solver.scenario.fields import Scenario
from solver.simulation.runs import Runs
from solver.simulation.sample_paths import SamplePaths

# Runs take the levels in this order, over and over: each as often as its chance says. So any even
# number of leading runs has as many low as high, and the first run has the prices as entered.
_LOW, _MIDDLE, _HIGH = range(3)
_TURNS = (_MIDDLE, _MIDDLE, _LOW, _HIGH, _MIDDLE, _MIDDLE)


def with_price_levels(scenario: Scenario, paths: SamplePaths) -> SamplePaths:
    """Deal the scenario's price levels out to the runs. Their weather stays as it is."""
    if not scenario.spot_price_spread:
        return paths
    factors = np.array([level.factor for level in price_levels(scenario)])
    return paths._replace(price_level=factors[np.resize(_TURNS, len(paths.demand))])


def level_by_level(paths: SamplePaths, simulate: Callable[[float, SamplePaths], Runs]) -> Runs:
    """Simulate each price level's paths apart, and return all the runs in the paths' order."""
    by_level = paths.runs_by_level()
    if len(by_level) == 1:
        return simulate(next(iter(by_level)), paths)
    parts = [simulate(level, paths.runs(own)) for level, own in by_level.items()]
    original_order = np.concatenate(list(by_level.values())).argsort()
    _, *arrays = zip(*parts, strict=True)
    return Runs._make([paths, *(np.concatenate(array)[original_order] for array in arrays)])


def share_from_prices(paths: SamplePaths, costs: Floats) -> float:
    """Return the share of the variance of the runs' costs that lies between the price levels.

    By the law of total variance, the rest lies within them, and comes from the weather and market.
    """
    by_level = paths.runs_by_level()
    if len(by_level) == 1 or not costs.var():
        return 0.0
    level_means = np.empty_like(costs)
    for own in by_level.values():
        level_means[own] = costs[own].mean()
    return float(level_means.var() / costs.var())

"""The stock that the optimal policy holds when the weather has been normal."""

import math
import threading

import numpy as np
from cachetools import LRUCache, cached

from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.policies.optimal import policy_by_class
from solver.scenario.specs import WEEKS
from solver.simulation import sample_paths
from solver.simulation.runs import simulate_strategy
from solver.tolerances import NEGLIGIBLE_MWH

_WEEKS_IN_A_QUARTER = 13


def usual_stock(solution: Solution, stage: int) -> Floats:
    """Return each fuel's stock as a stage begins, in whole MWh."""
    # A quarter at a time, so that stepping through the weeks seldom has to simulate anew.
    weeks = _WEEKS_IN_A_QUARTER * math.ceil(stage / _WEEKS_IN_A_QUARTER)
    return _usual_stocks(solution, weeks)[stage]


@cached(LRUCache(64), key=lambda solution, weeks: (solution.scenario, weeks), lock=threading.Lock())
def _usual_stocks(solution: Solution, weeks: int) -> Floats:
    """Simulate some weeks, from an empty yard at New Year or, if the year repeats, last summer."""
    scenario = solution.scenario
    weeks_before = WEEKS // 2 if scenario.year_end == "repeat" else 0
    stages = np.arange(-weeks_before, weeks) % WEEKS
    celsius = equations.normal_temperature(scenario)[None, stages]
    paths = sample_paths.at_temperatures(scenario, stages, celsius)
    empty = np.zeros(len(scenario.fuels))
    run = simulate_strategy(scenario, policy_by_class(solution, paths), paths, empty)
    return np.floor(run.stock[0, weeks_before:] + NEGLIGIBLE_MWH)

"""What happens if the policy is followed through many sampled years?"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.calendar import stage_of
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.policies.optimal import optimal_policy
from solver.policies.usual_stock import usual_stock
from solver.simulation import sample_paths
from solver.simulation.accounting import Accounting, terminal_value
from solver.simulation.runs import Runs, simulate_strategy
from solver.simulation.sample_paths import SamplePaths


class Outlook(NamedTuple):
    """The policy's runs. For measured weather there is one run, through `years`."""

    runs: Runs
    accounting: Accounting
    years: list[int]
    # Part of the public API, and empty. A replay's remarks are worded by `solver.reports.replay`.
    remarks: list[str]


def simulate(
    solution: Solution,
    week: int = 1,
    stock: Sequence[float] | None = None,
    runs: int = arguments.DEFAULT_RUNS,
    seed: int = 0,
) -> Outlook:
    """Follow the policy through sampled weather: 52 weeks, or to the end of a year that ends."""
    scenario = solution.scenario
    stage = stage_of(week)
    runs = int(arguments.checked(arguments.RUNS, runs))
    seed = int(arguments.checked(arguments.SEED, seed))
    paths = sample_paths.sample(scenario, sample_paths.horizon(scenario, stage), runs, seed)
    return simulate_along(solution, paths, opening_stock(solution, stage, stock))


def simulate_along(solution: Solution, paths: SamplePaths, opening: Floats) -> Outlook:
    """Follow the policy along some paths, and account for each as one period."""
    scenario = solution.scenario
    runs = simulate_strategy(scenario, optimal_policy(solution, paths), paths, opening)
    # The stages are counted on past New Year, so that the discount keeps falling.
    discount = equations.discount(scenario, paths.stage[0] + np.arange(len(paths.stage)))
    closing_stock = runs.stock[:, -1].mean(axis=0)
    closing_value = terminal_value(solution, int(paths.stage[-1]), closing_stock)
    accounting = Accounting(discount, closing_value, periods=1, charges_opening=False)
    return Outlook(runs, accounting, years=[], remarks=[])


def opening_stock(solution: Solution, stage: int, stock: Sequence[float] | None) -> Floats:
    """Return a checked stock, or for None the one that the policy usually enters the week with."""
    if stock is None:
        return usual_stock(solution, stage)
    return arguments.checked_stock(solution.scenario, stock)

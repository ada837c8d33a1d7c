"""What happens if the policy is followed through many sampled years?"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.analysis.progress import Progress, part_of, unwatched
from solver.calendar import stage_of
from solver.checks import arguments
from solver.engine.induction import solve
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.model.price_levels import at_level
from solver.policies.optimal import optimal_policy
from solver.policies.usual_stock import usual_stock
from solver.simulation import sample_paths
from solver.simulation.accounting import Accounting, terminal_value
from solver.simulation.price_risk import level_by_level, with_price_levels
from solver.simulation.runs import Runs, Strategy, simulate_strategy
from solver.simulation.sample_paths import SamplePaths

# About this share of a price level's time goes to solving, and the rest to simulating.
_SOLVE_END = 0.2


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
    *,
    known_prices: bool = False,
    progress: Progress = unwatched,
) -> Outlook:
    """Follow the policy through sampled years: 52 weeks, or to the end of a year that ends.

    A spread of spot prices takes two more solves. With `known_prices`, it is left out.
    """
    scenario = solution.scenario
    stage = stage_of(week)
    runs = int(arguments.checked(arguments.RUNS, runs))
    seed = int(arguments.checked(arguments.SEED, seed))
    paths = sample_paths.sample(scenario, sample_paths.horizon(scenario, stage), runs, seed)
    if not known_prices:
        paths = with_price_levels(scenario, paths)
    return simulate_along(solution, paths, opening_stock(solution, stage, stock), progress)


def simulate_along(
    solution: Solution, paths: SamplePaths, opening: Floats, progress: Progress = unwatched
) -> Outlook:
    """Follow each price level's policy along its paths, and account for each as one period.

    `solution` is that of the prices as entered, which the first path must have.
    """
    scenario = solution.scenario
    level_count = len(paths.runs_by_level())
    closing_values: dict[float, Floats] = {}

    # A level's solution is dropped as soon as it has been used, since it may be large.
    def simulate_level(level: float, own_paths: SamplePaths) -> Runs:
        done = len(closing_values)
        own_progress = part_of(progress, done / level_count, (done + 1) / level_count)
        own = solution
        if level != 1:
            own = solve(at_level(scenario, level), progress=part_of(own_progress, 0, _SOLVE_END))
        policy = optimal_policy(own, own_paths)
        policy = _reporting(policy, len(paths.stage), part_of(own_progress, _SOLVE_END, 1))
        runs = simulate_strategy(scenario, policy, own_paths, opening)
        closing_stock = runs.stock[:, -1].mean(axis=0)
        closing_values[level] = terminal_value(own, int(paths.stage[-1]), closing_stock)
        return runs

    runs = level_by_level(paths, simulate_level)
    # The stages are counted on past New Year, so that the discount keeps falling.
    discount = equations.discount(scenario, paths.stage[0] + np.arange(len(paths.stage)))
    as_entered = closing_values.pop(1)
    accounting = Accounting(
        discount, as_entered, periods=1, charges_opening=False, other_terminal_values=closing_values
    )
    return Outlook(runs, accounting, years=[], remarks=[])


def _reporting(strategy: Strategy, weeks: int, progress: Progress) -> Strategy:
    """Return a strategy that says how many of its weeks have passed."""

    def decide(place: int, stock: Floats) -> tuple[Floats, Floats]:
        progress(place / weeks)
        return strategy(place, stock)

    return decide


def opening_stock(solution: Solution, stage: int, stock: Sequence[float] | None) -> Floats:
    """Return a checked stock, or for None the one that the policy usually enters the week with."""
    if stock is None:
        return usual_stock(solution, stage)
    return arguments.checked_stock(solution.scenario, stock)

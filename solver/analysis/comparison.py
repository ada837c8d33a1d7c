"""How does the policy compare with the benchmark policies, on the same weather and prices?"""

from typing import NamedTuple

import numpy as np

from solver.analysis.outlook import Outlook
from solver.analysis.progress import Progress, part_of, unwatched
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.policies.cover import CoverRule
from solver.policies.foresight import perfect_foresight
from solver.policies.mean_weather import mean_weather_policy
from solver.scenario.fields import Scenario
from solver.simulation.price_risk import level_by_level
from solver.simulation.runs import Runs, simulate_strategy
from solver.simulation.sample_paths import SamplePaths
from solver.simulation.statistics import margin_of_mean

# Paired differences need few runs, and foresight takes a linear program for each.
_BENCHMARK_RUNS = 2000
_FORESIGHT_RUNS = 100
_TUNING_RUNS = 500
# The cover is tuned in two rounds: among these weeks, and then between the best one's neighbours.
_ROUGH_COVERS = np.array([0.5, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 6, 9, 13])
_FINE_COVERS = 11


class Score(NamedTuple):
    """A strategy's yearly means, and its present value above the policy's with a 95 % margin."""

    cost: float
    reserve_mwh: float
    extra_cost: float
    margin: float | None


class Comparison(NamedTuple):
    """The scores and runs of `policy`, `cover_rule`, `mean_weather` and `foresight`."""

    scores: dict[str, Score]
    runs: dict[str, Runs]
    weeks_of_cover: float


def compare(
    solution: Solution,
    outlook: Outlook,
    weeks_of_cover: float | None = None,
    progress: Progress = unwatched,
) -> Comparison:
    """Run the benchmark policies through an outlook's weather. The cover is tuned unless given."""
    scenario = solution.scenario
    paths = outlook.runs.weather.runs(slice(_BENCHMARK_RUNS))
    opening = outlook.runs.stock[0, 0]
    if weeks_of_cover is None:
        cover = _best_cover(scenario, outlook)
    else:
        cover = arguments.checked(arguments.COVER, weeks_of_cover)

    runs = {"policy": outlook.runs}
    runs["cover_rule"] = _with_covers(scenario, outlook, _BENCHMARK_RUNS, np.array([cover]))
    progress(0.25)
    runs["mean_weather"] = _planning_for_mean_weather(scenario, paths, opening)
    progress(0.5)
    foreseen = paths.runs(slice(_FORESIGHT_RUNS))
    runs["foresight"] = perfect_foresight(
        scenario, foreseen, opening, outlook.accounting, part_of(progress, 0.5, 1)
    )
    return Comparison({key: _score(outlook, runs[key]) for key in runs}, runs, cover)


def _score(outlook: Outlook, runs: Runs) -> Score:
    """Add a strategy's mean difference from the policy to the policy's mean over all its runs.

    Differences on the same weather are far more certain than the costs themselves.
    """
    policy = outlook.runs
    policy_costs = outlook.accounting.present_values(policy)
    costs = outlook.accounting.present_values(runs)
    extra_costs = costs - policy_costs[: len(costs)]
    policy_reserve = policy.reserve.sum() / len(policy_costs)
    extra_reserve = (runs.reserve.sum() - policy.reserve[: len(runs.reserve)].sum()) / len(costs)
    return Score(
        cost=float(policy_costs.mean() + extra_costs.mean()),
        reserve_mwh=max(0.0, float(policy_reserve + extra_reserve)),
        extra_cost=float(extra_costs.mean()),
        margin=margin_of_mean(extra_costs) if len(extra_costs) > 1 else None,
    )


def _planning_for_mean_weather(scenario: Scenario, paths: SamplePaths, opening: Floats) -> Runs:
    def simulate_level(level: float, own_paths: SamplePaths) -> Runs:
        policy = mean_weather_policy(scenario, own_paths, level)
        return simulate_strategy(scenario, policy, own_paths, opening)

    return level_by_level(paths, simulate_level)


def _with_covers(scenario: Scenario, outlook: Outlook, most_runs: int, covers: Floats) -> Runs:
    """Follow the cover rule through an outlook's first runs, once for each cover."""
    count = min(most_runs, len(outlook.runs.stock))
    paths = outlook.runs.weather.runs(np.tile(np.arange(count), len(covers)))
    stops_at_end = scenario.year_end == "worthless" and not outlook.years
    rule = CoverRule(scenario, paths, np.repeat(covers, count), stops_at_end)
    return simulate_strategy(scenario, rule, paths, outlook.runs.stock[0, 0])


def _best_cover(scenario: Scenario, outlook: Outlook) -> float:
    """Tune the cover on the very weather that it is judged on, which favours the rule."""

    def cheapest(covers: Floats) -> int:
        runs = _with_covers(scenario, outlook, _TUNING_RUNS, covers)
        costs = outlook.accounting.present_values(runs).reshape(len(covers), -1)
        return int(costs.mean(axis=1).argmin())

    rough = cheapest(_ROUGH_COVERS)
    below = _ROUGH_COVERS[max(rough - 1, 0)]
    above = _ROUGH_COVERS[min(rough + 1, len(_ROUGH_COVERS) - 1)]
    fine_covers = np.linspace(below, above, _FINE_COVERS).round(2)
    return float(fine_covers[cheapest(fine_covers)])

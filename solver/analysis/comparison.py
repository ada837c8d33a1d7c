"""The policy against other strategies, on the same weather and with the same accounting."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.analysis.outlook import Outlook
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.model.equations import Floats
from solver.policies.cover import CoverRule
from solver.policies.foresight import perfect_foresight
from solver.policies.mean_weather import mean_weather_policy
from solver.scenario.fields import Scenario
from solver.simulation.runs import Runs, simulate_strategy
from solver.simulation.statistics import margin_of_mean
from solver.text import N_

NAMES = {
    "policy": N_("Fuelyard's policy"),
    "cover_rule": N_("Weeks of cover"),
    "mean_weather": N_("Planning for mean weather"),
    "foresight": N_("Perfect foresight"),
}
# Paired differences need few runs, and foresight takes a linear program for each.
BENCHMARK_RUNS = 2000
_FORESIGHT_RUNS = 100
_TUNING_RUNS = 500
_COVER_CANDIDATES = np.array([0.5, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 6, 9, 13])


class Score(NamedTuple):
    """A strategy's yearly means, and its present value above the policy's with a 95 % margin."""

    cost: float
    reserve_mwh: float
    extra_cost: float
    margin: float | None


class Comparison(NamedTuple):
    """Each strategy's score and runs, by the keys of `NAMES`."""

    scores: dict[str, Score]
    runs: dict[str, Runs]
    weeks_of_cover: float


def compare(
    solution: Solution,
    outlook: Outlook,
    weeks_of_cover: float | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Comparison:
    """Run the rivals through an outlook's weather. The cover is tuned to its best unless given."""
    scenario, accounting = solution.scenario, outlook.accounting
    weather, opening = outlook.runs.weather.runs(slice(BENCHMARK_RUNS)), outlook.runs.stock[0, 0]
    cover = (
        _best_cover(scenario, outlook)
        if weeks_of_cover is None
        else arguments.checked(arguments.COVER, weeks_of_cover)
    )
    runs = {
        "policy": outlook.runs,
        "cover_rule": _with_cover(
            scenario, outlook, np.arange(len(weather.demand)), np.array([cover])
        ),
    }
    progress(0.25)
    mean_weather = mean_weather_policy(scenario, weather)
    runs["mean_weather"] = simulate_strategy(scenario, mean_weather, weather, opening)
    progress(0.5)
    foreseen = weather.runs(slice(_FORESIGHT_RUNS))
    runs["foresight"] = perfect_foresight(
        scenario,
        foreseen,
        opening,
        accounting,
        lambda share: progress(0.5 + share / 2),
    )

    own = accounting.present_values(outlook.runs)
    scores = {}
    for name, each in runs.items():
        costs = accounting.present_values(each)
        # Differences on the same weather are far more certain than the costs themselves.
        extra = costs - own[: len(costs)]
        margin = margin_of_mean(extra) if len(extra) > 1 else None
        more_reserve = (each.reserve.sum() - outlook.runs.reserve[: len(each.reserve)].sum()) / len(
            costs
        )
        scores[name] = Score(
            float(own.mean() + extra.mean()),
            max(0.0, float(outlook.runs.reserve.sum() / len(own) + more_reserve)),
            float(extra.mean()),
            margin,
        )
    return Comparison(scores, runs, cover)


def _with_cover(scenario: Scenario, outlook: Outlook, chosen: np.ndarray, covers: Floats) -> Runs:
    """Run the chosen runs once for each cover."""
    weather = outlook.runs.weather.runs(np.tile(chosen, len(covers)))
    stops = scenario.year_end == "worthless" and not outlook.years
    rule = CoverRule(scenario, weather, np.repeat(covers, len(chosen)), stops)
    return simulate_strategy(scenario, rule, weather, outlook.runs.stock[0, 0])


def _best_cover(scenario: Scenario, outlook: Outlook) -> float:
    """Tune on the very weather it is judged on, which favours the rule."""
    chosen = np.arange(min(_TUNING_RUNS, len(outlook.runs.stock)))

    def best(covers: Floats) -> int:
        costs = outlook.accounting.present_values(_with_cover(scenario, outlook, chosen, covers))
        return int(costs.reshape(len(covers), -1).mean(axis=1).argmin())

    rough = best(_COVER_CANDIDATES)
    low, high = _COVER_CANDIDATES[np.clip([rough - 1, rough + 1], 0, len(_COVER_CANDIDATES) - 1)]
    finer = np.linspace(low, high, 11).round(2)
    return float(finer[best(finer)])

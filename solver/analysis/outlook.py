"""The policy over many drawn years, and through a made-up crisis."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.calendar import stage_of, week_of
from solver.checks import arguments
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model import equations
from solver.model.equations import Floats
from solver.policies.optimal import optimal_policy
from solver.policies.usual_stock import usual_stock
from solver.scenario.specs import WEEKS
from solver.simulation import sample_paths
from solver.simulation.accounting import Accounting, terminal_value
from solver.simulation.runs import Runs, simulate_strategy
from solver.simulation.sample_paths import SamplePaths
from solver.text import tr


class Outlook(NamedTuple):
    """The policy's runs. For measured weather there is one run, through `years`."""

    runs: Runs
    accounting: Accounting
    years: list[int]
    remarks: list[str]


def simulate(
    solution: Solution,
    week: int = 1,
    stock: Sequence[float] | None = None,
    runs: int = arguments.DEFAULT_RUNS,
    seed: int = 0,
) -> Outlook:
    """Follow the policy through drawn weather: 52 weeks, or to the end of a year that ends."""
    stage, count, seed = (
        stage_of(week),
        int(arguments.checked(arguments.RUNS, runs)),
        int(arguments.checked(arguments.SEED, seed)),
    )
    weather = sample_paths.sample(
        solution.scenario, sample_paths.horizon(solution.scenario, stage), count, seed
    )
    return _one_period(solution, weather, opening_stock(solution, stage, stock))


def stress(
    solution: Solution,
    week: int,
    stock: Sequence[float] | None,
    first: int,
    length: int,
    colder: float,
    stop: bool,
) -> tuple[Outlook, slice]:
    """Run normal weather, and the same with an unforeseen crisis; also return its weeks."""
    scenario, stage = solution.scenario, stage_of(week)
    weeks = sample_paths.horizon(scenario, stage)
    begins = (stage_of(first) - stage) % WEEKS
    if begins >= len(weeks):
        raise InputError(
            tr("The crisis must begin between week {week} and the year's end.", week=week_of(stage))
        )
    crisis = slice(begins, min(begins + length, len(weeks)))
    celsius = np.tile(equations.normal_temperature(scenario)[weeks], (2, 1))
    celsius[1, crisis] -= arguments.checked(arguments.COLD, colder)
    weather = sample_paths.at_temperatures(scenario, weeks, celsius)
    weather.delivers[1, crisis] = not stop
    return _one_period(solution, weather, opening_stock(solution, stage, stock)), crisis


def _one_period(solution: Solution, weather: SamplePaths, opening: Floats) -> Outlook:
    scenario = solution.scenario
    runs = simulate_strategy(scenario, optimal_policy(solution, weather), weather, opening)
    weight = equations.discount(scenario, weather.stage[0] + np.arange(len(weather.stage)))
    closing_value = terminal_value(solution, int(weather.stage[-1]), runs.stock[:, -1].mean(axis=0))
    return Outlook(runs, Accounting(weight, closing_value, 1, False), [], [])


def opening_stock(solution: Solution, stage: int, stock: Sequence[float] | None) -> Floats:
    """Return a checked stock, or for None the one that the policy usually enters the week with."""
    return (
        usual_stock(solution, stage)
        if stock is None
        else arguments.checked_stock(solution.scenario, stock)
    )

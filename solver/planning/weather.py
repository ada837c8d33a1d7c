"""The weeks that a strategy must get through: drawn from the model, measured, or made up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver import equations
from solver.engine.arrays import boiler_steps, demand_steps
from solver.equations import Floats, Ints, weekly
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS


class Weather(NamedTuple):
    """Runs of weeks. All but `week` are by (run, week); weeks, classes and markets count from 0."""

    week: Ints
    anomaly: Floats
    temperature_class: Ints
    market: Ints
    demand: Floats  # MWh
    most_burn: Floats  # MWh
    delivers: NDArray[np.bool_]

    def runs(self, chosen: slice | Ints) -> "Weather":
        """Return some of the runs."""
        return Weather._make([self.week, *(each[chosen] for each in self[1:])])


def horizon(scenario: Scenario, first_week: int) -> Ints:
    """Return the weeks from one on: 52 if the year repeats, and otherwise to its end."""
    count = WEEKS if scenario.year_end == "repeat" else WEEKS - first_week + 1
    return (first_week - 1 + np.arange(count)) % WEEKS


def drawn(scenario: Scenario, week: Ints, runs: int, seed: int) -> Weather:
    """Draw runs from the model itself, with demand on its grid."""
    dice = np.random.default_rng(seed)
    chances = equations.class_probabilities(scenario)
    classes = np.searchsorted(np.cumsum(chances)[:-1], dice.random((len(week), runs)), "right")
    if scenario.temperature.persistence:
        stays = dice.random(classes.shape) < scenario.temperature.persistence
        for index in range(1, len(week)):
            classes[index] = np.where(stays[index], classes[index - 1], classes[index])
    classes, step = classes.T, scenario.grid_step_mwh
    demand = demand_steps(scenario)[week, classes] * step
    return Weather(
        week,
        equations.class_anomaly(scenario)[week, classes],
        classes,
        _drawn_markets(scenario, classes.shape, dice),
        demand,
        np.minimum(demand, boiler_steps(scenario)[week] * step),
        np.ones(classes.shape, bool),
    )


def given(
    scenario: Scenario, week: Ints, celsius: Floats, market_seed: int | None = None
) -> Weather:
    """Return runs at these temperatures, with exact demand. With no seed, markets stay normal."""
    anomaly = celsius - equations.normal_temperature(scenario)[week]
    demand = equations.demand(scenario, celsius)
    markets: Ints = np.zeros(celsius.shape, np.int64)
    if market_seed is not None:
        markets = _drawn_markets(scenario, celsius.shape, np.random.default_rng(market_seed))
    return Weather(
        week,
        anomaly,
        np.floor(class_position(scenario, week, anomaly) + 0.5).astype(np.int64),
        markets,
        demand,
        np.minimum(demand, weekly(scenario.demand.boiler_max_mwh)[week]),
        np.ones(celsius.shape, bool),
    )


def class_position(scenario: Scenario, week: Ints | int, anomaly: Floats | float) -> Floats:
    """Return where a temperature falls among the classes, from 0, and not only at whole ones."""
    middle = len(scenario.temperature.probabilities) // 2
    width = weekly(scenario.temperature.class_width_c)[week]
    return middle + np.clip(anomaly / np.where(width > 0, width, np.inf), -middle, middle)


def _drawn_markets(scenario: Scenario, shape: tuple[int, ...], dice: np.random.Generator) -> Ints:
    markets = np.zeros(shape[::-1], np.int64)
    if scenario.tight_market:
        tight_next = equations.market_moves(scenario)[:, 1]
        for index in range(1, len(markets)):
            markets[index] = dice.random(shape[0]) < tight_next[markets[index - 1]]
    return markets.T

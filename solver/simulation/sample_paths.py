"""The weeks that a strategy must get through: drawn from the model, measured, or made up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.arrays import boiler_steps
from solver.engine.quadrature import demand_steps
from solver.model import equations, smooth_weather
from solver.model.equations import Floats, Ints, weekly
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS


class SamplePaths(NamedTuple):
    """Runs of weeks. All but `week` are by (run, week); weeks, classes and markets count from 0."""

    week: Ints
    anomaly: Floats
    temperature_class: Ints
    market: Ints
    demand: Floats  # MWh
    most_burn: Floats  # MWh
    delivers: NDArray[np.bool_]

    def runs(self, chosen: slice | Ints) -> "SamplePaths":
        """Return some of the runs."""
        return SamplePaths._make([self.week, *(each[chosen] for each in self[1:])])

    def with_use(self, scenario: Scenario, use: Floats) -> "SamplePaths":
        """Return the same weather with a fuel use that is off the demand line."""
        demand = equations.after_other_heat(scenario, self.week, use)
        boiler = weekly(scenario.demand.boiler_max_mwh)[self.week]
        return self._replace(demand=demand, most_burn=np.minimum(demand, boiler))


def horizon(scenario: Scenario, first_week: int) -> Ints:
    """Return the weeks from one on: 52 if the year repeats, and otherwise to its end."""
    count = WEEKS if scenario.year_end == "repeat" else WEEKS - first_week + 1
    return (first_week - 1 + np.arange(count)) % WEEKS


def drawn(scenario: Scenario, week: Ints, runs: int, seed: int) -> SamplePaths:
    """Draw runs from the scenario's weather."""
    draw = _drawn_smoothly if scenario.temperature.is_smooth else _drawn_in_classes
    return draw(scenario, week, runs, np.random.default_rng(seed))


def _drawn_smoothly(
    scenario: Scenario, week: Ints, runs: int, rng: np.random.Generator
) -> SamplePaths:
    """Scores have a passing and a lasting part; the solver knows only their joint persistence."""

    def persisting(correlation: float) -> Floats:
        scores = rng.standard_normal((len(week), runs))
        for index in range(1, len(week)):
            scores[index] *= np.sqrt(1 - correlation**2)
            scores[index] += correlation * scores[index - 1]
        return scores.T

    persistence = scenario.temperature.persistence
    share = min(scenario.temperature.lasting_share, persistence)
    passing = persisting(min(1, smooth_weather.passing_persistence(persistence, share)))
    scores = np.sqrt(1 - share) * passing + np.sqrt(share) * persisting(
        smooth_weather.LASTING_PERSISTENCE
    )
    normal = equations.normal_temperature(scenario)[week]
    celsius = normal + smooth_weather.anomaly(scenario, week, scores)
    on_line = equations.demand_line(scenario, celsius)
    use = smooth_weather.scattered(scenario, on_line, rng.standard_normal(scores.shape))
    markets = _drawn_markets(scenario, scores.shape, rng)
    return given(scenario, week, celsius).with_use(scenario, use)._replace(market=markets)


def _drawn_in_classes(
    scenario: Scenario, week: Ints, runs: int, rng: np.random.Generator
) -> SamplePaths:
    """Demand is on the grid, so that the runs' mean cost is the solver's."""
    chances = equations.class_probabilities(scenario)
    classes = np.searchsorted(np.cumsum(chances)[:-1], rng.random((len(week), runs)), "right")
    if scenario.temperature.persistence:
        stays = rng.random(classes.shape) < scenario.temperature.persistence
        for index in range(1, len(week)):
            classes[index] = np.where(stays[index], classes[index - 1], classes[index])
    classes, step = classes.T, scenario.grid_step_mwh
    demand = demand_steps(scenario)[week, classes] * step
    return SamplePaths(
        week,
        equations.class_anomaly(scenario)[week, classes],
        classes,
        _drawn_markets(scenario, classes.shape, rng),
        demand,
        np.minimum(demand, boiler_steps(scenario)[week] * step),
        np.ones(classes.shape, bool),
    )


def given(
    scenario: Scenario, week: Ints, celsius: Floats, market_seed: int | None = None
) -> SamplePaths:
    """Return runs at these temperatures, with exact demand. With no seed, markets stay normal."""
    anomaly = celsius - equations.normal_temperature(scenario)[week]
    demand = equations.demand(scenario, week, celsius)
    markets: Ints = np.zeros(celsius.shape, np.int64)
    if market_seed is not None:
        markets = _drawn_markets(scenario, celsius.shape, np.random.default_rng(market_seed))
    return SamplePaths(
        week,
        anomaly,
        equations.nearest_class(scenario, week, anomaly),
        markets,
        demand,
        np.minimum(demand, weekly(scenario.demand.boiler_max_mwh)[week]),
        np.ones(celsius.shape, bool),
    )


def _drawn_markets(scenario: Scenario, shape: tuple[int, ...], rng: np.random.Generator) -> Ints:
    markets = np.zeros(shape[::-1], np.int64)
    if scenario.tight_market:
        tight_next = equations.market_moves(scenario)[:, 1]
        for index in range(1, len(markets)):
            markets[index] = rng.random(shape[0]) < tight_next[markets[index - 1]]
    return markets.T

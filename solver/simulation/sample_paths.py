"""The weeks that a strategy must get through: sampled from the model, measured, or made up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model import equations, limits, smooth_weather
from solver.model.equations import Floats, Ints
from solver.model.purchases import SupplyCurve, supply_curves
from solver.model.smooth_weather import ConditionalDistribution
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS


class SamplePaths(NamedTuple):
    """The weather, market and price level of some runs.

    The arrays but `stage` and `price_level` are by (run, week of the run). Paths go with a scenario
    whose prices are as entered, since `supply` applies the level.
    """

    stage: Ints
    anomaly: Floats
    class_index: Ints
    market: Ints
    demand: Floats  # MWh
    most_burn: Floats  # MWh
    delivers: NDArray[np.bool_]
    price_level: Floats  # (run,) what spot prices and slopes are multiplied by
    is_on_grid: bool = False  # the demand and the limits on burning are rounded as in the engine

    @property
    def week_numbers(self) -> Ints:
        return self.stage + 1

    def runs(self, chosen: slice | Ints) -> "SamplePaths":
        """Return some of the runs."""
        stage, *by_run, is_on_grid = self
        return SamplePaths._make([stage, *(field[chosen] for field in by_run), is_on_grid])

    def runs_by_level(self) -> dict[float, Ints]:
        """Return the indices of the runs that have each price level."""
        levels: list[float] = np.unique(self.price_level).tolist()
        return {level: np.flatnonzero(self.price_level == level) for level in levels}

    def burn_caps(self, scenario: Scenario, place: int | slice) -> Floats:
        """Return each fuel's largest burn in some of the runs' weeks, by (run, …, fuel)."""
        caps = limits.burn_caps(limits.mix_shares(scenario), self.most_burn[:, place])
        step = scenario.grid_step_mwh
        return steps_within(caps, step) * step if self.is_on_grid else caps

    def with_use(self, scenario: Scenario, use: Floats) -> "SamplePaths":
        """Return the same weather with a fuel use that is off the demand line."""
        demand = equations.after_other_heat(scenario, self.stage, use)
        most_burn = limits.most_burn(scenario, self.stage, demand)
        return self._replace(demand=demand, most_burn=most_burn)

    def supply(self, scenario: Scenario) -> list[SupplyCurve]:
        """Return each fuel's supply curve in every week of every run, at the run's price level."""
        level = self.price_level[:, None]
        # A market's factor multiplies the cold premium too, and a level does not. That premium is
        # in proportion to the anomaly, so dividing the anomaly by the level makes up for it.
        curves = supply_curves(scenario, self.stage, self.market, self.anomaly / level)
        return [curve._replace(market_factor=curve.market_factor * level) for curve in curves]


def horizon(scenario: Scenario, first_stage: int) -> Ints:
    """Return the stages from one on: 52 if the year repeats, and otherwise to its end."""
    count = WEEKS if scenario.year_end == "repeat" else WEEKS - first_stage
    return (first_stage + np.arange(count)) % WEEKS


def sample(scenario: Scenario, stage: Ints, runs: int, seed: int) -> SamplePaths:
    """Sample runs through some stages from the scenario's weather and market, at entered prices."""
    rng = np.random.default_rng(seed)
    if scenario.temperature.is_smooth:
        return _sample_smooth_weather(scenario, stage, runs, rng)
    return _sample_classes(scenario, stage, runs, rng)


def sample_onward(
    scenario: Scenario,
    stage: Ints,
    first_z: ConditionalDistribution,
    market_before: int,
    runs: int,
    seed: int,
) -> SamplePaths:
    """Sample the weeks after a known one, which has left this distribution of the first's weather.

    The weather is smooth whatever the scenario's, as it is for the chance of needing the reserve.
    """
    rng = np.random.default_rng(seed)
    persistence = scenario.temperature.persistence
    z = _autoregressive(persistence, runs, len(stage), rng)
    # Move the first week to its own distribution. The move fades as any anomaly does.
    move = first_z.mean + (first_z.spread - 1) * z[:, :1]
    paths = _at_anomalies(scenario, stage, z + move * persistence ** np.arange(len(stage)), rng)
    markets = _sample_markets(scenario, (runs, len(stage) + 1), rng, market_before)
    return paths._replace(market=markets[:, 1:])


def at_temperatures(
    scenario: Scenario, stage: Ints, celsius: Floats, market_seed: int | None = None
) -> SamplePaths:
    """Return runs at these temperatures, with exact demand. With no seed, markets stay normal."""
    anomaly = celsius - equations.normal_temperature(scenario)[stage]
    demand = equations.demand(scenario, stage, celsius)
    market: Ints = np.zeros(celsius.shape, np.int64)
    if market_seed is not None:
        market = _sample_markets(scenario, celsius.shape, np.random.default_rng(market_seed))
    return SamplePaths(
        stage=stage,
        anomaly=anomaly,
        class_index=equations.nearest_class(scenario, stage, anomaly),
        market=market,
        demand=demand,
        most_burn=limits.most_burn(scenario, stage, demand),
        delivers=np.ones(celsius.shape, bool),
        price_level=np.ones(len(celsius)),
    )


def _sample_smooth_weather(
    scenario: Scenario, stage: Ints, runs: int, rng: np.random.Generator
) -> SamplePaths:
    """Add a passing and a lasting anomaly. The engine knows only their sum's persistence."""
    persistence = scenario.temperature.persistence
    lasting_share = min(scenario.temperature.lasting_share, persistence)
    passing_persistence = min(1, smooth_weather.passing_persistence(persistence, lasting_share))
    passing = _autoregressive(passing_persistence, runs, len(stage), rng)
    lasting = _autoregressive(smooth_weather.LASTING_PERSISTENCE, runs, len(stage), rng)
    z = np.sqrt(1 - lasting_share) * passing + np.sqrt(lasting_share) * lasting
    paths = _at_anomalies(scenario, stage, z, rng)
    return paths._replace(market=_sample_markets(scenario, z.shape, rng))


def _at_anomalies(
    scenario: Scenario, stage: Ints, z: Floats, rng: np.random.Generator
) -> SamplePaths:
    """Return runs at these standardised anomalies, with any scatter of the demand sampled."""
    normal = equations.normal_temperature(scenario)[stage]
    celsius = normal + smooth_weather.anomaly(scenario, stage, z)
    paths = at_temperatures(scenario, stage, celsius)
    if not scenario.temperature.is_smooth:
        return paths
    on_line = equations.demand_line(scenario, celsius)
    use = smooth_weather.scattered(scenario, on_line, rng.standard_normal(z.shape))
    return paths.with_use(scenario, use)


def _autoregressive(correlation: float, runs: int, weeks: int, rng: np.random.Generator) -> Floats:
    """Return standard normal values by (run, week), each correlated with the week's before."""
    z = rng.standard_normal((weeks, runs))
    for place in range(1, weeks):
        z[place] *= np.sqrt(1 - correlation**2)
        z[place] += correlation * z[place - 1]
    return z.T


def _sample_classes(
    scenario: Scenario, stage: Ints, runs: int, rng: np.random.Generator
) -> SamplePaths:
    """Demand is rounded to the grid as in the engine, so that the runs' mean cost is its cost."""
    upper_edges = np.cumsum(equations.class_probabilities(scenario))[:-1]
    by_week = np.searchsorted(upper_edges, rng.random((len(stage), runs)), "right")
    if scenario.temperature.persistence:
        stays = rng.random(by_week.shape) < scenario.temperature.persistence
        for place in range(1, len(stage)):
            by_week[place] = np.where(stays[place], by_week[place - 1], by_week[place])
    class_index = by_week.T

    step = scenario.grid_step_mwh
    demand = equations.class_demand(scenario)[stage, class_index]
    return SamplePaths(
        stage=stage,
        anomaly=equations.class_anomaly(scenario)[stage, class_index],
        class_index=class_index,
        market=_sample_markets(scenario, class_index.shape, rng),
        demand=nearest_steps(demand, step) * step,
        most_burn=nearest_steps(limits.most_burn(scenario, stage, demand), step) * step,
        delivers=np.ones(class_index.shape, bool),
        price_level=np.ones(runs),
        is_on_grid=True,
    )


def _sample_markets(
    scenario: Scenario, shape: tuple[int, ...], rng: np.random.Generator, first: int = 0
) -> Ints:
    """Return the market by (run, week). Each run starts in the `first`, by default the normal."""
    runs, weeks = shape
    by_week = np.full((weeks, runs), first, np.int64)
    if scenario.tight_market:
        chance_of_tight = equations.market_transitions(scenario)[:, 1]
        for place in range(1, weeks):
            by_week[place] = rng.random(runs) < chance_of_tight[by_week[place - 1]]
    return by_week.T

"""What a real week, and any forecast, says of the next one: its weather, its cost, its risk.

The engine remembers only a week's class. Here the exact temperature and a forecast are used, by
redoing one Bellman backup with the distribution that they give.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.quadrature import class_nodes, smooth_nodes
from solver.engine.solution import Solution, SolvedStage
from solver.model import equations, limits, smooth_weather
from solver.model.equations import Floats, Ints, weekly
from solver.model.smooth_weather import ConditionalDistribution
from solver.scenario.fields import Scenario
from solver.tolerances import NEGLIGIBLE_MWH, NEGLIGIBLE_SHARE

# One week can afford a longer tail and closer nodes than a whole solve.
_Z = np.arange(-90, 51) / 10
_INTERVALS = 100
# Sizes of the demand's scatter, in standard deviations.
_DEVIATIONS = np.linspace(-8, 8, 801)


class Forecast(NamedTuple):
    """Next week's mean in °C, and how well such forecasts correlate with the real anomaly."""

    celsius: Floats | float
    skill: float

    @classmethod
    def given(cls, celsius: float | None, skill: float) -> "Forecast | None":
        """Return the forecast, if there is one."""
        return None if celsius is None else cls(celsius, skill)

    def standardised(self, scenario: Scenario, following: Ints | int) -> Floats:
        """Return the standardised anomaly of the forecast, which is for this stage."""
        normal = equations.normal_temperature(scenario)[following]
        return smooth_weather.standardised(scenario, following, self.celsius - normal)


def distribution(
    solution: Solution, stage: int, anomaly: Floats | float, forecast: Forecast | None
) -> ConditionalDistribution:
    """Return the distribution of next week's standardised anomaly."""
    scenario = solution.scenario
    by_persistence = smooth_weather.next_week_given(scenario, stage, anomaly)
    if forecast is None:
        return by_persistence
    forecast_z = forecast.standardised(scenario, solution.after(stage).stage)
    return by_persistence.given_forecast(forecast_z, forecast.skill)


def cost_to_go(solution: Solution, stage: int, anomaly: float, forecast: Forecast | None) -> Floats:
    """Return the expected cost from next week on, by (this week's market, stock)."""
    scenario = solution.scenario
    if scenario.temperature.is_smooth:
        next_z = distribution(solution, stage, np.array([anomaly]), forecast)
        return smooth_costs_to_go(solution, stage, next_z)[:, 0]

    # A temperature between two classes counts as a blend of them.
    classes = np.arange(len(scenario.temperature.probabilities))
    position = equations.class_position(scenario, stage, anomaly)
    class_weights = np.maximum(0, 1 - np.abs(classes - position))
    if forecast is None:
        state_weights = np.bincount(solution.arrays.class_weather_state, class_weights)
        return state_weights @ solution.cost_to_go[stage]
    prior = class_weights @ equations.class_transitions(scenario)
    following = solution.after(stage)
    chances = _classes_given_forecast(scenario, following.stage, prior, forecast)
    nodes = class_nodes(
        following.solution.scenario, np.array([following.stage]), chances[None, None]
    )
    return following.cost_to_go_before(stage, nodes)[:, 0]


def smooth_costs_to_go(solution: Solution, stage: int, next_z: ConditionalDistribution) -> Floats:
    """Return `cost_to_go` for several distributions, by (this week's market, which one, stock)."""
    following = solution.after(stage)
    chances = next_z.chances(_Z)[None]
    nodes = smooth_nodes(
        following.solution.scenario, np.array([following.stage]), _Z, chances, _INTERVALS
    )
    # The kernels skip a node that weighs nothing.
    weights = np.where(nodes.weights > NEGLIGIBLE_SHARE, nodes.weights, 0)
    weights /= weights.sum(axis=2, keepdims=True)
    return following.cost_to_go_before(stage, nodes._replace(weights=weights))


def chance_of_reserve(
    next_week: SolvedStage, next_z: ConditionalDistribution, next_stock: Floats
) -> float:
    """Return the chance that next week needs more than these stocks, or the boiler, can give."""
    scenario = next_week.solution.scenario
    following = next_week.stage
    line = scenario.demand
    usable = limits.usable_stock(limits.mix_shares(scenario), next_stock)
    wood = limits.most_burn(scenario, following, usable) + NEGLIGIBLE_MWH
    covered = wood + weekly(line.other_heat_mwh)[following]
    deviations = _DEVIATIONS if line.scatter and scenario.temperature.is_smooth else np.zeros(1)
    # How high the demand line may reach before the reserve is needed, for each size of scatter.
    scatter_factor = smooth_weather.scattered(scenario, np.ones(1), deviations)
    highest_line = covered / np.maximum(NEGLIGIBLE_SHARE, scatter_factor)

    normal = equations.normal_temperature(scenario)[following]
    mean, deviation = (moment[following] for moment in smooth_weather.moments(scenario))
    does_demand_vary = line.per_degree_mwh * deviation > NEGLIGIBLE_MWH
    if does_demand_vary:
        coldest_anomaly = (line.at_zero_c_mwh - highest_line) / line.per_degree_mwh - normal
        coldest_z = smooth_weather.standardised(scenario, following, coldest_anomaly)
        chances = np.where(highest_line < line.base_load_mwh, 1, next_z.chance_below(coldest_z))
    else:
        chances = highest_line < equations.demand_line(scenario, normal + mean)
    return min(1.0, float(smooth_weather.STANDARD.chances(deviations) @ chances))


def _classes_given_forecast(
    scenario: Scenario, following: int, prior: Floats, forecast: Forecast
) -> Floats:
    """Apply Bayes's rule to the probabilities of next week's classes."""
    anomalies = equations.class_anomaly(scenario)[following]
    class_z = smooth_weather.standardised(scenario, following, anomalies)
    errors = forecast.standardised(scenario, following) - forecast.skill * class_z
    with np.errstate(divide="ignore"):
        log_prior = np.log(prior)
    return smooth_weather.normalised(log_prior - 0.5 * errors**2 / (1 - forecast.skill**2))

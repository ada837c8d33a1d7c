"""What a real week, and any forecast, says of the next one. Weeks count from 0."""

import math
from typing import NamedTuple

import numpy as np

from solver.engine.quadrature import Nodes, class_nodes, smooth_nodes
from solver.engine.solution import Solution
from solver.model import equations, smooth_weather
from solver.model.equations import Floats, Ints, weekly
from solver.model.smooth_weather import ConditionalDistribution
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS

# One week can afford a longer tail and closer cases than a whole solve.
_SCORES = np.arange(-90, 51) / 10
_INTERVALS = 100
_NEGLIGIBLE = 1e-9
_DEVIATIONS = np.linspace(-8, 8, 801)


class Forecast(NamedTuple):
    """Next week's mean in °C, and how well such forecasts correlate with the real anomaly."""

    celsius: Floats | float
    skill: float

    @classmethod
    def given(cls, celsius: float | None, skill: float) -> "Forecast | None":
        """Return the forecast, if there is one."""
        return None if celsius is None else cls(celsius, skill)

    def score(self, scenario: Scenario, week: Ints | int) -> Floats:
        """Return the score of the forecast that is made in a week."""
        following = (week + 1) % WEEKS
        normal = equations.normal_temperature(scenario)[following]
        return smooth_weather.score(scenario, following, self.celsius - normal)


def belief(
    scenario: Scenario, week: Ints | int, anomaly: Floats | float, forecast: Forecast | None
) -> ConditionalDistribution:
    """Return the distribution of next week's score."""
    believed = smooth_weather.after(scenario, week, anomaly)
    if forecast is None:
        return believed
    return believed.given_forecast(forecast.score(scenario, week), forecast.skill)


def cost_to_go(solution: Solution, week: int, anomaly: float, forecast: Forecast | None) -> Floats:
    """Return the expected cost from next week on, by (this week's market, stock)."""
    scenario = solution.scenario
    if scenario.temperature.is_smooth:
        return costs_to_go(solution, week, belief(scenario, week, np.array([anomaly]), forecast))[
            :, 0
        ]
    position = equations.class_position(scenario, week, anomaly)
    between = np.maximum(0, 1 - np.abs(np.arange(len(solution.arrays.class_curve)) - position))
    if forecast is None:
        return np.bincount(solution.arrays.class_weather_state, between) @ solution.cost_to_go[week]
    following = (week + 1) % WEEKS
    scores = smooth_weather.score(scenario, following, equations.class_anomaly(scenario)[following])
    misses = forecast.score(scenario, week) - forecast.skill * scores
    with np.errstate(divide="ignore"):
        prior = np.log(between @ equations.class_moves(scenario))
    chances = smooth_weather.normalised(prior - 0.5 * misses**2 / (1 - forecast.skill**2))
    cases = class_nodes(scenario, np.array([following]), chances[None, None])
    return _expected(solution, week, cases)[:, 0]


def costs_to_go(solution: Solution, week: int, beliefs: ConditionalDistribution) -> Floats:
    """Return `cost_to_go` in smooth weather, by (this week's market, belief, stock)."""
    following = np.array([(week + 1) % WEEKS])
    chances = beliefs.chances(_SCORES)[None]
    cases = smooth_nodes(solution.scenario, following, _SCORES, chances, _INTERVALS)
    weights = np.where(cases.weights > _NEGLIGIBLE, cases.weights, 0)
    return _expected(
        solution, week, cases._replace(weights=weights / weights.sum(2, keepdims=True))
    )


def chance_short(
    scenario: Scenario, week: int, believed: ConditionalDistribution, stock: float
) -> float:
    """Return the chance that next week needs more than this stock, or than the boiler, can give."""
    line, following = scenario.demand, (week + 1) % WEEKS
    wood = min(stock, weekly(line.boiler_max_mwh)[following]) + 1e-6
    wood += weekly(line.other_heat_mwh)[following]
    deviations = _DEVIATIONS if line.scatter and scenario.temperature.is_smooth else np.zeros(1)
    # What the demand line may reach, for each size of scatter.
    bearable = wood / np.maximum(1e-9, smooth_weather.scattered(scenario, np.ones(1), deviations))
    (mean, deviation), normal = (
        smooth_weather.moments(scenario),
        equations.normal_temperature(scenario),
    )
    if line.per_degree_mwh * deviation[following] > 1e-6:
        coldest = (line.at_zero_c_mwh - bearable) / line.per_degree_mwh - normal[following]
        too_cold = believed.chance_below(smooth_weather.score(scenario, following, coldest))
        short = np.where(bearable < line.base_load_mwh, 1, too_cold)
    else:
        short = bearable < equations.demand_line(scenario, (normal + mean)[following])
    return min(1.0, float(smooth_weather.STANDARD.chances(deviations) @ short))


def _expected(solution: Solution, week: int, cases: Nodes) -> Floats:
    scenario, following = solution.scenario, (week + 1) % WEEKS
    costs = np.tensordot(
        solution.arrays.market_moves, solution.expected_costs(following + 1, cases), 1
    )
    if following:
        return costs
    if scenario.year_end == "worthless":
        return np.zeros_like(costs)
    return math.exp(-scenario.interest_rate) * (costs - costs[..., :1])

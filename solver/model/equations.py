"""The exogenous side of the model: time, weather, demand and the market. See docs/model.md.

Energy is in MWh, temperature in °C, and money is that of the week itself. A *stage* is a week of
the model's year as an index, from 0 to 51, and runs along the first axis of the arrays. Classes and
markets are indexes from 0 too, the coldest and the normal first.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS, Schedule

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]

STAGES = np.arange(WEEKS)
# The thesis's formulas count the weeks from 1.
_WEEK_NUMBERS = STAGES + 1


def next_stage(stage: Any) -> Any:
    """Return the stage after one, or after each of several. The year comes round."""
    return (stage + 1) % WEEKS


def weekly(schedule: Schedule | None) -> Floats:
    """Spread a schedule over the 52 weeks. None, for no limit, is infinite."""
    if isinstance(schedule, tuple):
        return np.array(schedule)[schedule_entries(len(schedule))]
    return np.full(WEEKS, np.inf if schedule is None else schedule)


def schedule_entries(length: int) -> Ints:
    """Return the entry that each week takes from a schedule of this length.

    That is the one in which the middle of the week falls.
    """
    return (2 * _WEEK_NUMBERS - 1) * length // (2 * WEEKS)


def entry_means(by_week: Floats, length: int) -> Floats:
    """Average 52 weekly values into a schedule of this length."""
    entries = schedule_entries(length)
    return np.bincount(entries, by_week) / np.bincount(entries)


def discount(scenario: Scenario, stages: Ints = STAGES) -> Floats:
    """Return what money in each stage is worth at the start of the year. Stages may run on."""
    return np.exp(-scenario.interest_rate * (stages + 1) / WEEKS)


def normal_temperature(scenario: Scenario) -> Floats:
    """Return each week's temperature in the middle class."""
    climate = scenario.temperature
    season = np.sin(2 * np.pi * (_WEEK_NUMBERS / WEEKS + climate.phase))
    return climate.mean_c + climate.amplitude_c * season + weekly(climate.offset_c)


def class_anomaly(scenario: Scenario) -> Floats:
    """Return each class's distance from the normal temperature, by (stage, class)."""
    classes = len(scenario.temperature.probabilities)
    return np.outer(weekly(scenario.temperature.class_width_c), np.arange(classes) - classes // 2)


def class_temperature(scenario: Scenario) -> Floats:
    """Return the temperature by (stage, class)."""
    return normal_temperature(scenario)[:, None] + class_anomaly(scenario)


def class_probabilities(scenario: Scenario) -> Floats:
    """Return the probabilities, scaled to sum to exactly 1."""
    return np.array(scenario.temperature.probabilities) / sum(scenario.temperature.probabilities)


def possible_temperatures(scenario: Scenario) -> Floats:
    """Return `class_temperature` without the classes that never occur."""
    return class_temperature(scenario)[:, class_probabilities(scenario) > 0]


def class_transitions(scenario: Scenario) -> Floats:
    """Return the chance of each move, by (this week's class, next week's)."""
    chances = class_probabilities(scenario)
    persistence = scenario.temperature.persistence
    return persistence * np.eye(len(chances)) + (1 - persistence) * chances


def class_position(scenario: Scenario, stage: Ints | int, anomaly: Floats | float) -> Floats:
    """Return where an anomaly falls among the classes, from 0, and not only at whole ones."""
    middle = len(scenario.temperature.probabilities) // 2
    width = weekly(scenario.temperature.class_width_c)[stage]
    # Where the classes have no width, every anomaly is in the middle one.
    classes_from_middle = anomaly / np.where(width > 0, width, np.inf)
    return middle + np.clip(classes_from_middle, -middle, middle)


def nearest_class(scenario: Scenario, stage: Ints | int, anomaly: Floats | float) -> Ints:
    """Return the class that an anomaly belongs to."""
    return np.floor(class_position(scenario, stage, anomaly) + 0.5).astype(np.int64)


def demand_line(scenario: Scenario, temperature: ArrayLike) -> Floats:
    """Return a week's fuel use at each temperature, before other heat takes its part."""
    line = scenario.demand
    heating = line.at_zero_c_mwh - line.per_degree_mwh * np.asarray(temperature, float)
    return np.maximum(line.base_load_mwh, heating)


def after_other_heat(scenario: Scenario, stage: Ints | int, use: Floats) -> Floats:
    """Return what is left of a fuel use for wood and the reserve."""
    return np.maximum(0, use - weekly(scenario.demand.other_heat_mwh)[stage])


def demand(scenario: Scenario, stage: Ints | int, temperature: ArrayLike) -> Floats:
    """Return the demand on wood and the reserve. The arrays broadcast."""
    return after_other_heat(scenario, stage, demand_line(scenario, temperature))


def normal_demand(scenario: Scenario) -> Floats:
    """Return each week's demand at its normal temperature."""
    return demand(scenario, STAGES, normal_temperature(scenario))


def class_demand(scenario: Scenario) -> Floats:
    """Return the demand by (stage, class)."""
    return demand(scenario, STAGES[:, None], class_temperature(scenario))


def expected_demand(scenario: Scenario) -> Floats:
    """Return each week's demand, averaged over the classes."""
    return class_demand(scenario) @ class_probabilities(scenario)


def markets(scenario: Scenario) -> tuple[str, ...]:
    """Return the names of the market's states."""
    return ("normal", "tight") if scenario.tight_market else ("normal",)


def market_transitions(scenario: Scenario) -> Floats:
    """Return the chance of each move, by (this week's market, next week's)."""
    tight = scenario.tight_market
    if tight is None:
        return np.ones((1, 1))
    tightens, eases = tight.start_probability, 1 / tight.mean_weeks
    return np.array([[1 - tightens, tightens], [eases, 1 - eases]])


def price_factor(scenario: Scenario) -> Floats:
    """Return what spot prices are multiplied by in each market."""
    return np.array([1.0, scenario.tight_market.price_factor] if scenario.tight_market else [1.0])

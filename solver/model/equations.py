"""The model's equations, in MWh, °C and money of the week itself; docs/model.md explains them.

Arrays have the weeks along their first axis, week 1 at index 0.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.specs import WEEKS, Schedule

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]

_WEEK_NUMBERS = np.arange(1, WEEKS + 1)


def weekly(schedule: Schedule | None) -> Floats:
    """Spread a schedule over the 52 weeks. None, for no limit, is infinite."""
    if isinstance(schedule, tuple):
        return np.array(schedule)[schedule_entries(len(schedule))]
    return np.full(WEEKS, np.inf if schedule is None else schedule)


def schedule_entries(length: int) -> Ints:
    """Return the entry that each week takes from a schedule of this length."""
    return (2 * _WEEK_NUMBERS - 1) * length // (2 * WEEKS)


def entry_means(by_week: Floats, length: int) -> Floats:
    """Average 52 weekly values into a schedule of this length."""
    entries = schedule_entries(length)
    return np.bincount(entries, by_week) / np.bincount(entries)


def discount(scenario: Scenario, week_numbers: Ints = _WEEK_NUMBERS) -> Floats:
    """Return what one unit of money in each week is worth at the start of the year."""
    return np.exp(-scenario.interest_rate * week_numbers / WEEKS)


def normal_temperature(scenario: Scenario) -> Floats:
    """Return each week's temperature in the middle class."""
    climate = scenario.temperature
    season = np.sin(2 * np.pi * (_WEEK_NUMBERS / WEEKS + climate.phase))
    return climate.mean_c + climate.amplitude_c * season + weekly(climate.offset_c)


def class_anomaly(scenario: Scenario) -> Floats:
    """Return each class's distance from the normal temperature, by (week, class)."""
    classes = len(scenario.temperature.probabilities)
    return np.outer(weekly(scenario.temperature.class_width_c), np.arange(classes) - classes // 2)


def class_temperature(scenario: Scenario) -> Floats:
    """Return the temperature by (week, class)."""
    return normal_temperature(scenario)[:, None] + class_anomaly(scenario)


def class_probabilities(scenario: Scenario) -> Floats:
    """Return the probabilities, scaled to sum to exactly 1."""
    return np.array(scenario.temperature.probabilities) / sum(scenario.temperature.probabilities)


def possible_temperatures(scenario: Scenario) -> Floats:
    """Return `class_temperature` without the classes that never occur."""
    return class_temperature(scenario)[:, class_probabilities(scenario) > 0]


def class_moves(scenario: Scenario) -> Floats:
    """Return the chance of each move, by (this week's class, next week's)."""
    chances, persistence = class_probabilities(scenario), scenario.temperature.persistence
    return persistence * np.eye(len(chances)) + (1 - persistence) * chances


def class_position(scenario: Scenario, week: Ints | int, anomaly: Floats | float) -> Floats:
    """Return where an anomaly falls among the classes, from 0, and not only at whole ones."""
    middle = len(scenario.temperature.probabilities) // 2
    width = weekly(scenario.temperature.class_width_c)[week]
    return middle + np.clip(anomaly / np.where(width > 0, width, np.inf), -middle, middle)


def nearest_class(scenario: Scenario, week: Ints | int, anomaly: Floats | float) -> Ints:
    """Return the class that an anomaly belongs to; weeks and classes count from 0."""
    return np.floor(class_position(scenario, week, anomaly) + 0.5).astype(np.int64)


def demand_line(scenario: Scenario, temperature: ArrayLike) -> Floats:
    """Return a week's fuel use at each temperature, before other heat takes its part."""
    line = scenario.demand
    heating = line.at_zero_c_mwh - line.per_degree_mwh * np.asarray(temperature, float)
    return np.maximum(line.base_load_mwh, heating)


def after_other_heat(scenario: Scenario, week: Ints | int, use: Floats) -> Floats:
    """Return what is left of a fuel use for wood and the reserve; weeks count from 0."""
    return np.maximum(0, use - weekly(scenario.demand.other_heat_mwh)[week])


def demand(scenario: Scenario, week: Ints | int, temperature: ArrayLike) -> Floats:
    """Return the demand on wood and the reserve. The arrays broadcast; weeks count from 0."""
    return after_other_heat(scenario, week, demand_line(scenario, temperature))


def normal_demand(scenario: Scenario) -> Floats:
    """Return each week's demand at its normal temperature."""
    return demand(scenario, _WEEK_NUMBERS - 1, normal_temperature(scenario))


def class_demand(scenario: Scenario) -> Floats:
    """Return the demand by (week, class)."""
    return demand(scenario, _WEEK_NUMBERS[:, None] - 1, class_temperature(scenario))


def expected_demand(scenario: Scenario) -> Floats:
    """Return each week's demand, averaged over the classes."""
    return class_demand(scenario) @ class_probabilities(scenario)


def expected_wood(scenario: Scenario) -> Floats:
    """Return each week's expected demand, up to the boiler's limit."""
    return np.minimum(expected_demand(scenario), weekly(scenario.demand.boiler_max_mwh))


def stock_limits(scenario: Scenario) -> Floats:
    """Return the most of each fuel that can be held."""
    return np.array([scenario.stock_limit(fuel) for fuel in scenario.fuels])


def in_yard(scenario: Scenario) -> NDArray[np.bool_]:
    """Tell for each fuel whether it takes room in the yard."""
    return np.array([not fuel.at_terminal for fuel in scenario.fuels])


def largest_store(scenario: Scenario) -> float:
    """Return the most that can be held of any one fuel."""
    return float(stock_limits(scenario).max())


def total_store(scenario: Scenario) -> float:
    """Return what the yard and the terminals hold together."""
    return scenario.yard_capacity_mwh + float(stock_limits(scenario)[~in_yard(scenario)].sum())


def markets(scenario: Scenario) -> tuple[str, ...]:
    """Return the names of the market's states."""
    return ("normal", "tight") if scenario.tight_market else ("normal",)


def market_moves(scenario: Scenario) -> Floats:
    """Return the chance of each move, by (this week's market, next week's)."""
    if not (tight := scenario.tight_market):
        return np.ones((1, 1))
    tightens, eases = tight.start_probability, 1 / tight.mean_weeks
    return np.array([[1 - tightens, tightens], [eases, 1 - eases]])


def price_factor(scenario: Scenario) -> Floats:
    """Return what spot prices are multiplied by in each market."""
    return np.array([1.0, scenario.tight_market.price_factor] if scenario.tight_market else [1.0])


def order_cap(scenario: Scenario, fuel: Fuel) -> Floats:
    """Return the largest order, by (week, market)."""
    tight = scenario.tight_market
    supply = [None, tight.max_order_mwh] if tight else [None]
    return np.minimum(weekly(fuel.max_order_mwh)[:, None], np.stack([*map(weekly, supply)], axis=1))


def order_caps(scenario: Scenario) -> Floats:
    """Return every fuel's largest order, by (week, market, fuel)."""
    return np.stack([order_cap(scenario, fuel) for fuel in scenario.fuels], -1)


def safety_stock(scenario: Scenario) -> tuple[Floats, float]:
    """Return each week's safety level, and the penalty for each MWh below it."""
    safety = scenario.safety_stock
    return (weekly(safety.level_mwh), safety.penalty) if safety else (weekly(0.0), 0.0)


def shares_kept(scenario: Scenario) -> Floats:
    """Return the share of each fuel's stock that is left a week later."""
    return (1 - np.array([fuel.loss_per_month for fuel in scenario.fuels])) ** (12 / WEEKS)

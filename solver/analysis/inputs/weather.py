"""How cold can a scenario's weeks be, and how often?"""

from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from solver.model import equations, smooth_weather
from solver.model.equations import STAGES, Floats, weekly
from solver.scenario.fields import Scenario

# Smooth weather has no extremes, so its range leaves out this share of the weeks at each end.
_TAIL_SHARE = 0.01
# A standard deviation below this gives a density that is a spike, and no curve.
_LEAST_SPREAD_C = 0.01
# The standardised anomalies that a density is given for. The cold tail is the longer one.
_DENSITY_Z = np.linspace(-4.5, 3.5, 161)


class TemperatureRange(NamedTuple):
    """The coldest and the mildest temperature of each stage, in °C."""

    coldest: Floats
    mildest: Floats


class ColdChances(NamedTuple):
    """The chance that a week is in a class below the middle one."""

    any_week: float
    after_a_cold_week: float


class Density(NamedTuple):
    """One stage's temperature as probability per °C: smooth, and as the classes state it."""

    celsius: Floats
    smooth: Floats
    class_celsius: Floats
    by_class: Floats
    coldest_class_c: float  # of the classes that can occur
    chance_of_colder: float  # than that class, in smooth weather


def coldest_stage(scenario: Scenario) -> int:
    """Return the stage whose normal temperature is the lowest."""
    return int(equations.normal_temperature(scenario).argmin())


def temperature_range(scenario: Scenario) -> TemperatureRange:
    """Return the outermost classes that can occur, or smooth weather's 1st and 99th percentiles."""
    if not scenario.temperature.is_smooth:
        possible = equations.possible_temperatures(scenario)
        return TemperatureRange(coldest=possible[:, 0], mildest=possible[:, -1])
    normal = equations.normal_temperature(scenario)
    z = NormalDist().inv_cdf(1 - _TAIL_SHARE)
    return TemperatureRange(
        coldest=normal + smooth_weather.anomaly(scenario, STAGES, -z),
        mildest=normal + smooth_weather.anomaly(scenario, STAGES, z),
    )


def cold_chances(scenario: Scenario) -> ColdChances:
    """Return how often a week is colder than normal, and how often the next one then is too."""
    probabilities = equations.class_probabilities(scenario)
    middle = len(probabilities) // 2
    any_week = float(probabilities[:middle].sum())
    if not any_week:
        return ColdChances(any_week=0, after_a_cold_week=0)
    # Every cold class has the same chance of leading to a cold one, so the coldest stands for all.
    from_the_coldest = equations.class_transitions(scenario)[0]
    return ColdChances(any_week, after_a_cold_week=float(from_the_coldest[:middle].sum()))


def has_density(scenario: Scenario, stage: int) -> bool:
    """Tell whether a stage's weather is smooth, and varies."""
    if not scenario.temperature.is_smooth:
        return False
    _, deviation = smooth_weather.moments(scenario)
    return bool(deviation[stage] > _LEAST_SPREAD_C)


def density(scenario: Scenario, stage: int) -> Density:
    """Return the distribution of the temperature in a stage that `has_density`."""
    normal = equations.normal_temperature(scenario)[stage]
    celsius = normal + smooth_weather.anomaly(scenario, stage, _DENSITY_Z)
    class_width = weekly(scenario.temperature.class_width_c)[stage]
    coldest_class_c = equations.possible_temperatures(scenario)[stage, 0]
    coldest_class_z = np.interp([coldest_class_c], celsius, _DENSITY_Z)
    return Density(
        celsius=celsius,
        smooth=smooth_weather.STANDARD.chances(_DENSITY_Z) / np.gradient(celsius),
        class_celsius=equations.class_temperature(scenario)[stage],
        by_class=equations.class_probabilities(scenario) / class_width,
        coldest_class_c=float(coldest_class_c),
        chance_of_colder=float(smooth_weather.STANDARD.chance_below(coldest_class_z)[0]),
    )

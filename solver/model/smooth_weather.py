"""Smooth weather: a continuous temperature with the classes' mean and standard deviation.

A week's *standardised anomaly* z is standard normal, and next week's is normal around ρz with
variance 1 − ρ². The anomaly in °C is z + skew · √(1 + z²), shifted and scaled, which lengthens one
tail and shortens the other. Arrays broadcast.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.model import equations
from solver.model.equations import Floats, Ints, weekly
from solver.scenario.fields import Scenario
from solver.tolerances import NEGLIGIBLE_CELSIUS

# The mean and the variance of √(1 + z²).
_BEND_MEAN = 1.3545308064813
_BEND_VARIANCE = 2 - _BEND_MEAN**2
# A distribution is summed over values of z that are 0.1 apart, and must not fall between two.
_LEAST_SPREAD = 0.05
# The lasting part of the weather fades over half a year.
LASTING_PERSISTENCE = math.exp(-1 / 26)


class ConditionalDistribution(NamedTuple):
    """The normal distribution of a week's z, given what is known before that week."""

    mean: Floats
    spread: float  # the standard deviation

    def chances(self, z: Floats) -> Floats:
        """Return the probabilities of evenly spaced values, along a new last axis."""
        distance = (z - self.mean[..., None]) / max(self.spread, _LEAST_SPREAD)
        return normalised(-0.5 * distance**2)

    def chance_below(self, z: Floats) -> Floats:
        """Return the probability of a value below each of these."""
        distance = (z - self.mean) / max(self.spread, _LEAST_SPREAD)
        return np.vectorize(math.erfc)(-distance / math.sqrt(2)) / 2

    def given_forecast(self, z: Floats | float, skill: float) -> "ConditionalDistribution":
        """Apply Bayes's rule to a forecast whose z has the correlation `skill` with the real."""
        prior_variance = self.spread**2
        error_variance = 1 - skill**2
        total = error_variance + prior_variance * skill**2
        mean = (error_variance * self.mean + prior_variance * skill * np.asarray(z)) / total
        return ConditionalDistribution(mean, math.sqrt(prior_variance * error_variance / total))


class _Shape(NamedTuple):
    """anomaly = shift + scale · (z + skew · √(1 + z²))."""

    shift: Floats
    scale: Floats
    skew: Floats


# When nothing is known.
STANDARD = ConditionalDistribution(np.zeros(()), 1.0)


def normalised(log_weights: Floats) -> Floats:
    """Turn logarithms of weights into probabilities along the last axis."""
    weights = np.exp(log_weights - log_weights.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)


def moments(scenario: Scenario) -> tuple[Floats, Floats]:
    """Return the mean and the standard deviation of each stage's anomaly."""
    anomalies = equations.class_anomaly(scenario)
    chances = equations.class_probabilities(scenario)
    mean = anomalies @ chances
    return mean, np.sqrt((anomalies - mean[:, None]) ** 2 @ chances)


def anomaly(scenario: Scenario, stage: Ints | int, z: Floats | float) -> Floats:
    """Return the °C from normal that a standardised anomaly stands for."""
    shift, scale, skew = _shape(scenario, stage)
    return shift + scale * (z + skew * np.sqrt(1 + np.square(z)))


def standardised(scenario: Scenario, stage: Ints | int, anomaly: Floats | float) -> Floats:
    """Invert `anomaly`. Where the weather is certain, z is 0."""
    shift, scale, skew = _shape(scenario, stage)
    varies = scale > NEGLIGIBLE_CELSIUS
    bent = (anomaly - shift) / np.where(varies, scale, np.inf)
    z = (bent - skew * np.sqrt(bent**2 + 1 - skew**2)) / (1 - skew**2)
    return np.where(varies, z, 0.0)


def next_week_given(
    scenario: Scenario, stage: Ints | int, anomaly: Floats | float
) -> ConditionalDistribution:
    """Return what a week's anomaly says of the next week's z."""
    persistence = scenario.temperature.persistence
    z = standardised(scenario, stage, anomaly)
    return ConditionalDistribution(persistence * z, math.sqrt(1 - persistence**2))


def scattered(scenario: Scenario, demand: Floats, deviations: Floats) -> Floats:
    """Return demand that is some standard deviations of its own scatter off its line."""
    return demand * np.maximum(0, 1 + scenario.demand.scatter * deviations)


def passing_persistence(persistence: float, lasting_share: float) -> float:
    """Return the passing part's correlation, such that both parts together keep `persistence`."""
    return max(0, persistence - lasting_share * LASTING_PERSISTENCE) / (1 - lasting_share)


def _shape(scenario: Scenario, stage: Ints | int) -> _Shape:
    mean, deviation = moments(scenario)
    skew = weekly(scenario.temperature.skew)
    scale = deviation / np.sqrt(1 + _BEND_VARIANCE * skew**2)
    shift = mean - scale * skew * _BEND_MEAN
    return _Shape(shift[stage], scale[stage], skew[stage])

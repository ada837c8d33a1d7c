"""Smooth weather: a continuous temperature with the classes' mean and standard deviation.

A week's *score* z is standard normal, and next week's is normal around ρz with variance 1 − ρ².
The anomaly is z + skew · √(1 + z²), shifted and scaled, which lengthens one tail and shortens the
other. Weeks count from 0, and arrays broadcast.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.model import equations
from solver.model.equations import Floats, Ints, weekly
from solver.scenario.fields import Scenario

# The mean and the variance of √(1 + z²).
_BEND_MEAN = 1.3545308064813
_BEND_VARIANCE = 2 - _BEND_MEAN**2
# Half the distance between the scores that a distribution is summed over.
_LEAST_SPREAD = 0.05
# The lasting part of the weather fades over half a year.
LASTING_PERSISTENCE = math.exp(-1 / 26)


class ConditionalDistribution(NamedTuple):
    """A normal distribution of a week's score."""

    mean: Floats
    spread: float

    def chances(self, scores: Floats) -> Floats:
        """Return the probabilities of evenly spaced scores, along a new last axis."""
        distance = (scores - self.mean[..., None]) / max(self.spread, _LEAST_SPREAD)
        return normalised(-0.5 * distance**2)

    def chance_below(self, scores: Floats) -> Floats:
        """Return the probability that the score is below each of these."""
        distance = (scores - self.mean) / max(self.spread, _LEAST_SPREAD)
        return np.vectorize(math.erfc)(-distance / math.sqrt(2)) / 2

    def given_forecast(self, score: Floats | float, skill: float) -> "ConditionalDistribution":
        """Apply Bayes's rule to a forecast whose score correlates `skill` with the real one."""
        variance, error = self.spread**2, 1 - skill**2
        weight = error + variance * skill**2
        mean = (error * self.mean + variance * skill * np.asarray(score)) / weight
        return ConditionalDistribution(mean, math.sqrt(variance * error / weight))


STANDARD = ConditionalDistribution(np.zeros(()), 1.0)


def normalised(log_weights: Floats) -> Floats:
    """Turn logarithms of weights into probabilities along the last axis."""
    weights = np.exp(log_weights - log_weights.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)


def moments(scenario: Scenario) -> tuple[Floats, Floats]:
    """Return the mean and the standard deviation of each week's anomaly."""
    anomalies, chances = equations.class_anomaly(scenario), equations.class_probabilities(scenario)
    mean = anomalies @ chances
    return mean, np.sqrt((anomalies - mean[:, None]) ** 2 @ chances)


def anomaly(scenario: Scenario, week: Ints | int, score: Floats | float) -> Floats:
    """Return the °C from normal that a score stands for."""
    shift, scale, skew = (each[week] for each in _shape(scenario))
    return shift + scale * (score + skew * np.sqrt(1 + np.square(score)))


def score(scenario: Scenario, week: Ints | int, anomaly: Floats | float) -> Floats:
    """Invert `anomaly`. Where the weather is certain, every score is 0."""
    shift, scale, skew = (each[week] for each in _shape(scenario))
    bent = (anomaly - shift) / np.where(scale > 1e-9, scale, np.inf)
    unbent = (bent - skew * np.sqrt(bent**2 + 1 - skew**2)) / (1 - skew**2)
    return np.where(scale > 1e-9, unbent, 0.0)


def after(scenario: Scenario, week: Ints | int, anomaly: Floats | float) -> ConditionalDistribution:
    """Return what a week's anomaly says of the next week's score."""
    persistence = scenario.temperature.persistence
    return ConditionalDistribution(
        persistence * score(scenario, week, anomaly), math.sqrt(1 - persistence**2)
    )


def scattered(scenario: Scenario, demand: Floats, deviations: Floats) -> Floats:
    """Return demand that is some standard deviations of its own scatter off its line."""
    return demand * np.maximum(0, 1 + scenario.demand.scatter * deviations)


def passing_persistence(persistence: float, lasting_share: float) -> float:
    """Return the passing part's correlation, such that the whole keeps its own."""
    return max(0, persistence - lasting_share * LASTING_PERSISTENCE) / (1 - lasting_share)


def _shape(scenario: Scenario) -> tuple[Floats, Floats, Floats]:
    (mean, deviation), skew = moments(scenario), weekly(scenario.temperature.skew)
    scale = deviation / np.sqrt(1 + _BEND_VARIANCE * skew**2)
    return mean - scale * skew * _BEND_MEAN, scale, skew

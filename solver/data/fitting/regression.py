"""The least-squares tools that the fits of climate and of demand share."""

import numpy as np

from solver.calendar import week_of
from solver.model.equations import Floats, Ints
from solver.scenario.specs import WEEKS

# Keeps data that never vary from being divided by zero. Real variances, in °C² or MWh², are
# many powers of ten above it.
LEAST_VARIANCE = 1e-12

_ANGLES = 2 * np.pi * np.array([week_of(stage) for stage in range(WEEKS)]) / WEEKS
# By (stage, term): a constant, and a sine and a cosine over the year.
YEARLY_TERMS = np.column_stack([np.ones(WEEKS), np.sin(_ANGLES), np.cos(_ANGLES)])


def yearly_weights(stages: Ints, values: Floats) -> Floats:
    """Return the weights of `YEARLY_TERMS` that best fit some values, given each one's stage."""
    return np.linalg.lstsq(YEARLY_TERMS[stages], values)[0]


def r_squared(measured: Floats, fitted: Floats) -> float:
    """Return the share of the variance that a fit explains."""
    variance = max(float(np.var(measured)), LEAST_VARIANCE)
    return float(1 - np.mean((measured - fitted) ** 2) / variance)

"""Statistics of simulated years: how sure their mean is, and what the worst of them cost."""

import math

import numpy as np

from solver.model.equations import Floats, Ints

_YEARS_FOR_EACH_BAD_ONE = 20
# More than the bits of a float.
_BISECTIONS = 60


def student_t(freedom: int, confidence: float) -> float:
    """Return the t that Student's distribution stays within, either way, with this probability.

    With t = √freedom · tan(angle), that probability is a finite sum of powers of cos(angle),
    which is inverted by bisection. SciPy has this function, but is too large to add for it.
    """
    powers = np.arange(freedom % 2, freedom - 1, 2)
    ratios = np.where(powers > 1, (powers - 1) / np.maximum(powers, 1), 1)
    coefficients = np.cumprod(ratios)

    def probability_within(angle: float) -> float:
        series = math.sin(angle) * float(coefficients @ math.cos(angle) ** powers)
        return (angle + series) * 2 / math.pi if freedom % 2 else series

    low, high = 0.0, math.pi / 2
    for _ in range(_BISECTIONS):
        angle = (low + high) / 2
        if probability_within(angle) < confidence:
            low = angle
        else:
            high = angle
    return math.sqrt(freedom) * math.tan(angle)


def margin_of_mean(sample: Floats) -> float:
    """Return half the width of the 95 % interval."""
    return float(student_t(len(sample) - 1, 0.95) * sample.std(ddof=1) / np.sqrt(len(sample)))


def value_at_risk(costs: Floats) -> float:
    """Return the cost at which the dearest 5 % of a sample begin."""
    return float(costs[dearest(costs)[0]])


def cvar(costs: Floats) -> float:
    """Return the conditional value at risk: the mean of the dearest 5 % of a sample."""
    return float(costs[dearest(costs)].mean())


def dearest(costs: Floats) -> Ints:
    """Return the indices of the dearest 5 % of a sample, from the least dear."""
    count = max(1, len(costs) // _YEARS_FOR_EACH_BAD_ONE)
    return costs.argsort()[-count:]

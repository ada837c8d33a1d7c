"""How sure a mean of a few years is. No dependency has Student's distribution; SciPy is not one."""

import math

import numpy as np

from solver.model.equations import Floats


def student_t(freedom: int, confidence: float) -> float:
    """Return the t that Student's distribution stays within, either way, with this probability.

    With t = √freedom · tan(angle), that probability is a finite sum of powers of cos(angle),
    which is inverted by bisection.
    """
    powers = np.arange(freedom % 2, freedom - 1, 2)
    factors = np.cumprod(np.where(powers > 1, (powers - 1) / np.maximum(powers, 1), 1))
    low, high = 0.0, math.pi / 2
    while low < (angle := (low + high) / 2) < high:
        series = math.sin(angle) * (factors @ math.cos(angle) ** powers)
        within = (angle + series) * 2 / math.pi if freedom % 2 else series
        low, high = (angle, high) if within < confidence else (low, angle)
    return math.sqrt(freedom) * math.tan(angle)


def margin_of_mean(sample: Floats) -> float:
    """Return half the width of the 95 % interval."""
    return float(student_t(len(sample) - 1, 0.95) * sample.std(ddof=1) / np.sqrt(len(sample)))

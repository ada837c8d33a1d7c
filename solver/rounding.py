"""The ways in which a number is rounded: to decimals, to significant digits, and to steps."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.tolerances import NEGLIGIBLE_STEPS


def to_decimals(value: float, decimals: int = 0) -> float:
    """Round to a count of decimals."""
    # Adding zero turns -0.0 into 0.0, which is written without a sign.
    return round(value, decimals) + 0


def to_digits(value: float, digits: int) -> float:
    """Round to a count of significant digits."""
    return float(f"{value:.{digits}g}")


def leading_place(value: float) -> float:
    """Return the power of ten of a positive number's first digit: 100 for 365."""
    return 10.0 ** math.floor(math.log10(value))


def to_multiple(amount: ArrayLike, step: float) -> NDArray[Any]:
    """Round to the nearest multiple of a step, halves to the even one."""
    return np.round(np.divide(amount, step)) * step


def steps_within(amount: ArrayLike, step: float) -> NDArray[Any]:
    """Count the whole steps that fit in an amount. This is how a limit is put on the grid."""
    return np.floor(np.divide(amount, step) + NEGLIGIBLE_STEPS)


def nearest_steps(amount: ArrayLike, step: float) -> NDArray[Any]:
    """Count the steps nearest to an amount, halves up. This is how demand is put on the grid."""
    return steps_within(np.divide(amount, step) + 0.5, 1)

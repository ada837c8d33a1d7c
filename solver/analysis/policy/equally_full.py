"""How do two profiles differ, when their yards may be of different sizes?"""

import numpy as np

from solver.model.equations import Floats

# A difference beyond this decimal, of MWh or of money, comes from the rounding of floats.
_DECIMALS = 6


def difference_when_equally_full(
    first_stock: Floats, first_values: Floats, second_stock: Floats, second_values: Floats
) -> Floats:
    """Return the first values less the second, from both yards empty to both full."""
    shares_full = np.union1d(_shares_full(first_stock), _shares_full(second_stock))
    first = np.interp(shares_full * first_stock[-1], first_stock, first_values)
    second = np.interp(shares_full * second_stock[-1], second_stock, second_values)
    return (first - second).round(_DECIMALS)


def _shares_full(stock: Floats) -> Floats:
    return stock / (stock[-1] or 1)

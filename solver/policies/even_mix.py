"""Which burn to advise when several mixes cost the same: the one in proportion to the stocks.

The engine breaks a tie by taking the least of the first fuel, and so burns one pile at a time. A
small change in a count can then turn the whole mix round, for no gain.
"""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.stage_problem import TIE_TOLERANCE
from solver.model.equations import Floats, weekly
from solver.model.limits import StockLimits, most_stock, shared_within
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel

# Mixes that truly tie can seem to differ by these shares of the burned fuel's price: through the
# rounding of stocks between grid points, and, at a usual step, through interpolating for losses.
_ROUNDING_ERROR = 1e-7
_GRID_ERROR = 5e-4


class Mixes(NamedTuple):
    """Burns in MWh by (point, fuel), and by point whether they are the even mix of a tie."""

    burn: Floats
    is_tie: NDArray[np.bool_]


def evened(
    scenario: Scenario,
    stage: int,
    stock: Floats,
    burn: Floats,
    burn_caps: Floats,
    cost_of: Callable[[Floats], Floats],
) -> Mixes:
    """Share some best burns, by (point, fuel), anew among the fuels that tie.

    `cost_of` prices burns in the week's own money, and rules out those that leave more than can be
    held. The largest group of fuels that ties is taken first.
    """
    least_cost = cost_of(burn)
    available = np.minimum(stock, burn_caps)
    is_evened = np.zeros(burn.shape, bool)
    for group in _groups(len(scenario.fuels)):
        total = burn[:, group].sum(axis=1)
        even = burn.copy()
        even[:, group] = shared_within(total, stock[:, group], available[:, group])
        fuels = [scenario.fuels[index] for index in group]
        allowed = TIE_TOLERANCE * np.abs(least_cost) + total * _error_per_mwh(
            scenario, stage, fuels
        )
        ties = cost_of(even) <= least_cost + allowed
        # There is nothing to choose if every fuel but one is missing, or if all must be burned.
        can_vary = np.minimum(available[:, group], total[:, None]) > 0
        has_choice = (can_vary.sum(axis=1) > 1) & (total < available[:, group].sum(axis=1))
        is_taken = ties & has_choice & ~is_evened[:, group].any(axis=1)
        burn = np.where(is_taken[:, None], even, burn)
        is_evened[np.ix_(is_taken, group)] = True
    return Mixes(burn, is_tie=np.asarray(is_evened.any(axis=1)))


def _groups(fuel_count: int) -> list[list[int]]:
    """List every choice of two or more fuels, the largest first."""
    return [
        list(group)
        for size in range(fuel_count, 1, -1)
        for group in itertools.combinations(range(fuel_count), size)
    ]


def _error_per_mwh(scenario: Scenario, stage: int, fuels: Sequence[Fuel]) -> float:
    """Return how much more a mix of some fuels may seem to cost, for each MWh, and still tie."""
    price = min(float(weekly(fuel.price)[stage]) for fuel in fuels)
    terms = {(fuel.loss_per_month, fuel.handling_cost, fuel.storage_cost) for fuel in fuels}
    if len(terms) > 1:
        return _ROUNDING_ERROR * price
    yard = StockLimits.of(scenario).yard
    are_interchangeable = not any(
        fuel.has_mix_limit or fuel.at_terminal or most_stock(scenario, fuel) < yard
        for fuel in fuels
    )
    if are_interchangeable:
        # Only their total can matter, so any difference is the grid's, however coarse that is.
        return float(weekly(scenario.reserve.price)[stage])
    return (_GRID_ERROR if fuels[0].loss_per_month else _ROUNDING_ERROR) * price

"""What does a MWh of each fuel cost on the spot market, over the year and by the volume?"""

import numpy as np

from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import order_cap
from solver.model.purchases import volume_premium
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel


def mean_price_with_handling(fuel: Fuel) -> float:
    """Return what it costs to buy a little and burn it, on average over the year."""
    return float(weekly(fuel.price).mean() + fuel.handling_cost)


def mean_price_of(fuel: Fuel, mwh: Floats | float) -> Floats:
    """Return the price when this much is bought in a week, on average over the year."""
    return weekly(fuel.price).mean() + volume_premium(fuel, mwh)


def prices_by_market(scenario: Scenario, fuel: Fuel, mwh: Floats) -> Floats:
    """Return `mean_price_of` by (market, volume); infinite where no week sells that much."""
    prices = np.outer(equations.price_factor(scenario), mean_price_of(fuel, mwh))
    largest_order = order_cap(scenario, fuel).max(axis=0)
    return np.where(mwh <= largest_order[:, None], prices, np.inf)

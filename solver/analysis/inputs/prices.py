"""What does a MWh of each fuel cost, over the year and by the volume?"""

from collections.abc import Sequence

import numpy as np

from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import order_cap
from solver.model.purchases import volume_premium
from solver.scenario.contract import Contract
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


def contract_price(contracts: Sequence[Contract]) -> Floats:
    """Return some contracts' price by stage, weighted by volume; NaN where they have none."""
    volumes = np.array([weekly(terms.mwh) for terms in contracts])
    prices = np.array([weekly(terms.price) for terms in contracts])
    total = volumes.sum(axis=0)
    weights = np.divide(volumes, total, out=np.full(volumes.shape, np.nan), where=total > 0)
    mean: Floats = (weights * prices).sum(axis=0)
    return mean

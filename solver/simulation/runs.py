"""Following a strategy through runs of weeks, with stocks as real numbers, and what it costs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.purchases import Purchase, purchase
from solver.scenario.fields import Scenario
from solver.simulation.sample_paths import SamplePaths

# Takes the week's place in the runs and the stocks; returns burns and orders. All are (run, fuel).
Strategy = Callable[[int, Floats], tuple[Floats, Floats]]


class Runs(NamedTuple):
    """What happened, by (run, week) or (run, week, fuel), in MWh and each week's own money."""

    weather: SamplePaths
    stock: Floats  # entering; has one more week, for the closing stock
    burn: Floats
    order: Floats
    reserve: Floats
    fuel_cost: Floats  # orders, handling and storage
    reserve_cost: Floats
    penalty: Floats

    @property
    def payments(self) -> Floats:
        """What is paid each week."""
        return np.einsum("rwf->rw", self.fuel_cost) + self.reserve_cost

    @property
    def cost(self) -> Floats:
        """Payments, and the safety stock's penalty, which steers the policy but is not paid."""
        return self.payments + self.penalty

    def mean_purchase(self, scenario: Scenario, index: int) -> Purchase:
        """Return the parts of one fuel's orders, by week, as means over the runs."""
        fuel, weather = scenario.fuels[index], self.weather
        parts = purchase(
            scenario, fuel, weather.week, weather.market, weather.anomaly, self.order[..., index]
        )
        return Purchase._make((part * weather.delivers).mean(axis=0) for part in parts)


def follow(scenario: Scenario, strategy: Strategy, weather: SamplePaths, opening: Floats) -> Runs:
    """Run a strategy from an opening stock. An order above the week's cap is cut to it."""
    runs, weeks = weather.demand.shape
    fuels = len(scenario.fuels)
    caps = equations.order_caps(scenario)
    kept = equations.shares_kept(scenario)
    # Weeks come first here, so that each week's runs lie together in memory.
    stock, burn, order = np.empty((3, weeks + 1, runs, fuels))
    stock[0] = opening
    for index, week in enumerate(weather.week):
        burn[index], wanted = strategy(index, stock[index])
        order[index] = (
            np.minimum(wanted, caps[week, weather.market[:, index]])
            * weather.delivers[:, index, None]
        )
        stock[index + 1] = np.maximum(0, stock[index] - burn[index] + order[index]) * kept
    return priced(
        scenario, weather, *(each.swapaxes(0, 1) for each in (stock, burn[:-1], order[:-1]))
    )


def priced(
    scenario: Scenario, weather: SamplePaths, stock: Floats, burn: Floats, order: Floats
) -> Runs:
    """Put the model's prices on decisions. `stock` is entering stock, for at least each week."""
    leaving = stock[:, : len(weather.week)] - burn + order
    fuel_cost = np.empty_like(order)
    for index, fuel in enumerate(scenario.fuels):
        bought = purchase(
            scenario, fuel, weather.week, weather.market, weather.anomaly, order[..., index]
        )
        fuel_cost[..., index] = (
            bought.cost * weather.delivers
            + fuel.handling_cost * burn[..., index]
            + fuel.storage_cost * leaving[..., index]
        )
    reserve = weather.demand - np.einsum("rwf->rw", burn)
    # Rounding must not count as a week of oil.
    reserve[reserve < 1e-9 * weather.demand] = 0
    level, penalty = equations.safety_stock(scenario)
    missing = np.maximum(0, level[weather.week] - np.einsum("rwf->rw", leaving))
    reserve_cost = reserve * weekly(scenario.reserve.price)[weather.week]
    return Runs(weather, stock, burn, order, reserve, fuel_cost, reserve_cost, penalty * missing)

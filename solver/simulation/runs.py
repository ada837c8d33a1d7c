"""Simulating a strategy along sample paths, with stocks as real numbers, and what that costs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.model.equations import Floats, Ints
from solver.model.limits import order_caps
from solver.model.purchases import Purchase
from solver.model.step import reserve_needed, shares_kept, step, sum_of_fuels, week_costs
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
    penalty: Floats  # for the safety stock

    @property
    def payments(self) -> Floats:
        """What is paid each week."""
        return sum_of_fuels(self.fuel_cost) + self.reserve_cost

    @property
    def cost(self) -> Floats:
        """Payments, and the safety stock's penalty, which steers the policy but is not paid."""
        return self.payments + self.penalty

    def some(self, chosen: Ints) -> "Runs":
        """Return some of the runs."""
        return Runs._make([self.weather.runs(chosen), *(field[chosen] for field in self[1:])])

    def mean_purchase(self, scenario: Scenario, index: int) -> Purchase:
        """Return the parts of one fuel's orders, by week, as means over the runs."""
        paths = self.weather
        parts = paths.supply(scenario)[index].purchase(self.order[..., index])
        return Purchase._make((part * paths.delivers).mean(axis=0) for part in parts)


def simulate_strategy(
    scenario: Scenario, strategy: Strategy, paths: SamplePaths, opening: Floats
) -> Runs:
    """Run a strategy from an opening stock. An order above the week's cap is cut to it."""
    runs, weeks = paths.demand.shape
    caps = order_caps(scenario)
    kept = shares_kept(scenario)
    # Weeks come first here, so that each week's runs lie together in memory.
    stock = np.empty((weeks + 1, runs, len(scenario.fuels)))
    burn = np.empty_like(stock[1:])
    order = np.empty_like(stock[1:])
    stock[0] = opening
    for place, stage in enumerate(paths.stage):
        burn[place], wanted = strategy(place, stock[place])
        available = caps[stage, paths.market[:, place]]
        order[place] = np.minimum(wanted, available) * paths.delivers[:, place, None]
        stock[place + 1] = step(stock[place], burn[place], order[place], kept).next_stock
    by_run = (by_week.swapaxes(0, 1) for by_week in (stock, burn, order))
    return priced(scenario, paths, *by_run)


def priced(
    scenario: Scenario,
    paths: SamplePaths,
    stock: Floats,
    burn: Floats,
    order: Floats,
    order_cost: Floats | None = None,
) -> Runs:
    """Put the model's prices on decisions. Orders are split the cheapest way, unless priced."""
    if order_cost is None:
        order_cost = np.empty_like(order)
        for index, curve in enumerate(paths.supply(scenario)):
            # A supplier who does not deliver charges no penalty either.
            order_cost[..., index] = curve.purchase(order[..., index]).cost * paths.delivers
    leaving = step(stock[:, :-1], burn, order, shares_kept(scenario)).leaving
    reserve = reserve_needed(paths.demand, burn)
    costs = week_costs(scenario, paths.stage, order_cost, burn, reserve, leaving)
    return Runs(paths, stock, burn, order, reserve, *costs)

"""The present value of simulated runs.

*Payments* are what leaves the bank account, each in its own week's money. *Present value* also
counts the safety stock's penalty, is discounted to 1 January, and is net of the closing stock's
*terminal value*.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solver.engine.compiled.interpolation import corners, interpolate
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.simulation.runs import Runs


class Accounting(NamedTuple):
    """How runs are turned into present values, the same way for every strategy.

    A run is cut into periods of equal length: the years of a replay, or else just one. Each period
    is credited for its closing stock. A replay also charges each year for its opening stock.
    """

    discount: Floats  # (week,) to the start of the week's period
    terminal_value: Floats  # (fuel,) per MWh, in the money of a period's last week
    periods: int
    charges_opening: bool
    # By price level. Any level that is not listed has `terminal_value`.
    other_terminal_values: Mapping[float, Floats] = {}

    def terminal_value_at(self, price_level: float) -> Floats:
        """Return what a MWh of each fuel is worth at the end of a run with this price level."""
        return self.other_terminal_values.get(price_level, self.terminal_value)

    def present_values(self, runs: Runs) -> Floats:
        """Return the present value of every run's every period."""
        length = len(self.discount) // self.periods
        discounted = runs.cost * self.discount
        spent = discounted.reshape(-1, self.periods, length).sum(axis=2)
        # The stock's value where each period begins, and where the last one ends.
        stock = runs.stock[:, ::length]
        stock_value = stock @ self.terminal_value
        for level, value in self.other_terminal_values.items():
            has_level = runs.weather.price_level == level
            stock_value[has_level] = stock[has_level] @ value
        opening = stock_value[:, :-1] if self.charges_opening else 0
        closing = self.discount[-1] * stock_value[:, 1:]
        return (spent - closing + opening).ravel()

    def stock_charge(self, price_level: float = 1) -> Floats:
        """Return what `present_values` charges for each MWh that leaves a week, by (week, fuel)."""
        length = len(self.discount) // self.periods
        charge = np.zeros(len(self.discount))
        # Between two periods, the same stock is credited to one and charged to the next.
        charge[length - 1 :: length] = 1 - self.discount[-1]
        charge[-1] = -self.discount[-1]
        return np.outer(charge, self.terminal_value_at(price_level))


def terminal_value(solution: Solution, last_stage: int, stock: Floats) -> Floats:
    """Return the marginal value of each fuel after a stage, per MWh and in that week's money.

    It is the slope of the cost-to-go, over a step either side of `stock`.
    """
    step = solution.scenario.grid_step_mwh
    cost_to_go = solution.mean_cost_to_go(last_stage)
    # The grid's limits may fall short of the scenario's, so the stock is first brought within them.
    places, weights = corners(solution.triangulation, stock[None] / step)
    levels = weights[0] @ solution.grid.levels[places[0]]

    value = np.zeros(len(stock))
    for fuel, direction in enumerate(np.eye(len(stock))):
        down = min(1, levels[fuel])
        up = min(1, float(solution.limits.room(levels, fuel)))
        if down + up > 0:
            either_side = np.array([levels - down * direction, levels + up * direction])
            with_less, with_more = interpolate(solution.triangulation, cost_to_go, either_side)
            value[fuel] = (with_less - with_more) / (down + up) / step
    return value / equations.discount(solution.scenario)[last_stage]

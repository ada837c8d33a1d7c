"""Perfect foresight: the least that each run could have cost, by linear programming.

A fuel's rising price is replaced by tangents, which lie below it, so the result is a true bound.
"""

from collections.abc import Callable

import highspy
import numpy as np

from solver.model import equations
from solver.model.equations import Floats, Ints, weekly
from solver.planning.runs import Runs, priced
from solver.planning.weather import Weather
from solver.scenario.fields import Fuel, Scenario

# From one tangent to the next the volume grows by this much, so a week's premium is within 0.5 %.
_TANGENT_RATIO = 1.15


def foresight(
    scenario: Scenario,
    weather: Weather,
    opening: Floats,
    weight: Floats,
    stock_charge: Floats,
    progress: Callable[[float], None],
) -> Runs:
    """Plan each run knowing all its weeks.

    It minimises the weeks' costs times `weight`, plus `stock_charge`, by (week, fuel), for each MWh
    that enters the week after.
    """
    plans = []
    for run in range(len(weather.demand)):
        plans.append(_plan(scenario, weather.runs(np.array([run])), opening, weight, stock_charge))
        progress((run + 1) / len(weather.demand))
    stock, burn, order, shortfall = map(np.array, zip(*plans, strict=True))
    runs = priced(scenario, weather, stock, burn, order)
    return runs._replace(fuel_cost=runs.fuel_cost - shortfall)


def _plan(
    scenario: Scenario, weather: Weather, opening: Floats, weight: Floats, stock_charge: Floats
) -> tuple[Floats, ...]:
    """Return stock, burn and order by (week, fuel), and the cost that the tangents leave out."""
    week, market, delivers = weather.week, weather.market[0], weather.delivers[0]
    program, unit = _Program(), scenario.grid_step_mwh
    level, penalty = equations.safety_stock(scenario)
    boiler = program.rows(-np.inf, weather.most_burn[0] / unit)
    yard = program.rows(-np.inf, np.full(len(week), scenario.yard_capacity_mwh / unit))
    safety = program.rows(level[week] / unit, np.inf)
    program.columns(weight * penalty, np.inf, (safety, 1))
    parts, shares_kept = [], equations.shares_kept(scenario)
    for index, fuel in enumerate(scenario.fuels):
        kept, entering = (
            shares_kept[index],
            np.append(opening[index] / unit, np.zeros(len(week) - 1)),
        )
        # burn + leaving - order - entering = 0, and burn - entering <= 0.
        balance, held = program.rows(entering, entering), program.rows(-np.inf, entering)
        carried = np.append(np.full(len(week) - 1, -kept), 0)
        leaving = program.columns(
            weight * fuel.storage_cost + stock_charge[:, index] * kept,
            scenario.stock_limit(fuel) / unit,
            (balance, 1),
            (np.roll(balance, -1), carried),
            (np.roll(held, -1), carried),
            (yard, not fuel.at_terminal),
            (safety, 1),
        )
        saving = weekly(scenario.reserve.price)[week] - fuel.handling_cost
        burn = program.columns(-weight * saving, np.inf, (balance, 1), (held, 1), (boiler, 1))
        contract = equations.contract_volume(scenario, fuel)[week, market] * delivers
        cap = (
            np.minimum(
                equations.order_cap(scenario, fuel)[week, market], scenario.stock_limit(fuel)
            )
            * delivers
        )
        edges, premiums = _tangents(fuel, scenario)
        widths = np.diff(np.minimum(edges[:, None], np.maximum(0, cap - contract)), axis=0)
        factor = equations.price_factor(scenario)[market]
        prices = factor * (equations.spot_price(fuel, week, weather.anomaly[0]) + premiums[:, None])
        orders = [program.columns(0 * weight, contract / unit, (balance, -1))]
        orders += [
            program.columns(weight * price, width / unit, (balance, -1))
            for price, width in zip(prices, widths, strict=True)
        ]
        parts.append((leaving, burn, np.array(orders), contract, factor, premiums))

    solved = program.solve() * unit
    results = []
    for fuel, first, kept, (leaving, burn, columns, contract, factor, premiums) in zip(
        scenario.fuels, opening, shares_kept, parts, strict=True
    ):
        order = solved[columns].sum(axis=0)
        spot = np.maximum(0, order - contract)
        shortfall = factor * (
            spot * equations.volume_premium(fuel, spot) - premiums @ solved[columns[1:]]
        )
        results.append((np.append(first, solved[leaving] * kept), solved[burn], order, shortfall))
    return tuple(np.stack(each, -1) for each in zip(*results, strict=True))


def _tangents(fuel: Fuel, scenario: Scenario) -> tuple[Floats, Floats]:
    """Return the volumes at which one tangent to the premium gives way to the next, and slopes."""
    if fuel.price_slope == 0:
        return np.array([0, np.inf]), np.zeros(1)
    largest = max(scenario.stock_limit(fuel), 1)
    smallest = min(max(equations.expected_demand(scenario).max() / 30, largest / 1000), largest)
    volume = np.append(
        0,
        np.geomspace(
            smallest, largest, 1 + int(np.log(largest / smallest) / np.log(_TANGENT_RATIO))
        ),
    )
    total = volume * equations.volume_premium(fuel, volume)
    slope = (1 + fuel.price_exponent) * equations.volume_premium(fuel, volume)
    crossings = np.diff(slope * volume - total) / np.maximum(np.diff(slope), 1e-300)
    return np.concatenate([[0], crossings, [np.inf]]), slope


class _Program:
    """A linear program over non-negative variables, built a week's worth at a time."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")

    def rows(self, lower: Floats | float, upper: Floats | float) -> Ints:
        first, (lower, upper) = self._highs.getNumRow(), np.broadcast_arrays(lower, upper)
        none = np.zeros(0, np.int32)
        self._highs.addRows(
            len(lower), lower.astype(float), upper.astype(float), 0, none, none, np.zeros(0)
        )
        return first + np.arange(len(lower))

    def columns(
        self, cost: Floats, upper: Floats | float, *entries: tuple[Ints, Floats | float]
    ) -> Ints:
        first, count = self._highs.getNumCol(), len(cost)
        rows = np.column_stack([row for row, _ in entries])
        values = np.column_stack([np.full(count, value, float) for _, value in entries])
        used = values != 0
        starts = np.cumsum(used.sum(axis=1)) - used.sum(axis=1)
        self._highs.addCols(
            count,
            cost.astype(float),
            np.zeros(count),
            np.full(count, upper, float),
            int(used.sum()),
            starts.astype(np.int32),
            rows[used].astype(np.int32),
            values[used],
        )
        return first + np.arange(count)

    def solve(self) -> Floats:
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"The foresight plan ended as {self._highs.getModelStatus()}")
        return np.maximum(0, self._highs.getSolution().col_value)

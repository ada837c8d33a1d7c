"""Perfect foresight: the least that each run could have cost, by linear programming.

For each week, and each fuel where that applies, with all variables at least 0:

    minimise    Σ weight · (price · bought − saving · burn + storage · leaving + penalty · missing)
                + Σ stock charge · kept · leaving
    subject to  Σ burn ≤ demand, and the boiler's limit
                Σ leaving in the yard ≤ the yard's capacity
                Σ leaving + missing ≥ the safety level
                leaving = entering − burn + Σ bought
                Σ bought ≤ the largest order
                burn ≤ entering

A week's entering stock is what is kept of the last one's leaving stock. A burn saves the reserve's
price less handling. Fuel is bought in lots that each have one price: the contract below its band
and within it, and tiers of the spot market, priced by tangents to its rising cost. Those lie below
it, so the result is a true bound.
"""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from solver.model import equations, purchases
from solver.model.equations import Floats, Ints, weekly
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.simulation.runs import Runs, priced
from solver.simulation.sample_paths import SamplePaths

# From one tangent to the next the volume grows by this much, so a week's premium is within 0.5 %.
_TANGENT_RATIO = 1.15

# A coefficient times a variable, for each week.
_Term = tuple[Floats | float, Ints]


class _Variables(NamedTuple):
    """One fuel's variables, by week."""

    leaving: Ints
    burn: Ints
    bought: Ints  # (lot, week)
    prices: Floats  # (lot, week)


class _Tiers(NamedTuple):
    """A fuel's spot purchases in a week, cut into tiers that each have one price."""

    edges: Floats  # (tier + 1,) MWh
    premiums: Floats  # (tier,) per MWh


def foresight(
    scenario: Scenario,
    weather: SamplePaths,
    opening: Floats,
    weight: Floats,
    stock_charge: Floats,
    progress: Callable[[float], None],
) -> Runs:
    """Plan each run knowing all its weeks.

    It minimises the weeks' costs times `weight`, plus `stock_charge`, by (week, fuel), for each MWh
    that enters the week after.
    """
    plans, tiers = [], [_tiers(fuel, scenario) for fuel in scenario.fuels]
    for run in range(len(weather.demand)):
        one = weather.runs(np.array([run]))
        plans.append(_plan(scenario, one, tiers, opening, weight, stock_charge))
        progress((run + 1) / len(weather.demand))
    stock, burn, order, shortfall = map(np.array, zip(*plans, strict=True))
    runs = priced(scenario, weather, stock, burn, order)
    return runs._replace(fuel_cost=runs.fuel_cost - shortfall)


def _plan(
    scenario: Scenario,
    weather: SamplePaths,
    tiers: list[_Tiers],
    opening: Floats,
    weight: Floats,
    stock_charge: Floats,
) -> tuple[Floats, ...]:
    """Return stock, burn and order by (week, fuel), and the cost that the tangents leave out."""
    week, kept = weather.week, equations.shares_kept(scenario)
    safety_level, penalty = equations.safety_stock(scenario)
    is_first = np.arange(len(week)) == 0
    program = _Program(len(week), unit=scenario.grid_step_mwh)

    missing = program.variable(cost=weight * penalty)
    fuels = [
        _fuel_variables(
            program,
            scenario,
            weather,
            fuel,
            tiers[index],
            weight,
            stock_charge[:, index] * kept[index],
        )
        for index, fuel in enumerate(scenario.fuels)
    ]

    in_yard = zip(equations.in_yard(scenario), (fuel.leaving for fuel in fuels), strict=True)
    program.require(*((1, fuel.burn) for fuel in fuels), at_most=weather.most_burn[0])
    program.require(*in_yard, at_most=scenario.yard_capacity_mwh)
    program.require(
        (1, missing), *((1, fuel.leaving) for fuel in fuels), at_least=safety_level[week]
    )
    for fuel, share, first in zip(fuels, kept, opening, strict=True):
        # Entering stock is given in the first week, and carried over in the others.
        given, less_carried = first * is_first, (-share * ~is_first, np.roll(fuel.leaving, 1))
        less_ordered = [(-1, each) for each in fuel.bought]
        program.require(
            (1, fuel.leaving),
            (1, fuel.burn),
            less_carried,
            *less_ordered,
            at_least=given,
            at_most=given,
        )
        program.require((1, fuel.burn), less_carried, at_most=given)

    best = program.minimise()
    stock = np.vstack([opening, np.column_stack([best[fuel.leaving] for fuel in fuels]) * kept])
    burn = np.column_stack([best[fuel.burn] for fuel in fuels])
    order = np.column_stack([best[fuel.bought].sum(axis=0) for fuel in fuels])
    shortfall = [
        _added_cost(scenario, weather, fuel, order[:, index])
        - (fuels[index].prices * best[fuels[index].bought]).sum(axis=0)
        for index, fuel in enumerate(scenario.fuels)
    ]
    return stock, burn, order, np.column_stack(shortfall)


def _fuel_variables(
    program: "_Program",
    scenario: Scenario,
    weather: SamplePaths,
    fuel: Fuel,
    tiers: _Tiers,
    weight: Floats,
    leaving_charge: Floats,
) -> _Variables:
    """Add one fuel's variables, with their costs and bounds."""
    week, market, limit = weather.week, weather.market[0], scenario.stock_limit(fuel)
    saving = weekly(scenario.reserve.price)[week] - fuel.handling_cost
    cap = np.minimum(equations.order_cap(scenario, fuel)[week, market], limit) * weather.delivers[0]
    widths = np.diff(np.minimum(tiers.edges[:, None], cap), axis=0)
    prices = equations.price_factor(scenario)[market] * (
        purchases.spot_price(fuel, week, weather.anomaly[0]) + tiers.premiums[:, None]
    )
    if fuel.has_contract:
        low, high = (edge[week, market] for edge in purchases.band(scenario, fuel))
        widths = np.vstack([low, high - low, widths])
        prices = np.vstack([*(each[week] for each in purchases.call_off_prices(fuel)), prices])
    bought = program.variable(cost=weight * prices, at_most=widths)
    if fuel.has_contract:
        program.require(*((1, lot) for lot in bought), at_most=cap)
    return _Variables(
        leaving=program.variable(cost=weight * fuel.storage_cost + leaving_charge, at_most=limit),
        burn=program.variable(cost=-weight * saving),
        bought=bought,
        prices=prices,
    )


def _added_cost(scenario: Scenario, weather: SamplePaths, fuel: Fuel, order: Floats) -> Floats:
    """Return what the model charges for each week's order, beyond the penalty for no order."""
    when = weather.week, weather.market[0], weather.anomaly[0]
    some, none = (purchases.purchase(scenario, fuel, *when, each) for each in (order, 0 * order))
    return some.cost - none.cost


def _tiers(fuel: Fuel, scenario: Scenario) -> _Tiers:
    """Return a tier for each tangent to the premium; it ends where the next tangent crosses."""
    if fuel.price_slope == 0:
        return _Tiers(np.array([0, np.inf]), np.zeros(1))
    largest = max(scenario.stock_limit(fuel), 1)
    smallest = min(max(equations.expected_demand(scenario).max() / 30, largest / 1000), largest)
    volume = np.append(
        0,
        np.geomspace(
            smallest, largest, 1 + int(np.log(largest / smallest) / np.log(_TANGENT_RATIO))
        ),
    )
    total = volume * purchases.volume_premium(fuel, volume)
    slope = (1 + fuel.price_exponent) * purchases.volume_premium(fuel, volume)
    crossings = np.diff(slope * volume - total) / np.maximum(np.diff(slope), 1e-300)
    return _Tiers(np.concatenate([[0], crossings, [np.inf]]), slope)


class _Program:
    """A linear program whose variables and constraints come one for each week.

    Amounts are in MWh. HiGHS sees them in multiples of `unit`, which suits its tolerances.
    """

    def __init__(self, weeks: int, unit: float) -> None:
        self._weeks, self._unit = weeks, unit
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")

    def variable(self, cost: Floats, at_most: Floats | float = np.inf) -> Ints:
        """Add a non-negative variable for each cost, by (…, week), and return their places."""
        first, none = self._highs.getNumCol(), np.zeros(0, np.int32)
        bounds = np.zeros(cost.size), np.full(cost.shape, at_most / self._unit).ravel()
        self._highs.addCols(
            cost.size, np.asarray(cost, np.float64).ravel(), *bounds, 0, none, none, np.zeros(0)
        )
        return first + np.arange(cost.size).reshape(cost.shape)

    def require(
        self, *terms: _Term, at_least: Floats | float = -np.inf, at_most: Floats | float = np.inf
    ) -> None:
        """Bound each week's sum of the terms."""
        factors, places = (
            np.empty((self._weeks, len(terms))),
            np.column_stack([place for _, place in terms]),
        )
        for index, (factor, _) in enumerate(terms):
            factors[:, index] = factor
        used = factors != 0
        counts = used.sum(axis=1)
        self._highs.addRows(
            self._weeks,
            np.full(self._weeks, at_least / self._unit),
            np.full(self._weeks, at_most / self._unit),
            int(counts.sum()),
            (np.cumsum(counts) - counts).astype(np.int32),
            places[used].astype(np.int32),
            factors[used],
        )

    def minimise(self) -> Floats:
        """Return the best value of every variable, by its place."""
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"The foresight plan ended as {self._highs.getModelStatus()}")
        return np.maximum(0, self._highs.getSolution().col_value) * self._unit

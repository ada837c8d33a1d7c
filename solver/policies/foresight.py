"""A benchmark, perfect foresight: the least that each run could have cost, by linear programming.

For each week, and each fuel where that applies, with all variables at least 0:

    minimise    Σ discount · (price · bought − saving · burn + storage · leaving)
                + Σ discount · penalty · missing + Σ stock charge · kept · leaving
    subject to  Σ burn ≤ the most that can be burned
                Σ leaving in the yard ≤ the yard's capacity
                Σ leaving + missing ≥ the safety level
                leaving = entering − burn + Σ bought
                Σ bought ≤ the largest order
                burn ≤ entering, and within the fuel's share of the mix

A week's entering stock is what is kept of the last one's leaving stock. A burn saves the reserve's
price less handling. Fuel is bought in lots that each have one price: the contract's tiers, and
pieces of the spot market that are priced by tangents to its rising cost. Tangents lie below a
convex cost, so the result is a true lower bound.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.model import equations
from solver.model.equations import Floats, Ints, weekly
from solver.model.limits import StockLimits, most_stock, order_caps
from solver.model.purchases import SupplyCurve, marginal_premium, volume_premium
from solver.model.step import safety_stock, shares_kept
from solver.policies.linear_program import WeeklyProgram
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.simulation.accounting import Accounting
from solver.simulation.runs import Runs, priced
from solver.simulation.sample_paths import SamplePaths

# From one tangent to the next the volume grows by this much, so a week's premium is within 0.5 %.
_TANGENT_RATIO = 1.15
# The first tangent after zero is at this share of a winter week, or of the store if that is more.
_FIRST_TANGENT_OF_PEAK = 1 / 30
_FIRST_TANGENT_OF_STORE = 1 / 1000


class _SpotPieces(NamedTuple):
    """A fuel's spot purchases in a week, cut into pieces that each have one price."""

    edges: Floats  # (piece + 1,) MWh
    premiums: Floats  # (piece,) per MWh


class _Variables(NamedTuple):
    """One fuel's variables, by week."""

    leaving: Ints
    burn: Ints
    bought: Ints  # (lot, week)
    lot_prices: Floats  # (lot, week)


class _Plan(NamedTuple):
    """One run's best decisions, by (week, fuel)."""

    stock: Floats
    burn: Floats
    order: Floats
    order_cost: Floats  # by the tangents


def perfect_foresight(
    scenario: Scenario,
    paths: SamplePaths,
    opening: Floats,
    accounting: Accounting,
    progress: Callable[[float], None],
) -> Runs:
    """Plan each run knowing all its weeks, for the least present value."""
    pieces = [_spot_pieces(scenario, fuel) for fuel in scenario.fuels]
    run_count = len(paths.demand)
    plans = []
    for run in range(run_count):
        program = _RunProgram(scenario, paths.runs(np.array([run])), accounting)
        plans.append(program.best_plan(pieces, opening))
        progress((run + 1) / run_count)
    by_run = (np.array(field) for field in zip(*plans, strict=True))
    return priced(scenario, paths, *by_run)


class _RunProgram:
    """The linear program of one run."""

    def __init__(self, scenario: Scenario, path: SamplePaths, accounting: Accounting) -> None:
        self._scenario, self._path, self._accounting = scenario, path, accounting
        self._supply = path.supply(scenario)
        self._stock_limits = StockLimits.of(scenario)
        self._kept = shares_kept(scenario)
        # These three are by (week, fuel).
        self._burn_caps = path.burn_caps(scenario, slice(None))[0]
        self._order_caps = order_caps(scenario)[path.stage, path.market[0]]
        self._closing_charge = accounting.stock_charge(path.price_level[0]) * self._kept
        self._program = WeeklyProgram(len(path.stage), unit=scenario.grid_step_mwh)

    def best_plan(self, pieces: list[_SpotPieces], opening: Floats) -> _Plan:
        """State the program, and solve it."""
        program = self._program
        safety_level, penalty = safety_stock(self._scenario)
        missing = program.variable(cost=self._accounting.discount * penalty)
        fuels = [self._add_fuel(index, own_pieces) for index, own_pieces in enumerate(pieces)]

        leaving = [fuel.leaving for fuel in fuels]
        in_yard = zip(self._stock_limits.in_yard, leaving, strict=True)
        program.require(*((1, fuel.burn) for fuel in fuels), at_most=self._path.most_burn[0])
        program.require(*in_yard, at_most=self._stock_limits.yard)
        all_leaving = ((1, variable) for variable in leaving)
        program.require((1, missing), *all_leaving, at_least=safety_level[self._path.stage])
        for fuel, share_kept, opening_mwh in zip(fuels, self._kept, opening, strict=True):
            self._require_balance(fuel, share_kept, opening_mwh)

        best = program.minimise()
        later_stock = np.column_stack([best[variable] for variable in leaving]) * self._kept
        order_costs = [
            self._cost_of_no_order(curve) + (fuel.lot_prices * best[fuel.bought]).sum(axis=0)
            for fuel, curve in zip(fuels, self._supply, strict=True)
        ]
        return _Plan(
            stock=np.vstack([opening, later_stock]),
            burn=np.column_stack([best[fuel.burn] for fuel in fuels]),
            order=np.column_stack([best[fuel.bought].sum(axis=0) for fuel in fuels]),
            order_cost=np.column_stack(order_costs),
        )

    def _add_fuel(self, index: int, pieces: _SpotPieces) -> _Variables:
        """Add one fuel's variables, with their costs and bounds."""
        program, path, curve = self._program, self._path, self._supply[index]
        discount = self._accounting.discount
        own_limit = self._stock_limits.most[index]
        cap = np.minimum(self._order_caps[:, index], own_limit) * path.delivers[0]

        spot_sizes = np.diff(np.minimum(pieces.edges[:, None], cap), axis=0)
        spot_prices = curve.market_factor * (curve.spot_price + pieces.premiums[:, None])
        lot_sizes = np.vstack([*(tier.mwh for tier in curve.tiers), spot_sizes])
        lot_prices = np.vstack([*(tier.marginal_price for tier in curve.tiers), spot_prices])
        bought = program.variable(cost=discount * lot_prices, at_most=lot_sizes)
        if curve.tiers:
            # The spot pieces alone end at the cap, but the tiers come on top of them.
            program.require(*((1, lot) for lot in bought), at_most=cap)

        holding_cost = discount * curve.fuel.storage_cost + self._closing_charge[:, index]
        saving = weekly(self._scenario.reserve.price)[path.stage] - curve.fuel.handling_cost
        return _Variables(
            leaving=program.variable(cost=holding_cost, at_most=own_limit),
            burn=program.variable(cost=-discount * saving, at_most=self._burn_caps[:, index]),
            bought=bought,
            lot_prices=lot_prices,
        )

    def _require_balance(self, fuel: _Variables, share_kept: float, opening_mwh: float) -> None:
        """Tie each week's leaving stock to the last one's, and burn only what has entered."""
        is_first = np.arange(len(self._path.stage)) == 0
        # The entering stock is a given number in the first week, and a variable in the others.
        given = opening_mwh * is_first
        less_carried_over = (-share_kept * ~is_first, np.roll(fuel.leaving, 1))
        less_bought = [(-1, lot) for lot in fuel.bought]
        balance = [(1, fuel.leaving), (1, fuel.burn), less_carried_over, *less_bought]
        self._program.require(*balance, at_least=given, at_most=given)
        self._program.require((1, fuel.burn), less_carried_over, at_most=given)

    def _cost_of_no_order(self, curve: SupplyCurve) -> Floats:
        """Return the contract's penalty by week. The tiers' marginal prices are counted from it."""
        nothing = np.zeros(self._path.demand.shape)
        return (curve.purchase(nothing).cost * self._path.delivers)[0]


def _spot_pieces(scenario: Scenario, fuel: Fuel) -> _SpotPieces:
    """Return a piece for each tangent to the premium's cost. It ends where the next one crosses."""
    if fuel.price_slope == 0:
        return _SpotPieces(np.array([0, np.inf]), np.zeros(1))
    last = max(most_stock(scenario, fuel), 1)
    peak_demand = equations.expected_demand(scenario).max()
    first = min(max(_FIRST_TANGENT_OF_PEAK * peak_demand, _FIRST_TANGENT_OF_STORE * last), last)
    count = 1 + int(np.log(last / first) / np.log(_TANGENT_RATIO))
    touch_mwh = np.append(0, np.geomspace(first, last, count))

    slopes = marginal_premium(fuel, touch_mwh)
    intercepts = touch_mwh * volume_premium(fuel, touch_mwh) - slopes * touch_mwh
    # A steep exponent can make the first slopes all 0.
    crossings = -np.diff(intercepts) / np.maximum(np.diff(slopes), np.finfo(float).tiny)
    return _SpotPieces(np.concatenate([[0], crossings, [np.inf]]), slopes)

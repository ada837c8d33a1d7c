"""A benchmark policy, and the rule that planners use today: keep some weeks of cover."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engine.compiled.compiling import kernel
from solver.model import equations, limits
from solver.model.equations import Floats, next_stage, weekly
from solver.model.limits import StockLimits
from solver.model.purchases import SupplyCurve, marginal_premium
from solver.model.step import safety_stock
from solver.rounding import steps_within
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.simulation.sample_paths import SamplePaths
from solver.tolerances import NEGLIGIBLE_MWH

# An order is shared among the fuels in at most about this many portions.
_PORTIONS = 40


def weeks_of_cover(scenario: Scenario, stage: int, leaving: Floats) -> float:
    """Return how long the stock that leaves a stage, by fuel, lasts at expected demand."""
    coming = _coming_demand(limits.expected_wood(scenario), stage)
    usable = limits.usable_stock(limits.mix_shares(scenario), leaving)
    return float(np.interp(usable, coming, np.arange(WEEKS + 1)))


def _coming_demand(expected_wood: Floats, stage: int) -> Floats:
    """Return the wood expected to be burned in the 0, 1, … 52 weeks after a stage."""
    from_next_week = np.roll(expected_wood, -next_stage(stage))
    return np.cumsum(np.append(0, from_next_week))


class _Tiers(NamedTuple):
    """All fuels' contract tiers, by (week, run, tier, fuel). Those that a fuel lacks are empty."""

    start: Floats
    mwh: Floats
    marginal_price: Floats
    is_penalised: Floats

    @classmethod
    def of(cls, supply: list[SupplyCurve], runs: int, weeks: int) -> "_Tiers":
        count = max(len(curve.tiers) for curve in supply)
        tiers = cls._make(np.zeros((weeks, runs, count, len(supply))) for _ in cls._fields)
        for fuel, curve in enumerate(supply):
            for rank, tier in enumerate(curve.tiers):
                is_penalised = np.array(tier.penalty_share > 0)
                fields = tier.start, tier.mwh, tier.marginal_price, is_penalised
                for table, values in zip(tiers, fields, strict=True):
                    table[:, :, rank, fuel] = np.broadcast_to(values, (runs, weeks)).T
        return tiers


class CoverRule:
    """The strategy of ordering up to the coming weeks' expected demand.

    It is played as well as a planner could: it burns what spoils fastest first, keeps the
    safety stock, takes contract fuel that would be dearer to refuse and replace, and buys the
    cheapest mix of call-offs and spot. A fuel with a limit on its share of the mix is burned before
    the others, and counts as cover only up to that share.
    """

    def __init__(
        self, scenario: Scenario, paths: SamplePaths, cover: Floats, stops_at_end: bool
    ) -> None:
        """`cover` is in weeks, by run. With `stops_at_end`, no week beyond the runs is covered."""
        self._scenario, self._paths = scenario, paths
        self._cover, self._stops_at_end = cover, stops_at_end
        self._stock_limits = StockLimits.of(scenario)
        self._expected_wood = limits.expected_wood(scenario)
        self._safety_level, _ = safety_stock(scenario)
        self._reserve_price = weekly(scenario.reserve.price)
        self._handling_cost = np.array([fuel.handling_cost for fuel in scenario.fuels])
        monthly_loss = np.array([fuel.loss_per_month for fuel in scenario.fuels])
        self._mix_shares = limits.mix_shares(scenario)
        self._burn_order = np.lexsort((self._handling_cost, -monthly_loss, self._mix_shares == 1))

        supply = paths.supply(scenario)
        self._tiers = _Tiers.of(supply, *paths.demand.shape)
        self._market_factor = supply[0].market_factor
        self._spot_price = np.stack(
            [curve.market_factor * curve.spot_price for curve in supply], -1
        )

        # Whole steps, so that it orders no more finely, and no more, than the optimal policy can.
        step = scenario.grid_step_mwh
        self._order_caps = steps_within(limits.order_caps(scenario), step) * step
        peak_demand = equations.expected_demand(scenario).max()
        self._portion = step * max(1, round(peak_demand / _PORTIONS / step))
        portions = int(self._stock_limits.largest_store / self._portion) + 2
        middles = (np.arange(portions) + 0.5) * self._portion
        self._premiums = np.array([marginal_premium(fuel, middles) for fuel in scenario.fuels])

    def __call__(self, place: int, stock: Floats) -> tuple[Floats, Floats]:
        burn = self._burn(place, stock)
        held = stock - burn
        caps = self._order_caps[self._paths.stage[place], self._paths.market[:, place]]
        due = np.minimum(self._dearer_to_refuse(place), caps)
        call_off = self._stock_limits.cut_to_fit(due, held)
        return burn, call_off + self._top_up(place, held, call_off, caps)

    def _burn(self, place: int, stock: Floats) -> Floats:
        burn = np.empty_like(stock)
        uncovered = self._paths.most_burn[:, place].copy()
        available = np.minimum(stock, self._paths.burn_caps(self._scenario, place))
        for fuel in self._burn_order:
            burn[:, fuel] = np.minimum(available[:, fuel], uncovered)
            uncovered -= burn[:, fuel]
        return burn

    def _dearer_to_refuse(self, place: int) -> Floats:
        """Return the contract volume that is taken whatever the stock, by (run, fuel)."""
        tiers = self._tiers
        beats_spot = tiers.marginal_price[place] <= self._spot_price[:, place, None]
        return (tiers.mwh[place] * tiers.is_penalised[place] * beats_spot).sum(axis=1)

    def _target(self, place: int) -> Floats:
        """Return the total stock to leave the week with, by run."""
        stage = self._paths.stage[place]
        weeks_left = len(self._paths.stage) - 1 - place if self._stops_at_end else WEEKS
        weeks = np.minimum(self._cover, weeks_left)
        coming = _coming_demand(self._expected_wood, stage)
        return np.maximum(np.interp(weeks, np.arange(WEEKS + 1), coming), self._safety_level[stage])

    def _top_up(self, place: int, held: Floats, call_off: Floats, caps: Floats) -> Floats:
        """Return what is bought beyond `call_off` to reach the target, by (run, fuel)."""
        tiers, stock_limits = self._tiers, self._stock_limits
        leaving = held + call_off
        target = self._target(place)
        most_that_counts = limits.burn_caps(self._mix_shares, target)
        counted = np.minimum(leaving, most_that_counts)
        missing = target - counted.sum(axis=1)
        room = np.minimum(stock_limits.own_room(held), caps) - call_off
        room = np.minimum(room, most_that_counts - counted)
        yard_room = stock_limits.yard_room(leaving)
        in_yard = np.array(stock_limits.in_yard)
        called = np.clip(call_off[:, None] - tiers.start[place], 0, tiers.mwh[place])
        uncalled = tiers.mwh[place] - called
        # Fuel that arrives next week is worth the reserve that it replaces, less its handling.
        ceiling = self._reserve_price[next_stage(self._paths.stage[place])] - self._handling_cost
        runs, tier_count, fuels = uncalled.shape
        bought = np.zeros((runs, tier_count + 1, fuels))
        _buy_cheapest_mix(
            missing,
            room,
            yard_room,
            in_yard,
            uncalled,
            tier_price=tiers.marginal_price[place],
            spot_price=self._spot_price[:, place].copy(),
            market_factor=self._market_factor[:, place].copy(),
            premiums=self._premiums,
            ceiling=ceiling,
            portion=self._portion,
            negligible_mwh=NEGLIGIBLE_MWH,
            bought=bought,
        )
        return bought.sum(axis=1)


@kernel
def _buy_cheapest_mix(
    missing: Floats,  # (run,)
    room: Floats,  # (run, fuel), used up
    yard_room: Floats,  # (run,)
    in_yard: NDArray[np.bool_],  # (fuel,)
    uncalled: Floats,  # (run, tier, fuel)
    tier_price: Floats,  # (run, tier, fuel)
    spot_price: Floats,  # (run, fuel)
    market_factor: Floats,  # (run,)
    premiums: Floats,  # (fuel, portion)
    ceiling: Floats,  # (fuel,)
    portion: float,
    negligible_mwh: float,  # passed in, since numba's cache would miss a change to the constant
    bought: Floats,  # (run, source, fuel), filled in
) -> None:
    """Buy each portion from the source whose marginal price is furthest below its ceiling.

    A fuel's sources are its contract's tiers, and last the spot market.
    """
    spot = uncalled.shape[1]
    for run in range(len(missing)):
        wanted, yard = missing[run], yard_room[run]
        while wanted > negligible_mwh:
            best_fuel, best_source, best_gain, amount = -1, 0, 0.0, 0.0
            for fuel in range(len(ceiling)):
                for source in range(spot + 1):
                    available = min(room[run, fuel], yard if in_yard[fuel] else np.inf)
                    already_bought = bought[run, source, fuel]
                    if source == spot:
                        premium = premiums[fuel, int(already_bought / portion)]
                        price = spot_price[run, fuel] + market_factor[run] * premium
                    else:
                        price = tier_price[run, source, fuel]
                        available = min(available, uncalled[run, source, fuel] - already_bought)
                    gain = ceiling[fuel] - price
                    if available > negligible_mwh and gain > best_gain:
                        best_fuel, best_source, best_gain = fuel, source, gain
                        amount = min(portion, wanted, available)
            if best_fuel < 0:
                break
            bought[run, best_source, best_fuel] += amount
            room[run, best_fuel] -= amount
            wanted -= amount
            yard -= amount * in_yard[best_fuel]

"""The rule that planners use today: keep some weeks of cover."""

import numpy as np
from numpy.typing import NDArray

from solver.engine.compiled.compiling import kernel
from solver.engine.grid_limits import STEP_SLACK
from solver.model import equations, purchases
from solver.model.equations import Floats, weekly
from solver.policies.optimal import within_room
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.simulation.runs import Strategy
from solver.simulation.sample_paths import SamplePaths

# An order is shared among the fuels in at most about this many portions.
_PORTIONS = 40
# The sources of a fuel are the contract below its band, within it, and then the spot market.
_SPOT = 2


def _coming_demand(scenario: Scenario, week_index: int) -> Floats:
    """Return the wood expected to be burned in the 0, 1, … 52 weeks after one."""
    wood = equations.expected_wood(scenario)
    return np.cumsum(np.append(0, np.roll(wood, -week_index - 1)))


def weeks_of_cover(scenario: Scenario, week: int, leaving: float) -> float:
    """Return how long the stock that leaves a week, counted from 1, lasts at expected demand."""
    return float(np.interp(leaving, _coming_demand(scenario, week - 1), np.arange(WEEKS + 1)))


def cover_rule(
    scenario: Scenario, weather: SamplePaths, cover: Floats, stops_at_end: bool
) -> Strategy:
    """Return the strategy of ordering up to the coming weeks' expected demand, given by run.

    It is played as well as a planner could: it burns what spoils fastest first, keeps the
    safety stock, takes contract fuel that would be dearer to refuse and replace, and buys the
    cheapest mix of call-offs and spot. With `stops_at_end`, it covers no week beyond the runs.
    """
    fuels, step = scenario.fuels, scenario.grid_step_mwh
    burn_order = sorted(
        range(len(fuels)),
        key=lambda index: (-fuels[index].loss_per_month, fuels[index].handling_cost),
    )
    limits = equations.stock_limits(scenario)
    in_yard = equations.in_yard(scenario)
    caps = equations.order_caps(scenario)
    low, high = np.stack([purchases.band(scenario, fuel) for fuel in fuels], -1)
    call_off_prices = np.stack([purchases.call_off_prices(fuel) for fuel in fuels], -1)
    is_penalised = np.array([fuel.contract_penalty > 0 for fuel in fuels])
    coming = [_coming_demand(scenario, week) for week in range(WEEKS)]
    # Whole steps, so that it orders no more finely, and no more, than the policy can.
    caps = np.floor(caps / step + STEP_SLACK) * step
    portion = step * max(1, round(equations.expected_demand(scenario).max() / _PORTIONS / step))
    middles = (np.arange(int(limits.max() / portion) + 2) + 0.5) * portion
    premiums = np.array(
        [(1 + fuel.price_exponent) * purchases.volume_premium(fuel, middles) for fuel in fuels]
    )
    prices = np.stack(
        [purchases.spot_price(fuel, weather.week, weather.anomaly) for fuel in fuels], -1
    )
    factor, handling = (
        equations.price_factor(scenario),
        np.array([fuel.handling_cost for fuel in fuels]),
    )
    safety_level, _ = equations.safety_stock(scenario)
    reserve_price = weekly(scenario.reserve.price)

    def decide(index: int, stock: Floats) -> tuple[Floats, Floats]:
        week, market = weather.week[index], weather.market[:, index]
        burn, wanted = np.empty_like(stock), weather.most_burn[:, index].copy()
        for fuel in burn_order:
            burn[:, fuel] = np.minimum(stock[:, fuel], wanted)
            wanted -= burn[:, fuel]
        left = stock - burn
        weeks = np.minimum(cover, len(weather.week) - 1 - index if stops_at_end else WEEKS)
        spot_price = factor[market, None] * prices[:, index]
        is_taken = is_penalised & (call_off_prices[0, week] <= spot_price)
        order = within_room(scenario, left, np.minimum(low, caps)[week, market] * is_taken)
        uncalled = np.stack([low[week, market] - order, (high - low)[week, market]], 1)
        target = np.maximum(
            np.interp(weeks, np.arange(WEEKS + 1), coming[week]), safety_level[week]
        )
        missing = target - (left + order).sum(axis=1)
        room = np.minimum(limits - left, caps[week, market]) - order
        yard_room = scenario.yard_capacity_mwh - (left + order) @ in_yard
        ceiling = reserve_price[(week + 1) % WEEKS]
        bought = np.zeros((len(stock), _SPOT + 1, len(fuels)))
        _buy_cheapest_mix(
            missing,
            room,
            yard_room,
            in_yard,
            uncalled,
            call_off_prices[:, week].copy(),
            spot_price,
            factor[market],
            premiums,
            handling - ceiling,
            portion,
            bought,
        )
        return burn, order + np.einsum("rsf->rf", bought)

    return decide


@kernel
def _buy_cheapest_mix(
    missing: Floats,
    room: Floats,
    yard_room: Floats,
    in_yard: NDArray[np.bool_],
    uncalled: Floats,
    call_off_prices: Floats,
    spot_prices: Floats,
    factor: Floats,
    premiums: Floats,
    extra: Floats,
    portion: float,
    bought: Floats,
) -> None:
    """Buy each portion from the source whose marginal price plus `extra` is furthest below zero."""
    for run in range(len(missing)):
        wanted, yard = missing[run], yard_room[run]
        while wanted > 1e-9:
            chosen, chosen_source, lowest, amount = -1, 0, 0.0, 0.0
            for fuel in range(len(extra)):
                for source in range(_SPOT + 1):
                    fits = min(room[run, fuel], yard if in_yard[fuel] else np.inf)
                    so_far = bought[run, source, fuel]
                    if source == _SPOT:
                        premium = premiums[fuel, int(so_far / portion)]
                        price = spot_prices[run, fuel] + factor[run] * premium
                    else:
                        price = call_off_prices[source, fuel]
                        fits = min(fits, uncalled[run, source, fuel] - so_far)
                    if fits > 1e-9 and price + extra[fuel] < lowest:
                        chosen, chosen_source, lowest = fuel, source, price + extra[fuel]
                        amount = min(portion, wanted, fits)
            if chosen < 0:
                break
            bought[run, chosen_source, chosen] += amount
            room[run, chosen] -= amount
            wanted -= amount
            yard -= amount * in_yard[chosen]

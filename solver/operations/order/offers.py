"""A supplier's one-off delivery: whether to take it, and the advice once it is taken."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.checks import arguments
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model.equations import Floats
from solver.operations.inputs import Offer
from solver.operations.order.advice import Advice, best_advice, lookahead
from solver.policies.lookahead import PRECISION_STEPS, Lookahead, burn_and_order
from solver.scenario.fields import Scenario
from solver.text import number, tr


@dataclass(frozen=True)
class Verdict:
    """Whether to take an offer. `gain` and `break_even_price` are in this week's money."""

    take: bool
    gain: float
    break_even_price: float
    other_orders: list[float]


def judge_offer(
    solution: Solution, advice: Advice, fuel: int, volume: float, price: float
) -> Verdict:
    """Weigh a one-off delivery with this week's orders; fuels count from 1."""
    offer = _by_fuel(solution.scenario, fuel, volume)
    price = arguments.checked(arguments.PRICE, price)
    without_it = lookahead(solution, advice)
    with_it = without_it.with_offer(without_it.offer + offer)
    decision, cost_with_it = with_it.best()
    burn, order = burn_and_order(decision)
    _check_room(solution.scenario, with_it, burn, volume)
    _, cost_without_it = without_it.best()
    saving = cost_without_it - cost_with_it
    return Verdict(
        take=saving > price * volume,
        gain=saving - price * volume,
        break_even_price=saving / volume,
        other_orders=order.tolist(),
    )


def with_offer(solution: Solution, advice: Advice, fuel: int, volume: float) -> Advice:
    """Return the advice once an offer is accepted; fuels count from 1."""
    scenario = solution.scenario
    ahead = lookahead(solution, advice)
    ahead = ahead.with_offer(ahead.offer + _by_fuel(scenario, fuel, volume))
    new_advice = best_advice(ahead, advice)
    _check_room(scenario, ahead, np.array(new_advice.burn), volume)
    return new_advice


def with_ordered_offers(solution: Solution, advice: Advice, offers: Sequence[Offer]) -> Advice:
    """Return the advice with offers that are ordered already, and come even if they do not fit."""
    scenario = solution.scenario
    by_fuel = np.zeros(len(scenario.fuels))
    for offer in offers:
        by_fuel[scenario.fuel_ids.index(offer.fuel_id)] += offer.mwh
    return best_advice(lookahead(solution, advice).with_offer(by_fuel), advice)


def _by_fuel(scenario: Scenario, fuel: int, volume: float) -> Floats:
    offer = np.zeros(len(scenario.fuels))
    index = arguments.checked_fuel(scenario, fuel)
    offer[index] = arguments.checked(arguments.VOLUME, volume)
    return offer


def _check_room(scenario: Scenario, ahead: Lookahead, burn: Floats, volume: float) -> None:
    """Raise `InputError` if the offer overfills the stores even with nothing else ordered."""
    excess = float(ahead.stock_limits.overfill(ahead.step(burn, order=0).leaving))
    if excess > PRECISION_STEPS * scenario.grid_step_mwh:
        raise InputError(
            tr(
                "The offer does not fit: even with no other order, there is room for only {room} "
                "MWh.",
                room=number(max(0, volume - excess)),
            )
        )

"""What would signing for more or less cost, and what is a wider band worth?"""

from collections.abc import Callable

import numpy as np

from solver.analysis.progress import Progress, unwatched
from solver.analysis.tender.appraisal import Outcome, expected_cost, outcome
from solver.analysis.tender.offers import QUARTERS, Offers, listed_offers, with_terms
from solver.analysis.tender.search import Best
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import expected_wood
from solver.model.schedules import resampled, resampled_offers
from solver.rounding import to_multiple
from solver.scenario.contract_list import ListedContract, listed_contracts
from solver.scenario.fields import Scenario

# A plan is "nearly as good" if its year costs less than this share more.
NEARLY_AS_GOOD = 0.0025
_BANDS = (0.0, 0.1, 0.2, 0.3, 0.5)
# The curve's smaller plans keep these shares of the best volumes.
_SHARES_KEPT = (0.3, 0.55, 0.75, 0.9)
# Its larger plans add these shares of the demand that the best plan leaves to the spot market.
_SHARES_ADDED = (0.15, 0.3, 0.5, 0.75, 1)
# The curve ends this share of the demand beyond all of it.
_BEYOND_DEMAND = 0.15
_INTERPOLATED_POINTS = 1000


def curve(best: Scenario, progress: Progress = unwatched) -> list[Outcome]:
    """Scale the best plan down to nothing, and fill it up to more than the demand."""
    offers = Offers(best)
    volumes = offers.volumes_today()
    top_up = _top_up(offers)
    changes = [(share - 1) * volumes for share in _SHARES_KEPT]
    changes += [share * top_up for share in _SHARES_ADDED]
    # By whole steps, since orders come in those, and parts of one would make the curve ragged.
    moved = (offers.fitted(volumes + to_multiple(change, best.grid_step_mwh)) for change in changes)

    # A set, since small changes can round to the same plan.
    plans = {offers.signed(np.zeros_like(volumes)), best}
    plans.update(map(offers.signed, filter(offers.allows, moved)))
    outcomes = []
    for plan in plans:
        outcomes.append(outcome(plan))
        progress(len(outcomes) / len(plans))
    return sorted(outcomes)


def _top_up(offers: Offers) -> Floats:
    """Return what takes a plan to the curve's end, by (offer, quarter), on the cheapest offer."""
    plan = offers.scenario
    demand = equations.entry_means(expected_wood(plan), QUARTERS)
    signed = sum(resampled(contract.terms.mwh, QUARTERS) for contract in listed_contracts(plan))
    missing = np.maximum(0, demand - signed) + _BEYOND_DEMAND * demand
    prices = [
        resampled_offers(offer.terms.price, QUARTERS) + plan.fuels[offer.fuel].handling_cost
        for offer in offers.listed
    ]
    is_full = np.isclose(offers.yearly(offers.volumes_today()), offers.most)
    has_room = (offers.largest > 0) & ~is_full[:, None]
    cheapest = np.where(has_room, prices, np.inf).argmin(axis=0)
    top_up = np.zeros(has_room.shape)
    top_up[cheapest, np.arange(QUARTERS)] = missing
    return top_up


def nearly_as_good(outcomes: list[Outcome]) -> tuple[float, float]:
    """Return the range of shares on a curve whose expected cost is near the least."""
    shares, costs, *_ = np.array(outcomes).T
    fine = np.union1d(np.linspace(shares[0], shares[-1], _INTERPOLATED_POINTS), shares)
    highest_cost = costs.min() + NEARLY_AS_GOOD * abs(costs.min())
    good = fine[np.interp(fine, shares, costs) <= highest_cost]
    return float(good.min()), float(good.max())


def band_worths(plan: Scenario, progress: Progress = unwatched) -> dict[int, dict[float, float]]:
    """Return `flexibility` for each offer that a plan signs for, by the offer's index."""
    offers = listed_offers(plan)
    worths = {}
    for index, offer in enumerate(offers):
        progress(index / len(offers))
        if offer.terms.has_volume:
            worths[index] = flexibility(plan, offer)
    return worths


def flexibility(plan: Scenario, offer: ListedContract) -> dict[float, float]:
    """Return the most to pay for each band in place of an offer's own, per MWh of its volume."""
    terms = offer.terms
    costs = {
        band: expected_cost(with_terms(plan, offer, terms.but(flex=band)))
        for band in sorted({*_BANDS, terms.flex})
    }
    discounted_mwh = float(equations.discount(plan) @ weekly(terms.mwh))
    return {band: (costs[terms.flex] - cost) / discounted_mwh for band, cost in costs.items()}


def share_due_to_grid(today: Scenario, best: Best) -> float:
    """Estimate the share of a saving that comes from today's volumes lying between grid steps.

    The engine orders whole steps. If a contract's band holds none, it pays for the difference.
    """
    step = today.grid_step_mwh
    between_steps = {}
    for offer in listed_offers(today):
        steps = weekly(offer.terms.mwh) / step
        band_in_steps = 2 * offer.terms.flex * steps.mean()
        if (steps % 1).any() and band_in_steps < 1:
            between_steps[offer] = steps
    if not between_steps or best.saving <= 0:
        return 0.0

    def cost_with(rounded: Callable[[Floats], Floats]) -> float:
        plan = today
        for offer, steps in between_steps.items():
            volume = tuple((rounded(steps) * step).tolist())
            plan = with_terms(plan, offer, offer.terms.but(mwh=volume))
        return expected_cost(plan)

    # With no grid, the cost would lie between those of the steps below and above.
    fractions = np.array(list(between_steps.values())) % 1
    costs = [cost_with(np.floor), cost_with(np.ceil)]
    without_grid = np.interp(fractions[fractions > 0].mean(), [0, 1], costs)
    return float(np.clip((best.cost_today - without_grid) / best.saving, 0, 1))

"""At what price is an offer just worth signing, with the plan's other contracts as they are?

That is the price at which its first MWh, in its best quarter, neither gains nor loses. An offer
with a least volume must pay as a whole, so it is judged halfway to that volume, over the year.
"""

import numpy as np

from solver.analysis.progress import Progress, unwatched
from solver.analysis.tender.appraisal import Years
from solver.analysis.tender.bundle import RUNS_IN_A_TRIAL
from solver.analysis.tender.marginal_worth import MarginalValue
from solver.analysis.tender.offers import QUARTERS, Offers, is_out_of_reach
from solver.analysis.tender.search import coarse
from solver.model.equations import Floats, entry_means, weekly
from solver.model.limits import expected_wood
from solver.model.schedules import mean_price
from solver.scenario.contract import Contract
from solver.scenario.fields import Scenario

# These find a price to a millionth of the fuel's highest value.
_BISECTIONS = 20


def break_even_prices(plan: Scenario, progress: Progress = unwatched) -> list[float | None]:
    """Return each offer's price per MWh; for one by season, its mean.

    It is None for an offer that is free to refuse, or that cannot be delivered.
    """
    offers = Offers(coarse(plan))
    volumes = offers.volumes_today()
    # All the offers that are not signed and have no least volume are judged in the same years.
    known: dict[Scenario, tuple[Floats, list[MarginalValue]]] = {}
    prices: list[float | None] = []
    for index, offer in enumerate(offers.listed):
        progress(index / len(offers.listed))
        shapes = _first_volumes(offers, index, volumes[index])
        if offer.terms.is_free_to_refuse or not len(shapes):
            prices.append(None)
            continue
        halfway = volumes.copy()
        halfway[index] = shapes[0] * offers.least[index] / 2
        judged_in = offers.signed(halfway)
        if judged_in not in known:
            years = Years(judged_in, RUNS_IN_A_TRIAL)
            known[judged_in] = years.chances, years.marginal_values()
        chances, values = known[judged_in]
        prices.append(_highest_price(offer.terms, values[offer.fuel], chances, shapes))
    return prices


def _first_volumes(offers: Offers, index: int, signed: Floats) -> Floats:
    """List the ways to begin signing for an offer, by (way, quarter)."""
    can_deliver = offers.largest[index] > 0
    if not offers.least[index]:
        return np.eye(QUARTERS)[can_deliver]
    demand = entry_means(expected_wood(offers.scenario), QUARTERS)
    shape = signed if signed.any() else demand * can_deliver
    yearly = shape @ offers.weeks[index]
    if not yearly or is_out_of_reach(offers.scenario, offers.listed[index]):
        return np.empty((0, QUARTERS))
    return shape[None] / yearly


def _highest_price(terms: Contract, value: MarginalValue, chances: Floats, shapes: Floats) -> float:
    """Bisect for the highest mean price at which signing in one of the shapes gains."""
    seasons = weekly(terms.price) / mean_price(terms.price)
    low, high = 0.0, float(value.per_mwh.max() / seasons[seasons > 0].min())
    for _ in range(_BISECTIONS):
        price = (low + high) / 2
        by_quarter = chances @ value.cost_of_more(terms.but(price=tuple(seasons * price)))
        if (shapes @ by_quarter).min() < 0:
            low = price
        else:
            high = price
    return low

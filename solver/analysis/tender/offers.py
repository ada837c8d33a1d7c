"""What may be signed for? Each contract that has a price and is not fixed is an *offer*.

A plan's *volumes* are by (offer, quarter), in MWh for each week in which the offer has a price.
"""

import numpy as np

from solver.checks.conflicts import unpriced_contract
from solver.errors import InputError
from solver.model.equations import Floats, entry_means, weekly
from solver.model.limits import expected_wood, most_stock, order_cap
from solver.scenario.contract import Contract
from solver.scenario.contract_list import ListedContract, contract_name, listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.specs import SCHEDULE_LENGTHS, Schedule
from solver.text import tr
from solver.tolerances import NEGLIGIBLE_MWH

QUARTERS = 4
# Volumes are written to one watt-hour, so that equal plans make equal scenarios.
_DECIMALS = 6
# How far a year may miss a limit through the rounding of its weeks, here or on the Plant page.
_YEARLY_TOLERANCE_MWH = 0.01


class Offers:
    """A scenario's offers, and their limits."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.listed = listed_offers(scenario)
        terms = [offer.terms for offer in self.listed]
        # (offer, quarter) how many weeks have a price
        self.weeks = np.array([by_quarter(weekly(each.price) > 0).sum(axis=1) for each in terms])
        # (offer, quarter) the most for a week
        self.largest = np.array([largest_volumes(scenario, offer) for offer in self.listed])
        # (offer,) for a year in which anything is signed
        self.least = np.array([each.least_mwh for each in terms])
        self.most = np.array([np.inf if each.most_mwh is None else each.most_mwh for each in terms])

    def yearly(self, volumes: Floats) -> Floats:
        """Return each offer's MWh in a year."""
        return (volumes * self.weeks).sum(axis=1)

    def allows(self, volumes: Floats) -> bool:
        """Tell whether each offer's year is nothing, or between its least and its most."""
        yearly = self.yearly(volumes)
        is_enough = (yearly == 0) | (yearly >= self.least - _YEARLY_TOLERANCE_MWH)
        return bool((is_enough & (yearly <= self.most + _YEARLY_TOLERANCE_MWH)).all())

    def fitted(self, volumes: Floats) -> Floats:
        """Cut volumes to a week's limits, and scale each offer's to the nearest allowed year.

        Scaling up can meet a week's limit again, so ask `allows` about the result.
        """
        volumes = np.clip(volumes, 0, self.largest)
        yearly = self.yearly(volumes)
        wanted = np.where(yearly < self.least / 2, 0, np.clip(yearly, self.least, self.most))
        factor = wanted / np.maximum(yearly, NEGLIGIBLE_MWH)
        return np.minimum(volumes * factor[:, None], self.largest).round(_DECIMALS)

    def volumes_today(self) -> Floats:
        """Return the scenario's own volumes, as means over each quarter's weeks with a price."""
        totals = [by_quarter(weekly(offer.terms.mwh)).sum(axis=1) for offer in self.listed]
        return np.array(totals) / np.maximum(1, self.weeks)

    def signed(self, volumes: Floats) -> Scenario:
        """Return the scenario with these volumes."""
        scenario = self.scenario
        for offer, own_volumes in zip(self.listed, volumes.round(_DECIMALS), strict=True):
            by_week = np.where(weekly(offer.terms.price) > 0, weekly(tuple(own_volumes)), 0)
            terms = offer.terms.but(mwh=_shortest_schedule(by_week))
            scenario = with_terms(scenario, offer, terms)
        return scenario


def listed_offers(scenario: Scenario) -> list[ListedContract]:
    """List the contracts whose volumes are to be chosen."""
    return [
        contract
        for contract in listed_contracts(scenario)
        if contract.terms.has_price and not contract.terms.is_fixed
    ]


def check_offers(scenario: Scenario) -> None:
    """Raise `InputError` if there is nothing to choose, or if a contract's terms make no sense."""
    contracts = listed_contracts(scenario)
    if not any(contract.terms.has_price for contract in contracts):
        raise InputError(
            tr("No fuel has a contract price. Enter the price that a supplier offers.")
        )
    if not listed_offers(scenario):
        raise InputError(tr("Every contract is fixed. Make one adjustable, or add an offer."))
    for fuel in scenario.fuels:
        if problems := list(unpriced_contract(fuel)):
            raise InputError(f"{problems[0]} {tr('It would count as free, and win.')}")
    for offer in listed_offers(scenario):
        if offer.terms.most_mwh is not None and offer.terms.least_mwh > offer.terms.most_mwh:
            name = contract_name(scenario, offer)
            raise InputError(tr("{offer}: the least volume is above the most.", offer=name))


def largest_volumes(scenario: Scenario, offer: ListedContract) -> Floats:
    """Return the most that can be signed for a week of each quarter: nothing where no price is."""
    fuel = scenario.fuels[offer.fuel]
    limit = most_stock(scenario, fuel)
    if offer.terms.is_free_to_refuse:
        # More would then never be worse, however absurd.
        limit = min(limit, float(expected_wood(scenario).max()))
    in_normal_market = order_cap(scenario, fuel)[:, 0]
    weeks = np.where(weekly(offer.terms.price) > 0, np.minimum(in_normal_market, limit), 0)
    return by_quarter(weeks).max(axis=1)


def is_out_of_reach(scenario: Scenario, offer: ListedContract) -> bool:
    """Tell whether an offer's least volume is more than can be signed for."""
    weeks = by_quarter(weekly(offer.terms.price) > 0).sum(axis=1)
    return bool(offer.terms.least_mwh > weeks @ largest_volumes(scenario, offer))


def with_terms(scenario: Scenario, contract: ListedContract, terms: Contract) -> Scenario:
    """Return the scenario with other terms for one contract. They are not checked."""
    fuels = list(scenario.fuels)
    contracts = list(fuels[contract.fuel].all_contracts)
    contracts[contract.place] = terms
    fuels[contract.fuel] = fuels[contract.fuel].with_contracts(contracts)
    return scenario.but(fuels=tuple(fuels))


def by_quarter(by_week: np.ndarray) -> Floats:
    """Fold a last axis of weeks into (quarter, week of the quarter)."""
    return by_week.astype(float).reshape(*by_week.shape[:-1], QUARTERS, -1)


def _shortest_schedule(by_week: Floats) -> Schedule:
    """Write weekly volumes with as few entries as give the same weeks."""
    if not by_week.any():
        return 0.0
    schedules = (
        tuple(entry_means(by_week, length).round(_DECIMALS).tolist()) for length in SCHEDULE_LENGTHS
    )
    return next(schedule for schedule in schedules if (weekly(schedule) == by_week).all())

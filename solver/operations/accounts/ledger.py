"""How does each contract stand in a contract year, and what has the fuel cost so far?

A week of the year is *logged*, *missing* (past, and not logged) or still *coming*. Nothing is known
of a missing week, so it is neither counted as delivered nor as a shortfall.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.calendar import EXTRA_WEEK, Week
from solver.model.equations import Floats, weekly
from solver.model.purchases import supply_curve
from solver.operations.accounts.balances import WeekBalance, balances, most_that_can_come
from solver.operations.accounts.parties import CallOff, Party, call_offs_by_party, todays_fuel
from solver.operations.contract_year import ContractYear
from solver.operations.dated_exceptions import exception_in, terms_of
from solver.operations.delivery_plan import deliverable, week_bands
from solver.operations.log.deliveries import Delivery
from solver.operations.log.entries import LogEntry
from solver.operations.plant import Plant
from solver.operations.remainders import carried_out
from solver.scenario.contract import Contract
from solver.scenario.contract_list import listed_contracts
from solver.tolerances import NEGLIGIBLE_MWH


@dataclass
class Sum:
    """Some fuel, and its price."""

    mwh: float = 0.0
    money: float = 0.0

    def add(self, mwh: float, price: float) -> None:
        self.mwh += mwh
        self.money += mwh * price


class ContractAccount(NamedTuple):
    """One contract's year. Amounts are in MWh at today's energy content."""

    party: Party
    agreed: Sum  # for the whole year
    missing: Sum  # what was agreed for the missing weeks
    ordered: Sum
    delivered: Sum
    left: Sum  # if the missing weeks went as agreed
    # The three reasons for which less has been delivered than was agreed for the logged weeks.
    not_ordered_mwh: float  # by the plant; negative if it has ordered more
    undeliverable_mwh: float  # in stops and marked weeks
    short_mwh: float  # ordered, and not delivered by the supplier
    penalty: float  # for what the plant has refused below the band
    weeks_left: int  # coming ones in which it can deliver
    planned_rate_mwh: float  # the plan's mean in those weeks

    @property
    def behind_mwh(self) -> float:
        return self.not_ordered_mwh + self.undeliverable_mwh + self.short_mwh

    @property
    def needed_rate_mwh(self) -> float | None:
        """What each week that is left must deliver for the year to come out as agreed."""
        return max(0.0, self.left.mwh) / self.weeks_left if self.weeks_left else None


class Ledger(NamedTuple):
    """A contract year."""

    year: ContractYear
    logged: list[Week]
    missing: list[Week]
    contracts: list[ContractAccount]
    fuel_cost: Floats  # (logged week, fuel) deliveries, penalties, handling and storage
    removed_fuel_cost: Floats  # (logged week,) of fuels that the plant no longer has
    reserve_cost: Floats  # (logged week,)
    estimated_reserve_mwh: float  # the part that is worked out, and not measured
    unconfirmed_lines: int  # deliveries that are taken to be as ordered

    @property
    def wood_cost(self) -> Floats:
        """Each logged week's cost, without the reserve fuel."""
        return np.asarray(self.fuel_cost.sum(axis=1) + self.removed_fuel_cost)


def sum_up(plant: Plant, year: ContractYear, current_week: Week) -> Ledger:
    """Sum up a contract year, as it stands in the current week."""
    scenario, weeks = plant.scenario, year.weeks()
    worked = [
        week._replace(entry=_with_terms_cut(plant, week.entry))
        for week in balances(plant)
        if week.entry.week in weeks
    ]
    entries = [week.entry for week in worked]
    logged = [entry.week for entry in entries]
    missing = [week for week in weeks if week < current_week and week not in logged]
    coming = [week for week in weeks if week >= current_week and week not in logged]
    accounts = [
        _account(plant, party, call_offs, missing, coming)
        for party, call_offs in call_offs_by_party(plant, entries).items()
    ]
    fuel_costs = [[_fuel_cost(plant, week, key) for key in scenario.fuel_ids] for week in worked]
    removed_costs = [
        sum(_fuel_cost(plant, week, key) for key in week.fuels if key not in scenario.fuel_ids)
        for week in worked
    ]
    lines = [line for entry in entries for fuel in entry.fuels for line in fuel.deliveries]
    return Ledger(
        year,
        logged,
        missing,
        [
            account
            for account in accounts
            if account.agreed.mwh or account.delivered.mwh or account.ordered.mwh
        ],
        fuel_cost=np.reshape(fuel_costs, (len(worked), len(scenario.fuels))),
        removed_fuel_cost=np.array(removed_costs, float),
        reserve_cost=np.array([_reserve_cost(plant, week) for week in worked]),
        estimated_reserve_mwh=sum(
            week.reserve_mwh for week in worked if week.entry.reserve_burned_mwh is None
        ),
        unconfirmed_lines=sum(
            line.arrived_mwh > 0 and line.delivered_mwh is None for line in lines
        ),
    )


def _with_terms_cut(plant: Plant, entry: LogEntry) -> LogEntry:
    """Cut a week's contracts as its sheet does. Its mark may have changed since the record."""
    was_cut = any(
        line.contract and line.contract.undeliverable_mwh
        for fuel in entry.fuels
        for line in fuel.deliveries
    )
    is_cut = any(most_that_can_come(plant, entry, fuel.fuel_id) < np.inf for fuel in entry.fuels)
    if not (was_cut or is_cut):
        return entry
    terms = terms_of(entry.scenario_then(plant.scenario), plant.exceptions, entry.week)
    market = int(entry.market == "tight" and terms.tight_market is not None)
    stage = entry.week.stage
    contracts = zip(
        listed_contracts(terms),
        week_bands(terms, stage, market).least,
        deliverable(terms, stage, market),
        strict=True,
    )
    for listed, least, can_come in contracts:
        fuel = entry.fuel(terms.fuel_ids[listed.fuel])
        line = fuel.call_off(listed.terms.id) if fuel else None
        if fuel and line and (week := line.contract):
            lost = max(0.0, week.agreed_mwh - can_come)
            due = least if lost > NEGLIGIBLE_MWH else least + week.carried_in_mwh
            cut = line.but(contract=week.but(due_mwh=due, undeliverable_mwh=lost))
            entry = entry.with_fuel(fuel.with_call_off(cut))
    return entry


def _account(
    plant: Plant,
    party: Party,
    call_offs: Sequence[CallOff],
    missing_weeks: Sequence[Week],
    coming: Sequence[Week],
) -> ContractAccount:
    in_log, ordered, delivered, taken = Sum(), Sum(), Sum(), Sum()
    # What could not be delivered was either not ordered for that reason, or ordered in vain.
    never_ordered = stopped = penalty = 0.0
    for entry, load_mwh, line in call_offs:
        if line.contract:
            agreed_price = line.quoted_per_mwh or 0.0
            in_log.add(line.contract.agreed_mwh, agreed_price)
            ordered.add(line.ordered_mwh, agreed_price)
            delivered.add(line.arrived_mwh, line.best_known_price or 0.0)
            taken.add(line.arrived_mwh, agreed_price)
            not_ordered = max(0, line.contract.agreed_mwh - line.ordered_mwh)
            never_ordered += min(line.contract.undeliverable_mwh, not_ordered)
            stopped += line.stopped_mwh
            penalty += _penalty(plant, entry, load_mwh, line)

    terms = party.terms
    missing, to_come = _planned(terms, missing_weeks), _planned(terms, coming)
    open_weeks = [
        week
        for week in coming
        if _planned(terms, [week]).mwh and exception_in(plant.exceptions, week).deliveries != "none"
    ]
    return ContractAccount(
        party,
        agreed=Sum(
            in_log.mwh + missing.mwh + to_come.mwh, in_log.money + missing.money + to_come.money
        ),
        missing=missing,
        ordered=ordered,
        delivered=delivered,
        left=Sum(in_log.mwh + to_come.mwh - taken.mwh, in_log.money + to_come.money - taken.money),
        not_ordered_mwh=in_log.mwh - never_ordered - ordered.mwh,
        undeliverable_mwh=never_ordered + stopped,
        short_mwh=ordered.mwh - stopped - delivered.mwh,
        penalty=penalty,
        weeks_left=len(open_weeks),
        planned_rate_mwh=_planned(terms, open_weeks).mwh / max(1, len(open_weeks)),
    )


def _planned(terms: Contract, weeks: Sequence[Week]) -> Sum:
    planned = Sum()
    volume, price = weekly(terms.mwh), weekly(terms.price)
    for week in weeks:
        if week.number != EXTRA_WEEK:
            planned.add(float(volume[week.stage]), float(price[week.stage]))
    return planned


def _penalty(plant: Plant, entry: LogEntry, load_mwh: float | None, line: Delivery) -> float:
    """Price a week's refusal. It goes by what was ordered: a short delivery is not the plant's."""
    if line.contract is None:
        return 0.0
    shortfall = max(0.0, line.contract.due_mwh - max(line.ordered_mwh, line.arrived_mwh))
    load = load_mwh or entry.truckload
    refused = shortfall - carried_out(plant, line.as_contract(), entry.week, shortfall, load)
    return refused * line.contract.penalty * (line.quoted_per_mwh or 0.0)


def _fuel_cost(plant: Plant, week: WeekBalance, fuel_id: str) -> float:
    """Return a fuel's cost in a week. Of one that is removed, only the log's prices are known."""
    logged = week.entry.fuel(fuel_id)
    if logged is None:
        return 0.0
    cost = 0.0
    if fuel := todays_fuel(plant, fuel_id):
        balance = week.fuels[fuel_id]
        cost += fuel.handling_cost * balance.burned_mwh
        cost += fuel.storage_cost * (balance.closing.mwh + balance.loss_mwh)
    for line in logged.deliveries:
        price = line.best_known_price
        if price is None and fuel:
            supply = supply_curve(plant.scenario, fuel, week.entry.week.stage)
            price = float(supply.price_of_spot(np.array(line.arrived_mwh)))
        cost += line.arrived_mwh * (price or 0.0)
        cost += _penalty(plant, week.entry, logged.load_mwh, line)
    return cost


def _reserve_cost(plant: Plant, week: WeekBalance) -> float:
    price = week.entry.reserve_price_per_mwh
    if price is None:
        price = float(weekly(plant.scenario.reserve.price)[week.entry.week.stage])
    return week.reserve_mwh * price

"""The ledger as tables."""

from collections.abc import Sequence

import numpy as np

from solver.analysis.against_budget import AgainstBudget
from solver.data.export import Cell, Column, Table
from solver.operations.accounts.ledger import ContractAccount, Ledger, Sum
from solver.scenario.contract_list import contract_name
from solver.scenario.fields import Scenario
from solver.text import tr


def name(scenario: Scenario, account: ContractAccount) -> str:
    """Name an account's contract, which the plant may no longer have."""
    party = account.party
    if party.listed:
        return contract_name(scenario, party.listed)
    last_name = ", ".join(filter(None, (party.fuel_name, party.terms.supplier)))
    return tr("{contract} (ended)", contract=last_name)


def amounts(scenario: Scenario, ledger: Ledger) -> Table:
    """Return each contract's year in its fuel's own unit."""
    headings = [
        tr("Contract"),
        tr("Unit"),
        *_headings_of_sums(),
        tr("Not ordered"),
        tr("Closed or stopped"),
        tr("Delivered short"),
        tr("Needed a week"),
    ]
    rows: list[Sequence[Cell]] = []
    for account in ledger.contracts:
        unit = account.party.unit
        mwh = [total.mwh for total in _sums(account)]
        mwh += [account.not_ordered_mwh, account.undeliverable_mwh, account.short_mwh]
        rate = account.needed_rate_mwh
        cells = [*map(unit.from_base, mwh), None if rate is None else unit.from_base(rate)]
        rows.append([name(scenario, account), unit.name, *cells])
    title = tr("Contracts in {year}", year=ledger.year.name())
    return Table(title, [*map(Column, headings)], rows)


def money(scenario: Scenario, ledger: Ledger) -> Table:
    """Return each contract's year in money."""
    headings = [*_headings_of_sums(), tr("Contract penalty")]
    columns = [Column(tr("Contract")), *(Column(heading, scenario.money) for heading in headings)]
    figures = [
        [*(total.money for total in _sums(account)), account.penalty]
        for account in ledger.contracts
    ]
    rows: list[Sequence[Cell]] = [
        [name(scenario, account), *row]
        for account, row in zip(ledger.contracts, figures, strict=True)
    ]
    rows.append([tr("Total"), *np.sum(figures, axis=0).tolist()])
    return Table(tr("Contracts in {year}, in money", year=ledger.year.name()), columns, rows)


def costs(scenario: Scenario, answer: AgainstBudget) -> Table:
    """Return the logged weeks' cost beside their budget, by fuel."""
    ledger = answer.ledger
    headings = [tr("Logged weeks"), tr("Their budget"), tr("Difference"), tr("The year's budget")]
    columns = [Column(tr("Fuel")), *(Column(heading, scenario.money) for heading in headings)]
    so_far = np.append(ledger.fuel_cost.sum(axis=0), ledger.reserve_cost.sum())
    budget = answer.budget_so_far.sum(axis=0)
    figures = np.column_stack([so_far, budget, so_far - budget, answer.budget.sum(axis=0)])
    names = [*(fuel.name for fuel in scenario.fuels), scenario.reserve_name]
    rows: list[Sequence[Cell]] = [
        [fuel, *row] for fuel, row in zip(names, figures.tolist(), strict=True)
    ]
    removed = float(ledger.removed_fuel_cost.sum())
    of_removed = np.array([removed, 0, removed, 0])
    if removed:
        rows.append([tr("Removed fuels"), *of_removed.tolist()])
    rows.append([tr("Total"), *(figures.sum(axis=0) + of_removed).tolist()])
    return Table(tr("Cost so far"), columns, rows)


def _headings_of_sums() -> list[str]:
    return [
        tr("Agreed"),
        tr("In missing weeks"),
        tr("Ordered"),
        tr("Delivered"),
        tr("Left to take"),
    ]


def _sums(account: ContractAccount) -> list[Sum]:
    return [account.agreed, account.missing, account.ordered, account.delivered, account.left]

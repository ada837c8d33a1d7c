"""The budget as a planner hands it in: in each fuel's own unit, and in thousands of money."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.analysis.studies.year import YearAnswer
from solver.data.export import Cell, Column, Table
from solver.model.equations import Floats
from solver.reports.budget import Months
from solver.reports.decisions import under_contract
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import fuel_unit
from solver.text import tr
from solver.units import MWH, Unit

# Money for an amount that is written as 0 is left out too, if it is below this share of the year's.
_TRIFLING_SHARE = 1e-4


class _Filled(NamedTuple):
    """A column, with a cell for each month and one for the total."""

    column: Column
    cells: list[Cell]


class BudgetTables:
    """The tables of one simulated year."""

    def __init__(self, scenario: Scenario, answer: YearAnswer, months: Months) -> None:
        self._scenario = scenario
        self._answer = answer
        self._months = months
        self._thousands = Unit(_thousands_of(scenario), 1000)

    def by_fuel(self) -> Table:
        """Return what a normal year buys and pays, and what a cold and a dear one pay."""
        scenario, budget, hard_years = self._scenario, self._answer.budget, self._answer.hard_years
        columns = []
        for fuel, bought in zip(scenario.fuels, budget.fuels, strict=True):
            columns += self._bought(fuel.name, fuel_unit(fuel), bought.order, bought.cost)
        columns += [
            *self._bought(scenario.reserve_name, MWH, budget.reserve, budget.reserve_cost),
            self._paid(tr("Normal year"), budget.payments),
            self._paid(tr("Cold year"), hard_years.cold),
            self._paid(tr("Dear year"), hard_years.dear),
        ]
        return self._table(tr("Budget"), columns)

    def by_source(self) -> list[Table]:
        """Return a normal year's call-offs, spot purchases and penalties, if it has contracts."""
        columns = []
        for index, fuel in under_contract(self._scenario):
            bought = self._answer.budget.fuels[index]
            unit = fuel_unit(fuel)
            call_off = f"{tr('Call-off')}: {fuel.name}"
            columns += [
                *self._bought(call_off, unit, bought.call_off, bought.call_off_cost),
                *self._bought(f"{tr('Spot')}: {fuel.name}", unit, bought.spot, bought.spot_cost),
                self._paid(f"{tr('Contract penalty')}: {fuel.name}", bought.contract_penalty),
            ]
        return [self._table(tr("Budget for the contracts"), columns)] if columns else []

    def _bought(self, name: str, unit: Unit, mwh: Floats, money: Floats) -> list[_Filled]:
        """Return an amount's column and its money's.

        A mean over many years has a trace of oil in every month, which would only be noise.
        """
        amounts = unit.from_base(self._with_total(mwh))
        paid = self._with_total(money)
        is_trifling = (amounts.round() == 0) & (paid < _TRIFLING_SHARE * self._answer.payments.mean)
        thousands = self._thousands.from_base(np.where(is_trifling, 0, paid))
        return [
            _Filled(Column(name, unit.name), _blank_if_nil(amounts)),
            _Filled(Column(name, self._thousands.name), _blank_if_nil(thousands)),
        ]

    def _paid(self, name: str, money: Floats) -> _Filled:
        thousands = self._thousands.from_base(self._with_total(money))
        return _Filled(Column(name, self._thousands.name), _blank_if_nil(thousands))

    def _with_total(self, by_week: Floats) -> Floats:
        return np.append(self._months.sums(by_week), by_week.sum())

    def _table(self, title: str, filled: Sequence[_Filled]) -> Table:
        columns, cells = zip(*filled, strict=True)
        names = [*self._months.names(), tr("Total")]
        rows = [list(row) for row in zip(names, *cells, strict=True)]
        return Table(title, [Column(tr("Month")), *columns], rows)


def _blank_if_nil(amounts: Floats) -> list[Cell]:
    return [amount if round(amount) else None for amount in amounts.tolist()]


def _thousands_of(scenario: Scenario) -> str:
    if scenario.has_currency_code:
        return tr("k{currency}", currency=scenario.money)
    return tr("thousand {currency}", currency=scenario.currency)

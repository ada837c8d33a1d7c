"""How do the chosen columns become one series of °C, MWh or MW?"""

from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.data.reading.questions import Answers, Subject
from solver.data.reading.spelling import cells, numbers
from solver.data.reading.spelling.unit_names import AMOUNT_UNITS
from solver.data.reading.tables.table import Table
from solver.data.reading.values import (
    column_units,
    fuel_columns,
    heating_values,
    quality_flags,
    temperatures,
)
from solver.data.reading.values.choosing import AND
from solver.data.units import ENERGY_AND_POWER_UNITS, POWER_UNITS
from solver.model.equations import Floats
from solver.text import tr

# Sentinels that loggers write for a missing consumption: the largest numbers of 16 and 32 bits,
# and rows of nines such as 999, 9999.9 and 99999.99.
_SENTINELS = (
    *(2**bits - 1 for bits in (15, 16, 31, 32)),
    *(10**digits - last_place for digits in range(3, 10) for last_place in (1, 0.1, 0.01)),
)
_SEPARATOR_BY_ANSWER = {"point": ".", "comma": ","}


class Values(NamedTuple):
    """A column in °C, MWh or MW, with NaN where there is no usable value."""

    numbers: Floats
    column: str
    unit: str  # the name of the one that the file has
    is_flagged: NDArray[np.bool_]  # as bad, by a column of the file
    is_sentinel: NDArray[np.bool_]  # consumption written like 9999, which may yet be real
    impossible_days: pd.DatetimeIndex  # those whose temperatures cannot be, though they vary

    @property
    def is_power(self) -> bool:
        return self.unit in POWER_UNITS


def read_values(
    table: Table, names: list[str], times: pd.DatetimeIndex, subject: Subject, answers: Answers
) -> Values:
    """Read some columns, and add them up or average them."""
    settle = partial(_decimal_separator, table, subject, answers)
    columns = [numbers.read_numbers(table.columns[name], settle) for name in names]
    is_flagged = np.any([quality_flags.flagged(table, name) for name in names], axis=0)

    if subject == "temperature":
        unit = column_units.of_temperature(table, names, answers)
        celsius, impossible_days = temperatures.to_celsius(columns, times, names[0], unit, answers)
        no_rows = np.zeros_like(is_flagged)
        return Values(celsius, AND.join(names), unit.name, is_flagged, no_rows, impossible_days)

    units = column_units.of_consumption(table, names, answers)
    if len(names) > 1:
        fuel_columns.check_can_be_added(dict(zip(names, columns, strict=True)))
    return Values(
        numbers=_sum_in_mwh_or_mw(table, units, columns, answers),
        column=AND.join(names),
        unit=units[names[0]],
        is_flagged=is_flagged,
        is_sentinel=np.asarray(np.isin(columns, _SENTINELS).any(axis=0)),
        impossible_days=pd.DatetimeIndex([]),
    )


def _sum_in_mwh_or_mw(
    table: Table, unit_names: dict[str, str], columns: list[Floats], answers: Answers
) -> Floats:
    if len({unit in POWER_UNITS for unit in unit_names.values()}) > 1:
        raise column_units.mixed_units(AND.join(unit_names), [*unit_names.values()])
    amounts = {name: unit for name, unit in unit_names.items() if unit in AMOUNT_UNITS}
    sized_amounts = heating_values.sized_units(amounts, answers, table.remarks)
    converted = []
    for column, (name, unit_name) in zip(columns, unit_names.items(), strict=True):
        unit = sized_amounts[name] if name in amounts else ENERGY_AND_POWER_UNITS[unit_name]
        converted.append(np.where(column >= 0, unit.to_base(column), np.nan))
    by_column = np.array(converted)
    if len(columns) > 1:
        # An empty cell beside a filled one is a fuel that was not used. #N/A or -9999 is unknown.
        is_empty = np.array(
            [cells.each_distinct(table.columns[name], cells.is_empty, bool) for name in unit_names]
        )
        by_column[is_empty & ~is_empty.all(axis=0)] = 0
    return by_column.sum(axis=0)


def _decimal_separator(table: Table, subject: Subject, answers: Answers, ambiguous: str) -> str:
    """Settle a cell such as 1,234, when its own column does not."""
    if answers.get("decimal") in _SEPARATOR_BY_ANSWER:
        return _SEPARATOR_BY_ANSWER[answers["decimal"]]
    own = numbers.own_separator(ambiguous)
    if subject == "temperature":
        return own  # No temperature is in the thousands.
    of_all_columns = (cell for column in table.columns.values() for cell in cells.sample(column))
    if proven := numbers.proven_separator(of_all_columns):
        return proven
    if own == table.decimal_separator:
        table.remarks.append(tr("The mark in {cell} is read as a decimal mark.", cell=ambiguous))
        return own
    raise numbers.separator_question(ambiguous)

"""The chosen columns as °C, MWh or MW."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.data.reading.periods import meters
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.spelling import cells, unit_names, vocabulary
from solver.data.reading.spelling.cells import folded
from solver.data.reading.spelling.unit_names import (
    AMOUNT_UNITS,
    ENERGY_UNITS,
    POWER_UNITS,
    TEMPERATURE_UNITS,
    TENTHS,
    unit_in,
    units_of,
)
from solver.data.reading.tables.finding import Table
from solver.data.reading.values import heating_values, quality_flags
from solver.data.reading.values.choosing import AND
from solver.errors import InputError
from solver.model.equations import Floats
from solver.text import number, tr

_MISSING_TEMPERATURES = (-9999, -999.9, -999, -99.9, -99, 99.9, 999, 999.9, 9999, 9999.9)
_MARKS = (
    32767,
    65535,
    2**31 - 1,
    2**32 - 1,
    *(10**n - less for n in range(3, 10) for less in (1, 0.1, 0.01)),
)
_POSSIBLE_CELSIUS = (-70, 55)


class Values(NamedTuple):
    """A column in °C, MWh or MW, with NaN where there is no usable value."""

    numbers: Floats
    column: str
    unit: str
    flagged: NDArray[np.bool_]  # as bad, by a column of the file
    marks: NDArray[np.bool_]  # consumption written like 9999
    impossible: pd.DatetimeIndex  # days whose temperatures cannot be, though they vary

    @property
    def is_power(self) -> bool:
        return self.unit in POWER_UNITS


def read_values(
    table: Table, names: list[str], times: pd.DatetimeIndex, subject: Subject, answers: Answers
) -> Values:
    """Read some columns, and add them up or average them."""
    columns = [
        cells.numbers(
            table.columns[name], lambda cell: _decimal_mark(table, cell, subject, answers)
        )
        for name in names
    ]
    units = _units(table, names, subject, answers)
    flagged = np.any([quality_flags.flagged(table, name) for name in names], axis=0)
    if subject == "temperature":
        unit = units[names[0]] or "°C"
        numbers, impossible = _celsius(columns, times, names[0], unit, "unit" in answers)
        return Values(numbers, AND.join(names), unit, flagged, np.zeros_like(flagged), impossible)
    known = _with_shared_unit(units)
    if len(names) > 1:
        meters.check_alike(dict(zip(names, columns, strict=True)))
    marks = np.isin(columns, _MARKS).sum(axis=0) > 0
    numbers = _mwh_or_mw(table, known, columns, answers)
    return Values(numbers, AND.join(names), known[names[0]], flagged, marks, pd.DatetimeIndex([]))


def _units(
    table: Table, names: list[str], subject: Subject, answers: Answers
) -> dict[str, str | None]:
    """Return each column's unit. An answer is for those that state none, if there are such."""
    if not (answered := _answered_unit(answers, subject)):
        return {name: _stated_unit(table, name, subject) for name in names}
    stated = {name: unit_in(name, subject) for name in names}
    if None in stated.values():
        return {name: unit or answered for name, unit in stated.items()}
    if overruled := {*stated.values()} - {answered}:
        remark = tr(
            "The heading says {stated}, but is read as {answered}, as you asked.",
            stated=", ".join(sorted(map(str, overruled))),
            answered=answered,
        )
        table.remarks.append(remark)
    return dict.fromkeys(names, answered)


def _with_shared_unit(units: dict[str, str | None]) -> dict[str, str]:
    """Let a heading that is only a fuel's name take the unit of energy that the others have."""
    stated = {unit for unit in units.values() if unit}
    shared = next(iter(stated)) if len(stated) == 1 and stated <= {*ENERGY_UNITS} else None
    known = {}
    for name, unit in units.items():
        if not (unit := unit or (shared if name.isalpha() else None)):
            question = tr("The file does not say which unit {column} is in.", column=name)
            raise QuestionError("unit", question, units_of("consumption"))
        known[name] = unit
    return known


def _celsius(
    columns: list[Floats], times: pd.DatetimeIndex, name: str, unit: str, is_answered: bool
) -> tuple[Floats, pd.DatetimeIndex]:
    marks = [each for each in _MISSING_TEMPERATURES if unit != TENTHS or abs(each) > 100]
    known = np.where(np.isin(columns, marks), np.nan, columns).mean(axis=0)
    if not is_answered:
        _check_outdoor(known, times, name, unit, bool((np.array(columns) % 1 > 0).any()))
    zero, size = TEMPERATURE_UNITS[unit]
    celsius = (known - zero) / size
    is_impossible = (celsius <= _POSSIBLE_CELSIUS[0]) | (celsius >= _POSSIBLE_CELSIUS[1])
    # One value over and over is a sensor's fault, and says nothing of the unit.
    varies = len(np.unique(celsius[is_impossible].round())) > 5
    days = times[is_impossible & varies].dropna().normalize().unique()
    return np.where(is_impossible, np.nan, celsius), days


def _mwh_or_mw(
    table: Table, units: dict[str, str], columns: list[Floats], answers: Answers
) -> Floats:
    if len({unit in POWER_UNITS for unit in units.values()}) > 1:
        raise _mixed(AND.join(units), [*units.values()])
    amounts = {name: unit for name, unit in units.items() if unit in AMOUNT_UNITS}
    sizes = heating_values.mwh_per_unit(amounts, answers, table.remarks)
    energy = np.array(
        [
            np.where(column >= 0, column * (sizes.get(name) or ENERGY_UNITS[unit]), np.nan)
            for column, (name, unit) in zip(columns, units.items(), strict=True)
        ]
    )
    if len(units) > 1:
        # An empty cell beside a filled one is a fuel that was not used. #N/A or -9999 is unknown.
        is_empty = np.array(
            [cells.each_distinct(table.columns[name], cells.is_empty, bool) for name in units]
        )
        energy[is_empty & ~is_empty.all(axis=0)] = 0
    return energy.sum(axis=0)


def _decimal_mark(table: Table, cell: str, subject: Subject, answers: Answers) -> str:
    """Settle a cell such as 1,234, when its own column does not."""
    if answers.get("decimal") in ("point", "comma"):
        return "." if answers["decimal"] == "point" else ","
    own = cell[-4]
    if subject == "temperature":
        return own
    proven = cells.decimal_marks(
        each for column in table.columns.values() for each in cells.sample(column)
    )
    if len(proven) == 1:
        return proven.pop()
    if own == table.decimal:
        table.remarks.append(tr("The mark in {cell} is read as a decimal mark.", cell=cell))
        return own
    raise cells.decimal_question(cell)


def _answered_unit(answers: Answers, subject: Subject) -> str | None:
    if not (wanted := answers.get("unit")):
        return None
    same = (unit for unit in units_of(subject) if folded(unit) == folded(wanted))
    if unit := next(same, None) or unit_in(wanted, subject):
        return unit
    raise QuestionError(
        "unit", tr("This unit cannot be read: {unit}.", unit=wanted), units_of(subject)
    )


def _stated_unit(table: Table, name: str, subject: Subject) -> str | None:
    """Look in the heading, then in the cells and any column of units, then above the table."""
    beside: list[Sequence[str]] = [
        column
        for heading, column in table.columns.items()
        if heading == name or vocabulary.is_unit_column(heading)
    ]
    in_cells = {
        unit_in(cell, subject) for column in beside for cell in set(column) if cell[-1:].isalpha()
    } - {None}
    if len(in_cells) > 1:
        raise _mixed(name, sorted(map(str, in_cells)))
    legend = rf"(?<!\w){re.escape(folded(name))} *[=:][^=:]{{0,80}}?({unit_names.IN_TENTHS})"
    if subject == "temperature" and re.search(legend, table.around):
        return TENTHS
    # A heading's own unit, even one that we cannot read, goes before the title's.
    in_title = None if unit_names.has_unit(name) else unit_in(table.around, subject)
    return unit_in(name, subject) or next(iter(in_cells), None) or in_title


def _mixed(column: str, units: list[str]) -> InputError:
    return InputError(
        tr("The column {column} mixes units: {units}.", column=column, units=", ".join(units))
    )


def _check_outdoor(
    values: Floats, times: pd.DatetimeIndex, column: str, unit: str, has_decimals: bool
) -> None:
    zero, size = TEMPERATURE_UNITS[unit]
    known = np.isfinite(values) & times.notna()
    if not known.any():
        return
    celsius, typical = (values[known] - zero) / size, number(float(np.median(values[known])))
    winter = celsius[np.isin(times.month[known], (12, 1, 2))]
    is_warm = np.median(celsius) > 30 or np.quantile(celsius, 0.8) > 40
    is_warm = is_warm or (len(winter) and np.median(winter) > 17)
    days = pd.Series(celsius).groupby(times[known].normalize()).mean()
    is_wild = np.quantile(celsius, 0.2) < -40 or (len(days) > 5 and days.diff().abs().median() > 7)
    if is_wild and not has_decimals:
        question = tr(
            "The values in {column} swing too widely for {unit}. Are they tenths of a degree, or "
            "Fahrenheit?",
            column=column,
            unit=unit,
        )
    elif is_warm:
        question = tr(
            "The values in {column} are typically {typical}, too warm for outdoor {unit}. Are "
            "they Fahrenheit, or tenths? If they are water temperatures, choose another column.",
            column=column,
            typical=typical,
            unit=unit,
        )
    else:
        return
    raise QuestionError("unit", question, units_of("temperature"))

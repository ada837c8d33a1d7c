"""The chosen columns as °C, MWh or MW."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solver.errors import InputError
from solver.measurements.choosing import AND
from solver.measurements.questions import Answers, QuestionError, Subject
from solver.measurements.spelling import cells, unit_names, vocabulary
from solver.measurements.spelling.cells import folded
from solver.measurements.spelling.unit_names import (
    AMOUNT_UNITS,
    ENERGY_UNITS,
    POWER_UNITS,
    TEMPERATURE_UNITS,
    TENTHS,
    unit_in,
    units_of,
)
from solver.measurements.tables import Table
from solver.model.equations import Floats
from solver.text import number, read_number, short_number, tr

_MISSING_TEMPERATURES = (-9999, -999.9, -999, -99.9, -99, 99.9, 999, 999.9, 9999, 9999.9)
_MARKS = (
    32767,
    65535,
    2**31 - 1,
    2**32 - 1,
    *(10**n - less for n in range(3, 10) for less in (1, 0.1, 0.01)),
)
_POSSIBLE_CELSIUS = (-70, 55)
_TYPICAL_FACTORS = {"m³s": "0.83", "t": "2.55"}
_POSSIBLE_FACTORS = (0.1, 15)


class Values(NamedTuple):
    """A column in °C, MWh or MW, with NaN where there is no usable value."""

    numbers: Floats
    column: str
    unit: str
    flagged: NDArray[np.bool_]  # as bad, by a column of the file
    marks: NDArray[np.bool_]  # written like 9999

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
    stated = [
        _answered_unit(answers, subject) or _stated_unit(table, name, subject) for name in names
    ]
    if subject == "temperature":
        unit = stated[0] or "°C"
        known = np.where(np.isin(columns, _MISSING_TEMPERATURES), np.nan, columns).mean(axis=0)
        if "unit" not in answers:
            _check_outdoor(known, times, names[0], unit, bool((np.array(columns) % 1 > 0).any()))
        zero, size = TEMPERATURE_UNITS[unit]
        celsius = (known - zero) / size
        is_possible = (celsius > _POSSIBLE_CELSIUS[0]) & (celsius < _POSSIBLE_CELSIUS[1])
        numbers = np.where(is_possible, celsius, np.nan)
    else:
        if None in stated and (len({*stated}) != 2 or {*stated} & {*AMOUNT_UNITS}):
            unknown = names[stated.index(None)]
            question = tr("The file does not say which unit {column} is in.", column=unknown)
            raise QuestionError("unit", question, units_of(subject))
        unit = next(filter(None, stated))
        numbers = _energy(
            table,
            dict(zip(names, (each or unit for each in stated), strict=True)),
            columns,
            answers,
        )
    flagged = np.any([_flagged(table, name) for name in names], axis=0)
    return Values(numbers, AND.join(names), unit, flagged, np.isin(columns, _MARKS).sum(axis=0) > 0)


def _energy(table: Table, units: dict[str, str], columns: list[Floats], answers: Answers) -> Floats:
    if len({unit in POWER_UNITS for unit in units.values()}) > 1:
        raise _mixed(AND.join(units), [*units.values()])
    factors = _factors(
        {name: unit for name, unit in units.items() if unit in AMOUNT_UNITS}, answers
    )
    for name, factor in factors.items():
        remark = tr(
            "Counted at {factor} MWh/{unit}: {column}.",
            factor=short_number(factor),
            unit=units[name],
            column=name,
        )
        table.remarks.append(remark)
    energy = np.array(
        [
            np.where(column >= 0, column * (factors.get(name) or ENERGY_UNITS[unit]), np.nan)
            for column, (name, unit) in zip(columns, units.items(), strict=True)
        ]
    )
    # An empty cell beside a filled one is a fuel that was not used.
    return np.where(np.isnan(energy).all(axis=0), np.nan, np.nansum(energy, axis=0))


def _factors(units: dict[str, str], answers: Answers) -> dict[str, float]:
    """Return the MWh in each column's cubic metre or tonne: one answer for all, or one for each."""
    if not units:
        return {}
    typed = [
        each.strip().replace(",", ".") for each in re.split(r"[+;]", answers.get("factor", ""))
    ]
    typed *= len(units) if len(typed) == 1 and len({*units.values()}) == 1 else 1
    factors = [read_number(each) or 0 for each in typed]
    low, high = _POSSIBLE_FACTORS
    if len(factors) == len(units) and all(low <= each <= high for each in factors):
        return dict(zip(units, factors, strict=True))
    question = tr(
        "How many MWh per {units} are there in {columns}? For several, write as 0.85 + 0.6.",
        units=", ".join(dict.fromkeys(units.values())),
        columns=AND.join(units),
    )
    typical = AND.join(_TYPICAL_FACTORS[unit] for unit in units.values())
    raise QuestionError("factor", question, {typical: tr("Typical of chips, not the plant's own")})


def _flagged(table: Table, name: str) -> NDArray[np.bool_]:
    """Read the quality flag that follows a column; or the table's only one, for its only number."""
    names = [*table.columns]
    flags = [each for each in names if vocabulary.is_flag_column(each)]
    own = [
        each
        for each in flags
        if re.search(rf"(?<![a-z]){re.escape(folded(name))}(?![a-z])", folded(each))
    ]
    following = [each for each in flags if names.index(each) == names.index(name) + 1]
    general = [each for each in flags if len(flags) == 1 and len(re.split(r"[ _]", each)) == 1]
    if not (flag := next(iter(own or following or general), None)):
        return np.zeros(len(table.lines), bool)
    return np.asarray(
        cells.each_distinct(
            table.columns[flag], lambda cell: vocabulary.is_bad_flag(flag, cell), bool
        )
    )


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
    in_title = None if unit_names.is_scaled(name) else unit_in(table.around, subject)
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

"""Which column of a table holds the subject, and in which unit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.errors import InputError
from solver.measurements.questions import Answers, QuestionError, Subject
from solver.measurements.spelling import cells, vocabulary
from solver.measurements.spelling.cells import folded
from solver.measurements.spelling.vocabulary import ENERGY_UNITS, TEMPERATURE_UNITS
from solver.measurements.tables import Table
from solver.measurements.timeline import Timeline
from solver.model.equations import Floats
from solver.text import number, tr

_MISSING_TEMPERATURES = (-9999, -999.9, -999, -99.9, -99, 999, 999.9, 9999, 9999.9)
_POSSIBLE_CELSIUS = (-70, 55)


class Values(NamedTuple):
    """A column in °C, MWh or MW, with NaN where there is no usable value."""

    numbers: Floats
    column: str
    unit: str


def numeric_columns(table: Table, when: Timeline) -> list[str]:
    """Return the columns that could hold measurements."""
    return [
        name
        for name, column in table.columns.items()
        if name not in when.columns and any(map(cells.is_number, cells.sample(column, 1000)))
    ]


def units_of(subject: Subject) -> list[str]:
    """Return the units that a subject can come in."""
    return list(TEMPERATURE_UNITS if subject == "temperature" else ENERGY_UNITS)


def read_values(table: Table, when: Timeline, subject: Subject, answers: Answers) -> Values:
    """Choose the column and read it."""
    names = _chosen_columns(table, numeric_columns(table, when), subject, answers)
    columns = [
        cells.numbers(
            table.columns[name], lambda cell: _decimal_mark(table, cell, subject, answers)
        )
        for name in names
    ]
    unit = _answered_unit(answers, subject) or _stated_unit(table, names[0], subject)
    if subject == "temperature":
        known = np.where(np.isin(columns, _MISSING_TEMPERATURES), np.nan, columns).mean(axis=0)
        if "unit" not in answers:
            _check_outdoor(known, when, names[0], unit or "°C")
        zero, size = TEMPERATURE_UNITS[unit or "°C"]
        celsius = (known - zero) / size
        possible = (celsius > _POSSIBLE_CELSIUS[0]) & (celsius < _POSSIBLE_CELSIUS[1])
        return Values(np.where(possible, celsius, np.nan), " + ".join(names), unit or "°C")
    if unit is None:
        raise QuestionError(
            "unit",
            tr("The file does not say which unit {column} is in.", column=names[0]),
            units_of(subject),
        )
    units = [
        _answered_unit(answers, subject) or _stated_unit(table, name, subject) or unit
        for name in names
    ]
    if len({each in vocabulary.POWER_UNITS for each in units}) > 1:
        raise InputError(
            tr(
                "The column {column} mixes units: {units}.",
                column=" + ".join(names),
                units=", ".join(units),
            )
        )
    energy = np.array(
        [
            np.where(each >= 0, each * ENERGY_UNITS[own], np.nan)
            for each, own in zip(columns, units, strict=True)
        ]
    )
    # An empty cell beside a filled one is a fuel that was not used.
    return Values(
        np.where(np.isnan(energy).all(axis=0), np.nan, np.nansum(energy, axis=0)),
        " + ".join(names),
        unit,
    )


def _chosen_columns(
    table: Table, numeric: list[str], subject: Subject, answers: Answers
) -> list[str]:
    if not numeric:
        raise InputError(
            tr("No column of numbers was found among: {columns}.", columns=", ".join(table.columns))
        )
    if wanted := answers.get("column"):
        if len(several := wanted.split(" + ")) > 1 and set(several) <= set(numeric):
            return several
        exact = [name for name in numeric if folded(name) == folded(wanted)]
        matching = exact or [name for name in numeric if folded(wanted) in folded(name)]
        if len(matching) != 1:
            raise QuestionError(
                "column", tr("There is no single column called {column}.", column=wanted), numeric
            )
        return matching
    fitness = {name: vocabulary.fitness(name, subject) for name in numeric}
    extremes = {name: vocabulary.extreme(name) for name in numeric if fitness[name] > 1}
    plain = [name for name in numeric if fitness[name] and not extremes.get(name)]
    best = [name for name in plain if fitness[name] == max(map(fitness.__getitem__, plain))]
    if (
        subject == "temperature"
        and not any(fitness[name] > 1 for name in best)
        and sorted(map(str, extremes.values())) == ["max", "min"]
    ):
        table.remarks.append(
            tr("The file has no mean, so the midpoint of each day's minimum and maximum is used.")
        )
        return list(extremes)
    if len(best) == 1:
        return best
    if (
        subject == "consumption"
        and len(numeric) == 1
        and not vocabulary.fitness(numeric[0], "temperature")
        and "unit" in answers
    ):
        return numeric
    question = (
        tr("Which column is the outdoor temperature?")
        if subject == "temperature"
        else tr("Which column is the consumption?")
    )
    # Several fuels, each in a column of its own.
    together = [" + ".join(best)] if subject == "consumption" and best else []
    raise QuestionError(
        "column", question, [*best, *together, *(name for name in numeric if name not in best)]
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
    if unit := next(same, None) or vocabulary.unit_in(wanted, subject):
        return unit
    raise QuestionError(
        "unit", tr("This unit cannot be read: {unit}.", unit=wanted), units_of(subject)
    )


def _stated_unit(table: Table, name: str, subject: Subject) -> str | None:
    """Look in the heading, then in the cells and any column of units, then above the table."""
    beside: list[Sequence[str]] = [
        column
        for heading, column in table.columns.items()
        if heading == name or folded(heading) in ("unit", "enhet", "einheit", "yksikko")
    ]
    in_cells = {
        vocabulary.unit_in(cell, subject)
        for column in beside
        for cell in set(column)
        if cell[-1:].isalpha()
    } - {None}
    if len(in_cells) > 1:
        raise InputError(
            tr(
                "The column {column} mixes units: {units}.",
                column=name,
                units=", ".join(sorted(map(str, in_cells))),
            )
        )
    in_title = None if vocabulary.is_scaled(name) else vocabulary.unit_in(table.around, subject)
    return vocabulary.unit_in(name, subject) or next(iter(in_cells), None) or in_title


def _check_outdoor(values: Floats, when: Timeline, column: str, unit: str) -> None:
    zero, size = TEMPERATURE_UNITS[unit]
    known = np.isfinite(values) & when.times.notna()
    celsius = (values[known] - zero) / size
    winter = celsius[np.isin(when.times.month[known], (12, 1, 2))]
    if len(celsius) and (
        np.median(celsius) > 30
        or np.quantile(celsius, 0.8) > 40
        or (len(winter) and np.median(winter) > 17)
    ):
        question = tr(
            "The values in {column} are typically {typical}, too warm for outdoor {unit}. Are "
            "they Fahrenheit? If they are water temperatures, choose another column.",
            column=column,
            typical=number(float(np.median(values[known]))),
            unit=unit,
        )
        raise QuestionError("unit", question, units_of("temperature"))

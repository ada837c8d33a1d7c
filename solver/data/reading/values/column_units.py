"""Which unit is each chosen column in? The file may say, or the user may have answered."""

import re

from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.spelling import unit_names, vocabulary
from solver.data.reading.spelling.cells import folded
from solver.data.reading.spelling.unit_names import unit_in, units_of
from solver.data.reading.tables.table import Table
from solver.data.units import (
    CELSIUS,
    ENERGY_AND_POWER_UNITS,
    TEMPERATURE_UNITS,
    TENTHS,
)
from solver.errors import InputError
from solver.text import tr
from solver.units import Unit


def of_temperature(table: Table, names: list[str], answers: Answers) -> Unit:
    """Return the first column's unit, which is °C unless something says otherwise."""
    unit_name = _known_units(table, names, "temperature", answers)[names[0]]
    return TEMPERATURE_UNITS[unit_name] if unit_name else CELSIUS


def of_consumption(table: Table, names: list[str], answers: Answers) -> dict[str, str]:
    """Return the name of each column's unit, or ask."""
    known = _known_units(table, names, "consumption", answers)
    stated = {unit for unit in known.values() if unit}
    shared = stated.pop() if len(stated) == 1 else None
    units = {}
    for name, unit in known.items():
        if unit:
            units[name] = unit
        elif name.isalpha() and shared in ENERGY_AND_POWER_UNITS:
            # A heading that is only a fuel's name takes the unit that the others have.
            units[name] = shared
        else:
            question = tr("The file does not say which unit {column} is in.", column=name)
            raise QuestionError("unit", question, units_of("consumption"))
    return units


def mixed_units(column: str, units: list[str]) -> InputError:
    """Return the error for values that cannot be added."""
    return InputError(
        tr("The column {column} mixes units: {units}.", column=column, units=", ".join(units))
    )


def _known_units(
    table: Table, names: list[str], subject: Subject, answers: Answers
) -> dict[str, str | None]:
    """Return each column's unit. An answer is for those that state none, if there are such."""
    answered = _answered_unit(answers, subject)
    if not answered:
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


def _answered_unit(answers: Answers, subject: Subject) -> str | None:
    wanted = answers.get("unit")
    if not wanted:
        return None
    offered = (unit for unit in units_of(subject) if folded(unit) == folded(wanted))
    if unit := next(offered, None) or unit_in(wanted, subject):
        return unit
    raise QuestionError(
        "unit", tr("This unit cannot be read: {unit}.", unit=wanted), units_of(subject)
    )


def _stated_unit(table: Table, name: str, subject: Subject) -> str | None:
    """Look in the heading, then in the cells and any column of units, then above the table."""
    in_cells = _unit_in_cells(table, name, subject)
    # A legend above the table may say, for example, "TG = mean temperature (in 0.1 degrees)".
    legend = rf"(?<!\w){re.escape(folded(name))} *[=:][^=:]{{0,80}}?({unit_names.IN_TENTHS})"
    if subject == "temperature" and re.search(legend, table.title):
        return TENTHS.name
    # A heading's own unit, even one that we cannot read, goes before the title's.
    in_title = None if unit_names.has_unit(name) else unit_in(table.title, subject)
    return unit_in(name, subject) or in_cells or in_title


def _unit_in_cells(table: Table, name: str, subject: Subject) -> str | None:
    """Return the unit after a column's numbers or in a column of units; refuse several."""
    found: set[str | None] = set()
    for heading, column in table.columns.items():
        if heading == name or vocabulary.is_unit_column(heading):
            found |= {unit_in(cell, subject) for cell in set(column) if cell[-1:].isalpha()}
    units = sorted(unit for unit in found if unit)
    if len(units) > 1:
        raise mixed_units(name, units)
    return units[0] if units else None

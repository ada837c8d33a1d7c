"""Which columns of a table hold the subject."""

import numpy as np

from solver.data.reading.questions import Answers, QuestionError, Subject, some_of
from solver.data.reading.spelling import cells, unit_names, vocabulary
from solver.data.reading.spelling.cells import folded, tidy
from solver.data.reading.tables.finding import Table
from solver.errors import InputError
from solver.text import tr

AND = " + "
_MOST_PARTS = 20


def numeric_columns(table: Table, used: list[str]) -> list[str]:
    """Return the columns that could hold measurements."""
    return [
        name
        for name, column in table.columns.items()
        # The first rows too, since an even sample can miss one reading a day.
        if name not in used
        and any(map(cells.is_number, (*column[:300], *cells.sample(column, 1000))))
    ]


def column_options(table: Table, numeric: list[str], subject: Subject) -> dict[str, str]:
    """Describe each candidate by its first values, the likeliest first; then any sum of them."""
    options = {}
    for name in sorted(numeric, key=lambda name: -vocabulary.fitness(name, subject)):
        first = [tidy(cell) for cell in table.columns[name][:1000] if cells.is_number(cell)]
        options[name] = f"{name}: {'; '.join(first[:3])} …"
    if subject == "consumption" and len(parts := _parts(table, numeric)) > 1:
        return {AND.join(parts): AND.join(parts)} | options
    return options


def chosen_columns(
    table: Table, numeric: list[str], subject: Subject, answers: Answers
) -> list[str]:
    """Return one column, or several to be added or averaged."""
    if not numeric:
        raise InputError(
            tr("No column of numbers was found among: {columns}.", columns=some_of(table.columns))
        )
    options = column_options(table, numeric, subject)
    if wanted := answers.get("column"):
        if len(several := wanted.split(AND)) > 1 and set(several) <= set(numeric):
            return several
        exact = [name for name in numeric if folded(name) == folded(wanted)]
        # A column without a heading is called by its number, in whichever language.
        by_number = [
            name
            for name in numeric
            if vocabulary.is_unnamed(wanted)
            and vocabulary.is_unnamed(name)
            and name.split()[-1] == wanted.split()[-1]
        ]
        matching = (
            exact or by_number or [name for name in numeric if folded(wanted) in folded(name)]
        )
        if len(matching) == 1:
            return matching
        question = tr("There is no single column called {column}.", column=wanted)
    elif subject == "temperature":
        if found := _temperature(table, numeric):
            return found
        question = tr("Which column is the outdoor temperature?")
    else:
        if found := _consumption(table, numeric, answers):
            return found
        question = tr("Which column is the consumption?")
    raise QuestionError("column", question, options)


def _best(numeric: list[str], subject: Subject) -> list[str]:
    fitness = {name: vocabulary.fitness(name, subject) for name in numeric}
    plain = [
        name
        for name in numeric
        if fitness[name] and not (fitness[name] > 1 and vocabulary.extreme(name))
    ]
    return [name for name in plain if fitness[name] == max(map(fitness.__getitem__, plain))]


def _temperature(table: Table, numeric: list[str]) -> list[str]:
    best = _best(numeric, "temperature")
    named = [name for name in numeric if vocabulary.fitness(name, "temperature") > 1]
    if sorted(str(vocabulary.extreme(name)) for name in named) == ["max", "min"]:
        table.remarks.append(
            tr("The file has no mean, so the midpoint of each day's minimum and maximum is used.")
        )
        return named
    is_in_doubt = any(map(vocabulary.is_vague, best)) and vocabulary.is_of_something_else(
        " ".join([table.around, *table.columns])
    )
    return best if len(best) == 1 and not is_in_doubt else []


def _consumption(table: Table, numeric: list[str], answers: Answers) -> list[str]:
    best, parts = _best(numeric, "consumption"), _parts(table, numeric)
    if parts and any(map(vocabulary.is_fuel_in_doubt, numeric)):
        return []
    fuels = [*map(vocabulary.fuel_in, parts)]
    if len(parts) > 1 and any(fuels):
        # Adding too few columns, or too many, would give a good fit to the wrong demand.
        is_known = all(fuels) and len(set(fuels)) == len(fuels)
        rest = [name for name in best if name not in parts and not vocabulary.fuel_in(name)]
        is_in_energy = all(name in best for name in parts)
        is_whole = all(
            vocabulary.is_part_of_another(name)
            or (is_in_energy and (vocabulary.names_a_total(name) or vocabulary.is_heat(name)))
            for name in rest
        )
        if is_known and is_whole:
            return parts
        return best if len(best) == 1 and best[0] not in parts else []
    if len(best) == 1:
        return best
    if any(fuels) and not best:
        return parts
    is_alone = len(numeric) == 1 and not vocabulary.fitness(numeric[0], "temperature")
    return numeric if is_alone and "unit" in answers else []


def _parts(table: Table, numeric: list[str]) -> list[str]:
    """Return the columns that may add up to the whole use; a fuel's in energy if it has that."""
    units = {name: unit_names.unit_in(name, "consumption") for name in numeric}
    possible = [name for name in numeric if vocabulary.could_be_fuel(name)]
    fuels = {name: vocabulary.fuel_in(name) for name in possible}
    in_energy = {fuels[name] for name in possible if units[name] in unit_names.ENERGY_UNITS}
    named = [name for name in possible if fuels[name]]

    def is_part(name: str) -> bool:
        if fuels[name]:
            return units[name] in unit_names.ENERGY_UNITS or fuels[name] not in in_energy
        if vocabulary.is_meter(name) or not named:
            return vocabulary.fitness(name, "consumption") > 1
        if vocabulary.names_any_use(name):
            return False
        # A fuel that we do not know is written like those that we do.
        return (
            units[name] in {units[each] for each in named} or units[name] in unit_names.ENERGY_UNITS
        )

    return _without_subtotals(table, [*filter(is_part, possible)])


def _without_subtotals(table: Table, parts: list[str]) -> list[str]:
    """Drop a column that is the sum of two or more that stand just before it, or just after."""
    if not 2 < len(parts) <= _MOST_PARTS or len(table.lines) < 3:
        return parts
    some = (cells.sample(table.columns[name], 40) for name in parts)
    values = np.nan_to_num([cells.numbers(each, lambda cell: cell[-4]) for each in some])

    def is_subtotal(at: int) -> bool:
        return any(
            np.allclose(side[:count].sum(axis=0), values[at], rtol=0.005)
            and side[:count].any(axis=1).sum() > 1
            for side in (values[:at][::-1], values[at + 1 :])
            for count in range(2, len(side) + 1)
        )

    return [name for at, name in enumerate(parts) if not is_subtotal(at)]

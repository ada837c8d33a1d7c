"""Which columns of a table hold the subject."""

from solver.errors import InputError
from solver.measurements.questions import Answers, QuestionError, Subject, some_of
from solver.measurements.spelling import cells, unit_names, vocabulary
from solver.measurements.spelling.cells import folded, tidy
from solver.measurements.tables import Table
from solver.text import tr

AND = " + "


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
    fitting = [name for name in numeric if vocabulary.fitness(name, subject) > 1]
    parts = _fuels(numeric) or [name for name in fitting if not vocabulary.names_a_total(name)]
    if subject == "consumption" and len(parts) > 1:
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
        if found := _consumption(numeric, answers):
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
    return best if len(best) == 1 else []


def _consumption(numeric: list[str], answers: Answers) -> list[str]:
    best, fuels = _best(numeric, "consumption"), _fuels(numeric)
    is_in_energy = all(name in best for name in fuels)
    others = [name for name in best if name not in fuels and not vocabulary.fuel_in(name)]
    # Any other column of energy may be one more fuel, unless it is plainly their sum or the heat.
    is_whole = all(vocabulary.names_a_total(name) or vocabulary.is_heat(name) for name in others)
    if len(fuels) > 1 and is_whole and (is_in_energy or not others):
        return fuels
    if len(best) == 1 and not (len(fuels) > 1 and best[0] in fuels):
        return best
    if len(fuels) == 1 and not best:
        return fuels
    is_alone = len(numeric) == 1 and not vocabulary.fitness(numeric[0], "temperature")
    return numeric if is_alone and "unit" in answers else []


def _fuels(numeric: list[str]) -> list[str]:
    """Return one column for each fuel, in energy if it has that; none if a fuel has several."""
    by_fuel: dict[str, list[str]] = {}
    for name in numeric:
        is_amount = unit_names.unit_in(name, "consumption") in unit_names.AMOUNT_UNITS
        if (fuel := vocabulary.fuel_in(name)) and (
            is_amount or vocabulary.fitness(name, "consumption")
        ):
            by_fuel.setdefault(fuel, []).append(name)
    chosen = [
        [name for name in names if vocabulary.fitness(name, "consumption")] or names[:1]
        for names in by_fuel.values()
    ]
    return [names[0] for names in chosen] if all(len(names) == 1 for names in chosen) else []

"""Which columns of a table hold the subject?"""

from solver.data.reading.listing import some_of
from solver.data.reading.questions import Answers, QuestionError, Subject
from solver.data.reading.spelling import cells, vocabulary
from solver.data.reading.spelling.cells import folded, tidy
from solver.data.reading.spelling.vocabulary import Fitness
from solver.data.reading.tables.table import Table
from solver.data.reading.values.fuel_columns import parts_of_the_use
from solver.errors import InputError
from solver.text import tr

# What joins the names of columns that are added, in an answer and in a remark.
AND = " + "


def numeric_columns(table: Table, date_columns: list[str]) -> list[str]:
    """Return the columns that could hold measurements."""
    return [
        name
        for name, column in table.columns.items()
        # The first rows are tried too, since an even sample can miss one reading a day.
        if name not in date_columns
        and any(map(cells.is_number, (*column[:300], *cells.sample(column, 1000))))
    ]


def column_options(table: Table, numeric: list[str], subject: Subject) -> dict[str, str]:
    """Describe each candidate by its first values, the likeliest first. A sum of fuels leads."""
    options = {}
    parts = parts_of_the_use(table, numeric) if subject == "consumption" else []
    if len(parts) > 1:
        options[AND.join(parts)] = AND.join(parts)
    for name in sorted(numeric, key=lambda name: -vocabulary.fitness(name, subject)):
        first = [tidy(cell) for cell in table.columns[name][:1000] if cells.is_number(cell)]
        options[name] = f"{name}: {'; '.join(first[:3])} …"
    return options


def chosen_columns(
    table: Table, numeric: list[str], subject: Subject, answers: Answers
) -> list[str]:
    """Return one column, or several to be added or averaged; or ask."""
    if not numeric:
        raise InputError(
            tr("No column of numbers was found among: {columns}.", columns=some_of(table.columns))
        )
    if wanted := answers.get("column"):
        found = _called(wanted, numeric)
        question = tr("There is no single column called {column}.", column=wanted)
    elif subject == "temperature":
        found = _temperature_columns(table, numeric)
        question = tr("Which column is the outdoor temperature?")
    else:
        found = _consumption_columns(table, numeric, answers)
        question = tr("Which column is the consumption?")
    if not found:
        raise QuestionError("column", question, column_options(table, numeric, subject))
    return found


def _called(wanted: str, numeric: list[str]) -> list[str]:
    """Return the columns that the user's answer names; none if it is unclear."""
    several = wanted.split(AND)
    if len(several) > 1 and set(several) <= set(numeric):
        return several
    exact = [name for name in numeric if folded(name) == folded(wanted)]
    by_number = [name for name in numeric if _is_same_number(name, wanted)]
    partly = [name for name in numeric if folded(wanted) in folded(name)]
    matching = exact or by_number or partly
    return matching if len(matching) == 1 else []


def _is_same_number(name: str, wanted: str) -> bool:
    """Match a column without a heading, which is called by its number in whichever language."""
    are_unnamed = vocabulary.is_unnamed(name) and vocabulary.is_unnamed(wanted)
    return are_unnamed and name.split()[-1] == wanted.split()[-1]


def _best_fitting(numeric: list[str], subject: Subject) -> list[str]:
    """Return the columns whose headings fit best, other than a day's lowest or highest."""
    candidates = {}
    for name in numeric:
        fitness = vocabulary.fitness(name, subject)
        is_an_extreme = fitness >= Fitness.FITS and vocabulary.extreme(name)
        if fitness and not is_an_extreme:
            candidates[name] = fitness
    highest = max(candidates.values(), default=Fitness.NONE)
    return [name for name, fitness in candidates.items() if fitness == highest]


def _temperature_columns(table: Table, numeric: list[str]) -> list[str]:
    fitting = [name for name in numeric if vocabulary.fitness(name, "temperature") >= Fitness.FITS]
    if len(fitting) == 2 and {*map(vocabulary.extreme, fitting)} == {"min", "max"}:
        table.remarks.append(
            tr("The file has no mean, so the midpoint of each day's minimum and maximum is used.")
        )
        return fitting
    best = _best_fitting(numeric, "temperature")
    is_in_doubt = any(map(vocabulary.is_vague, best)) and vocabulary.is_of_something_else(
        " ".join([table.title, *table.columns])
    )
    return best if len(best) == 1 and not is_in_doubt else []


def _consumption_columns(table: Table, numeric: list[str], answers: Answers) -> list[str]:
    best = _best_fitting(numeric, "consumption")
    parts = parts_of_the_use(table, numeric)
    if parts and any(map(vocabulary.is_fuel_in_doubt, numeric)):
        return []
    has_fuels = any(map(vocabulary.fuel_in, parts))
    if has_fuels and len(parts) > 1:
        if _make_the_whole_use(parts, best):
            return parts
        return best if len(best) == 1 and best[0] not in parts else []
    if len(best) == 1:
        return best
    if has_fuels and not best:
        return parts
    # By answering with a unit, the user has accepted the only column that there is.
    is_alone = len(numeric) == 1 and not vocabulary.fitness(numeric[0], "temperature")
    return numeric if is_alone and "unit" in answers else []


def _make_the_whole_use(parts: list[str], best: list[str]) -> bool:
    """Tell whether the parts are different known fuels, and no other column could add to them.

    Adding too few columns, or too many, would give a good fit to the wrong demand.
    """
    fuels = [*map(vocabulary.fuel_in, parts)]
    if not all(fuels) or len(set(fuels)) < len(fuels):
        return False
    are_in_energy = set(parts) <= set(best)

    def is_accounted_for(name: str) -> bool:
        if name in parts or vocabulary.fuel_in(name) or vocabulary.is_part_of_another(name):
            return True
        return are_in_energy and (vocabulary.names_a_total(name) or vocabulary.is_heat(name))

    return all(map(is_accounted_for, best))

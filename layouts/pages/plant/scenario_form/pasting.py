"""Which cells does some text hold that was pasted from a spreadsheet?"""

import re

from solver.scenario.parsing import Problem, ScenarioError, validation_message
from solver.scenario.paths import FieldPath
from solver.text import tr


def pasted_cells(path: FieldPath, text: str) -> list[str]:
    """Return the cells of one row or column, less any heading. A blank one keeps its place."""
    rows = _rows(text)
    cells = [cell.strip() for row in rows for cell in row]
    if len(rows) > 1 and len(cells) > len(rows):
        shape = tr("{rows} rows of several cells", rows=len(rows))
        raise ScenarioError([Problem(path, validation_message(shape, tr("one row or one column")))])
    return cells[1:] if cells and _is_heading(cells[0]) else cells


def misfit(path: FieldPath, count: int, allowed: str) -> ScenarioError:
    """Return the error for pasting a number of cells that the boxes cannot take."""
    given = tr("{count} pasted values", count=count)
    return ScenarioError([Problem(path, validation_message(given, allowed))])


def _rows(text: str) -> list[list[str]]:
    rows = [re.split(r"[\t;]", line) for line in text.splitlines()]
    is_one_column = all(len(row) == 1 for row in rows)
    # An empty line is a blank cell in a column, but beside a row of cells it is nothing.
    return rows if is_one_column else [row for row in rows if row != [""]]


def _is_heading(cell: str) -> bool:
    """Tell a heading from a number, and from a dash that stands for nothing."""
    has_a_letter = re.search(r"[^\W\d]", cell)
    starts_as_a_number = re.match(r"[-−+]?[\d.,]", cell)
    return bool(has_a_letter) and not starts_as_a_number

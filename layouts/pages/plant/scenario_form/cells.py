"""How does a field's value become the text of its boxes, its *cells*, and come back from them?"""

from typing import Any

from layouts.components import field_text
from solver.scenario.parsing import Problem, ScenarioError, validation_message
from solver.scenario.paths import FieldPath, spec_at
from solver.scenario.specs import Choice, FieldSpec, Number, Probabilities, quote
from solver.text import N_, short_number, tr
from solver.units import PER_CENT

# One cell of the classes' probabilities.
PROBABILITY = Number(N_("Probability"), "", "%", 0, 1, share=True)


def write_cells(spec: FieldSpec, value: Any) -> list[str]:
    """Write a stored value. A schedule and the probabilities have a cell for each entry."""
    if isinstance(spec, Number | Probabilities):
        cell_spec = spec if isinstance(spec, Number) else PROBABILITY
        numbers = value if isinstance(value, tuple) else [value]
        return [field_text.show(cell_spec, number) for number in numbers]
    return [quote(value) if isinstance(value, bool) else value]


def read_cells(path: FieldPath, cells: list[str]) -> Any:
    """Return the value to store, or raise `ScenarioError`. Text is left for the parser to check."""
    spec = spec_at(path)
    if isinstance(spec, Choice):
        chosen = (value for value, _ in spec.options if write_cells(spec, value) == cells)
        return next(chosen, cells[0])
    if isinstance(spec, Probabilities):
        shares = _numbers(path, PROBABILITY, cells)
        if not spec.sums_to_one(shares):
            total = tr("a sum of {total} %", total=short_number(PER_CENT.from_base(sum(shares))))
            raise ScenarioError([Problem(path, validation_message(total, tr("a sum of 100 %")))])
        return shares
    if not isinstance(spec, Number):
        return cells[0]
    if spec.optional and not "".join(cells).strip():
        return None
    if len(cells) == 1:
        return field_text.read(path, spec, cells[0])
    return _numbers(path, spec, cells)


def for_any_language(path: FieldPath, cells: list[str]) -> list[str]:
    """Rewrite the cells that are numbers, since "21,500" is another number in Swedish."""
    spec = spec_at(path)
    cell_spec = PROBABILITY if isinstance(spec, Probabilities) else spec
    if not isinstance(cell_spec, Number):
        return cells
    rewritten = []
    for cell in cells:
        try:
            number = field_text.read(path, cell_spec, cell)
        except ScenarioError:
            rewritten.append(cell)
        else:
            # A point marks decimals in every language.
            rewritten.append(field_text.show(cell_spec, number).replace(",", "."))
    return rewritten


def _numbers(path: FieldPath, spec: Number, cells: list[str]) -> tuple[float, ...]:
    numbers = []
    for position, cell in enumerate(cells, 1):
        try:
            numbers.append(field_text.read(path, spec, cell))
        except ScenarioError as error:
            if len(cells) == 1:
                raise
            message = tr(
                "entry {position} {message}",
                position=position,
                message=error.problems[0].message,
            )
            raise ScenarioError([Problem(path, message)]) from None
    return tuple(numbers)

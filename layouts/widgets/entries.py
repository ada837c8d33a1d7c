"""A scenario's numbers as they are labelled, shown and typed in boxes. Shares are in per cent."""

from solver.scenario.describing import label
from solver.scenario.fields import FieldPath, Scenario, kind_at
from solver.scenario.kinds import Number, quote
from solver.scenario.parsing import Problem, ScenarioError, refusal
from solver.text import read_number, tr, typed_number


def path_name(path: FieldPath) -> str:
    """Write a path for a component's id."""
    return "/".join(map(str, path))


def named_path(name: str) -> FieldPath:
    """Read what `path_name` wrote."""
    return tuple(int(step) if step.isdigit() else step for step in name.split("/"))


def number_at(path: FieldPath) -> Number:
    """Return the kind of a numeric field."""
    kind = kind_at(path)
    if not isinstance(kind, Number):
        raise KeyError(path)
    return kind


def show(kind: Number, value: float | None) -> str:
    """Write a stored value for its box."""
    return "" if value is None else typed_number(value * kind.scale)


def read(path: FieldPath, kind: Number, typed: str) -> float:
    """Return the stored value for a box's text, or raise `ScenarioError` in the box's own unit."""
    try:
        value, detail = read_number(typed, is_large=kind.unit.startswith("MWh")), ""
    except ValueError as ambiguity:
        value, detail = None, str(ambiguity)
    if value is not None and kind.share:
        # Rounding keeps 7 % as 0.07, so that equal scenarios share one cached solution.
        value = round(value / 100, 14)
    if value is not None and kind.accepts(value):
        return value
    given = quote(typed) if typed.strip() else tr("nothing")
    raise ScenarioError([Problem(path, refusal(given, kind.allowed_number(kind.scale), detail))])


def complaints(scenario: Scenario, problems: list[Problem]) -> str:
    """Write one message for all the problems, with the fields named as on the page."""
    return "\n".join(f"{label(scenario, path)}: {complaint}." for path, complaint in problems)

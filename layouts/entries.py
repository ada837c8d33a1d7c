"""A scenario's numbers as they are labelled, shown and typed in boxes. Shares are in per cent."""

from solver.scenario.fields import FieldPath, Scenario, kind_at
from solver.scenario.kinds import Number, quote
from solver.scenario.parsing import Problem, ScenarioError, refusal, written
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


def label(scenario: Scenario, path: FieldPath) -> str:
    """Name a field so that it can be told from all others, as in "Bark, price"."""
    kind = kind_at(path)
    if kind is None:
        return written(path)
    if path[0] == "fuels" and int(path[1]) < len(scenario.fuels):
        return f"{scenario.fuels[int(path[1])].name}, {tr(kind.label).lower()}"
    return tr(kind.label)


def unit(scenario: Scenario, kind: Number) -> str:
    """Return the unit beside a field's box."""
    return tr(kind.unit, currency=scenario.currency) if kind.unit else ""


def scale(kind: Number) -> float:
    """Return what a stored value is multiplied by to be shown."""
    return 100 if kind.share else 1


def show(kind: Number, value: float | None) -> str:
    """Write a stored value for its box."""
    return "" if value is None else typed_number(value * scale(kind))


def read(path: FieldPath, kind: Number, typed: str) -> float:
    """Return the stored value for a box's text, or raise `ScenarioError` in the box's own unit."""
    try:
        value, detail = read_number(typed), ""
    except ValueError as ambiguity:
        value, detail = None, str(ambiguity)
    if value is not None and kind.share:
        # Rounding keeps 7 % as 0.07, so that equal scenarios share one cached solution.
        value = round(value / 100, 14)
    if value is not None and kind.accepts(value):
        return value
    given = quote(typed) if typed.strip() else tr("nothing")
    raise ScenarioError([Problem(path, refusal(given, kind.allowed_number(scale(kind)), detail))])


def complaints(scenario: Scenario, problems: list[Problem]) -> str:
    """Write one message for all the problems, with the fields named as on the page."""
    return "\n".join(f"{label(scenario, path)}: {complaint}." for path, complaint in problems)

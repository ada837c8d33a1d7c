"""A scenario's numbers as they are labelled, shown and typed in boxes. Shares are in per cent."""

from solver.rounding import to_digits
from solver.scenario.describing import label
from solver.scenario.fields import FieldPath, Scenario, spec_at
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.parsing import Problem, ScenarioError, validation_message
from solver.scenario.specs import MOST_MWH, Number, quote
from solver.text import doubt_about_thousands, read_number, tr, typed_number


def path_name(path: FieldPath) -> str:
    """Write a path for a component's id."""
    return "/".join(map(str, path))


def named_path(name: str) -> FieldPath:
    """Read what `path_name` wrote."""
    return tuple(int(step) if step.isdigit() else step for step in name.split("/"))


def number_at(path: FieldPath) -> Number:
    """Return the kind of a numeric field."""
    spec = spec_at(path)
    if not isinstance(spec, Number):
        raise KeyError(path)
    return spec


def as_shown(scenario: Scenario, path: FieldPath) -> Number:
    """Return the kind of a numeric field; for a fuel's, in that fuel's own unit."""
    is_of_a_fuel = path[0] == "fuels" and int(path[1]) < len(scenario.fuels)
    spec = number_at(path)
    return in_own_unit(spec, scenario.fuels[int(path[1])]) if is_of_a_fuel else spec


def rewritten(text: str, written_as: Number, wanted_as: Number) -> str:
    """Write a box's number in another unit. Text that is no such number is left as it is."""
    if written_as == wanted_as:
        return text
    try:
        value = read((), written_as, text)
        return (
            str(round(wanted_as.shown_in.from_base(value)))
            if wanted_as.rounded
            else show(wanted_as, value)
        )
    except ScenarioError:
        return text


def show(spec: Number, value: float | None) -> str:
    """Write a stored value for its box."""
    if value is None:
        return ""
    shown = spec.shown_in.from_base(value)
    return typed_number(to_digits(shown, 6) if spec.fuel_unit else shown)


def show_rounded(spec: Number, value: float | None) -> str:
    """Write a count or a price with at most two decimals, since a third could mark thousands."""
    return "" if value is None else typed_number(round(spec.shown_in.from_base(value), 2))


def read(path: FieldPath, spec: Number, typed: str) -> float:
    """Return the stored value for a box's text, or raise `ScenarioError` in the box's own unit."""
    try:
        value, detail = read_number(typed, is_large=spec.high >= MOST_MWH), ""
    except ValueError as ambiguity:
        value, detail = None, str(ambiguity)
    if "%" in typed and "%" not in spec.unit:
        value = None
    if spec.rounded and (doubt := doubt_about_thousands(typed)):
        value, detail = None, doubt
    if value is not None and (spec.share or spec.fuel_unit):
        # Rounding keeps 7 % as 0.07, so that equal scenarios share one cached solution.
        value = to_digits(spec.shown_in.to_base(value), 12)
    if value is not None and spec.accepts(value):
        return value
    given = quote(typed) if typed.strip() else tr("nothing")
    raise ScenarioError(
        [Problem(path, validation_message(given, spec.allowed_number(spec.shown_in), detail))]
    )


def error_messages(scenario: Scenario, problems: list[Problem]) -> str:
    """Write one message for all the problems, with the fields named as on the page."""
    return "\n".join(f"{label(scenario, path)}: {message}." for path, message in problems)

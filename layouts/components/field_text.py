"""How is a field's number written in a box, and read back from what is typed?

A box is in the unit that the user counts in, such as per cent or m³, and a stored value is in
base units.
"""

from solver.rounding import to_digits
from solver.scenario.describing import label
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.parsing import Problem, ScenarioError, validation_message
from solver.scenario.paths import FieldPath, spec_at
from solver.scenario.specs import MOST_MWH, Number, quote
from solver.text import doubt_about_thousands, read_number, tr, typed_number

# Converting to a fuel's own unit gives endless decimals, of which a box shows this many digits.
_DIGITS_IN_A_FUELS_UNIT = 6
# Rounding keeps 7 % as exactly 0.07, so that equal scenarios share one cached solution.
_DIGITS_STORED = 12


def path_name(path: FieldPath) -> str:
    """Write a path for a component's id."""
    return "/".join(map(str, path))


def named_path(name: str) -> FieldPath:
    """Read what `path_name` wrote."""
    return tuple(int(step) if step.isdigit() else step for step in name.split("/"))


def number_at(path: FieldPath) -> Number:
    """Return the spec of a numeric field."""
    spec = spec_at(path)
    if not isinstance(spec, Number):
        raise KeyError(path)
    return spec


def as_shown(scenario: Scenario, path: FieldPath) -> Number:
    """Return the spec of a numeric field; for a fuel's, in that fuel's own unit."""
    is_of_a_fuel = path[0] == "fuels" and int(path[1]) < len(scenario.fuels)
    spec = number_at(path)
    return in_own_unit(spec, scenario.fuels[int(path[1])]) if is_of_a_fuel else spec


def rewritten(text: str, written_as: Number, wanted_as: Number) -> str:
    """Write a box's number in another unit. Text that is no such number is left as it is."""
    if written_as == wanted_as:
        return text
    try:
        value = read((), written_as, text)
    except ScenarioError:
        return text
    if wanted_as.rounded:
        return str(round(wanted_as.shown_in.from_base(value)))
    return show(wanted_as, value)


def show(spec: Number, value: float | None) -> str:
    """Write a stored value for its box."""
    if value is None:
        return ""
    shown = spec.shown_in.from_base(value)
    return typed_number(to_digits(shown, _DIGITS_IN_A_FUELS_UNIT) if spec.fuel_unit else shown)


def show_rounded(spec: Number, value: float | None) -> str:
    """Write a count or a price with at most two decimals, since a third could mark thousands."""
    return "" if value is None else typed_number(round(spec.shown_in.from_base(value), 2))


def read(path: FieldPath, spec: Number, typed: str) -> float:
    """Return the stored value for a box's text, or raise `ScenarioError` in the box's own unit."""
    try:
        with_unit = spec.read_with_unit(typed) if spec.read_with_unit else None
        value = _number_in(typed, spec)
    except ValueError as ambiguity:
        raise _invalid(path, spec, typed, detail=str(ambiguity)) from None
    if with_unit is not None:
        value = to_digits(with_unit, _DIGITS_STORED)
    elif value is not None and (spec.share or spec.fuel_unit):
        value = to_digits(spec.shown_in.to_base(value), _DIGITS_STORED)
    if value is None or not spec.accepts(value):
        raise _invalid(path, spec, typed)
    return value


def _number_in(typed: str, spec: Number) -> float | None:
    """Return the number as typed, or None. Raise `ValueError` if it can be read in two ways."""
    if spec.rounded and (doubt := doubt_about_thousands(typed)):
        raise ValueError(doubt)
    value = read_number(typed, is_large=spec.high >= MOST_MWH)
    has_stray_per_cent = "%" in typed and "%" not in spec.unit
    return None if has_stray_per_cent else value


def _invalid(path: FieldPath, spec: Number, typed: str, detail: str = "") -> ScenarioError:
    given = quote(typed) if typed.strip() else tr("nothing")
    message = validation_message(given, spec.allowed_number(spec.shown_in), detail)
    return ScenarioError([Problem(path, message)])


def error_messages(scenario: Scenario, problems: list[Problem]) -> str:
    """Write one message for all the problems, with the fields named as on the page."""
    return "\n".join(f"{label(scenario, path)}: {message}." for path, message in problems)

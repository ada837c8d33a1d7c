"""Turn plain data into a scenario, or into one message that lists everything wrong with it."""

import difflib
from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from solver.errors import InputError
from solver.scenario.fields import FORMAT, MOST_FUELS, Scenario
from solver.scenario.paths import FieldPath, spec_at, table_at
from solver.scenario.specs import quote
from solver.text import tr


class Problem(NamedTuple):
    """What is wrong with one field."""

    path: FieldPath
    message: str


class ScenarioError(InputError):
    """A scenario with bad fields, all of them listed in `problems` and in the message."""

    def __init__(self, problems: list[Problem]) -> None:
        self.problems = problems
        lines = (f"  {written(path)}: {message}" for path, message in problems)
        super().__init__("\n".join([tr("The scenario cannot be used:"), *lines]))


def parse_scenario(data: object) -> Scenario:
    """Check plain data, as read from TOML or JSON, and return it as a scenario."""
    version = data.get("format") if isinstance(data, Mapping) else None
    if isinstance(version, int) and version > FORMAT:
        raise InputError(
            tr(
                "This scenario has format {version}, from a newer Fuelyard; this one reads format "
                "{known}. Upgrade Fuelyard to open it.",
                version=version,
                known=FORMAT,
            )
        )
    try:
        return Scenario.model_validate(data)
    except ValidationError as error:
        problems = [
            Problem(details["loc"], _message(details))
            for details in error.errors()
            if not _is_side_effect(details)
        ]
        raise ScenarioError(problems) from None


def changed(scenario: Scenario, changes: Mapping[FieldPath, object]) -> Scenario:
    """Return a checked copy of `scenario` with new values at the given paths."""
    data = scenario.to_dict()
    for path, value in changes.items():
        table: Any = data
        for step in path[:-1]:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        table[path[-1]] = value
    return parse_scenario(data)


def written(path: FieldPath) -> str:
    """Write a path as in the reference, with fuels counted from 1: fuels[2].price."""
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)
    return "".join(steps).removeprefix(".") or "scenario"


def validation_message(given: str, allowed: str, detail: str = "") -> str:
    """Say what was given and what is allowed."""
    given = f"{given} ({detail})" if detail else given
    return tr("got {given}; allowed: {allowed}", given=given, allowed=allowed)


def _is_side_effect(error: ErrorDetails) -> bool:
    """Tell whether pydantic calls a list too short only because it refused the list's entries."""
    return error["type"] == "too_short" and bool(error["input"])


def _message(error: ErrorDetails) -> str:
    path = error["loc"]
    given = quote(error["input"])
    if error["type"] == "extra_forbidden":
        return _unknown_field(path, given)
    if error["type"] == "missing":
        return tr("missing; needs {allowed}", allowed=_allowed(path))
    if error["type"] == "too_long":
        given = str(len(error["input"]))
    # Pydantic keeps the `NotAllowedError` of a spec or a validator here.
    detail = str(error.get("ctx", {}).get("error", ""))
    if detail and path[-1:] in (("fuels",), ("contracts",)):
        # A rule about all fuels or contracts together. Quoting their tables would only hide it.
        return detail
    return validation_message(given, _allowed(path), detail)


def _unknown_field(path: FieldPath, given: str) -> str:
    known = _field_names(path[:-1])
    if near := difflib.get_close_matches(str(path[-1]).lower(), known, n=1):
        return tr("no such field (set to {given}); did you mean {name}?", given=given, name=near[0])
    return tr(
        "no such field (set to {given}); allowed: {names}", given=given, names=", ".join(known)
    )


def _allowed(path: FieldPath) -> str:
    if spec := spec_at(path):
        return spec.allowed()
    if path == ("format",):
        return str(FORMAT)
    if path[-1:] == ("id",):
        return tr("up to 16 digits and small letters")
    if path == ("fuels",):
        return tr("1 to {most} [[fuels]] tables", most=MOST_FUELS)
    if path[-1:] == ("contracts",):
        return tr("[[fuels.contracts]] tables")
    return tr("a table with the fields {names}", names=", ".join(_field_names(path)))


def _field_names(path: FieldPath) -> list[str]:
    table_type = table_at(path)
    return list(table_type.model_fields) if table_type else []

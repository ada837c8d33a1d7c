"""How a scenario is read from TOML and written to it, and how a preset is recognised."""

import os
import tomllib
from functools import cache
from pathlib import Path
from typing import Annotated

import tomli_w
from pydantic import PlainSerializer

from solver.errors import InputError
from solver.files.decoding import decode
from solver.files.kinds import KINDS, kind_of
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed, parse_scenario
from solver.scenario.paths import FieldPath, value_at
from solver.scenario.presets import FUEL_NAMES, PRESETS, preset_file, preset_named
from solver.text import LANGUAGES, catalogue, language, tr
from solver.units import Unit

LARGEST_FILE_BYTES = 200_000
_KILOBYTE = Unit("kB", 1000)

# A scenario as a field of another model, written as in its own file.
StoredScenario = Annotated[Scenario, PlainSerializer(Scenario.to_dict)]


def load_scenario(path_or_preset_name: str | os.PathLike[str]) -> Scenario:
    """Read a scenario from a TOML file, or the preset of that name.

    Raises `InputError`, with a message that names every bad field.
    """
    name = path_or_preset_name
    path = preset_file(name) if isinstance(name, str) and name in PRESETS else Path(name)
    try:
        with path.open("rb") as file:
            return read_scenario(file.read(LARGEST_FILE_BYTES + 1))
    except FileNotFoundError:
        raise InputError(
            tr(
                "There is no file or preset called {name}. The presets are: {presets}.",
                name=name,
                presets=", ".join(PRESETS),
            )
        ) from None
    except OSError as error:
        raise InputError(
            tr("Cannot read {name}: {cause}.", name=name, cause=error.strerror)
        ) from None


def read_scenario(content: bytes) -> Scenario:
    """Read a scenario from the bytes of a TOML file."""
    kind = kind_of(content)
    # A scenario with a mistake in it can look like plain text or a table, so those are tried too.
    if kind not in ("scenario", "text", "table"):
        raise _not_a_scenario(kind)
    if len(content) > LARGEST_FILE_BYTES:
        if kind == "table":
            raise _not_a_scenario(kind)
        raise InputError(
            tr(
                "The file is over {size} kB, too large to be a scenario.",
                size=round(_KILOBYTE.from_base(LARGEST_FILE_BYTES)),
            )
        )
    try:
        # Text copied from a web page or a mail often has no-break spaces.
        data = tomllib.loads(decode(content).replace("\u00a0", " "))
    except (ValueError, RecursionError) as error:
        if kind == "table":
            raise _not_a_scenario(kind) from None
        raise InputError(tr("The file is not valid TOML: {cause}.", cause=error)) from None
    return parse_scenario(data)


def _not_a_scenario(kind: str) -> InputError:
    return InputError(
        tr(
            "This is {kind}, not a scenario. Records go under Plant, Fit to records, or to "
            "fuelyard fit.",
            kind=tr(KINDS[kind]),
        )
    )


def scenario_toml(scenario: Scenario) -> str:
    """Write a scenario as `read_scenario` reads it."""
    data = scenario.to_dict()
    # Each table is written separately, or short ones would be put inline and be harder to edit.
    tables = []
    for fuel in data.pop("fuels"):
        contracts = fuel.pop("contracts", [])
        tables.append(f"\n[[fuels]]\n{tomli_w.dumps(fuel)}")
        tables += [f"\n[[fuels.contracts]]\n{tomli_w.dumps(terms)}" for terms in contracts]
    return tomli_w.dumps(data) + "".join(tables)


def is_preset(scenario: Scenario) -> bool:
    """Tell whether a scenario is one of the presets, unchanged."""
    return _with_names_in(scenario, "en") in _presets()


def in_users_language(scenario: Scenario) -> Scenario:
    """Translate the fuels' names in a scenario that bears a preset's name; any other is left."""
    return _with_names_in(scenario, language.get())


def _with_names_in(scenario: Scenario, language_code: str) -> Scenario:
    """Translate those of a preset's fuel names that the user has not changed."""
    if preset_named(scenario.name) is None:
        return scenario
    paths: list[FieldPath] = [("reserve", "name")]
    paths += [("fuels", index, "name") for index in range(len(scenario.fuels))]
    new_names = {}
    for path in paths:
        name = value_at(scenario, path)
        english = _english_fuel_name(name)
        if english is None:
            continue
        translated = catalogue(language_code).get(english, english)
        if translated != name:
            new_names[path] = translated
    return changed(scenario, new_names) if new_names else scenario


def _english_fuel_name(name: str) -> str | None:
    """Return which of the presets' fuel names this is, in whatever language; None if none."""
    # English is listed first, so a scenario in English needs no catalogue.
    for language_code in LANGUAGES:
        for english in FUEL_NAMES:
            if catalogue(language_code).get(english, english) == name:
                return english
    return None


@cache
def _presets() -> tuple[Scenario, ...]:
    return tuple(map(load_scenario, PRESETS))

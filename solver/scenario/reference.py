"""Writes docs/scenario.md from the field definitions: `make reference`."""

from collections.abc import Iterator

from pydantic.fields import FieldInfo

from solver.base_models import StoredModel
from solver.scenario.contract import MOST_CONTRACTS, Contract
from solver.scenario.fields import FORMAT, MOST_FUELS, Scenario
from solver.scenario.paths import specs_of, table_at
from solver.scenario.presets import PRESETS
from solver.scenario.specs import PROBABILITY_SLACK, FieldSpec, Number, quote

_INTRODUCTION = f"""\
# Scenario files

<!-- Made by `make reference` from solver/scenario/. Do not edit. -->

A scenario is a TOML file that begins with `format = {FORMAT}`. It may be saved as UTF-8, as UTF-16
with a byte-order mark, or as Windows-1252. The files in `solver/scenario/presets/` are examples,
and [the model](model.md) says how each field is used.

A field marked * is a schedule: one number, or a list of 4, 12 or 52 for quarters, months or weeks.
Week t takes entry ⌊(t − 0.5) · length / 52⌋, counted from 0. A share is written as a fraction
here (0.05) and in per cent on the page (5 %). Probabilities may miss a sum of 1 by
{PROBABILITY_SLACK}, and are then scaled. Messages count fuels from 1, as in `fuels[2].price`.

A fuel or a further contract may also have an `id`, by which the plant's log knows it. The dashboard
writes ids when one is added or removed; leave them as they are. One without is known by its place.
The `contract_` fields of a fuel are its first contract.
"""


def reference() -> str:
    """Return the page."""
    lines = [_INTRODUCTION, "## Top level\n", *_table(Scenario)]
    for name, field in Scenario.model_fields.items():
        if table_type := table_at((name,)):
            heading = f"`[[{name}]]`, 1 to {MOST_FUELS} times" if name == "fuels" else f"`[{name}]`"
            optional = "" if field.is_required() else ", optional"
            lines += [f"## {heading}{optional}\n", f"{table_type.__doc__}\n", *_table(table_type)]
    heading = f"`[[fuels.contracts]]`, up to {MOST_CONTRACTS} for a fuel with its first"
    lines += [f"## {heading}\n", f"{Contract.__doc__}\n", *_table(Contract)]
    lines += ["## Presets\n", "| Name | Sourced | Assumed |", "|---|---|---|"]
    for key, preset in PRESETS.items():
        lines.append(f"| `{key}` | {preset.sourced} | {preset.assumed} |")
    return "\n".join(lines)


def _table(table_type: type[StoredModel]) -> Iterator[str]:
    yield "| Field | Unit | Default | Allowed | Meaning |\n|---|---|---|---|---|"
    for name, spec in specs_of(table_type):
        yield _row(name, spec, table_type.model_fields[name])
    yield ""


def _row(name: str, spec: FieldSpec, field: FieldInfo) -> str:
    if isinstance(spec, Number):
        star = "*" if spec.schedule else ""
        unit = "share" if spec.share else spec.unit.format(currency="money")
        allowed = spec.allowed_number().removeprefix("a number ")
    else:
        star = unit = ""
        allowed = spec.allowed()
    meaning = f"{spec.label}. {spec.help}"
    return f"| `{name}`{star} | {unit} | {_default(spec, field)} | {allowed} | {meaning} |"


def _default(spec: FieldSpec, field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    if isinstance(spec, Number) and field.default is None:
        return spec.blank
    return quote(field.default)


if __name__ == "__main__":
    print(reference())

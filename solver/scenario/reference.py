"""Writes docs/scenario.md from the field definitions: `make reference`."""

from collections.abc import Iterator

from solver.base_models import StoredModel
from solver.scenario.fields import FORMAT, MOST_FUELS, Scenario, specs_of, table_at
from solver.scenario.presets import PRESETS
from solver.scenario.specs import PROBABILITY_SLACK, Number, quote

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

A fuel may also have an `id`, by which the plant's log knows it. The dashboard writes ids when fuels
are added or removed; leave them as they are. A fuel without one is known by its place.
"""


def reference() -> str:
    """Return the page."""
    lines = [_INTRODUCTION, "## Top level\n", *_table(Scenario)]
    for name, field in Scenario.model_fields.items():
        if table_type := table_at((name,)):
            heading = f"`[[{name}]]`, 1 to {MOST_FUELS} times" if name == "fuels" else f"`[{name}]`"
            optional = "" if field.is_required() else ", optional"
            lines += [f"## {heading}{optional}\n", f"{table_type.__doc__}\n", *_table(table_type)]
    lines += ["## Presets\n", "| Name | Sourced | Assumed |", "|---|---|---|"]
    lines += [f"| `{key}` | {each.sourced} | {each.assumed} |" for key, each in PRESETS.items()]
    return "\n".join(lines)


def _table(table_type: type[StoredModel]) -> Iterator[str]:
    yield "| Field | Unit | Default | Allowed | Meaning |\n|---|---|---|---|---|"
    for name, spec in specs_of(table_type):
        field, star, unit, allowed = table_type.model_fields[name], "", "", spec.allowed()
        if isinstance(spec, Number):
            star, allowed = "*" * spec.schedule, spec.allowed_number().removeprefix("a number ")
            unit = "share" if spec.share else spec.unit.format(currency="money")
        default = (
            "required"
            if field.is_required()
            else spec.blank
            if isinstance(spec, Number) and field.default is None
            else quote(field.default)
        )
        yield f"| `{name}`{star} | {unit} | {default} | {allowed} | {spec.label}. {spec.help} |"
    yield ""


if __name__ == "__main__":
    print(reference())

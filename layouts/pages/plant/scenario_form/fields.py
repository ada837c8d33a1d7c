"""How is one field drawn on the Plant page? Its spec decides between buttons, a box and a list."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.components import controls, field_text
from layouts.components.controls import control_id
from layouts.state import Draft
from solver.calendar import MONTHS
from solver.model.equations import weekly
from solver.operations import set_up
from solver.operations.plant import TYPICAL_EFFICIENCY
from solver.scenario.describing import unit_of
from solver.scenario.fields import Scenario
from solver.scenario.fuel_units import typical_mwh
from solver.scenario.paths import FieldPath, spec_at
from solver.scenario.specs import (
    MOST_CLASSES,
    WEEKS,
    Choice,
    FieldSpec,
    Number,
    Probabilities,
    Text,
    quote,
)
from solver.text import short_number, tr

_QUARTERS = 4


class _Controls(NamedTuple):
    """A field's controls: those in its label's row, and any list of boxes under that."""

    in_row: list[Component]
    below: list[Component]


class Form(NamedTuple):
    """What fields are drawn from. They go by their path names."""

    draft: Draft
    scenario: Scenario
    errors: Mapping[str, str]
    assumed: Collection[FieldPath]

    def rows(self, names: Sequence[str]) -> list[Component]:
        """Draw some fields, one under another."""
        return [
            _field(
                name,
                self.draft[name],
                self.scenario,
                self.errors.get(name, ""),
                field_text.named_path(name) in self.assumed,
            )
            for name in names
        ]

    def folded(self, names: Sequence[str]) -> list[Component]:
        """Draw any rarely used fields, folded away under their labels."""
        if not names:
            return []
        labels = ", ".join(tr(spec_named(name).label).lower() for name in names)
        summary = html.Summary(tr("More: {fields}", fields=labels))
        return [html.Details([summary, *self.rows(names)])]


def _field(
    name: str, cells: list[str], scenario: Scenario, error_message: str, is_assumed: bool
) -> Component:
    """Draw the field with this path name, from its cells in the draft."""
    spec = spec_named(name)
    if isinstance(spec, Choice):
        drawn = _Controls([_buttons(name, spec, cells[0])], below=[])
    elif isinstance(spec, Text):
        box = controls.box(_cell_id(name, 0), cells[0], look="text", maxLength=spec.longest)
        drawn = _Controls([box], below=[])
    elif isinstance(spec, Number):
        path = field_text.named_path(name)
        shown = field_text.as_shown(scenario, path)
        texts = [field_text.rewritten(cell, spec, shown) for cell in cells]
        drawn = _numbers(name, texts, unit_of(scenario, shown), _placeholder(scenario, path, spec))
    else:
        drawn = _numbers(name, cells, unit="%", placeholder="")
    row = controls.field(
        tr(spec.label), _help(name, scenario), *drawn.in_row, is_assumed=is_assumed
    )
    attrs: dict[str, Any] = {"aria-label": tr(spec.label), "data-field": name}
    return html.Div(
        [row, *drawn.below, html.P(error_message, className="error")],
        className="listed" if lengths(name) else "",
        role="group",
        **attrs,
    )


def _help(name: str, scenario: Scenario) -> str:
    """Return a field's help. One that set-up asks for in another unit is told in that too."""
    help = tr(spec_named(name).help)
    boiler_limit = scenario.demand.boiler_max_mwh
    if name == "demand/boiler_max_mwh" and boiler_limit is not None:
        in_other_words = tr(
            "That is {capacity} of heat, at an efficiency of {efficiency}.",
            capacity=set_up.boiler_unit(TYPICAL_EFFICIENCY).write(weekly(boiler_limit).max()),
            efficiency=words.percent(TYPICAL_EFFICIENCY),
        )
    elif name == "tight_market/start_probability" and scenario.tight_market:
        times = short_number(set_up.stops_a_year(scenario.tight_market), 1)
        in_other_words = tr("That is {times} a year.", times=times)
    else:
        return help
    return f"{help} {in_other_words}"


def spec_named(name: str) -> FieldSpec:
    """Return the spec of the field with this path name."""
    spec = spec_at(field_text.named_path(name))
    if spec is None:
        raise KeyError(name)
    return spec


def lengths(name: str) -> dict[int, str]:
    """Return the numbers of entries that a field can have, with their labels."""
    spec = spec_named(name)
    if isinstance(spec, Probabilities):
        odd_counts = range(3, MOST_CLASSES + 1, 2)
        several = {count: tr("{count} classes", count=count) for count in odd_counts}
        return {1: tr("1 class"), **several}
    if isinstance(spec, Number) and spec.schedule:
        return {
            1: tr("All year"),
            _QUARTERS: tr("By quarter"),
            len(MONTHS): tr("By month"),
            WEEKS: tr("By week"),
        }
    return {}


def _buttons(name: str, spec: Choice, chosen: str) -> Component:
    options: Any = [
        {"value": quote(value).strip('"'), "label": tr(label)} for value, label in spec.options
    ]
    radio = dcc.RadioItems(options, chosen, id=_cell_id(name, 0), inline=True)
    return html.Div(radio, className="segments")


def _numbers(name: str, texts: list[str], unit: str, placeholder: str) -> _Controls:
    """Draw one box in the row, or several under it, and any menu of how many there are."""
    boxes = [
        controls.box(_cell_id(name, index), text, placeholder=placeholder)
        for index, text in enumerate(texts)
    ]
    menu = [_length_menu(name, len(boxes))] if lengths(name) else []
    unit_label = html.Span(unit, className="unit")
    if len(boxes) <= 1:
        return _Controls([*menu, *boxes, unit_label], below=[])
    labelled = [
        html.Label([html.Span(label), box])
        for label, box in zip(_cell_labels(spec_named(name), len(boxes)), boxes, strict=True)
    ]
    return _Controls([*menu, unit_label], below=[html.Div(labelled, className="cells")])


def _length_menu(name: str, length: int) -> Component:
    options: Any = [{"value": count, "label": label} for count, label in lengths(name).items()]
    return dcc.Dropdown(
        options,
        length,
        id=control_id("length", name),
        clearable=False,
        searchable=False,
        maxHeight=400,
    )


def _placeholder(scenario: Scenario, path: FieldPath, spec: Number) -> str:
    """Say what an empty box stands for. For a fuel's energy content, that is a typical one."""
    is_energy_content = path[-1] in ("mwh_per_m3", "mwh_per_tonne")
    # The draft may have a fuel that the scenario has not taken yet.
    if is_energy_content and int(path[1]) < len(scenario.fuels):
        typical = typical_mwh(scenario.fuels[int(path[1])], str(path[-1]).removeprefix("mwh_per_"))
        return f"{tr(spec.blank)} {short_number(typical, 2)}"
    return tr(spec.blank) if spec.optional else ""


def _cell_labels(spec: FieldSpec, count: int) -> list[str]:
    numbers = range(1, count + 1)
    if isinstance(spec, Probabilities):
        return [tr("Coldest"), *map(str, numbers[1:-1]), tr("Mildest")]
    if count == len(MONTHS):
        return words.short_months()
    if count == _QUARTERS:
        return [tr("Q{number}", number=quarter) for quarter in numbers]
    return [tr("w{number}", number=week) for week in numbers]


def _cell_id(name: str, index: int) -> dict[str, str]:
    return control_id("cell", f"{name}:{index}")

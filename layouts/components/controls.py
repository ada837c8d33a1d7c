"""Controls. Each reads its own value from the view, draws itself, and names the action it causes.

A control's id is its action and its name; the browser sends those with each new value.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.components import field_text
from layouts.state import View
from layouts.theme import FUEL_COLOURS
from solver.errors import InputError
from solver.scenario.parsing import ScenarioError, validation_message
from solver.scenario.specs import Number, quote
from solver.text import tr, typed_number


def control_id(role: str, name: str) -> dict[str, str]:
    """Return the id of a control whose changes go to the action called `role`."""
    return {"role": role, "name": name}


def attributes(**data: object) -> dict[str, Any]:
    """Return data- attributes for the scripts to read."""
    return {f"data-{name.replace('_', '-')}": value for name, value in data.items()}


def button(
    label: str, action: str, name: str = "", look: str = "", hint: str = "", sends: str = ""
) -> Component:
    """Draw a button that causes an action. It `sends` what the box or store of that id holds."""
    attrs = attributes(action=action, name=name, sends=sends)
    return html.Button(label, className=look, title=hint, **attrs)


def folded(summary: str, content: Sequence[Component]) -> Component:
    """Put what few need one click down. With no content it is still there, but unseen."""
    return html.Details(
        [html.Summary(summary), html.Div(list(content))], className="folded", hidden=not content
    )


def small_print(summary: str, paragraphs: Sequence[str]) -> Component:
    """Put some caveats one click down."""
    return folded(summary, [html.P(text) for text in paragraphs if text])


@dataclass(frozen=True)
class Options:
    """A choice among a few options, given as value → label. By default it is the first."""

    name: str
    label: str
    options: Mapping[str, str]
    role: str = "view"  # the action that a change goes to
    default: str = ""

    def read(self, view: View) -> str:
        chosen = view.get(self.name)
        if isinstance(chosen, str) and chosen in self.options:
            return chosen
        return self.default or next(iter(self.options))

    def buttons(self, view: View) -> Component:
        """Draw the options side by side."""
        radio = dcc.RadioItems(
            self._listed(), self.read(view), id=control_id(self.role, self.name), inline=True
        )
        return html.Fieldset(
            [html.Legend(self.label, className="unseen"), radio], className="segments"
        )

    def menu(self, view: View) -> Component:
        """Draw the options as a drop-down list."""
        menu = dcc.Dropdown(
            self._listed(),
            self.read(view),
            id=control_id(self.role, self.name),
            clearable=False,
            searchable=False,
            maxHeight=420,
        )
        return html.Label([html.Span(self.label), menu], className="menu")

    def _listed(self) -> Any:
        return [{"value": value, "label": label} for value, label in self.options.items()]


@dataclass(frozen=True)
class Range:
    """A choice of a number from `low` to `high`, in whole steps."""

    name: str
    label: str
    unit: str
    low: float
    high: float
    default: float
    step: float = 1

    def read(self, view: View) -> float:
        """Return the choice, or raise `InputError` for text in the box that cannot be used."""
        chosen = view.get(self.name, self.default)
        if isinstance(chosen, str):
            chosen = self._typed(chosen)
        # A choice made for another scenario may not exist in this one.
        is_within = self.low <= chosen <= self.high
        return round(chosen / self.step) * self.step if is_within else self.default

    def position(self, view: View) -> float:
        """Return where the slider stands, whatever its box holds."""
        try:
            return self.read(view)
        except InputError:
            return self.default

    def slider(self, view: View, note: str = "", own_box: Component | None = None) -> Component:
        """Draw a slider with its box, or with one that shows the choice another way."""
        value = self.position(view)
        if own_box is None:
            typed = view.get(self.name)
            text = typed if isinstance(typed, str) else typed_number(value)
            own_box = box(control_id("view-box", self.name), text)
        track = slider(control_id("view-slider", self.name), value, self.low, self.high, self.step)
        return slider_row((self.label, self.unit, note), track, own_box)

    def _typed(self, text: str) -> float:
        """Read the box. With a step of 1 the choice is a count, and takes only whole numbers."""
        spec = Number(self.label, "", self.unit, self.low, self.high)
        is_count = self.step == 1
        with suppress(ScenarioError):
            value = field_text.read((self.name,), spec, text)
            if value.is_integer() or not is_count:
                return value
        if is_count:
            high = typed_number(self.high)
            allowed = tr("a whole number from {low} to {high}", low=self.low, high=high)
        else:
            allowed = spec.allowed_number()
        raise InputError(f"{self.label}: {validation_message(quote(text), allowed)}.")


@dataclass(frozen=True)
class InputBox:
    """A box for a number that has a spec, or else for text. It is checked when it is read."""

    name: str
    label: str
    help: str
    spec: Number | None = None
    default: str = ""
    unit: str = ""
    placeholder: str = ""
    role: str = "view"  # the action that a change goes to

    def text(self, view: View) -> str:
        return str(view.get(self.name, self.default)).strip()

    def number(self, view: View) -> float:
        """Return the stored form of the number, or raise `InputError`."""
        assert self.spec
        try:
            return field_text.read((self.name,), self.spec, self.text(view))
        except ScenarioError as error:
            raise InputError(f"{self.label}: {error.problems[0].message}.") from None

    def number_if_given(self, view: View) -> float | None:
        """Return the number, or None if the box is empty."""
        return self.number(view) if self.text(view) else None

    def inline(self, view: View) -> Component:
        """Draw the box on one line with its label, for a panel or a toolbar."""
        return labelled(self.label, self._box(view), self.unit, self.help)

    def _box(self, view: View, look: str = "") -> Component:
        return box(
            control_id(self.role, self.name), self.text(view), look, placeholder=self.placeholder
        )

    def message(self, view: View) -> str:
        """Say what is wrong with a number that has been typed, if anything."""
        try:
            if self.spec:
                self.number_if_given(view)
        except InputError as error:
            return str(error)
        return ""

    def with_help(self, help: str) -> "InputBox":
        """Return the box with another line of help."""
        return replace(self, help=help)

    def field(self, view: View, look: str = "", is_assumed: bool = False) -> Component:
        """Draw the box in a row of a form, above any error message."""
        unit = html.Span(self.unit, className="unit")
        row = field(self.label, self.help, self._box(view, look), unit, is_assumed=is_assumed)
        return html.Div([row, html.P(self.message(view), className="error")])


def field(label: str, help: str, *controls: Component, is_assumed: bool = False) -> Component:
    """Lay out a form's row: the label above its help, and then the controls."""
    badge = html.Span(tr("assumed") if is_assumed else "", className="assumed-badge")
    name = html.Div([html.Span(label), badge, html.P(help, className="note")], className="name")
    return html.Div([name, *controls], className="row field")


def slider(id: dict[str, str], value: float, low: float, high: float, step: float) -> Component:
    """Draw a bare slider that reports while it is dragged."""
    return dcc.Slider(
        low,
        max(high, low + step),
        step,
        id=id,
        value=value,
        marks=None,
        updatemode="drag",
        allow_direct_input=False,
        disabled=high <= low,
    )


def box(id: dict[str, Any] | str, text: str, look: str = "", **more: Any) -> Component:
    """Draw a box for a number. It is a text box, which keeps a decimal comma or a typing error."""
    return dcc.Input(
        text, type="text", id=id, debounce=True, autoComplete="off", className=f"box {look}", **more
    )


def fuel_heading(index: int, name: str) -> Component:
    """Draw a fuel's name beside its colour."""
    return coloured_heading(FUEL_COLOURS[index], name)


def coloured_heading(colour: str, name: str) -> Component:
    """Draw a name beside a dot of some colour."""
    swatch = html.Span(className="swatch", style={"background": colour})
    return html.H2([swatch, html.Span(name)])


def slider_row(
    texts: tuple[str, str, str], track: Component, number_box: Component, hint: str = ""
) -> Component:
    """Lay out a slider under its label, box and unit, above its note."""
    label, unit, note = texts
    return html.Div(
        [labelled(label, number_box, unit, hint), track, html.P(note, className="note")],
        className="slider-row",
    )


def labelled(label: str, control: Component, unit: str, hint: str = "") -> Component:
    """Lay out a box on one line with its label and unit."""
    return html.Label(
        [html.Span(label, className="name"), control, html.Span(unit, className="unit")],
        className="labelled",
        title=hint,
    )

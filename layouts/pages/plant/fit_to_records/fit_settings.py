"""The controls for how a plant's uploads are fitted. Their changes go to "fit-setting"."""

from dash import html
from dash.development.base_component import Component

from layouts.components import controls, field_text
from layouts.components.controls import InputBox, Options
from layouts.state import State
from solver.data.fitting import plant
from solver.errors import InputError
from solver.operations.plant import FitSettings
from solver.scenario.specs import Number
from solver.text import tr

_ROLE = "fit-setting"
_EFFICIENCY = Number("", "", "%", *plant.EFFICIENCIES, share=True)


def years_and_method(state: State, settings: FitSettings) -> list[Component]:
    """Draw which years are fitted, and how."""
    years = InputBox(
        "fit_years",
        tr("Years"),
        tr("Such as 1991-2020."),
        default="-".join(map(str, settings.years or ())),
        placeholder=tr("last {count}", count=plant.USUAL_YEARS),
        role=_ROLE,
    )
    methods = {"weekly": tr("Weekly means"), "thesis": tr("As the thesis")}
    method = Options("method", tr("Method"), methods, _ROLE)
    hint = tr("Weekly means give smooth weather; the thesis used classes and a straight line.")
    return [
        _field(state, years),
        controls.field(method.label, hint, method.buttons({"method": settings.method})),
    ]


def what_is_measured(state: State, settings: FitSettings) -> list[Component]:
    """Draw the choice between fuel and heat."""
    choices = {"fuel": tr("Fuel used"), "heat": tr("Heat delivered")}
    measured = Options("measured", tr("The consumption is"), choices, _ROLE)
    hint = tr("Heat is turned into fuel by the boiler's efficiency.")
    return [
        controls.field(measured.label, hint, measured.buttons({"measured": settings.measured})),
        html.Div([_field(state, _efficiency(settings))] if settings.measured == "heat" else []),
    ]


def use_or_skip(settings: FitSettings, key: str) -> Component:
    """Draw the choice of whether an upload is used."""
    use = Options(f"use:{key}", tr("Use this file"), {"yes": tr("Use"), "no": tr("Skip")}, _ROLE)
    return use.buttons({use.name: "no" if key in settings.skipped else "yes"})


def typed(settings: FitSettings, name: str, text: str) -> FitSettings:
    """Return the settings after a control has been changed, or raise `InputError`."""
    match name.split(":"):
        case ["fit_years"]:
            return settings.but(years=plant.read_years(text) if text.strip() else None)
        case ["efficiency"]:
            return settings.but(boiler_efficiency=_efficiency(settings).number({name: text}))
        case ["use", key]:
            skipped = set(settings.skipped) - {key}
            if text != "yes":
                skipped.add(key)
            return settings.but(skipped=tuple(sorted(skipped)))
    return FitSettings.model_validate(settings.model_dump() | {name: text})


def check(state: State, settings: FitSettings) -> None:
    """Raise `InputError` if a box that is on show holds something that could not be used."""
    on_show = [] if state.route == "setup" else ["fit_years"]
    if settings.measured == "heat":
        on_show.append("efficiency")
    for name in on_show:
        if field_error := state.field_errors.get(name):
            raise InputError(field_error.message)


def _efficiency(settings: FitSettings) -> InputBox:
    return InputBox(
        "efficiency",
        tr("Boiler efficiency"),
        tr("Heat delivered for each unit of fuel."),
        _EFFICIENCY,
        field_text.show(_EFFICIENCY, settings.boiler_efficiency),
        "%",
        role=_ROLE,
    )


def _field(state: State, entry: InputBox) -> Component:
    field_error = state.field_errors.get(entry.name)
    return entry.field({entry.name: field_error.text} if field_error else {})

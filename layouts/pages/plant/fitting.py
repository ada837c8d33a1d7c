"""The Plant page's tab for fitting to records: the files, the settings and the result."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from layouts import words
from layouts.components.chart_cards import Chart
from layouts.components.controls import button
from layouts.components.tables import table
from layouts.differences import differences
from layouts.errors import error_boundary
from layouts.pages.plant import fit_charts, fit_settings
from layouts.pages.plant.file_list import file_list
from layouts.state import State
from layouts.stored import PlantFiles
from solver.data.export import Column, Table
from solver.data.fitting import plant
from solver.data.fitting.climate import Method
from solver.data.fitting.plant import Fit
from solver.data.reading.questions import Subject
from solver.data.reading.series import Series, merge
from solver.errors import InputError
from solver.operations.uploads import Upload
from solver.scenario.fields import Scenario
from solver.text import language, tr


class Fitted(NamedTuple):
    """A fit with its charts, and what was noticed in merging its files."""

    fit: Fit
    charts: list[Chart]
    merges: list[str]


def layout(state: State, files: PlantFiles) -> tuple[list[Component], list[Chart]]:
    """Return the tab's column and its charts."""
    before = state.scenario
    settings = [
        *fit_settings.years_and_method(state, files.settings),
        *fit_settings.what_is_measured(state, files.settings),
    ]
    try:
        with error_boundary("The fit"):
            fit_settings.check(state, files.settings)
            fitted = run(before, files)
            actions = _actions(fitted, before)
    except InputError as error:
        fitted, actions = None, [html.P(str(error), className="error", role="alert")]
    column = [
        _section(
            state,
            files,
            "temperature",
            tr("Outdoor temperature"),
            tr("From SMHI or another weather service; a year at least."),
        ),
        _section(
            state,
            files,
            "consumption",
            tr("Fuel use or heat delivered"),
            tr("By hour, day, week or month. It may be the same file."),
        ),
        html.Section(settings),
        html.Section(_result(fitted.fit, before) if fitted else [], id="fit-result"),
    ]
    below = html.Div(html.Section(actions), id="fit-actions", className="form")
    return [
        html.Div(column, id="fit-form", className="form"),
        below,
    ], fitted.charts if fitted else [fit_charts.nothing_yet()]


def merged(uploads: Sequence[Upload]) -> tuple[Series | None, list[str]]:
    """Merge files; name them, and remark on their overlaps."""
    if not (parts := [each.series for each in uploads if each.series]):
        return None, []
    series, remarks = merge(parts)
    names = words.listed([each.name for each in uploads])
    return series, [tr("From {files}.", files=names), *remarks]


def run(scenario: Scenario, files: PlantFiles) -> Fitted | None:
    """Fit a plant's files as its settings say; None without temperatures."""
    return _fitted(
        scenario,
        tuple(files.in_use("temperature")),
        tuple(files.in_use("consumption")),
        files.settings.years,
        files.settings.method,
        files.settings.efficiency,
        language.get(),
    )


@lru_cache(maxsize=8)
def _fitted(
    scenario: Scenario,
    temperatures: tuple[Upload, ...],
    consumptions: tuple[Upload, ...],
    years: plant.Years | None,
    method: Method,
    efficiency: float,
    _language: str,
) -> Fitted | None:
    (temperature, overlaps), (consumption, more_overlaps) = map(
        merged, (temperatures, consumptions)
    )
    if temperature is None:
        return None
    fit = plant.fit(
        scenario, temperature, consumption, years=years, method=method, efficiency=efficiency
    )
    # Files from two places are an easy slip, so a merge is told beside the button.
    merges = [" ".join(each) for each in (overlaps, more_overlaps) if len(each) > 1]
    return Fitted(fit, fit_charts.charts(fit, scenario), merges)


def _result(fit: Fit, before: Scenario) -> list[Component]:
    """Draw how well it fits, and the old values beside the new."""
    rows, columns = (
        differences(before, fit.scenario),
        [*map(Column, (tr("Field"), tr("Now"), tr("Fitted")))],
    )
    changes = [table("fit", Table(tr("What changes"), columns, rows), fit.scenario)] if rows else []
    return [html.Ul([html.Li(each) for each in fit.remarks], className="remarks"), *changes]


def _actions(fitted: Fitted | None, before: Scenario) -> list[Component]:
    """Draw the buttons that apply a fit, with what should be known before pressing one."""
    if fitted is None:
        return [
            html.P(tr("Add a temperature file to see a fit. Nothing changes until you apply it."))
        ]
    fit, warnings = fitted.fit, [*fitted.merges, *fitted.fit.warnings]
    is_new, buttons = bool(differences(before, fit.scenario)), list[Component]()
    if is_new:
        buttons.append(button(tr("Apply"), "apply-fit", look="" if fit.resized else "primary"))
    if fit.resized:
        buttons.append(button(tr("Apply and resize"), "apply-fit", "resized", "primary"))
        warnings.append(plant.proposal(fit.scenario, fit.resized))
    title = (
        tr("The fit to {years}", years=fit.scenario.fitted_years)
        if is_new
        else tr("The scenario has this fit")
    )
    return [
        html.Header([html.H2(title), html.Div(buttons, className="row")]),
        *(html.P(each, className="warnings") for each in warnings),
    ]


def _section(state: State, files: PlantFiles, subject: Subject, title: str, hint: str) -> Component:
    header = html.Header([html.H2(title), button(tr("Template"), "template", subject, "link")])
    return html.Section([header, file_list(state, files, subject, hint)])

"""The tab "Fit to records": the files, the settings, the result and the buttons that apply it."""

from dash import html
from dash.development.base_component import Component

from layouts.components.chart_cards import Chart
from layouts.components.controls import button
from layouts.components.tables import table
from layouts.differences import differences
from layouts.errors import error_boundary
from layouts.pages.plant.fit_to_records import fit_charts, fit_settings, fitting
from layouts.pages.plant.fit_to_records.file_list import file_list
from layouts.pages.plant.fit_to_records.fitting import Fitted
from layouts.state import State
from layouts.stored import PlantFiles
from solver.data.export import Column, Table
from solver.data.fitting.plant import Fit, proposal
from solver.data.reading.questions import Subject
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.text import tr


def layout(state: State, files: PlantFiles) -> tuple[list[Component], list[Chart]]:
    """Return the tab's column and its charts."""
    before = state.scenario
    try:
        with error_boundary("The fit"):
            fit_settings.check(state, files.settings)
            fitted = fitting.run(before, files)
            actions = _actions(fitted, before)
    except InputError as error:
        fitted = None
        actions = [html.P(str(error), className="error", role="alert")]
    settings = [
        *fit_settings.years_and_method(state, files.settings),
        *fit_settings.what_is_measured(state, files.settings),
    ]
    sections = [
        *_file_sections(state, files),
        html.Section(settings),
        html.Section(_result(fitted.fit, before) if fitted else [], id="fit-result"),
    ]
    column: list[Component] = [
        html.Div(sections, id="fit-form", className="form"),
        html.Div(html.Section(actions), id="fit-actions", className="form"),
    ]
    charts = fitted.charts if fitted else [fit_charts.nothing_yet()]
    return column, charts


def _file_sections(state: State, files: PlantFiles) -> list[Component]:
    def section(subject: Subject, title: str, hint: str) -> Component:
        header = html.Header([html.H2(title), button(tr("Template"), "template", subject, "link")])
        return html.Section([header, file_list(state, files, subject, hint)])

    return [
        section(
            "temperature",
            tr("Outdoor temperature"),
            tr("From SMHI or another weather service; a year at least."),
        ),
        section(
            "consumption",
            tr("Fuel use or heat delivered"),
            tr("By hour, day, week or month. It may be the same file."),
        ),
    ]


def _result(fit: Fit, before: Scenario) -> list[Component]:
    """Draw how well it fits, and the old values beside the new."""
    remarks = html.Ul([html.Li(remark) for remark in fit.remarks], className="remarks")
    rows = differences(before, fit.scenario)
    if not rows:
        return [remarks]
    columns = [Column(tr("Field")), Column(tr("Now")), Column(tr("Fitted"))]
    return [remarks, table("fit", Table(tr("What changes"), columns, rows), fit.scenario)]


def _actions(fitted: Fitted | None, before: Scenario) -> list[Component]:
    """Draw the buttons that apply a fit, with what should be known before pressing one."""
    if fitted is None:
        hint = tr("Add a temperature file to see a fit. Nothing changes until you apply it.")
        return [html.P(hint)]
    fit = fitted.fit
    warnings = [*fitted.merges, *fit.warnings]
    buttons = []
    if differences(before, fit.scenario):
        title = tr("The fit to {years}", years=fit.scenario.fitted_years)
        buttons.append(button(tr("Apply"), "apply-fit", look="" if fit.resized else "primary"))
    else:
        title = tr("The scenario has this fit")
    if fit.resized:
        buttons.append(button(tr("Apply and resize"), "apply-fit", "resized", "primary"))
        warnings.append(proposal(fit.scenario, fit.resized))
    return [
        html.Header([html.H2(title), html.Div(buttons, className="row")]),
        *(html.P(warning, className="warnings") for warning in warnings),
    ]

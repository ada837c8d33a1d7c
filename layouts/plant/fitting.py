"""The Plant page's tab for fitting to records: the files, the settings and the result."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.differences import differences
from layouts.faults import owning_up
from layouts.figures import fits
from layouts.state import State, View
from layouts.stored import Upload
from layouts.widgets import controls
from layouts.widgets.charts import Chart
from layouts.widgets.controls import Entry, Options, button, part
from layouts.widgets.tables import table
from solver.errors import InputError
from solver.fitting import plant
from solver.fitting.climate import Method
from solver.fitting.plant import Fit
from solver.measurements.questions import TOPICS, Subject
from solver.measurements.series import Series, merge
from solver.measurements.sources import LARGEST_FILE_BYTES, too_large
from solver.results.export import Column, Table
from solver.scenario.fields import Scenario
from solver.scenario.kinds import Number
from solver.text import language, tr


class Fitted(NamedTuple):
    """A fit with its charts, and what was noticed in merging its files."""

    fit: Fit
    charts: list[Chart]
    merges: list[str]


def layout(state: State, uploads: Sequence[Upload]) -> tuple[list[Component], list[Chart]]:
    """Return the tab's column and its charts."""
    view, before = state.view, state.scenario
    settings = [
        _years().field(view),
        controls.field(
            _method().label,
            tr("Weekly means give smooth weather; the thesis used classes and a straight line."),
            _method().buttons(view),
        ),
        *what_is_measured(view),
    ]
    try:
        with owning_up("The fit"):
            fitted = run(before, uploads, view)
            actions = _actions(fitted, before)
    except InputError as error:
        fitted, actions = None, [html.P(str(error), className="refusal", role="alert")]
    column = [
        _section(
            state,
            uploads,
            "temperature",
            tr("Outdoor temperature"),
            tr("From SMHI or another weather service; a year at least."),
        ),
        _section(
            state,
            uploads,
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
    ], fitted.charts if fitted else [fits.nothing_yet()]


def what_is_measured(view: View) -> list[Component]:
    """Draw the choice between fuel and heat."""
    hint = tr("Heat is turned into fuel by the boiler's efficiency.")
    return [
        controls.field(_measured().label, hint, _measured().buttons(view)),
        html.Div([_efficiency().field(view)] if _measured().read(view) == "heat" else []),
    ]


def years_entry(name: str, if_empty: str) -> Entry:
    """Return a box for a range of years."""
    return Entry(name, tr("Years"), tr("Such as 1991-2020."), placeholder=if_empty)


def in_use(uploads: Sequence[Upload], subject: Subject, view: View) -> list[Upload]:
    """Return the readable files of a subject that the view does not skip."""
    return [
        each
        for each in uploads
        if each.series and each.subject == subject and _use(each.key).read(view) == "yes"
    ]


def skipping(keys: Sequence[str]) -> View:
    """Return the choices that use none of some files."""
    return {_use(key).name: "no" for key in keys}


def merged(uploads: Sequence[Upload]) -> tuple[Series | None, list[str]]:
    """Merge files; name them, and remark on their overlaps."""
    if not (parts := [each.series for each in uploads if each.series]):
        return None, []
    series, remarks = merge(parts)
    names = words.listed([each.name for each in uploads])
    return series, [tr("From {files}.", files=names), *remarks]


def efficiency(view: View) -> float:
    """Return the measured MWh for each MWh of fuel."""
    return _efficiency().number(view) if _measured().read(view) == "heat" else 1


def run(scenario: Scenario, uploads: Sequence[Upload], view: View) -> Fitted | None:
    """Fit as the view says; None without temperatures."""
    years = _years().text(view)
    return _fitted(
        scenario,
        tuple(in_use(uploads, "temperature", view)),
        tuple(in_use(uploads, "consumption", view)),
        plant.read_years(years) if years else None,
        "thesis" if _method().read(view) == "thesis" else "weekly",
        efficiency(view),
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
    return Fitted(fit, fits.charts(fit, scenario), merges)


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


def _upload(upload: Upload, view: View) -> Component:
    menus = []
    for topic, options in upload.options.items():
        if topic == "factor":
            typical = {"placeholder": next(iter(options), "")}
            box = controls.box(
                part("answer", f"{upload.key}:{topic}"),
                upload.chosen.get(topic, ""),
                "text",
                **typical,
            )
            menus.append(html.Label([html.Span(tr(TOPICS[topic])), box], className="menu"))
        elif len(options) > 1 or upload.series is None:
            listed: Any = [{"value": value, "label": label} for value, label in options.items()]
            menu = dcc.Dropdown(
                listed,
                upload.chosen.get(topic),
                id=part("answer", f"{upload.key}:{topic}"),
                clearable=False,
                searchable=False,
                placeholder=tr("Choose…"),
            )
            menus.append(html.Label([html.Span(tr(TOPICS[topic])), menu], className="menu"))
    use = [_use(upload.key).buttons(view)] if upload.series else []
    delete = button(tr("Delete"), "delete-record", upload.key, "quiet")
    return html.Div(
        [
            html.Div([html.H3(upload.name, className="name"), *use, delete], className="row"),
            html.Ul(
                [html.Li(each) for each in upload.remarks],
                className="remarks" if upload.series else "warnings",
            ),
            html.Div(menus, className="answers"),
        ],
        className="record",
    )


def _section(
    state: State, uploads: Sequence[Upload], subject: Subject, title: str, hint: str
) -> Component:
    header = html.Header([html.H2(title), button(tr("Template"), "template", subject, "link")])
    return html.Section([header, files(state, uploads, subject, hint)])


def files(state: State, uploads: Sequence[Upload], subject: Subject, hint: str) -> Component:
    """Draw the place to drop a subject's files, and the files that are there."""
    refusal = state.refusals.get(subject)
    drop = html.Button(
        [html.B(tr("Drop files here, or choose them")), html.Span(hint, className="note")],
        className="drop",
    )
    limit = controls.attributes(largest=LARGEST_FILE_BYTES, refusal=str(too_large()))
    return html.Div(
        [
            html.Div(
                dcc.Upload(
                    drop, id=part("upload", subject), multiple=True, max_size=LARGEST_FILE_BYTES
                ),
                **limit,
            ),
            html.P(
                refusal.complaint if refusal else "",
                id=part("upload-refusal", subject),
                className="refusal",
                role="alert",
            ),
            html.Div([_upload(each, state.view) for each in uploads if each.subject == subject]),
        ]
    )


def _years() -> Entry:
    return years_entry("fit_years", tr("last {count}", count=plant.USUAL_YEARS))


def _use(key: str) -> Options:
    return Options(f"use_{key}", tr("Use this file"), {"yes": tr("Use"), "no": tr("Skip")})


def _method() -> Options:
    return Options(
        "fit_method", tr("Method"), {"weekly": tr("Weekly means"), "thesis": tr("As the thesis")}
    )


def _measured() -> Options:
    return Options(
        "measured",
        tr("The consumption is"),
        {"fuel": tr("Fuel used"), "heat": tr("Heat delivered")},
    )


def _efficiency() -> Entry:
    kind = Number("", "", "%", *plant.EFFICIENCIES, share=True)
    return Entry(
        "efficiency",
        tr("Boiler efficiency"),
        tr("Heat delivered for each unit of fuel."),
        kind,
        "88",
        "%",
    )

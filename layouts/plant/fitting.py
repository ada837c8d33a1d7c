"""The Plant page's tab for fitting to records: the files, the settings and the result."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.differences import differences
from layouts.state import Record
from layouts.widgets import charts, controls
from layouts.widgets.controls import Entry, Options, View, part
from layouts.widgets.tables import table
from solver.fitting import plant
from solver.fitting.plant import Fit
from solver.measurements.questions import TOPICS, Subject
from solver.measurements.series import Series, merge
from solver.measurements.sources import LARGEST_FILE_BYTES, too_large
from solver.results.export import Column, Table
from solver.scenario.fields import Scenario
from solver.scenario.kinds import Number
from solver.text import tr

CARDS = 5


class Fitted(NamedTuple):
    """A fit, and what was noticed in merging its files."""

    fit: Fit
    merges: list[str]


def layout(view: View) -> Component:
    """Draw the tab. The files and the result are filled in once it is opened."""
    settings = [
        _years().field(view),
        controls.field(
            _method().label,
            tr("Weekly means give smooth weather; the thesis used classes and a straight line."),
            _method().buttons(view),
        ),
        controls.field(
            _measured().label,
            tr("Heat is turned into fuel by the boiler's efficiency."),
            _measured().buttons(view),
        ),
        html.Div(_efficiency().field(view), className="for-heat"),
    ]
    column = [
        _files(
            "temperature",
            tr("Outdoor temperature"),
            tr("From SMHI or another weather service; a year at least."),
        ),
        _files(
            "consumption",
            tr("Fuel use or heat delivered"),
            tr("By hour, day, week or month. It may be the same file."),
        ),
        html.Section(settings),
        html.Section(id="fit-result"),
        html.Section(id="fit-actions", className="pinned-low"),
    ]
    return html.Div(
        [
            html.Div(html.Div(column, className="form"), className="column"),
            html.Div([charts.card("fit", index) for index in range(CARDS)], className="cards"),
            dcc.Store("records-changed"),
            dcc.Store("fitted"),
        ],
        className="editor fitting",
    )


def years_entry(name: str, if_empty: str) -> Entry:
    """Return a box for a range of years."""
    return Entry(name, tr("Years"), tr("Such as 1991-2020."), placeholder=if_empty)


def in_use(
    records: Sequence[Record], subject: Subject, view: View
) -> tuple[Series | None, list[str]]:
    """Merge the files that the view uses; name them, and remark on their overlaps."""
    used = {
        each.key: (each.name, each.series)
        for each in records
        if each.series and each.subject == subject and _use(each).read(view) == "yes"
    }
    if not used:
        return None, []
    names, parts = zip(*used.values(), strict=True)
    merged, remarks = merge(parts)
    return merged, [tr("From {files}.", files=words.listed(list(names))), *remarks]


def efficiency(view: View) -> float:
    """Return the measured MWh for each MWh of fuel."""
    return _efficiency().number(view) if _measured().read(view) == "heat" else 1


def run(scenario: Scenario, records: Sequence[Record], view: View) -> Fitted | None:
    """Fit as the view says; None without temperatures."""
    temperature, overlaps = in_use(records, "temperature", view)
    if temperature is None:
        return None
    consumption, more_overlaps = in_use(records, "consumption", view)
    years = _years().text(view)
    result = plant.fit(
        scenario,
        temperature,
        consumption,
        years=plant.read_years(years) if years else None,
        method="thesis" if _method().read(view) == "thesis" else "weekly",
        efficiency=efficiency(view),
    )
    # Files from two places are an easy slip, so a merge is told beside the button.
    merges = [" ".join(each) for each in (overlaps, more_overlaps) if len(each) > 1]
    return Fitted(result, merges)


def result(fit: Fit, before: Scenario) -> list[Component]:
    """Draw how well it fits, and the old values beside the new."""
    rows, columns = (
        differences(before, fit.scenario),
        [*map(Column, (tr("Field"), tr("Now"), tr("Fitted")))],
    )
    changes = [table("fit", Table(tr("What changes"), columns, rows), fit.scenario)] if rows else []
    return [html.Ul([html.Li(each) for each in fit.remarks], className="remarks"), *changes]


def actions(fitted: Fitted | None, before: Scenario) -> list[Component]:
    """Draw the buttons that apply a fit, with what should be known before pressing one."""
    if fitted is None:
        return [
            html.P(tr("Add a temperature file to see a fit. Nothing changes until you apply it."))
        ]
    fit, warnings = fitted.fit, [*fitted.merges, *fitted.fit.trend]
    is_new, buttons = bool(differences(before, fit.scenario)), list[Component]()
    if is_new:
        buttons.append(
            html.Button(
                tr("Apply"),
                id=part("apply-fit", "scenario"),
                className="" if fit.resized else "primary",
            )
        )
    if fit.resized:
        buttons.append(
            html.Button(
                tr("Apply and resize"), id=part("apply-fit", "resized"), className="primary"
            )
        )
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


def record_cards(records: Sequence[Record], subject: str, view: View) -> list[Component]:
    """Draw what was understood of each file, and what can be changed."""
    return [_record(each, view) for each in records if each.subject == subject]


def _record(record: Record, view: View) -> Component:
    menus = []
    for topic, options in record.options.items():
        if len(options) > 1 or record.series is None:
            listed: Any = [{"value": value, "label": label} for value, label in options.items()]
            answer_id = {"role": "answer", "key": record.key, "topic": topic}
            menu = dcc.Dropdown(
                listed,
                record.chosen.get(topic),
                id=answer_id,
                clearable=False,
                searchable=False,
                placeholder=tr("Choose…"),
            )
            menus.append(html.Label([html.Span(tr(TOPICS[topic])), menu], className="menu"))
    use = [_use(record).buttons(view)] if record.series else []
    delete = html.Button(tr("Delete"), id=part("delete-record", record.key), className="quiet")
    return html.Div(
        [
            html.Div([html.H3(record.name, className="name"), *use, delete], className="row"),
            html.Ul(
                [html.Li(each) for each in record.remarks],
                className="remarks" if record.series else "warnings",
            ),
            html.Div(menus, className="row"),
        ],
        className="record",
    )


def _files(subject: Subject, title: str, hint: str) -> Component:
    drop = html.Button(
        [html.B(tr("Drop files here, or choose them")), html.Span(hint, className="note")],
        className="drop",
    )
    limit: dict[str, Any] = {"data-largest": LARGEST_FILE_BYTES, "data-refusal": str(too_large())}
    return html.Section(
        [
            html.Header(
                [
                    html.H2(title),
                    html.Button(tr("Template"), id=part("template", subject), className="link"),
                ]
            ),
            html.Div(
                dcc.Upload(
                    drop, id=part("upload", subject), multiple=True, max_size=LARGEST_FILE_BYTES
                ),
                **limit,
            ),
            html.P(id=part("upload-refusal", subject), className="refusal", role="alert"),
            html.Div(id=part("records", subject)),
        ]
    )


def _years() -> Entry:
    return years_entry("fit_years", tr("last {count}", count=plant.USUAL_YEARS))


def _use(record: Record) -> Options:
    return Options(f"use_{record.key}", tr("Use this file"), {"yes": tr("Use"), "no": tr("Skip")})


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

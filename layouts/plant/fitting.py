"""The Plant page's tab for fitting to records: the files, the settings and the result."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts import charts, controls
from layouts.controls import Entry, Options, View, part
from layouts.differences import differences
from layouts.state import Record
from layouts.tables import table
from solver.export import Column, Table
from solver.fitting import plant
from solver.fitting.plant import Fit
from solver.measurements.questions import TOPICS, Subject
from solver.measurements.series import Series, merge
from solver.measurements.sources import LARGEST_FILE_BYTES, too_large
from solver.scenario.fields import Scenario
from solver.scenario.kinds import Number
from solver.text import tr

CARDS = 4


def layout(view: View) -> Component:
    """Draw the tab. The files and the result are filled in once it is opened."""
    settings = [
        years_entry("fit_years").field(view),
        controls.field(
            _method().label,
            tr("The thesis used daily deviations and a straight line."),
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


def years_entry(name: str) -> Entry:
    """Return a box for a range of years."""
    return Entry(name, tr("Years"), tr("Such as 1991-2020."), placeholder=tr("all"))


def in_use(
    records: Sequence[Record], subject: Subject, view: View
) -> tuple[Series | None, list[str]]:
    """Merge the files that the view uses, and remark on their overlaps."""
    parts = [
        each.series
        for each in records
        if each.series and each.subject == subject and _use(each).read(view) == "yes"
    ]
    return merge(parts) if parts else (None, [])


def run(scenario: Scenario, records: Sequence[Record], view: View) -> Fit | None:
    """Fit as the view says; None without temperatures."""
    temperature, overlaps = in_use(records, "temperature", view)
    if temperature is None:
        return None
    consumption, more_overlaps = in_use(records, "consumption", view)
    years = years_entry("fit_years").text(view)
    result = plant.fit(
        scenario,
        temperature,
        consumption,
        years=plant.read_years(years) if years else None,
        method="thesis" if _method().read(view) == "thesis" else "weekly",
        efficiency=_efficiency().number(view) if _measured().read(view) == "heat" else 1,
    )
    return result._replace(remarks=[*overlaps, *more_overlaps, *result.remarks])


def result(fit: Fit | None, before: Scenario) -> list[Component]:
    """Draw the old values beside the new, and the buttons that apply them."""
    if fit is None:
        return [
            html.P(tr("Add a temperature file to see a fit. Nothing changes until you apply it."))
        ]
    remarks = html.Ul([html.Li(each) for each in fit.remarks], className="remarks")
    rows = differences(before, fit.scenario)
    buttons: list[Component] = (
        [
            html.Button(
                tr("Apply"),
                id=part("apply-fit", "scenario"),
                className="" if fit.resized else "primary",
            )
        ]
        if rows
        else []
    )
    proposal: list[Component] = []
    if fit.resized:
        buttons.append(
            html.Button(
                tr("Apply and resize"), id=part("apply-fit", "resized"), className="primary"
            )
        )
        proposal.append(html.P(plant.proposal(fit.scenario, fit.resized), className="doubts"))
    heading = html.Header(
        [
            html.H2(tr("The fit") if rows else tr("The scenario has this fit")),
            html.Div(buttons, className="row"),
        ]
    )
    columns = [*map(Column, (tr("Field"), tr("Now"), tr("Fitted")))]
    changes = [table("fit", Table(tr("What changes"), columns, rows), fit.scenario)] if rows else []
    return [heading, *proposal, remarks, *changes]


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
                className="remarks" if record.series else "doubts",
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

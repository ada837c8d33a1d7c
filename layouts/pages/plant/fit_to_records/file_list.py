"""A plant's uploads: where to drop them, what was read from each, and whose they are."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.components import controls
from layouts.components.controls import button, control_id
from layouts.pages.plant.fit_to_records.fit_settings import use_or_skip
from layouts.state import State
from layouts.stored import PlantFiles
from solver.data.reading.formats.unpacking import LARGEST_FILE_BYTES, too_large
from solver.data.reading.questions import TOPICS, Subject
from solver.operations.plant import FitSettings
from solver.operations.uploads import Upload
from solver.text import tr


def file_list(state: State, files: PlantFiles, subject: Subject, hint: str) -> Component:
    """Draw the place to drop a subject's files, and the files that are there."""
    field_error = state.field_errors.get(subject)
    drop = html.Button(
        [html.B(tr("Drop files here, or choose them")), html.Span(hint, className="note")],
        className="drop",
    )
    limit = controls.attributes(largest=LARGEST_FILE_BYTES, too_large=str(too_large()))
    return html.Div(
        [
            html.Div(
                dcc.Upload(
                    drop,
                    id=control_id("upload", subject),
                    multiple=True,
                    max_size=LARGEST_FILE_BYTES,
                ),
                **limit,
            ),
            html.P(
                field_error.message if field_error else "",
                id=control_id("upload-error", subject),
                className="error",
                role="alert",
            ),
            html.Div([_upload(upload, files.settings) for upload in _about(subject, files.own)]),
            _unclaimed(_about(subject, files.unclaimed)),
            _removed(_about(subject, files.removed)),
        ]
    )


def _about(subject: Subject, uploads: Sequence[Upload]) -> list[Upload]:
    return [upload for upload in uploads if upload.subject == subject]


def _upload(upload: Upload, settings: FitSettings) -> Component:
    """Draw one file, with what was read from it and the questions that can change that."""
    use = [use_or_skip(settings, upload.key)] if upload.series else []
    remove = button(tr("Remove"), "remove-upload", upload.key, "quiet")
    heading = html.Div([html.H3(upload.name, className="name"), *use, remove], className="row")
    remarks = html.Ul(
        [html.Li(remark) for remark in upload.remarks],
        className="remarks" if upload.series else "warnings",
    )
    return html.Div([heading, remarks, _questions(upload)], className="record")


def _questions(upload: Upload) -> Component:
    rows = []
    for topic, options in upload.options.items():
        answer_id = control_id("answer", f"{upload.key}:{topic}")
        if topic == "factor":
            typical = next(iter(options), "")
            typed = upload.chosen.get(topic, "")
            answer = controls.box(answer_id, typed, "text", placeholder=typical)
        elif len(options) > 1 or upload.series is None:
            listed: Any = [{"value": value, "label": label} for value, label in options.items()]
            answer = dcc.Dropdown(
                listed,
                upload.chosen.get(topic),
                id=answer_id,
                clearable=False,
                searchable=False,
                placeholder=tr("Choose…"),
            )
        else:
            # The file could be read, and in only one way.
            continue
        rows.append(html.Label([html.Span(tr(TOPICS[topic])), answer], className="menu"))
    return html.Div(rows, className="answers")


def _unclaimed(uploads: list[Upload]) -> Component:
    rows = [
        html.Div(
            [
                html.P(
                    tr("No saved plant has the file {name}. Is it this plant's?", name=upload.name)
                ),
                button(tr("Yes, use it"), "claim-upload", upload.key),
                button(tr("No"), "disown-upload", upload.key),
            ],
            className="alert",
        )
        for upload in uploads
    ]
    return html.Div(rows, className="alerts")


def _removed(uploads: list[Upload]) -> Component:
    rows = [
        html.Div(
            [html.Span(upload.name), button(tr("Restore"), "claim-upload", upload.key, "link")],
            className="row",
        )
        for upload in uploads
    ]
    summary = html.Summary(tr("Removed files ({count})", count=len(rows)))
    return html.Details([summary, *rows]) if rows else html.Div()

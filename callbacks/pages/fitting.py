"""The Plant page's tab for fitting to records."""

import secrets
from typing import Any

from dash import ALL, Dash, Input, Output, State, ctx, html, no_update, set_props
from dash.exceptions import PreventUpdate

from callbacks import stores
from callbacks.common.charts import card_stores
from callbacks.storage.records import Records
from layouts.figures import fits
from layouts.pages.plant import is_fitting
from layouts.plant import fitting
from layouts.widgets import charts
from layouts.widgets.controls import part
from solver.errors import InputError
from solver.measurements.questions import SUBJECTS
from solver.measurements.templates import template
from solver.model.weeks import MONTHS
from solver.text import tr


def register(app: Dash, records: Records) -> None:
    """Wire the callbacks."""
    for subject in SUBJECTS:
        _register_upload(app, records, subject)

    @app.callback(
        Input({"role": "answer", "key": ALL, "topic": ALL}, "value"),
        Input({"role": "delete-record", "name": ALL}, "n_clicks"),
        prevent_initial_call=True,
    )
    def change_record(*_values: Any) -> None:
        menus, buttons = ctx.inputs_list
        known = {record.key: record for record in records.listed()}
        deleted = [
            each["id"]["name"]
            for each in buttons
            if each.get("value") and each["id"]["name"] in known
        ]
        answered = [
            (each["id"]["key"], each["id"]["topic"], str(each["value"]))
            for each in menus
            if each["id"]["key"] in known
            and each.get("value")
            not in (None, known[each["id"]["key"]].chosen.get(each["id"]["topic"]))
        ]
        for key in deleted:
            records.delete(key)
        for key, topic, answer in [] if deleted else answered[:1]:
            try:
                records.answer(key, topic, answer)
            except InputError as error:
                set_props(
                    part("upload-refusal", known[key].subject),
                    {"children": f"{known[key].name}: {error}"},
                )
        if deleted or answered:
            _note_change()

    @app.callback(
        Output({"role": "records", "name": ALL}, "children"),
        Input("records-changed", "data"),
        State("view", "data"),
    )
    def list_records(_changed: Any, view: Any) -> list[Any]:
        listed = records.listed()
        return [
            fitting.record_cards(listed, subject, stores.mapping_in(view)) for subject in SUBJECTS
        ]

    @app.callback(
        card_stores("fit"),
        Output("fit-result", "children"),
        Output("fit-actions", "children"),
        Output("fitted", "data"),
        Input("records-changed", "data"),
        Input("view", "data"),
        State("scenario", "data"),
    )
    def draw_fit(_changed: Any, view: Any, data: Any) -> tuple[Any, ...]:
        if not is_fitting(stores.mapping_in(view)):
            raise PreventUpdate
        before = stores.scenario_in(data)
        try:
            fitted = fitting.run(before, records.listed(), stores.mapping_in(view))
        except InputError as error:
            return (
                [no_update] * fitting.CARDS,
                None,
                html.P(str(error), className="refusal", role="alert"),
                None,
            )
        if fitted is None:
            return (
                charts.fill([fits.nothing_yet()], before, fitting.CARDS),
                None,
                fitting.actions(None, before),
                None,
            )
        fit = fitted.fit
        return (
            charts.fill(fits.charts(fit, before), fit.scenario, fitting.CARDS),
            fitting.result(fit, before),
            fitting.actions(fitted, before),
            {"scenario": fit.scenario.to_dict(), "resized": fit.resized and fit.resized.to_dict()},
        )

    @app.callback(
        Input({"role": "apply-fit", "name": ALL}, "n_clicks"),
        State("fitted", "data"),
        State("scenario", "data"),
        prevent_initial_call=True,
    )
    def apply(_clicks: Any, fitted: Any, before: Any) -> None:
        stores.open_scenario(
            stores.scenario_in(stores.mapping_in(fitted).get(stores.pressed()["name"]))
        )
        stores.put(previous=before)

    @app.callback(Input({"role": "template", "name": ALL}, "n_clicks"), prevent_initial_call=True)
    def download_template(_clicks: Any) -> None:
        subject = stores.pressed()["name"]
        name = (
            tr("temperature template") if subject == "temperature" else tr("consumption template")
        )
        stores.download(
            template(subject, [*map(tr, MONTHS)]), charts.file_name(name, suffix=".xlsx")
        )


def _register_upload(app: Dash, records: Records, subject: Any) -> None:
    @app.callback(
        Output(part("upload-refusal", subject), "children"),
        Output(part("upload", subject), "contents"),
        Input(part("upload", subject), "contents"),
        State(part("upload", subject), "filename"),
        running=[(Output(part("upload", subject), "className"), "reading", "")],
        prevent_initial_call=True,
    )
    def upload(contents: list[str] | None, names: list[str]) -> tuple[str, None]:
        if not contents:
            raise PreventUpdate
        refusals = []
        for content, name in zip(contents, names, strict=True):
            try:
                records.add(str(name)[:200], subject, stores.uploaded_bytes(content))
            except InputError as error:
                refusals.append(f"{name}: {error}")
        _note_change()
        return "\n".join(refusals), None


def _note_change() -> None:
    set_props("records-changed", {"data": secrets.token_hex(4)})

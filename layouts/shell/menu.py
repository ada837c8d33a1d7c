"""The scenario menu in the top bar: saving, opening and looking after scenarios."""

from collections.abc import Sequence
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.components.controls import attributes, button, control_id
from layouts.differences import changes_in_words
from layouts.pages.base import Backend
from layouts.state import Menu, State
from layouts.stored import EarlierScenario, Saved, StoredPlant
from solver.scenario.fields import Scenario
from solver.scenario.files import is_preset
from solver.scenario.presets import PRESETS
from solver.scenario.specs import Text
from solver.text import tr


def layout(state: State, backend: Backend) -> Component:
    """Draw the menu. Its lists are left out until it is opened."""
    name = words.scenario_name(state.scenario)
    stored = backend.plant()
    if stored.is_saved:
        is_kept = stored.plant.scenario == state.scenario
    else:
        is_kept = is_preset(state.scenario)
    title = [
        html.Span(name, className="name"),
        html.Span("" if is_kept else tr("not saved"), className="note"),
    ]
    body = [
        _row(
            html.Label([tr("Name"), _name_box("save-name", name)]),
            button(tr("Save"), "save", look="primary", sends="save-name"),
        ),
        _row(
            button(
                tr("Download"),
                "download-scenario",
                hint=tr("The plant's settings, as a file that can be uploaded again"),
            ),
            html.Div(
                dcc.Upload(html.Button(tr("Upload")), id=control_id("upload-scenario", "")),
                id="upload-scenario",
            ),
        ),
        html.Div(_message(state.menu) if state.menu else [], id="menu-message", role="alert"),
        html.Div(_lists(state, state.menu, backend) if state.menu else [], id="menu-lists"),
    ]
    summary = html.Summary(
        title, id="scenario-name", className="button", **attributes(action="menu")
    )
    return html.Details([summary, html.Div(body, className="popover")], className="top-menu")


def _message(menu: Menu) -> list[Component]:
    """Say how the last action went, and offer to replace a scenario whose name was taken."""
    replace = button(tr("Replace it"), "save", menu.conflict, sends="save-name")
    message = html.P(menu.message, className="error" if menu.is_error else "")
    return [message, replace] if menu.conflict else [message]


def _lists(state: State, menu: Menu, backend: Backend) -> list[Component]:
    return [
        *_way_back(state),
        _row(button(tr("Set up a new plant"), "go", "setup")),
        *_presets(),
        *_saved(backend.saved(), menu),
        *_earlier_versions(backend.plant()),
        *_deleted(backend.deleted()),
    ]


def _way_back(state: State) -> list[Component]:
    if not state.previous:
        return []
    name = words.scenario_name(state.previous.scenario)
    return [_row(button(tr("Go back to “{name}” as it was", name=name), "back", look="link"))]


def _presets() -> list[Component]:
    rows = [_row(button(tr(preset.name), "preset", key, "link")) for key, preset in PRESETS.items()]
    return [html.H2(tr("Example plants")), *rows]


def _saved(entries: Sequence[Saved], menu: Menu) -> list[Component]:
    heading = html.H2(tr("Saved"))
    if not entries:
        return [heading, html.P(tr("Nothing is saved yet."), className="note")]
    rows = [_saved_row(entry, is_being_renamed=entry.key == menu.renaming) for entry in entries]
    return [heading, *rows]


def _deleted(entries: Sequence[Saved]) -> list[Component]:
    rows = [
        _row(html.Span(entry.name), button(tr("Restore"), "restore", entry.key, "quiet"))
        for entry in entries
    ]
    summary = html.Summary(tr("Deleted ({count})", count=len(rows)))
    return [html.Details([summary, *rows])] if rows else []


def _earlier_versions(stored: StoredPlant) -> list[Component]:
    rows = [
        _row(
            html.Span(_describe_version(version, stored.plant.scenario)),
            button(tr("Open"), "open-earlier", str(place), "quiet"),
        )
        for place, version in enumerate(stored.earlier_scenarios)
    ]
    summary = html.Summary(tr("Earlier versions ({count})", count=len(rows)))
    return [html.Details([summary, *reversed(rows)])] if rows else []


def _describe_version(version: EarlierScenario, saved: Scenario) -> str:
    changes = words.capitalised(changes_in_words(saved, version.scenario))
    return " ".join([tr("Replaced on {day}.", day=version.replaced_on), changes])


def _name_box(id: str, name: str, **more: Any) -> Component:
    return dcc.Input(
        name,
        id=id,
        type="text",
        maxLength=Text.longest,
        autoComplete="off",
        className="box text",
        **more,
    )


def _saved_row(entry: Saved, *, is_being_renamed: bool) -> Component:
    delete = button(tr("Delete"), "delete", entry.key, "quiet")
    if entry.scenario is None:
        damage = tr("{file} cannot be opened. {cause}", file=entry.key, cause=entry.damage)
        return _row(html.Span(damage, className="error"), delete)
    if is_being_renamed:
        return _row(
            html.Label([tr("New name"), _name_box("new-name", entry.name, autoFocus=True)]),
            button(tr("Rename"), "rename", entry.key, "primary", sends="new-name"),
        )
    return _row(
        button(entry.name, "open", entry.key, "link"),
        button(tr("Rename"), "ask-name", entry.key, "quiet"),
        button(tr("Duplicate"), "duplicate", entry.key, "quiet"),
        delete,
    )


def _row(*children: Component) -> Component:
    return html.Div(list(children), className="row")

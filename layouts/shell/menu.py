"""The scenario menu in the top bar: saving, opening and looking after scenarios."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.components.controls import attributes, button, part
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
    scenario, name = state.scenario, words.scenario_name(state.scenario)
    stored = backend.plant()
    is_kept = stored.plant.scenario == scenario if stored.is_saved else is_preset(scenario)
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
                hint=tr("As a TOML file, which the command line takes too"),
            ),
            html.Div(
                dcc.Upload(html.Button(tr("Upload")), id=part("upload-scenario", "")),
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
    replace = button(tr("Replace it"), "save", menu.conflict, sends="save-name")
    message = html.P(menu.message, className="error" if menu.is_error else "")
    return [message, replace] if menu.conflict else [message]


def _lists(state: State, menu: Menu, backend: Backend) -> list[Component]:
    saved, deleted, previous = backend.saved(), backend.deleted(), state.previous
    sections: list[Component] = []
    if previous:
        label = tr("Go back to “{name}” as it was", name=words.scenario_name(previous.scenario))
        sections.append(_row(button(label, "back", "", "link")))
    sections += [
        _row(button(tr("Set up a new plant"), "go", "setup")),
        html.H2(tr("Presets")),
        *(_row(button(tr(each.name), "preset", key, "link")) for key, each in PRESETS.items()),
    ]
    sections += [
        html.H2(tr("Saved")),
        *(_saved_row(each, each.key == menu.renaming) for each in saved),
    ]
    if not saved:
        sections.append(html.P(tr("Nothing is saved yet."), className="note"))
    sections += _earlier_versions(backend.plant())
    if deleted:
        rows = [
            _row(html.Span(each.name), button(tr("Restore"), "restore", each.key, "quiet"))
            for each in deleted
        ]
        sections.append(
            html.Details([html.Summary(tr("Deleted ({count})", count=len(deleted))), *rows])
        )
    return sections


def _earlier_versions(stored: StoredPlant) -> list[Component]:
    rows = [
        _row(
            html.Span(_version(version, stored.plant.scenario)),
            button(tr("Open"), "open-earlier", str(place), "quiet"),
        )
        for place, version in enumerate(stored.earlier_scenarios)
    ]
    summary = html.Summary(tr("Earlier versions ({count})", count=len(rows)))
    return [html.Details([summary, *reversed(rows)])] if rows else []


def _version(version: EarlierScenario, saved: Scenario) -> str:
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


def _saved_row(entry: Saved, renaming: bool) -> Component:
    delete = button(tr("Delete"), "delete", entry.key, "quiet")
    if entry.scenario is None:
        damage = tr("{file} cannot be opened. {cause}", file=entry.key, cause=entry.damage)
        return _row(html.Span(damage, className="error"), delete)
    if renaming:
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

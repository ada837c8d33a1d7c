"""The scenario menu in the top bar: saving, opening and looking after scenarios."""

from collections.abc import Sequence

from dash import dcc, html
from dash.development.base_component import Component

from layouts import words
from layouts.state import Saved
from solver.scenario.fields import Scenario
from solver.scenario.kinds import Text
from solver.scenario.presets import PRESETS
from solver.text import tr

_LONGEST_NAME = Text.longest


def layout() -> Component:
    """Draw the menu, closed."""
    name = dcc.Input(
        id="save-name",
        type="text",
        maxLength=_LONGEST_NAME,
        autoComplete="off",
        className="box text",
    )
    body = [
        html.Div(
            [
                html.Label([tr("Name"), name]),
                html.Button(tr("Save"), id="save", className="primary"),
            ],
            className="row",
        ),
        html.Div(
            [
                html.Button(
                    tr("Download"),
                    id="download-scenario",
                    title=tr("As a TOML file, which the command line takes too"),
                ),
                dcc.Upload(html.Button(tr("Upload")), id="upload-scenario"),
            ],
            className="row",
        ),
        html.Div(id="menu-message", role="alert"),
        html.Div(id="menu-lists"),
    ]
    return html.Details(
        [html.Summary(id="scenario-name", className="button"), html.Div(body, className="popover")],
        className="top-menu",
    )


def title(scenario: Scenario, is_changed: bool) -> list[Component]:
    """Draw the menu's button."""
    marks = [html.Span(tr("not saved"), className="note")] if is_changed else []
    return [html.Span(words.scenario_name(scenario), className="name"), *marks]


def lists(
    saved: Sequence[Saved],
    deleted: Sequence[Saved],
    previous: Scenario | None,
    renaming: str | None,
) -> list[Component]:
    """Draw everything that can be opened or restored."""
    sections: list[Component] = []
    if previous:
        label = tr("Go back to “{name}” as it was", name=words.scenario_name(previous))
        sections.append(_row(action("back", "", label, "link")))
    sections += [
        html.H2(tr("Presets")),
        *(_row(action("preset", key, tr(each.name), "link")) for key, each in PRESETS.items()),
    ]
    sections += [html.H2(tr("Saved")), *(_saved_row(each, each.key == renaming) for each in saved)]
    if not saved:
        sections.append(html.P(tr("Nothing is saved yet."), className="note"))
    if deleted:
        rows = [
            _row(html.Span(each.name), action("restore", each.key, tr("Restore")))
            for each in deleted
        ]
        sections.append(
            html.Details([html.Summary(tr("Deleted ({count})", count=len(deleted))), *rows])
        )
    return sections


def action(verb: str, key: str, label: str, look: str = "quiet") -> Component:
    """Draw a button that does something to one scenario."""
    return html.Button(
        label, id={"role": "scenario-action", "verb": verb, "key": key}, className=look
    )


def _saved_row(entry: Saved, renaming: bool) -> Component:
    delete = action("delete", entry.key, tr("Delete"))
    if entry.scenario is None:
        damage = tr("{file} cannot be opened. {cause}", file=entry.key, cause=entry.damage)
        return _row(html.Span(damage, className="refusal"), delete)
    if renaming:
        name = dcc.Input(
            entry.name,
            id={"role": "new-name", "key": entry.key},
            type="text",
            className="box text",
            autoFocus=True,
            maxLength=_LONGEST_NAME,
        )
        return _row(
            html.Label([tr("New name"), name]), action("rename", entry.key, tr("Rename"), "primary")
        )
    return _row(
        action("open", entry.key, entry.name, "link"),
        action("ask-name", entry.key, tr("Rename")),
        action("duplicate", entry.key, tr("Duplicate")),
        delete,
    )


def _row(*children: Component) -> Component:
    return html.Div(list(children), className="row")

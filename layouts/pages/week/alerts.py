"""What a planner must know before ordering, each with the buttons that put it right."""

from dash import html
from dash.development.base_component import Component

from layouts.components import assumed
from layouts.components.controls import button
from layouts.components.field_text import path_name
from layouts.differences import changes_in_words
from layouts.state import State
from layouts.stored import StoredPlant
from solver.operations.assumptions import still_assumed
from solver.operations.plant import Plant
from solver.text import tr


def alerts(state: State, stored: StoredPlant) -> list[Component]:
    """Draw the alerts that apply: about the log, unsaved changes, the week and assumptions."""
    damage = [_alert(stored.log_damage)] if stored.log_damage else []
    return [
        *damage,
        *_unsaved(state, stored),
        *_another_week(state),
        *_missed(state, stored),
        *_assumed(stored.plant),
    ]


def _unsaved(state: State, stored: StoredPlant) -> list[Component]:
    drop = button(tr("Drop the changes"), "drop-changes")
    if not stored.is_saved:
        if state.scenario == state.base:
            return []
        text = tr(
            "This plant is not saved, and the order follows its sliders: {changes}.",
            changes=changes_in_words(state.base, state.scenario),
        )
        return [_alert(text, drop)]
    if state.scenario == stored.plant.scenario:
        return []
    text = tr(
        "The order is for the saved plant. This tab has changes that are not saved: {changes}.",
        changes=changes_in_words(stored.plant.scenario, state.scenario),
    )
    return [_alert(text, button(tr("Save the changes"), "save-changes"), drop)]


def _another_week(state: State) -> list[Component]:
    if state.chosen_week == state.current_week:
        return []
    text = tr(
        "You are looking at {chosen}. Today is in {current}.",
        chosen=state.chosen_week.name(),
        current=state.current_week.name(),
    )
    return [_alert(text, button(tr("Go to today's week"), "today"))]


def _missed(state: State, stored: StoredPlant) -> list[Component]:
    log = stored.plant.log
    missed = log.missed_before(state.chosen_week) if log else []
    if not missed:
        return []
    if len(missed) == 1:
        sentences = [tr("The log lacks {week}.", week=missed[0].name())]
    else:
        sentences = [
            tr("The log lacks {first} to {last}.", first=missed[0].name(), last=missed[-1].name())
        ]
    sentences.append(
        tr(
            "A stock that is not counted assumes normal weather then, and only the contracts' "
            "deliveries."
        )
    )
    if missed[0] >= state.current_week:
        return [_alert(" ".join(sentences))]
    fill_in = button(tr("Fill in week {week}", week=missed[0].number), "open-entry", str(missed[0]))
    return [_alert(" ".join(sentences), fill_in)]


def _assumed(plant: Plant) -> list[Component]:
    """Draw the figures that set-up assumed, folded away, each with a button that confirms it."""
    paths = still_assumed(plant.scenario, plant.assumptions)
    if not paths:
        return []
    rows = [
        html.Li(
            [
                html.Span(assumed.in_words(plant.scenario, path, plant.fit.boiler_efficiency)),
                button(tr("Confirm"), "confirm", path_name(path), "link"),
            ]
        )
        for path in paths
    ]
    content = [
        html.Summary(tr("The order rests on assumed figures ({count})", count=len(paths))),
        html.P(tr("Confirm those that are right, and change the others under Plant.")),
        html.Ul(rows),
        button(tr("Confirm all"), "confirm"),
    ]
    return [html.Div(html.Details(content, id="assumed"), className="alert")]


def _alert(text: str, *buttons: Component) -> Component:
    return html.Div([html.P(text), *buttons], className="alert")

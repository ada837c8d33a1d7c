"""What a first visit sees in place of a page about a real plant, which the thesis's is not."""

from dash import html
from dash.development.base_component import Component

from layouts.components.controls import button
from layouts.pages.base import Backend
from layouts.state import State
from solver.text import tr


def body(state: State, backend: Backend) -> list[Component]:
    """Draw the choice of a plant."""
    saved = [
        _choice(button(entry.name, "open", entry.key), tr("Saved on this computer."))
        for entry in backend.saved()
        if entry.scenario
    ]
    choices = [
        html.H2(tr("Which plant is this for?")),
        *saved,
        _choice(
            button(tr("Set up my plant"), "go", "setup", "primary"),
            tr("It takes your yearly use, a price and the size of your yard."),
        ),
        _choice(
            button(tr("Try the example plant"), "preset", "town"),
            tr("A made-up town plant of 40 GWh a year, with chips, bark and a contract."),
        ),
        _choice(
            button(tr("Keep the thesis plant"), "keep-plant", look="link"),
            tr("It is made for teaching: it starts the year empty, and empties its yard again."),
        ),
    ]
    return [html.Section(choices, id="welcome")]


def _choice(chooser: Component, explanation: str) -> Component:
    return html.Div([chooser, html.P(explanation)])

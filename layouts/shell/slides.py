"""The Slides menu. assets/export/ keeps and lists the pins."""

from dash import html
from dash.development.base_component import Component

from layouts.components.controls import attributes, button
from layouts.shell.status import awaited
from layouts.state import State
from solver.text import tr

# The whole deck must fit in one request.
_MOST_PINS = 80


def layout(state: State) -> Component:
    """Draw the menu, closed."""
    sets = [
        button(
            tr("Add a meeting's slides"),
            "pin-standard",
            hint=tr(
                "Winter and summer, the year's stock, the budget, a cold winter, the contracts"
            ),
        ),
        button(tr("Add the thesis's 18 figures"), "pin-thesis"),
    ]
    files = [
        html.Button("PowerPoint", id="save-deck", className="primary"),
        html.Button(tr("Zip of PNGs"), id="save-zip"),
        html.Progress(id="slides-progress", max="1"),
        html.Button(tr("Remove all"), id="clear-pins"),
    ]
    # For assets/export/pin_list.js, which fills in the list.
    list_settings = attributes(
        up=tr("Move up"),
        down=tr("Move down"),
        remove=tr("Remove"),
        most=_MOST_PINS,
        full=tr(
            "Slides holds at most {most} pins, so not all were added. Remove some, and pin again.",
            most=_MOST_PINS,
        ),
    )
    body = [
        html.Div(sets, className="row"),
        awaited(tr("The slides are on their way.") if state.awaits_slides else ""),
        html.Ol(className="pins", **list_settings),
        html.P(
            tr("Nothing is pinned yet. Press Pin on any chart, or add a set."), className="note"
        ),
        html.Div(files, className="row when-pinned"),
        html.Button(tr("Bring back what was removed"), id="restore-pins", className="link"),
    ]
    name = html.Summary(tr("Slides"), id="slides-name", className="button")
    return html.Details(
        [name, html.Div(body, className="popover")], id="slides", className="top-menu"
    )

"""What a new tab gets: an empty screen, and the stores through which it talks to the server."""

from dash import dcc, get_relative_path, html
from dash.development.base_component import Component

from layouts.components.controls import attributes
from solver.data.reading.formats.unpacking import LARGEST_FILE_BYTES
from solver.errors import internal_error_message
from solver.text import tr

# The largest upload, in base64, and room for the rest of the request.
LARGEST_REQUEST_BYTES = LARGEST_FILE_BYTES * 4 // 3 + 2_000_000


def root() -> Component:
    """Draw the page that is shown until the first answer fills in its screen."""
    # The scripts read these, since they need them when the server does not answer.
    settings = attributes(
        base=get_relative_path("/"),
        largest=LARGEST_REQUEST_BYTES,
        oversized=tr("That is too much to send at once. Add fewer files at a time."),
        fault=internal_error_message(),
        unreachable=tr(
            "The server does not answer. Your scenario is safe in this tab and in its address."
        ),
    )
    waiting = html.P(tr("Loading…"), className="empty")
    screen = html.Div(waiting, id="screen", className="shell", **settings)
    stores = [dcc.Store(name) for name in ("request", "answer", "job", "job-result")]
    # assets/runtime/dash_adapter.js finds the screen by its being the first child.
    return html.Div([screen, *stores])

"""The Dash app: one callback that answers every event, and one that waits for a long solve."""

import mimetypes
from pathlib import Path
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output

from callbacks.jobs import task
from callbacks.jobs.manager import job_manager
from callbacks.runtime.dispatcher import Dispatcher, Request
from callbacks.serving import endpoints
from callbacks.storage.folders import open_storage
from callbacks.warmup import WarmUp
from layouts.shell.root import root
from solver import calendar
from solver.text import language, tr

_POLL_MS = 100
# Inline, since a browser asks for an icon's file again whenever the address changes.
_ICON = (
    '<link rel="icon" href="data:image/svg+xml,'
    "%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E"
    "%3Cpath d='M0 14 6 3l4 7 2-3 4 7z' fill='%231f5fa8'/%3E%3C/svg%3E\">"
)


class _Dashboard(Dash):
    def interpolate_index(self, *parts: Any, **named_parts: Any) -> str:
        page = super().interpolate_index(*parts, **named_parts | {"favicon": _ICON})
        return page.replace("<html>", f'<html lang="{language.get()}">').replace(
            "Loading...", tr("Loading…")
        )


def create_app(assets: Path, warm_up: WarmUp, prefix: str = "") -> Dash:
    """Build the app, with what it stores in the user's data folder."""
    # Windows's registry may call these plain text, which a browser then refuses to run.
    for suffix, kind in ((".js", "text/javascript"), (".css", "text/css")):
        mimetypes.add_type(kind, suffix)
    storage = open_storage(repair=True)
    manager, dispatcher = job_manager(storage), Dispatcher(storage, warm_up)
    warm_up.afterwards(manager.workers.start)
    app = _Dashboard(
        __name__,
        title="Fuelyard",
        update_title="",
        assets_folder=str(assets),
        external_scripts=[{"src": prefix + endpoints.PLOTLY, "async": "", "id": "plotly"}],
        background_callback_manager=manager,
        requests_pathname_prefix=f"{prefix}/",
        routes_pathname_prefix="/",
        suppress_callback_exceptions=True,
    )
    app.layout = root
    endpoints.register(app.server, manager.queue)

    @app.callback(Output("answer", "data"), Input("request", "data"), prevent_initial_call=True)
    def answer(request: object) -> dict[str, object]:
        return dispatcher.answer(Request.model_validate(request), calendar.today())

    # Dash never calls the function itself: the manager queues the task, and a worker runs it.
    app.callback(
        Output("job-result", "data"),
        Input("job", "data"),
        progress=[Output("job-text", "children"), Output("job-share", "value")],
        background=True,
        interval=_POLL_MS,
        prevent_initial_call=True,
    )(task.run)

    every_control = {"role": ALL, "name": ALL}
    for function, *inputs in (
        ("controlChanged", Input(every_control, "value"), Input(every_control, "contents")),
        ("answered", Input("answer", "data")),
        ("jobEnded", Input("job-result", "data")),
    ):
        app.clientside_callback(ClientsideFunction("fuelyard", function), *inputs)
    return app

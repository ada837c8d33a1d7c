"""The Dash app: one callback that answers every event, and one that waits for a long solve."""

import mimetypes
from pathlib import Path

from dash import ALL, ClientsideFunction, Dash, Input, Output

from callbacks.jobs.manager import job_manager
from callbacks.runtime.dash_adapters.background import BackgroundManager, never_called
from callbacks.runtime.dash_adapters.index_page import TranslatedDash
from callbacks.runtime.dispatcher import Answer, Dispatcher, Request
from callbacks.serving import bundles, endpoints
from callbacks.storage.folders import open_storage
from callbacks.warmup import WarmUp
from layouts.shell.root import root
from solver import calendar

_POLL_MS = 100


def create_app(assets: Path, warm_up: WarmUp, prefix: str = "") -> Dash:
    """Build the app, with what it stores in the user's data folder."""
    # Windows's registry may call these plain text, which a browser then refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")

    storage = open_storage(repair=True)
    jobs = job_manager(storage)
    warm_up.afterwards(jobs.workers.start)
    plotly = {"src": prefix + endpoints.PLOTLY, "async": "", "id": "plotly"}
    app = TranslatedDash(
        __name__,
        title="Fuelyard",
        update_title="",
        assets_folder=str(assets),
        include_assets_files=False,
        external_scripts=[plotly, prefix + bundles.SCRIPT],
        external_stylesheets=[prefix + bundles.STYLESHEET],
        background_callback_manager=BackgroundManager(jobs),
        requests_pathname_prefix=f"{prefix}/",
        routes_pathname_prefix="/",
        suppress_callback_exceptions=True,
    )
    app.layout = root
    bundles.register(app.server, assets)
    endpoints.register(app.server, jobs.queue)
    _add_round_trip(app, Dispatcher(storage, warm_up))
    _add_waiting_for_jobs(app)
    return app


def _add_round_trip(app: Dash, dispatcher: Dispatcher) -> None:
    """Have the browser send each changed control to the dispatcher, and apply its answer."""
    every_control = {"role": ALL, "name": ALL}
    app.clientside_callback(
        _in_browser("controlChanged"),
        Input(every_control, "value"),
        Input(every_control, "contents"),
    )

    @app.callback(Output("answer", "data"), Input("request", "data"), prevent_initial_call=True)
    def answer(request: object) -> Answer:
        return dispatcher.answer(Request.model_validate(request), calendar.today())

    app.clientside_callback(_in_browser("answered"), Input("answer", "data"))


def _add_waiting_for_jobs(app: Dash) -> None:
    """Have the browser submit the task that an answer names, and poll until its job has ended."""
    # The app's `BackgroundManager` queues the task, and a worker runs it.
    app.callback(
        Output("job-result", "data"),
        Input("job", "data"),
        progress=[Output("job-text", "children"), Output("job-share", "value")],
        background=True,
        interval=_POLL_MS,
        prevent_initial_call=True,
    )(never_called)
    app.clientside_callback(_in_browser("jobEnded"), Input("job-result", "data"))


def _in_browser(function: str) -> ClientsideFunction:
    """Name one of the functions that the scripts in assets/ define."""
    return ClientsideFunction("fuelyard", function)

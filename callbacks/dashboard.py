"""Putting the Dash app together."""

import logging
from pathlib import Path

from dash import Dash, set_props

from callbacks import charts, scenarios, shell, solving, tables
from callbacks.jobs.manager import JobManager
from callbacks.pages import fitting, plant, stocks, studies
from callbacks.services import open_services
from callbacks.status import Status, stopped
from layouts.shell import layout
from solver.errors import InputError
from solver.text import tr


def create_app(assets: Path) -> Dash:
    """Build the app, with its state in the user's data folder."""
    services = open_services()
    app = Dash(
        __name__,
        title="Fuelyard",
        update_title="",
        assets_folder=str(assets),
        background_callback_manager=JobManager(services.mailbox),
        suppress_callback_exceptions=True,
        on_error=_show_error,
    )
    app.layout = layout
    shell.register(app, services)
    scenarios.register(app, services.library)
    plant.register(app)
    fitting.register(app, services.records)
    solving.register(app, services)
    charts.register(app)
    stocks.register(app, services)
    studies.register(app, services)
    tables.register(app, services)
    return app


def _show_error(error: Exception) -> None:
    """Put a failed callback's cause in the status line, so that nothing fails in silence."""
    if isinstance(error, InputError):
        status = Status(state="refused", text=str(error))
    elif isinstance(error, solving.ClearedError):
        status = stopped(tr("This result has been cleared from the cache to make room."))
    else:
        logging.getLogger("fuelyard").error("A callback failed", exc_info=error)
        status = stopped(tr("Something went wrong; the server's log has the details."))
    set_props("status", {"data": status})

"""Putting the Dash app together."""

import logging
from pathlib import Path
from typing import Any

from dash import Dash, set_props
from flask import request

from callbacks import solving
from callbacks.common import charts, scenarios, shell, slides, tables
from callbacks.jobs.manager import job_manager
from callbacks.jobs.status import Status, stopped
from callbacks.pages import fitting, plant, stocks, studies, thesis
from callbacks.services import open_services
from callbacks.serving import endpoints
from layouts.common.shell import layout
from solver.errors import InputError
from solver.text import LANGUAGES, language, tr


class _Dashboard(Dash):
    def interpolate_index(self, *parts: Any, **named_parts: Any) -> str:
        page = super().interpolate_index(*parts, **named_parts)
        return page.replace("<html>", f'<html lang="{language.get()}">').replace(
            "Loading...", tr("Loading…")
        )


def create_app(assets: Path, prefix: str = "") -> Dash:
    """Build the app, with its state in the user's data folder."""
    services = open_services()
    app = _Dashboard(
        __name__,
        title="Fuelyard",
        update_title="",
        assets_folder=str(assets),
        background_callback_manager=job_manager(services),
        requests_pathname_prefix=f"{prefix}/",
        routes_pathname_prefix="/",
        suppress_callback_exceptions=True,
        on_error=_show_error,
    )
    app.server.before_request(_choose_language)
    endpoints.register(app.server, services)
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
    thesis.register(app, services)
    slides.register(app, services)
    return app


def _choose_language() -> None:
    """Follow the switch if it has been used, and otherwise the browser."""
    wanted = [
        request.cookies.get("language", ""),
        *(code[:2] for code in request.accept_languages.values()),
    ]
    language.set(next((code for code in wanted if code in LANGUAGES), "en"))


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

"""The routes that are not Dash's."""

from importlib import metadata, resources

from flask import Flask, Response, request, send_file
from pydantic import ValidationError
from werkzeug.exceptions import BadRequest, InternalServerError

from callbacks.jobs.queue import Queue
from solver.errors import InputError
from solver.text import LANGUAGES, language

PLOTLY = f"/plotly-{metadata.version('plotly')}.js"
_YEAR_SECONDS = 365 * 24 * 3600


def register(server: Flask, queue: Queue) -> None:
    """Add the routes."""

    @server.before_request
    def choose_language() -> None:
        """Follow the switch if it has been used, and otherwise the browser."""
        browser = (code[:2] for code in request.accept_languages.values())
        wanted = [request.cookies.get("language", ""), *browser]
        language.set(next((code for code in wanted if code in LANGUAGES), "en"))

    @server.get(PLOTLY)
    def plotly() -> Response:
        path = resources.files("plotly") / "package_data" / "plotly.min.js"
        return send_file(str(path), "text/javascript", max_age=_YEAR_SECONDS)

    @server.get("/healthz")
    def health() -> tuple[dict[str, str], int]:
        try:
            queue.look("")
        except InputError as error:
            return {"status": str(error)}, 503
        return {"status": "ok"}, 200

    @server.post("/leave/<tab>")
    def leave(tab: str) -> tuple[str, int]:
        queue.withdraw(tab)
        return "", 204

    @server.errorhandler(InternalServerError)
    def explain(error: InternalServerError) -> InternalServerError | BadRequest:
        """Pages and actions report their own errors, so one that escapes is the request's."""
        is_unreadable = isinstance(
            error.original_exception, ValidationError | LookupError | TypeError | AttributeError
        )
        return BadRequest() if request.method == "POST" and is_unreadable else error

"""What does the server answer beside Dash's routes, and in which language?"""

from importlib import metadata, resources

from flask import Flask, Response, request, send_file
from pydantic import ValidationError
from werkzeug.exceptions import BadRequest, InternalServerError

from callbacks.jobs.queue import Queue
from solver.errors import InputError
from solver.text import LANGUAGES, language

# The version in its name lets a browser keep the script for good.
PLOTLY = f"/plotly-{metadata.version('plotly')}.js"
_YEAR_SECONDS = 365 * 24 * 3600


def register(server: Flask, queue: Queue) -> None:
    """Add the routes."""

    @server.before_request
    def choose_language() -> None:
        """Follow the switch if it has been used, and otherwise the browser."""
        switched_to = request.cookies.get("language", "")
        accepted = [locale[:2] for locale in request.accept_languages.values()]
        wanted = [switched_to, *accepted]
        language.set(next((code for code in wanted if code in LANGUAGES), "en"))

    @server.get(PLOTLY)
    def plotly() -> Response:
        # Plotly does not document this place. Its `get_plotlyjs` reads the same file, but whole.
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
        """Take a tab that is being closed off its job."""
        queue.withdraw(tab)
        return "", 204

    @server.errorhandler(InternalServerError)
    def explain(error: InternalServerError) -> InternalServerError | BadRequest:
        """Blame a malformed request, since pages and actions report their own errors."""
        is_unreadable = isinstance(
            error.original_exception, ValidationError | LookupError | TypeError | AttributeError
        )
        return BadRequest() if request.method == "POST" and is_unreadable else error

"""The routes that are not Dash's."""

from flask import Flask, request
from werkzeug.exceptions import BadRequest, InternalServerError

from callbacks.services import Services
from solver.errors import InputError


def register(server: Flask, services: Services) -> None:
    """Add the routes."""

    @server.get("/healthz")
    def health() -> tuple[dict[str, str], int]:
        try:
            services.line.visit("")
        except InputError as error:
            return {"status": str(error)}, 503
        return {"status": "ok"}, 200

    @server.post("/leave/<tab>")
    def leave(tab: str) -> tuple[str, int]:
        services.line.withdraw(tab)
        return "", 204

    @server.errorhandler(InternalServerError)
    def explain(error: InternalServerError) -> InternalServerError | BadRequest:
        """Callbacks report their own errors, so one that escapes is from an unreadable request."""
        is_unreadable = isinstance(
            error.original_exception, LookupError | TypeError | AttributeError
        )
        return BadRequest() if request.method == "POST" and is_unreadable else error

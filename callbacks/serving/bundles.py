"""How do the scripts and stylesheets reach the browser? Joined into one file of each kind.

Dash would have each of them fetched by itself, which adds a tenth to the time of a start.
"""

from pathlib import Path

from flask import Flask, Response, request

SCRIPT = "/fuelyard.js"
STYLESHEET = "/fuelyard.css"
_MEDIA_TYPES = {"js": "text/javascript", "css": "text/css"}


def register(server: Flask, assets: Path) -> None:
    """Add the two routes. The files are read anew each time, so an edit shows on a reload."""

    @server.get("/fuelyard.<any(js, css):kind>")
    def bundle(kind: str) -> Response:
        texts = [
            f"/* {path.relative_to(assets).as_posix()} */\n{path.read_text('utf-8')}"
            for path in files_in_order(assets, kind)
        ]
        response = Response("\n".join(texts), mimetype=_MEDIA_TYPES[kind])
        # The browser asks whether its copy still holds, so that an upgrade is never missed.
        response.cache_control.no_cache = True
        response.add_etag()
        response.make_conditional(request)
        return response


def files_in_order(assets: Path, kind: str) -> list[Path]:
    """List the files of a kind. Those at the top come first, which namespace.js relies on."""
    return sorted(assets.rglob(f"*.{kind}"), key=lambda path: (path.parent != assets, path))

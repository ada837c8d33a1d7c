"""Serving the app with waitress."""

import logging
import socket
import threading
import webbrowser
from pathlib import Path

from waitress.server import create_server

from callbacks.serving.dashboard import create_app
from callbacks.serving.guards import Guard
from callbacks.warmup import WarmUp
from layouts.shell.root import LARGEST_REQUEST_BYTES
from solver.errors import InputError

_THREADS = 8
# A browser opens up to six.
_MOST_CONNECTIONS = 400


def serve(
    assets: Path,
    warm_up: WarmUp,
    host: str,
    port: int,
    prefix: str,
    *,
    proxy_signs_in: bool,
    open_browser: bool,
) -> None:
    """Serve until interrupted. `prefix` is the path that a proxy shows the app under, or ""."""
    guard = Guard(host, proxy_signs_in)
    # A burst of requests from one slider is normal, and not worth a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # First, so that a second start fails before it touches the running server's queue.
    listener = _listen(host, port)
    server = create_server(
        guard.around(create_app(assets, warm_up, prefix).server),
        sockets=[listener],
        url_prefix=prefix,
        threads=_THREADS,
        connection_limit=_MOST_CONNECTIONS,
        max_request_body_size=LARGEST_REQUEST_BYTES,
        ident="Fuelyard",
    )
    port = listener.getsockname()[1]
    name = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    address = f"http://{name}:{port}{prefix}/"
    print(f"Fuelyard is at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    server.run()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot listen on {host} port {port}: {error}. If Fuelyard is not running there "
            "already, choose another with --host or --port."
        ) from None

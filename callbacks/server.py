"""Serving the app with waitress."""

import logging
import threading
import webbrowser
from pathlib import Path

from waitress.server import create_server

from callbacks.dashboard import create_app
from callbacks.jobs.manager import choose_start_method
from solver.errors import InputError

_THREADS = 8


def serve(assets: Path, host: str, port: int, open_browser: bool) -> None:
    """Serve until interrupted."""
    choose_start_method()
    # A burst of requests from one slider is normal, and not worth a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    app = create_app(assets)
    try:
        server = create_server(app.server, host=host, port=port, threads=_THREADS)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot listen on {host} port {port}: {error}. If Fuelyard is not running there "
            "already, choose another with --host or --port."
        ) from None
    port = getattr(server, "effective_port", port)
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}/"
    print(f"Fuelyard is at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    server.run()

"""How is the dashboard served? By waitress, on a port of its own and behind the guard."""

import logging
import threading
import webbrowser
from pathlib import Path

from waitress.server import create_server

from callbacks.serving import ports
from callbacks.serving.dashboard import create_app
from callbacks.serving.guards import Guard
from callbacks.warmup import WarmUp
from layouts.shell.root import LARGEST_REQUEST_BYTES

_THREADS = 8
# Each browser opens up to six.
_MOST_CONNECTIONS = 400


def serve(
    assets: Path,
    warm_up: WarmUp,
    host: str,
    port: int | None,
    prefix: str,
    *,
    proxy_signs_in: bool,
    open_browser: bool,
) -> None:
    """Serve until interrupted. `prefix` is the path that a proxy shows the app under, or ""."""
    guard = Guard(host, proxy_signs_in)
    # A burst of requests from one slider is normal, and not worth a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # This comes before `create_app`, so that a second start never clears the first one's queue.
    listener, address = ports.claim(host, port, prefix)
    if listener is None:
        print(f"Fuelyard is already running at {address}", flush=True)
        if open_browser:
            webbrowser.open(address)
        return
    server = create_server(
        guard.around(create_app(assets, warm_up, prefix).server),
        sockets=[listener],
        url_prefix=prefix,
        threads=_THREADS,
        connection_limit=_MOST_CONNECTIONS,
        max_request_body_size=LARGEST_REQUEST_BYTES,
        ident="Fuelyard",
    )
    print(f"Fuelyard is at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    server.run()

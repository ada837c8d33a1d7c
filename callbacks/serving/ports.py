"""Taking a port for ourselves, or finding that Fuelyard already has it."""

import errno
import http.client
import socket
import sys
from contextlib import closing

from solver.errors import InputError

_USUAL_PORTS = range(8050, 8070)
# Windows says the second of a port that is held exclusively, or that it has reserved.
_TAKEN = (errno.EADDRINUSE, errno.EACCES, 10013)
_PATIENCE_SECONDS = 10


def claim(host: str, port: int | None, prefix: str) -> tuple[socket.socket | None, str]:
    """Return a listening socket and the address to open; no socket if Fuelyard is there already.

    With no port given, it is the first of the usual ones that no other program has.
    """
    reached = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    name, cause = f"[{reached}]" if ":" in reached else reached, ""
    for tried in _USUAL_PORTS if port is None else [port]:
        try:
            listener = _listen(host, tried)
        except (OSError, TypeError, ValueError) as error:
            cause = str(error)
            if getattr(error, "errno", None) not in _TAKEN:
                break
            if _is_fuelyard(reached, tried):
                return None, f"http://{name}:{tried}{prefix}/"
        else:
            return listener, f"http://{name}:{listener.getsockname()[1]}{prefix}/"
    raise InputError(
        f"Cannot listen on {host} port {tried}: {cause}. Choose another with --host or --port."
    )


def _listen(host: str, port: int) -> socket.socket:
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    try:
        # SO_REUSEADDR lets a restart have its port at once, but on Windows it lets two share one.
        if sys.platform == "win32":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except BaseException:
        listener.close()
        raise
    return listener


def _is_fuelyard(host: str, port: int) -> bool:
    """Go by the server's name, which it gives even without the password."""
    try:
        with closing(http.client.HTTPConnection(host, port, timeout=_PATIENCE_SECONDS)) as other:
            other.request("HEAD", "/healthz")
            return other.getresponse().getheader("Server") == "Fuelyard"
    except (OSError, http.client.HTTPException):
        return False

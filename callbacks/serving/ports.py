"""Which port does the server get, and is Fuelyard running there already?"""

import errno
import http.client
import socket
import sys
from contextlib import closing

from solver.errors import InputError

_USUAL_PORTS = range(8050, 8070)
# Windows denies access to a port that is held exclusively, or that it has reserved.
_WINDOWS_ACCESS_DENIED = 10013
_PORT_IS_TAKEN = (errno.EADDRINUSE, errno.EACCES, _WINDOWS_ACCESS_DENIED)
_PATIENCE_SECONDS = 10
# A server that listens on every address is opened on the loopback one.
_LOOPBACK_OF_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def claim(host: str, port: int | None, prefix: str) -> tuple[socket.socket | None, str]:
    """Return a listening socket and the address to open; no socket if Fuelyard is there already.

    With no port given, it is the first of the usual ones that no other program has.
    """
    host_to_open = _LOOPBACK_OF_WILDCARD.get(host, host)
    cause = ""
    for candidate in _USUAL_PORTS if port is None else [port]:
        try:
            listener = _listen(host, candidate)
        except (OSError, TypeError, ValueError) as error:
            cause = str(error)
            if getattr(error, "errno", None) not in _PORT_IS_TAKEN:
                break
            if _is_fuelyard(host_to_open, candidate):
                return None, _url(host_to_open, candidate, prefix)
        else:
            # Port 0 stands for any free one, so the socket is asked which it got.
            return listener, _url(host_to_open, listener.getsockname()[1], prefix)
    raise InputError(
        f"Cannot listen on {host} port {candidate}: {cause}. Choose another with --host or --port."
    )


def _url(host: str, port: int, prefix: str) -> str:
    is_ipv6 = ":" in host
    return f"http://[{host}]:{port}{prefix}/" if is_ipv6 else f"http://{host}:{port}{prefix}/"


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

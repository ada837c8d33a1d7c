"""Who may talk to the server? The checks of the Host header, a post's origin and the password."""

import hmac
import ipaddress
import os
import socket
from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit

from werkzeug import Request, Response

from solver.errors import InputError

_HEADERS = [
    ("X-Content-Type-Options", "nosniff"),
    ("X-Frame-Options", "SAMEORIGIN"),
    ("Referrer-Policy", "same-origin"),
]


class Guard:
    """The rules for one server. Making them fails if they would let anyone in."""

    def __init__(self, listening_on: str, proxy_signs_in: bool) -> None:
        self._password = os.environ.get("FUELYARD_PASSWORD", "")
        self._is_public = not _is_loopback(listening_on)
        if self._is_public and not (self._password or proxy_signs_in):
            raise InputError(
                f"Listening on {listening_on} lets others in. Set FUELYARD_PASSWORD, or give "
                "--proxy-signs-in if a proxy in front does the sign-in."
            )
        listed = os.environ.get("FUELYARD_HOSTS", "").split(",")
        self._listed_names = {_host_name(host.strip()) for host in listed} - {""}
        self._own_names: set[str] = set()
        if self._is_public:
            self._own_names = {listening_on.lower(), socket.gethostname().lower()}

    def around(self, application: Any) -> Any:
        """Return a WSGI application with the guard in front of every route."""

        def guarded(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
            def with_headers(status: str, headers: list[tuple[str, str]], *more: Any) -> Any:
                return start_response(status, [*headers, *_HEADERS], *more)

            # A response is itself a WSGI application.
            respond = self._refusal(Request(environ)) or application
            return respond(environ, with_headers)

        return guarded

    def _refusal(self, request: Request) -> Response | None:
        host = request.headers.get("Host", "")
        if not self._is_known_host(_host_name(host)):
            return Response("This host name is not among FUELYARD_HOSTS.\n", 400)
        if request.method not in ("GET", "HEAD") and self._is_from_another_site(request, host):
            return Response("Posts from other sites are refused.\n", 403)
        given = (request.authorization and request.authorization.password) or ""
        if self._password and not hmac.compare_digest(given.encode(), self._password.encode()):
            challenge = {"WWW-Authenticate": 'Basic realm="Fuelyard", charset="UTF-8"'}
            return Response("Sign in with any name and Fuelyard's password.\n", 401, challenge)
        return None

    def _is_known_host(self, name: str) -> bool:
        """Refuse unknown names, since another site can point its own at us (DNS rebinding)."""
        if _is_loopback(name) or name in self._listed_names or name in self._own_names:
            return True
        # A bare address cannot be pointed anywhere else.
        return self._is_public and _address(name) is not None

    def _is_from_another_site(self, request: Request, host: str) -> bool:
        site = request.headers.get("Sec-Fetch-Site")
        origin = request.headers.get("Origin")
        if site not in (None, "same-origin", "none"):
            return True
        # A proxy may have replaced the Host header; the browser's own word settles it then.
        if origin is None or site == "same-origin":
            return False
        origin_host = origin.partition("://")[2].lower()
        return origin_host != host.lower() and _host_name(origin_host) not in self._listed_names


def _host_name(host: str) -> str:
    """Return a host without its port and in lower case; "" if it is malformed."""
    try:
        return urlsplit(f"//{host}").hostname or ""
    except ValueError:
        return ""


def _address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


def _is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name.lower() == "localhost"

"""How is a weather service asked? With our name, within limits of time and size, and cached."""

import os
import threading
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import urljoin, urlsplit

import requests
from cachetools import LRUCache

from solver.errors import InputError
from solver.settings import is_offline, version
from solver.text import tr

# How long a service may be silent, and how long its whole reply may take.
_SILENCE_SECONDS = 10
_WHOLE_SECONDS = 60
_MOST_REDIRECTS = 3
# MET Norway answers with this in place of 200 when a version of its service will close.
_RETIRING_STATUS = 203
# How long to keep a reply that does not say when it expires.
_USUAL_LIFE_SECONDS = 600
# How long to stay away from a service that has had too many requests.
_THROTTLED_SECONDS = 600
_CACHE_BYTES = 60_000_000
# What a reply takes in memory beside its content, so that empty ones count too.
_REPLY_OVERHEAD_BYTES = 1000


class Reply(NamedTuple):
    """A service's answer."""

    content: bytes
    is_retiring: bool  # the service says that this version of it will close
    expires: float  # in seconds since 1970
    modified: str  # its Last-Modified header


_replies = LRUCache[str, Reply](
    _CACHE_BYTES, lambda reply: len(reply.content) + _REPLY_OVERHEAD_BYTES
)
_throttled_until: dict[str, float] = {}
_lock = threading.Lock()


class Service(NamedTuple):
    """A service, the variable that replaces its address, and what a user can do without it."""

    name: str
    variable: str
    usual_address: str
    manual_way: str

    @property
    def address(self) -> str:
        return (os.environ.get(self.variable) or self.usual_address).rstrip("/")

    def failure(self, cause: str) -> InputError:
        """Return an error that names the cause and the manual way."""
        return InputError(f"{self.name}: {cause} {tr(self.manual_way)}")

    def get(self, path: str, largest_bytes: int) -> Reply:
        """Return the reply, or raise `InputError`. One that has not expired is not asked for."""
        if is_offline():
            raise self.failure(tr("Fetching is turned off on this server."))
        url = self.address + path
        with _lock:
            cached = _replies.get(url)
        if cached and cached.expires > time.time():
            return cached
        if _throttled_until.get(self.address, 0) > time.time():
            raise self._throttled_error()
        try:
            reply = self._ask(url, cached, largest_bytes)
        except (requests.exceptions.ProxyError, requests.exceptions.SSLError):
            raise self._proxy_error() from None
        except requests.Timeout:
            raise self._timeout_error() from None
        except requests.RequestException:
            raise self.failure(tr("There is no connection to it.")) from None
        with _lock:
            _replies[url] = reply
        return reply

    def forget(self, path: str) -> None:
        """Drop a reply that could not be read, so that the next try asks again."""
        with _lock:
            _replies.pop(self.address + path, None)

    def _ask(self, url: str, cached: Reply | None, largest_bytes: int) -> Reply:
        contact = os.environ.get("FUELYARD_CONTACT", "").encode("ascii", "ignore").decode()
        headers = {"User-Agent": f"Fuelyard/{version()} {contact}".strip()}
        if cached and cached.modified:
            headers["If-Modified-Since"] = cached.modified
        for _ in range(_MOST_REDIRECTS + 1):
            with requests.get(
                url, headers=headers, timeout=_SILENCE_SECONDS, stream=True, allow_redirects=False
            ) as response:
                if not response.is_redirect:
                    return self._read(response, cached, largest_bytes)
                url = urljoin(url, response.headers["Location"])
            # A redirect to another host is most likely a proxy's sign-in page, and is not followed.
            if _origin(url) != _origin(self.address):
                break
        raise self._proxy_error()

    def _read(self, response: requests.Response, cached: Reply | None, largest_bytes: int) -> Reply:
        status = response.status_code
        expires = time.time() + _USUAL_LIFE_SECONDS
        with suppress(KeyError, ValueError):
            expires = parsedate_to_datetime(response.headers["Expires"]).timestamp()
        if status == HTTPStatus.NOT_MODIFIED and cached:
            return cached._replace(expires=expires)
        if status not in (HTTPStatus.OK, _RETIRING_STATUS):
            raise self._status_error(status)
        if "html" in response.headers.get("Content-Type", ""):
            raise self._proxy_error()
        content = bytearray()
        deadline = time.monotonic() + _WHOLE_SECONDS
        for chunk in response.iter_content(4096):
            content += chunk
            if len(content) > largest_bytes:
                raise self.failure(tr("Its reply is too large."))
            if time.monotonic() > deadline:
                raise self._timeout_error()
        modified = response.headers.get("Last-Modified", "")
        return Reply(bytes(content), status == _RETIRING_STATUS, expires, modified)

    def _status_error(self, status: int) -> InputError:
        if status == HTTPStatus.TOO_MANY_REQUESTS:
            _throttled_until[self.address] = time.time() + _THROTTLED_SECONDS
            return self._throttled_error()
        if status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
            return self._proxy_error()
        if status == HTTPStatus.NOT_FOUND:
            return self.failure(tr("It has nothing for this place, or has moved (404)."))
        if status == HTTPStatus.FORBIDDEN:
            return self.failure(tr("It refuses (403); setting FUELYARD_CONTACT may help."))
        return self.failure(tr("It answers with error {status}.", status=status))

    def _throttled_error(self) -> InputError:
        return self.failure(tr("It has had too many requests (429). Wait ten minutes."))

    def _proxy_error(self) -> InputError:
        return self.failure(tr("A proxy or a firewall seems to be in the way."))

    def _timeout_error(self) -> InputError:
        return self.failure(tr("It did not answer in time."))


def _origin(url: str) -> tuple[str, str]:
    parts = urlsplit(url)
    return parts.scheme, parts.netloc

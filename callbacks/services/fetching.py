"""One request to a weather service: identified, limited in time and size, and cached."""

import os
import threading
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import NamedTuple
from urllib.parse import urljoin, urlsplit

import requests
from cachetools import LRUCache

from solver.errors import InputError
from solver.settings import is_offline, version
from solver.text import tr

_SILENCE_SECONDS, _WHOLE_SECONDS = 10, 60
_MOST_REDIRECTS = 3
# How long to keep a reply that does not say, and to stay away after being told to.
_USUAL_SECONDS = 600
_CACHE_BYTES = 60_000_000


class Reply(NamedTuple):
    """A service's answer. `is_retiring` is its notice that this version will close."""

    content: bytes
    is_retiring: bool
    expires: float
    modified: str


_replies = LRUCache[str, Reply](_CACHE_BYTES, lambda reply: len(reply.content) + 1000)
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
            known = _replies.get(url)
        if known and known.expires > time.time():
            return known
        if _throttled_until.get(self.address, 0) > time.time():
            raise self._too_many()
        try:
            reply = self._ask(url, known, largest_bytes)
        except (requests.exceptions.ProxyError, requests.exceptions.SSLError):
            raise self._proxy() from None
        except requests.Timeout:
            raise self._slow() from None
        except requests.RequestException:
            raise self.failure(tr("There is no connection to it.")) from None
        with _lock:
            _replies[url] = reply
        return reply

    def forget(self, path: str) -> None:
        """Drop a reply that could not be read, so that the next try asks again."""
        with _lock:
            _replies.pop(self.address + path, None)

    def _ask(self, url: str, known: Reply | None, largest_bytes: int) -> Reply:
        contact = os.environ.get("FUELYARD_CONTACT", "").encode("ascii", "ignore").decode()
        headers = {"User-Agent": f"Fuelyard/{version()} {contact}".strip()}
        headers |= {"If-Modified-Since": known.modified} if known and known.modified else {}
        for _ in range(_MOST_REDIRECTS + 1):
            with requests.get(
                url, headers=headers, timeout=_SILENCE_SECONDS, stream=True, allow_redirects=False
            ) as response:
                if not response.is_redirect:
                    return self._read(response, known, largest_bytes)
                url = urljoin(url, response.headers["Location"])
            if urlsplit(url)[:2] != urlsplit(self.address)[:2]:
                break
        raise self._proxy()

    def _read(self, response: requests.Response, known: Reply | None, largest_bytes: int) -> Reply:
        status, expires = response.status_code, time.time() + _USUAL_SECONDS
        with suppress(KeyError, ValueError):
            expires = parsedate_to_datetime(response.headers["Expires"]).timestamp()
        if status == 304 and known:
            return known._replace(expires=expires)
        if status not in (200, 203):
            raise self._refusal(status)
        if "html" in response.headers.get("Content-Type", ""):
            raise self._proxy()
        content, deadline = bytearray(), time.monotonic() + _WHOLE_SECONDS
        for chunk in response.iter_content(4096):
            content += chunk
            if len(content) > largest_bytes:
                raise self.failure(tr("Its reply is too large."))
            if time.monotonic() > deadline:
                raise self._slow()
        modified = response.headers.get("Last-Modified", "")
        return Reply(bytes(content), status == 203, expires, modified)

    def _refusal(self, status: int) -> InputError:
        if status == 429:
            _throttled_until[self.address] = time.time() + _USUAL_SECONDS
            return self._too_many()
        if status == 407:
            return self._proxy()
        if status == 404:
            return self.failure(tr("It has nothing for this place, or has moved (404)."))
        if status == 403:
            return self.failure(tr("It refuses (403); setting FUELYARD_CONTACT may help."))
        return self.failure(tr("It answers with error {status}.", status=status))

    def _too_many(self) -> InputError:
        return self.failure(tr("It has had too many requests (429). Wait ten minutes."))

    def _proxy(self) -> InputError:
        return self.failure(tr("A proxy or a firewall seems to be in the way."))

    def _slow(self) -> InputError:
        return self.failure(tr("It did not answer in time."))

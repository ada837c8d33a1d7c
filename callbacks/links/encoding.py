"""A tab's `Link` as the text after # in its address, which browsers send to no server.

The text is "1." and then JSON, compressed with zlib and written in URL-safe base64.
"""

import base64
import json
import zlib
from typing import Any

from pydantic import ValidationError

from layouts.state import Link, SharedLink, View
from solver.errors import InputError
from solver.scenario.parsing import parse_scenario
from solver.text import tr

_VERSION = "1"
LONGEST_LINK = 60_000
_LARGEST_STATE_BYTES = 500_000


def write(link: SharedLink, route: str = "") -> str:
    """Return the text for a state."""
    link = link.but(view={**_unchosen(link, route, "order", ""), **link.view})
    wanted = {name for name in SharedLink.model_fields if getattr(link, name)}
    state = link.model_dump(
        mode="json", include=wanted - {"base"} if link.base == link.scenario else wanted
    )
    packed = zlib.compress(json.dumps(state, separators=(",", ":")).encode(), 9)
    return f"{_VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def read(text: str, route: str = "") -> SharedLink:
    """Return the checked state in a link, or raise `InputError`."""
    version, _, encoded = text.partition(".")
    if len(text) > LONGEST_LINK:
        raise InputError(tr("The link is too long to be one of Fuelyard's."))
    if version != _VERSION and version.isdecimal() and encoded:
        raise InputError(tr("The link is from a newer Fuelyard. Upgrade to open it."))
    state = _unpacked(encoded)
    scenario = parse_scenario(state.pop("scenario", None))
    base = parse_scenario(state.pop("base")) if "base" in state else scenario
    try:
        # A control that had no value was written as null.
        view = {name: value for name, value in state.pop("view", {}).items() if value is not None}
        link = SharedLink.model_validate(state | {"base": base, "scenario": scenario, "view": view})
    except (ValidationError, AttributeError):
        raise _damaged() from None
    chosen = {**_unchosen(link, route, "cost", 0), **link.view}.items()
    return link.but(
        view={name: each for name, each in chosen if (name[:6], each) != ("fixed_", "")}
    )


def _unchosen(link: Link, route: str, quantity: str, fixed: str | int) -> View:
    """Spell out the controls whose defaults differ from the first release's.

    Its links leave them out, and showed the cost on Compare and none of a fuel off the axes.
    """
    count = max(len(each.fuels) for each in (link.scenario, *link.others.values()))
    stocks = {f"fixed_{fuel}": fixed for fuel in range(count) if count > 2}
    return {**stocks, **({"quantity": quantity} if route == "compare" else {})}


def _unpacked(encoded: str) -> dict[str, Any]:
    unpacker, content = zlib.decompressobj(), b""
    try:
        content = unpacker.decompress(
            base64.urlsafe_b64decode(encoded + "=="), _LARGEST_STATE_BYTES
        )
        state = json.loads(content) if unpacker.eof else None
    except (ValueError, RecursionError, zlib.error):
        state = None
    if len(content) == _LARGEST_STATE_BYTES:
        raise InputError(tr("The link holds too much to be one of Fuelyard's."))
    if not isinstance(state, dict):
        raise _damaged()
    return state


def _damaged() -> InputError:
    return InputError(tr("The link is damaged, perhaps cut short when it was copied."))

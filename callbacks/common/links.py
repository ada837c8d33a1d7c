"""A tab's whole state as the text after # in its address, which browsers send to no server.

The text is "1." and then JSON, compressed with zlib and written in URL-safe base64.
"""

import base64
import json
import zlib
from typing import Any, NamedTuple

from solver.errors import InputError
from solver.scenario.parsing import parse_scenario
from solver.text import tr

_VERSION = "1"
LONGEST_LINK = 60_000
_LARGEST_STATE_BYTES = 500_000


class Link(NamedTuple):
    """The stores that a link restores, by their ids."""

    base: Any
    scenario: Any
    others: Any
    view: Any
    camera: Any


def write(link: Link) -> str:
    """Return the text for a state."""
    state = {name: value for name, value in link._asdict().items() if value}
    if link.base == link.scenario:
        del state["base"]
    packed = zlib.compress(json.dumps(state, separators=(",", ":")).encode(), 9)
    return f"{_VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def read(text: str) -> Link:
    """Return the checked state in a link, or raise `InputError`."""
    version, _, encoded = text.partition(".")
    if len(text) > LONGEST_LINK:
        raise InputError(tr("The link is too long to be one of Fuelyard's."))
    if version != _VERSION and version.isdecimal() and encoded:
        raise InputError(tr("The link is from a newer Fuelyard. Upgrade to open it."))
    state = _unpacked(encoded)
    scenario = parse_scenario(state.get("scenario")).to_dict()
    others = {
        side: parse_scenario(data).to_dict() for side, data in _table(state.get("others")).items()
    }
    view = {
        name: value
        for name, value in _table(state.get("view")).items()
        if isinstance(value, str) or _is_number(value)
    }
    base = parse_scenario(state.get("base", scenario)).to_dict()
    return Link(base, scenario, others, view, _camera(_table(state.get("camera"))))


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
        raise InputError(tr("The link is damaged, perhaps cut short when it was copied."))
    return state


def _camera(given: dict[str, Any]) -> dict[str, Any] | None:
    camera = {
        point: {axis: _table(given.get(point)).get(axis) for axis in "xyz"}
        for point in ("eye", "center", "up")
    }
    return (
        camera
        if all(_is_number(each) for point in camera.values() for each in point.values())
        else None
    )


def _table(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and abs(value) < 1e15

"""How is a `Link` written in an address? As the text after #, which browsers send to no server.

The text is "1." and then JSON, compressed with zlib and written in URL-safe base64.

Some controls had other defaults in earlier releases: Compare showed the cost, a fuel off the axes
had no stock, and Outlook started from a week. A link that leaves them out still means that, so
`write` spells today's defaults out.
"""

import base64
import json
import zlib
from typing import Any, NamedTuple

from pydantic import ValidationError

from layouts.state import Link, SharedLink, View
from solver.errors import InputError
from solver.scenario.parsing import parse_scenario
from solver.text import tr

_VERSION = "1"
LONGEST_LINK = 60_000  # characters
# A short text can unpack to gigabytes, so unpacking stops here.
_LARGEST_STATE_BYTES = 500_000
# What the box of a fuel off the axes holds while the fuel stands at its usual stock.
_USUAL_STOCK = ""


class _Defaults(NamedTuple):
    quantity: str
    fixed_stock: str | int
    period: str


_FIRST_DEFAULTS = _Defaults(quantity="cost", fixed_stock=0, period="week")
_TODAYS_DEFAULTS = _Defaults(quantity="order", fixed_stock=_USUAL_STOCK, period="year")


def write(link: SharedLink, route: str = "") -> str:
    """Return the text for a link."""
    todays_defaults = _changed_defaults(link, route, _TODAYS_DEFAULTS)
    link = link.but(view={**todays_defaults, **link.view})
    written_fields = {name for name in SharedLink.model_fields if getattr(link, name)}
    if link.base == link.scenario:
        written_fields.remove("base")
    return f"{_VERSION}.{_packed(link.model_dump(mode='json', include=written_fields))}"


def read(text: str, route: str = "") -> SharedLink:
    """Return the checked link in a text, or raise `InputError`."""
    version, _, encoded = text.partition(".")
    if len(text) > LONGEST_LINK:
        raise InputError(tr("The link is too long to be one of Fuelyard's."))
    if version != _VERSION and version.isdecimal() and encoded:
        raise InputError(tr("The link is from a newer Fuelyard. Upgrade to open it."))
    link = _checked(_unpacked(encoded))
    first_defaults = _changed_defaults(link, route, _FIRST_DEFAULTS)
    view = {
        name: value
        for name, value in {**first_defaults, **link.view}.items()
        if not (name.startswith("fixed_") and value == _USUAL_STOCK)
    }
    return link.but(view=view)


def _changed_defaults(link: Link, route: str, defaults: _Defaults) -> View:
    """Give a value to each control that a link has, and whose default differs from release 1's."""
    view: dict[str, str | int] = {}
    fuel_count = max(len(scenario.fuels) for scenario in (link.scenario, *link.others.values()))
    if fuel_count > 2:
        view |= {f"fixed_{fuel}": defaults.fixed_stock for fuel in range(fuel_count)}
    if route == "compare":
        view["quantity"] = defaults.quantity
    if route == "outlook" or any(name.startswith(("first_week", "start_")) for name in link.view):
        view["period"] = defaults.period
    return view


def _checked(fields: dict[str, Any]) -> SharedLink:
    """Check a link's fields. The scenarios go first, since their errors can name the field."""
    scenario = parse_scenario(fields.get("scenario"))
    base = parse_scenario(fields["base"]) if "base" in fields else scenario
    try:
        # Release 1 wrote null for a control that had no value.
        view = {name: value for name, value in fields.get("view", {}).items() if value is not None}
        return SharedLink.model_validate(
            fields | {"base": base, "scenario": scenario, "view": view}
        )
    except (ValidationError, AttributeError):
        raise _damaged() from None


def _packed(fields: dict[str, Any]) -> str:
    compressed = zlib.compress(json.dumps(fields, separators=(",", ":")).encode(), level=9)
    return base64.urlsafe_b64encode(compressed).decode().rstrip("=")


def _unpacked(encoded: str) -> dict[str, Any]:
    decompressor = zlib.decompressobj()
    content = b""
    try:
        # `_packed` strips base64's padding, and too much of it does no harm.
        compressed = base64.urlsafe_b64decode(encoded + "==")
        content = decompressor.decompress(compressed, _LARGEST_STATE_BYTES)
        fields = json.loads(content) if decompressor.eof else None
    except (ValueError, RecursionError, zlib.error):
        fields = None
    if len(content) == _LARGEST_STATE_BYTES:
        raise InputError(tr("The link holds too much to be one of Fuelyard's."))
    if not isinstance(fields, dict):
        raise _damaged()
    return fields


def _damaged() -> InputError:
    return InputError(tr("The link is damaged, perhaps cut short when it was copied."))

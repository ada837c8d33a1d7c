"""What the environment says: the installed version, and the settings of docs/running.md."""

import math
import os
from importlib import metadata

from solver.errors import InputError
from solver.scenario.parsing import validation_message
from solver.scenario.specs import quote
from solver.text import tr


def number_setting(name: str, default: float) -> float:
    """Return the positive number in an environment variable, or `default` if it is not set."""
    given = os.environ.get(name)
    if not given:
        return default
    try:
        value = float(given)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise InputError(f"{name}: " + validation_message(quote(given), tr("a number above 0")))
    return value


def is_offline() -> bool:
    """Tell whether the operator has turned off all fetching from weather services."""
    return os.environ.get("FUELYARD_OFFLINE", "").lower() not in ("", "0", "no", "false")


def version() -> str:
    """Return the installed version."""
    try:
        return metadata.version("fuelyard")
    except metadata.PackageNotFoundError:
        return "(not installed)"

"""Numbers set through the environment; docs/running.md lists them."""

import math
import os

from solver.errors import InputError
from solver.scenario.kinds import quote
from solver.scenario.parsing import refusal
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
        raise InputError(f"{name}: " + refusal(quote(given), tr("a number above 0")))
    return value

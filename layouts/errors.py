"""What the user is told of a fault of ours."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from solver.errors import InputError
from solver.text import tr


def internal_error_message() -> str:
    """Own up to a fault of ours."""
    return tr("Something went wrong; the server's log has the details.")


@contextmanager
def error_boundary(doing: str) -> Iterator[None]:
    """Log a fault of ours, and raise it as an `InputError`, which has a place on the page."""
    try:
        yield
    except InputError:
        raise
    except Exception:
        logging.getLogger("fuelyard").exception("%s failed", doing)
        raise InputError(internal_error_message()) from None

"""The error boundary, which keeps a bug in one part from taking down the page."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from solver.errors import InputError, internal_error_message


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

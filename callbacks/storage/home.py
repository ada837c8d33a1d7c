"""Where is the user's data folder, and what is said when it cannot be written to?"""

import os
import sqlite3
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

import platformdirs

from solver.errors import InputError
from solver.text import tr

# Takes the one lock on the data folder, which threads and processes share. Its holder may take it
# again.
Lock = Callable[[], AbstractContextManager[Any]]


def private_mode() -> int:
    """Return the mode for a new folder that only its user may read.

    On Windows the profile is private already, and 0o700 would give the folder to an administrator
    who happened to run Fuelyard first.
    """
    return 0o777 if sys.platform == "win32" else 0o700


def folder(name: str) -> Path:
    """Return a folder of the user's data, made private to the user if it is new."""
    home = Path(
        os.environ.get("FUELYARD_HOME") or platformdirs.user_data_dir("fuelyard", appauthor=False)
    )
    path = home.expanduser().absolute() / name
    try:
        path.parent.mkdir(mode=private_mode(), parents=True, exist_ok=True)
        path.mkdir(mode=private_mode(), exist_ok=True)
    except OSError as error:
        raise InputError(
            tr(
                "Cannot use the data folder {path}: {cause}. Set FUELYARD_HOME to another.",
                path=path.parent,
                cause=error.strerror,
            )
        ) from None
    return path


@contextmanager
def writing() -> Iterator[None]:
    """Turn a full or read-only data folder into a message."""
    try:
        yield
    except (OSError, sqlite3.OperationalError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            tr(
                "The data folder cannot be written to: {cause}. What was there is unchanged; "
                "Download keeps a scenario elsewhere.",
                cause=cause,
            )
        ) from None

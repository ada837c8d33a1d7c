"""Where is the local queue kept? In a diskcache that stores JSON and never unpickles.

diskcache unpickles what it finds, and whoever can write a pickle can run code (CVE-2025-69872).
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import diskcache
from diskcache.core import MODE_PICKLE, UNKNOWN


class JsonDisk(diskcache.Disk):  # type: ignore[misc]
    """Stores bytes as they are and all else as JSON. Keys must be strings."""

    def store(self, value: Any, read: bool, key: Any = UNKNOWN) -> Any:
        return super().store(value if isinstance(value, bytes) else json.dumps(value), read, key)

    def fetch(self, mode: int, filename: str, value: Any, read: bool) -> Any:
        if mode == MODE_PICKLE:
            # diskcache treats this error as a missing entry.
            raise OSError("pickled entries are refused")
        stored = super().fetch(mode, filename, value, read)
        return json.loads(stored) if isinstance(stored, str) else stored

    def get(self, key: Any, raw: bool) -> Any:
        if not raw:
            raise OSError("pickled keys are refused")
        return super().get(key, raw)


def open_cache(folder: Path, repair: bool = False) -> diskcache.Cache:
    """Open the cache in a folder. It holds nothing that lasts, so to repair it is to replace it."""
    if repair and not _is_whole(folder / "cache.db"):
        for path in folder.glob("cache.db*"):
            path.unlink()
    return diskcache.Cache(str(folder), disk=JsonDisk)


def _is_whole(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(path, timeout=60)) as database:
            return database.execute("PRAGMA quick_check").fetchall() == [("ok",)]
    except sqlite3.OperationalError:
        # The file is locked or out of reach, which does not make it damaged.
        raise
    except sqlite3.DatabaseError:
        return False

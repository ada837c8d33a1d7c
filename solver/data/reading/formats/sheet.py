"""The sheet, which every format is turned into."""

from collections.abc import Iterable
from typing import NamedTuple

MOST_COLUMNS = 200


class Sheet(NamedTuple):
    """Rows of text, the first being line 1. They may be made as they are read, and only once."""

    name: str
    rows: Iterable[list[str]]
    decimal_separator: str = ""  # the one that the format implies, if any
    is_in_archive: bool = False

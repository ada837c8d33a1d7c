"""The table that the later steps read: columns of text, with one row for each time."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

# Each column's cells, by its heading.
Columns = Mapping[str, Sequence[str]]


class Table(NamedTuple):
    """Columns of text under their headings."""

    columns: Columns
    lines: Sequence[int]  # each row's line in the file
    title: str  # the sheet's name and the text around the table, folded for matching
    decimal_separator: str  # the one that the file's format implies, if any
    remarks: list[str]  # for the user; each step adds what it assumed or left out

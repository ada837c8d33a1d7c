"""Where do the columns of a text begin, if blanks or names with spaces would shift its cells?"""

import itertools
import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from solver.data.reading.formats.sheet import MOST_COLUMNS

# How far down a ruler, such as "----- ---", is looked for.
TOP_LINES = 60
# Without a ruler, this share of the data lines must fit within the usual width.
_LEAST_REGULAR_SHARE = 0.9


class DataLine(NamedTuple):
    """A line that holds values, and how many cells it has if it is split at its spaces."""

    text: str
    cell_count: int


class Layout(NamedTuple):
    """Where each column but the first begins, and how to split a line that does not keep to it."""

    starts: list[int]
    space_pattern: str

    def split(self, line: str) -> list[str]:
        """Divide a line into cells."""
        cuts_a_word = any(" " not in line[start - 1 : start + 1].ljust(2) for start in self.starts)
        if cuts_a_word:
            return re.split(self.space_pattern, line.strip())[:MOST_COLUMNS]
        edges = itertools.pairwise([0, *self.starts, None])
        return [line[start:end].strip() for start, end in edges][:MOST_COLUMNS]


def find_layout(lines: list[str], data_lines: list[DataLine], space_pattern: str) -> Layout | None:
    """Return the columns of some lines, or None if splitting at spaces will do."""
    ruler = next(filter(_is_ruler, lines[:TOP_LINES]), None)
    cell_counts = {line.cell_count for line in data_lines}
    if not data_lines or (ruler is None and len(cell_counts) == 1):
        return None
    width = Counter(len(line.text) for line in data_lines).most_common(1)[0][0]
    if ruler:
        regular = [ruler]
    else:
        # The headings bridge a space that every name happens to have in the same place.
        regular = _headings(lines, data_lines[0].text, width)
        regular += [line.text for line in data_lines if len(line.text) <= width]
        if len(regular) < _LEAST_REGULAR_SHARE * len(data_lines):
            return None
    # Numbers grow to the left, so a gap belongs to the cell after it.
    starts = _gap_starts(regular, width)
    return Layout(starts, space_pattern) if starts else None


def _is_ruler(line: str) -> bool:
    return bool(re.fullmatch(r"[- =]+", line)) and " " in line.strip()


def _headings(lines: list[str], first_data_line: str, width: int) -> list[str]:
    """Return the line just above the data, if there is one and it is set in columns."""
    above = lines[: lines.index(first_data_line)]
    return [above[-1][:width]] if above and "  " in above[-1] else []


def _gap_starts(lines: list[str], width: int) -> list[int]:
    """Return the start of each stretch between columns, which is blank in all the lines."""
    is_filled = [[character != " " for character in line.ljust(width)] for line in lines]
    outline = "".join(np.where(np.any(is_filled, axis=0), "x", " "))
    return [gap.start() for gap in re.finditer(r"(?<=x) +(?=x)", outline)]

"""Text with separators, or in columns of fixed width."""

import csv
import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from solver.data.reading.formats.sheet import MOST_COLUMNS, Sheet
from solver.data.reading.spelling import cells
from solver.data.reading.spelling.dates import looks_like_date
from solver.errors import InputError
from solver.text import tr

# In order of preference; the last three are patterns.
_SEPARATORS = ("\t", ";", "|", ",", r"\s{2,}", r"\s+(?!\d\d?:\d\d)", r"\s+")
_PIECE = 1_000_000
_LINES_IN_A_CELL = 4


def sheet(text: str) -> Sheet:
    """Find how the lines are divided, and divide them."""
    stride = 1 + text.count("\n") // 2000
    many = [line[:2000] for line in itertools.islice(_lines(text), 0, None, stride) if line.strip()]
    some = list(cells.sample(many, 100))
    # Tabs and semicolons mean nothing else, but commas and spaces must prove themselves.
    certain = [each for each in "\t;" if sum(each in line.strip() for line in some) > len(some) / 2]
    separator = max(
        certain or _SEPARATORS, key=lambda each: (_values_found(some, each), each in text[:2000])
    )
    if len(separator) > 1:
        # One line of each length in cells, so that a rare blank is not missed.
        odd = {len(line.split()): line for line in _lines(text)}.values()
        if by_width := _fixed_width([*itertools.islice(_lines(text), 60), *many, *odd], separator):
            return Sheet("", map(by_width, _lines(text)))
    rows = _split(_lines(text), separator)
    if _is_quoted_whole(some, separator):
        rows = _split((row[0] if row else "" for row in rows), separator)
    return Sheet("", rows, {",": ".", ";": ","}.get(separator, ""))


def _lines(text: str) -> Iterator[str]:
    """Split a piece at a time, since millions of lines at once take several times the text."""
    start = 0
    while (end := text.find("\n", start + _PIECE)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def _values_found(lines: list[str], separator: str) -> int:
    """Count the rows' cells that are dates or numbers; a few per row are proof enough."""
    rows = [*_split(lines, separator)]
    if _is_quoted_whole(lines, separator):
        rows = [*_split((row[0] if row else "" for row in rows), separator)]
    return sum(min(2, sum(map(_is_value, row))) for row in rows if len(row) > 1)


def _is_value(cell: str) -> bool:
    is_one = not cell.endswith(",") and "  " not in cell.strip()
    return is_one and (cells.is_number(cell) or looks_like_date(cell))


def _is_quoted_whole(lines: list[str], separator: str) -> bool:
    """Excel quotes whole lines when it saves a CSV file that it opened as one column."""
    whole = sum(len(row) == 1 and separator in row[0] for row in _split(lines, separator))
    return len(separator) == 1 and whole > len(lines) / 2


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    if len(separator) > 1:
        yield from (re.split(separator, line.strip())[:MOST_COLUMNS] for line in lines)
        return
    try:
        for row in csv.reader(_whole_records(lines), delimiter=separator, skipinitialspace=True):
            yield row if len(row) <= MOST_COLUMNS else row[:MOST_COLUMNS]
    except csv.Error as error:
        raise InputError(tr("The file is not a table: {cause}.", cause=error)) from None


def _whole_records(lines: Iterable[str]) -> Iterator[str]:
    """Join the lines of a quoted cell that has a few line breaks, keeping the line numbers.

    A quotation mark that is not closed by then is dropped, or it would swallow the rows after it.
    """
    held: list[str] = []
    for line in lines:
        is_odd = '"' in line and line.count('"') % 2
        if not (held or is_odd):
            yield line
        elif held and is_odd:
            yield from (" ".join([*held, line]), *[""] * len(held))
            held = []
        elif len(held := [*held, line]) == _LINES_IN_A_CELL:
            yield from (held[0].replace('"', ""), *held[1:])
            held = []
    yield from (line.replace('"', "") for line in held)


def _fixed_width(lines: list[str], separator: str) -> Callable[[str], list[str]] | None:
    """Return a splitter by position, if blanks or names with spaces would shift the cells."""
    rows = zip(lines, _split(lines, separator), strict=True)
    body = [(line, len(row)) for line, row in rows if sum(map(_is_value, row)) > 1]
    rulers = [line for line in lines[:60] if re.fullmatch(r"[- =]+", line) and " " in line.strip()]
    if not body or not (rulers or len({count for _, count in body}) > 1):
        return None
    width = Counter(len(line) for line, _ in body).most_common(1)[0][0]
    # The headings bridge a space that every name has in the same place.
    headings = [line[:width] for line in lines[: lines.index(body[0][0])][-1:] if "  " in line]
    regular = rulers[:1] or [*headings, *(line for line, _ in body if len(line) <= width)]
    filled = np.any([[each != " " for each in line.ljust(width)] for line in regular], axis=0)
    gaps = [
        found.span() for found in re.finditer(r"(?<=x) +(?=x)", "".join(np.where(filled, "x", " ")))
    ]
    if not gaps or len(regular) < (1 if rulers else 0.9 * len(body)):
        return None
    # Numbers grow to the left, so a gap belongs to the cell after it.
    edges = [0, *(start for start, _ in gaps), None]

    def split(line: str) -> list[str]:
        is_aligned = all(" " in line[edge - 1 : edge + 1].ljust(2) for edge, _ in gaps)
        if not is_aligned:
            return re.split(separator, line.strip())[:MOST_COLUMNS]
        return [line[start:end].strip() for start, end in itertools.pairwise(edges)][:MOST_COLUMNS]

    return split

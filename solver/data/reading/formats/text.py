"""How are the lines of a text file divided into cells?"""

import csv
import itertools
import re
from collections.abc import Iterable, Iterator

from solver.data.reading.formats import fixed_width
from solver.data.reading.formats.sheet import MOST_COLUMNS, Sheet
from solver.data.reading.spelling import cells
from solver.data.reading.spelling.dates import looks_like_date
from solver.errors import InputError
from solver.text import tr

_CHARACTERS = ("\t", ";", "|", ",")
# Two spaces or more; any that do not part a date from its time of day; any at all.
_SPACE_PATTERNS = (r"\s{2,}", r"\s+(?!\d\d?:\d\d)", r"\s+")
# In order of preference.
_SEPARATORS = (*_CHARACTERS, *_SPACE_PATTERNS)
_DECIMAL_SEPARATOR_BESIDE = {",": ".", ";": ","}
_SAMPLED_LINES = 2000
_SAMPLED_CHARACTERS = 2000
_PIECE_CHARACTERS = 1_000_000
_MOST_LINES_IN_A_CELL = 4


def sheet(text: str) -> Sheet:
    """Find how the lines are divided, and divide them."""
    stride = 1 + text.count("\n") // _SAMPLED_LINES
    spread_out = itertools.islice(_lines(text), 0, None, stride)
    large_sample = [line[:_SAMPLED_CHARACTERS] for line in spread_out if line.strip()]
    small_sample = list(cells.sample(large_sample, 100))
    separator = _best_separator(small_sample, opening=text[:_SAMPLED_CHARACTERS])
    if separator in _SPACE_PATTERNS and (layout := _fixed_layout(text, large_sample, separator)):
        return Sheet("", map(layout.split, _lines(text)))
    rows = _split(_lines(text), separator)
    if _is_quoted_whole(small_sample, separator):
        rows = _split_first_cells(rows, separator)
    return Sheet("", rows, _DECIMAL_SEPARATOR_BESIDE.get(separator, ""))


def _best_separator(lines: list[str], opening: str) -> str:
    """Return the separator that yields the most values. In a tie, one that the opening has wins."""

    def is_in_most_lines(separator: str) -> bool:
        return sum(separator in line.strip() for line in lines) > len(lines) / 2

    # Tabs and semicolons mean nothing else, but commas and spaces must prove themselves.
    certain = [separator for separator in ("\t", ";") if is_in_most_lines(separator)]
    return max(
        certain or _SEPARATORS,
        key=lambda separator: (_values_found(lines, separator), separator in opening),
    )


def _fixed_layout(text: str, sample: list[str], separator: str) -> fixed_width.Layout | None:
    top = itertools.islice(_lines(text), fixed_width.TOP_LINES)
    # One line for each number of cells, so that a rare blank is not missed.
    by_cell_count = {len(line.split()): line for line in _lines(text)}
    lines = [*top, *sample, *by_cell_count.values()]
    data_lines = [
        fixed_width.DataLine(line, cell_count=len(row))
        for line, row in zip(lines, _split(lines, separator), strict=True)
        if sum(map(_is_value, row)) > 1
    ]
    return fixed_width.find_layout(lines, data_lines, separator)


def _lines(text: str) -> Iterator[str]:
    """Split a piece at a time, since millions of lines at once take several times the text."""
    start = 0
    while (end := text.find("\n", start + _PIECE_CHARACTERS)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def _values_found(lines: list[str], separator: str) -> int:
    """Count the rows' cells that are dates or numbers; a few per row are proof enough."""
    rows = [*_split(lines, separator)]
    if _is_quoted_whole(lines, separator):
        rows = [*_split_first_cells(rows, separator)]
    return sum(min(2, sum(map(_is_value, row))) for row in rows if len(row) > 1)


def _is_value(cell: str) -> bool:
    is_single_cell = not cell.endswith(",") and "  " not in cell.strip()
    return is_single_cell and (cells.is_number(cell) or looks_like_date(cell))


def _is_quoted_whole(lines: list[str], separator: str) -> bool:
    """Excel quotes whole lines when it saves a CSV file that it opened as one column."""
    whole = sum(len(row) == 1 and separator in row[0] for row in _split(lines, separator))
    return separator in _CHARACTERS and whole > len(lines) / 2


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    if separator in _SPACE_PATTERNS:
        yield from (re.split(separator, line.strip())[:MOST_COLUMNS] for line in lines)
        return
    try:
        for row in csv.reader(
            _with_quoted_cells_joined(lines), delimiter=separator, skipinitialspace=True
        ):
            yield row if len(row) <= MOST_COLUMNS else row[:MOST_COLUMNS]
    except csv.Error as error:
        raise InputError(tr("The file is not a table: {cause}.", cause=error)) from None


def _split_first_cells(rows: Iterable[list[str]], separator: str) -> Iterator[list[str]]:
    """Split again the rows of a file whose lines are quoted whole."""
    return _split((row[0] if row else "" for row in rows), separator)


def _with_quoted_cells_joined(lines: Iterable[str]) -> Iterator[str]:
    """Join the lines of a quoted cell that has a few line breaks, keeping the line numbers.

    A quotation mark that is not closed by then is dropped, or it would swallow the rows after it.
    """
    held: list[str] = []  # the lines since a quotation mark was opened
    for line in lines:
        has_odd_quote = '"' in line and line.count('"') % 2 == 1
        if not (held or has_odd_quote):
            yield line
        elif held and has_odd_quote:
            yield " ".join([*held, line])
            yield from [""] * len(held)
            held = []
        else:
            held.append(line)
            if len(held) == _MOST_LINES_IN_A_CELL:
                yield held[0].replace('"', "")
                yield from held[1:]
                held = []
    yield from (line.replace('"', "") for line in held)

"""Which rows are headings, and which rows of values belong under each?"""

import itertools
import re
from array import array
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from solver.data.reading.questions import SUBJECTS
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.cells import tidy
from solver.data.reading.tables.stacked_headings import joined_headings

_STARTS_A_VALUE = re.compile(r"""[\s"'=]*[-−+]?[.,]?\d""")
# Rows this few, above a row of text, are details of the file rather than a table.
FEW_ROWS = 3
# Rows are read and packed this many at a time: so few that the garbage collector seldom sees them.
_BATCH_ROWS = 300
# Only the first blocks are searched for a repeated heading, or a file of notes would take ages.
_MOST_BLOCKS_SEARCHED = 50
_TEXT = np.dtypes.StringDType()


class Block:
    """Rows under one set of headings. Many are packed into arrays, which take less memory."""

    def __init__(self, headings: list[str], rows_above: int) -> None:
        self.headings = headings
        self.rows_above = rows_above
        self.lines = array("i")  # each row's line in the file
        self.last_width = 0  # the number of cells in the latest row
        self._rows: list[list[str]] = []
        self._batches: list[list[Any]] = []  # earlier rows, as an array for each batch and column

    def add(self, first_line: int, *rows: list[str]) -> None:
        """Add rows that follow each other."""
        self.lines.extend(range(first_line, first_line + len(rows)))
        self._rows += rows
        self.last_width = len(rows[-1])
        if len(self._rows) >= _BATCH_ROWS:
            self._pack()

    def columns(self) -> list[Sequence[str]]:
        """Return the cells by column. Call this once, when all rows are added."""
        if not self._batches:
            return list(itertools.zip_longest(*self._rows, fillvalue=""))
        self._pack()
        batches = [batch for batch in self._batches if batch]
        # A batch with fewer columns than the others is filled out with these.
        blanks = [np.broadcast_to(np.array("", _TEXT), len(batch[0])) for batch in batches]
        columns: list[Any] = []
        while any(batches):
            # Popping frees each array as soon as it is copied.
            pieces = zip(batches, blanks, strict=True)
            columns.append(
                np.concatenate([batch.pop(0) if batch else blank for batch, blank in pieces])
            )
        return columns

    def _pack(self) -> None:
        by_column = itertools.zip_longest(*self._rows, fillvalue="")
        self._batches.append([np.array(column, _TEXT) for column in by_column])
        self._rows = []


def blocks_in(rows: Iterable[list[str]]) -> list[Block]:
    """Split rows at their headings. Rows under a repeated heading join the first ones."""
    splitter = _Splitter()
    remaining = iter(rows)
    first_line = 1
    while batch := list(itertools.islice(remaining, _BATCH_ROWS)):
        # Most of a long table plainly goes on as before, and is not examined row by row.
        if splitter.current.lines and all(map(_begins_and_ends_with_digits, batch)):
            splitter.current.add(first_line, *batch)
        else:
            for line, row in enumerate(batch, first_line):
                splitter.add(line, row)
        first_line += len(batch)
    return splitter.blocks


class _Splitter:
    """Sorts rows into `blocks`, one row at a time."""

    def __init__(self) -> None:
        self.current = Block([], rows_above=0)
        self.blocks = [self.current]
        self._heading_line = 0

    def add(self, line: int, row: list[str]) -> None:
        """Take a row as values, as more of the headings, as new headings, or as a note."""
        if _holds_values(row) and not _counts_the_hours(row):
            self.current.add(line, row)
            return
        texts = [tidy(cell).lstrip("# ") for cell in row]
        if self._is_just_below_headings(line) and (
            joined := joined_headings(self.current.headings, texts)
        ):
            self.current.headings = joined
            self._heading_line = line
        elif _starts_a_table(texts, self.current):
            self.current = self._block_under(texts, line)
            self._heading_line = line
        elif any(texts) and self.current.lines:
            # A note stays in the table, so that it is reported as a row that was left out.
            self.current.add(line, row)

    def _is_just_below_headings(self, line: int) -> bool:
        has_only_headings = bool(self.current.headings) and not self.current.lines
        return has_only_headings and line == self._heading_line + 1

    def _block_under(self, headings: list[str], line: int) -> Block:
        for block in self.blocks[:_MOST_BLOCKS_SEARCHED]:
            if block.headings == headings:
                return block
        self.blocks.append(Block(headings, rows_above=line - 1))
        return self.blocks[-1]


def _starts_a_table(texts: list[str], current: Block) -> bool:
    """Tell headings from a note. The more rows there are above, the more it takes."""
    if sum(map(bool, texts)) < 2:
        return False
    if texts == current.headings or any(map(vocabulary.is_station_detail, texts)):
        return True
    names_a_date = any(map(vocabulary.date_role, texts))
    is_established = len(current.lines) > FEW_ROWS and current.last_width > 1
    if is_established and not any(map(vocabulary.is_station_detail, current.headings)):
        return names_a_date and any(
            vocabulary.fitness(text, subject) for text in texts for subject in SUBJECTS
        )
    return names_a_date or not any(map(vocabulary.date_role, current.headings))


def _begins_and_ends_with_digits(row: list[str]) -> bool:
    return bool(row) and row[0][:1].isdigit() and row[-1][-1:].isdigit()


def _holds_values(row: list[str]) -> bool:
    for cell in row:
        if _STARTS_A_VALUE.match(cell) and (
            cell[-1:].isdigit() or cells.is_number(cell) or dates.looks_like_date(cell)
        ):
            return True
    return any(dates.looks_like_date(cell) for cell in row[:2])


def _counts_the_hours(row: list[str]) -> bool:
    """Tell whether a row of numbers is really the headings of a table with the hours across."""
    return len(row) > 24 and bool(dates.hours_across(row))

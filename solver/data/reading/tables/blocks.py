"""Dividing a sheet's rows into blocks, each under its own headings."""

import itertools
import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from solver.data.reading.questions import SUBJECTS
from solver.data.reading.spelling import cells, dates, vocabulary
from solver.data.reading.spelling.cells import tidy

_STARTS_A_VALUE = re.compile(r"""[\s"'=]*[-−+]?[.,]?\d""")
# Rows this few, above a row of text, are details of the file rather than a table.
FEW_ROWS = 3
# Few enough that the garbage collector seldom sees them.
_PACKED_AT = 300


class Block:
    """Rows under one set of headings. Many are packed into arrays, which take less room."""

    def __init__(self, headings: list[str], above: int) -> None:
        self.headings, self.above = headings, above
        self.lines, self.width = array("i"), 0
        self._rows: list[list[str]] = []
        self._packed: list[list[Any]] = []

    def add(self, first_line: int, *rows: list[str]) -> None:
        """Add rows that follow each other."""
        self.lines.extend(range(first_line, first_line + len(rows)))
        self._rows += rows
        self.width = len(rows[-1])
        if len(self._rows) >= _PACKED_AT:
            self._pack()

    def columns(self) -> list[Sequence[str]]:
        """Return the cells by column, once all rows are added."""
        if not self._packed:
            return list(itertools.zip_longest(*self._rows, fillvalue=""))
        self._pack()
        blanks = [np.broadcast_to(np.array("", "T"), len(part[0])) for part in self._packed if part]
        columns: list[Any] = []
        # Each part is let go of as soon as it is copied.
        while any(self._packed):
            parts = zip(self._packed, blanks, strict=False)
            columns.append(
                np.concatenate([part.pop(0) if part else blank for part, blank in parts])
            )
        return columns

    def _pack(self) -> None:
        by_column = itertools.zip_longest(*self._rows, fillvalue="")
        self._packed.append([np.array(column, "T") for column in by_column])
        self._rows = []


def blocks_in(rows: Iterable[list[str]]) -> list[Block]:
    """Split rows at their headings. Rows under a repeated heading join the first ones."""
    blocks = [current := Block([], 0)]
    heading_line = 0
    for line, row in _but_plain_batches(rows, lambda: current):
        if _holds_values(row) and not (len(row) > 24 and len(dates.hours_across(row)) == 24):
            current.add(line, row)
            continue
        texts = [tidy(cell).lstrip("# ") for cell in row]
        is_stacked = bool(current.headings) and not current.lines and line == heading_line + 1
        if is_stacked and (joined := _stacked(current.headings, texts)):
            current.headings, heading_line = joined, line
        elif _starts_a_table(texts, current):
            repeated = (block for block in blocks[:50] if block.headings == texts)
            if (current := next(repeated, Block(texts, line - 1))).above == line - 1:
                blocks.append(current)
            heading_line = line
        elif any(texts) and current.lines:
            current.add(line, row)
    return blocks


def _but_plain_batches(
    rows: Iterable[list[str]], current: Callable[[], Block]
) -> Iterator[tuple[int, list[str]]]:
    """Yield rows by line. A batch that plainly goes on with a long table is added to it at once."""
    remaining, line = iter(rows), 1
    while batch := list(itertools.islice(remaining, _PACKED_AT)):
        if current().lines and all(
            row and row[0][:1].isdigit() and row[-1][-1:].isdigit() for row in batch
        ):
            current().add(line, *batch)
        else:
            yield from enumerate(batch, line)
        line += len(batch)


def _stacked(upper: list[str], lower: list[str]) -> list[str] | None:
    """Return the headings that two rows make together; None if the lower stands by itself."""
    if any(lower) and not "".join(lower).strip("-=_ "):
        return upper
    if any(map(vocabulary.is_station_detail, upper)) or not any(lower):
        return None
    is_dated = [any(map(vocabulary.date_role, row)) for row in (upper, lower)]
    pairs = list(itertools.zip_longest(upper, lower, fillvalue=""))
    named = [text for text in lower if text and not vocabulary.date_role(text)]
    if (
        vocabulary.is_unit_row(lower)
        if is_dated[0]
        else not is_dated[1] and len(upper) == len(lower)
    ):
        return [f"{name} ({more})" if name and more else name or more for name, more in pairs]
    if len(set(named)) < len(named) or (named and all(map(vocabulary.is_only_a_unit, named))):
        # A group's name stands above its first column only.
        groups = itertools.accumulate([name for name, _ in pairs], _latest)
        return [
            f"{group} ({text})" if group and text in named else text
            for group, (_, text) in zip(groups, pairs, strict=True)
        ]
    return None


def _latest(last: str, name: str) -> str:
    return name or last


def _starts_a_table(texts: list[str], current: Block) -> bool:
    """Tell headings from a note. The more rows there are above, the more it takes."""
    if sum(map(bool, texts)) < 2:
        return False
    if texts == current.headings or any(map(vocabulary.is_station_detail, texts)):
        return True
    dated = any(map(vocabulary.date_role, texts))
    is_established = len(current.lines) > FEW_ROWS and current.width > 1
    if is_established and not any(map(vocabulary.is_station_detail, current.headings)):
        return dated and any(
            vocabulary.fitness(text, subject) for text in texts for subject in SUBJECTS
        )
    return dated or not any(map(vocabulary.date_role, current.headings))


def _holds_values(row: list[str]) -> bool:
    for cell in row:
        if _STARTS_A_VALUE.match(cell) and (
            cell[-1:].isdigit() or cells.is_number(cell) or dates.looks_like_date(cell)
        ):
            return True
    return any(dates.looks_like_date(cell) for cell in row[:2])

"""Finding the table among a sheet's titles, notes and station details."""

import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from solver.data.reading.formats.sheet import MOST_COLUMNS, Sheet
from solver.data.reading.questions import Subject
from solver.data.reading.spelling import cells, vocabulary
from solver.data.reading.spelling.cells import folded, tidy
from solver.data.reading.tables.blocks import FEW_ROWS, Block, blocks_in
from solver.data.reading.tables.crosstabs import ROWS_NEEDED, TOP_ROWS, unfold
from solver.data.reading.tables.reshaping import reshaped
from solver.errors import InputError
from solver.text import tr


class Table(NamedTuple):
    """Columns of text under their headings."""

    columns: Mapping[str, Sequence[str]]
    lines: Sequence[int]  # each row's line in the file
    around: str  # the sheet's name and the text above the table
    decimal: str
    remarks: list[str]


def find_table(sheet: Sheet, subject: Subject) -> Table:
    """Return the table that is most likely to hold the subject."""
    rows = iter(sheet.rows)
    top = list(itertools.islice(rows, ROWS_NEEDED))
    if crossed := unfold(top, subject):
        periods, values, lines = zip(*crossed.entries, strict=True)
        columns_by_name = {"period": periods, tr("Value"): values}
        return Table(
            columns_by_name,
            lines,
            _text_of(sheet, crossed.text_rows),
            sheet.decimal,
            crossed.remarks,
        )
    blocks = [
        block
        for block in blocks_in(itertools.chain(top, rows))
        if not any(map(vocabulary.is_station_detail, block.headings))
    ]
    if not any(block.lines for block in blocks):
        headed = any(block.headings for block in blocks)
        raise InputError(
            tr("The file has headings but no rows of data.")
            if headed
            else tr("No table was found in the file.")
        )

    def promise(block: Block) -> tuple[bool, int]:
        named = any(vocabulary.fitness(heading, subject) > 1 for heading in block.headings)
        return named and len(block.lines) > FEW_ROWS, len(block.lines)

    best = max(blocks, key=promise)
    columns = best.columns()
    _check_width(best, columns)
    above = top[: best.above][:TOP_ROWS]
    remarks = [
        tr(
            "Left out: another table, of {rows} rows from line {line}.",
            rows=len(block.lines),
            line=block.lines[0],
        )
        for block in blocks
        if block is not best and len(block.lines) > FEW_ROWS
    ]
    if len(columns) == MOST_COLUMNS:
        remarks.append(tr("Only the first {count} columns are read.", count=MOST_COLUMNS))
    named = dict(zip(_names(best.headings, len(columns), above), columns, strict=True))
    return Table(
        *reshaped(_own_side(named, best.headings, subject), best.lines),
        _text_of(sheet, above),
        sheet.decimal,
        remarks,
    )


def _own_side(
    columns: Mapping[str, Sequence[str]], headings: list[str], subject: Subject
) -> Mapping[str, Sequence[str]]:
    """Of tables side by side, each with its own dates, return the one that holds the subject."""
    parted = itertools.groupby(zip(columns, headings, strict=False), lambda pair: bool(pair[1]))
    sides = [[name for name, _ in side] for is_headed, side in parted if is_headed]
    fitting = [
        side
        for side in sides
        if any(map(vocabulary.date_role, side))
        and any(vocabulary.fitness(name, subject) for name in side)
    ]
    if sum(any(map(vocabulary.date_role, side)) for side in sides) < 2 or not fitting:
        return columns
    if len(fitting) > 1:
        raise InputError(tr("Several tables stand side by side. Put each on a sheet of its own."))
    return {name: columns[name] for name in fitting[0]}


def _check_width(block: Block, columns: list[Sequence[str]]) -> None:
    """Decimal commas in a comma-separated file would otherwise lose their decimals in silence."""
    for column in columns[len(block.headings) :] if block.headings else []:
        if sum(map(cells.is_number, some := cells.sample(column))) > len(some) / 4:
            line = next(
                line
                for line, cell in zip(block.lines, column, strict=True)
                if cells.is_number(cell)
            )
            raise InputError(
                tr(
                    "Line {line} has more values than there are headings. If the numbers have "
                    "decimal commas, save the file with semicolons.",
                    line=line,
                )
            )


def _names(headings: list[str], count: int, above: list[list[str]]) -> list[str]:
    # SMHI describes each value column in a row above: its name, what it is, and its unit.
    details = [[tidy(cell) for cell in row[:3]] for row in above if len(row) >= 3 and all(row[:3])]
    names: list[str] = []
    for index, heading in zip(
        range(count), itertools.chain(headings, itertools.repeat("")), strict=False
    ):
        name = heading or tr("Column {number}", number=index + 1)
        if detail := next((each for each in details if each[0] == heading), None):
            details.remove(detail)
            name = f"{heading} ({detail[1]}; {detail[2]})"
        names.append(f"{name} ({index + 1})" if name in names else name)
    return names


def _text_of(sheet: Sheet, rows: list[list[str]]) -> str:
    # A cell of just KW is German for week, not kilowatts.
    return folded(
        " ".join([sheet.name, *(cell for cell in itertools.chain(*rows) if cell != "KW")])[:20_000]
    )

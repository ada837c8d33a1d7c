"""Which of a sheet's rows are the table, among its titles, notes and station details?"""

import itertools
from collections.abc import Sequence

from solver.data.reading.formats.sheet import MOST_COLUMNS, Sheet
from solver.data.reading.questions import Subject
from solver.data.reading.spelling import cells, vocabulary
from solver.data.reading.spelling.cells import folded, tidy
from solver.data.reading.spelling.vocabulary import Fitness
from solver.data.reading.tables.blocks import FEW_ROWS, Block, blocks_in
from solver.data.reading.tables.crosstabs import ROWS_NEEDED, TOP_ROWS, Unfolded, unfold
from solver.data.reading.tables.reshaping import reshaped
from solver.data.reading.tables.table import Columns, Table
from solver.errors import InputError
from solver.text import tr

_LONGEST_TITLE = 20_000


def find_table(sheet: Sheet, subject: Subject) -> Table:
    """Return the table that is most likely to hold the subject."""
    rows = iter(sheet.rows)
    top = list(itertools.islice(rows, ROWS_NEEDED))
    if crosstab := unfold(top, subject):
        return _from_crosstab(crosstab, sheet)

    blocks = [
        block
        for block in blocks_in(itertools.chain(top, rows))
        if not any(map(vocabulary.is_station_detail, block.headings))
    ]
    best = _likeliest(blocks, subject)
    cells_by_column = best.columns()
    _check_width(best, cells_by_column)
    remarks = [
        tr(
            "Left out: another table, of {rows} rows from line {line}.",
            rows=len(block.lines),
            line=block.lines[0],
        )
        for block in blocks
        if block is not best and len(block.lines) > FEW_ROWS
    ]
    if len(cells_by_column) == MOST_COLUMNS:
        remarks.append(tr("Only the first {count} columns are read.", count=MOST_COLUMNS))

    above = top[: min(best.rows_above, TOP_ROWS)]
    names = _column_names(best.headings, len(cells_by_column), above)
    columns = _side_with_subject(dict(zip(names, cells_by_column, strict=True)), best, subject)
    columns, lines = reshaped(columns, best.lines)
    return Table(columns, lines, _title(sheet, above), sheet.decimal_separator, remarks)


def _from_crosstab(crosstab: Unfolded, sheet: Sheet) -> Table:
    return Table(
        columns={
            "period": [entry.period for entry in crosstab.entries],
            tr("Value"): [entry.value for entry in crosstab.entries],
        },
        lines=[entry.line for entry in crosstab.entries],
        title=_title(sheet, crosstab.text_rows),
        decimal_separator=sheet.decimal_separator,
        remarks=crosstab.remarks,
    )


def _likeliest(blocks: list[Block], subject: Subject) -> Block:
    """Return the longest block with a heading that fits the subject, or else the longest of all."""
    if not any(block.lines for block in blocks):
        if any(block.headings for block in blocks):
            raise InputError(tr("The file has headings but no rows of data."))
        raise InputError(tr("No table was found in the file."))

    def rank(block: Block) -> tuple[bool, int]:
        fits = any(vocabulary.fitness(text, subject) >= Fitness.FITS for text in block.headings)
        return fits and len(block.lines) > FEW_ROWS, len(block.lines)

    return max(blocks, key=rank)


def _side_with_subject(columns: Columns, block: Block, subject: Subject) -> Columns:
    """Of tables side by side, each with its own dates, return the one that holds the subject."""
    # A column without a heading parts one side from the next.
    sides: list[list[str]] = [[]]
    for name, heading in zip(columns, block.headings, strict=False):
        if heading:
            sides[-1].append(name)
        else:
            sides.append([])
    dated = [side for side in sides if any(map(vocabulary.date_role, side))]
    fitting = [side for side in dated if any(vocabulary.fitness(name, subject) for name in side)]
    if len(dated) < 2 or not fitting:
        return columns
    if len(fitting) > 1:
        raise InputError(tr("Several tables stand side by side. Put each on a sheet of its own."))
    return {name: columns[name] for name in fitting[0]}


def _check_width(block: Block, columns: list[Sequence[str]]) -> None:
    """Refuse numbers beyond the last heading.

    Decimal commas in a comma-separated file would otherwise lose their decimals in silence.
    """
    if not block.headings:
        return
    for column in columns[len(block.headings) :]:
        sample = cells.sample(column)
        if sum(map(cells.is_number, sample)) > len(sample) / 4:
            first_row = next(row for row, cell in enumerate(column) if cells.is_number(cell))
            raise InputError(
                tr(
                    "Line {line} has more values than there are headings. If the numbers have "
                    "decimal commas, save the file with semicolons.",
                    line=block.lines[first_row],
                )
            )


def _column_names(headings: list[str], count: int, above: list[list[str]]) -> list[str]:
    """Give each column a name of its own, also those with no heading or a repeated one."""
    # SMHI describes each value column in a row above: its heading, what it is, and its unit.
    legends = [[*map(tidy, row[:3])] for row in above if len(row) >= 3 and all(row[:3])]
    names: list[str] = []
    for index in range(count):
        heading = headings[index] if index < len(headings) else ""
        name = heading or tr("Column {number}", number=index + 1)
        if legend := next((legend for legend in legends if legend[0] == heading), None):
            legends.remove(legend)
            _, meaning, unit = legend
            name = f"{heading} ({meaning}; {unit})"
        names.append(f"{name} ({index + 1})" if name in names else name)
    return names


def _title(sheet: Sheet, rows: list[list[str]]) -> str:
    # A cell of just KW is German for week, not kilowatts.
    texts = [cell for row in rows for cell in row if cell != "KW"]
    return folded(" ".join([sheet.name, *texts])[:_LONGEST_TITLE])

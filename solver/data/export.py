"""How is a table written as CSV or as an Excel workbook? Text never becomes a formula."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, BinaryIO, NamedTuple

from solver.errors import InputError
from solver.rounding import to_decimals
from solver.scenario.describing import label, provenance, unit_of, written_value
from solver.scenario.fields import Scenario
from solver.scenario.paths import all_fields, value_at
from solver.scenario.specs import Number
from solver.text import number, separators, tr

Cell = str | float | None

# A sheet has the title, a blank row and the headings above the table's own rows.
_TOP_ROWS = 3
_MOST_ROWS = 1_048_576 - _TOP_ROWS
_LONGEST_SHEET_NAME = 31
_NOT_IN_SHEET_NAMES = "[]:*?/\\'"
_TITLE_STYLE = {"bold": True, "font_size": 14}
_HEADING_STYLE = {
    "bold": True,
    "bottom": 1,
    "bg_color": "#e6eff8",
    "text_wrap": True,
    "valign": "top",
}
# As a column's decimals, this leaves its numbers unrounded.
_ALL_DECIMALS = -1


class Column(NamedTuple):
    """A column's heading, unit and decimals."""

    name: str
    unit: str = ""
    decimals: int = 0

    @property
    def heading(self) -> str:
        return f"{self.name}, {self.unit}" if self.unit else self.name


class Table(NamedTuple):
    """Rows of text and numbers under a title."""

    title: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Cell]]

    @classmethod
    def from_plain(cls, data: Sequence[Any]) -> "Table":
        """Read a table that has been through JSON."""
        title, columns, rows = data
        return cls(title, [Column(*column) for column in columns], rows)


def check_rows(count: int) -> None:
    """Raise `InputError` if a sheet cannot hold this many rows."""
    if count > _MOST_ROWS:
        raise InputError(
            tr(
                "The table has {rows} rows, more than a sheet holds. Use CSV, or a coarser step.",
                rows=number(count),
            )
        )


def as_text(table: Table) -> list[list[str]]:
    """Write a table's cells for reading."""
    return [
        [_cell_text(cell, column) for column, cell in zip(table.columns, row, strict=True)]
        for row in table.rows
    ]


def _cell_text(cell: Cell, column: Column) -> str:
    if cell is None:
        return ""
    return cell if isinstance(cell, str) else number(cell, column.decimals)


def write_csv(file: BinaryIO, table: Table, decimal_comma: bool = False) -> None:
    """Write a table so that Excel opens it as it is: with semicolons, where commas are decimal."""
    decimal_separator = "," if decimal_comma else separators()[0]
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")
    writer = csv.writer(text, delimiter=";" if decimal_separator == "," else ",")
    writer.writerow(_csv_cell(column.heading, decimal_separator) for column in table.columns)
    writer.writerows(
        [_csv_cell(cell, decimal_separator) for cell in row] for row in _rounded(table)
    )
    text.detach()


def write_workbook(
    file: BinaryIO, tables: Sequence[Table], scenario: Scenario | None, is_exact: bool = False
) -> None:
    """Write each table on a sheet, and any scenario on a last one."""
    import xlsxwriter

    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with xlsxwriter.Workbook(file, options) as book:
        for table in tables:
            _write_sheet(book, table, is_exact)
        if scenario:
            _write_sheet(book, scenario_table(scenario), is_exact)


def _write_sheet(book: Any, table: Table, is_exact: bool) -> None:
    name = "".join(letter for letter in table.title if letter not in _NOT_IN_SHEET_NAMES)
    sheet = book.add_worksheet(name[:_LONGEST_SHEET_NAME] or None)
    sheet.freeze_panes(_TOP_ROWS, 1)
    sheet.write_string(0, 0, table.title, book.add_format(_TITLE_STYLE))
    for index, column in enumerate(table.columns):
        is_label = index == 0
        number_style = book.add_format({"num_format": _number_format(column.decimals)})
        sheet.set_column(index, index, 32 if is_label else 17, number_style)
        heading_style = book.add_format(_HEADING_STYLE | {"align": "left" if is_label else "right"})
        sheet.write_string(_TOP_ROWS - 1, index, column.heading, heading_style)
    for line, row in enumerate(table.rows if is_exact else _rounded(table), _TOP_ROWS):
        for index, cell in enumerate(row):
            if isinstance(cell, str):
                sheet.write_string(line, index, cell)
            elif cell is not None and math.isfinite(cell):
                sheet.write_number(line, index, cell)


def _number_format(decimals: int) -> str:
    if decimals < 0:
        return "General"
    return "#,##0." + "0" * decimals if decimals else "#,##0"


def scenario_table(scenario: Scenario) -> Table:
    """Return every field, with a schedule's entries across."""
    rows: list[Sequence[Cell]] = []
    for path, spec in all_fields(scenario):
        value = value_at(scenario, path)
        if isinstance(spec, Number) and value is not None:
            schedule = value if isinstance(value, tuple) else [value]
            entries = map(spec.shown_in.from_base, schedule)
            rows.append([label(scenario, path), unit_of(scenario, spec), *entries])
        else:
            rows.append([label(scenario, path), "", written_value(scenario, path)])
    if sources := provenance(scenario):
        rows.append([tr("Sources"), "", sources])
    return Table(
        tr("Scenario"),
        [Column(tr("Field")), Column(tr("Unit")), Column(tr("Value"), decimals=_ALL_DECIMALS)],
        rows,
    )


def _rounded(table: Table) -> Iterator[Sequence[Cell]]:
    """Round each number as its column shows it; a whole one is written without decimals."""
    # A row may be longer than the headings, as a schedule's is.
    decimals = dict(enumerate(column.decimals for column in table.columns))

    def rounded(cell: Cell, places: int) -> Cell:
        if not isinstance(cell, float) or not math.isfinite(cell) or places < 0:
            return cell
        return to_decimals(cell, places) if places else round(cell)

    for row in table.rows:
        yield [rounded(cell, decimals.get(index, _ALL_DECIMALS)) for index, cell in enumerate(row)]


def _csv_cell(cell: Cell, decimal_separator: str) -> Cell:
    if not isinstance(cell, str):
        return None if cell is None else str(cell).replace(".", decimal_separator)
    # A spreadsheet would run text that starts like a formula.
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell

"""Printing a command's tables, and writing them to a file."""

import argparse
import json
from collections.abc import Mapping, Sequence
from typing import Any

from solver.cli.shared import add_table_output, is_workbook, output
from solver.data.export import Table, as_text, write_csv, write_workbook
from solver.errors import InputError
from solver.scenario.fields import Scenario

ALL_TABLES = "all"


def add_arguments(parser: argparse.ArgumentParser, tables: Sequence[str], default: str) -> None:
    """Add the options that `report` follows, for a command with tables of these names."""
    parser.add_argument(
        "--table",
        choices=(*tables, ALL_TABLES),
        default=default,
        help="the table to print (default: %(default)s)",
    )
    add_table_output(parser, "also write the tables (a CSV file holds the first that is printed)")


def add_json(parser: argparse.ArgumentParser) -> None:
    """Add --json, for a command that gives `report` its data."""
    parser.add_argument("--json", action="store_true", help="print JSON")


def report(
    options: argparse.Namespace,
    scenario: Scenario,
    summary: str,
    tables: Mapping[str, Table],
    data: Mapping[str, Any] | None = None,
) -> None:
    """Print the summary and the chosen tables, or `data` as JSON; and write any file."""
    if options.table == ALL_TABLES:
        chosen = list(tables.values())
    elif options.table in tables:
        chosen = [tables[options.table]]
    else:
        raise InputError(f"This result has no table {options.table}, only: {', '.join(tables)}.")

    if options.out:
        with output(options.out) as file:
            if is_workbook(options.out):
                write_workbook(file, list(tables.values()), scenario)
            else:
                write_csv(file, chosen[0], options.decimal_comma)

    if data is not None and options.json:
        text = json.dumps(data, indent=2)
    elif len(chosen) == 1:
        text = f"{summary}\n\n{_aligned(chosen[0])}"
    else:
        text = "\n\n".join([summary, *(f"{table.title}\n{_aligned(table)}" for table in chosen)])
    with output(None) as file:
        file.write(f"{text}\n".encode())


def _aligned(table: Table) -> str:
    """Write a table in columns: the first to the left, and the others to the right."""
    rows = [[column.heading for column in table.columns], *as_text(table)]
    label_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = []
    for label, *cells in rows:
        padded = [cell.rjust(width) for cell, width in zip(cells, widths, strict=True)]
        lines.append("  ".join([label.ljust(label_width), *padded]))
    return "\n".join(lines)

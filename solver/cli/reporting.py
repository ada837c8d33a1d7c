"""Printing a command's result as text or JSON, and writing its tables to a file."""

import argparse
import json
from typing import Any

from solver.cli.shared import add_table_output, is_workbook, output
from solver.data.export import Table, as_text, write_csv, write_workbook
from solver.scenario.fields import Scenario


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the options that `report` follows."""
    parser.add_argument("--json", action="store_true", help="print JSON")
    add_table_output(parser, "also write the tables (a CSV file holds only the first)")


def report(
    options: argparse.Namespace,
    scenario: Scenario,
    data: dict[str, Any],
    summary: str,
    shown: list[Table],
) -> None:
    """Print `data`, or else the summary and the first table."""
    if options.out:
        with output(options.out) as file:
            if is_workbook(options.out):
                write_workbook(file, shown, scenario)
            else:
                write_csv(file, shown[0], options.decimal_comma)
    rows = [[column.heading for column in shown[0].columns], *as_text(shown[0])]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows
    )
    with output(None) as file:
        text = json.dumps(data, indent=2) if options.json else "\n".join([summary, "", *lines])
        file.write(f"{text}\n".encode())

"""`fuelyard solve`: the table of decisions, as CSV."""

import argparse

import solver
from solver.calendar import check_model_week
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    add_table_output,
    announcing_compilation,
    chosen_scenario,
    csv_style,
    is_workbook,
    output,
)
from solver.data.export import check_rows, write_workbook
from solver.engine.size import table_rows

_DEFAULT_WEEKS = (1, 26)


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "print the best decision for every stock, as CSV"
    parser = commands.add_parser("solve", help=summary, description=summary)
    add_scenario_arguments(parser)
    parser.add_argument(
        "--week",
        type=int,
        action="append",
        metavar="N",
        help="a week to print; may be repeated (default: 1 and 26)",
    )
    add_table_output(parser, "write to this file")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    weeks: list[int] = []
    for week in options.week or _DEFAULT_WEEKS:
        check_model_week(week)
        if week not in weeks:
            weeks.append(week)
    scenario = chosen_scenario(options)
    if is_workbook(options.out):
        check_rows(table_rows(scenario))
    with output(options.out) as file, announcing_compilation():
        solution = solver.solve(scenario)
        if is_workbook(options.out):
            from solver.reports.decisions import decisions

            write_workbook(
                file, [decisions(solution, week) for week in weeks], scenario, is_exact=True
            )
            return
        parts = (part for week in weeks for part in solution.table_chunks(week))
        for index, part in enumerate(parts):
            part.to_csv(file, index=False, header=index == 0, **csv_style(options))

"""`fuelyard contracts`: how much to sign for."""

import argparse
from pathlib import Path

import solver
from solver.cli import reporting
from solver.cli.shared import (
    Commands,
    add_decimal_comma,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
    output,
)
from solver.scenario.fields import Scenario
from solver.scenario.files import scenario_toml
from solver.text import number
from solver.units import PER_CENT


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "print the scenario with the best contract volumes by quarter"
    parser = commands.add_parser("contracts", help=summary, description=summary)
    add_scenario_arguments(parser)
    parser.add_argument(
        "--table",
        choices=("volumes", "costs", "bands", reporting.ALL_TABLES),
        help="print this table, and not the scenario",
    )
    parser.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="write it here instead; with --table, also write the tables as .xlsx or CSV",
    )
    add_decimal_comma(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    scenario = chosen_scenario(options)
    if options.table:
        _print_tables(options, scenario)
    else:
        _print_scenario(options, scenario)


def _print_scenario(options: argparse.Namespace, scenario: Scenario) -> None:
    """Run only the search, since the alternatives in the tables take many more solves."""
    from solver.analysis.tender import alternatives, search

    with announcing_compilation():
        best = search.best_volumes(scenario)
    with output(options.out) as file:
        file.write(scenario_toml(best.scenario).encode())
    share_due_to_grid = alternatives.share_due_to_grid(scenario, best)
    inform(_summary(scenario, best.scenario, best.saving, share_due_to_grid))


def _print_tables(options: argparse.Namespace, scenario: Scenario) -> None:
    from solver.analysis.studies.study import StudyContext
    from solver.analysis.studies.tender import Tender
    from solver.reports import tender

    with announcing_compilation():
        answer = Tender().answer(StudyContext(solver.solve(scenario)))
    tables = {
        "volumes": tender.volume_table(scenario, answer),
        "costs": tender.cost_table(scenario, answer),
    }
    if answer.band_worths:
        tables["bands"] = tender.band_table(scenario, answer)
    summary = _summary(scenario, answer.signed(scenario), answer.saving, answer.share_due_to_grid)
    reporting.report(options, scenario, summary, tables)


def _summary(today: Scenario, best: Scenario, saving: float, share_due_to_grid: float) -> str:
    from solver.analysis.tender.alternatives import share_under_contract
    from solver.reports.tender import caveats

    before = PER_CENT.from_base(share_under_contract(today))
    after = PER_CENT.from_base(share_under_contract(best))
    lines = [
        f"Saving: {number(saving)} {today.money} a year, in expected present value, with "
        f"{after:.0f} % of the demand under contract (now {before:.0f} %)."
    ]
    if not saving:
        lines.append("No plan by quarter is cheaper than the scenario's own, which is kept.")
    return "\n".join([*lines, *caveats(best, share_due_to_grid)])

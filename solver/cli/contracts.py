"""`fuelyard contracts`."""

import argparse
from pathlib import Path

from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
    output,
)
from solver.scenario.files import scenario_toml
from solver.text import number


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "print the scenario with the best contract volumes by quarter"
    parser = commands.add_parser("contracts", help=summary, description=summary)
    add_scenario_arguments(parser)
    parser.add_argument("--out", type=Path, metavar="FILE", help="write it here instead")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    scenario = chosen_scenario(options)
    from solver.analysis.tender import alternatives, search

    with announcing_compilation():
        best = search.best_volumes(scenario)
    with output(options.out) as file:
        file.write(scenario_toml(best.scenario).encode())
    before, after = (
        100 * alternatives.share_under_contract(each) for each in (scenario, best.scenario)
    )
    inform(
        f"Saving: {number(best.saving)} {scenario.money} a year, in expected present value, with "
        f"{after:.0f} % of the demand under contract (now {before:.0f} %)."
    )
    if not best.saving:
        inform("No plan by quarter is cheaper than the scenario's own, which is kept.")
    for sentence in alternatives.caveats(scenario, best):
        inform(sentence)

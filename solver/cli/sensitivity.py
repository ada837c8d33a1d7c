"""`fuelyard sensitivity`: how the year's cost responds to each main parameter."""

import argparse

import solver
from solver.cli import reporting
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
)
from solver.errors import InputError
from solver.scenario.parsing import validation_message, written
from solver.scenario.specs import quote
from solver.units import PER_CENT


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "sweep one parameter, and rank all the main ones by their effect on cost"
    parser = commands.add_parser("sensitivity", help=summary, description=summary)
    add_scenario_arguments(parser)
    parser.add_argument(
        "--sweep",
        default="yard_capacity_mwh",
        metavar="FIELD",
        help="such as reserve.price or fuels[1].price (default: %(default)s)",
    )
    reporting.add_arguments(parser, ("sweep", "tornado"), default=reporting.ALL_TABLES)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    scenario = chosen_scenario(options)
    from solver.analysis.sensitivity import TORNADO_DEGREES, TORNADO_SHARE, parameters
    from solver.analysis.studies.sensitivity import Sensitivity
    from solver.analysis.studies.study import StudyContext
    from solver.reports import sensitivity

    paths = {written(path): path for path in parameters(scenario)}
    if options.sweep not in paths:
        raise InputError(f"--sweep: {validation_message(quote(options.sweep), ', '.join(paths))}.")
    study = Sensitivity(swept=paths[options.sweep])
    with announcing_compilation():
        answer = study.answer(StudyContext(solver.solve(scenario)))
    moves = (
        f"Lower and higher are by {PER_CENT.from_base(TORNADO_SHARE):g} %, and for the "
        f"temperature by {TORNADO_DEGREES} °C."
    )
    tables = {
        "sweep": sensitivity.sweep_table(scenario, answer),
        "tornado": sensitivity.tornado_table(scenario, answer),
    }
    reporting.report(options, scenario, f"{sensitivity.method()} {moves}", tables)

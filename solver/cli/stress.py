"""`fuelyard stress`: the policy through a cold spell, a delivery stop or both."""

import argparse

import solver
from solver import calendar
from solver.calendar import Week, stage_of, week_of
from solver.checks import arguments
from solver.cli import amounts, reporting
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    add_table_output,
    announcing_compilation,
    chosen_scenario,
)
from solver.errors import InputError
from solver.operations.inputs import Stock
from solver.scenario.specs import WEEKS
from solver.text import in_sentence, number


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "follow the policy through a cold spell with no deliveries"
    parser = commands.add_parser("stress", help=summary, description=summary)
    add_scenario_arguments(parser)
    parser.add_argument(
        "--week", type=int, default=1, metavar="N", help="the first week (default: 1)"
    )
    amounts.add_stock(parser, "default: what the policy usually holds then")
    parser.add_argument(
        "--starts", type=int, default=5, metavar="N", help="the crisis's first week (default: 5)"
    )
    parser.add_argument("--lasts", type=int, default=3, metavar="WEEKS", help="default: 3")
    parser.add_argument(
        "--colder", type=float, default=8, metavar="C", help="degrees below normal (default: 8)"
    )
    parser.add_argument("--deliveries", action="store_true", help="let deliveries go on")
    add_table_output(parser, "also write the table")
    parser.set_defaults(run=_run, table=reporting.ALL_TABLES)


def _run(options: argparse.Namespace) -> None:
    for flag, weeks in (("--starts", options.starts), ("--lasts", options.lasts)):
        if not 1 <= weeks <= WEEKS:
            raise InputError(f"{flag}: got {weeks}; allowed: a whole number from 1 to {WEEKS}.")
    colder = arguments.checked(arguments.COLD, options.colder)
    week = Week.containing(calendar.today()).nearest(week_of(stage_of(options.week)))
    scenario = chosen_scenario(options)
    known: list[Stock | None] = [None for _ in scenario.fuels]
    if options.stock:
        known = [Stock(mwh=mwh) for mwh in amounts.stock(scenario, options.stock)]
    from solver.analysis.studies.start import Start
    from solver.analysis.studies.stress import Stress
    from solver.analysis.studies.study import StudyContext
    from solver.reports import stress

    study = Stress(
        start=Start(week=week, known=tuple(known)),
        first_week=options.starts,
        length=options.lasts,
        colder=colder,
        stops_deliveries=not options.deliveries,
    )
    with announcing_compilation():
        answer = study.answer(StudyContext(solver.solve(scenario)))
    reserve = in_sentence(scenario.reserve_name)
    cost = (
        f"The year's present value is {number(answer.extra_cost)} {scenario.money} above a normal "
        f"year's, with {number(answer.extra_reserve)} MWh more {reserve}."
    )
    summary = f"{stress.verdict(answer)} {cost} {stress.assumption()}"
    reporting.report(options, scenario, summary, {"weeks": stress.table(scenario, answer)})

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
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.files import scenario_toml
from solver.text import number
from solver.units import PER_CENT

_TENDER_TABLES = ("offers", "plans")
_CHEAPEST, _SAFEST = "cheapest", "safest"


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "print the scenario with the best contract volumes by quarter"
    parser = commands.add_parser("contracts", help=summary, description=summary)
    add_scenario_arguments(parser)
    parser.add_argument(
        "--table",
        choices=("volumes", "costs", "bands", *_TENDER_TABLES, reporting.ALL_TABLES),
        help="print this table, and not the scenario",
    )
    parser.add_argument(
        "--plan",
        default=_CHEAPEST,
        help="cheapest, safest, or a plan's number in the table of plans (default: %(default)s)",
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
    if options.plan not in (_CHEAPEST, _SAFEST) and not options.plan.isdecimal():
        raise InputError(f"--plan: got {options.plan}; allowed: cheapest, safest or a number.")
    if options.table:
        _print_tables(options, scenario)
    else:
        _print_scenario(options, scenario)


def _print_scenario(options: argparse.Namespace, scenario: Scenario) -> None:
    """Run only the search, since the alternatives in the tables take many more solves."""
    from solver.analysis.tender import alternatives
    from solver.analysis.tender.search import Search

    with announcing_compilation():
        search = Search(scenario)
        best = search.cheapest()
    chosen = 0
    if options.plan != _CHEAPEST:
        frontier = search.frontier(best.scenario)
        chosen = _chosen_plan(options.plan, len(frontier))
        plan, outcome = frontier[chosen]
        best = best._replace(scenario=plan, cost=outcome.expected)
    with output(options.out) as file:
        file.write(scenario_toml(best.scenario).encode())
    share_due_to_grid = 0 if chosen else alternatives.share_due_to_grid(scenario, best)
    inform(_summary(scenario, best.scenario, chosen, best.saving, share_due_to_grid))


def _print_tables(options: argparse.Namespace, scenario: Scenario) -> None:
    from solver.analysis.studies.study import StudyContext
    from solver.analysis.studies.tender import Tender
    from solver.reports import tender

    study = Tender(with_alternatives=options.table not in _TENDER_TABLES)
    with announcing_compilation():
        answer = study.answer(StudyContext(solver.solve(scenario)))
    chosen = _chosen_plan(options.plan, len(answer.plans))
    tables = {"volumes": tender.volume_table(scenario, answer, chosen)}
    if alternatives := answer.alternatives:
        tables["costs"] = tender.cost_table(scenario, alternatives)
        if alternatives.band_worths:
            tables["bands"] = tender.band_table(scenario, alternatives)
    if options.table in _TENDER_TABLES or chosen or _is_a_tender(scenario):
        tables["offers"] = tender.offer_table(scenario, answer, chosen)
        tables["plans"] = tender.plan_table(scenario, answer)
    plan = answer.plans[chosen]
    summary = _summary(
        scenario, plan.signed(scenario), chosen, answer.saving(plan), answer.share_due_to_grid
    )
    reporting.report(options, scenario, summary, tables)


def _is_a_tender(scenario: Scenario) -> bool:
    """Tell whether there are suppliers or a price risk to weigh.

    Without them, programs rely on getting only the first three tables.
    """
    has_suppliers = any(fuel.contracts or fuel.contract_supplier for fuel in scenario.fuels)
    return has_suppliers or scenario.spot_price_spread > 0


def _chosen_plan(wanted: str, count: int) -> int:
    """Return the index of the plan that --plan names."""
    ends = {_CHEAPEST: 1, _SAFEST: count}
    plan_number = ends[wanted] if wanted in ends else int(wanted)
    if not 1 <= plan_number <= count:
        raise InputError(f"--plan: got {wanted}; this tender has the plans 1 to {count}.")
    return plan_number - 1


def _summary(
    today: Scenario, plan: Scenario, chosen: int, saving: float, share_due_to_grid: float
) -> str:
    from solver.analysis.tender.appraisal import share_under_contract
    from solver.reports.tender import assumptions, caveats

    before = PER_CENT.from_base(share_under_contract(today))
    after = PER_CENT.from_base(share_under_contract(plan))
    lines = [
        f"Saving: {number(saving)} {today.money} a year, in expected present value, with "
        f"{after:.0f} % of the demand under contract (now {before:.0f} %)."
    ]
    if chosen:
        lines.append(f"This is plan {chosen + 1}, which is dearer than the cheapest, and safer.")
    else:
        if plan == today:
            lines.append("No plan by quarter is cheaper than the scenario's own, which is kept.")
        lines += caveats(plan, share_due_to_grid)
    return "\n".join([*lines, " ".join(assumptions(today))])

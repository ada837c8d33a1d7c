"""`fuelyard simulate`."""

import argparse
from pathlib import Path
from typing import Any

import solver
from solver import calendar
from solver.checks import arguments
from solver.cli import amounts, reporting
from solver.cli.measurements import add_answers, add_efficiency, read_files
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
)
from solver.errors import InputError
from solver.text import number

_PURCHASE_KEYS = {
    "call_off_mwh": "call_off",
    "spot_mwh": "spot",
    "call_off_payments": "call_off_cost",
    "spot_payments": "spot_cost",
    "contract_penalty": "penalty",
}


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "set the policy against other strategies, in drawn or measured weather"
    simulate = commands.add_parser("simulate", help=summary, description=summary)
    simulate.add_argument(
        "--week", type=int, default=1, metavar="N", help="the first week (default: 1)"
    )
    amounts.add_stock(simulate, "default: what the policy usually holds then")
    simulate.add_argument(
        "--runs", type=int, default=arguments.DEFAULT_RUNS, metavar="N", help="default: %(default)s"
    )
    simulate.add_argument("--seed", type=int, default=0, metavar="N")
    simulate.add_argument(
        "--cover", type=float, metavar="WEEKS", help="the rival's cover (default: its best)"
    )
    simulate.add_argument(
        "--weather",
        type=Path,
        nargs="+",
        action="extend",
        metavar="FILE",
        help="replay these temperatures",
    )
    simulate.add_argument("--years", metavar="FROM-TO", help="of the weather (default: all)")
    simulate.add_argument(
        "--consumption",
        type=Path,
        nargs="+",
        action="extend",
        metavar="FILE",
        help="replay this measured fuel use too, where it has the same dates",
    )
    add_efficiency(simulate)
    add_answers(simulate, "weather-")
    add_answers(simulate, "consumption-")
    simulate.set_defaults(run=_simulate)

    add_scenario_arguments(simulate)
    reporting.add_arguments(simulate)


def _simulate(options: argparse.Namespace) -> None:
    if options.years and not options.weather:
        raise InputError("--years chooses among the years of --weather, which is missing.")
    if options.consumption and not options.weather:
        raise InputError(
            "--consumption is replayed with the same years' --weather, which is missing."
        )
    if options.efficiency != 1 and not options.consumption:
        raise InputError("--efficiency applies to --consumption, which is missing.")
    if options.weather and options.week != 1:
        raise InputError("A replay runs whole years from week 1; leave out --week.")
    scenario = chosen_scenario(options)
    stock = amounts.stock(scenario, options.stock) if options.stock else None
    from solver.analysis import outlook, replay
    from solver.analysis.comparison import compare
    from solver.analysis.reconciliation import reconciliation
    from solver.data.fitting.plant import read_years
    from solver.reports import tables

    years = read_years(options.years) if options.years else None
    measured = options.weather and read_files(options.weather, "temperature", options, "weather-")
    used = options.consumption and read_files(
        options.consumption, "consumption", options, "consumption-"
    )
    with announcing_compilation():
        solution = solver.solve(scenario)
        if measured:
            result = replay.replay(
                solution, measured, years, stock, options.seed, used, options.efficiency
            )
        else:
            result = outlook.simulate(solution, options.week, stock, options.runs, options.seed)
        comparison = compare(solution, result, options.cover)
    for remark in result.remarks:
        inform(remark)
    runs = result.runs
    data: dict[str, Any] = {
        "strategies": {name: score._asdict() for name, score in comparison.scores.items()},
        "weeks_of_cover": comparison.weeks_of_cover,
        "opening_stock": runs.stock[0, 0].tolist(),
        "weeks": len(runs.weather.stage),
        "runs": len(runs.stock),
        "years": result.years,
        "remarks": result.remarks,
    }
    bought = [runs.mean_purchase(scenario, index) for index in range(len(scenario.fuels))]
    for key, part in _PURCHASE_KEYS.items():
        data[key] = [
            float(getattr(each, part).sum()) / max(1, len(result.years)) for each in bought
        ]
    span = (
        f"{len(result.years)} measured years"
        if measured
        else f"{number(len(runs.stock))} runs of {data['weeks']} weeks"
    )
    summary = (
        f"Means of {span}. Present value is in the money of 1 January, and net of the closing "
        "stock's worth."
    )
    shown = [tables.strategies(scenario, comparison)]
    if not measured:
        data["payments"] = float(runs.payments.sum(axis=1).mean())
        summary += f" The policy's payments are {number(data['payments'])} {scenario.money}."
        steps = reconciliation(solution, runs, result.accounting)
        first = calendar.Week.containing(calendar.today()).nearest(
            int(runs.weather.week_numbers[0])
        )
        for note in tables.budget_notes(first, len(runs.weather.stage)):
            inform(note)
        shown += [
            tables.budget(scenario, runs, first),
            tables.cost_steps(scenario, steps),
        ]
    reporting.report(options, scenario, data, summary, shown)

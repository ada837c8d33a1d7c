"""`fuelyard simulate`: the policy against the benchmark policies, and the year's budget."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

import solver
from solver import calendar
from solver.checks import arguments
from solver.cli import amounts, reporting
from solver.cli.records import add_answers, add_efficiency, read_files
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
)
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.text import number

if TYPE_CHECKING:
    from solver.analysis.comparison import Comparison
    from solver.analysis.outlook import Outlook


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
    add_scenario_arguments(simulate)
    reporting.add_json(simulate)
    reporting.add_arguments(
        simulate, ("strategies", "budget", "steps", "prices"), default="strategies"
    )
    simulate.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    _check_combination(options)
    scenario = chosen_scenario(options)
    stock = amounts.stock(scenario, options.stock) if options.stock else None
    if options.weather:
        _in_measured_weather(options, scenario, stock)
    else:
        _in_sampled_weather(options, scenario, stock)


def _check_combination(options: argparse.Namespace) -> None:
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


def _in_sampled_weather(
    options: argparse.Namespace, scenario: Scenario, stock: list[float] | None
) -> None:
    from solver.analysis.budget import Budget, Spread, reconcile
    from solver.reports import budget, strategies

    with announcing_compilation():
        solution = solver.solve(scenario)
        outlook = solver.simulate(solution, options.week, stock, options.runs, options.seed)
        comparison = solver.compare(solution, outlook, options.cover)
    steps = reconcile(solution, outlook)
    runs, weeks = outlook.runs.reserve.shape
    first_week = calendar.Week.containing(calendar.today()).nearest(steps.first_week)
    for note in budget.notes(first_week, weeks):
        inform(note)
    summary = _summary(f"{number(runs)} runs of {weeks} weeks")
    summary += f" The policy's payments are {number(steps.payments)} {scenario.money}."
    spread = Spread.of(outlook.runs)
    summary = " ".join([summary, *budget.sources_of_spread(scenario, spread)])
    tables = {
        "strategies": strategies.table(scenario, comparison.scores, comparison.weeks_of_cover),
        "budget": budget.by_month(scenario, Budget.of(scenario, outlook.runs), first_week),
        "steps": budget.cost_steps(scenario, steps),
        "prices": budget.by_price_level(scenario, spread),
    }
    data = _json(scenario, outlook, comparison, remarks=[]) | {"payments": steps.payments}
    if scenario.spot_price_spread:
        data["price_levels"] = [level.model_dump() for level in spread.by_level]
        data["share_from_prices"] = spread.share_from_prices
    reporting.report(options, scenario, summary, tables, data)


def _in_measured_weather(
    options: argparse.Namespace, scenario: Scenario, stock: list[float] | None
) -> None:
    from solver.analysis.replay import records_used, replay
    from solver.data.fitting.plant import read_years
    from solver.reports import strategies
    from solver.reports.replay import remarks

    years = read_years(options.years) if options.years else None
    temperature = read_files(options.weather, "temperature", options, "weather-")
    consumption = None
    if options.consumption:
        consumption = read_files(options.consumption, "consumption", options, "consumption-")
    with announcing_compilation():
        solution = solver.solve(scenario)
        outlook = replay(
            solution, temperature, years, stock, options.seed, consumption, options.efficiency
        )
        comparison = solver.compare(solution, outlook, options.cover)
    sentences = remarks(scenario, records_used(scenario, temperature, years, consumption))
    for sentence in sentences:
        inform(sentence)
    summary = _summary(f"{len(outlook.years)} measured years")
    table = strategies.table(scenario, comparison.scores, comparison.weeks_of_cover)
    data = _json(scenario, outlook, comparison, sentences)
    reporting.report(options, scenario, summary, {"strategies": table}, data)


def _summary(span: str) -> str:
    return (
        f"Means of {span}. Present value is in the money of 1 January, and net of the closing "
        "stock's worth."
    )


def _json(
    scenario: Scenario, outlook: "Outlook", comparison: "Comparison", remarks: list[str]
) -> dict[str, Any]:
    runs = outlook.runs
    purchases = [runs.mean_purchase(scenario, index) for index in range(len(scenario.fuels))]
    years = outlook.accounting.periods
    return {
        "strategies": {key: score._asdict() for key, score in comparison.scores.items()},
        "weeks_of_cover": comparison.weeks_of_cover,
        "opening_stock": runs.stock[0, 0].tolist(),
        "weeks": len(runs.weather.stage),
        "runs": len(runs.stock),
        "years": outlook.years,
        "remarks": remarks,
        "call_off_mwh": [bought.call_off.sum() / years for bought in purchases],
        "spot_mwh": [bought.spot.sum() / years for bought in purchases],
        "call_off_payments": [bought.call_off_cost.sum() / years for bought in purchases],
        "spot_payments": [bought.spot_cost.sum() / years for bought in purchases],
        "contract_penalty": [bought.penalty.sum() / years for bought in purchases],
    }

"""`fuelyard advise` and `fuelyard simulate`."""

import argparse
import dataclasses
import json
from pathlib import Path
from typing import Any

import solver
from solver.cli.measurements import add_answers, add_efficiency, read_files
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
    is_workbook,
    output,
)
from solver.errors import InputError
from solver.model.weeks import nearest_year, this_week
from solver.planning import inputs
from solver.results.export import Table, as_text, write_csv, write_workbook
from solver.scenario.fields import Scenario
from solver.text import chance, in_sentence, number

_PURCHASE_KEYS = {
    "call_off_mwh": "call_off",
    "spot_mwh": "spot",
    "call_off_payments": "call_off_cost",
    "spot_payments": "spot_cost",
    "contract_penalty": "penalty",
}


def add_to(commands: Commands) -> None:
    """Add the commands."""
    summary = "say what to order and burn this week"
    advise = commands.add_parser("advise", help=summary, description=summary)
    advise.add_argument(
        "--week", type=int, default=this_week(), metavar="N", help="default: today's"
    )
    advise.add_argument(
        "--stock",
        type=float,
        nargs="+",
        action="extend",
        required=True,
        metavar="MWH",
        help="one for each fuel",
    )
    advise.add_argument(
        "--temperature", type=float, required=True, metavar="C", help="the week's mean"
    )
    advise.add_argument(
        "--next-temperature", type=float, metavar="C", help="a forecast of next week's mean"
    )
    advise.add_argument(
        "--forecast-skill",
        type=float,
        default=inputs.DEFAULT_SKILL,
        metavar="R",
        help="how well such forecasts correlate with the outcome, 0 to 0.99 (default: %(default)s)",
    )
    advise.add_argument("--market", choices=("normal", "tight"), default="normal")
    advise.add_argument(
        "--truckload",
        type=float,
        default=inputs.TRUCKLOAD_MWH,
        metavar="MWH",
        help="default: %(default)s",
    )
    advise.set_defaults(run=_advise)

    summary = "set the policy against other strategies, in drawn or measured weather"
    simulate = commands.add_parser("simulate", help=summary, description=summary)
    simulate.add_argument(
        "--week", type=int, default=1, metavar="N", help="the first week (default: 1)"
    )
    simulate.add_argument(
        "--stock",
        type=float,
        nargs="+",
        action="extend",
        metavar="MWH",
        help="default: what the policy usually holds then",
    )
    simulate.add_argument(
        "--runs", type=int, default=inputs.DEFAULT_RUNS, metavar="N", help="default: %(default)s"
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

    for parser in (advise, simulate):
        add_scenario_arguments(parser)
        parser.add_argument("--json", action="store_true", help="print JSON")
        parser.add_argument(
            "--out", type=Path, metavar="FILE", help="also write the tables, as .xlsx or CSV"
        )


def _advise(options: argparse.Namespace) -> None:
    scenario = chosen_scenario(options)
    inputs.checked_stock(scenario, options.stock)
    truckload = inputs.checked(inputs.TRUCKLOAD, options.truckload)
    from solver.planning.advice import beyond_the_classes, cautions, next_week_in_words
    from solver.results import tables

    with announcing_compilation():
        advice = solver.advise(
            solver.solve(scenario),
            options.week,
            options.stock,
            options.temperature,
            options.market,
            options.next_temperature,
            options.forecast_skill,
        )
    for caution in cautions(scenario, advice):
        inform(f"Warning: {caution}")
    if beyond := beyond_the_classes(scenario, advice):
        remedy = (
            "" if scenario.temperature.is_smooth else 'Set model = "smooth" under [temperature].'
        )
        inform(f"Warning: {beyond} {remedy}")
    data = dataclasses.asdict(advice) | {
        "truckloads": [order / truckload for order in advice.order]
    }
    summary = (
        f"Week {advice.week} at {advice.temperature:g} °C uses {number(advice.demand)} MWh. "
        f"The stock that leaves covers {advice.weeks_of_cover:.1f} normal weeks; the "
        f"chance of needing {in_sentence(scenario.reserve.name)} next week is "
        f"{chance(advice.chance_of_reserve_next_week)}."
    ).replace("\u00a0", " ")
    summary += f" {next_week_in_words(scenario, advice)}"
    _report(options, scenario, data, summary, [tables.advice(scenario, advice, truckload)])


def _simulate(options: argparse.Namespace) -> None:
    if options.years and not options.weather:
        raise InputError("--years chooses among the years of --weather, which is missing.")
    if options.consumption and not options.weather:
        raise InputError(
            "--consumption is replayed with the same years' --weather, which is missing."
        )
    if options.weather and options.week != 1:
        raise InputError("A replay runs whole years from week 1; leave out --week.")
    scenario = chosen_scenario(options)
    from solver.fitting.plant import read_years
    from solver.planning import accounting, outlook, replay, rivals
    from solver.results import tables

    years = read_years(options.years) if options.years else None
    measured = options.weather and read_files(options.weather, "temperature", options, "weather-")
    used = options.consumption and read_files(
        options.consumption, "consumption", options, "consumption-"
    )
    with announcing_compilation():
        solution = solver.solve(scenario)
        if measured:
            result = replay.replay(
                solution, measured, years, options.stock, options.seed, used, options.efficiency
            )
        else:
            result = outlook.simulate(
                solution, options.week, options.stock, options.runs, options.seed
            )
        comparison = rivals.compare(solution, result, options.cover)
    for remark in result.remarks:
        inform(remark)
    runs = result.runs
    data: dict[str, Any] = {
        "strategies": {name: score._asdict() for name, score in comparison.scores.items()},
        "weeks_of_cover": comparison.weeks_of_cover,
        "opening_stock": runs.stock[0, 0].tolist(),
        "weeks": len(runs.weather.week),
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
        steps = accounting.reconciliation(solution, runs, result.accounting)
        shown += [
            tables.budget(scenario, runs, nearest_year(options.week)),
            tables.cost_steps(scenario, steps),
        ]
    _report(options, scenario, data, summary, shown)


def _report(
    options: argparse.Namespace,
    scenario: Scenario,
    data: dict[str, Any],
    summary: str,
    shown: list[Table],
) -> None:
    if options.out:
        with output(options.out) as file:
            if is_workbook(options.out):
                write_workbook(file, shown, scenario)
            else:
                write_csv(file, shown[0])
    rows = [[column.heading for column in shown[0].columns], *as_text(shown[0])]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows
    )
    with output(None) as file:
        text = json.dumps(data, indent=2) if options.json else "\n".join([summary, "", *lines])
        file.write(f"{text}\n".encode())

"""`fuelyard advise`."""

import argparse
import dataclasses
from pathlib import Path

import solver
from solver.calendar import ABOUT_WEEK_53, dates_in_words, model_week, monday_of, this_week
from solver.cli import amounts, reporting
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
)
from solver.errors import InputError
from solver.forecasts.files import LARGEST_FILE_BYTES, read_forecast
from solver.forecasts.means import Means, weekly_means
from solver.planning import inputs
from solver.scenario.fields import Scenario
from solver.text import chance, in_sentence, number


def add_to(commands: Commands) -> None:
    """Add the command."""
    summary = "say what to order and burn this week"
    advise = commands.add_parser("advise", help=summary, description=summary)
    advise.add_argument("--week", type=int, metavar="N", help="default: today's")
    amounts.add_stock(advise, "one for each fuel", required=True)
    advise.add_argument("--temperature", type=float, metavar="C", help="the week's mean")
    advise.add_argument(
        "--forecast", type=Path, metavar="FILE", help="from MET Norway, SMHI or Open-Meteo, as JSON"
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
        help="for a fuel with no load_mwh (default: %(default)s)",
    )
    add_scenario_arguments(advise)
    reporting.add_arguments(advise)
    advise.set_defaults(run=_advise, refuse=advise.error)


def _advise(options: argparse.Namespace) -> None:
    if options.temperature is None and not options.forecast:
        options.refuse("--temperature or --forecast is required")
    scenario = chosen_scenario(options)
    stock = amounts.stock(scenario, options.stock)
    truckload = inputs.checked(inputs.TRUCKLOAD, options.truckload)
    week = this_week() if options.week is None else options.week
    # Refused before a solve that may be long.
    model_week(week)
    celsius, following, skill = (
        options.temperature,
        options.next_temperature,
        options.forecast_skill,
    )
    if options.forecast:
        means = _forecast(scenario, options.forecast, week, options.week is not None)
        inform(means.in_words())
        celsius = means.this.celsius if celsius is None else celsius
        if following is None and means.next.days:
            following, skill = (
                means.next.celsius,
                means.next.skill(inputs.checked(inputs.SKILL, skill)),
            )
    from solver.operations import sheet_words
    from solver.operations.loads import as_ordered, in_loads, load_sizes
    from solver.planning.advice_words import beyond_the_classes, cautions, next_week_in_words
    from solver.results import tables

    with announcing_compilation():
        solution = solver.solve(scenario)
        advice = solver.advise(solution, week, stock, celsius, options.market, following, skill)
        lines = in_loads(solution, advice, truckload)
    ordered = as_ordered(solution, advice, lines)
    if week != advice.week:
        inform(ABOUT_WEEK_53)
    for caution in cautions(scenario, advice):
        inform(f"Warning: {caution}")
    if beyond := beyond_the_classes(scenario, advice):
        remedy = (
            "" if scenario.temperature.is_smooth else 'Set model = "smooth" under [temperature].'
        )
        inform(f"Warning: {beyond} {remedy}")
    loads = (advice.order / load_sizes(scenario, truckload)).tolist()
    summary = (
        f"Week {advice.week} at {advice.temperature:g} °C uses {number(advice.demand)} MWh. "
        f"In whole loads, the stock that leaves covers {ordered.weeks_of_cover:.1f} weeks of "
        "expected demand; the "
        f"chance of needing {in_sentence(scenario.reserve.name)} next week is "
        f"{chance(ordered.chance_of_reserve_next_week)}. {next_week_in_words(scenario, advice)}"
    )
    reporting.report(
        options,
        scenario,
        dataclasses.asdict(advice) | {"truckloads": loads},
        "\n".join(
            [summary, *sheet_words.headlines(scenario, lines), "", "Before rounding to loads:"]
        ).replace("\u00a0", " "),
        [tables.advice(scenario, advice, truckload), sheet_words.table(scenario, lines)],
    )


def _forecast(scenario: Scenario, path: Path, week: int, is_named: bool) -> Means:
    """Read the file. A week that is named may be one of another year, for looking back."""
    try:
        with path.open("rb") as file:
            forecast = read_forecast(file.read(LARGEST_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    monday = monday_of(week)
    for year, number_in_year, _ in (each.isocalendar() for each in forecast.days()):
        if is_named and number_in_year == week and monday != monday_of(week, year):
            monday = monday_of(week, year)
            inform(f"Warning: this forecast is for another year: {dates_in_words(monday)}.")
    return weekly_means(scenario, forecast, monday)

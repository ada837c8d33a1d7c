"""`fuelyard advise`: what to order and burn this week."""

import argparse
import dataclasses
import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import solver
from solver import calendar
from solver.calendar import Week
from solver.checks import arguments
from solver.cli import amounts, reporting
from solver.cli.shared import (
    Commands,
    add_scenario_arguments,
    announcing_compilation,
    chosen_scenario,
    inform,
)
from solver.data.forecasts.means import weekly_means
from solver.data.forecasts.services import LARGEST_FILE_BYTES, Hourly, read_forecast
from solver.errors import InputError
from solver.operations.dated_exceptions import DatedException, exception_in, with_exception
from solver.operations.inputs import Stock, Temperature, WeekInputs
from solver.operations.plant import Plant
from solver.scenario.fields import Scenario
from solver.scenario.parsing import validation_message
from solver.scenario.specs import Number
from solver.text import chance, in_sentence, number

if TYPE_CHECKING:
    from solver.operations.order.coming_weeks import ComingWeeks, Stretch
    from solver.operations.order.sheet import OrderSheet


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
        default=arguments.DEFAULT_SKILL,
        metavar="R",
        help="how well such forecasts correlate with the outcome, 0 to 0.99 (default: %(default)s)",
    )
    for flag, what in (
        ("--no-deliveries", "nothing is delivered"),
        ("--boiler-down", "no wood is burned"),
    ):
        advise.add_argument(
            flag,
            type=int,
            nargs="+",
            action="extend",
            default=[],
            metavar="WEEK",
            help=f"ISO weeks in which {what}; each is the next such week, counting the advised one",
        )
    advise.add_argument("--market", choices=("normal", "tight"), default="normal")
    advise.add_argument(
        "--truckload",
        type=float,
        default=arguments.TRUCKLOAD_MWH,
        metavar="MWH",
        help="for a fuel with no load_mwh (default: %(default)s)",
    )
    add_scenario_arguments(advise)
    reporting.add_json(advise)
    reporting.add_arguments(advise, ("decision", "sheet", "coming"), default="decision")
    advise.set_defaults(run=_advise, refuse=advise.error)


def _advise(options: argparse.Namespace) -> None:
    if options.temperature is None and not options.forecast:
        options.refuse("--temperature or --forecast is required")
    scenario = chosen_scenario(options)
    # Read before a solve that may be long, so that a refusal comes at once.
    week_inputs = _inputs(options, scenario)
    plant = Plant(scenario=scenario, exceptions=_exceptions(options, week_inputs.week))
    from solver.operations.order.coming_weeks import coming_weeks
    from solver.operations.order.run_out import run_out_day
    from solver.operations.order.sheet import order_sheet
    from solver.reports import coming_words, risk_words, sheet_words

    with announcing_compilation():
        sheet = order_sheet(solver.solve(scenario), plant, week_inputs)
        coming = coming_weeks(sheet, plant.exceptions)
    runs_out = run_out_day(sheet, plant.exceptions)
    _inform_of_remarks(sheet, plant)
    lines = [
        _summary(sheet),
        *risk_words.why_reserve_burns(sheet),
        risk_words.without_deliveries(week_inputs.week, runs_out, plant.exceptions),
        *(remark.text for remark in coming_words.marked_weeks(scenario, coming)),
        *sheet_words.headlines(scenario, sheet.lines),
    ]
    if options.table == "decision":
        lines += ["", "Before rounding to loads:"]
    tables = {
        "decision": sheet_words.before_rounding(scenario, sheet),
        "sheet": sheet_words.table(scenario, sheet.lines),
        "coming": coming_words.likely_orders(sheet, coming),
    }
    summary = "\n".join(lines).replace("\u00a0", " ")
    data = _json(sheet)
    # Only on request, since programs make an `Advice` of the keys that they do not know.
    if options.table == "coming":
        data["coming"] = _coming_json(coming, runs_out)
    reporting.report(options, scenario, summary, tables, data)


def _exceptions(options: argparse.Namespace, advised: Week) -> tuple[DatedException, ...]:
    exceptions: tuple[DatedException, ...] = ()
    for week in _weeks("--no-deliveries", options.no_deliveries, advised):
        exceptions = with_exception(exceptions, DatedException(week=week, deliveries="none"))
    for week in _weeks("--boiler-down", options.boiler_down, advised):
        marked = exception_in(exceptions, week).but(is_boiler_down=True)
        exceptions = with_exception(exceptions, marked)
    return exceptions


def _weeks(flag: str, numbers: list[int], advised: Week) -> list[Week]:
    for typed in numbers:
        if not 1 <= typed <= calendar.EXTRA_WEEK:
            allowed = f"a whole number from 1 to {calendar.EXTRA_WEEK}"
            raise InputError(f"{flag}: {validation_message(str(typed), allowed)}.")
    return [advised.next_numbered(typed) for typed in numbers]


def _inform_of_remarks(sheet: "OrderSheet", plant: Plant) -> None:
    from solver.operations.order.real_weeks import WEEKS_OF_NOTICE
    from solver.reports.advice_words import beyond_the_classes, cautions
    from solver.reports.sheet_words import about_the_contracts

    scenario = sheet.scenario
    for marked in plant.exceptions:
        if marked.week > sheet.inputs.week + WEEKS_OF_NOTICE:
            inform(f"Warning: {marked.week.name()} is too far off to affect this order.")
    for remark in about_the_contracts(scenario, sheet):
        inform(remark)
    for caution in cautions(scenario, sheet.advice):
        inform(f"Warning: {caution}")
    if beyond := beyond_the_classes(scenario, sheet.advice):
        is_smooth = scenario.temperature.is_smooth
        remedy = "" if is_smooth else 'Set model = "smooth" under [temperature].'
        inform(f"Warning: {beyond} {remedy}")


def _summary(sheet: "OrderSheet") -> str:
    from solver.reports.advice_words import next_week_in_words

    scenario = sheet.scenario
    return (
        f"Week {sheet.inputs.week.number} at {sheet.advice.temperature:g} °C uses "
        f"{number(sheet.advice.demand)} MWh. In whole loads, the stock that leaves covers "
        f"{sheet.outcome.weeks_of_cover:.1f} weeks of expected demand; the "
        f"chance of needing {in_sentence(scenario.reserve_name)} next week is "
        f"{chance(sheet.outcome.chance_of_reserve_next_week)}, which leaves out a failed delivery "
        "and a boiler fault. "
        f"{next_week_in_words(sheet.solution, sheet.advice)}"
    )


def _json(sheet: "OrderSheet") -> dict[str, Any]:
    from solver.operations.order.loads import load_sizes

    fuels = sheet.scenario.fuels
    truckloads = sheet.advice.order / load_sizes(sheet.scenario, sheet.inputs.truckload)
    return dataclasses.asdict(sheet.advice) | {
        "truckloads": truckloads.tolist(),
        "sheet": [
            {
                "fuel": fuels[line.fuel].name,
                "source": line.source,
                "mwh": line.mwh,
                "loads": line.loads,
            }
            | ({"supplier": line.supplier} if line.supplier else {})
            for line in sheet.lines
        ],
    }


def _coming_json(coming: "ComingWeeks", runs_out: datetime.date | None) -> dict[str, Any]:
    def stretch(weeks: "Stretch") -> dict[str, Any]:
        reserve = weeks.reserve and weeks.reserve._asdict()
        return {"first": str(weeks.first), "last": str(weeks.last), "reserve": reserve}

    return {
        "stock_lasts_until": runs_out and runs_out.isoformat(),
        "likely_orders": [
            {"week": order.week.number, "fewest_loads": order.fewest, "most_loads": order.most}
            for order in coming.likely_orders
        ],
        "delivery_breaks": [stretch(pause.weeks) for pause in coming.delivery_breaks],
        "boiler_stops": [stretch(weeks) for weeks in coming.boiler_stops],
    }


def _inputs(options: argparse.Namespace, scenario: Scenario) -> WeekInputs:
    stock = amounts.stock(scenario, options.stock)
    truckload = arguments.checked(arguments.TRUCKLOAD, options.truckload)
    skill = arguments.checked(arguments.SKILL, options.forecast_skill)
    week = Week.containing(calendar.today())
    if options.week is not None:
        week = week.meant_by(options.week)
    this = _typed(arguments.TEMPERATURE, options.temperature)
    following = _typed(arguments.NEXT_TEMPERATURE, options.next_temperature)
    if options.forecast:
        forecast = _read_forecast(options.forecast)
        if options.week is not None:
            week = _in_forecasts_year(week, forecast)
        means = weekly_means(scenario, forecast, week)
        inform(means.in_words())
        this = this or Temperature(celsius=means.this.celsius, origin="forecast")
        if following is None and means.next.days:
            following = Temperature(celsius=means.next.celsius, origin="forecast")
            skill = means.next.skill(skill)
    assert this
    return WeekInputs(
        week=week,
        stock=tuple(Stock(mwh=mwh) for mwh in stock),
        temperature=this,
        next_temperature=following,
        forecast_skill=skill,
        market=options.market,
        truckload=truckload,
    )


def _typed(spec: Number, celsius: float | None) -> Temperature | None:
    return None if celsius is None else Temperature(celsius=arguments.checked(spec, celsius))


def _read_forecast(path: Path) -> Hourly:
    try:
        with path.open("rb") as file:
            return read_forecast(file.read(LARGEST_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _in_forecasts_year(week: Week, forecast: Hourly) -> Week:
    """Return the week of the same number that the forecast covers, which may be in a past year."""
    for covered in map(Week.containing, forecast.days()):
        if covered.number == week.number and covered != week:
            inform(f"Warning: this forecast is for another year: {covered.dates()}.")
            return covered
    return week

"""The policy in real years that it was not fitted to, and drawn years against the fitted ones.

It needs the stations' files in the folder that FUELYARD_REAL_DATA names. Prints Markdown.
"""

import os
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

import solver
from benchmarks.measuring import print_heading, print_row
from solver.analysis.outlook import Outlook
from solver.analysis.replay import against_drawn, replay
from solver.checks.arguments import DEFAULT_SKILL
from solver.data.fitting.plant import Years, fit
from solver.data.reading.files import read
from solver.data.reading.series import Series
from solver.model import equations, smooth_weather
from solver.policies.next_week import Forecast
from solver.policies.optimal import optimal_policy
from solver.scenario.parsing import changed
from solver.simulation.runs import simulate_strategy
from solver.units import PER_CENT

# Of the chip price, in SEK/MWh per GWh.
_SLOPES = (0, 0.6, 2)
_FORECAST_SEEDS = 5


class Station(NamedTuple):
    """A station's file, the years that it is fitted to, and those that are replayed."""

    pattern: str
    fitted: Years
    replayed: Years


STATIONS = {
    "Borås": Station("*72450*", (1971, 1995), (1996, 2020)),
    "Göteborg": Station("*71420_corrected*", (1961, 1990), (1991, 2019)),
    "Uppsala": Station("uppsala_tm*", (1961, 1990), (1991, 2020)),
}


class OutOfSample(NamedTuple):
    """Each policy's cost in per cent above perfect foresight, and two policies' MWh of oil."""

    cover_rule: float
    classes: float
    smooth: float
    with_forecast: float
    oil_with_classes: float
    oil_with_smooth: float


class InSample(NamedTuple):
    """The standard deviation of yearly demand, and the mean oil, in real and sampled years."""

    real_spread: float
    sampled_spread: float
    real_oil: float
    sampled_oil: float


@cache
def temperatures(station: Station) -> Series:
    """Read a station's file."""
    (path,) = Path(os.environ["FUELYARD_REAL_DATA"]).glob(station.pattern)
    # Uppsala's file has no headings. Its fourth column is the measured mean.
    answers = {"column": "Column 4"} if path.suffix == ".dat" else {}
    return read(path.read_bytes(), "temperature", answers).series


def with_forecasts(solution: solver.Solution, outlook: Outlook) -> float:
    """Return the yearly present value with forecasts made of the real weather and noise."""
    scenario = solution.scenario
    # The one real run is repeated, so that each copy gets noise of its own.
    weather = outlook.runs.weather.runs(np.zeros(_FORECAST_SEEDS, np.int64))
    next_stage = equations.next_stage(weather.stage)
    next_anomaly = np.roll(weather.anomaly, -1, axis=1)
    real_z = smooth_weather.standardised(scenario, next_stage, next_anomaly)
    noise = np.random.default_rng(0).standard_normal(real_z.shape)
    forecast_z = DEFAULT_SKILL * real_z + np.sqrt(1 - DEFAULT_SKILL**2) * noise
    forecast_anomaly = smooth_weather.anomaly(scenario, next_stage, forecast_z)
    celsius = equations.normal_temperature(scenario)[next_stage] + forecast_anomaly
    strategy = optimal_policy(solution, weather, Forecast(celsius, DEFAULT_SKILL))
    runs = simulate_strategy(scenario, strategy, weather, outlook.runs.stock[0, 0])
    return float(outlook.accounting.present_values(runs).mean())


def out_of_sample(station: Station, slope: float) -> OutOfSample:
    """Fit to a station's earlier years, and replay its later ones."""
    base = changed(solver.load_scenario("today"), {("fuels", 0, "price_slope"): slope})
    weather = temperatures(station)
    solution = solver.solve(fit(base, weather, years=station.fitted).scenario)
    outlook = replay(solution, weather, station.replayed)
    scores = solver.compare(solution, outlook).scores

    # The policy for weather in classes starts from the same stock, and is accounted alike.
    in_classes = solver.solve(changed(solution.scenario, {("temperature", "model"): "classes"}))
    first_stock = outlook.runs.stock[0, 0].tolist()
    class_runs = replay(in_classes, weather, station.replayed, first_stock).runs

    def above_foresight(cost: float) -> float:
        return PER_CENT.from_base(cost / scores["foresight"].cost - 1)

    return OutOfSample(
        cover_rule=above_foresight(scores["cover_rule"].cost),
        classes=above_foresight(float(outlook.accounting.present_values(class_runs).mean())),
        smooth=above_foresight(scores["policy"].cost),
        with_forecast=above_foresight(with_forecasts(solution, outlook)),
        oil_with_classes=float(class_runs.reserve.sum()) / len(outlook.years),
        oil_with_smooth=scores["policy"].reserve_mwh,
    )


def in_sample(station: Station, years: Years) -> InSample:
    """Fit to some years, and set them beside years that are sampled from the fit."""
    weather = temperatures(station)
    solution = solver.solve(fit(solver.load_scenario("today"), weather, years=years).scenario)
    demand, oil = against_drawn(solution, replay(solution, weather, years))
    return InSample(demand.real.std(ddof=1), demand.drawn.std(), oil.real.mean(), oil.drawn.mean())


def _print_with_mean(rows: dict[tuple[str, str], Sequence[float]], formats: list[str]) -> None:
    """Print rows of numbers, each after its two labels, and then the columns' means."""
    mean = np.mean(list(rows.values()), axis=0).tolist()
    for labels, numbers in [*rows.items(), (("Mean", ""), mean)]:
        print_row(*labels, *map(format, numbers, formats))


def main() -> None:
    """Print both tables."""
    if not os.environ.get("FUELYARD_REAL_DATA"):
        print("The replays are skipped: FUELYARD_REAL_DATA does not name the stations' files.")
        return
    policies = "Cover rule", "Classes", "Smooth", "With forecast"
    print_heading("Station", "Slope", *policies, "Oil, classes", "Oil, smooth")
    by_slope: dict[tuple[str, str], Sequence[float]] = {}
    for name, station in STATIONS.items():
        for slope in _SLOPES:
            by_slope[name, str(slope)] = out_of_sample(station, slope)
    _print_with_mean(by_slope, [".3f"] * len(policies) + [",.0f"] * 2)

    print_heading("Station", "Years", "Spread, real", "Spread, drawn", "Oil, real", "Oil, drawn")
    by_period: dict[tuple[str, str], Sequence[float]] = {}
    for name, station in STATIONS.items():
        for first, last in (station.fitted, station.replayed):
            by_period[name, f"{first}–{last}"] = in_sample(station, (first, last))
    _print_with_mean(by_period, [",.0f"] * 4)


if __name__ == "__main__":
    main()

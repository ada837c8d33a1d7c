"""The policy in real years that it was not fitted to, and drawn years against the fitted ones.

It needs the stations' files in the folder that FUELYARD_REAL_DATA names. Prints Markdown.
"""

import os
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

import solver
from solver.analysis.outlook import Outlook
from solver.analysis.replay import against_drawn, replay
from solver.checks.arguments import DEFAULT_SKILL
from solver.data.fitting.plant import Years, fit
from solver.data.reading.reading import read
from solver.data.reading.series import Series
from solver.model import equations, smooth_weather
from solver.policies.next_week import Forecast
from solver.policies.optimal import optimal_policy
from solver.scenario.parsing import changed
from solver.scenario.specs import WEEKS
from solver.simulation.runs import simulate_strategy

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


@cache
def temperatures(station: Station) -> Series:
    """Read a station's file."""
    (path,) = Path(os.environ["FUELYARD_REAL_DATA"]).glob(station.pattern)
    # Uppsala's file has no headings. Its fourth column is the measured mean.
    answers = {"column": "Column 4"} if path.suffix == ".dat" else {}
    return read(path.read_bytes(), "temperature", answers).series


def with_forecasts(solution: solver.Solution, outlook: Outlook) -> float:
    """Return the yearly present value with made-up forecasts: the real score, and noise."""
    scenario, weather = solution.scenario, outlook.runs.weather
    weather = weather.runs(np.zeros(_FORECAST_SEEDS, np.int64))
    following = (weather.stage + 1) % WEEKS
    real = smooth_weather.standardised(scenario, following, np.roll(weather.anomaly, -1, axis=1))
    noise = np.random.default_rng(0).standard_normal(real.shape)
    scores = DEFAULT_SKILL * real + np.sqrt(1 - DEFAULT_SKILL**2) * noise
    celsius = equations.normal_temperature(scenario)[following] + smooth_weather.anomaly(
        scenario, following, scores
    )
    strategy = optimal_policy(solution, weather, Forecast(celsius, DEFAULT_SKILL))
    runs = simulate_strategy(scenario, strategy, weather, outlook.runs.stock[0, 0])
    return float(outlook.accounting.present_values(runs).mean())


def out_of_sample(station: Station, slope: float) -> list[float]:
    """Return each strategy's per cent above foresight, and the oil with classes and without."""
    base, weather = (
        changed(solver.load_scenario("today"), {("fuels", 0, "price_slope"): slope}),
        temperatures(station),
    )
    solution = solver.solve(fit(base, weather, years=station.fitted).scenario)
    outlook = replay(solution, weather, station.replayed)
    scores = solver.compare(solution, outlook).scores
    in_classes = solver.solve(changed(solution.scenario, {("temperature", "model"): "classes"}))
    classes = replay(in_classes, weather, station.replayed, outlook.runs.stock[0, 0].tolist()).runs
    costs = np.array(
        [
            scores["cover_rule"].cost,
            outlook.accounting.present_values(classes).mean(),
            scores["policy"].cost,
            with_forecasts(solution, outlook),
        ]
    )
    oil = [classes.reserve.sum() / len(outlook.years), scores["policy"].reserve_mwh]
    return [*(100 * (costs / scores["foresight"].cost - 1)), *oil]


def in_sample(station: Station, years: Years) -> list[float]:
    """Return the standard deviation of yearly demand and the mean oil, real and then drawn."""
    weather = temperatures(station)
    solution = solver.solve(fit(solver.load_scenario("today"), weather, years=years).scenario)
    demand, oil = against_drawn(solution, replay(solution, weather, years))
    return [demand.real.std(ddof=1), demand.drawn.std(), oil.real.mean(), oil.drawn.mean()]


def _print(headings: str, rows: dict[str, list[float]], formats: list[str]) -> None:
    print(f"| {headings} |\n" + "|---" * (headings.count("|") + 1) + "|")
    means = {"Mean |": np.mean([*rows.values()], axis=0).tolist()}
    for name, row in (rows | means).items():
        print(f"| {name} | {' | '.join(map(format, row, formats))} |")


def main() -> None:
    """Print both tables."""
    if not os.environ.get("FUELYARD_REAL_DATA"):
        print("The replays are skipped: FUELYARD_REAL_DATA does not name the stations' files.")
        return
    _print(
        "Station | Slope | Cover rule | Classes | Smooth | Forecast | Oil, classes | Oil, smooth",
        {
            f"{name} | {slope}": out_of_sample(station, slope)
            for name, station in STATIONS.items()
            for slope in _SLOPES
        },
        [".3f"] * 4 + [",.0f"] * 2,
    )
    print()
    _print(
        "Station | Years | Spread, real | Spread, drawn | Oil, real | Oil, drawn",
        {
            f"{name} | {years[0]}–{years[1]}": in_sample(station, years)
            for name, station in STATIONS.items()
            for years in (station.fitted, station.replayed)
        },
        [",.0f"] * 4,
    )


if __name__ == "__main__":
    main()

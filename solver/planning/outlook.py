"""The policy over many drawn years, over measured ones, and through a made-up crisis."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver import equations
from solver.engine.solution import Solution
from solver.equations import Floats
from solver.errors import InputError
from solver.fitting.climate import weekly_means
from solver.fitting.plant import Years, read_years, within
from solver.measurements.series import Series
from solver.planning import inputs
from solver.planning import weather as weathers
from solver.planning.policy import policy, stock_worth, usual_stock
from solver.planning.runs import Runs, follow
from solver.planning.weather import Weather
from solver.scenario.kinds import WEEKS
from solver.text import tr
from solver.weeks import model_week

_MOST_MISSING_WEEKS = 2


class Books(NamedTuple):
    """How runs are turned into yearly costs, the same way for every strategy.

    A week's cost counts `weight` times. At the end of each period, a year or all the weeks, the
    stock is credited at `worth`; a replay also charges each year for its opening stock.
    """

    weight: Floats  # (week,)
    worth: Floats  # (fuel,) per MWh, in the money of the period's last week
    periods: int
    charges_opening: bool

    def costs(self, runs: Runs) -> Floats:
        """Return the cost of every run's every period, in start-of-year money."""
        length = len(self.weight) // self.periods
        spent = (runs.cost * self.weight).reshape(-1, self.periods, length).sum(axis=2)
        held = runs.stock[:, ::length] @ self.worth
        opening = held[:, :-1] if self.charges_opening else 0
        return (spent - self.weight[-1] * held[:, 1:] + opening).ravel()

    def stock_charge(self) -> Floats:
        """Return what `costs` charges for each MWh that leaves a week, by (week, fuel)."""
        charge, length = np.zeros(len(self.weight)), len(self.weight) // self.periods
        charge[length - 1 :: length] = 1 - self.weight[-1]
        charge[-1] = -self.weight[-1]
        return np.outer(charge, self.worth)


class Outlook(NamedTuple):
    """The policy's runs. For measured weather there is one run, through `years`."""

    runs: Runs
    books: Books
    years: list[int]
    remarks: list[str]


def simulate(
    solution: Solution,
    week: int = 1,
    stock: Sequence[float] | None = None,
    runs: int = inputs.DEFAULT_RUNS,
    seed: int = 0,
) -> Outlook:
    """Follow the policy through drawn weather: 52 weeks, or to the end of a year that ends."""
    week, count, seed = (
        model_week(week),
        int(inputs.checked(inputs.RUNS, runs)),
        int(inputs.checked(inputs.SEED, seed)),
    )
    weather = weathers.drawn(
        solution.scenario, weathers.horizon(solution.scenario, week), count, seed
    )
    return _one_period(solution, weather, _opening(solution, week, stock))


def replay(
    solution: Solution,
    temperature: Series,
    years: Years | None = None,
    stock: Sequence[float] | None = None,
    seed: int = 0,
) -> Outlook:
    """Follow the policy through measured years, end to end."""
    scenario = solution.scenario
    table = _whole_years(temperature, years)
    used = [int(year) for year in table.index]
    weeks = np.tile(np.arange(WEEKS), len(used))
    weather = weathers.given(
        scenario, weeks, table.to_numpy().reshape(1, -1), int(inputs.checked(inputs.SEED, seed))
    )
    runs = follow(scenario, policy(solution, weather), weather, _opening(solution, 1, stock))
    worth = np.array([equations.weekly(fuel.price)[0] for fuel in scenario.fuels])
    if scenario.year_end == "repeat":
        worth = stock_worth(solution, WEEKS, runs.stock[0, WEEKS::WEEKS].mean(axis=0))
    return Outlook(
        runs,
        Books(equations.discount(scenario)[weeks], worth, len(used), True),
        used,
        _replay_remarks(solution, used, years),
    )


def stress(
    solution: Solution,
    week: int,
    stock: Sequence[float] | None,
    first: int,
    length: int,
    colder: float,
    stop: bool,
) -> tuple[Outlook, slice]:
    """Run normal weather, and the same with an unforeseen crisis; also return its weeks."""
    scenario, week = solution.scenario, model_week(week)
    weeks = weathers.horizon(scenario, week)
    begins = (model_week(first) - week) % WEEKS
    if begins >= len(weeks):
        raise InputError(
            tr("The crisis must begin between week {week} and the year's end.", week=week)
        )
    crisis = slice(begins, min(begins + length, len(weeks)))
    celsius = np.tile(equations.normal_temperature(scenario)[weeks], (2, 1))
    celsius[1, crisis] -= inputs.checked(inputs.COLD, colder)
    weather = weathers.given(scenario, weeks, celsius)
    weather.delivers[1, crisis] = not stop
    return _one_period(solution, weather, _opening(solution, week, stock)), crisis


def _one_period(solution: Solution, weather: Weather, opening: Floats) -> Outlook:
    scenario = solution.scenario
    runs = follow(scenario, policy(solution, weather), weather, opening)
    weight = equations.discount(scenario, weather.week[0] + 1 + np.arange(len(weather.week)))
    worth = stock_worth(solution, int(weather.week[-1]) + 1, runs.stock[:, -1].mean(axis=0))
    return Outlook(runs, Books(weight, worth, 1, False), [], [])


def _opening(solution: Solution, week: int, stock: Sequence[float] | None) -> Floats:
    return (
        usual_stock(solution, week)
        if stock is None
        else inputs.checked_stock(solution.scenario, stock)
    )


def _whole_years(temperature: Series, years: Years | None) -> pd.DataFrame:
    """Return °C by year and week, for the years that lack no more than a week or two."""
    daily = within(temperature.daily(), years)
    table = weekly_means(daily).unstack().reindex(columns=range(1, WEEKS + 1))
    table = table[table.isna().sum(axis=1) <= _MOST_MISSING_WEEKS]
    if table.empty or temperature.span == "month":
        raise InputError(
            tr(
                "A replay needs at least one whole calendar year of daily or weekly temperatures. "
                "{extent}",
                extent=temperature.extent(),
            )
        )
    return table.interpolate(axis=1, limit_direction="both")


def _replay_remarks(solution: Solution, used: list[int], asked: Years | None) -> list[str]:
    scenario, remarks = solution.scenario, []
    first, last = asked or (used[0], used[-1])
    if skipped := last - first + 1 - len(used):
        remarks.append(tr("Years left out for lack of data: {count}.", count=skipped))
    try:
        fitted = read_years(scenario.fitted_years)
    except InputError:
        remarks.append(tr("The scenario does not say which years its climate was fitted to."))
    else:
        shared = sum(fitted[0] <= year <= fitted[1] for year in used)
        counts = {"shared": shared, "count": len(used), "fitted": scenario.fitted_years}
        remarks.append(
            tr(
                "{shared} of these {count} years were also used for the fit ({fitted}), which "
                "flatters the policy.",
                **counts,
            )
            if shared
            else tr("None of these years was used for the fit ({fitted}).", **counts)
        )
    if scenario.tight_market:
        remarks.append(
            tr("Spells of tight market are drawn at random, the same for every strategy.")
        )
    return remarks

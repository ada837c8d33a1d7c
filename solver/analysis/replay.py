"""The policy through measured years, and how those compare with the drawn ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.analysis.outlook import Outlook, opening_stock, simulate
from solver.calendar import weeks_of_days
from solver.checks import arguments
from solver.data.fitting.climate import weekly_means
from solver.data.fitting.plant import Years, checked_efficiency, read_years, within
from solver.data.reading.series import Series
from solver.engine.solution import Solution
from solver.errors import InputError
from solver.model import equations
from solver.model.equations import Floats
from solver.policies.optimal import optimal_policy
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.simulation import sample_paths
from solver.simulation.accounting import Accounting, terminal_value
from solver.simulation.runs import simulate_strategy
from solver.text import number, tr

# One year's mean strays about as far again by chance.
_SAME_CLIMATE_CELSIUS = 1
_MOST_MISSING_WEEKS = 2
_DRAWN_YEARS = 4000


class RealAndDrawn(NamedTuple):
    """One yearly total, in MWh, for each real year and for many drawn ones."""

    years: list[int]
    real: Floats
    drawn: Floats


def replay(
    solution: Solution,
    temperature: Series,
    years: Years | None = None,
    stock: Sequence[float] | None = None,
    seed: int = 0,
    consumption: Series | None = None,
    efficiency: float = 1.0,
) -> Outlook:
    """Follow the policy through measured years, end to end.

    Demand is the `consumption` where that was measured, and elsewhere the scenario's line.
    """
    scenario = solution.scenario
    table = whole_years(temperature, years)
    used = [int(year) for year in table.index]
    weeks, remarks = np.tile(np.arange(WEEKS), len(used)), _remarks(scenario, used, years)
    remarks += _another_climate(scenario, table)
    weather = sample_paths.at_temperatures(
        scenario,
        weeks,
        table.to_numpy().reshape(1, -1),
        int(arguments.checked(arguments.SEED, seed)),
    )
    if consumption:
        measured = _measured_demand(scenario, table, consumption) / checked_efficiency(efficiency)
        is_known = np.isfinite(measured)
        on_line = equations.demand_line(scenario, table.to_numpy().reshape(1, -1))
        weather = weather.with_use(scenario, np.where(is_known, measured, on_line))
        remarks.append(
            tr(
                "Measured consumption is used in {count} of the {weeks} weeks, and the demand line "
                "in any others.",
                count=number(int(is_known.sum())),
                weeks=number(len(weeks)),
            )
        )
    runs = simulate_strategy(
        scenario, optimal_policy(solution, weather), weather, opening_stock(solution, 0, stock)
    )
    closing_value = np.array([equations.weekly(fuel.price)[0] for fuel in scenario.fuels])
    if scenario.year_end == "repeat":
        closing_value = terminal_value(
            solution, WEEKS - 1, runs.stock[0, WEEKS::WEEKS].mean(axis=0)
        )
    accounting = Accounting(equations.discount(scenario)[weeks], closing_value, len(used), True)
    return Outlook(runs, accounting, used, remarks)


def against_drawn(solution: Solution, replayed: Outlook) -> tuple[RealAndDrawn, RealAndDrawn]:
    """Return the yearly demand and reserve fuel of a replay, beside those of drawn years."""
    real, drawn = replayed.runs, simulate(solution, runs=_DRAWN_YEARS).runs

    def yearly(*weekly: Floats) -> RealAndDrawn:
        return RealAndDrawn(replayed.years, *(each.reshape(-1, WEEKS).sum(1) for each in weekly))

    return yearly(real.weather.demand, drawn.weather.demand), yearly(real.reserve, drawn.reserve)


def demand_against_drawn(scenario: Scenario, celsius: "pd.Series[float]") -> RealAndDrawn:
    """Return the yearly demand at measured temperatures, by (year, week), and in drawn years."""
    table = _by_year(celsius)
    drawn = sample_paths.sample(scenario, np.arange(WEEKS), _DRAWN_YEARS, 0).demand
    real = equations.demand(scenario, np.arange(WEEKS), table.to_numpy())
    return RealAndDrawn(table.index.tolist(), real.sum(axis=1), drawn.sum(axis=1))


def whole_years(temperature: Series, years: Years | None) -> pd.DataFrame:
    """Return °C by year and week, for the years that lack no more than a week or two."""
    table = _by_year(weekly_means(within(temperature.daily(), years)))
    if table.empty or temperature.span == "month":
        raise InputError(
            tr(
                "A replay needs at least one whole calendar year of daily or weekly temperatures. "
                "{extent}",
                extent=temperature.extent(),
            )
        )
    return table


def _by_year(weeks: "pd.Series[float]") -> pd.DataFrame:
    table = weeks.unstack().reindex(columns=range(1, WEEKS + 1))
    table = table[table.isna().sum(axis=1) <= _MOST_MISSING_WEEKS]
    return table if table.empty else table.interpolate(axis=1, limit_direction="both")


def _measured_demand(scenario: Scenario, celsius: pd.DataFrame, consumption: Series) -> Floats:
    """Return each week's MWh, or NaN. A month's total is shared among its weeks by temperature."""
    daily = consumption.daily()
    # As in the fit, a day without consumption is taken for a gap.
    daily = daily[(daily > 0) & pd.DatetimeIndex(daily.index).year.isin(celsius.index)]
    days = pd.DatetimeIndex(daily.index)
    at = celsius.index.get_indexer(days.year), weeks_of_days(days) - 1
    on_line = pd.Series(equations.demand_line(scenario, celsius.to_numpy()[at]) + 1e-9, days)
    period = consumption.periods.index.searchsorted(days, "right")
    weeks = weekly_means(7 * daily * on_line / on_line.groupby(period).transform("mean"))
    return weeks.reindex(pd.MultiIndex.from_product([celsius.index, celsius.columns])).to_numpy()


def _another_climate(scenario: Scenario, celsius: pd.DataFrame) -> list[str]:
    real, own = celsius.to_numpy().mean(), equations.normal_temperature(scenario).mean()
    if abs(real - own) < _SAME_CLIMATE_CELSIUS * (1 + 1 / np.sqrt(len(celsius))):
        return []
    return [
        tr(
            "These years average {real} °C, and the scenario's climate {own} °C. Is the file from "
            "the same place and time?",
            real=number(real, 1),
            own=number(own, 1),
        )
    ]


def _remarks(scenario: Scenario, used: list[int], asked: Years | None) -> list[str]:
    remarks = []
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
                "Years also used for the fit ({fitted}): {shared} of {count}. That flatters the "
                "policy.",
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

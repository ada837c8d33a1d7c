"""What would the policy have done in measured years, and do sampled years resemble those?"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.analysis.answers import Answer, Numbers
from solver.analysis.distributions import Histogram, one_in_a_hundred
from solver.analysis.outlook import Outlook, opening_stock, simulate
from solver.calendar import weeks_of_days
from solver.checks import arguments
from solver.data.fitting.climate import weekly_means
from solver.data.fitting.plant import Years, checked_efficiency, within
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
from solver.simulation.runs import Runs, simulate_strategy
from solver.text import tr
from solver.tolerances import NEGLIGIBLE_MWH

# Means this close count as one climate. A single year's mean strays about as far again by chance.
_SAME_CLIMATE_CELSIUS = 1
_MOST_MISSING_WEEKS = 2
_DRAWN_YEARS = 4000
_DAYS_IN_A_WEEK = 7
_BINS = 16
# Added to each day's weight, so that a period in which the demand line is 0 is shared evenly.
_LEAST_WEIGHT_MWH = 1e-9


class Records(Answer):
    """What a replay rests on, by which a reader can judge how far to trust it."""

    years: list[int]
    years_left_out: int  # for lack of data
    weeks_with_consumption: int | None  # None if no consumption was given
    mean_celsius: float
    climate_celsius: float  # the scenario's mean

    @property
    def is_another_climate(self) -> bool:
        allowed = _SAME_CLIMATE_CELSIUS * (1 + 1 / np.sqrt(len(self.years)))
        return bool(abs(self.mean_celsius - self.climate_celsius) >= allowed)


class YearlyTotals(Answer):
    """A yearly total in MWh: each real year's, beside a summary of the sampled years'."""

    years: list[int]
    real: Numbers
    drawn: Histogram
    drawn_mean: float
    drawn_deviation: float
    drawn_rare: float  # reached by one year in a hundred


class RealAndDrawn(NamedTuple):
    """One yearly total, in MWh, for each real year and for many sampled ones."""

    years: list[int]
    real: Floats
    drawn: Floats

    def summary(self) -> YearlyTotals:
        """Put the sampled years in bins that span the real years and all but the rarest others."""
        spanned = np.append(self.real, np.quantile(self.drawn, [0.001, 0.999]))
        return YearlyTotals(
            years=self.years,
            real=self.real,
            # The last edge lies just beyond the largest total, which is then inside a bin.
            drawn=Histogram.of(self.drawn, _BINS, spanned.min(), spanned.max() + NEGLIGIBLE_MWH),
            drawn_mean=self.drawn.mean(),
            drawn_deviation=self.drawn.std(),
            drawn_rare=one_in_a_hundred(self.drawn),
        )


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
    by_year = whole_years(temperature, years)
    stages = np.tile(np.arange(WEEKS), len(by_year))
    celsius = by_year.to_numpy().reshape(1, -1)
    seed = int(arguments.checked(arguments.SEED, seed))
    paths = sample_paths.at_temperatures(scenario, stages, celsius, seed)
    if consumption:
        measured = _measured_use(scenario, by_year, consumption) / checked_efficiency(efficiency)
        on_line = equations.demand_line(scenario, celsius)
        paths = paths.with_use(scenario, np.where(np.isfinite(measured), measured, on_line))
    opening = opening_stock(solution, 0, stock)
    runs = simulate_strategy(scenario, optimal_policy(solution, paths), paths, opening)
    accounting = Accounting(
        equations.discount(scenario)[stages],
        _value_at_new_year(solution, runs),
        periods=len(by_year),
        charges_opening=True,
    )
    return Outlook(runs, accounting, years=by_year.index.tolist(), remarks=[])


def records_used(
    scenario: Scenario, temperature: Series, years: Years | None, consumption: Series | None
) -> Records:
    """Tell what `replay` makes of the same measurements."""
    by_year = whole_years(temperature, years)
    used = by_year.index.tolist()
    first, last = years or (used[0], used[-1])
    weeks_with_consumption = None
    if consumption:
        measured = _measured_use(scenario, by_year, consumption)
        weeks_with_consumption = int(np.isfinite(measured).sum())
    return Records(
        years=used,
        years_left_out=last - first + 1 - len(used),
        weeks_with_consumption=weeks_with_consumption,
        mean_celsius=by_year.to_numpy().mean(),
        climate_celsius=equations.normal_temperature(scenario).mean(),
    )


def against_drawn(solution: Solution, replayed: Outlook) -> tuple[RealAndDrawn, RealAndDrawn]:
    """Return the yearly demand and reserve fuel of a replay, beside those of sampled years."""
    real = replayed.runs
    drawn = simulate(solution, runs=_DRAWN_YEARS, known_prices=True).runs
    return (
        RealAndDrawn(replayed.years, _yearly(real.weather.demand), _yearly(drawn.weather.demand)),
        RealAndDrawn(replayed.years, _yearly(real.reserve), _yearly(drawn.reserve)),
    )


def demand_against_drawn(scenario: Scenario, celsius: "pd.Series[float]") -> RealAndDrawn:
    """Return the yearly demand at measured temperatures, by (year, week), and in sampled years."""
    by_year = _by_year(celsius)
    stages = np.arange(WEEKS)
    real = equations.demand(scenario, stages, by_year.to_numpy())
    drawn = sample_paths.sample(scenario, stages, _DRAWN_YEARS, 0).demand
    return RealAndDrawn(by_year.index.tolist(), _yearly(real), _yearly(drawn))


def whole_years(temperature: Series, years: Years | None) -> pd.DataFrame:
    """Return °C by year and week, for the years that lack no more than a week or two."""
    by_year = _by_year(weekly_means(within(temperature.daily(), years)))
    if by_year.empty or temperature.span == "month":
        raise InputError(
            tr(
                "A replay needs at least one whole calendar year of daily or weekly temperatures. "
                "{extent}",
                extent=temperature.extent(),
            )
        )
    return by_year


def _by_year(weeks: "pd.Series[float]") -> pd.DataFrame:
    """Give each year a row. Drop those with long gaps, and fill the short gaps of the others."""
    table = weeks.unstack().reindex(columns=range(1, WEEKS + 1))
    table = table[table.isna().sum(axis=1) <= _MOST_MISSING_WEEKS]
    return table if table.empty else table.interpolate(axis=1, limit_direction="both")


def _yearly(weekly: Floats) -> Floats:
    return weekly.reshape(-1, WEEKS).sum(axis=1)


def _value_at_new_year(solution: Solution, runs: Runs) -> Floats:
    """Return what a MWh of each fuel is worth when one replayed year hands it to the next."""
    scenario = solution.scenario
    if scenario.year_end == "repeat":
        return terminal_value(solution, WEEKS - 1, runs.stock[0, WEEKS::WEEKS].mean(axis=0))
    return np.array([equations.weekly(fuel.price)[0] for fuel in scenario.fuels])


def _measured_use(scenario: Scenario, celsius: pd.DataFrame, consumption: Series) -> Floats:
    """Return each week's MWh, or NaN. A month's total is shared among its weeks by temperature."""
    daily = consumption.daily()
    # As in the fit, a day without consumption is taken for a gap.
    daily = daily[(daily > 0) & pd.DatetimeIndex(daily.index).year.isin(celsius.index)]
    days = pd.DatetimeIndex(daily.index)
    rows = celsius.index.get_indexer(days.year)
    columns = celsius.columns.get_indexer(pd.Index(weeks_of_days(days)))
    on_line = equations.demand_line(scenario, celsius.to_numpy()[rows, columns])
    weight = pd.Series(on_line + _LEAST_WEIGHT_MWH, days)
    period = consumption.periods.index.searchsorted(days, "right")
    mean_weight = weight.groupby(period).transform("mean")
    weeks = weekly_means(_DAYS_IN_A_WEEK * daily * weight / mean_weight)
    return weeks.reindex(pd.MultiIndex.from_product([celsius.index, celsius.columns])).to_numpy()

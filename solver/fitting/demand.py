"""Fitting weekly fuel use to temperature."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.errors import InputError
from solver.fitting.climate import Method, r_squared
from solver.measurements.series import Series
from solver.model.equations import Floats
from solver.text import number, tr

_LEAST_COVERAGE = 0.8
_LEAST_PERIODS = {"week": 12, "month": 6}
_LEAST_RANGE_CELSIUS = 6
_KNEE_STEP_CELSIUS = 0.05


class DemandFit(NamedTuple):
    """The scenario's demand fields, and the data behind them."""

    fields: dict[str, float]
    scatter: float  # the residual's standard deviation, as a share of demand
    periods: pd.DataFrame  # by first day: temperature, days, and measured and fitted MWh a week
    r_squared: float
    yearly_error: float  # fitted over measured less 1, in the calendar year that fits worst
    remarks: list[str]


def fit_demand(
    consumption: Series, daily: "pd.Series[float]", temperature: "pd.Series[float]", method: Method
) -> DemandFit:
    """Fit the chosen days of a series, in MWh of fuel, to the same days' temperatures."""
    remarks = []
    if stopped := int((daily == 0).sum()):
        remarks.append(
            tr(
                "Days without consumption, left out as stops or gaps: {count}.",
                count=number(stopped),
            )
        )
    days = _paired_days(consumption, daily[daily > 0], temperature)
    by_period = days.groupby("period")
    periods = pd.DataFrame(
        {
            "temperature": by_period["temperature"].mean(),
            "measured": 7 * by_period["mwh"].mean(),
            "days": by_period.size(),
        }
    )
    _check_enough(periods, "month" if consumption.span == "month" else "week")

    # A month is its weeks together, each with its own temperature, since the model's demand bends.
    weekly = days.groupby(["period", "week"])["temperature"].transform("mean").to_numpy()
    period, measured = by_period.ngroup().to_numpy(), periods["measured"].to_numpy()

    def period_means(values: Floats) -> Floats:
        return np.bincount(period, values) / periods["days"].to_numpy()

    if method == "thesis":
        rise, at_zero = np.polyfit(periods["temperature"], measured, 1)
        base, slope = 0.0, -rise
    else:
        knees = np.arange(np.quantile(weekly, 0.25), weekly.max(), _KNEE_STEP_CELSIUS)
        fits = (
            (*_line(period_means(np.maximum(0, knee - weekly)), measured), knee) for knee in knees
        )
        _, base, slope, knee = min(fits)
        at_zero = base + slope * knee
    if slope <= 0 or at_zero <= 0:
        raise InputError(
            tr("Consumption does not fall as it gets warmer. Check the columns and the dates.")
        )
    periods["fitted"] = fitted = period_means(np.maximum(base, at_zero - slope * weekly))
    fields = {"at_zero_c_mwh": at_zero, "per_degree_mwh": slope, "base_load_mwh": base}
    explained = r_squared(measured, fitted)
    if explained < 0.7:
        remarks.append(
            tr(
                "Temperature explains little of this consumption. Check the column, and that the "
                "files are from one place."
            )
        )
    return DemandFit(
        {name: float(f"{value:.5g}") for name, value in fields.items()},
        round(min(float(np.linalg.norm(measured - fitted) / np.linalg.norm(fitted)), 0.5), 3),
        periods,
        explained,
        _yearly_error(periods),
        remarks,
    )


def _paired_days(
    consumption: Series, daily: "pd.Series[float]", temperature: "pd.Series[float]"
) -> pd.DataFrame:
    """Return the days that have both values, in periods that have nearly all their days."""
    days = pd.DataFrame({"mwh": daily, "temperature": temperature}).dropna()
    dates = pd.DatetimeIndex(days.index)
    if consumption.span == "day":
        starts, lengths = dates - pd.to_timedelta(dates.day_of_week, "D"), np.full(len(dates), 7)
    else:
        place = consumption.periods.index.searchsorted(dates, "right") - 1
        starts, lengths = (
            pd.DatetimeIndex(consumption.periods.index[place]),
            consumption.lengths().to_numpy()[place],
        )
    days["period"], days["week"] = starts, np.minimum((dates - starts).days // 7, 3)
    return days[days.groupby("period")["mwh"].transform("size") >= _LEAST_COVERAGE * lengths]


def _check_enough(periods: pd.DataFrame, span: str) -> None:
    if len(periods) < _LEAST_PERIODS[span]:
        counts = {"have": len(periods), "need": _LEAST_PERIODS[span]}
        if span == "month":
            raise InputError(
                tr(
                    "Too little data for a demand fit: {have} months have both consumption and "
                    "temperatures. At least {need} are needed.",
                    **counts,
                )
            )
        raise InputError(
            tr(
                "Too little data for a demand fit: {have} weeks have both consumption and "
                "temperatures. At least {need} are needed.",
                **counts,
            )
        )
    if (spread := np.ptp(periods["temperature"].to_numpy())) < _LEAST_RANGE_CELSIUS:
        raise InputError(
            tr(
                "The consumption covers temperatures only {spread} °C apart. At least {need} °C "
                "is needed: add another season.",
                spread=number(spread, 1),
                need=_LEAST_RANGE_CELSIUS,
            )
        )


def _line(cold: Floats, measured: Floats) -> tuple[float, float, float]:
    """Return the squared error, base and slope of the best line whose base is not negative."""
    slope = np.mean((cold - cold.mean()) * measured) / max(cold.var(), 1e-12)
    base = measured.mean() - slope * cold.mean()
    if base < 0:
        base, slope = 0.0, cold @ measured / (cold @ cold)
    return float(np.sum((base + slope * cold - measured) ** 2)), float(base), float(slope)


def _yearly_error(periods: pd.DataFrame) -> float:
    """Least squares gets the total right by construction, so the worst single year says more."""
    energy = (
        periods[["measured", "fitted"]].mul(periods["days"], axis=0).assign(days=periods["days"])
    )
    years = energy.groupby(pd.DatetimeIndex(periods.index).year).sum()
    years = years[years["days"] >= years["days"].max() / 2]
    return float(max(years["fitted"] / years["measured"] - 1, key=abs))

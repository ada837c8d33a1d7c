"""Fitting weekly fuel use to temperature."""

from statistics import NormalDist
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.fitting.climate import Method, r_squared
from solver.data.reading.listing import some_of
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.model.equations import Floats
from solver.rounding import to_digits
from solver.text import number, tr

_LEAST_COVERAGE = 0.8
_LEAST_PERIODS = {"week": 12, "month": 6}
_LEAST_RANGE_CELSIUS = 6
_KNEE_STEP_CELSIUS = 0.05
# A period is an outlier if it is off by this many usual deviations, and by this share of the mean.
_OUTLIER_DEVIATIONS, _OUTLIER_SHARE = 6, 0.25
_MOST_OUTLIERS = 0.1


class DemandFit(NamedTuple):
    """The scenario's demand fields, and the data behind them."""

    fields: dict[str, float]
    scatter: float  # the residual's standard deviation, as a share of demand
    periods: pd.DataFrame  # by first day: temperature, days, and measured and fitted MWh a week
    r_squared: float
    yearly_error: float  # fitted over measured less 1, in the calendar year that fits worst
    remarks: list[str]
    left_out: pd.DataFrame  # doubtful periods: temperature, and measured MWh a week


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
    span = "month" if consumption.span == "month" else "week"
    _check_enough(_periods(days), span)
    (fields, periods), outliers = _least_squares(days, method), list[pd.DataFrame]()
    most = 0 if method == "thesis" or consumption.is_trusted else _MOST_OUTLIERS * len(periods)
    # The worst first, since they pull the line away from the others.
    while 0 < len(worst := _worst(periods)) <= most - sum(len(each) for each in outliers):
        outliers.append(worst)
        days = days[~days["period"].isin(worst.index)]
        fields, periods = _least_squares(days, method)
    if outliers:
        starts = (str(start.date()) for start in pd.concat(outliers).sort_index().index)
        remarks.append(
            tr(
                "Periods left out as far off the line, by first day: {dates}.",
                dates=some_of(starts),
            )
        )
    if fields["per_degree_mwh"] <= 0 or fields["at_zero_c_mwh"] <= 0:
        raise InputError(
            tr("Consumption does not fall as it gets warmer. Check the columns and the dates.")
        )
    measured, fitted = (periods[name].to_numpy() for name in ("measured", "fitted"))
    explained = r_squared(measured, fitted)
    if explained < 0.7:
        remarks.append(
            tr(
                "Temperature explains little of this consumption. Check the column, and that the "
                "files are from one place."
            )
        )
    return DemandFit(
        {name: to_digits(value, 5) for name, value in fields.items()},
        round(min(float(np.linalg.norm(measured - fitted) / np.linalg.norm(fitted)), 0.5), 3),
        periods,
        explained,
        _yearly_error(periods),
        remarks,
        pd.concat([_doubted(consumption, temperature), *outliers])[["temperature", "measured"]],
    )


def _periods(days: pd.DataFrame) -> pd.DataFrame:
    by_period = days.groupby("period")
    return pd.DataFrame(
        {
            "temperature": by_period["temperature"].mean(),
            "measured": 7 * by_period["mwh"].mean(),
            "days": by_period.size(),
        }
    )


def _least_squares(days: pd.DataFrame, method: Method) -> tuple[dict[str, float], pd.DataFrame]:
    """Return the line's fields, and the periods with their fitted values."""
    periods = _periods(days)
    # A month is its weeks together, each with its own temperature, since the model's demand bends.
    weekly = days.groupby(["period", "week"])["temperature"].transform("mean").to_numpy()
    period, measured = days.groupby("period").ngroup().to_numpy(), periods["measured"].to_numpy()
    lengths = periods["days"].to_numpy()

    def period_means(values: Floats) -> Floats:
        return np.bincount(period, values) / lengths

    if method == "thesis":
        rise, at_zero = np.polyfit(periods["temperature"], measured, 1)
        base, slope = 0.0, -rise
    else:
        highest = weekly.max()
        lowest = min(np.quantile(weekly, 0.25), highest - _KNEE_STEP_CELSIUS)
        fits = (
            (*_line(period_means(np.maximum(0, knee - weekly)), measured), knee)
            for knee in np.arange(lowest, highest, _KNEE_STEP_CELSIUS)
        )
        _, base, slope, knee = min(fits)
        at_zero = base + slope * knee
    periods["fitted"] = period_means(np.maximum(base, at_zero - slope * weekly))
    return {"at_zero_c_mwh": at_zero, "per_degree_mwh": slope, "base_load_mwh": base}, periods


def _worst(periods: pd.DataFrame) -> pd.DataFrame:
    """Return the outliers that are at least half as far off as the farthest."""
    off = (periods["measured"] - periods["fitted"]).abs()
    deviation = off.median() / NormalDist().inv_cdf(0.75)
    usual = np.maximum(periods["measured"].median(), periods["fitted"])
    limit = np.maximum(max(_OUTLIER_DEVIATIONS * deviation, off.max() / 2), _OUTLIER_SHARE * usual)
    return periods[off > limit]


def _doubted(consumption: Series, temperature: "pd.Series[float]") -> pd.DataFrame:
    """Return what the reader left out, as weekly rates at those days' temperatures."""
    values = (
        pd.Series([], pd.DatetimeIndex([]), float)
        if consumption.left_out is None
        else consumption.left_out
    )
    doubted = consumption._replace(periods=values.to_frame("value"))
    rates = 7 * values.astype(float) / doubted.lengths().to_numpy()
    return pd.DataFrame(
        {"temperature": temperature.reindex(values.index), "measured": rates}
    ).dropna()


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

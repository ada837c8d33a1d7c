"""How does weekly fuel use depend on the temperature?

    demand = base load + slope · max(0, knee − °C)

For a given knee, that is a straight line in the degrees below it. So the knee is searched for in
small steps, with a least-squares line for each. A *period* is a week or a month of consumption.
"""

from statistics import NormalDist
from typing import NamedTuple

import numpy as np
import pandas as pd

from solver.data.fitting.climate import Method
from solver.data.fitting.regression import LEAST_VARIANCE, r_squared
from solver.data.reading.listing import some_of
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.model.equations import Floats
from solver.rounding import to_digits
from solver.text import number, tr

# A period needs this share of its days.
_LEAST_COVERAGE = 0.8
_LEAST_PERIODS = {"week": 12, "month": 6}
_LEAST_RANGE_CELSIUS = 6
_KNEE_STEP_CELSIUS = 0.05
# A period is an outlier if it is off by this many usual deviations, and by this share of the mean.
_OUTLIER_DEVIATIONS = 6
_OUTLIER_SHARE = 0.25
_MOST_OUTLIERS_SHARE = 0.1
_LEAST_GOOD_R_SQUARED = 0.7
_HIGHEST_SCATTER = 0.5


class DemandFit(NamedTuple):
    """The scenario's demand fields, and the data behind them."""

    fields: dict[str, float]
    scatter: float  # the residual's standard deviation, as a share of demand
    periods: pd.DataFrame  # by first day: temperature, days, and measured and fitted MWh a week
    r_squared: float
    yearly_error: float  # fitted over measured less 1, in the calendar year that fits worst
    remarks: list[str]
    left_out: pd.DataFrame  # doubtful periods: temperature, and measured MWh a week


class _Line(NamedTuple):
    """A candidate for the demand line. Candidates sort by their errors."""

    squared_error: float
    base: float
    slope: float
    knee: float


class _RobustFit(NamedTuple):
    """The demand line's fields, the periods that it was fitted to, and those left out."""

    fields: dict[str, float]
    periods: pd.DataFrame
    outliers: list[pd.DataFrame]  # one table for each round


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
    uses_every_period = method == "thesis" or consumption.is_trusted
    line = _robust_fit(days, method, most_outliers=0 if uses_every_period else _MOST_OUTLIERS_SHARE)
    if line.outliers:
        starts = (str(start.date()) for start in pd.concat(line.outliers).sort_index().index)
        remarks.append(
            tr(
                "Periods left out as far off the line, by first day: {dates}.",
                dates=some_of(starts),
            )
        )
    if line.fields["per_degree_mwh"] <= 0 or line.fields["at_zero_c_mwh"] <= 0:
        raise InputError(
            tr("Consumption does not fall as it gets warmer. Check the columns and the dates.")
        )
    measured = line.periods["measured"].to_numpy()
    fitted = line.periods["fitted"].to_numpy()
    explained = r_squared(measured, fitted)
    if explained < _LEAST_GOOD_R_SQUARED:
        remarks.append(
            tr(
                "Temperature explains little of this consumption. Check the column, and that the "
                "files are from one place."
            )
        )
    scatter = float(np.linalg.norm(measured - fitted) / np.linalg.norm(fitted))
    left_out = pd.concat([_left_out_in_reading(consumption, temperature), *line.outliers])
    return DemandFit(
        fields={name: to_digits(value, 5) for name, value in line.fields.items()},
        scatter=round(min(scatter, _HIGHEST_SCATTER), 3),
        periods=line.periods,
        r_squared=explained,
        yearly_error=_yearly_error(line.periods),
        remarks=remarks,
        left_out=left_out[["temperature", "measured"]],
    )


def _paired_days(
    consumption: Series, daily: "pd.Series[float]", temperature: "pd.Series[float]"
) -> pd.DataFrame:
    """Return the days that have both values, in periods that have nearly all their days.

    The columns are mwh, temperature, the period's first day, and the week within the period.
    """
    days = pd.DataFrame({"mwh": daily, "temperature": temperature}).dropna()
    dates = pd.DatetimeIndex(days.index)
    if consumption.span == "day":
        starts = dates - pd.to_timedelta(dates.day_of_week, "D")
        lengths = np.full(len(dates), 7)
    else:
        place = consumption.periods.index.searchsorted(dates, "right") - 1
        starts = pd.DatetimeIndex(consumption.periods.index[place])
        lengths = consumption.lengths().to_numpy()[place]
    days["period"] = starts
    # A month's last few days join its fourth week.
    days["week"] = np.minimum((dates - starts).days // 7, 3)
    return days[days.groupby("period")["mwh"].transform("size") >= _LEAST_COVERAGE * lengths]


def _periods(days: pd.DataFrame) -> pd.DataFrame:
    """Return each period's mean °C, MWh a week, and number of days."""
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
    measured = periods["measured"].to_numpy()
    lengths = periods["days"].to_numpy()
    period_of_day = days.groupby("period").ngroup().to_numpy()
    # A month is its weeks together, each with its own temperature, since the model's demand bends.
    celsius = days.groupby(["period", "week"])["temperature"].transform("mean").to_numpy()

    def period_means(by_day: Floats) -> Floats:
        return np.bincount(period_of_day, by_day) / lengths

    if method == "thesis":
        rise, at_zero = np.polyfit(periods["temperature"], measured, 1)
        base = 0.0
        slope = -rise
    else:
        warmest = celsius.max()
        coldest_knee = min(np.quantile(celsius, 0.25), warmest - _KNEE_STEP_CELSIUS)
        best = min(
            _line(knee, period_means(np.maximum(0, knee - celsius)), measured)
            for knee in np.arange(coldest_knee, warmest, _KNEE_STEP_CELSIUS).tolist()
        )
        base = best.base
        slope = best.slope
        at_zero = base + slope * best.knee
    periods["fitted"] = period_means(np.maximum(base, at_zero - slope * celsius))
    return {"at_zero_c_mwh": at_zero, "per_degree_mwh": slope, "base_load_mwh": base}, periods


def _line(knee: float, degrees_below: Floats, measured: Floats) -> _Line:
    """Return the best line for one knee, among those whose base load is not negative."""
    covariance = np.mean((degrees_below - degrees_below.mean()) * measured)
    slope = covariance / max(degrees_below.var(), LEAST_VARIANCE)
    base = measured.mean() - slope * degrees_below.mean()
    if base < 0:
        base = 0.0
        slope = degrees_below @ measured / (degrees_below @ degrees_below)
    squared_error = np.sum((base + slope * degrees_below - measured) ** 2)
    return _Line(float(squared_error), float(base), float(slope), knee)


def _robust_fit(days: pd.DataFrame, method: Method, most_outliers: float) -> _RobustFit:
    """Fit the line without its outliers, which may be at most a share of the periods.

    The worst go first and the line is fitted again, since they pull it away from the others.
    """
    allowed = most_outliers * days["period"].nunique()
    outliers: list[pd.DataFrame] = []
    while True:
        fields, periods = _least_squares(days, method)
        worst = _worst(periods)
        if not 0 < len(worst) <= allowed - sum(map(len, outliers)):
            return _RobustFit(fields, periods, outliers)
        outliers.append(worst)
        days = days[~days["period"].isin(worst.index)]


def _worst(periods: pd.DataFrame) -> pd.DataFrame:
    """Return the outliers that are at least half as far off as the farthest."""
    residual = (periods["measured"] - periods["fitted"]).abs()
    # The median gives a standard deviation that the outliers themselves do not inflate.
    deviation = residual.median() / NormalDist().inv_cdf(0.75)
    usual_demand = np.maximum(periods["measured"].median(), periods["fitted"])
    is_outlier = residual > _OUTLIER_DEVIATIONS * deviation
    is_outlier &= residual > _OUTLIER_SHARE * usual_demand
    return periods[is_outlier & (residual > residual.max() / 2)]


def _left_out_in_reading(consumption: Series, temperature: "pd.Series[float]") -> pd.DataFrame:
    """Return the file's doubtful periods, as weekly rates at their first days' temperatures."""
    nothing = pd.Series([], pd.DatetimeIndex([]), float)
    values = nothing if consumption.left_out is None else consumption.left_out
    lengths = consumption._replace(periods=values.to_frame("value")).lengths()
    rates = 7 * values.astype(float) / lengths.to_numpy()
    table = pd.DataFrame({"temperature": temperature.reindex(values.index), "measured": rates})
    return table.dropna()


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


def _yearly_error(periods: pd.DataFrame) -> float:
    """Return the relative error of the calendar year that fits worst.

    Least squares gets the total right by construction, so a single year says more.
    """
    days = periods["days"]
    energy = periods[["measured", "fitted"]].mul(days, axis=0).assign(days=days)
    years = energy.groupby(pd.DatetimeIndex(periods.index).year).sum()
    years = years[years["days"] >= years["days"].max() / 2]
    return float(max(years["fitted"] / years["measured"] - 1, key=abs))

"""Which normal curve, and which spread around it, do measured temperatures give?"""

from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from solver.calendar import MONTH_OF_STAGE, stage_of, weeks_of_days
from solver.data.fitting import tails
from solver.data.fitting.regression import YEARLY_TERMS, r_squared, yearly_weights
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.model.equations import Floats, Ints, schedule_entries
from solver.rounding import to_decimals
from solver.scenario.specs import WEEKS
from solver.text import tr

Method = Literal["weekly", "thesis"]

_CLASSES = 5
# At this width, five classes keep a normal distribution's variance to within a few per cent.
_WIDTH_IN_DEVIATIONS = 1.1
_THESIS_WIDTH_CELSIUS = 6.8
# Anomalies are divided by their spread, which made-up data may lack.
_LEAST_SPREAD_CELSIUS = 0.01
_HIGHEST_PERSISTENCE = 0.95
_LEAST_DAYS_IN_A_WEEK = 5
_LEAST_WEEKS = 50
_LEAST_WEEKS_IN_A_MONTH = 3
# With fewer, a month's offset and spread would mostly be one year's luck.
_WEEKS_FOR_MONTHLY_DETAIL = 150
# Tails and whole winters take about ten years to show.
_WEEKS_FOR_TAILS = 500
_YEARS_FOR_A_TREND = 10
# A trend below this would read as 0.01 °C a decade, however certain it is.
_LEAST_TREND_CELSIUS_A_YEAR = 1e-3


class ClimateFit(NamedTuple):
    """The scenario's temperature table, and the data behind it."""

    fields: dict[str, Any]
    weeks: "pd.Series[float]"  # mean °C by (year, week)
    deviations: pd.DataFrame  # week and °C from normal: of each week, or each day for the thesis
    r_squared: float
    remarks: list[str]


class Trend(NamedTuple):
    """A warming, or a cooling if negative."""

    celsius_a_year: float
    celsius_at_end: float  # the last year's, above the mean of all the years


class _Estimate(NamedTuple):
    """What one of the methods finds."""

    fields: dict[str, Any]
    normal: Floats  # °C by stage
    deviations: pd.DataFrame


def weekly_means(daily: "pd.Series[float]") -> "pd.Series[float]":
    """Average days into the model's 52 weeks."""
    days = pd.DatetimeIndex(daily.index)
    weeks = daily.groupby([days.year.rename("year"), pd.Index(weeks_of_days(days), name="week")])
    return weeks.mean()[weeks.count() >= _LEAST_DAYS_IN_A_WEEK]


def fit_climate(temperature: Series, daily: "pd.Series[float]", method: Method) -> ClimateFit:
    """Fit the climate to the chosen days of a series."""
    if temperature.span == "month" or (method == "thesis" and temperature.span != "day"):
        raise InputError(
            tr(
                "A climate fit needs daily temperatures; these are too coarse to show the "
                "weather's swings."
            )
        )
    weeks = weekly_means(daily)
    stages = np.array([stage_of(week) for _, week in weeks.index], int)
    _check_whole_year(stages)
    if method == "thesis":
        estimate = _as_in_thesis(daily, weeks, stages)
    else:
        estimate = _from_weeks(weeks, stages)
    return ClimateFit(
        estimate.fields,
        weeks,
        estimate.deviations,
        r_squared(weeks.to_numpy(), estimate.normal[stages]),
        _shortness_remarks(len(weeks), method),
    )


def trend(weeks: "pd.Series[float]") -> Trend | None:
    """Return the trend of the whole years' means, if it is over twice its standard error."""
    years = (weeks - weeks.groupby("week").transform("mean")).groupby("year")
    means = years.mean()[years.size() >= _LEAST_WEEKS]
    if len(means) < _YEARS_FOR_A_TREND:
        return None
    since_middle = means.index.to_numpy() - np.mean(means.index.to_numpy())
    (slope, _), covariance = np.polyfit(since_middle, means, 1, cov=True)
    is_clear = abs(slope) > max(2 * np.sqrt(covariance[0, 0]), _LEAST_TREND_CELSIUS_A_YEAR)
    return Trend(float(slope), float(slope * since_middle[-1])) if is_clear else None


def _check_whole_year(stages: Ints) -> None:
    is_covered = np.bincount(MONTH_OF_STAGE[stages], minlength=12) >= _LEAST_WEEKS_IN_A_MONTH
    if len(stages) < _LEAST_WEEKS or not is_covered.all():
        raise InputError(
            tr(
                "Too little temperature data for a climate fit: {weeks} whole weeks, covering "
                "{months} of the 12 months. At least one full year is needed, and ten or more are "
                "better.",
                weeks=len(stages),
                months=int(is_covered.sum()),
            )
        )


def _shortness_remarks(week_count: int, method: Method) -> list[str]:
    if week_count < _WEEKS_FOR_MONTHLY_DETAIL:
        return [
            tr(
                "With under three years of temperatures the climate is uncertain, and has no "
                "monthly detail."
            )
        ]
    if week_count < _WEEKS_FOR_TAILS and method != "thesis":
        return [
            tr(
                "Under ten years of temperatures cannot show how deep cold spells go or how whole "
                "winters differ, so the risks are likely to be understated."
            )
        ]
    return []


def _from_weeks(weeks: "pd.Series[float]", stages: Ints) -> _Estimate:
    """Fit smooth weather to the weekly means, by month if there are enough and else by quarter."""
    fields, normal = _sine(stages, weeks.to_numpy())
    is_by_month = len(weeks) >= _WEEKS_FOR_MONTHLY_DETAIL
    season_of_stage = schedule_entries(12 if is_by_month else 4)
    seasons = season_of_stage[stages]
    if is_by_month:
        offsets = (weeks - normal[stages]).groupby(seasons).mean().to_numpy()
        fields["offset_c"] = offsets.round(2).tolist()
        normal = normal + offsets[season_of_stage]

    anomaly = weeks - normal[stages]
    variance = (anomaly**2).groupby(seasons).mean().to_numpy()
    spread = np.maximum(np.sqrt(variance), _LEAST_SPREAD_CELSIUS)
    # Indexed by stages that run on from year to year, so that a gap parts the weeks around it.
    running_stages = weeks.index.get_level_values("year") * WEEKS + stages
    standardised = pd.Series(anomaly.to_numpy() / spread[seasons], running_stages)
    fields |= {
        "class_width_c": (_WIDTH_IN_DEVIATIONS * spread).round(2).tolist(),
        "probabilities": _class_shares(standardised.to_numpy() / _WIDTH_IN_DEVIATIONS),
        "persistence": _persistence(standardised),
        "model": "smooth",
    }
    if len(weeks) >= _WEEKS_FOR_TAILS:
        fields["skew"] = tails.skew(stages, standardised.to_numpy())
        fields["lasting_share"] = tails.lasting_share(
            standardised, spread[season_of_stage], normal, fields["persistence"]
        )
    week_numbers = weeks.index.get_level_values("week").to_numpy()
    deviations = pd.DataFrame({"week": week_numbers, "deviation": anomaly.to_numpy()})
    return _Estimate(fields, normal, deviations)


def _persistence(standardised: "pd.Series[float]") -> float:
    """Return the correlation of each week's standardised anomaly with that of the week before."""
    week_before = standardised.set_axis(standardised.index + 1)
    correlation = np.nan_to_num(standardised.corr(week_before))
    return to_decimals(float(np.clip(correlation, 0, _HIGHEST_PERSISTENCE)), 3)


def _as_in_thesis(daily: "pd.Series[float]", weeks: "pd.Series[float]", stages: Ints) -> _Estimate:
    """Class each day by how far it is from its calendar month's mean over all the years."""
    days = pd.DatetimeIndex(daily.index)
    fields, normal = _sine(stages, weeks.to_numpy())
    anomaly = (daily - daily.groupby(days.month).transform("mean")).to_numpy()
    fields |= {
        "class_width_c": _THESIS_WIDTH_CELSIUS,
        "probabilities": _class_shares(anomaly / _THESIS_WIDTH_CELSIUS),
    }
    deviations = pd.DataFrame({"week": weeks_of_days(days), "deviation": anomaly})
    return _Estimate(fields, normal, deviations)


def _sine(stages: Ints, celsius: Floats) -> tuple[dict[str, Any], Floats]:
    """Return the least-squares sine's fields, and its °C by stage."""
    weights = yearly_weights(stages, celsius)
    mean, sine, cosine = weights
    fields = {
        "mean_c": round(float(mean), 2),
        "amplitude_c": round(float(np.hypot(sine, cosine)), 2),
        "phase": round(float(np.arctan2(cosine, sine) / (2 * np.pi) % 1), 4),
    }
    return fields, YEARLY_TERMS @ weights


def _class_shares(widths_from_normal: Floats) -> list[float]:
    """Return the share of anomalies in each class. The outer classes take the tails."""
    middle = _CLASSES // 2
    classes = np.clip(np.floor(widths_from_normal + 0.5), -middle, middle).astype(int) + middle
    shares = (np.bincount(classes, minlength=_CLASSES) / len(classes)).round(4)
    # The largest share takes up the rounding, so that they add up to 1.
    shares[shares.argmax()] += 1 - shares.sum()
    return shares.round(4).tolist()

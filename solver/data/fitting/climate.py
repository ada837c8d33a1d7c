"""Fitting the temperature curve and its classes."""

from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from solver.calendar import weeks_of_days
from solver.data.fitting import tails
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.model.equations import Floats, Ints, schedule_entries
from solver.scenario.specs import WEEKS
from solver.text import tr

Method = Literal["weekly", "thesis"]

_CLASSES = 5
# At this width, five classes keep a normal distribution's variance to within a few per cent.
_WIDTH_IN_DEVIATIONS = 1.1
_THESIS_WIDTH = 6.8
_LEAST_DAYS_IN_A_WEEK = 5
_LEAST_WEEKS = 50
_LEAST_WEEKS_IN_A_MONTH = 3
# With fewer, a month's offset and spread would mostly be one year's luck.
_WEEKS_FOR_MONTHLY_DETAIL = 150
# Tails and whole winters take about ten years to show.
_WEEKS_FOR_TAILS = 500
_YEARS_FOR_A_TREND = 10


class ClimateFit(NamedTuple):
    """The scenario's temperature table, and the data behind it."""

    fields: dict[str, Any]
    weeks: "pd.Series[float]"  # mean °C by (year, week)
    deviations: pd.DataFrame  # week and °C from normal: of each week, or each day for the thesis
    r_squared: float
    remarks: list[str]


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
    week = weeks.index.get_level_values("week").to_numpy()
    by_month = np.bincount(schedule_entries(12)[week - 1], minlength=12)
    if len(weeks) < _LEAST_WEEKS or by_month.min() < _LEAST_WEEKS_IN_A_MONTH:
        raise InputError(
            tr(
                "Too little temperature data for a climate fit: {weeks} whole weeks, covering "
                "{months} of the 12 months. At least one full year is needed, and ten or more are "
                "better.",
                weeks=len(weeks),
                months=int((by_month >= _LEAST_WEEKS_IN_A_MONTH).sum()),
            )
        )
    fields, normal, deviations = (
        _as_in_thesis(daily, weeks, week) if method == "thesis" else _from_weeks(weeks, week)
    )
    remarks = []
    if len(weeks) < _WEEKS_FOR_MONTHLY_DETAIL:
        remarks.append(
            tr(
                "With under three years of temperatures the climate is uncertain, and has no "
                "monthly detail."
            )
        )
    elif len(weeks) < _WEEKS_FOR_TAILS and method != "thesis":
        remarks.append(
            tr(
                "Under ten years of temperatures cannot show how deep cold spells go or how whole "
                "winters differ, so the risks are likely to be understated."
            )
        )
    return ClimateFit(
        fields, weeks, deviations, r_squared(weeks.to_numpy(), normal[week - 1]), remarks
    )


def trend(weeks: "pd.Series[float]") -> tuple[float, float] | None:
    """Return the °C a year of a trend that is not chance, and the last year's °C above the mean."""
    years = (weeks - weeks.groupby("week").transform("mean")).groupby("year")
    means = years.mean()[years.size() >= _LEAST_WEEKS]
    if len(means) < _YEARS_FOR_A_TREND:
        return None
    since_middle = means.index.to_numpy() - np.mean(means.index.to_numpy())
    (slope, _), covariance = np.polyfit(since_middle, means, 1, cov=True)
    is_clear = abs(slope) > max(2 * np.sqrt(covariance[0, 0]), 1e-3)
    return (float(slope), float(slope * since_middle[-1])) if is_clear else None


def r_squared(measured: Floats, fitted: Floats) -> float:
    """Return the share of the variance that a fit explains."""
    return float(1 - np.mean((measured - fitted) ** 2) / max(float(np.var(measured)), 1e-12))


def _from_weeks(
    weeks: "pd.Series[float]", week: Ints
) -> tuple[dict[str, Any], Floats, pd.DataFrame]:
    fields, normal = _sine(week, weeks.to_numpy())
    detailed = len(weeks) >= _WEEKS_FOR_MONTHLY_DETAIL
    entry = schedule_entries(12 if detailed else 4)[week - 1]
    if detailed:
        offsets = (weeks - normal[week - 1]).groupby(entry).mean().to_numpy()
        fields["offset_c"], normal = (
            offsets.round(2).tolist(),
            normal + offsets[schedule_entries(12)],
        )
    deviation = weeks - normal[week - 1]
    spread = np.maximum(np.sqrt((deviation**2).groupby(entry).mean().to_numpy()), 0.01)
    standard: pd.Series[float] = deviation / spread[entry]
    in_order: pd.Series[float] = standard.set_axis(
        weeks.index.get_level_values("year") * WEEKS + week
    )
    follows = in_order.corr(in_order.set_axis(in_order.index + 1))
    fields |= {
        "class_width_c": (_WIDTH_IN_DEVIATIONS * spread).round(2).tolist(),
        "probabilities": _class_shares(standard.to_numpy() / _WIDTH_IN_DEVIATIONS),
        "persistence": round(float(np.clip(np.nan_to_num(follows), 0, 0.95)), 3),
        "model": "smooth",
    }
    if len(weeks) >= _WEEKS_FOR_TAILS:
        fields |= {
            "skew": tails.skew(week, standard.to_numpy()),
            "lasting_share": tails.lasting_share(
                in_order, spread[schedule_entries(len(spread))], normal, fields["persistence"]
            ),
        }
    return fields, normal, pd.DataFrame({"week": week, "deviation": deviation.to_numpy()})


def _as_in_thesis(
    daily: "pd.Series[float]", weeks: "pd.Series[float]", week: Ints
) -> tuple[dict[str, Any], Floats, pd.DataFrame]:
    """Class each day by how far it is from its calendar month's mean over all the years."""
    days = pd.DatetimeIndex(daily.index)
    months = daily.groupby(days.month)
    fields, normal = _sine(week, weeks.to_numpy())
    deviation = (daily - months.transform("mean")).to_numpy()
    fields |= {
        "class_width_c": _THESIS_WIDTH,
        "probabilities": _class_shares(deviation / _THESIS_WIDTH),
    }
    return fields, normal, pd.DataFrame({"week": weeks_of_days(days), "deviation": deviation})


def _sine(week: Ints, celsius: Floats) -> tuple[dict[str, Any], Floats]:
    """Return the least-squares sine's fields, and its value in each of the 52 weeks."""
    angle = 2 * np.pi * np.arange(1, WEEKS + 1) / WEEKS
    terms = np.column_stack([np.ones(WEEKS), np.sin(angle), np.cos(angle)])
    mean, sine, cosine = weights = np.linalg.lstsq(terms[week - 1], celsius)[0]
    fields = {
        "mean_c": round(float(mean), 2),
        "amplitude_c": round(float(np.hypot(sine, cosine)), 2),
        "phase": round(float(np.arctan2(cosine, sine) / (2 * np.pi) % 1), 4),
    }
    return fields, terms @ weights


def _class_shares(widths_from_normal: Floats) -> list[float]:
    middle = _CLASSES // 2
    classes = np.clip(np.floor(widths_from_normal + 0.5), -middle, middle).astype(int) + middle
    shares = (np.bincount(classes, minlength=_CLASSES) / len(classes)).round(4)
    shares[shares.argmax()] += 1 - shares.sum()
    return shares.round(4).tolist()

"""What mean does a forecast give this week and the next, when it covers only part of them?"""

import datetime
import itertools
import math
from typing import NamedTuple

import numpy as np

from solver.calendar import Week, dates_in_words
from solver.data.forecasts.services import Hourly
from solver.errors import InputError
from solver.model.equations import normal_temperature
from solver.scenario.fields import Scenario
from solver.text import short_number, tr

_DAY = datetime.timedelta(days=1)
# The services' steps grow to twelve hours. A longer one is a gap.
_LONGEST_STEP_DAYS = 0.55
_FEWEST_DAYS = 0.5


class WeekMean(NamedTuple):
    """The best guess at a whole week's mean, and how many of its days the forecast covers."""

    celsius: float
    days: float

    def skill(self, of_a_whole_week: float) -> float:
        """Return the skill that is left when only these days' share of the variance is seen."""
        return of_a_whole_week * math.sqrt(self.days / 7)


class Means(NamedTuple):
    """What a forecast says of two weeks."""

    source: str
    this: WeekMean
    next: WeekMean

    def in_words(self) -> str:
        """Credit the service, and say how much is known."""
        return tr(
            "The forecast from {source} (CC BY 4.0) covers {days} days of this week and {next} of "
            "the next; other days are taken as nearer normal.",
            source=self.source,
            days=short_number(self.this.days, 1),
            next=short_number(self.next.days, 1),
        )


def weekly_means(scenario: Scenario, forecast: Hourly, week: Week) -> Means:
    """Work out both weeks, or raise `InputError` if the forecast is for other dates."""
    this = _week_mean(scenario, forecast, week)
    following = _week_mean(scenario, forecast, week + 1)
    if not (this.days or following.days):
        raise InputError(
            tr(
                "The forecast is for {covered}, but week {week} is {dates}. Use a newer one, "
                "choose another week, or type the temperature.",
                covered=dates_in_words(forecast.days()[0], forecast.days()[-1]),
                week=week.number,
                dates=week.dates(),
            )
        )
    return Means(forecast.source, this, following)


def covered_mean(forecast: Hourly, first: datetime.date, days: int) -> tuple[float, float]:
    """Return the mean °C over the covered part of some days, and that part's length in days."""
    start = datetime.datetime.combine(first, datetime.time())
    points = [((time - start) / _DAY, celsius) for time, celsius in forecast.points]
    degree_days = 0.0
    covered_days = 0.0
    for (left, before), (right, after) in itertools.pairwise(points):
        begins = max(0, left)
        ends = min(days, right)
        if begins < ends and right - left <= _LONGEST_STEP_DAYS:
            middle = np.interp((begins + ends) / 2, [left, right], [before, after])
            degree_days += float(middle) * (ends - begins)
            covered_days = covered_days + ends - begins
    mean = degree_days / covered_days if covered_days else math.nan
    return mean, covered_days


def _week_mean(scenario: Scenario, forecast: Hourly, week: Week) -> WeekMean:
    """Estimate a week's mean from the days that are covered.

    The other days keep only as much of the anomaly as the weather keeps from week to week.
    """
    normal = float(normal_temperature(scenario)[week.stage])
    mean, days = covered_mean(forecast, week.monday, 7)
    if days < _FEWEST_DAYS:
        return WeekMean(round(normal, 2), 0)
    weight = (days + (7 - days) * scenario.temperature.persistence) / 7
    return WeekMean(round(normal + weight * (mean - normal), 2), round(days, 2))

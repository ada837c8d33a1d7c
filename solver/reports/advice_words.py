"""What should be said beside a week's advice."""

from statistics import NormalDist

import numpy as np

from solver.model import equations, smooth_weather
from solver.model.equations import weekly
from solver.operations.order.advice import Advice
from solver.policies import next_week
from solver.policies.next_week import Forecast
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import number, short_number, tr

_WEEKS_OF_EMPTYING = 8


def cautions(scenario: Scenario, advice: Advice) -> list[str]:
    """Say when advice is right for the scenario but not for a real plant."""
    if scenario.year_end == "repeat" or advice.week <= WEEKS - _WEEKS_OF_EMPTYING:
        return []
    return [
        tr(
            "In this scenario stock is worthless after week 52, so the advice empties the yard. "
            "For real orders, let the year repeat under Plant, Yard."
        )
    ]


def beyond_the_classes(scenario: Scenario, advice: Advice) -> str:
    """Say so if this week or the next lies outside the classes, and the weather ends with them."""
    climate, following = scenario.temperature, advice.week % WEEKS
    weeks = {advice.week - 1: advice.temperature, following: advice.next_temperature}
    for week, celsius in weeks.items():
        if climate.is_smooth and smooth_weather.moments(scenario)[1][week] > 1e-9:
            continue
        coldest, *_, mildest = np.repeat(equations.possible_temperatures(scenario)[week], 2)
        margin = weekly(climate.class_width_c)[week] / 2
        if celsius is not None and not coldest - margin <= celsius <= mildest + margin:
            return tr(
                "A week at {degrees} °C is beyond this scenario's temperature classes, which run "
                "from {coldest} to {mildest} °C, so the advice does not follow it all the way.",
                degrees=short_number(celsius, 1),
                coldest=number(coldest),
                mildest=number(mildest),
            )
    return ""


def next_week_in_words(scenario: Scenario, advice: Advice) -> str:
    """Say how cold next week is likely to be, and on what grounds."""
    normal, week, following = (
        equations.normal_temperature(scenario),
        advice.week - 1,
        advice.week % WEEKS,
    )
    believed = next_week.distribution(
        scenario,
        week,
        advice.temperature - normal[week],
        Forecast.given(advice.next_temperature, advice.forecast_skill),
    )
    scores = believed.mean + believed.spread * NormalDist().inv_cdf(0.95) * np.array([-1, 0, 1])
    low, middle, high = map(
        number, normal[following] + smooth_weather.anomaly(scenario, following, scores)
    )
    if advice.next_temperature is None:
        return tr(
            "With no forecast, next week is between {low} and {high} °C nine times in ten.",
            low=low,
            high=high,
        )
    return tr(
        "At a skill of {skill}, the forecast of {forecast} °C counts as {middle}: next week is "
        "between {low} and {high} °C nine times in ten. Raise the skill if you trust it more.",
        middle=middle,
        forecast=short_number(advice.next_temperature, 1),
        skill=short_number(advice.forecast_skill),
        low=low,
        high=high,
    )

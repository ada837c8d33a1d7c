"""What should be said beside a week's advice."""

from statistics import NormalDist

import numpy as np

from solver.engine.solution import Solution
from solver.model import equations, smooth_weather
from solver.model.equations import weekly
from solver.operations.order.advice import Advice, next_weeks_weather
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS
from solver.text import number, short_number, tr
from solver.tolerances import NEGLIGIBLE_CELSIUS

# About this long before a year that ends, the advice begins to run the stock down.
_WEEKS_OF_EMPTYING = 8
# If the advice plans for a week that is this far from the forecast, it says why.
_NOTABLE_CELSIUS = 1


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
    climate = scenario.temperature
    temperatures = {
        advice.stage: advice.temperature,
        equations.next_stage(advice.stage): advice.next_temperature,
    }
    for stage, celsius in temperatures.items():
        if climate.is_smooth:
            _, deviation = smooth_weather.moments(scenario)
            # Smooth weather has no ends, unless it is certain.
            if deviation[stage] > NEGLIGIBLE_CELSIUS:
                continue
        possible = equations.possible_temperatures(scenario)[stage]
        coldest, mildest = possible[0], possible[-1]
        margin = weekly(climate.class_width_c)[stage] / 2
        if celsius is not None and not coldest - margin <= celsius <= mildest + margin:
            return tr(
                "A week at {degrees} °C is beyond this scenario's temperature classes, which run "
                "from {coldest} to {mildest} °C, so the advice does not follow it all the way.",
                degrees=short_number(celsius, 1),
                coldest=number(coldest),
                mildest=number(mildest),
            )
    return ""


def next_week_in_words(solution: Solution, advice: Advice) -> str:
    """Say how cold next week is likely to be, and on what grounds."""
    scenario = solution.scenario
    normal = equations.normal_temperature(scenario)
    next_z = next_weeks_weather(solution, advice)
    # The standardised anomaly's 5 % quantile, its median and its 95 % quantile.
    z = next_z.mean + next_z.spread * NormalDist().inv_cdf(0.95) * np.array([-1, 0, 1])
    next_stage = solution.after(advice.stage).stage
    celsius = normal[next_stage] + smooth_weather.anomaly(scenario, next_stage, z)
    low, middle, high = map(number, celsius)
    if advice.next_temperature is None:
        return tr(
            "With no forecast, next week is between {low} and {high} °C nine times in ten.",
            low=low,
            high=high,
        )
    likely = tr(
        "With the forecast of {forecast} °C, next week is between {low} and {high} °C nine times "
        "in ten.",
        forecast=short_number(advice.next_temperature, 1),
        low=low,
        high=high,
    )
    if abs(celsius[1] - advice.next_temperature) < _NOTABLE_CELSIUS:
        return likely
    pulled = tr(
        "Forecasts often miss, so the advice plans for about {middle} °C. Raise the forecast skill "
        "if you trust this one more.",
        middle=middle,
    )
    return f"{likely} {pulled}"

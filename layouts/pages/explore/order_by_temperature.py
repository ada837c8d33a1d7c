"""The chart of the order against the total stock, with a line for each temperature class."""

import math
from typing import Any

from layouts import theme, words
from layouts.charts.policy.quantities import quantities
from layouts.charts.policy.sentences import ordering_rule
from layouts.charts.policy.total_stock import TotalStockChart
from layouts.charts.policy.week_policy import WeekPolicy
from layouts.components.chart_cards import Chart
from solver.analysis.policy.places import covering_total
from solver.analysis.policy.profiles import Profile, orders_along
from solver.engine.solution import Solution
from solver.model import equations
from solver.text import in_sentence, number, tr
from solver.units import Unit

_COLD_TO_MILD = ("#12397a", "#3f9be0", "#56626f", "#e6a000", "#b8420a")
_MOST_LINES = len(_COLD_TO_MILD)


def order_by_temperature(solution: Solution, policy: WeekPolicy) -> Chart:
    """Draw each class's orders, with those of the policy's own class in bold."""
    scenario = solution.scenario
    profile = policy.profile
    chart = TotalStockChart(quantities(scenario)["order"], words.wood_unit(scenario))
    celsius = equations.class_temperature(scenario)[policy.exogenous.stage]
    lines = []
    for index in _classes_to_draw(policy):
        exogenous = policy.exogenous._replace(temperature_class=index + 1)
        line = chart.line(
            f"{number(celsius[index])}°",
            profile.stock,
            orders_along(solution, exogenous, profile),
            _colour(index, class_count=len(celsius)),
            width=4.5 if exogenous == policy.exogenous else 1.6,
        )
        lines.append(line)
    figure = chart.figure([*lines, *chart.dots(policy, theme.INK)])
    figure["layout"]["shapes"] = [_shade_below_demand(profile, chart.stock_unit)]
    subtitle = tr(
        "Shaded: too little for the week, so {reserve} burns",
        reserve=in_sentence(scenario.reserve_name),
    )
    return Chart(tr("Order by temperature"), subtitle, ordering_rule(profile), figure)


def _classes_to_draw(policy: WeekPolicy) -> list[int]:
    """Return the indexes of the policy's own class, and of a few evenly spaced ones that occur."""
    probabilities = equations.class_probabilities(policy.scenario)
    middle = len(probabilities) // 2
    stride = math.ceil(len(probabilities) / _MOST_LINES)
    spaced = {
        index
        for index, probability in enumerate(probabilities)
        if probability and (index - middle) % stride == 0
    }
    return sorted(spaced | {policy.exogenous.temperature_class - 1})


def _colour(index: int, class_count: int) -> str:
    middle_class = class_count // 2
    middle_colour = len(_COLD_TO_MILD) // 2
    mildness = (index - middle_class) / max(middle_class, 1)  # from −1 to 1
    return _COLD_TO_MILD[middle_colour + round(middle_colour * mildness)]


def _shade_below_demand(profile: Profile, unit: Unit) -> dict[str, Any]:
    return {
        "type": "rect",
        "x0": 0,
        "x1": unit.from_base(covering_total(profile)),
        "y0": 0,
        "y1": 1,
        "yref": "paper",
        "fillcolor": f"{theme.RESERVE_COLOUR}22",
        "line": {"width": 0},
        "layer": "below",
    }

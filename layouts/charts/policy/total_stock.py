"""A quantity against the total stock: a line for each temperature, or for each side of Compare."""

from collections.abc import Sequence
from typing import Any

from layouts import theme, words
from layouts.charts import flat
from layouts.charts.policy import sentences
from layouts.charts.quantities import Quantity, quantities
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, RESERVE_COLOUR, Figure
from solver.analysis.profiles import Profile, orders_along
from solver.analysis.slices import Slice
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.text import in_sentence, number, tr
from solver.units import Unit

_COLD_TO_MILD = ("#12397a", "#3f9be0", "#56626f", "#e6a000", "#b8420a")
_MOST_LINES = 5
SIDE_COLOURS = (ACCENT, "#c9880a")


def by_temperature(
    solution: Solution, profile: Profile, chosen: tuple[float, float] | None
) -> Chart:
    """Draw each class's orders, the one on show in bold. `chosen` is a stock and its order."""
    scenario, exogenous = solution.scenario, profile.results.exogenous
    unit, celsius = (
        words.energy_unit(scenario),
        equations.class_temperature(scenario)[exogenous.week - 1],
    )
    middle, chances = len(celsius) // 2, equations.class_probabilities(scenario)
    stride = -(-len(celsius) // _MOST_LINES)
    traces = []
    for group in range(len(celsius)):
        is_shown = group + 1 == exogenous.temperature_class
        if is_shown or (chances[group] and (group - middle) % stride == 0):
            orders = orders_along(
                solution, exogenous._replace(temperature_class=group + 1), profile
            )
            colour = _COLD_TO_MILD[2 + round(2 * (group - middle) / max(middle, 1))]
            name, width = f"{number(celsius[group])}°", 4.5 if is_shown else 1.6
            traces.append(
                flat.line(
                    name, unit.from_base(profile.stock), unit.from_base(orders), colour, width=width
                )
            )
    order = quantities(scenario)["order"]
    figure = _chart(order, [*traces, *_points(order, profile, unit, theme.INK, chosen)], unit)
    figure["layout"]["shapes"] = [_below_demand(profile.results, unit)]
    subtitle = tr(
        "Shaded: below the week's demand, where {reserve} burns",
        reserve=in_sentence(scenario.reserve.name),
    )
    return Chart(tr("Order against total stock"), subtitle, sentences.limits(profile), figure)


def by_side(
    quantity: Quantity,
    profiles: Sequence[Profile],
    names: Sequence[str],
    chosen: Sequence[tuple[float, float] | None],
) -> Chart:
    """Draw a quantity on both sides."""
    unit, traces = words.energy_unit(profiles[0].results.scenario), []
    for profile, name, colour, point in zip(profiles, names, SIDE_COLOURS, chosen, strict=True):
        heights = quantity.unit.from_base(quantity.values(profile.results)[0])
        traces.append(flat.line(name, unit.from_base(profile.stock), heights, colour, width=4))
        traces += _points(quantity, profile, unit, colour, point)
    return Chart(
        tr("Against total stock"),
        quantity.title,
        tr("A dot in a line's colour marks that week's usual stock."),
        _chart(quantity, traces, unit),
    )


def silhouette(values: Floats, stock: Floats, low: float, high: float) -> str:
    """Return a profile's area as a CSS polygon."""
    across, down = 100 * stock / (stock[-1] or 1), 96 - 96 * (values - low) / ((high - low) or 1)
    points = ", ".join(f"{x:.1f}% {y:.1f}%" for x, y in zip(across, down, strict=True))
    return f"polygon(0 100%, {points}, 100% 100%)"


def _points(
    quantity: Quantity,
    profile: Profile,
    unit: Unit,
    colour: str,
    chosen: tuple[float, float] | None,
) -> list[dict[str, Any]]:
    usual = profile.stock[profile.usual], quantity.values(profile.results)[0, profile.usual]
    points = [(usual, colour), *([(chosen, theme.CHOSEN_COLOUR)] if chosen else [])]
    return [
        flat.annotation("", [unit.from_base(x)], [quantity.unit.from_base(y)], each, False)
        | {"showlegend": False}
        for (x, y), each in points
    ]


def _chart(quantity: Quantity, traces: list[dict[str, Any]], unit: Unit) -> Figure:
    axis = theme.axis(tr("Total stock, {unit}", unit=unit.name), hoverformat=",.3~r")
    from_zero = "normal" if quantity.measure == "cost" else "tozero"
    return flat.chart(
        traces, axis, f"{quantity.axis_label}, {quantity.unit.name}", rangemode=from_zero
    )


def _below_demand(results: Slice, unit: Unit) -> dict[str, Any]:
    edge = unit.from_base(min(results.demand, float(results.mesh.stock.sum(axis=-1).max())))
    area = {"type": "rect", "x0": 0, "x1": edge, "y0": 0, "y1": 1, "yref": "paper"}
    return area | {"fillcolor": f"{RESERVE_COLOUR}22", "line": {"width": 0}, "layer": "below"}

"""The whole year at once, as a map."""

from collections.abc import Sequence

import numpy as np

from layouts import theme, words
from layouts.charts import flat
from layouts.components.chart_cards import Chart
from layouts.theme import plain
from solver.analysis.slices import Slice
from solver.text import tr


def year_map(weeks: Sequence[Slice]) -> Chart:
    """Draw the total order by week and by one fuel's stock, from 52 slices on a line."""
    scenario, mesh, exogenous = weeks[0].scenario, weeks[0].mesh, weeks[0].exogenous
    unit, fuel = words.energy_unit(scenario), scenario.fuels[mesh.axes[0]]
    orders = np.array([week.order[0].sum(axis=1) for week in weeks]).T
    trace = {
        "type": "heatmap",
        "x": flat.WEEK_NUMBERS.tolist(),
        "y": flat.values(unit.from_base(mesh.stock[0, :, mesh.axes[0]])),
        "z": flat.values(unit.from_base(orders)),
        "zmin": 0,
        "colorscale": theme.shades(theme.ACCENT),
        "colorbar": theme.colour_bar(f"{tr('Order')}, {unit.name}"),
        "hovertemplate": tr(
            "Week {week}, {stock} in stock: order {order}",
            week="%{x}",
            stock=f"%{{y}} {plain(unit.name)}",
            order=f"%{{z}} {plain(unit.name)}",
        )
        + "<extra></extra>",
    }
    by_week = orders.mean(axis=0)
    sentence = tr(
        "For the same stock, orders are largest in {most} and smallest in {least}.",
        most=words.season(int(by_week.argmax()) + 1),
        least=words.season(int(by_week.argmin()) + 1),
    )
    subtitle = tr(
        "All fuels together · {weather} weather",
        weather=words.class_name(scenario, exogenous.temperature_class),
    )
    if any((week.mesh.stock != mesh.stock).any() for week in weeks):
        subtitle += " · " + tr("each week's usual stock at the terminal")
    y_axis = theme.axis(f"{tr('{fuel} in stock', fuel=fuel.name)}, {unit.name}")
    return Chart(
        tr("Orders through the year"),
        subtitle,
        sentence,
        theme.figure([trace], xaxis=flat.year_axis(), yaxis=y_axis),
    )

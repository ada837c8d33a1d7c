"""The chart "Orders through the year": a map by week and by one fuel's stock."""

from layouts import theme, words
from layouts.charts import plotting
from layouts.charts.policy import sentences
from layouts.components.chart_cards import Chart
from layouts.theme import Figure, plain
from solver.analysis.policy.whole_year import YearOfOrders
from solver.calendar import week_of
from solver.scenario.fields import Scenario
from solver.text import tr


def year_map(scenario: Scenario, temperature_class: int, year: YearOfOrders) -> Chart:
    """Draw a year of orders that was read in this temperature class."""
    subtitle = tr(
        "All fuels together · {weather} weather",
        weather=words.class_name(scenario, temperature_class),
    )
    if year.other_stocks_vary:
        subtitle += " · " + tr("each week's usual stock at the terminal")
    by_stage = year.order.mean(axis=0)
    seasons = tr(
        "Over all stocks, the mean order is largest in {most} and smallest in {least}.",
        most=words.season(week_of(int(by_stage.argmax()))),
        least=words.season(week_of(int(by_stage.argmin()))),
    )
    sentence = " ".join([seasons, *sentences.year_end(scenario)])
    return Chart(tr("Orders through the year"), subtitle, sentence, _heatmap(scenario, year))


def _heatmap(scenario: Scenario, year: YearOfOrders) -> Figure:
    unit = words.wood_unit(scenario)
    stock_unit = words.wood_unit(scenario, year.fuel)
    hover = tr(
        "Week {week}, {stock} in stock: order {order}",
        week="%{x}",
        stock=f"%{{y:,.3~r}} {plain(stock_unit.name)}",
        order=f"%{{z:,.3~r}} {plain(unit.name)}",
    )
    trace = {
        "type": "heatmap",
        "x": plotting.WEEK_NUMBERS.tolist(),
        "y": plotting.values(stock_unit.from_base(year.stock)),
        "z": plotting.values(unit.from_base(year.order)),
        "zmin": 0,
        "colorscale": theme.shades(theme.ACCENT),
        "colorbar": theme.colour_bar(f"{tr('Order')}, {unit.name}"),
        "hovertemplate": f"{hover}<extra></extra>",
    }
    stock_title = tr("{fuel} in stock", fuel=scenario.fuels[year.fuel].name)
    y_axis = theme.axis(f"{stock_title}, {stock_unit.name}")
    return theme.figure([trace], xaxis=plotting.year_axis(), yaxis=y_axis)

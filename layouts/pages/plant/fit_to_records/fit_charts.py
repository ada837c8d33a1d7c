"""Measurements and their fit together, like the thesis's figures 2.1 to 2.4."""

from typing import TypeVar

import pandas as pd
from numpy.typing import ArrayLike

from layouts import theme, words
from layouts.charts import plotting, realism
from layouts.charts.inputs import weather
from layouts.charts.inputs.demand import temperatures_to_draw
from layouts.charts.plotting import WEEK_NUMBERS
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR
from solver.analysis.replay import demand_against_drawn
from solver.calendar import weeks_of_days
from solver.data.fitting.plant import Fit
from solver.model import equations
from solver.scenario.fields import Scenario
from solver.text import number, tr

_MOST_POINTS = 4000
# The borders between the five classes, in class widths from normal.
_CLASS_BORDERS = (-1.5, -0.5, 0.5, 1.5)
# A doubted measurement is drawn no higher than this times the largest trusted one.
_HIGHEST_SPIKE = 1.25

_Rows = TypeVar("_Rows", "pd.Series[float]", pd.DataFrame)


def charts(fit: Fit, before: Scenario) -> list[Chart]:
    """Return the charts of a fit, with the scenario's present curves beside the new."""
    drawn = [_temperature(fit, before)]
    if fit.demand:
        drawn.append(_demand(fit, before))
    proposed = fit.resized or fit.scenario
    yearly_demand = demand_against_drawn(proposed, fit.climate.weeks)
    if yearly_demand.years:
        drawn.append(realism.yearly_demand(proposed, yearly_demand.summary()))
    return [*drawn, _deviations(fit), weather.distribution(fit.scenario)]


def nothing_yet() -> Chart:
    """Return what stands in for the charts until there are temperatures."""
    return Chart(
        tr("No records yet"), tr("Your measurements and their fit will be drawn here."), "", None
    )


def _thinned(rows: _Rows) -> _Rows:
    """Keep evenly spaced rows, few enough to draw quickly."""
    return rows.iloc[:: 1 + len(rows) // _MOST_POINTS]


def _temperature(fit: Fit, before: Scenario) -> Chart:
    weeks = _thinned(fit.climate.weeks)
    old = equations.normal_temperature(before)
    new = equations.normal_temperature(fit.scenario)
    traces = [
        plotting.points(tr("Measured weeks"), weeks.index.get_level_values("week"), weeks, MUTED),
        plotting.line(tr("Before"), WEEK_NUMBERS, old, RESERVE_COLOUR, dash="dash"),
        plotting.line(tr("Fitted"), WEEK_NUMBERS, new, ACCENT, width=3),
    ]
    if fit.left_out is not None:
        days = _thinned(fit.left_out)
        traces += _left_out(weeks_of_days(pd.DatetimeIndex(days.index)), days)
    sentence = tr(
        "The curve explains {share} of the variation between weeks (R² {fit}).",
        share=words.percent(fit.climate.r_squared),
        fit=number(fit.climate.r_squared, 3),
    )
    return Chart(
        tr("Fitted temperature"),
        fit.scenario.fitted_years,
        sentence,
        plotting.chart(traces, plotting.year_axis(), "°C"),
    )


def _left_out(x: ArrayLike, values: "pd.Series[float]") -> list[plotting.Trace]:
    crosses = {"symbol": "x", "size": 10, "color": RESERVE_COLOUR}
    dates = [str(day.date()) for day in values.index]
    trace = plotting.points(tr("Left out"), x, values, RESERVE_COLOUR)
    return [trace | {"marker": crosses, "text": dates, "hoverinfo": "text"}] if dates else []


def _deviations(fit: Fit) -> Chart:
    deviations = fit.climate.deviations
    shown = _thinned(deviations)
    class_width = equations.weekly(fit.scenario.temperature.class_width_c)
    traces = [plotting.points(tr("Measured"), shown["week"], shown["deviation"], MUTED)]
    for border in _CLASS_BORDERS:
        celsius = border * class_width
        line = plotting.line(
            tr("Between classes"), WEEK_NUMBERS, celsius, ACCENT, width=1.5, shape="hvh"
        )
        # One of the lines stands for all in the legend.
        traces.append(line | {"showlegend": border == 0.5})
    sentence = tr(
        "From {lowest} to {highest} from normal.",
        lowest=words.degrees(deviations["deviation"].min()),
        highest=words.degrees(deviations["deviation"].max()),
    )
    return Chart(
        tr("Deviations from normal"),
        fit.scenario.fitted_years,
        sentence,
        plotting.chart(traces, plotting.year_axis(), "°C"),
    )


def _demand(fit: Fit, before: Scenario) -> Chart:
    assert fit.demand
    periods = fit.demand.periods
    unit = words.energy_unit(fit.resized or fit.scenario)
    celsius = temperatures_to_draw(periods["temperature"].min(), periods["temperature"].max())
    measured = unit.from_base(periods["measured"])
    traces = [plotting.points(tr("Measured"), periods["temperature"], measured, MUTED)]
    # The old curve of a plant that needs resizing is too far off to share the scale.
    if not fit.resized:
        old = unit.from_base(equations.demand_line(before, celsius))
        traces.append(plotting.line(tr("Before"), celsius, old, RESERVE_COLOUR, dash="dash"))
    new = unit.from_base(equations.demand_line(fit.scenario, celsius))
    traces.append(plotting.line(tr("Fitted"), celsius, new, ACCENT, width=3))
    doubted = _thinned(fit.demand.left_out)
    # A spike is drawn at the top edge, or it would flatten all the rest.
    top_edge = _HIGHEST_SPIKE * periods["measured"].max()
    shown = unit.from_base(doubted["measured"].clip(upper=top_edge))
    traces += _left_out(doubted["temperature"], shown)
    sentence = tr(
        "R² is {fit}, and a year's demand is off by at most {error}.",
        fit=number(fit.demand.r_squared, 3),
        error=words.percent(abs(fit.demand.yearly_error), 1),
    )
    axis = theme.axis(tr("Mean temperature, °C"), hoverformat=".1f")
    return Chart(
        tr("Fitted demand"),
        "",
        sentence,
        plotting.chart(traces, axis, words.per_week(unit), rangemode="tozero"),
    )

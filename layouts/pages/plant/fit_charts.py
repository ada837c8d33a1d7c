"""Measurements and their fit together, like the thesis's figures 2.1 to 2.4."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from layouts import theme, words
from layouts.charts import flat, realism
from layouts.charts.flat import WEEK_NUMBERS
from layouts.charts.inputs import weather
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, MUTED, RESERVE_COLOUR
from solver.analysis.replay import demand_against_drawn
from solver.calendar import weeks_of_days
from solver.data.fitting.plant import Fit
from solver.model import equations
from solver.scenario.fields import Scenario
from solver.text import number, tr

_MOST_POINTS = 4000


def charts(fit: Fit, before: Scenario) -> list[Chart]:
    """Return the charts of a fit, with the scenario's present curves beside the new."""
    demand = [_demand(fit, before)] if fit.demand else []
    years = demand_against_drawn(fit.resized or fit.scenario, fit.climate.weeks)
    check = [realism.demand(fit.resized or fit.scenario, years)] if years.years else []
    return [
        _temperature(fit, before),
        *demand,
        *check,
        _deviations(fit),
        weather.distribution(fit.scenario),
    ]


def nothing_yet() -> Chart:
    """Return what stands in for the charts until there are temperatures."""
    return Chart(
        tr("No records yet"), tr("Your measurements and their fit will be drawn here."), "", None
    )


def _temperature(fit: Fit, before: Scenario) -> Chart:
    weeks = fit.climate.weeks.iloc[:: 1 + len(fit.climate.weeks) // _MOST_POINTS]
    traces = [
        flat.points(tr("Measured weeks"), weeks.index.get_level_values("week"), weeks, MUTED),
        flat.line(
            tr("Before"),
            WEEK_NUMBERS,
            equations.normal_temperature(before),
            RESERVE_COLOUR,
            dash="dash",
        ),
        flat.line(
            tr("Fitted"), WEEK_NUMBERS, equations.normal_temperature(fit.scenario), ACCENT, width=3
        ),
    ]
    if fit.left_out is not None:
        days = fit.left_out.iloc[:: 1 + len(fit.left_out) // _MOST_POINTS]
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
        flat.chart(traces, flat.year_axis(), "°C"),
    )


def _left_out(x: ArrayLike, values: "pd.Series[float]") -> list[flat.Trace]:
    crosses = {"symbol": "x", "size": 10, "color": RESERVE_COLOUR}
    dates = [str(day.date()) for day in values.index]
    trace = flat.points(tr("Left out"), x, values, RESERVE_COLOUR)
    return [trace | {"marker": crosses, "text": dates, "hoverinfo": "text"}] if dates else []


def _deviations(fit: Fit) -> Chart:
    every = fit.climate.deviations
    shown = every.iloc[:: 1 + len(every) // _MOST_POINTS]
    width = equations.weekly(fit.scenario.temperature.class_width_c)
    borders = [
        flat.line(
            tr("Between classes"), WEEK_NUMBERS, widths * width, ACCENT, width=1.5, shape="hvh"
        )
        | {"showlegend": widths == 0.5}
        for widths in (-1.5, -0.5, 0.5, 1.5)
    ]
    traces = [flat.points(tr("Measured"), shown["week"], shown["deviation"], MUTED), *borders]
    sentence = tr(
        "From {lowest} to {highest} from normal.",
        lowest=words.degrees(every["deviation"].min()),
        highest=words.degrees(every["deviation"].max()),
    )
    return Chart(
        tr("Deviations from normal"),
        fit.scenario.fitted_years,
        sentence,
        flat.chart(traces, flat.year_axis(), "°C"),
    )


def _demand(fit: Fit, before: Scenario) -> Chart:
    assert fit.demand
    periods, unit = fit.demand.periods, words.energy_unit(fit.resized or fit.scenario)
    degrees = np.linspace(periods["temperature"].min() - 2, periods["temperature"].max() + 2, 120)
    old = [
        flat.line(
            tr("Before"),
            degrees,
            unit.from_base(equations.demand_line(before, degrees)),
            RESERVE_COLOUR,
            dash="dash",
        )
    ]
    traces = [
        flat.points(
            tr("Measured"), periods["temperature"], unit.from_base(periods["measured"]), MUTED
        ),
        *([] if fit.resized else old),
        flat.line(
            tr("Fitted"),
            degrees,
            unit.from_base(equations.demand_line(fit.scenario, degrees)),
            ACCENT,
            width=3,
        ),
    ]
    doubted = fit.demand.left_out.iloc[:: 1 + len(fit.demand.left_out) // _MOST_POINTS]
    # A spike is drawn at the top edge, or it would flatten all the rest.
    shown = unit.from_base(doubted["measured"].clip(upper=1.25 * periods["measured"].max()))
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
        flat.chart(traces, axis, words.per_week(unit), rangemode="tozero"),
    )

"""The charts "Demand against temperature" and "Demand over the year"."""

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.charts.plotting import WEEK_NUMBERS, Trace
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, FUEL_COLOURS, MUTED, RESERVE_COLOUR
from solver.analysis.inputs.demand import contracted, demand_range, expected_demand_on_grid
from solver.analysis.inputs.weather import temperature_range
from solver.checks.warnings import demand_error
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.model.limits import burn_capacity
from solver.model.step import safety_stock
from solver.scenario.fields import Scenario
from solver.text import short_number, tr
from solver.units import Unit

_MARGIN_C = 2
_POINTS_ON_A_CURVE = 120


def temperatures_to_draw(coldest: float, mildest: float) -> Floats:
    """Return where a demand curve is drawn, which is a little beyond both ends of a range."""
    return np.linspace(coldest - _MARGIN_C, mildest + _MARGIN_C, _POINTS_ON_A_CURVE)


def against_temperature(scenario: Scenario) -> Chart:
    """Draw the demand curve, and the boiler's limit if it has one."""
    unit = words.energy_unit(scenario)
    by_stage = temperature_range(scenario)
    coldest = by_stage.coldest.min()
    celsius = temperatures_to_draw(coldest, by_stage.mildest.max())
    demand = unit.from_base(equations.demand_line(scenario, celsius))
    traces = [plotting.line(tr("Demand"), celsius, demand, ACCENT)]
    limit = unit.from_base(burn_capacity(scenario).max())
    if np.isfinite(limit):
        ends = celsius[[0, -1]]
        traces.append(
            plotting.line(tr("Boiler limit"), ends, [limit, limit], RESERVE_COLOUR, dash="dash")
        )
    axis = theme.axis(tr("Weekly mean temperature, °C"), hoverformat=".1f")
    figure = plotting.chart(traces, axis, words.per_week(unit), rangemode="tozero")
    sentence = tr(
        "A very cold week, at {degrees}, uses {demand}.",
        degrees=words.degrees(coldest),
        demand=unit.write(float(equations.demand_line(scenario, coldest))),
    )
    return Chart(tr("Demand against temperature"), "", sentence, figure)


def over_the_year(scenario: Scenario) -> Chart:
    """Draw each week's demand, with what limits or supplies it."""
    unit = words.energy_unit(scenario)
    least, most = demand_range(scenario)
    expected = equations.expected_demand(scenario)
    traces = [
        *plotting.band(
            tr("Range"), WEEK_NUMBERS, unit.from_base(least), unit.from_base(most), ACCENT
        ),
        plotting.line(tr("Expected"), WEEK_NUMBERS, unit.from_base(expected), ACCENT),
    ]
    sentence = tr(
        "The year uses {demand}, or {times} times the yard.",
        demand=unit.with_decimals(0).write(expected.sum()),
        times=short_number(expected.sum() / scenario.yard_capacity_mwh, 1),
    )
    # Smooth weather shares each demand between two steps, so the grid does not change its mean.
    if not scenario.temperature.is_smooth:
        on_grid = unit.from_base(expected_demand_on_grid(scenario))
        traces.append(
            plotting.line(
                tr("In whole steps"), WEEK_NUMBERS, on_grid, MUTED, width=1.5, shape="hvh"
            )
        )
        error = words.percent(demand_error(scenario), 1)
        sentence += " " + tr("Counting in whole steps changes that by {error}.", error=error)
    traces += _limits_and_supplies(scenario, unit)
    figure = plotting.chart(traces, plotting.year_axis(), words.per_week(unit), rangemode="tozero")
    return Chart(tr("Demand over the year"), "", sentence, figure)


def _limits_and_supplies(scenario: Scenario, unit: Unit) -> list[Trace]:
    """Draw a dashed line for each of these that the scenario has."""

    def dashed(name: str, mwh: Floats, colour: str) -> list[Trace]:
        if not 0 < mwh.max() < np.inf:
            return []
        amounts = unit.from_base(mwh)
        return [plotting.line(name, WEEK_NUMBERS, amounts, colour, dash="dash", shape="hvh")]

    safety_level, _ = safety_stock(scenario)
    return [
        *dashed(tr("Boiler limit"), burn_capacity(scenario), RESERVE_COLOUR),
        *dashed(tr("Contracts"), contracted(scenario), FUEL_COLOURS[0]),
        *dashed(tr("Other heat"), weekly(scenario.demand.other_heat_mwh), FUEL_COLOURS[2]),
        *dashed(tr("Safety level"), safety_level, theme.INK),
    ]

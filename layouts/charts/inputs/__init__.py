"""Charts of what a scenario's inputs mean, before anything is solved."""

from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from layouts import theme, words
from layouts.charts import flat
from layouts.charts.flat import WEEK_NUMBERS
from layouts.components.chart_cards import Chart
from layouts.theme import ACCENT, FUEL_COLOURS, MUTED, RESERVE_COLOUR
from solver.checks.warnings import demand_error
from solver.engine.quadrature import demand_steps
from solver.model import equations, smooth_weather
from solver.model.equations import Floats, weekly
from solver.model.limits import burn_capacity, order_cap
from solver.model.purchases import volume_premium
from solver.model.step import safety_stock
from solver.scenario.fields import Scenario
from solver.text import chance, in_sentence, short_number, tr


def temperature(scenario: Scenario) -> Chart:
    """Temperature over the year."""
    normal, extremes = equations.normal_temperature(scenario), _extremes(scenario)
    values = {
        "season": words.season(int(normal.argmin()) + 1),
        "normal": words.degrees(normal.min()),
        "lowest": words.degrees(extremes[normal.argmin(), 0]),
    }
    if scenario.temperature.is_smooth:
        band = tr("98 % of weeks")
        sentence = tr(
            "Coldest in {season}: normally {normal}, and below {lowest} one year in a hundred.",
            **values,
        )
    else:
        band = tr("Coldest to mildest class")
        sentence = tr(
            "Coldest in {season}: normally {normal}, and {lowest} in the coldest class.", **values
        )
    traces = [
        *flat.band(band, WEEK_NUMBERS, extremes[:, 0], extremes[:, -1], ACCENT),
        flat.line(tr("Normal"), WEEK_NUMBERS, normal, ACCENT),
    ]
    return Chart(
        tr("Temperature over the year"), "", sentence, flat.chart(traces, flat.year_axis(), "°C")
    )


def classes(scenario: Scenario) -> Chart:
    """How often each class occurs."""
    if (
        scenario.temperature.is_smooth
        and smooth_weather.moments(scenario)[1][_coldest_week(scenario)] > 0.01
    ):
        return _smooth_weather(scenario)
    chances = equations.class_probabilities(scenario)
    numbers = list(range(1, len(chances) + 1))
    bars = flat.bars(
        tr("% of weeks"),
        numbers,
        100 * chances,
        ACCENT,
        labels=[words.percent(each) for each in chances],
    )
    names = [
        f"{each}<br>{words.class_name(scenario, each)}" if len(numbers) <= 7 else str(each)
        for each in numbers
    ]
    colder = chances[: len(chances) // 2].sum()
    persistence = scenario.temperature.persistence
    sentence = tr(
        "Of all weeks, {share} are colder than normal; after one such week, {again} are.",
        share=words.percent(colder),
        again=words.percent(persistence + (1 - persistence) * colder if colder else 0),
    )
    axis = theme.axis("", tickvals=numbers, ticktext=names)
    return Chart(
        tr("Temperature classes"),
        "",
        sentence,
        flat.chart([bars], axis, tr("% of weeks"), range=[0, 118 * chances.max()]),
    )


def _smooth_weather(scenario: Scenario) -> Chart:
    week, scores = _coldest_week(scenario), np.linspace(-4.5, 3.5, 161)
    celsius = equations.normal_temperature(scenario)[week] + smooth_weather.anomaly(
        scenario, week, scores
    )
    classes, width = (
        equations.class_temperature(scenario)[week],
        weekly(scenario.temperature.class_width_c)[week],
    )
    per_degree = 100 * smooth_weather.STANDARD.chances(scores) / np.gradient(celsius)
    traces = [
        flat.bars(
            tr("Classes"),
            flat.values(classes),
            100 * equations.class_probabilities(scenario) / width,
            theme.mixed(ACCENT, "#ffffff", 0.7),
        ),
        flat.line(tr("Smooth"), celsius, per_degree, ACCENT),
    ]
    coldest = equations.possible_temperatures(scenario)[week, 0]
    sentence = tr(
        "The coldest class is at {degrees}; {share} of such weeks are colder still.",
        degrees=words.degrees(coldest),
        share=chance(
            float(smooth_weather.STANDARD.chance_below(np.interp([coldest], celsius, scores))[0])
        ),
    )
    axis = theme.axis(tr("Weekly mean temperature, °C"), hoverformat=".1f")
    return Chart(
        tr("The spread of the weather"),
        words.week_name(week + 1),
        sentence,
        flat.chart(traces, axis, tr("% of weeks per °C")),
    )


def demand_line(scenario: Scenario) -> Chart:
    """Demand against temperature."""
    unit, possible = words.energy_unit(scenario), _extremes(scenario)
    degrees = np.linspace(possible.min() - 2, possible.max() + 2, 120)
    traces = [
        flat.line(
            tr("Demand"), degrees, unit.from_base(equations.demand_line(scenario, degrees)), ACCENT
        )
    ]
    if np.isfinite(boiler := burn_capacity(scenario).max()):
        traces.append(
            flat.line(
                tr("Boiler limit"),
                degrees[[0, -1]],
                [unit.from_base(boiler)] * 2,
                RESERVE_COLOUR,
                dash="dash",
            )
        )
    sentence = tr(
        "A very cold week, at {degrees}, uses {demand}.",
        degrees=words.degrees(possible.min()),
        demand=unit.write(float(equations.demand_line(scenario, possible.min()))),
    )
    axis = theme.axis(tr("Weekly mean temperature, °C"), hoverformat=".1f")
    return Chart(
        tr("Demand against temperature"),
        "",
        sentence,
        flat.chart(traces, axis, words.per_week(unit), rangemode="tozero"),
    )


def demand_year(scenario: Scenario) -> Chart:
    """Demand over the year, with what limits or supplies it."""
    unit, chances = words.energy_unit(scenario), equations.class_probabilities(scenario)
    extremes = unit.from_base(
        equations.demand(scenario, WEEK_NUMBERS[:, None] - 1, _extremes(scenario))
    )
    expected = equations.expected_demand(scenario)
    traces = [
        *flat.band(tr("Range"), WEEK_NUMBERS, extremes[:, -1], extremes[:, 0], ACCENT),
        flat.line(tr("Expected"), WEEK_NUMBERS, unit.from_base(expected), ACCENT),
    ]
    sentence = tr(
        "The year uses {demand}, or {times} times the yard.",
        demand=unit.with_decimals(0).write(expected.sum()),
        times=short_number(expected.sum() / scenario.yard_capacity_mwh, 1),
    )
    # Smooth weather shares each demand between steps, and so keeps its mean.
    if not scenario.temperature.is_smooth:
        on_grid = unit.from_base(demand_steps(scenario) @ chances * scenario.grid_step_mwh)
        traces.append(
            flat.line(tr("On the grid"), WEEK_NUMBERS, on_grid, MUTED, width=1.5, shape="hvh")
        )
        error = words.percent(demand_error(scenario), 1)
        sentence += " " + tr("The grid changes that by {error}.", error=error)
    limits = [
        (tr("Boiler limit"), burn_capacity(scenario), RESERVE_COLOUR),
        (
            tr("Contracts"),
            sum((weekly(fuel.contract_mwh) for fuel in scenario.fuels), weekly(0.0)),
            FUEL_COLOURS[0],
        ),
        (tr("Other heat"), weekly(scenario.demand.other_heat_mwh), FUEL_COLOURS[2]),
        (tr("Safety level"), safety_stock(scenario)[0], theme.INK),
    ]
    traces += [
        flat.line(name, WEEK_NUMBERS, unit.from_base(mwh), colour, dash="dash", shape="hvh")
        for name, mwh, colour in limits
        if 0 < mwh.max() < np.inf
    ]
    return Chart(
        tr("Demand over the year"),
        "",
        sentence,
        flat.chart(traces, flat.year_axis(), words.per_week(unit), rangemode="tozero"),
    )


def price_year(scenario: Scenario) -> Chart:
    """Prices over the year."""
    unit, traces = words.price_unit(scenario), []
    for fuel, colour in zip(scenario.fuels, FUEL_COLOURS, strict=False):
        traces.append(flat.line(fuel.name, WEEK_NUMBERS, weekly(fuel.price), colour, shape="hvh"))
        if (volume := weekly(fuel.contract_mwh)).any():
            price = np.where(volume > 0, weekly(fuel.contract_price), np.inf)
            traces.append(
                flat.line(
                    tr("{fuel}, contract", fuel=fuel.name),
                    WEEK_NUMBERS,
                    price,
                    colour,
                    shape="hvh",
                    dash="dash",
                )
            )
    cheapest = min(scenario.fuels, key=lambda fuel: weekly(fuel.price).mean() + fuel.handling_cost)
    sentence = tr(
        "Cheapest with handling: {fuel}, at {price} on average. {reserve}: {reserve_price}.",
        fuel=in_sentence(cheapest.name),
        price=unit.write(weekly(cheapest.price).mean() + cheapest.handling_cost),
        reserve=scenario.reserve.name,
        reserve_price=unit.write(weekly(scenario.reserve.price).mean()),
    )
    return Chart(
        tr("Prices over the year"), "", sentence, flat.chart(traces, flat.year_axis(), unit.name)
    )


def price_volume(scenario: Scenario) -> Chart:
    """Spot price against the volume bought in a week."""
    energy, unit = words.energy_unit(scenario), words.price_unit(scenario)
    peak = max(equations.expected_demand(scenario).max(), scenario.grid_step_mwh)
    volume, traces, at_peak = np.linspace(0, peak, 60), [], []
    for fuel, colour in zip(scenario.fuels, FUEL_COLOURS, strict=False):
        price = weekly(fuel.price).mean() + volume_premium(fuel, volume)
        at_peak.append((price[-1], fuel.name))
        caps = order_cap(scenario, fuel).max(axis=0)
        for market, (factor, cap) in enumerate(
            zip(equations.price_factor(scenario), caps, strict=True)
        ):
            name = tr("{fuel}, tight", fuel=fuel.name) if market else fuel.name
            shown = np.where(volume <= cap, price * factor, np.inf)
            traces.append(
                flat.line(
                    name,
                    energy.from_base(volume),
                    shown,
                    colour,
                    dash="dash" if market else "solid",
                )
            )
    sentence = tr(
        "Cheapest for a whole winter week's {volume}: {fuel}, at {price}.",
        volume=energy.with_decimals(0).write(peak),
        fuel=in_sentence(min(at_peak)[1]),
        price=unit.write(min(at_peak)[0]),
    )
    axis = theme.axis(tr("Bought in one week, {unit}", unit=energy.name), hoverformat=",.3~r")
    return Chart(tr("Price against volume"), "", sentence, flat.chart(traces, axis, unit.name))


CHARTS: dict[str, Callable[[Scenario], Chart]] = {
    each.__name__: each
    for each in (temperature, classes, demand_line, demand_year, price_year, price_volume)
}


def _extremes(scenario: Scenario) -> Floats:
    """Return the coldest and the mildest temperatures worth drawing, by (week, …)."""
    if not scenario.temperature.is_smooth:
        return equations.possible_temperatures(scenario)
    one_in_a_hundred = NormalDist().inv_cdf(0.99) * np.array([-1, 1])
    anomalies = smooth_weather.anomaly(scenario, WEEK_NUMBERS[:, None] - 1, one_in_a_hundred)
    return equations.normal_temperature(scenario)[:, None] + anomalies


def _coldest_week(scenario: Scenario) -> int:
    return int(equations.normal_temperature(scenario).argmin())

"""Charts of what a scenario's inputs mean, before anything is solved."""

from collections.abc import Callable

import numpy as np

from layouts import words
from layouts.figures import flat, theme
from layouts.figures.flat import WEEK_NUMBERS
from layouts.figures.theme import ACCENT, FUEL_COLOURS, MUTED, RESERVE_COLOUR
from layouts.widgets.charts import Chart
from solver import equations
from solver.engine.arrays import demand_steps
from solver.equations import Floats, weekly
from solver.scenario.doubts import demand_error
from solver.scenario.fields import Scenario
from solver.text import short_number, tr


def temperature(scenario: Scenario) -> Chart:
    """Temperature over the year."""
    normal, classes = equations.normal_temperature(scenario), _possible_temperatures(scenario)
    traces = [
        *flat.band(
            tr("Coldest to mildest class"), WEEK_NUMBERS, classes[:, 0], classes[:, -1], ACCENT
        ),
        flat.line(tr("Normal"), WEEK_NUMBERS, normal, ACCENT),
    ]
    sentence = tr(
        "Coldest in {season}: normally {normal}, and {lowest} in the coldest class.",
        season=words.season(int(normal.argmin()) + 1),
        normal=words.degrees(normal.min()),
        lowest=words.degrees(classes[normal.argmin(), 0]),
    )
    return Chart(
        tr("Temperature over the year"), "", sentence, flat.chart(traces, flat.year_axis(), "°C")
    )


def classes(scenario: Scenario) -> Chart:
    """How often each class occurs."""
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
        "{share} of weeks are colder than normal; after one such week, {again} are.",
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


def demand_line(scenario: Scenario) -> Chart:
    """Demand against temperature."""
    unit, possible = words.energy_unit(scenario), _possible_temperatures(scenario)
    degrees = np.linspace(possible.min() - 2, possible.max() + 2, 120)
    traces = [
        flat.line(tr("Demand"), degrees, equations.demand(scenario, degrees) / unit.size, ACCENT)
    ]
    if np.isfinite(boiler := weekly(scenario.demand.boiler_max_mwh).max()):
        traces.append(
            flat.line(
                tr("Boiler limit"),
                degrees[[0, -1]],
                [boiler / unit.size] * 2,
                RESERVE_COLOUR,
                dash="dash",
            )
        )
    sentence = tr(
        "The coldest week, at {degrees}, uses {demand}.",
        degrees=words.degrees(possible.min()),
        demand=unit.write(float(equations.demand(scenario, possible.min()))),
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
    extremes = equations.demand(scenario, _possible_temperatures(scenario)) / unit.size
    expected = equations.expected_demand(scenario)
    on_grid = demand_steps(scenario) @ chances * scenario.grid_step_mwh
    traces = [
        *flat.band(tr("Range"), WEEK_NUMBERS, extremes[:, -1], extremes[:, 0], ACCENT),
        flat.line(tr("Expected"), WEEK_NUMBERS, expected / unit.size, ACCENT),
        flat.line(
            tr("On the grid"), WEEK_NUMBERS, on_grid / unit.size, MUTED, width=1.5, shape="hvh"
        ),
    ]
    limits = [
        (tr("Boiler limit"), weekly(scenario.demand.boiler_max_mwh), RESERVE_COLOUR),
        (
            tr("Contracts"),
            sum((weekly(fuel.contract_mwh) for fuel in scenario.fuels), weekly(0.0)),
            FUEL_COLOURS[0],
        ),
        (tr("Safety level"), equations.safety_stock(scenario)[0], theme.INK),
    ]
    traces += [
        flat.line(name, WEEK_NUMBERS, mwh / unit.size, colour, dash="dash", shape="hvh")
        for name, mwh, colour in limits
        if 0 < mwh.max() < np.inf
    ]
    sentence = tr(
        "The year uses {demand}, or {times} times the yard. The grid changes that by {error}.",
        demand=unit._replace(decimals=0).write(expected.sum()),
        times=short_number(expected.sum() / scenario.yard_capacity_mwh, 1),
        error=words.percent(demand_error(scenario), 1),
    )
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
        fuel=cheapest.name,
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
        price = weekly(fuel.price).mean() + equations.volume_premium(fuel, volume)
        at_peak.append((price[-1], fuel.name))
        caps = equations.order_cap(scenario, fuel).max(axis=0)
        for market, (factor, cap) in enumerate(
            zip(equations.price_factor(scenario), caps, strict=True)
        ):
            name = tr("{fuel}, tight", fuel=fuel.name) if market else fuel.name
            shown = np.where(volume <= cap, price * factor, np.inf)
            traces.append(
                flat.line(
                    name, volume / energy.size, shown, colour, dash="dash" if market else "solid"
                )
            )
    sentence = tr(
        "Cheapest for a whole winter week's {volume}: {fuel}, at {price}.",
        volume=energy._replace(decimals=0).write(peak),
        fuel=min(at_peak)[1],
        price=unit.write(min(at_peak)[0]),
    )
    axis = theme.axis(tr("Bought in one week, {unit}", unit=energy.name), hoverformat=",.3~r")
    return Chart(tr("Price against volume"), "", sentence, flat.chart(traces, axis, unit.name))


CHARTS: dict[str, Callable[[Scenario], Chart]] = {
    each.__name__: each
    for each in (temperature, classes, demand_line, demand_year, price_year, price_volume)
}


def _possible_temperatures(scenario: Scenario) -> Floats:
    return equations.class_temperature(scenario)[:, equations.class_probabilities(scenario) > 0]

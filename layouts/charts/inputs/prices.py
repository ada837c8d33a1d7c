"""The charts "Prices over the year" and "Price against volume"."""

import numpy as np

from layouts import theme, words
from layouts.charts import plotting
from layouts.charts.plotting import WEEK_NUMBERS, Trace
from layouts.components.chart_cards import Chart
from layouts.theme import FUEL_COLOURS
from solver.analysis.inputs.prices import contract_price, mean_price_with_handling, prices_by_market
from solver.model import equations
from solver.model.equations import weekly
from solver.scenario.contract_list import ListedContract, listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.text import N_, in_sentence, tr

_POINTS_ON_A_CURVE = 60
_CONTRACT_DASHES = ("dash", "dot", "dashdot")
_LONGEST_LEGEND_ENTRY = 20


def over_the_year(scenario: Scenario) -> Chart:
    """Draw each fuel's spot price, and its contracts' prices in the weeks that have a volume."""
    unit = words.wood_price_unit(scenario)
    traces = []
    for index, fuel in enumerate(scenario.fuels):
        colour = FUEL_COLOURS[index]
        price = unit.from_base(weekly(fuel.price))
        traces.append(plotting.line(fuel.name, WEEK_NUMBERS, price, colour, shape="hvh"))
        traces += _contract_lines(scenario, index, colour)
    cheapest = min(scenario.fuels, key=mean_price_with_handling)
    sentence = tr(
        "The cheapest is {fuel}, at {price} with handling, against {reserve_price} for {reserve}.",
        fuel=in_sentence(cheapest.name),
        price=words.price_unit(scenario).write(mean_price_with_handling(cheapest)),
        reserve=in_sentence(scenario.reserve_name),
        reserve_price=words.price_unit(scenario).write(weekly(scenario.reserve.price).mean()),
    )
    figure = plotting.chart(traces, plotting.year_axis(), unit.name)
    return Chart(tr("Prices over the year"), "", sentence, figure)


def _contract_lines(scenario: Scenario, index: int, colour: str) -> list[Trace]:
    """Draw a line for each of a fuel's contracts, or their mean if they cannot be told apart."""
    fuel = scenario.fuels[index]
    signed = [
        contract
        for contract in listed_contracts(scenario)
        if contract.fuel == index and contract.terms.has_volume
    ]
    if len(signed) > len(_CONTRACT_DASHES):
        name = tr("{fuel}, mean of {count} contracts", fuel=fuel.name, count=len(signed))
        lines = [(name, contract_price([contract.terms for contract in signed]))]
    else:
        lines = [
            (_line_name(fuel, contract), contract_price([contract.terms])) for contract in signed
        ]
    unit = words.wood_price_unit(scenario)
    return [
        plotting.line(name, WEEK_NUMBERS, unit.from_base(price), colour, shape="hvh", dash=dash)
        for (name, price), dash in zip(lines, _CONTRACT_DASHES, strict=False)
    ]


def _line_name(fuel: Fuel, contract: ListedContract) -> str:
    """Name a contract briefly, since the legend has little room and the colour tells the fuel."""
    supplier = contract.terms.supplier
    if len(supplier) > _LONGEST_LEGEND_ENTRY:
        return supplier[: _LONGEST_LEGEND_ENTRY - 1].rstrip() + "…"
    if supplier:
        return supplier
    if fuel.contracts:
        return tr("Contract {number}", number=contract.place + 1)
    return tr("{fuel}, contract", fuel=fuel.name)


def against_volume(scenario: Scenario) -> Chart:
    """Draw each fuel's spot price against what is bought in a week, up to the peak demand."""
    energy_unit = words.wood_unit(scenario)
    price_unit = words.wood_price_unit(scenario)
    peak_mwh = max(equations.expected_demand(scenario).max(), scenario.grid_step_mwh)
    mwh = np.linspace(0, peak_mwh, _POINTS_ON_A_CURVE)
    volume = energy_unit.from_base(mwh)
    traces = []
    for fuel, colour in zip(scenario.fuels, FUEL_COLOURS, strict=False):
        prices = price_unit.from_base(prices_by_market(scenario, fuel, mwh))
        traces.append(plotting.line(fuel.name, volume, prices[0], colour, dash="solid"))
        if scenario.tight_market and not scenario.has_delivery_stops:
            name = tr("{fuel}, tight", fuel=fuel.name)
            traces.append(plotting.line(name, volume, prices[1], colour, dash="dash"))
    axis = theme.axis(tr("Bought in one week, {unit}", unit=energy_unit.name), hoverformat=",.3~r")
    figure = plotting.chart(traces, axis, price_unit.name)
    return Chart(tr("Price against volume"), "", _cheapest(scenario, peak_mwh), figure)


def _cheapest(scenario: Scenario, week_mwh: float) -> str:
    """Name the cheapest of the fuels that can be both bought and burned for a whole week."""
    volume = words.wood_unit(scenario).with_decimals(0).write(week_mwh)
    lowest_price, cheapest = min(
        (float(prices_by_market(scenario, fuel, np.array([week_mwh]))[0, 0]), fuel.name)
        for fuel in scenario.fuels
        if not fuel.has_mix_limit
    )
    if np.isinf(lowest_price):
        return tr("No one fuel can cover a whole winter week's {volume}.", volume=volume)
    message = N_("Cheapest for a whole winter week's {volume}: {fuel}, at {price}.")
    if scenario.has_mix_limits:
        message = N_(
            "Of the fuels that can burn alone, {fuel} is cheapest for a winter week's {volume}: "
            "{price}."
        )
    price = words.wood_price_unit(scenario).write(lowest_price)
    return tr(message, volume=volume, fuel=in_sentence(cheapest), price=price)

"""Checks on the numbers that a planner gives beside a scenario."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.errors import InputError
from solver.model.equations import Floats, markets
from solver.model.limits import StockLimits
from solver.scenario.fields import Scenario
from solver.scenario.parsing import validation_message
from solver.scenario.specs import Number, quote
from solver.text import N_, in_sentence, short_number, tr
from solver.tolerances import NEGLIGIBLE_MWH

TRUCKLOAD_MWH = 85.0
DEFAULT_RUNS = 10_000
# An assumption: no archive of forecasts has been scored.
DEFAULT_SKILL = 0.7

STOCK = Number(N_("Stock"), "", "MWh", 0, 1e8, rounded=True)
TEMPERATURE = Number(N_("Temperature"), "", "°C", -60, 45)
NEXT_TEMPERATURE = replace(TEMPERATURE, label=N_("Next week's forecast"))
SKILL = Number(N_("Forecast skill"), "", "", 0, 0.99)
VOLUME = Number(N_("Volume"), "", "MWh", 0, 1e8, excluded="low", rounded=True)
PRICE = Number(N_("Price"), "", "{currency}/MWh", 0, 1e6)
TRUCKLOAD = Number(N_("Truckload"), "", "MWh", 1, 1e5)
COVER = Number(N_("Weeks of cover"), "", N_("weeks"), 0, 52)
RUNS = Number(N_("Runs"), "", "", 1, 100_000)
SEED = Number(N_("Seed"), "", "", 0, 2**32 - 1)
COLD = Number(N_("Colder than normal"), "", "°C", 0, 40)


def checked(spec: Number, value: float) -> float:
    """Return a number that its spec allows, or raise `InputError`."""
    if not spec.accepts(value):
        raise InputError(
            f"{tr(spec.label)}: {validation_message(quote(value), spec.allowed_number())}."
        )
    return float(value)


def check_one_for_each_fuel(scenario: Scenario, stock: Sequence[object]) -> None:
    """Raise `InputError` unless there are as many stocks as fuels."""
    if len(stock) != len(scenario.fuels):
        names = ", ".join(fuel.name for fuel in scenario.fuels)
        allowed = tr("one number for each fuel: {names}", names=names)
        raise InputError(f"{tr('Stock')}: {validation_message(quote(list(stock)), allowed)}.")


def checked_market(scenario: Scenario, market: str) -> str:
    """Return the name of one of a scenario's markets, or raise `InputError`."""
    if market not in markets(scenario):
        allowed = ", ".join(map(quote, markets(scenario)))
        raise InputError(f"{tr('Market')}: {validation_message(quote(market), allowed)}.")
    return market


def checked_fuel(scenario: Scenario, number: int) -> int:
    """Return the index of the fuel with a number from 1, or raise `InputError`."""
    count = len(scenario.fuels)
    if number not in range(1, count + 1):
        allowed = tr("a whole number from {low} to {high}", low=1, high=count)
        raise InputError(f"{tr('Fuel')}: {validation_message(quote(number), allowed)}.")
    return int(number) - 1


def checked_stock(scenario: Scenario, stock: Sequence[float]) -> Floats:
    """Return each fuel's stock, or raise `InputError` if it cannot be held."""
    check_one_for_each_fuel(scenario, stock)
    mwh = np.array([checked(STOCK, amount) for amount in stock])
    limits = StockLimits.of(scenario)
    yard_room = float(limits.yard_room(mwh))
    if yard_room < -NEGLIGIBLE_MWH:
        raise InputError(
            tr(
                "The stock in the yard, {stock} MWh, is above its capacity of {capacity} MWh. "
                "Check the stock, or the yard's capacity.",
                stock=short_number(limits.yard - yard_room),
                capacity=short_number(limits.yard),
            )
        )
    for index, room in enumerate(limits.own_room(mwh)):
        if room < -NEGLIGIBLE_MWH:
            raise InputError(
                tr(
                    "The stock of {fuel}, {stock} MWh, is above its capacity of {capacity} MWh.",
                    fuel=in_sentence(scenario.fuels[index].name),
                    stock=short_number(mwh[index]),
                    capacity=short_number(limits.most[index]),
                )
            )
    return mwh

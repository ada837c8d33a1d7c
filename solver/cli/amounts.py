"""Stocks on the command line: MWh, or a number with its unit such as 40000m3 or 2500t."""

import argparse
import re
from typing import get_args

from solver.checks import arguments
from solver.cli.shared import inform
from solver.errors import InputError
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel, UnitKey
from solver.scenario.fuel_units import fuel_unit, is_typical, typical_notes
from solver.scenario.parsing import validation_message
from solver.scenario.specs import quote
from solver.text import doubt_about_thousands, read_number

_AMOUNT = re.compile(
    r"(?P<number>.*?)\s*(?:(?P<m3>m[3³]s?)|(?P<tonne>t|ton|tonnes?)|(?P<MWh>mwh))?",
    re.IGNORECASE | re.DOTALL,
)


def add_stock(parser: argparse.ArgumentParser, help: str, required: bool = False) -> None:
    """Add --stock."""
    parser.add_argument(
        "--stock",
        nargs="+",
        action="extend",
        required=required,
        metavar="AMOUNT",
        help=f"in MWh, or as 40000m3 or 2500t; {help}",
    )


def stock(scenario: Scenario, typed: list[str]) -> list[float]:
    """Return each fuel's stock in MWh, or raise `InputError`."""
    arguments.check_one_for_each_fuel(scenario, typed)
    mwh = [_mwh(text, fuel) for text, fuel in zip(typed, scenario.fuels, strict=True)]
    return arguments.checked_stock(scenario, mwh).tolist()


def _mwh(text: str, fuel: Fuel) -> float:
    found = _AMOUNT.fullmatch(text.strip())
    assert found
    digits = found["number"]
    unit = next((key for key in get_args(UnitKey) if found[key]), None)
    value = read_number(digits, is_large=True)
    doubt = doubt_about_thousands(digits)
    if value is None or "%" in digits or (doubt and unit):
        allowed = "MWh, or a number with m3 or t"
        raise InputError(f"Stock: {validation_message(quote(text), allowed, doubt)}.")
    if doubt:
        # Not refused, since programs write plain MWh with three decimals.
        inform(f"Warning: the stock {text} is read as {value:g} MWh. To be clear, {doubt}.")
    if value and not unit and fuel.unit != "MWh":
        inform(f"Warning: the stock {text} is read as MWh. Add m3 or t if that is meant.")
    key: UnitKey = unit or "MWh"
    if is_typical(fuel, key):
        if fuel.unit != key:
            raise InputError(
                f"Stock: {quote(text)} needs mwh_per_{key} for {fuel.name} in the scenario."
            )
        inform(*typical_notes((fuel,)))
    return fuel_unit(fuel, key).to_base(value)

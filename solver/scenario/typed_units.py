"""A number that is typed with its unit, such as "85 GWh", "20 000 m³" or "385 kr/MWh"."""

import re
from dataclasses import replace
from functools import partial

from solver.scenario.fuel import Fuel, UnitKey
from solver.scenario.fuel_units import fuel_unit, in_own_unit
from solver.scenario.specs import Number
from solver.text import doubt_about_thousands, read_number
from solver.units import GWH, MWH, Unit

_ENERGY_UNITS = {"kwh": Unit("kWh", count=1000), "mwh": MWH, "gwh": GWH}
_FUEL_UNITS: dict[str, UnitKey] = {
    **dict.fromkeys(("m3", "m3s", "m³", "m³s"), "m3"),
    **dict.fromkeys(("t", "ton", "tons", "tonne", "tonnes"), "tonne"),
}
_NUMBER = r"(?P<number>[-−+]?[\d\s.,']+?)"
_UNIT = r"(?P<unit>[a-z]+[3³]?s?)"
_AMOUNT = re.compile(rf"{_NUMBER}\s*{_UNIT}", re.IGNORECASE)
_PRICE = re.compile(rf"{_NUMBER}\s*(?:kr|sek|(?:kr|sek)?\s*(?:/|per)\s*{_UNIT})", re.IGNORECASE)


def in_any_unit(spec: Number, fuel: Fuel | None = None) -> Number:
    """Return an amount's or a price's spec for a box that also takes a number with its unit.

    A bare number is in the fuel's own unit. With no fuel, only units of energy are known.
    """
    is_price = spec.unit == "{currency}/MWh"
    shown = in_own_unit(spec, fuel) if fuel else spec
    return replace(shown, read_with_unit=partial(_price if is_price else _amount, fuel))


def with_own_name(spec: Number) -> Number:
    """Return a spec for a box that also takes its own unit after the number, as in "12 MW"."""
    unit = spec.shown_in

    def read(typed: str) -> float | None:
        amount = read_number(typed.lower().removesuffix(unit.name.lower()))
        return None if amount is None or "%" in typed else unit.to_base(amount)

    return replace(spec, read_with_unit=read)


def _amount(fuel: Fuel | None, typed: str) -> float | None:
    found = _AMOUNT.fullmatch(typed.strip())
    unit = _unit_named(found["unit"], fuel) if found else None
    if found is None or unit is None:
        return None
    # Only a figure in GWh is small enough for three decimals to be meant.
    is_large = unit != GWH
    if is_large and (doubt := doubt_about_thousands(found["number"])):
        raise ValueError(doubt)
    amount = read_number(found["number"], is_large)
    return None if amount is None else unit.to_base(amount)


def _price(fuel: Fuel | None, typed: str) -> float | None:
    found = _PRICE.fullmatch(typed.strip())
    if found is None:
        return None
    own_unit = fuel_unit(fuel) if fuel else MWH
    unit = _unit_named(found["unit"], fuel) if found["unit"] else own_unit
    if unit is None:
        return None
    # A price per kWh is small enough for three decimals to be meant.
    if unit.count == 1 and (doubt := doubt_about_thousands(found["number"])):
        raise ValueError(doubt)
    price = read_number(found["number"])
    return None if price is None else unit.price_unit().to_base(price)


def _unit_named(name: str, fuel: Fuel | None) -> Unit | None:
    name = name.lower()
    if fuel and name in _FUEL_UNITS:
        return fuel_unit(fuel, _FUEL_UNITS[name])
    return _ENERGY_UNITS.get(name)

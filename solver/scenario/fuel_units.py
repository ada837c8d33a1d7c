"""A fuel's own unit: loose cubic metres or tonnes. The model and the files stay in MWh."""

from dataclasses import replace
from typing import NamedTuple

from solver.scenario.fuel import Fuel
from solver.scenario.specs import Number
from solver.text import number, short_number, tr

# The middle of Baltpool's 0.78 to 0.89 for chips.
_TYPICAL_MWH_PER_M3 = 0.83
# MWh per tonne: the heat in dry softwood, and what it takes to boil its water off.
_DRY_WOOD, _EVAPORATION = 5.2, 0.68


class Measure(NamedTuple):
    """A unit, and how many MWh it holds."""

    name: str
    mwh: float = 1
    is_typical: bool = False

    def write(self, mwh: float) -> str:
        """Write an amount in whole units."""
        return f"{number(mwh / self.mwh)}\u00a0{self.name}"


def measure(fuel: Fuel, unit: str | None = None) -> Measure:
    """Return a unit for a fuel, by default the one that it is shown in."""
    unit = unit or fuel.unit
    if unit == "MWh":
        return Measure("MWh")
    own = fuel.mwh_per_m3 if unit == "m3" else fuel.mwh_per_tonne
    return Measure(unit_name(unit), own or typical_mwh(fuel, unit), own is None)


def unit_name(unit: str) -> str:
    """Return a unit as it is written after a number."""
    return {"MWh": "MWh", "m3": "m³s", "tonne": tr("t")}[unit]


def typical_mwh(fuel: Fuel, unit: str) -> float:
    """Return the MWh in a loose cubic metre of chips, or in a tonne of softwood this wet."""
    if unit == "m3":
        return _TYPICAL_MWH_PER_M3
    return _DRY_WOOD * (1 - fuel.water_share) - _EVAPORATION * fuel.water_share


def typical_notes(fuels: tuple[Fuel, ...]) -> list[str]:
    """Say which fuels are counted with a factor that the plant has not given."""
    factors = [
        f"{short_number(unit.mwh, 2)}\u00a0MWh/{unit.name} ({fuel.name})"
        for fuel in fuels
        if (unit := measure(fuel)).is_typical
    ]
    note = tr("Typical values, not the plant's own: {factors}.", factors=", ".join(factors))
    return [note] if factors else []


def in_own_unit(spec: Number, fuel: Fuel) -> Number:
    """Return an amount's or a price's kind as a fuel shows it. Any other kind is left."""
    return in_unit(spec, measure(fuel))


def in_unit(spec: Number, unit: Measure) -> Number:
    """Return an amount's or a price's kind in some unit. Any other kind is left."""
    shown = {
        "MWh": (unit.name, 1 / unit.mwh),
        "MWh a week": (tr("{unit} a week", unit=unit.name), 1 / unit.mwh),
        "{currency}/MWh": (f"{{currency}}/{unit.name}", unit.mwh),
    }
    if unit.name == "MWh" or spec.unit not in shown:
        return spec
    return replace(spec, unit=shown[spec.unit][0], shown_per_stored=shown[spec.unit][1])

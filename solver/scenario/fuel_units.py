"""Which unit a fuel is counted in, and how many MWh a loose cubic metre or a tonne of it holds."""

from dataclasses import replace

from solver.scenario.fuel import Fuel, UnitKey
from solver.scenario.specs import Number
from solver.text import short_number, tr
from solver.units import MWH, TYPICAL_MWH_PER_M3, Unit

# The heat in dry softwood, and what it takes to boil water off.
_DRY_WOOD_MWH_PER_TONNE = 5.2
_EVAPORATION_MWH_PER_TONNE = 0.68


def fuel_unit(fuel: Fuel, key: UnitKey | None = None) -> Unit:
    """Return one of a fuel's units, by default the one that it is shown in."""
    key = key or fuel.unit
    return named_unit(key, _own_mwh(fuel, key) or typical_mwh(fuel, key))


def named_unit(key: UnitKey, mwh: float) -> Unit:
    """Return a cubic metre or a tonne that holds this many MWh."""
    names = {"MWh": MWH.name, "m3": "m³s", "tonne": tr("t")}
    return Unit(names[key], mwh)


def is_typical(fuel: Fuel, key: UnitKey | None = None) -> bool:
    """Tell whether a unit's size is a typical one, since the plant has not given its own."""
    return _own_mwh(fuel, key or fuel.unit) is None


def typical_notes(fuels: tuple[Fuel, ...]) -> list[str]:
    """Say which fuels are counted with a factor that the plant has not given."""
    factors = []
    for fuel in filter(is_typical, fuels):
        unit = fuel_unit(fuel)
        factors.append(f"{short_number(unit.size, 2)}\u00a0MWh/{unit.name} ({fuel.name})")
    if not factors:
        return []
    return [tr("Typical values, not the plant's own: {factors}.", factors=", ".join(factors))]


def in_own_unit(spec: Number, fuel: Fuel) -> Number:
    """Return an amount's or a price's spec as a fuel shows it. Any other spec is unchanged."""
    return in_unit(spec, fuel_unit(fuel))


def in_unit(spec: Number, unit: Unit) -> Number:
    """Return an amount's or a price's spec in some unit. Any other spec is unchanged."""
    counterparts = {
        "MWh": unit,
        "MWh a week": replace(unit, name=tr("{unit} a week", unit=unit.name)),
        "{currency}/MWh": unit.price_unit(),
    }
    if unit == MWH or spec.unit not in counterparts:
        return spec
    shown = counterparts[spec.unit]
    return replace(spec, unit=shown.name, fuel_unit=shown)


def _own_mwh(fuel: Fuel, key: UnitKey) -> float | None:
    """Return the MWh in one of a unit, if the plant has given it."""
    return {"MWh": 1, "m3": fuel.mwh_per_m3, "tonne": fuel.mwh_per_tonne}[key]


def typical_mwh(fuel: Fuel, key: str) -> float:
    """Return the MWh in a loose cubic metre of chips, or in a tonne of softwood this wet."""
    if key == "m3":
        return TYPICAL_MWH_PER_M3
    heat = _DRY_WOOD_MWH_PER_TONNE * (1 - fuel.water_share)
    return heat - _EVAPORATION_MWH_PER_TONNE * fuel.water_share

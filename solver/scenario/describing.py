"""How a scenario's fields, their values and its sources are put into words."""

from solver.scenario.contract_list import ListedContract, contract_name
from solver.scenario.fields import Scenario
from solver.scenario.files import is_preset
from solver.scenario.fuel_units import in_own_unit
from solver.scenario.parsing import written
from solver.scenario.paths import FieldPath, spec_at, value_at
from solver.scenario.presets import preset_named
from solver.scenario.specs import Choice, Number, Probabilities
from solver.text import N_, short_number, tr
from solver.units import PER_CENT

_MARKETS = {"normal": N_("Normal market"), "tight": N_("Tight market")}
_MARKETS_WITH_STOPS = {"normal": N_("Deliveries run"), "tight": N_("Deliveries stop")}


def market_name(scenario: Scenario, market: str) -> str:
    """Name one of a scenario's markets."""
    return tr((_MARKETS_WITH_STOPS if scenario.has_delivery_stops else _MARKETS)[market])


def label(scenario: Scenario, path: FieldPath) -> str:
    """Name a field so that it can be told from all others, as in "Bark, price"."""
    spec = spec_at(path)
    if spec is None:
        return tr("Fuels") if path == ("fuels",) else written(path)
    if path[0] == "fuels" and int(path[1]) < len(scenario.fuels):
        return f"{_owner(scenario, path)}, {tr(spec.label).lower()}"
    if path == ("reserve", "price"):
        return tr("{fuel}, price", fuel=scenario.reserve_name)
    return tr(spec.label)


def _owner(scenario: Scenario, path: FieldPath) -> str:
    """Name the fuel that a field belongs to, or one of its contracts."""
    fuel = scenario.fuels[int(path[1])]
    if path[2] != "contracts" and not str(path[2]).startswith("contract_"):
        return fuel.name
    place = int(path[3]) + 1 if path[2] == "contracts" else 0
    if place > len(fuel.contracts):
        return fuel.name
    return contract_name(scenario, ListedContract(int(path[1]), place, fuel.all_contracts[place]))


def unit_of(scenario: Scenario, spec: Number) -> str:
    """Return a field's unit."""
    return tr(spec.unit, currency=scenario.money) if spec.unit else ""


def written_value(
    scenario: Scenario, path: FieldPath, in_fuels_unit: bool = False, decimals: int = 4
) -> str:
    """Write a field's value with its unit. A fuel's is in MWh, unless its own is asked for."""
    spec = spec_at(path)
    value = value_at(scenario, path)
    if isinstance(spec, Choice):
        return tr(dict(spec.options)[value])
    if isinstance(spec, Probabilities):
        return "; ".join(short_number(PER_CENT.from_base(share)) for share in value) + " %"
    if not isinstance(spec, Number):
        return str(value)
    if value is None:
        return tr(spec.blank)
    if in_fuels_unit and path[0] == "fuels":
        spec = in_own_unit(spec, scenario.fuels[int(path[1])])
    entries = value if isinstance(value, tuple) else (value,)
    numbers = [short_number(spec.shown_in.from_base(entry), decimals) for entry in entries]
    return f"{'; '.join(numbers)} {unit_of(scenario, spec)}".strip()


def provenance(scenario: Scenario) -> str:
    """Say where the numbers are from, if the scenario bears a preset's name."""
    preset = preset_named(scenario.name)
    if preset is None:
        return ""
    if is_preset(scenario):
        return tr(preset.brief)
    return tr("Changed from the preset. Before the changes: {sources}", sources=tr(preset.brief))

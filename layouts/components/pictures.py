"""What does a saved picture hold beside its charts: a heading, the parameters and a file name?"""

import itertools
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from layouts import words
from solver.model.equations import weekly
from solver.operations.delivery_plan import yearly
from solver.scenario.contract import Contract
from solver.scenario.contract_list import contract_name, listed_contracts
from solver.scenario.describing import provenance, written_value
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.presets import preset_named
from solver.text import number, short_number, tr

_LONGEST_FILE_STEM_BYTES = 80


class Picture(NamedTuple):
    """What a card's PNG button saves: one heading and footer around the figures of `cards`."""

    title: str
    subtitle: str
    notes: list[str]
    footer: list[str]
    assumptions: list[str]
    file_name: str
    cards: list[int]  # their places on the page


def picture_of(
    cards: list[int], title: str, subtitle: str, notes: list[str], scenarios: Sequence[Scenario]
) -> Picture:
    """Return the picture of some cards, which names and describes each scenario once."""
    distinct: list[Scenario] = []
    for scenario in scenarios:
        if scenario not in distinct:
            distinct.append(scenario)
    plants = list(dict.fromkeys(words.scenario_name(scenario) for scenario in distinct))
    return Picture(
        f"{words.listed(plants)} · {title}",
        subtitle,
        notes,
        footer=[_parameters(scenario) for scenario in distinct],
        assumptions=[line for scenario in distinct for line in _assumptions(scenario)],
        file_name=file_name(*plants, title, subtitle, suffix=".png"),
        cards=cards,
    )


def file_name(*parts: str, suffix: str) -> str:
    """Join any text into a file name that every system accepts."""
    text = unicodedata.normalize("NFC", " ".join(("fuelyard", *parts))).lower()
    words_and_numbers = re.findall(r"[^\W_]+", text.replace("−", " minus "))
    return _shortened("-".join(words_and_numbers)) + suffix


def _shortened(stem: str) -> str:
    """Shorten between words, unless that would leave too little."""
    short = stem.encode()[:_LONGEST_FILE_STEM_BYTES].decode(errors="ignore")
    whole_words = short.rpartition("-")[0]
    return whole_words if short != stem and len(whole_words) > len(short) / 2 else short


def _parameters(scenario: Scenario) -> str:
    """List on one line what a reader of a picture needs to know of its scenario."""
    reserve_price = words.schedule_range(scenario.reserve.price)
    parts = [
        words.scenario_name(scenario),
        tr("interest {rate}", rate=words.percent(scenario.interest_rate, 2)),
        *(_fuels_terms(scenario, fuel) for fuel in scenario.fuels),
        f"{scenario.reserve_name} {reserve_price} {words.price_unit(scenario).name}",
        tr("yard {size}", size=words.energy_unit(scenario).write(scenario.yard_capacity_mwh)),
    ]
    other_heat = yearly(scenario.demand.other_heat_mwh)
    if other_heat:
        parts.append(tr("other heat {volume} a year", volume=words.energy(scenario, other_heat)))
    if scenario.spot_price_spread:
        parts.append(tr("price spread {share}", share=words.percent(scenario.spot_price_spread)))
    if scenario.temperature.is_smooth:
        parts.append(tr("smooth weather"))
    parts.append(tr("step {step} MWh", step=short_number(scenario.grid_step_mwh)))
    parts.append(provenance(scenario))
    return " · ".join(part for part in parts if part)


def _fuels_terms(scenario: Scenario, fuel: Fuel) -> str:
    unit = words.price_unit(scenario).name
    spot = tr(
        "{fuel} spot {price} {unit}, rising {slope} per GWh",
        fuel=fuel.name,
        price=words.schedule_range(fuel.price),
        unit=unit,
        slope=short_number(fuel.price_slope, 2),
    )
    terms = [spot]
    if fuel.loss_per_month:
        terms.append(tr("loss {share} a month", share=words.percent(fuel.loss_per_month, 1)))
    signed = [contract for contract in fuel.all_contracts if contract.has_volume]
    if len(signed) == 1:
        terms.append(_contracts_terms(scenario, signed[0]))
    elif signed:
        terms.append(_contracts_together(scenario, signed))
    return ", ".join(terms)


def _contracts_terms(scenario: Scenario, contract: Contract) -> str:
    return tr(
        "call-off {volume} a year ±{band} at {price} {unit}, penalty {penalty}",
        volume=words.energy(scenario, yearly(contract.mwh)),
        band=words.percent(contract.flex),
        price=words.schedule_range(contract.price),
        unit=words.price_unit(scenario).name,
        penalty=words.percent(contract.penalty),
    )


def _contracts_together(scenario: Scenario, signed: list[Contract]) -> str:
    """Sum up several contracts, since a footer has no room for each one's terms."""
    mwh = sum(yearly(contract.mwh) for contract in signed)
    cost = sum(weekly(contract.mwh) @ weekly(contract.price) for contract in signed)
    return tr(
        "call-off {volume} a year on {count} contracts, at {price} on average",
        volume=words.energy(scenario, mwh),
        count=len(signed),
        price=words.price_unit(scenario).write(float(cost / mwh)),
    )


def _summed_up_contracts(scenario: Scenario) -> list[str]:
    """Give the terms of each contract that the parameters only sum up, on a line for each fuel."""
    signed = [contract for contract in listed_contracts(scenario) if contract.terms.has_volume]
    lines = []
    for _, group in itertools.groupby(signed, lambda contract: contract.fuel):
        described = [
            f"{contract_name(scenario, contract)}: {_contracts_terms(scenario, contract.terms)}"
            for contract in group
        ]
        if len(described) > 1:
            lines.append(" · ".join(described))
    return lines


def _assumptions(scenario: Scenario) -> list[str]:
    """List a scenario's parameters and, for a preset, what is sourced and what is assumed."""
    climate = scenario.temperature
    demand = scenario.demand
    if climate.is_smooth:
        weather = tr("with smooth weather")
    else:
        weather = tr("in {classes} classes", classes=len(climate.probabilities))
    plant = tr(
        "Temperature {mean} ± {swing} °C over the year, {weather}; demand {at_zero} "
        "MWh a week at 0 °C, falling {slope} per degree to at least {base}. After week 52: "
        "{year_end}.",
        mean=short_number(climate.mean_c),
        swing=short_number(climate.amplitude_c),
        weather=weather,
        at_zero=number(demand.at_zero_c_mwh),
        slope=number(demand.per_degree_mwh),
        base=number(demand.base_load_mwh),
        year_end=written_value(scenario, ("year_end",)).lower(),
    )
    lines = [_parameters(scenario), *_summed_up_contracts(scenario), plant]
    if preset := preset_named(scenario.name):
        lines.append(f"{tr('Sourced')}: {tr(preset.sourced)}")
        lines.append(f"{tr('Assumed')}: {tr(preset.assumed)}")
    return lines

"""How is a whole scenario fitted to measurements, and resized if it has outgrown its yard?"""

import re
from typing import NamedTuple

import pandas as pd

from solver.data.fitting.climate import ClimateFit, Method, fit_climate, trend
from solver.data.fitting.demand import DemandFit, fit_demand
from solver.data.reading.series import Series
from solver.errors import InputError
from solver.model import equations
from solver.model.limits import StockLimits
from solver.rounding import to_digits
from solver.scenario.fields import Scenario
from solver.scenario.parsing import changed, validation_message
from solver.scenario.paths import FieldPath, all_fields, value_at
from solver.scenario.presets import preset_named
from solver.scenario.specs import quote
from solver.text import number, short_number, tr
from solver.tolerances import NEGLIGIBLE_MWH
from solver.units import PER_CENT

Years = tuple[int, int]

# The length of a climate normal.
USUAL_YEARS = 30
# The thesis's yard holds about four and a half winter weeks.
_USUAL_WEEKS_IN_STORE = 4.5
_SENSIBLE_WEEKS_IN_STORE = (1.5, 15)
_USUAL_STEPS_IN_STORE = 120
# Flue-gas condensing takes a wood boiler above 1, on the fuel's lower heating value.
EFFICIENCIES = (0.3, 1.3)
# The yearly means and the seasonal swing of places that need district heating.
_USUAL_MEANS_C = (-12, 14)
_LEAST_USUAL_SWING_C = 3


class Fit(NamedTuple):
    """The fitted scenario and its parts; `resized` has a yard and step that suit it better."""

    scenario: Scenario
    climate: ClimateFit
    demand: DemandFit | None
    resized: Scenario | None
    remarks: list[str]
    warnings: list[str]  # the remarks that should be read before it is applied
    left_out: "pd.Series[float] | None"  # doubtful days' temperatures


def read_years(text: str) -> Years:
    """Read "1991-2020" or "2007"."""
    match = re.fullmatch(r"\s*(\d{4})\s*(?:[-–:]\s*(\d{4})\s*)?", text)
    if not match or match[1] > (match[2] or match[1]):
        raise InputError(
            f"{tr('Years')}: {validation_message(quote(text), tr('a range such as 1991-2020'))}"
        )
    return int(match[1]), int(match[2] or match[1])


def within(daily: "pd.Series[float]", years: Years | None) -> "pd.Series[float]":
    """Return the days of some years; of all, for None."""
    year = pd.DatetimeIndex(daily.index).year
    return daily if years is None else daily[(year >= years[0]) & (year <= years[1])]


def checked_efficiency(efficiency: float) -> float:
    """Return a boiler's efficiency, or raise `InputError`."""
    low, high = EFFICIENCIES
    if not low <= efficiency <= high:
        allowed = tr("a number from {low} to {high}", low=low, high=high)
        raise InputError(f"efficiency: {validation_message(quote(efficiency), allowed)}")
    return efficiency


def fit(
    base: Scenario,
    temperature: Series,
    consumption: Series | None = None,
    *,
    years: Years | None = None,
    method: Method = "weekly",
    efficiency: float = 1.0,
) -> Fit:
    """Return `base` with its climate, and its demand if `consumption` is given, fitted.

    With no `years`, the climate is that of the last 30, and all the consumption is used.
    For consumption that is heat delivered rather than fuel used, give the boiler's `efficiency`.
    """
    checked_efficiency(efficiency)
    climate, remarks = _fit_climate_of_years(temperature, years, method)
    first, last = _first_and_last_year(climate)
    changes: dict[FieldPath, object] = {
        ("temperature",): climate.fields,
        ("fitted_years",): f"{first}-{last}",
    }
    if preset_named(base.name):
        changes["name",] = tr("Fitted plant")

    demand = None
    if consumption:
        demand, demand_remarks = _fit_demand_of_years(
            consumption, efficiency, temperature, years, method
        )
        changes |= {("demand", name): value for name, value in demand.fields.items()}
        changes["demand", "scatter"] = 0 if method == "thesis" else demand.scatter
        remarks += demand_remarks + _other_heat_remarks(base)

    scenario = changed(base, changes)
    warnings = [*_odd_climate(scenario), *_trend(scenario, climate)]
    return Fit(
        scenario=scenario,
        climate=climate,
        demand=demand,
        resized=resized(scenario),
        remarks=remarks + warnings,
        warnings=warnings,
        left_out=temperature.left_out,
    )


def _fit_climate_of_years(
    temperature: Series, years: Years | None, method: Method
) -> tuple[ClimateFit, list[str]]:
    """Fit the climate to the named years or else to the latest, and say what was done."""
    celsius = temperature.daily()
    if within(celsius, years).empty:
        raise InputError(
            tr(
                "There are no temperatures in the chosen years. {extent}",
                extent=temperature.extent(),
            )
        )
    since = celsius.index[-1] - pd.DateOffset(years=USUAL_YEARS)
    chosen = within(celsius, years) if years else celsius[celsius.index > since]
    climate = fit_climate(temperature, chosen, method)
    remarks = []
    if not years and len(chosen) < len(celsius):
        remarks.append(
            tr(
                "The last {count} years are used, since the climate changes. The temperatures go "
                "back to {year}; name the years to use others.",
                count=USUAL_YEARS,
                year=celsius.index[0].year,
            )
        )
    first, last = _first_and_last_year(climate)
    summary = tr(
        "Climate: {weeks} weeks of {first}–{last}, R² {fit}.",
        weeks=number(len(climate.weeks)),
        first=first,
        last=last,
        fit=number(climate.r_squared, 3),
    )
    return climate, [*remarks, summary, *climate.remarks]


def _first_and_last_year(climate: ClimateFit) -> Years:
    years = climate.weeks.index.get_level_values("year")
    return int(years[0]), int(years[-1])


def _fit_demand_of_years(
    consumption: Series, efficiency: float, temperature: Series, years: Years | None, method: Method
) -> tuple[DemandFit, list[str]]:
    """Fit the demand to the named years if they are enough and else to all; say what was done."""
    celsius = temperature.daily()
    fuel = consumption.daily() / efficiency
    if consumption.left_out is not None:
        consumption = consumption._replace(left_out=consumption.left_out / efficiency)
    remarks = []
    try:
        demand = fit_demand(consumption, within(fuel, years), celsius, method)
    except InputError:
        demand = fit_demand(consumption, fuel, celsius, method)
        remarks.append(tr("The chosen years have too little consumption, so all of it is used."))
    summary = tr(
        "Demand: {count} periods, R² {fit}, scatter {scatter} %; the yearly demand is off by "
        "at most {error} %.",
        scatter=number(PER_CENT.from_base(demand.scatter), 1),
        count=len(demand.periods),
        fit=number(demand.r_squared, 3),
        error=number(PER_CENT.from_base(abs(demand.yearly_error)), 1),
    )
    return demand, [*remarks, summary, *demand.remarks]


def _other_heat_remarks(base: Scenario) -> list[str]:
    if not equations.weekly(base.demand.other_heat_mwh).any():
        return []
    return [
        tr(
            "The scenario's other heat is taken off this line. If the file counts only the "
            "wood boiler, set other heat to 0."
        )
    ]


def _odd_climate(scenario: Scenario) -> list[str]:
    """Doubt a climate that no heating plant has."""
    climate = scenario.temperature
    coldest, warmest = _USUAL_MEANS_C
    if coldest <= climate.mean_c <= warmest and climate.amplitude_c >= _LEAST_USUAL_SWING_C:
        return []
    return [
        tr(
            "A yearly mean of {mean} °C with a seasonal swing of {swing} °C is unlikely at a "
            "heating plant. Check the column and its unit, and that the sensor is outdoors and off "
            "the wall.",
            mean=number(climate.mean_c, 1),
            swing=number(climate.amplitude_c, 1),
        )
    ]


def _trend(scenario: Scenario, climate: ClimateFit) -> list[str]:
    """Say what a clear trend in the fitted years means for a budget made after them."""
    found = trend(climate.weeks)
    if found is None:
        return []
    mean_at_end = scenario.temperature.mean_c + found.celsius_at_end
    at_end = changed(scenario, {("temperature", "mean_c"): mean_at_end})
    budgeted = equations.expected_demand(scenario).sum()
    needed = max(equations.expected_demand(at_end).sum(), NEGLIGIBLE_MWH)
    values = {
        "rate": number(10 * abs(found.celsius_a_year), 2),
        "share": number(PER_CENT.from_base(abs(budgeted / needed - 1))),
        "mean": number(mean_at_end, 1),
    }
    if found.celsius_a_year > 0:
        return [
            tr(
                "These years warm by {rate} °C a decade, so a budget from their mean has about "
                "{share} % too much demand. A mean temperature of {mean} °C matches their end.",
                **values,
            )
        ]
    return [
        tr(
            "These years cool by {rate} °C a decade, so a budget from their mean has about "
            "{share} % too little demand. A mean temperature of {mean} °C matches their end.",
            **values,
        )
    ]


def resized(scenario: Scenario) -> Scenario | None:
    """Return the scenario with stores, limits, slopes and step to suit its demand, if need be."""
    winter_week = float(equations.expected_demand(scenario).max())
    store = StockLimits.of(scenario).total_space
    low, high = _SENSIBLE_WEEKS_IN_STORE
    if winter_week == 0 or low <= store / winter_week <= high:
        return None
    wanted_factor = _USUAL_WEEKS_IN_STORE * winter_week / store
    # With more fuels, a finer step than the scenario had could take long to solve.
    steps = _USUAL_STEPS_IN_STORE if len(scenario.fuels) <= 2 else store / scenario.grid_step_mwh
    # The step is made a round number, and the stores follow it.
    step = to_digits(wanted_factor * store / steps, 1)
    changes = _scaled_supply(scenario, factor=step * steps / store)
    return changed(scenario, changes | {("grid_step_mwh",): step})


def _scaled_supply(scenario: Scenario, factor: float) -> dict[FieldPath, object]:
    """Return the changes that scale each amount of supply, and keep the price of a scaled order."""
    changes: dict[FieldPath, object] = {}
    for path, _ in all_fields(scenario):
        name = str(path[-1])
        value = value_at(scenario, path)
        # A lorry's load is the same at any plant.
        is_scaled = name.endswith("_mwh") and path[0] != "demand" and name != "load_mwh"
        if is_scaled and isinstance(value, tuple):
            changes[path] = [_rounded(factor * entry) for entry in value]
        elif is_scaled and value is not None:
            changes[path] = _rounded(factor * value)
        elif name == "price_slope":
            exponent = value_at(scenario, (*path[:-1], "price_exponent"))
            changes[path] = _rounded(value / factor**exponent)
    return changes


def proposal(fitted: Scenario, better: Scenario) -> str:
    """Say why and how a scenario is best resized."""
    return tr(
        "A winter week uses {week} MWh, which does not suit a yard of {yard} MWh. A yard of "
        "{new_yard} MWh and a step of {step} MWh do, with the fuels' limits, contracts and price "
        "slopes and any safety level scaled alike.",
        week=number(equations.expected_demand(fitted).max()),
        yard=number(fitted.yard_capacity_mwh),
        new_yard=number(better.yard_capacity_mwh),
        step=short_number(better.grid_step_mwh),
    )


def _rounded(value: float) -> float:
    return to_digits(value, 4)

"""From what a buyer knows by heart to a scenario's numbers."""

import itertools
import math

import numpy as np

from solver.engine.size import QUICK_SECONDS, estimate
from solver.model.equations import class_demand, expected_demand, weekly
from solver.rounding import leading_place, to_digits
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.parsing import changed
from solver.scenario.paths import FieldPath
from solver.scenario.specs import WEEKS
from solver.scenario.tables import TightMarket
from solver.units import GWH, Unit

# An assumption: deliveries fail for one week in a year, through snow, thaw or a strike.
TYPICAL_STOPS_A_YEAR = 1
TYPICAL_WEEKS_OF_A_STOP = 1

# A main fuel can be had at this many times the use of the coldest week of a normal year.
_TYPICAL_SUPPLY_IN_PEAK_WEEKS = 1.5
_HOURS_IN_A_WEEK = 168
# The finest grid that is considered, unless a week's demand needs a finer one.
_MOST_STEPS_IN_YARD = 150
# A coarser grid than this rounds a mean week's demand by more than a tenth.
_FEWEST_STEPS_IN_WEEK = 5
# A limit on the mix is rounded down, by half a step on average; here that is a sixth of it.
_FEWEST_STEPS_IN_A_SHARE = 3
_BEARABLE_SECONDS = 20
_ROUND_DIGITS = (1, 1.5, 2, 2.5, 5)
# With fewer digits in the demand line, a year would not add up to the MWh that were typed.
_DEMAND_DIGITS = 6


def with_yearly_use(scenario: Scenario, mwh: float) -> Scenario:
    """Scale the demand line so that a normal year uses this much."""
    factor = mwh / float(expected_demand(scenario).sum())
    names = ("at_zero_c_mwh", "per_degree_mwh", "base_load_mwh")
    scaled = {
        name: to_digits(factor * getattr(scenario.demand, name), _DEMAND_DIGITS) for name in names
    }
    return changed(scenario, {("demand", name): value for name, value in scaled.items()})


def price_slope(small_order: float, large_order: float, large_mwh: float) -> float:
    """Return the slope that takes the price per MWh from a small order's to a large one's."""
    return to_digits((large_order - small_order) / GWH.from_base(large_mwh), 4)


def boiler_unit(efficiency: float) -> Unit:
    """Return the MW of heat in which a boiler is rated. Its base is MWh of fuel a week."""
    return Unit("MW", size=_HOURS_IN_A_WEEK, count=efficiency, decimals=1)


def typical_boiler_mwh(scenario: Scenario, efficiency: float) -> float:
    """Return the limit of a boiler that is just large enough for the coldest temperature class."""
    unit = boiler_unit(efficiency)
    megawatts = unit.from_base(float(class_demand(scenario).max()))
    return round(unit.to_base(_up_to_two_digits(megawatts)), 1)


def with_typical_supply(scenario: Scenario) -> Scenario:
    """Give each fuel that has no largest order a typical one."""
    supply: dict[FieldPath, object] = {
        ("fuels", index, "max_order_mwh"): _typical_supply_mwh(scenario, fuel)
        for index, fuel in enumerate(scenario.fuels)
        if fuel.max_order_mwh is None
    }
    return changed(scenario, supply)


def _typical_supply_mwh(scenario: Scenario, fuel: Fuel) -> float:
    """Return the most of a fuel that can typically be had in a week, in whole grid steps.

    A fuel with a limit on the mix is a by-product, which comes evenly all year: at most its share
    of a mean week. A main fuel must also build the stock up in winter.
    """
    demand = expected_demand(scenario)
    mwh = _TYPICAL_SUPPLY_IN_PEAK_WEEKS * demand.max()
    if fuel.has_mix_limit:
        mwh = fuel.max_share * demand.mean()
    contracted = np.sum([weekly(terms.mwh) for terms in fuel.all_contracts], axis=0)
    step = scenario.grid_step_mwh
    steps_of_contract = math.ceil(contracted.max() / step)
    return max(1, round(mwh / step), steps_of_contract) * step


def stops_a_year(stops: TightMarket) -> float:
    """Return how often a tight market begins; the inverse of `delivery_stops`."""
    return WEEKS * stops.start_probability / (1 + stops.start_probability * stops.mean_weeks)


def delivery_stops(times_a_year: float, mean_weeks: float) -> dict[str, float]:
    """Return the tight market of a plant whose deliveries stop so often, and for so long."""
    # A stop can only begin after a week that has deliveries.
    weeks_with_deliveries = WEEKS - times_a_year * mean_weeks
    return {
        "start_probability": to_digits(times_a_year / weeks_with_deliveries, 3),
        "mean_weeks": mean_weeks,
        "max_order_mwh": 0,
    }


def with_suitable_step(scenario: Scenario) -> Scenario:
    """Choose the finest round step that needs no wait; a short wait, if the demand needs it."""
    yard = scenario.yard_capacity_mwh
    mean_week = float(expected_demand(scenario).mean())
    least_share = min(fuel.max_share for fuel in scenario.fuels if fuel.max_share > 0)
    coarsest_for_demand = min(
        mean_week / _FEWEST_STEPS_IN_WEEK, least_share * mean_week / _FEWEST_STEPS_IN_A_SHARE
    )
    finest = min(yard / _MOST_STEPS_IN_YARD, coarsest_for_demand / 2)
    steps = _round_steps(finest, yard) or [yard]
    variants = [changed(scenario, {("grid_step_mwh",): step}) for step in steps]
    for variant, coarser in itertools.pairwise(variants):
        is_next_too_coarse = coarser.grid_step_mwh > coarsest_for_demand
        longest_wait = _BEARABLE_SECONDS if is_next_too_coarse else QUICK_SECONDS
        if estimate(variant).seconds < longest_wait:
            return variant
    return variants[-1]


def _up_to_two_digits(value: float) -> float:
    second_place = leading_place(value) / 10 if value > 0 else 1
    return math.ceil(value / second_place) * second_place


def _round_steps(finest: float, coarsest: float) -> list[float]:
    """List the numbers 0.1, 0.15, 0.2, 0.25, 0.5, 1 … that lie in a range."""
    rising = (digits * 10.0**power for power in itertools.count(-1) for digits in _ROUND_DIGITS)
    up_to_coarsest = itertools.takewhile(lambda step: step <= coarsest, rising)
    return [step for step in up_to_coarsest if step >= finest]

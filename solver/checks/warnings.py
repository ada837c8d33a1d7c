"""Warnings about scenarios that are legal but probably not what was meant."""

from collections.abc import Iterator

import numpy as np

from solver.checks.conflicts import conflicts, unpriced_contract
from solver.engine.quadrature import demand_steps
from solver.model import equations
from solver.model.equations import STAGES, weekly
from solver.model.limits import burn_capacity, most_burn, most_stock, order_cap
from solver.rounding import nearest_steps, steps_within
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.text import in_sentence, number, short_number, tr
from solver.units import PER_CENT

_MOST_DEMAND_ERROR = 0.02
_MOST_WEEKS_WITHOUT_DEMAND = 4
# Even wet bark loses only about 5 % a month, and dry chips well over this little.
_USUAL_LOSSES = (0.0005, 0.15)
_LEAST_SHARE_OF_A_LIMIT = 0.8
_MOST_USUAL_INTEREST = 0.25


def scenario_warnings(scenario: Scenario) -> list[str]:
    """Return one sentence for each suspicious thing."""
    found = [
        *_rounded_demand(scenario),
        *_rounded_limits(scenario),
        *_rounded_mix(scenario),
        *conflicts(scenario),
    ]
    for fuel in scenario.fuels:
        found += [
            *unpriced_contract(fuel),
            *_dearer_than_reserve(scenario, fuel),
            *_unusual_loss(fuel),
        ]
    if scenario.interest_rate > _MOST_USUAL_INTEREST:
        found.append(
            tr(
                "The interest rate is {rate} % a year. Was a smaller one meant?",
                rate=short_number(PER_CENT.from_base(scenario.interest_rate)),
            )
        )
    climate = scenario.temperature
    if climate.is_smooth and climate.lasting_share > climate.persistence:
        found.append(
            tr(
                "Whole cold winters, {share} %, cannot be above the staying power of cold, so "
                "{persistence} % is used.",
                share=short_number(PER_CENT.from_base(climate.lasting_share)),
                persistence=short_number(PER_CENT.from_base(climate.persistence)),
            )
        )
    names = [fuel.name for fuel in scenario.fuels]
    if len(set(names)) < len(names):
        found.append(tr("Two fuels have the same name, so charts cannot tell them apart."))
    return found


def demand_error(scenario: Scenario) -> float:
    """Return the share by which rounding to the grid changes the year's expected demand."""
    if scenario.temperature.is_smooth:
        # Its demands are shared between grid steps so that their mean is kept.
        return 0.0
    chances = equations.class_probabilities(scenario)
    exact = equations.expected_demand(scenario).sum()
    rounded = (demand_steps(scenario) @ chances).sum() * scenario.grid_step_mwh
    return float(rounded / exact - 1) if exact else 0.0


def _rounded_demand(scenario: Scenario) -> Iterator[str]:
    step = short_number(scenario.grid_step_mwh)
    error = demand_error(scenario)
    normal = equations.normal_demand(scenario)
    rounds_to_nothing = (normal > 0) & (normal < scenario.grid_step_mwh / 2)
    lost_weeks = int(rounds_to_nothing.sum())
    if abs(error) > _MOST_DEMAND_ERROR:
        yield tr(
            "Rounding to a step of {step} MWh changes the year's demand by {error} %. Choose a "
            "finer step.",
            step=step,
            error=number(PER_CENT.from_base(error), 1),
        )
    elif lost_weeks > _MOST_WEEKS_WITHOUT_DEMAND:
        yield tr(
            "A step of {step} MWh is over twice the demand of {weeks} weeks. Choose a finer step.",
            step=step,
            weeks=lost_weeks,
        )


def _rounded_limits(scenario: Scenario) -> Iterator[str]:
    step = short_number(scenario.grid_step_mwh)
    for fuel in scenario.fuels:
        caps = order_cap(scenario, fuel)
        if min(caps.max(), most_stock(scenario, fuel)) < scenario.grid_step_mwh:
            yield tr(
                "{fuel} is never ordered: its limit is less than one step of {step} MWh.",
                fuel=fuel.name,
                step=step,
            )
            continue
        caps = caps[np.isfinite(caps) & (caps > 0)]
        on_grid = steps_within(caps, scenario.grid_step_mwh) * scenario.grid_step_mwh
        if (on_grid < _LEAST_SHARE_OF_A_LIMIT * caps).any():
            yield tr(
                "{fuel}: a step of {step} MWh rounds an order limit down by more than a fifth. "
                "Choose a step that divides it.",
                fuel=fuel.name,
                step=step,
            )


def _rounded_mix(scenario: Scenario) -> Iterator[str]:
    step = scenario.grid_step_mwh
    wood = most_burn(scenario, STAGES[:, None], equations.class_demand(scenario))
    probabilities = equations.class_probabilities(scenario)
    years_wood = float((wood @ probabilities).sum())
    for fuel in scenario.fuels:
        on_grid = steps_within(fuel.max_share * nearest_steps(wood, step), 1) * step
        allowed = float((on_grid @ probabilities).sum())
        if fuel.has_mix_limit and allowed < _LEAST_SHARE_OF_A_LIMIT * fuel.max_share * years_wood:
            yield tr(
                "{fuel}: a step of {step} MWh rounds its share of the mix down from {share} % to "
                "{on_grid} % over the year, so too little of it is bought. Choose a finer step.",
                fuel=fuel.name,
                step=short_number(step),
                share=short_number(PER_CENT.from_base(fuel.max_share)),
                on_grid=number(PER_CENT.from_base(allowed / years_wood)),
            )


def _dearer_than_reserve(scenario: Scenario, fuel: Fuel) -> Iterator[str]:
    # A cheap reserve while the boiler is off is a usual way to model a revision.
    burning = burn_capacity(scenario) > 0
    is_dearer = weekly(fuel.price) + fuel.handling_cost > weekly(scenario.reserve.price)
    dearer = int((burning & is_dearer).sum())
    if dearer:
        yield tr(
            "{fuel}: dearer than {reserve} in {weeks} of 52 weeks.",
            fuel=fuel.name,
            reserve=in_sentence(scenario.reserve_name),
            weeks=dearer,
        )


def _unusual_loss(fuel: Fuel) -> Iterator[str]:
    least, most = _USUAL_LOSSES
    per_cent = PER_CENT.from_base(fuel.loss_per_month)
    if fuel.loss_per_month > most:
        meant = per_cent / 100
    elif 0 < fuel.loss_per_month < least:
        meant = per_cent * 100
    else:
        return
    # The usual slip is to mix up a share and a percentage.
    yield tr(
        "{fuel}: a loss of {loss} % a month. Was {meant} % meant?",
        fuel=fuel.name,
        loss=short_number(per_cent, 5),
        meant=short_number(meant),
    )

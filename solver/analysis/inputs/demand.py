"""How much fuel does each week need, and how much of it is contracted? All is in MWh by stage."""

from typing import NamedTuple

from solver.analysis.inputs.weather import temperature_range
from solver.engine.quadrature import demand_steps
from solver.model import equations
from solver.model.equations import STAGES, Floats, weekly
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario


class DemandRange(NamedTuple):
    """The demand in the mildest and in the coldest weather."""

    least: Floats
    most: Floats


def demand_range(scenario: Scenario) -> DemandRange:
    """Return the demand at the two ends of `temperature_range`."""
    celsius = temperature_range(scenario)
    return DemandRange(
        least=equations.demand(scenario, STAGES, celsius.mildest),
        most=equations.demand(scenario, STAGES, celsius.coldest),
    )


def class_demand_on_grid(scenario: Scenario) -> Floats:
    """Return each class's demand after rounding to whole grid steps, by (stage, class)."""
    return demand_steps(scenario) * scenario.grid_step_mwh


def expected_demand_on_grid(scenario: Scenario) -> Floats:
    """Return the mean of `class_demand_on_grid` over the classes."""
    return class_demand_on_grid(scenario) @ equations.class_probabilities(scenario)


def contracted(scenario: Scenario) -> Floats:
    """Return the planned volume of all the contracts together."""
    return sum((weekly(contract.terms.mwh) for contract in listed_contracts(scenario)), weekly(0.0))

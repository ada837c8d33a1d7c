"""What is left of a contract's week when it is called off in whole loads.

A remainder that is too small to send a truck for is carried to the next week. The last week of a
year, or before a pause in the deliveries, takes all that is left.
"""

import numpy as np

from solver.calendar import Week
from solver.model.equations import Floats, weekly
from solver.operations.log.entries import Log
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel
from solver.scenario.specs import WEEKS
from solver.tolerances import NEGLIGIBLE_MWH

# A chip truck commonly takes three containers, so this is one of them.
LEAST_PART_LOAD = 1 / 3


def can_carry(fuel: Fuel, week: Week) -> bool:
    """Tell whether the contract goes on next week, within the same year."""
    return week.number < WEEKS and weekly(fuel.contract_mwh)[(week + 1).stage] > 0


def carried_out(fuel: Fuel, week: Week, shortfall_mwh: float, load_mwh: float) -> float:
    """Return what a week leaves to the next. A larger shortfall is no rounding, but a refusal."""
    is_remainder = NEGLIGIBLE_MWH < shortfall_mwh < LEAST_PART_LOAD * load_mwh
    return shortfall_mwh if is_remainder and can_carry(fuel, week) else 0.0


def carried_in(scenario: Scenario, log: Log, week: Week) -> Floats:
    """Return what the year's earlier weeks have left for this one, by fuel.

    It follows what was really ordered. Being a sum, it also survives a missed week.
    """
    entries = [entry for entry in log.before(week).entries if entry.week.year == week.year]
    balance = np.zeros(len(scenario.fuels))
    for index, (fuel, fuel_id) in enumerate(zip(scenario.fuels, scenario.fuel_ids, strict=True)):
        if week.number > WEEKS or not weekly(fuel.contract_mwh)[week.stage]:
            continue
        for entry in entries:
            if logged := entry.fuel(fuel_id):
                shortfall = logged.due_mwh - logged.delivery("call_off").ordered_mwh
                load = fuel.load_mwh or entry.truckload
                balance[index] += carried_out(fuel, entry.week, shortfall, load)
                balance[index] -= logged.carried_in_mwh
    return np.where(balance > NEGLIGIBLE_MWH, balance, 0)

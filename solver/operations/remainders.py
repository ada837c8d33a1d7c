"""What is left of a contract's week when it is called off in whole loads.

A remainder that is too small to send a truck for is carried to the next week. The last week of a
contract year, or before a pause in the deliveries, takes all that is left.
"""

import numpy as np

from solver.calendar import EXTRA_WEEK, Week
from solver.model.equations import Floats, weekly
from solver.operations.contract_year import ContractYear
from solver.operations.plant import Plant
from solver.scenario.contract import Contract
from solver.scenario.contract_list import listed_contracts
from solver.tolerances import NEGLIGIBLE_MWH

# A chip truck commonly takes three containers, so this is one of them.
LEAST_PART_LOAD = 1 / 3


def carried_out(
    plant: Plant, terms: Contract, week: Week, shortfall_mwh: float, load_mwh: float
) -> float:
    """Return what a week leaves to the next. A larger shortfall is no rounding, but a refusal."""
    is_remainder = NEGLIGIBLE_MWH < shortfall_mwh < LEAST_PART_LOAD * load_mwh
    goes_on = _delivers(terms, week + 1) and _year_of(plant, week + 1) == _year_of(plant, week)
    # With no log, there is nothing to remember it by.
    return shortfall_mwh if is_remainder and goes_on and plant.log is not None else 0.0


def carried_in(plant: Plant, week: Week) -> Floats:
    """Return what the contract year's earlier weeks have left for this one, by contract.

    It follows what was really ordered. Being a sum, it also survives a missed week.
    """
    scenario = plant.scenario
    earlier = plant.log.before(week).entries if plant.log else ()
    entries = [entry for entry in earlier if entry.week >= _year_of(plant, week).first_week]
    contracts = listed_contracts(scenario)
    balance = np.zeros(len(contracts))
    for row, listed in enumerate(contracts):
        if not _delivers(listed.terms, week):
            continue
        for entry in entries:
            logged = entry.fuel(scenario.fuel_ids[listed.fuel])
            line = logged.call_off(listed.terms.id) if logged else None
            if line and line.contract:
                shortfall = line.contract.due_mwh - line.ordered_mwh
                load = scenario.fuels[listed.fuel].load_mwh or entry.truckload
                balance[row] += carried_out(plant, listed.terms, entry.week, shortfall, load)
                balance[row] -= line.contract.carried_in_mwh
    return np.where(balance > NEGLIGIBLE_MWH, balance, 0)


def _delivers(terms: Contract, week: Week) -> bool:
    return week.number != EXTRA_WEEK and weekly(terms.mwh)[week.stage] > 0


def _year_of(plant: Plant, week: Week) -> ContractYear:
    return ContractYear.containing(week, plant.ordering.first_month)

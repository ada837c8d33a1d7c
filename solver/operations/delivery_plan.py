"""A contract as it is written, by the year and the month, and as the model's MWh a week."""

import numpy as np

from solver.calendar import EXTRA_WEEK, MONTH_OF_STAGE, MONTHS, stage_of, week_of
from solver.model.equations import Floats, Ints, entry_means, weekly
from solver.model.limits import expected_wood, order_caps
from solver.model.purchases import Bands, bands
from solver.scenario.contract_list import listed_contracts
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS, Schedule

# Of a week's MWh: enough for the year's total to read as it was typed.
_DECIMALS = 4


def yearly(schedule: Schedule) -> float:
    """Return the year's volume."""
    return float(weekly(schedule).sum())


def share_of_demand(scenario: Scenario, mwh: float) -> float:
    """Return a yearly volume as a share of the wood that the plant expects to burn."""
    demand = float(expected_wood(scenario).sum())
    return mwh / demand if demand else 0.0


def by_month(schedule: Schedule) -> Floats:
    """Return what is delivered in each month's weeks."""
    return np.bincount(MONTH_OF_STAGE, weekly(schedule)).astype(float)


def from_months(mwh: Floats, before: Schedule = 0) -> Schedule:
    """Share each month's volume among its weeks. A plan by week keeps its pattern."""
    even = tuple(mwh / np.bincount(MONTH_OF_STAGE))
    was_by_week = isinstance(before, tuple) and len(before) == WEEKS
    if not was_by_week:
        return scaled(even, float(mwh.sum()))
    month_means = entry_means(weekly(before), len(MONTHS))[MONTH_OF_STAGE]
    pattern = np.divide(before, month_means, out=np.ones(WEEKS), where=month_means > 0)
    return scaled(tuple(weekly(even) * pattern), float(mwh.sum()))


def scaled(shape: Schedule, mwh: float) -> Schedule:
    """Return weekly volumes of the same shape that make this much in a year."""
    if not isinstance(shape, tuple) or not yearly(shape):
        return round(mwh / WEEKS, _DECIMALS)
    return tuple(round(float(entry) * mwh / yearly(shape), _DECIMALS) for entry in shape)


def following_demand(scenario: Scenario, mwh: float) -> Schedule:
    """Return weekly volumes that follow each month's expected demand."""
    return scaled(tuple(entry_means(expected_wood(scenario), len(MONTHS))), mwh)


def contract_volumes(scenario: Scenario, week: int) -> Floats:
    """Return what is planned for the week of this number, by contract."""
    stage = stage_of(week)
    planned = np.array([weekly(listed.terms.mwh)[stage] for listed in listed_contracts(scenario)])
    # The year's volume is shared among 52 weeks, so none is left for a week 53.
    return np.zeros_like(planned) if week == EXTRA_WEEK else planned


def fuel_of_contract(scenario: Scenario) -> Ints:
    """Return each contract's fuel, as an index."""
    return np.array([listed.fuel for listed in listed_contracts(scenario)])


def week_bands(scenario: Scenario, stage: int, market: int = 0) -> Bands:
    """Return one week's bands, by contract."""
    of_fuels = [bands(scenario, fuel) for fuel in scenario.fuels]
    return Bands(
        least=np.concatenate([own.least[stage, market] for own in of_fuels]),
        most=np.concatenate([own.most[stage, market] for own in of_fuels]),
    )


def deliverable(scenario: Scenario, stage: int, market: int = 0) -> Floats:
    """Return the planned volumes, by contract, cut to their fuels' largest orders.

    Each has its band's lower edge first, and what room is left is shared in proportion.
    """
    planned = contract_volumes(scenario, week_of(stage))
    least = week_bands(scenario, stage, market).least
    fuel = fuel_of_contract(scenario)
    room = np.maximum(0, order_caps(scenario)[stage, market] - np.bincount(fuel, least))
    above = np.bincount(fuel, planned - least)
    share = np.divide(room, above, out=np.ones(len(room)), where=above > room)
    return np.where(share[fuel] < 1, least + (planned - least) * share[fuel], planned)

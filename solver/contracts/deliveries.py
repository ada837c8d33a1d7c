"""A contract as it is written, by the year and the month, and as the model's MWh a week."""

import numpy as np

from solver.model.equations import Floats, entry_means, expected_wood, weekly
from solver.scenario.fields import Scenario
from solver.scenario.kinds import WEEKS, Schedule

_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def yearly(schedule: Schedule) -> float:
    """Return the year's volume."""
    return float(weekly(schedule).sum())


def share_of_demand(scenario: Scenario, mwh: float) -> float:
    """Return a yearly volume as a share of the wood that the plant expects to burn."""
    demand = float(expected_wood(scenario).sum())
    return mwh / demand if demand else 0.0


def by_month(schedule: Schedule) -> Floats:
    """Return each calendar month's volume. They sum to the year's."""
    shape = entry_means(weekly(schedule), len(_DAYS)) * _DAYS
    return shape * (yearly(schedule) / shape.sum() if shape.any() else 0)


def from_months(mwh: Floats, before: Schedule = 0) -> Schedule:
    """Return the weekly volumes that `by_month` gives back; a plan by week keeps its pattern.

    The model's months have four or five weeks. Dividing by those would make an even plan uneven.
    """
    shape: Floats = mwh / _DAYS
    if isinstance(before, tuple) and len(before) == WEEKS:
        means = weekly(tuple(entry_means(weekly(before), len(_DAYS))))
        shape = weekly(tuple(shape)) * np.divide(before, means, out=np.ones(WEEKS), where=means > 0)
    return scaled(tuple(shape), float(mwh.sum()))


def scaled(shape: Schedule, mwh: float) -> Schedule:
    """Return weekly volumes of the same shape that make this much in a year."""
    if not isinstance(shape, tuple) or not yearly(shape):
        return round(mwh / WEEKS, 4)
    return tuple(round(float(each) * mwh / yearly(shape), 4) for each in shape)


def following_demand(scenario: Scenario, mwh: float) -> Schedule:
    """Return weekly volumes that follow each month's expected demand."""
    return scaled(tuple(entry_means(expected_wood(scenario), len(_DAYS))), mwh)

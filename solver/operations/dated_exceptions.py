"""How a real week differs from its stage: no or fewer deliveries, a boiler that is down, week 53.

A scenario's schedules come round every year. An exception belongs to one date, and so to one year.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, Self

import numpy as np

from solver.base_models import StoredModel
from solver.calendar import EXTRA_WEEK, Week
from solver.model import limits
from solver.model.equations import Floats, weekly
from solver.operations.inputs import Amount
from solver.scenario.fields import Scenario
from solver.scenario.specs import WEEKS, Schedule

Deliveries = Literal["usual", "fewer", "none"]


class DeliveryLimit(StoredModel):
    """The most of one fuel that can be delivered in a week with fewer deliveries."""

    fuel_id: str
    mwh: Amount


class DatedException(StoredModel):
    """What the planner has marked for one week."""

    week: Week
    deliveries: Deliveries = "usual"
    limits: tuple[DeliveryLimit, ...] = ()  # they count only if the deliveries are fewer
    is_boiler_down: bool = False

    @property
    def is_ordinary(self) -> bool:
        return self.deliveries == "usual" and not self.is_boiler_down

    def most_delivered(self, fuel_id: str) -> float:
        """Return the MWh of a fuel that the week allows; infinite if it sets no limit."""
        if self.deliveries == "none":
            return 0.0
        limit = self.limit(fuel_id) if self.deliveries == "fewer" else None
        return np.inf if limit is None else limit

    def limit(self, fuel_id: str) -> float | None:
        """Return the limit that is entered for a fuel, if any."""
        return next((limit.mwh for limit in self.limits if limit.fuel_id == fuel_id), None)

    def with_fuel_ids(self, new_ids: Mapping[str, str]) -> Self:
        """Return the exception for a plant that knows the same fuels by other ids."""
        known = (limit for limit in self.limits if limit.fuel_id in new_ids)
        return self.but(limits=tuple(limit.but(fuel_id=new_ids[limit.fuel_id]) for limit in known))

    def with_limit(self, fuel_id: str, mwh: float | None) -> Self:
        """Return the exception with a fuel's limit set, or with None taken away."""
        others = tuple(limit for limit in self.limits if limit.fuel_id != fuel_id)
        own = () if mwh is None else (DeliveryLimit(fuel_id=fuel_id, mwh=mwh),)
        return self.but(limits=(*others, *own))


def exception_in(exceptions: Iterable[DatedException], week: Week) -> DatedException:
    """Return what is marked for a week; an ordinary week if nothing is."""
    return next((marked for marked in exceptions if marked.week == week), DatedException(week=week))


def with_exception(
    exceptions: Iterable[DatedException], changed: DatedException
) -> tuple[DatedException, ...]:
    """Return some exceptions with one week's replaced, in the order of their dates."""
    by_week = {marked.week: marked for marked in (*exceptions, changed)}
    return tuple(by_week[week] for week in sorted(by_week) if not by_week[week].is_ordinary)


def terms_of(scenario: Scenario, exceptions: Sequence[DatedException], week: Week) -> Scenario:
    """Return a scenario that has a real week's limits in that week's stage."""
    if week.number == EXTRA_WEEK:
        scenario = _in_the_extra_week(scenario)
    marked = exception_in(exceptions, week)
    if marked.is_boiler_down:
        boiler_limit = _lowered(scenario.demand.boiler_max_mwh, week, 0)
        scenario = scenario.but(demand=scenario.demand.but(boiler_max_mwh=boiler_limit))
    fuels = (
        fuel.but(max_order_mwh=_lowered(fuel.max_order_mwh, week, marked.most_delivered(fuel_id)))
        for fuel, fuel_id in zip(scenario.fuels, scenario.fuel_ids, strict=True)
    )
    return scenario.but(fuels=tuple(fuels))


def half_a_weeks_deliveries(scenario: Scenario, week: Week) -> Floats:
    """Suggest each fuel's limit in a week with fewer deliveries: half of its part of the demand."""
    wood = limits.expected_wood(scenario)[week.stage]
    shares = limits.mix_shares(scenario)
    caps = limits.order_caps(scenario)[week.stage, 0]
    is_unlimited = shares == 1
    limited_parts = np.where(is_unlimited, 0.0, np.minimum(shares * wood, caps))
    part_of_the_rest = (wood - limited_parts.sum()) / is_unlimited.sum()
    return np.where(is_unlimited, np.minimum(part_of_the_rest, caps), limited_parts) / 2


def _lowered(limit: Schedule | None, week: Week, most: float) -> Schedule | None:
    by_stage = weekly(limit)
    if by_stage[week.stage] <= most:
        return limit
    by_stage[week.stage] = most
    return tuple(by_stage.tolist())


def _in_the_extra_week(scenario: Scenario) -> Scenario:
    """Week 53 has no share of a yearly contract, and no stop that is entered for week 52 alone."""
    demand = scenario.demand
    fuels = (
        fuel.with_contracts([terms.but(mwh=0.0) for terms in fuel.all_contracts]).but(
            max_order_mwh=_around_new_year(fuel.max_order_mwh)
        )
        for fuel in scenario.fuels
    )
    return scenario.but(
        demand=demand.but(boiler_max_mwh=_around_new_year(demand.boiler_max_mwh)),
        fuels=tuple(fuels),
    )


def _around_new_year(limit: Schedule | None) -> Schedule | None:
    """Give a limit that is entered week by week the wider of week 52's and week 1's."""
    if isinstance(limit, tuple) and len(limit) == WEEKS:
        return (*limit[:-1], max(limit[-1], limit[0]))
    return limit

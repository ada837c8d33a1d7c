"""What a planner has given for a week, and the inputs that this makes with the plant's log."""

from collections import Counter
from collections.abc import Sequence
from operator import attrgetter
from typing import Self

import numpy as np

from solver.base_models import StoredModel
from solver.calendar import Week
from solver.checks.arguments import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.data.forecasts.means import Means, WeekMean
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.limits import StockLimits
from solver.operations.accounts.balances import normal_temperature, stock_from_log
from solver.operations.inputs import (
    Amount,
    Offer,
    Origin,
    Skill,
    Stock,
    Temperature,
    Truckload,
    WeekInputs,
)
from solver.operations.log.entries import FuelEntry, LogEntry
from solver.operations.plant import Plant
from solver.policies.usual_stock import usual_stock
from solver.scenario.fields import Scenario
from solver.scenario.fuel import Fuel, UnitKey
from solver.scenario.fuel_units import fuel_unit


class Count(StoredModel):
    """A stock in the unit that it was counted in, so that a new factor leaves the count alone."""

    fuel_id: str
    amount: Amount
    unit: UnitKey
    origin: Origin = "counted"

    @classmethod
    def of(cls, fuel: Fuel, fuel_id: str, stock: Stock) -> Self:
        """Return a stock in its fuel's own unit."""
        amount = round(fuel_unit(fuel).from_base(stock.mwh), 6)
        return cls(fuel_id=fuel_id, amount=amount, unit=fuel.unit, origin=stock.origin)

    @classmethod
    def as_logged(cls, fuel: FuelEntry) -> Self:
        """Return a logged stock in the unit that it was logged in."""
        amount = round(fuel.logged_unit.from_base(fuel.stock.mwh), 6)
        return cls(fuel_id=fuel.fuel_id, amount=amount, unit=fuel.unit, origin=fuel.stock.origin)

    def stock(self, fuel: Fuel) -> Stock:
        """Return the count in MWh."""
        # Rounded, or a full yard could come back a hair above its capacity.
        mwh = round(fuel_unit(fuel, self.unit).to_base(self.amount), 4)
        return Stock(mwh=mwh, origin=self.origin)


class Given(StoredModel):
    """One week's form. Anything may be left out."""

    counts: tuple[Count, ...] = ()
    temperature: Temperature | None = None
    next_temperature: Temperature | None = None
    forecast: Means | None = None  # the source and coverage of temperatures that were forecast
    forecast_skill: Skill = DEFAULT_SKILL
    market: str = "normal"
    offer: Offer | None = None  # the one that is being weighed
    ordered_offers: tuple[Offer, ...] = ()  # those that are in the log
    truckload: Truckload | None = None

    @classmethod
    def from_entry(cls, scenario: Scenario, entry: LogEntry) -> Self:
        """Return the form as a logged week was given. What was not given then is left out."""
        fuels = [fuel for fuel in entry.fuels if fuel.fuel_id in scenario.fuel_ids]
        counts = [Count.as_logged(fuel) for fuel in fuels if fuel.stock.stands]
        ordered_offers = [offer for fuel in fuels for offer in fuel.ordered_offers()]
        return cls(
            counts=tuple(sorted(counts, key=attrgetter("fuel_id"))),
            temperature=None if entry.temperature.origin == "assumed" else entry.temperature,
            next_temperature=entry.next_temperature,
            forecast_skill=entry.forecast_skill,
            market=entry.market,
            offer=entry.offer,
            ordered_offers=tuple(ordered_offers),
            truckload=entry.truckload,
        )

    @property
    def has_accepted_offer(self) -> bool:
        """Whether the boxes hold an offer that is accepted, and so not recorded yet."""
        return self.offer is not None and self.offer.is_accepted and self.offer.mwh > 0

    def count(self, fuel_id: str) -> Count | None:
        """Return a fuel's count, if there is one."""
        return next((count for count in self.counts if count.fuel_id == fuel_id), None)

    def with_count(self, fuel_id: str, count: Count | None) -> Self:
        """Return the form with a fuel's count set or emptied."""
        others = tuple(other for other in self.counts if other.fuel_id != fuel_id)
        counts = (*others, count) if count else others
        return self.but(counts=tuple(sorted(counts, key=attrgetter("fuel_id"))))

    def following(self, before: "Given", after: "Given") -> Self:
        """Return the form with what has changed in the log since it was begun. The log wins."""
        if before == after:
            return self
        fields = Given.model_fields.keys() - {"counts"}
        changes = {
            name: getattr(after, name)
            for name in fields
            if getattr(before, name) != getattr(after, name)
        }
        given = self.but(**changes).but(forecast=None)
        for fuel_id in {count.fuel_id for count in (*before.counts, *after.counts)}:
            if before.count(fuel_id) != after.count(fuel_id):
                given = given.with_count(fuel_id, after.count(fuel_id))
        # Another tab may have recorded this form's offer.
        added = list(Counter(after.ordered_offers) - Counter(before.ordered_offers))
        return given.without_buying_again(added)

    def without_buying_again(self, ordered: Sequence[Offer]) -> Self:
        """Return the form with its offer dropped, if that is one of these in the log."""
        is_ordered = self.offer and any(map(self.offer.is_same_as, ordered))
        return self.but(offer=None) if is_ordered else self

    def without_open_offer(self) -> Self:
        """Return the figures that the order depends on. An offer that is only weighed is none."""
        return self if self.has_accepted_offer else self.but(offer=None)

    def unrecorded(self) -> Self:
        """Return the form of a week that is not in the log. A lone offer can be weighed again.

        The boxes hold only one, so any more stay ordered, and are recorded with the week.
        """
        has_empty_boxes = self.offer is None or not self.offer.mwh
        if has_empty_boxes and len(self.ordered_offers) == 1:
            return self.but(offer=self.ordered_offers[0], ordered_offers=())
        return self

    def offer_for(self, scenario: Scenario) -> Offer | None:
        """Return the offer in the boxes, as a scenario counts its fuel."""
        return self.offer.for_plant(scenario) if self.offer else None

    def with_forecast(self, means: Means) -> Self:
        """Return the form with the temperatures that a forecast covers."""
        return self.but(
            temperature=_forecast_temperature(means.this) or self.temperature,
            next_temperature=_forecast_temperature(means.next),
            forecast=means,
        )

    def skill_in_use(self) -> float:
        """Return the skill, which is less for a forecast that covers only part of next week."""
        following = self.next_temperature
        if self.forecast and following and following.origin == "forecast":
            return round(self.forecast.next.skill(self.forecast_skill), 2)
        return self.forecast_skill


def _forecast_temperature(mean: WeekMean) -> Temperature | None:
    return Temperature(celsius=round(mean.celsius, 1), origin="forecast") if mean.days else None


def known_stock(plant: Plant, week: Week, given: Given) -> list[Stock | None]:
    """Return each fuel's count, or else what the log leads to; None where neither says anything."""
    scenario = plant.scenario
    from_log = stock_from_log(plant, week) or _as_first_logged(plant, week)
    known = []
    for fuel, fuel_id in zip(scenario.fuels, scenario.fuel_ids, strict=True):
        count = given.count(fuel_id)
        # A link can bring a stock that was implied when it was made.
        stock = count.stock(fuel) if count else None
        known.append(stock if stock and stock.stands else from_log.get(fuel_id, stock))
    return known


def _as_first_logged(plant: Plant, week: Week) -> dict[str, Stock]:
    """Return the stock that the log's first week was recorded with, by the fuel's id.

    No earlier week implies it, and the usual stock may have changed since, with the plant.
    """
    scenario = plant.scenario
    entry = plant.log.entry(week) if plant.log else None
    if entry is None:
        return {}
    entry = entry.with_fuels_of(scenario)
    return {
        fuel_id: Count.as_logged(logged).stock(fuel).but(origin="assumed")
        for fuel, fuel_id in zip(scenario.fuels, scenario.fuel_ids, strict=True)
        if (logged := entry.fuel(fuel_id))
    }


def whole_stock(solution: Solution, stage: int, known: list[Stock | None]) -> tuple[Stock, ...]:
    """Assume the usual stock where nothing is known, and keep all but counts within the yard."""
    limits = StockLimits.of(solution.scenario)
    mwh = np.array([stock.mwh if stock else 0.0 for stock in known])
    is_unknown = np.array([stock is None for stock in known])
    is_derived = np.array([bool(stock and not stock.stands) for stock in known])
    # Counts take their room first, then what the log leads to, and last what is only usual.
    held = np.where(is_derived, 0.0, mwh)
    held += limits.cut_to_fit(np.where(is_derived, mwh, 0.0), held)
    if is_unknown.any():
        held += limits.cut_to_fit(np.where(is_unknown, usual_stock(solution, stage), 0.0), held)
    return tuple(
        Stock(mwh=amount, origin=stock.origin if stock else "assumed")
        for amount, stock in zip(held.tolist(), known, strict=True)
    )


def truckload_in_use(plant: Plant, given: Given) -> float:
    """Return the truckload that is given, or else the one that was logged last."""
    if given.truckload:
        return given.truckload
    if plant.log and plant.log.entries:
        return plant.log.entries[-1].truckload
    return TRUCKLOAD_MWH


def week_inputs(solution: Solution, plant: Plant, week: Week, given: Given) -> WeekInputs:
    """Fill in what has not been given, and mark it so."""
    scenario = plant.scenario
    offer = given.offer_for(scenario)
    ordered_offers = [ordered.for_plant(scenario) for ordered in given.ordered_offers]
    return WeekInputs(
        week=week,
        stock=whole_stock(solution, week.stage, known_stock(plant, week, given)),
        temperature=given.temperature or normal_temperature(scenario, week),
        next_temperature=given.next_temperature,
        forecast_skill=given.skill_in_use(),
        market=given.market if given.market in equations.markets(scenario) else "normal",
        offer=offer if offer and offer.mwh else None,
        ordered_offers=tuple(ordered for ordered in ordered_offers if ordered),
        truckload=truckload_in_use(plant, given),
    )

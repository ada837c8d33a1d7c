"""A plant's log of weeks, and the stock that it implies. Energy is in MWh."""

import datetime
from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field

from solver.calendar import model_week
from solver.model import equations
from solver.model.equations import Floats, weekly
from solver.operations.loads import Line
from solver.planning.advice import Advice
from solver.planning.inputs import DEFAULT_SKILL, TRUCKLOAD_MWH
from solver.planning.policy import within_room
from solver.scenario.fields import Scenario
from solver.scenario.parts import MOST_MWH, Part

_Amount = Annotated[float, Field(ge=0, le=MOST_MWH)]
_Celsius = Annotated[float, Field(ge=-60, le=45)]


class LoggedFuel(Part):
    """One fuel's week: its stock, the advice, and what was really ordered."""

    name: str
    stock: _Amount = 0
    advised_burn: _Amount = 0
    advised_order: _Amount = 0
    call_off: _Amount = 0
    spot: _Amount = 0  # with any offer
    offer: _Amount = 0


class LoggedWeek(Part):
    """One week of the log."""

    monday: datetime.date
    temperature: _Celsius
    fuels: tuple[LoggedFuel, ...]
    truckload: _Amount = TRUCKLOAD_MWH
    # With the stock and the temperature, these give the same advice again.
    market: str = "normal"
    next_temperature: _Celsius | None = None
    forecast_skill: Annotated[float, Field(ge=0, le=0.99)] = DEFAULT_SKILL

    @property
    def week(self) -> int:
        return self.monday.isocalendar().week

    def places(self, scenario: Scenario) -> list[int | None]:
        """Find each of today's fuels here: by its name, or if that is new, by its place."""
        then, now = [each.name for each in self.fuels], [each.name for each in scenario.fuels]

        def place(index: int, name: str) -> int | None:
            if index < len(then) and then[index] == name:
                return index
            if name in then:
                return then.index(name)
            return index if index < len(then) and then[index] not in now else None

        return [place(*each) for each in enumerate(now)]

    def amounts(self, scenario: Scenario, field: str) -> Floats:
        """Return one figure for each of today's fuels; 0 for one that was not there."""
        places = self.places(scenario)
        return np.array([0.0 if at is None else getattr(self.fuels[at], field) for at in places])


def logged(
    scenario: Scenario,
    monday: datetime.date,
    advice: Advice,
    lines: Sequence[Line],
    truckload: float,
) -> LoggedWeek:
    """Return a week in which the order sheet was followed."""

    def ordered(index: int, *sources: str) -> float:
        return sum(line.mwh for line in lines if line.fuel == index and line.source in sources)

    fuels = (
        LoggedFuel(
            name=fuel.name,
            stock=advice.stock[index],
            advised_burn=round(advice.burn[index], 2),
            advised_order=round(ordered(index, "call_off", "spot", "offer"), 2),
            call_off=round(ordered(index, "call_off"), 2),
            spot=round(ordered(index, "spot", "offer"), 2),
            offer=ordered(index, "offer"),
        )
        for index, fuel in enumerate(scenario.fuels)
    )
    return LoggedWeek(
        monday=monday,
        temperature=advice.temperature,
        fuels=tuple(fuels),
        truckload=truckload,
        market=advice.market,
        next_temperature=advice.next_temperature,
        forecast_skill=advice.forecast_skill,
    )


def implied_stock(scenario: Scenario, last: LoggedWeek) -> Floats:
    """Return the next Monday's stock, if the week's demand was burned in the advised mix."""
    week, stock = model_week(last.week) - 1, last.amounts(scenario, "stock")
    wanted = min(
        float(equations.demand(scenario, week, last.temperature)),
        weekly(scenario.demand.boiler_max_mwh)[week],
        stock.sum(),
    )
    burn = np.minimum(stock, _shared(wanted, last.amounts(scenario, "advised_burn")))
    burn += _shared(wanted - burn.sum(), stock - burn)
    ordered = last.amounts(scenario, "call_off") + last.amounts(scenario, "spot")
    left = (stock - burn + ordered) * equations.shares_kept(scenario)
    return within_room(scenario, np.zeros(len(left)), left)


def _shared(total: float, weights: Floats) -> Floats:
    return weights * (total / weights.sum() if weights.sum() > 0 else 0)

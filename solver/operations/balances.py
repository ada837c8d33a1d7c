"""What follows from the log: each week's burn and loss, and the next Monday's stock.

    next Monday's stock = (stock − burned + delivered) · share kept

A count always stands. Any other stock is worked out anew from the weeks before it, so correcting an
older week corrects the later ones too.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solver.calendar import Week
from solver.model import equations
from solver.model.equations import Floats
from solver.operations.inputs import Origin, Stock, Temperature
from solver.operations.log import Delivery, FuelEntry, Log, LogEntry
from solver.planning.advice import contract_volumes
from solver.scenario.fields import Scenario


class FuelBalance(NamedTuple):
    """One fuel's stock through a week, in MWh."""

    entry: FuelEntry
    opening: Stock
    implied_mwh: float | None  # by the week before, to set against a count
    burned_mwh: float
    loss_mwh: float
    closing: Stock
    # How far a measured burn is above all that there was, which means that a figure is wrong.
    overdrawn_mwh: float


class WeekBalance(NamedTuple):
    """A logged week, worked through."""

    entry: LogEntry
    demand_mwh: float
    fuels: dict[str, FuelBalance]  # by the fuel's id
    reserve_mwh: float

    def closing(self) -> dict[str, Stock]:
        """Return the next Monday's stock, by the fuel's id."""
        return {fuel_id: fuel.closing for fuel_id, fuel in self.fuels.items()}


def balances(scenario: Scenario, log: Log) -> list[WeekBalance]:
    """Work through the log, oldest week first."""
    worked: list[WeekBalance] = []
    for entry in log.entries:
        expected = _stock_after(scenario, worked[-1], entry.week) if worked else {}
        worked.append(_balance(scenario, entry, expected))
    return worked


def stock_from_log(scenario: Scenario, log: Log, week: Week) -> dict[str, Stock]:
    """Return the stock that the earlier weeks lead to, by the fuel's id; nothing without any."""
    worked = balances(scenario, log.before(week))
    if not worked:
        return {}
    # A fuel that has been added since has had no deliveries.
    nothing = dict.fromkeys(scenario.fuel_ids, Stock(mwh=0, origin="assumed"))
    return nothing | _stock_after(scenario, worked[-1], week)


def normal_temperature(scenario: Scenario, week: Week) -> Temperature:
    """Return what is assumed of a week whose temperature is not given."""
    celsius = float(equations.normal_temperature(scenario)[week.stage - 1])
    return Temperature(celsius=round(celsius, 1), origin="assumed")


def unlogged_week(scenario: Scenario, week: Week, stock: Mapping[str, Stock]) -> LogEntry:
    """Return what is assumed of a week that was missed: normal weather, and only the contracts.

    Assuming any more deliveries could hide a shortage.
    """
    fuels = []
    volumes = contract_volumes(scenario, week.number)
    for fuel, fuel_id, mwh in zip(scenario.fuels, scenario.fuel_ids, volumes, strict=True):
        entry = FuelEntry.of(fuel, fuel_id, stock.get(fuel_id, Stock(mwh=0, origin="assumed")))
        fuels.append(entry.with_delivery(Delivery(source="call_off", ordered_mwh=mwh)))
    return LogEntry(week=week, temperature=normal_temperature(scenario, week), fuels=tuple(fuels))


def _stock_after(scenario: Scenario, last: WeekBalance, week: Week) -> dict[str, Stock]:
    """Go on from a logged week to a later one, through any that were missed."""
    stock = last.closing()
    for missed in (last.entry.week + 1).until(week):
        closing = _balance(scenario, unlogged_week(scenario, missed, stock), {}).closing()
        stock = {fuel_id: left.but(origin="assumed") for fuel_id, left in closing.items()}
    return stock


def _balance(scenario: Scenario, entry: LogEntry, expected: Mapping[str, Stock]) -> WeekBalance:
    """Work one week through. `expected` is the stock that the weeks before lead to."""
    openings = [_opening(fuel, expected.get(fuel.fuel_id)) for fuel in entry.fuels]
    demand = float(equations.demand(scenario, entry.week.stage - 1, entry.temperature.celsius))
    burned = _burned(scenario, entry, np.array([stock.mwh for stock in openings]), demand)
    # A fuel that has since been removed has no known loss.
    shares_kept = dict(zip(scenario.fuel_ids, equations.shares_kept(scenario), strict=True))
    fuels = {}
    for fuel, opening, burned_mwh in zip(entry.fuels, openings, burned.tolist(), strict=True):
        left = opening.mwh - burned_mwh + fuel.arrived_mwh
        loss = max(0, left) * (1 - float(shares_kept.get(fuel.fuel_id, 1)))
        origin: Origin = "assumed" if opening.origin == "assumed" else "implied"
        before = expected.get(fuel.fuel_id)
        fuels[fuel.fuel_id] = FuelBalance(
            entry=fuel,
            opening=opening,
            implied_mwh=before.mwh if before and before.origin == "implied" else None,
            burned_mwh=burned_mwh,
            loss_mwh=loss,
            closing=Stock(mwh=max(0, left) - loss, origin=origin),
            overdrawn_mwh=max(0, -left),
        )
    reserve = entry.reserve_burned_mwh
    if reserve is None:
        is_all_measured = all(fuel.burned_mwh is not None for fuel in entry.fuels)
        # Measured wood need not add up to the demand line; only a lack of wood means oil.
        could_burn = min(sum(stock.mwh for stock in openings), _boiler_limit(scenario, entry.week))
        wood = max(could_burn, burned.sum()) if is_all_measured else burned.sum()
        reserve = max(0, demand - float(wood))
    return WeekBalance(entry, demand, fuels, reserve)


def _opening(fuel: FuelEntry, expected: Stock | None) -> Stock:
    if fuel.stock.origin in ("counted", "unknown"):
        return fuel.stock
    # With the earlier weeks removed, nothing implies the stock any more.
    return expected or fuel.stock.but(origin="assumed")


def _burned(scenario: Scenario, entry: LogEntry, stock: Floats, demand: float) -> Floats:
    """Return each fuel's measured burn, or else its part of the rest of the demand.

    The rest is shared as it was advised, and where that stock runs out, among what is left.
    """
    measured = np.array([fuel.burned_mwh or 0.0 for fuel in entry.fuels])
    is_open = np.array([fuel.burned_mwh is None for fuel in entry.fuels])
    advised = np.array([fuel.advised_burn_mwh or 0.0 for fuel in entry.fuels])
    wood = min(demand - (entry.reserve_burned_mwh or 0), _boiler_limit(scenario, entry.week))
    available = stock * is_open
    rest = float(np.clip(wood - measured.sum(), 0, available.sum()))
    estimated = np.minimum(available, _shared(rest, advised * is_open))
    estimated += _shared(rest - estimated.sum(), available - estimated)
    return measured + estimated


def _boiler_limit(scenario: Scenario, week: Week) -> float:
    return float(equations.weekly(scenario.demand.boiler_max_mwh)[week.stage - 1])


def _shared(total: float, weights: Floats) -> Floats:
    return weights * (total / weights.sum() if weights.sum() > 0 else 0)

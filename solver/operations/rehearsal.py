"""Living through years Monday by Monday, as a planner who follows the sheet and never counts.

A simulation scores the policy. This scores what reaches the planner: each week's sheet in whole
loads, recorded in the log, with the next week's stock implied by it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.calendar import Week
from solver.engine.solution import Solution
from solver.model import equations
from solver.model.equations import Floats
from solver.model.purchases import purchase_all
from solver.operations.accounts.balances import balances
from solver.operations.dated_exceptions import DatedException
from solver.operations.given import Count, Given, week_inputs
from solver.operations.inputs import Temperature
from solver.operations.log.entries import Log
from solver.operations.order.advice import Advice, lookahead
from solver.operations.order.sheet import OrderSheet, order_sheet
from solver.operations.plant import Plant
from solver.operations.recording import recorded
from solver.simulation.runs import Runs, priced
from solver.simulation.sample_paths import SamplePaths


class Rehearsal(NamedTuple):
    """Every Monday's sheet, and the log that they left."""

    sheets: list[OrderSheet]
    log: Log


def rehearse(
    solution: Solution,
    weeks: Sequence[Week],
    weather: SamplePaths,
    opening: Sequence[float],
    exceptions: tuple[DatedException, ...] = (),
) -> Rehearsal:
    """Order and record each week of one run. Only the first stock is counted."""
    scenario = solution.scenario
    log = Log()
    sheets: list[OrderSheet] = []
    counts = tuple(
        Count(fuel_id=fuel_id, amount=mwh, unit="MWh")
        for fuel_id, mwh in zip(scenario.fuel_ids, opening, strict=True)
    )
    celsius = equations.normal_temperature(scenario)[weather.stage] + weather.anomaly[0]
    for week, temperature, market in zip(weeks, celsius, weather.market[0], strict=True):
        plant = Plant(scenario=scenario, log=log, exceptions=exceptions)
        given = Given(
            counts=() if sheets else counts,
            temperature=Temperature(celsius=temperature),
            market=equations.markets(scenario)[market],
        )
        sheets.append(order_sheet(solution, plant, week_inputs(solution, plant, week, given)))
        log = log.with_entry(recorded(scenario, sheets[-1]))
    return Rehearsal(sheets, log)


def as_run(solution: Solution, rehearsal: Rehearsal, weather: SamplePaths) -> Runs:
    """Price the log's weeks as a simulation's are priced, so that the two can be compared."""
    scenario = solution.scenario
    weeks = [
        [*week.fuels.values()] for week in balances(Plant(scenario=scenario, log=rehearsal.log))
    ]
    stock = [[fuel.opening.mwh for fuel in week] for week in weeks]
    stock.append([fuel.closing.mwh for fuel in weeks[-1]])
    burn = np.array([[fuel.burned_mwh for fuel in week] for week in weeks])
    order = np.array([[fuel.entry.ordered_mwh for fuel in week] for week in weeks])
    # The sheet's own split into call-off and spot is what is paid for, on that week's terms.
    order_cost = np.array(
        [_order_cost(sheet.solution, sheet.outcome) for sheet in rehearsal.sheets]
    )
    one_run = (by_week[None] for by_week in (np.array(stock), burn, order, order_cost))
    return priced(scenario, weather, *one_run)


def _order_cost(solution: Solution, outcome: Advice) -> Floats:
    supply = lookahead(solution, outcome).supply
    return purchase_all(
        supply, np.array(outcome.order), np.concatenate(outcome.call_off_by_contract)
    ).cost

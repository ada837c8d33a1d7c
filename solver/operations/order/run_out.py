"""On which day does Monday's stock run out, if nothing at all is delivered?"""

import datetime
from collections.abc import Sequence

import numpy as np

from solver.calendar import Week
from solver.model import equations, limits, smooth_weather
from solver.model.step import shares_kept
from solver.operations.dated_exceptions import DatedException, terms_of
from solver.operations.order.advice import next_weeks_weather
from solver.operations.order.sheet import OrderSheet
from solver.scenario.specs import WEEKS
from solver.tolerances import NEGLIGIBLE_MWH


def run_out_day(sheet: OrderSheet, exceptions: Sequence[DatedException]) -> datetime.date | None:
    """Return the first day that the stock does not see out; None if it lasts a year.

    A week's demand is taken to be even over its days. The fuels with a limit on the mix are burned
    as far as they may be, which makes the others last longest.
    """
    scenario = sheet.scenario
    shares = limits.mix_shares(scenario)
    stock = np.array(sheet.outcome.stock)
    for week in sheet.inputs.week.until(sheet.inputs.week + WEEKS):
        terms = terms_of(scenario, exceptions, week)
        demand = equations.demand(terms, week.stage, _temperature(sheet, week))
        wood = float(limits.most_burn(terms, week.stage, demand))
        usable = float(limits.usable_stock(shares, stock))
        if usable < wood - NEGLIGIBLE_MWH:
            return week.monday + datetime.timedelta(days=int(7 * usable / wood))
        burn = np.where(shares < 1, np.minimum(stock, limits.burn_caps(shares, wood)), 0.0)
        unlimited_stock = np.where(shares < 1, 0.0, stock)
        burn += limits.shared_within(wood - burn.sum(), unlimited_stock, unlimited_stock)
        stock = (stock - burn) * shares_kept(scenario)
    return None


def _temperature(sheet: OrderSheet, week: Week) -> float:
    """Return this week's own temperature, what a forecast counts as, or else the normal."""
    advice = sheet.outcome
    if week == sheet.inputs.week:
        return advice.temperature
    normal = float(equations.normal_temperature(sheet.scenario)[week.stage])
    if week == sheet.inputs.week + 1 and advice.next_temperature is not None:
        median_z = next_weeks_weather(sheet.solution, advice).mean
        return normal + float(smooth_weather.anomaly(sheet.scenario, week.stage, median_z))
    return normal

"""Advice and simulation reach their decisions in different ways, and must cost the same."""

import numpy as np
import pytest

import solver
from tests.support import oracle

OPENING = {"today": [30_000, 6_000], "town": [2_000, 600]}


def paid(scenario, advice, anomaly):
    """Price a week's advice with the oracle's equations, not the product's."""
    week = advice.week
    total = advice.reserve * oracle.in_week(scenario.reserve.price, week)
    for index, fuel in enumerate(scenario.fuels):
        cap = oracle.order_cap(scenario, fuel, week, advice.market)
        price = oracle.in_week(fuel.price, week) + fuel.cold_premium * max(0, -anomaly)
        total += oracle.cheapest_split(fuel, week, cap, 1, price, advice.order[index])
        total += fuel.handling_cost * advice.burn[index]
        total += fuel.storage_cost * advice.leaving_stock[index]
    return total


# The advice costs 0.08 % less in the first of these years and 0.06 % less in the last. In the
# others the two differ by under 0.02 %.
@pytest.mark.parametrize(
    ("preset", "seed", "tolerance"),
    [("today", 0, 0.001), ("today", 1, 0.0002), ("town", 0, 0.0002), ("town", 1, 0.001)],
)
def test_following_the_advice_for_a_year_costs_what_the_simulation_says(preset, seed, tolerance):
    # Advice knows only a week's temperature, so demand must not scatter off its line.
    data = solver.load_scenario(preset).to_dict()
    data["demand"]["scatter"] = 0
    scenario = solver.parse_scenario(data)
    solution = solver.solve(scenario)
    outlook = solver.simulate(solution, 1, OPENING[preset], runs=1, seed=seed)
    climate = scenario.temperature
    kept = np.array([(1 - fuel.loss_per_month) ** (12 / 52) for fuel in scenario.fuels])

    stock, present_value = np.array(OPENING[preset]), 0.0
    for week, anomaly in enumerate(outlook.runs.weather.anomaly[0], 1):
        season = climate.amplitude_c * np.sin(2 * np.pi * (week / 52 + climate.phase))
        celsius = climate.mean_c + season + oracle.in_week(climate.offset_c, week) + anomaly
        market = ("normal", "tight")[outlook.runs.weather.market[0, week - 1]]
        advice = solver.advise(solution, week, stock.tolist(), celsius, market)
        discount = np.exp(-scenario.interest_rate * week / 52)
        present_value += discount * paid(scenario, advice, anomaly)
        stock = np.array(advice.leaving_stock) * kept
    present_value -= discount * stock @ outlook.accounting.terminal_value

    (simulated,) = outlook.accounting.present_values(outlook.runs)
    assert present_value == pytest.approx(simulated, rel=tolerance)

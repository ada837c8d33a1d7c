"""Smooth weather: its distribution, the advice it gives, and forecasts."""

import json

import numpy as np
import pytest

import solver
from solver import cli
from solver.engine.quadrature import unconditional_nodes
from solver.model import equations, smooth_weather
from solver.policies import next_week
from solver.reports.advice_words import beyond_the_classes
from solver.scenario.parsing import changed
from solver.simulation import sample_paths
from solver.text import chance

STOCK = [35000, 5000]
CLASSES = {("temperature", "model"): "classes"}


@pytest.fixture(scope="module")
def in_classes(today):
    return solver.solve(changed(today.scenario, CLASSES))


def leaving(*given, **named):
    return sum(solver.advise(*given, **named).leaving_stock)


def test_drawn_weather_has_the_classes_moments_its_persistence_and_a_long_cold_tail(today):
    scenario = today.scenario
    anomaly = sample_paths.sample(scenario, np.arange(52), 40_000, 0).anomaly
    mean, deviation = smooth_weather.moments(scenario)
    assert anomaly.mean(axis=0) == pytest.approx(mean, abs=0.07)
    assert anomaly.std(axis=0) == pytest.approx(deviation, rel=0.02)
    correlation = np.corrcoef(anomaly.T)[0]
    assert correlation[1] == pytest.approx(0.42, abs=0.02)
    assert correlation[2] > correlation[4] > correlation[13] > 0.05
    assert -anomaly[:, 0].min() > 1.2 * anomaly[:, 0].max()


def test_standardising_inverts_the_anomaly(today):
    stage = np.arange(52)[:, None]
    z = np.linspace(-9, 9, 7)
    anomaly = smooth_weather.anomaly(today.scenario, stage, z)
    assert np.allclose(smooth_weather.standardised(today.scenario, stage, anomaly), z)


def test_a_base_load_between_steps_keeps_its_mean_and_is_covered(today):
    scenario = changed(today.scenario, {("demand", "base_load_mwh"): 9400})
    nodes = unconditional_nodes(scenario, 29)
    assert nodes.weights[0, 0] @ nodes.demand[0] == pytest.approx(9.4, abs=0.02)
    assert (
        solver.advise(solver.solve(scenario), 29, [9400, 0], 17).chance_of_reserve_next_week < 0.01
    )


def test_a_colder_week_leaves_more_stock_and_a_risk_that_is_never_nil(today):
    advices = [solver.advise(today, 3, STOCK, celsius) for celsius in (-8, -14, -20, -30)]
    assert (np.diff([sum(each.leaving_stock) for each in advices]) > 500).all()
    assert all(0.005 < each.chance_of_reserve_next_week < 0.06 for each in advices)
    assert 0 < solver.advise(today, 3, [110000, 0], 5).chance_of_reserve_next_week < 1e-6
    assert [chance(each) for each in (0, 0.0046, 0.304, 0.996)] == [
        f"{each}\u00a0%" for each in ("under 0.1", "0.5", "30", "99.6")
    ]


@pytest.mark.parametrize("scatter", [0, 0.15])
def test_the_chance_of_oil_is_how_often_drawn_weeks_need_it(today, scatter):
    scenario = changed(today.scenario, {("demand", "scatter"): scatter})
    paths = sample_paths.sample(scenario, np.array([2, 3]), 400_000, 0)
    after_cold = paths.demand[np.abs(paths.anomaly[:, 0] + 6) < 0.5, 1]
    solution = solver.solve(scenario)
    distribution = next_week.distribution(solution, 2, -6, None)
    chance = next_week.chance_of_reserve(solution.after(2), distribution, np.array([38000, 0]))
    assert chance == pytest.approx((after_cold > 38000).mean(), rel=0.08)


def test_scatter_makes_the_policy_hold_more(today):
    scattered = solver.solve(changed(today.scenario, {("demand", "scatter"): 0.1}))
    assert leaving(scattered, 3, STOCK, -14) > leaving(today, 3, STOCK, -14) + 1000


@pytest.mark.parametrize("week", [3, 52])
def test_looking_ahead_from_a_class_finds_the_engines_own_cost_to_go(week):
    solution = solver.solve(solver.load_scenario("terminal"))
    anomaly = equations.class_anomaly(solution.scenario)[week - 1, 1]
    found, stored = (
        next_week.cost_to_go(solution, week - 1, anomaly, None),
        solution.cost_to_go[week - 1, :, 1],
    )
    assert np.abs(found - stored).max() < 0.003 * np.ptp(stored)


@pytest.mark.parametrize("model", ["today", "in_classes"])
def test_a_forecast_narrows_next_week_by_its_skill(request, model):
    solution = request.getfixturevalue(model)
    without = leaving(solution, 3, STOCK, -2)
    assert leaving(solution, 3, STOCK, -2, next_temperature=-20, forecast_skill=0) == pytest.approx(
        without
    )
    cold, mild = (solver.advise(solution, 3, STOCK, -2, next_temperature=each) for each in (-22, 3))
    assert sum(cold.leaving_stock) > sum(mild.leaving_stock)
    assert cold.chance_of_reserve_next_week > mild.chance_of_reserve_next_week


def test_a_forecast_is_weighed_by_bayess_rule():
    rng = np.random.default_rng(0)
    real = -0.8 + 0.9 * rng.standard_normal(2_000_000)
    told = 0.7 * real + np.sqrt(1 - 0.7**2) * rng.standard_normal(len(real))
    alike = real[np.abs(told + 2) < 0.05]
    distribution = smooth_weather.ConditionalDistribution(np.array(-0.8), 0.9).given_forecast(
        -2, 0.7
    )
    assert distribution == pytest.approx((alike.mean(), alike.std()), abs=0.01)


def test_a_nearly_sure_forecast_is_covered_with_a_margin(today):
    wanted = equations.demand_line(today.scenario, -20)
    assert wanted < leaving(today, 3, STOCK, -2, "normal", -20, 0.99) < 1.1 * wanted


def test_classes_are_told_their_real_risk_and_cautioned(today, in_classes):
    advice = solver.advise(in_classes, 3, STOCK, -20)
    assert advice.chance_of_reserve_next_week > 0.2
    assert beyond_the_classes(in_classes.scenario, advice).startswith("A week at −20 °C is beyond")
    assert not beyond_the_classes(today.scenario, advice)
    assert not beyond_the_classes(in_classes.scenario, solver.advise(in_classes, 3, STOCK, -10))
    assert beyond_the_classes(
        in_classes.scenario, solver.advise(in_classes, 3, STOCK, 0, "normal", -20)
    )


def test_the_command_takes_a_forecast_and_tells_how_to_switch(capsys, thesis_solution):
    facts = "advise thesis --week 3 --stock 35000 5000 --temperature -25 --next-temperature -9"
    assert cli.run([*facts.split(), "--forecast-skill", "0.8", "--json"]) == 0
    printed = capsys.readouterr()
    expected = solver.advise(thesis_solution, 3, STOCK, -25, "normal", -9, 0.8)
    assert json.loads(printed.out)["order"] == expected.order
    assert 'model = "smooth"' in printed.err
    assert cli.run([*facts.split(), "--forecast-skill", "70"]) == 1
    assert "Forecast skill: got 70" in capsys.readouterr().err

"""Simulated and replayed years, the benchmark policies, and sensitivity."""

import json

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from solver import cli
from solver.analysis import sensitivity
from solver.analysis.budget import Budget
from solver.analysis.replay import records_used, replay
from solver.calendar import Week
from solver.data.reading.files import read
from solver.model import equations
from solver.model.limits import StockLimits, order_cap
from solver.model.step import shares_kept
from solver.reports import budget
from solver.reports.replay import remarks
from solver.scenario.parsing import changed
from tests.support import synthetic
from tests.support.paths import CASES
from tests.support.strategies import scenarios


@pytest.mark.parametrize(("case", "week"), [("thesis", 1), ("thesis", 30), ("contracts", 1)])
def test_simulating_the_model_gives_the_solvers_expected_cost(case, week):
    solution = solver.solve(solver.load_scenario(CASES / f"{case}.toml"))
    outlook = solver.simulate(solution, week, [0, 0], 20_000)
    costs = outlook.accounting.present_values(outlook.runs)
    expected = solution.table(week).query("stock_1 + stock_2 == 0").expected_cost
    error = costs.mean() - expected @ equations.class_probabilities(solution.scenario)
    assert abs(error) < 3 * costs.std() / np.sqrt(len(costs))


def test_it_does_so_with_losses_lasting_weather_and_a_tight_market():
    scenario = changed(
        solver.load_scenario(CASES / "cold-spells.toml"),
        {("grid_step_mwh",): 500, ("year_end",): "worthless"},
    )
    outlook = solver.simulate(solver.solve(scenario), 1, [0, 0], 4000)
    costs = outlook.accounting.present_values(outlook.runs)
    assert abs(costs.mean() - sensitivity.yearly_cost(scenario)) < 3 * costs.std() / np.sqrt(
        len(costs)
    )


@settings(max_examples=40)
@given(scenarios())
def test_every_strategy_balances_and_keeps_the_limits_and_none_beats_foresight(scenario):
    solution = solver.solve(scenario)
    outlook = solver.simulate(solution, 20, runs=3)
    comparison = solver.compare(solution, outlook)
    weather = outlook.runs.weather
    bound = outlook.accounting.present_values(comparison.runs["foresight"])
    caps = np.stack([order_cap(scenario, fuel) for fuel in scenario.fuels], -1)
    for runs in comparison.runs.values():
        leaving = runs.stock[:, :-1] - runs.burn + runs.order
        np.testing.assert_allclose(runs.burn.sum(axis=2) + runs.reserve, weather.demand, atol=1e-3)
        np.testing.assert_allclose(runs.stock[:, 1:], leaving * shares_kept(scenario), atol=1e-3)
        assert (runs.burn <= runs.stock[:, :-1] + 1e-3).all()
        assert (runs.burn.sum(axis=2) <= weather.most_burn + 1e-3).all()
        shares = [fuel.max_share for fuel in scenario.fuels]
        assert (runs.burn <= weather.most_burn[..., None] * shares + 1e-3).all()
        assert (runs.order <= caps[weather.stage, weather.market] + 1e-3).all()
        assert StockLimits.of(scenario).overfill(leaving).max() < 1e-3
        assert (outlook.accounting.present_values(runs) >= bound - 1e-7 * np.abs(bound) - 1).all()


def test_with_certain_weather_the_policy_is_as_good_as_foresight(today):
    solution = solver.solve(
        changed(today.scenario, {("temperature", "probabilities"): [1], ("grid_step_mwh",): 250})
    )
    scores = solver.compare(solution, solver.simulate(solution, runs=1)).scores
    assert scores["policy"].cost == pytest.approx(scores["foresight"].cost, rel=1e-3)


def test_a_seed_repeats_and_a_repeating_year_crosses_new_year(today):
    first, again, other = (
        solver.simulate(today, 40, runs=50, seed=seed).runs for seed in (1, 1, 2)
    )
    assert np.array_equal(first.order, again.order)
    assert not np.array_equal(first.order, other.order)
    assert first.weather.stage[[0, 12, 13, 51]].tolist() == [39, 51, 0, 38]
    means = Budget.of(today.scenario, first)
    *months, total = budget.by_month(today.scenario, means, Week.numbered(40, 2026)).rows
    assert [months[0][0], months[-1][0]] == [
        "October 2026, weeks 40–43",
        "September 2027, weeks 36–39",
    ]
    assert (
        sum(row[-1] for row in months) == pytest.approx(total[-1]) == first.cost.sum(axis=1).mean()
    )


def test_the_tuned_cover_beats_other_covers(today):
    outlook = solver.simulate(today, runs=20)
    tuned = solver.compare(today, outlook)
    for factor in (0.8, 1.25):
        own = solver.compare(today, outlook, factor * tuned.weeks_of_cover)
        assert (
            own.scores["cover_rule"].cost
            > tuned.scores["cover_rule"].cost
            > tuned.scores["policy"].cost
        )


def test_a_replay_skips_part_years_and_owns_up_to_the_fit(today):
    celsius = synthetic.temperatures(2018, 2022).drop(synthetic.temperatures(2019, 2019).index[:90])
    series = read(synthetic.csv(celsius), "temperature").series
    assert replay(today, series).years == [2018, 2020, 2021, 2022]
    left_out, fit, *_ = remarks(today.scenario, records_used(today.scenario, series, None, None))
    assert left_out == "Years left out for lack of data: 1."
    assert fit.endswith(": 2 of 4. That flatters the policy.")


@pytest.mark.parametrize(("warmer", "is_doubted"), [(0, False), (5, True)])
def test_a_file_from_another_climate_is_doubted(today, warmer, is_doubted):
    celsius = synthetic.temperatures(2018, 2021)
    celsius += today.scenario.temperature.mean_c - celsius.mean() + warmer
    series = read(synthetic.csv(celsius), "temperature").series
    sentences = remarks(today.scenario, records_used(today.scenario, series, None, None))
    assert ("from the same place" in sentences[-1]) == is_doubted


@pytest.mark.parametrize("period", ["D", "MS"])
def test_a_replay_uses_measured_consumption_where_there_is_any(today, period):
    celsius = synthetic.temperatures(2018, 2019)
    fuel = celsius["2019"].map(lambda day: equations.demand_line(today.scenario, day) / 9)
    fuel = fuel.rename("MWh")
    series = read(synthetic.csv(celsius), "temperature").series
    heat = read(synthetic.csv(0.9 * fuel.resample(period).sum()), "consumption").series
    on_line = replay(today, series).runs.weather.demand[0]
    outlook = replay(today, series, consumption=heat, efficiency=0.9)
    demand = outlook.runs.weather.demand[0]
    assert (demand[:52] == on_line[:52]).all()
    assert demand[52:] == pytest.approx(7 * fuel[:364:7].to_numpy(), rel=2e-3)
    records = records_used(today.scenario, series, None, heat)
    assert "used in 52 of the 104 weeks" in remarks(today.scenario, records)[-1]


def test_a_year_costs_the_same_alone_as_in_a_longer_replay(today):
    series = read(synthetic.csv(synthetic.temperatures(2018, 2019)), "temperature").series
    alone, longer = (replay(today, series, (2018, last)) for last in (2018, 2019))
    assert alone.accounting.present_values(alone.runs)[0] == pytest.approx(
        longer.accounting.present_values(longer.runs)[0], rel=2e-3
    )


@pytest.mark.parametrize(
    "changes",
    [
        {("safety_stock",): {"level_mwh": 40000, "penalty": 50}},
        {("fuels", 1, "max_order_mwh"): 1900},
        {("demand", "boiler_max_mwh"): 28000},
    ],
)
def test_the_rivals_meet_the_same_conditions(today, changes):
    solution = solver.solve(changed(today.scenario, changes))
    scores = solver.compare(solution, solver.simulate(solution, runs=300)).scores
    assert 0 < scores["cover_rule"].extra_cost < 0.015 * scores["policy"].cost
    assert scores["foresight"].reserve_mwh <= scores["policy"].reserve_mwh + 1e-6


def test_sweeps_point_the_right_way(thesis):
    costs = [point.cost for point in sensitivity.sweep(thesis, ("yard_capacity_mwh",))]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[-1]
    swings = sensitivity.tornado(thesis)
    cheap, dear = swings["fuels", 0, "price"]
    cold, mild = swings["temperature", "mean_c"]
    assert (cheap.value, dear.value, cold.value) == pytest.approx((121.6, 182.4, 7))
    assert max(cheap.cost, mild.cost) < sensitivity.yearly_cost(thesis) < min(dear.cost, cold.cost)


def test_simulate_prints_each_strategy(tmp_path, capsys):
    path = tmp_path / "weather.csv"
    path.write_bytes(synthetic.csv(synthetic.temperatures(2001, 2005)))
    for more in (["--runs", "30"], ["--weather", str(path), "--years", "2002-2004"]):
        assert cli.run(["simulate", "today", "--json", *more]) == 0
        scores = json.loads(capsys.readouterr().out)["strategies"]
        assert list(scores) == ["policy", "cover_rule", "mean_weather", "foresight"]
        assert (
            scores["foresight"]["cost"] < scores["policy"]["cost"] < scores["mean_weather"]["cost"]
        )
        assert scores["policy"]["reserve_mwh"] < scores["mean_weather"]["reserve_mwh"]

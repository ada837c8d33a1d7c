"""Simulated years with an uncertain level of spot prices, against years whose level is known."""

import json

import numpy as np
import pytest

import solver
from solver import cli
from solver.analysis.budget import Budget, Spread, reconcile
from solver.analysis.outlook import simulate_along
from solver.model.price_levels import at_level, price_levels
from solver.reports import budget
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed
from solver.simulation import sample_paths
from solver.simulation.price_risk import share_from_prices, with_price_levels

OPENING = [42000, 6000]
WEEK = 30


@pytest.fixture(scope="module")
def solution():
    """A coarse plant with all that a level must leave alone: a contract and a cold premium."""
    changes = {
        ("spot_price_spread",): 0.2,
        ("year_end",): "repeat",
        ("tight_market",): {"start_probability": 0.1, "mean_weeks": 3, "price_factor": 1.3},
        ("fuels", 0, "cold_premium"): 4,
        ("fuels", 0, "contracts"): [{"mwh": 6000, "price": 150, "flex": 0.5, "penalty": 0.1}],
    }
    return solver.solve(changed(solver.load_scenario("thesis"), changes))


@pytest.fixture(scope="module")
def outlook(solution):
    return solver.simulate(solution, WEEK, OPENING, runs=6)


@pytest.fixture(scope="module")
def known_years(solution, outlook):
    """Each level's runs, with the solution and outlook of a plant that has those prices."""
    years = []
    for level, own in outlook.runs.weather.runs_by_level().items():
        known = solver.solve(at_level(solution.scenario, level))
        paths = outlook.runs.weather.runs(own)._replace(price_level=np.ones(len(own)))
        years.append((own, known, simulate_along(known, paths, np.array(OPENING, float))))
    return years


def test_any_leading_runs_have_the_levels_in_their_proportions(solution):
    scenario = solution.scenario
    paths = with_price_levels(scenario, sample_paths.sample(scenario, np.arange(2), 60, seed=0))
    for level in price_levels(scenario):
        so_far = np.cumsum(paths.price_level == level.factor)
        assert np.abs(so_far - level.chance * np.arange(1, 61)).max() < 1
    for count in range(2, 61, 2):
        assert paths.price_level[:count].mean() == pytest.approx(1)


def test_a_run_is_priced_as_by_a_plant_that_has_its_level(solution, outlook, known_years):
    values = outlook.accounting.present_values(outlook.runs)
    spot_cost = call_off = 0
    for own, known, year in known_years:
        assert outlook.runs.payments[own] == pytest.approx(year.runs.payments)
        assert values[own] == pytest.approx(year.accounting.present_values(year.runs))
        bought = Budget.of(known.scenario, year.runs).fuels[0]
        spot_cost += bought.spot_cost * len(own) / 6
        call_off += bought.call_off * len(own) / 6
    bought = Budget.of(solution.scenario, outlook.runs).fuels[0]
    assert bought.spot_cost == pytest.approx(spot_cost)
    assert bought.call_off == pytest.approx(call_off)


def test_the_rivals_meet_each_runs_level(solution, outlook, known_years):
    rivals = solver.compare(solution, outlook, weeks_of_cover=2).runs
    for own, known, year in known_years:
        for key, runs in solver.compare(known, year, weeks_of_cover=2).runs.items():
            found = outlook.accounting.present_values(rivals[key])[own]
            assert found == pytest.approx(year.accounting.present_values(runs)), key


def test_known_prices_give_the_years_of_a_plant_with_no_spread(solution, outlook):
    without = solver.solve(solution.scenario.but(spot_price_spread=0.0))
    expected = solver.simulate(without, WEEK, OPENING, runs=6).runs
    known = solver.simulate(solution, WEEK, OPENING, runs=6, known_prices=True).runs
    assert (known.payments == expected.payments).all()
    assert (outlook.runs.weather.demand == expected.weather.demand).all()
    assert budget.sources_of_spread(solution.scenario, Spread.of(known)) == []


def test_the_steps_to_the_solvers_cost_still_add_up(solution, outlook):
    steps = reconcile(solution, outlook)
    total = steps.payments
    for _, change, subtotal in budget.cost_steps(solution.scenario, steps).rows:
        total += change or 0
        assert subtotal is None or subtotal == pytest.approx(total)
    values = outlook.accounting.present_values(outlook.runs)
    as_entered = values[outlook.runs.weather.price_level == 1]
    assert steps.known_prices == pytest.approx(as_entered.mean() - values.mean())


def test_the_variance_is_split_between_prices_and_weather(outlook):
    # The levels' means are 10, 4 and 16, with a variance of 12. Within them it is 4.
    costs = np.array([10 - 6**0.5, 10 + 6**0.5, 4, 16, 10 - 6**0.5, 10 + 6**0.5])
    assert share_from_prices(outlook.runs.weather, costs) == pytest.approx(12 / 16)
    assert share_from_prices(outlook.runs.weather, np.ones(6)) == 0


def test_the_command_gives_the_levels_and_their_payments(tmp_path, capsys):
    path = tmp_path / "plant.toml"
    path.write_text(scenario_toml(solver.load_scenario("thesis").but(spot_price_spread=0.1)))
    assert cli.run(["simulate", str(path), "--runs", "6", "--cover", "2", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    levels = printed["price_levels"]
    assert [level["factor"] for level in levels] == pytest.approx([0.8268, 1, 1.1732], abs=1e-4)
    mean = sum(level["share"] * level["mean"] for level in levels)
    assert mean == pytest.approx(printed["payments"])
    assert 0.5 < printed["share_from_prices"] < 1

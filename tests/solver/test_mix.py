"""Limits on the mix, and the even mix of a tie, in all that follows the engine."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import solver
from solver.analysis.policy.places import covering_total, demand_contour
from solver.analysis.policy.profiles import read_profile
from solver.analysis.policy.slices import ExogenousState, Plane, build_mesh, read_slice
from solver.calendar import Week
from solver.checks.warnings import scenario_warnings
from solver.engine.quadrature import unconditional_nodes
from solver.model.limits import usable_stock
from solver.operations.accounts.balances import balances
from solver.operations.corrections import Cell, corrected, entry_to_correct
from solver.operations.log.entries import Log
from solver.operations.plant import Plant
from solver.policies.cover import CoverRule
from solver.scenario.parsing import changed
from solver.simulation import sample_paths
from tests.support.paths import CASES

STEADY = {
    ("demand", "at_zero_c_mwh"): 10000,
    ("demand", "per_degree_mwh"): 0,
    ("grid_step_mwh",): 1000,
    ("fuels", 1, "max_share"): 0.4,
}


@pytest.fixture(scope="module")
def steady(thesis):
    """A plant that uses 10,000 MWh every week, of which 4,000 may be its second fuel."""
    return solver.solve(changed(thesis, STEADY))


@pytest.mark.parametrize(
    ("shares", "message"),
    [
        ((0.5, 0.3, 0.2), "one fuel at least must have no limit"),
        ((1, 0.7, 0.4), "add up to 110 %"),
        ((1, 40, 0.3), "40 % is written 0.4"),
    ],
)
def test_an_impossible_mix_is_refused_with_its_cause(shares, message):
    limits = {("fuels", index, "max_share"): share for index, share in enumerate(shares)}
    with pytest.raises(solver.InputError, match=message):
        changed(solver.load_scenario(CASES / "mix.toml"), limits)


@given(
    st.sampled_from([(1, 1, 1), (1, 0.4, 1), (0.4, 1, 0.3), (0.5, 0.5, 1), (0, 0.9, 1)]),
    st.lists(st.integers(0, 100), min_size=3, max_size=3),
)
def test_the_usable_stock_is_the_largest_demand_that_can_be_covered(shares, stock):
    def is_covered(demand):
        return np.minimum(stock, np.multiply(shares, demand)).sum() >= demand - 1e-9

    usable = usable_stock(np.array(shares), np.array(stock, float))
    assert is_covered(usable)
    assert not is_covered(usable + 1e-3)


def test_simulated_years_cost_what_the_engine_expects():
    scenario = changed(
        solver.load_scenario(CASES / "mix.toml"),
        {("fuels", index, "loss_per_month"): 0 for index in (0, 1)},
    )
    solution = solver.solve(scenario)
    outlook = solver.simulate(solution, 1, [0, 0, 0], runs=4000)
    costs = outlook.accounting.present_values(outlook.runs)
    expected = solution.expected_costs(0, unconditional_nodes(scenario, 0))[0, 0, 0]
    assert abs(costs.mean() - expected) < 3 * costs.std() / np.sqrt(len(costs))


def test_a_yard_full_of_a_limited_fuel_is_not_cover(steady):
    advice = solver.advise(steady, 5, [0, 120000], 0)
    assert (advice.burn, advice.reserve) == (pytest.approx([0, 4000]), pytest.approx(6000))
    # Burning has made room for 4,000 MWh of the first fuel, which is 60 % of two thirds of a week.
    assert advice.order == pytest.approx([4000, 0])
    assert advice.weeks_of_cover == pytest.approx(2 / 3)
    assert advice.chance_of_reserve_next_week == pytest.approx(1)


def test_the_cover_rule_counts_a_limited_fuel_up_to_its_share(steady):
    paths = sample_paths.at_temperatures(steady.scenario, np.arange(4), np.zeros((1, 4)))
    rule = CoverRule(steady.scenario, paths, cover=np.array([2.0]), stops_at_end=False)
    burn, order = rule(0, np.array([[6000.0, 60000]]))
    assert burn.tolist() == [[6000, 4000]]
    assert order.tolist() == [[12000, 0]]


def test_the_line_where_oil_begins_bends_at_the_limit(steady):
    week = ExogenousState(5, 3)
    results = read_slice(steady, week, build_mesh(Plane((0, 1), (0, 0)), [steady.scenario]))
    first, second, _ = demand_contour(results, results.cost).T
    assert first == pytest.approx(np.maximum(6000, 10000 - second))
    assert (second[0], second[-1]) == (114000, 0)
    assert (np.diff(second) <= 0).all()
    profile = read_profile(steady, week)
    is_short = profile.results.reserve[0] > 0
    assert profile.stock[is_short].max() < covering_total(profile) <= profile.stock[~is_short].min()


def test_the_log_burns_no_more_than_the_mix_allowed_in_its_week(steady):
    week = Week.numbered(5, 2026)
    plant = Plant(scenario=steady.scenario, log=Log())
    entry = entry_to_correct(plant, week)
    for fuel_id, mwh in (("1", 5000), ("2", 50000)):
        entry = corrected(plant.scenario, entry, Cell("stock", fuel_id), mwh)
    since = changed(plant.scenario, {("fuels", 1, "max_share"): 1})
    (logged,) = balances(Plant(scenario=since, log=Log(entries=(entry,))))
    assert [fuel.burned_mwh for fuel in logged.fuels.values()] == pytest.approx([5000, 4000])
    assert logged.reserve_mwh == pytest.approx(1000)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        (
            {("fuels", 1, "contract_mwh"): 9000, ("fuels", 1, "contract_price"): 100},
            "binds you to 9,000 MWh a week, but its share of the mix is at most 4,000 MWh",
        ),
        (
            {("fuels", 0, "max_order_mwh"): 2000},
            "10,000 MWh a week, but within the limits on the mix the largest orders give 6,000",
        ),
    ],
)
def test_limits_that_the_mix_contradicts_are_warned_of(steady, changes, warning):
    assert not scenario_warnings(steady.scenario)
    (found,) = scenario_warnings(changed(steady.scenario, changes))
    assert warning in found


@pytest.mark.parametrize("loss", [0, 0.015])
@pytest.mark.parametrize("bark", [500, 9000, 20000, 21000, 60000])
def test_fuels_that_tie_are_burned_in_proportion_to_their_stocks(today, loss, bark):
    alike = {("fuels", index, "loss_per_month"): loss for index in (0, 1)}
    solution = solver.solve(changed(today.scenario, alike | {("grid_step_mwh",): 3000}))
    advice = solver.advise(solution, 3, [40000, bark], -2)
    assert advice.burn == pytest.approx(np.array([40000, bark]) * advice.demand / (40000 + bark))


def test_a_fuel_that_spoils_faster_is_still_burned_first(today):
    advice = solver.advise(today, 3, [40000, 20000], 5)
    assert advice.burn == pytest.approx([0, advice.demand], abs=1)


def test_two_of_three_fuels_can_tie(thesis):
    spoiling = {"name": "Bark", "price": 120, "loss_per_month": 0.2}
    scenario = changed(thesis, {("fuels",): [*thesis.to_dict()["fuels"], spoiling]})
    advice = solver.advise(solver.solve(scenario), 3, [45000, 15000, 5000], 0)
    rest = advice.demand - 5000
    assert advice.burn == pytest.approx([0.75 * rest, 0.25 * rest, 5000])


def test_a_chart_draws_a_tie_as_an_even_mix_and_the_table_keeps_its_rule(thesis_solution):
    mesh = build_mesh(Plane((0, 1), (0, 0)), [thesis_solution.scenario])
    results = read_slice(thesis_solution, ExogenousState(1, 3), mesh)
    total = mesh.stock.sum(axis=-1)
    has_choice = (mesh.stock > 0).all(axis=-1) & (total > 24000)
    assert (results.tied == has_choice).all()
    even = mesh.stock[has_choice] * 24000 / total[has_choice, None]
    assert results.burn[has_choice] == pytest.approx(even)
    row = thesis_solution.table(1).query("temperature_class == 3 and stock_1 == stock_2 == 30000")
    assert (row.burn_1.item(), row.burn_2.item()) == (0, 24000)

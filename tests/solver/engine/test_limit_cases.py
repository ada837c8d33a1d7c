"""What must hold whatever the numbers are."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.scenario.parsing import changed
from tests.solver.engine.test_exactness import assert_same_as_oracle
from tests.support.strategies import STEP, scenarios

HARMLESS = {
    ("temperature", "offset_c"): [0] * 12,
    ("temperature", "persistence"): 1e-300,
    ("temperature", "class_width_c"): [6.8] * 52,
    ("demand", "boiler_max_mwh"): 1e6,
    ("safety_stock",): {"level_mwh": 50000, "penalty": 0},
    ("tight_market",): {"start_probability": 0, "mean_weeks": 4, "price_factor": 3},
    ("fuels", 0, "cold_premium"): 1e-300,
    ("fuels", 0, "contract_price"): 99,
    ("fuels", 0, "max_order_mwh"): 120000,
    ("fuels", 1, "max_stock_mwh"): 500000,
    ("fuels", 1, "loss_per_month"): 1e-15,
}


@pytest.mark.parametrize("path", HARMLESS, ids=lambda path: str(path[-1]))
def test_a_feature_that_does_nothing_changes_nothing(thesis, thesis_solution, path):
    table = solver.solve(changed(thesis, {path: HARMLESS[path]})).table(1)
    pd.testing.assert_frame_equal(
        table[table.market == "normal"], thesis_solution.table(1), rtol=1e-12
    )


def test_writing_out_every_default_changes_nothing(thesis):
    assert solver.parse_scenario(thesis.model_dump()) == thesis


def costs(scenario, fuel_order=None):
    """Return week 1's costs, indexed by the state with its stocks in `fuel_order`."""
    stocks = [f"stock_{fuel + 1}" for fuel in fuel_order or range(len(scenario.fuels))]
    table = solver.solve(scenario).table(1)
    return table.set_index(["market", "temperature_class", *stocks]).expected_cost.sort_index()


@settings(max_examples=40)
@given(scenarios(year_end=["worthless"]))
def test_a_larger_yard_never_costs_more(scenario):
    larger = changed(scenario, {("yard_capacity_mwh",): scenario.yard_capacity_mwh + 2 * STEP})
    small = costs(scenario)
    assert (costs(larger)[small.index] <= small * (1 + 1e-12) + 1e-6).all()


@settings(max_examples=40)
@given(scenarios(), st.data())
def test_reordering_the_fuels_only_reorders_the_result(scenario, data):
    fuels = scenario.to_dict()["fuels"]
    order = data.draw(st.permutations(range(len(fuels))))
    reordered = changed(scenario, {("fuels",): [fuels[index] for index in order]})
    expected = costs(scenario, order)
    np.testing.assert_allclose(costs(reordered), expected, atol=1e-9 * expected.abs().max() + 1e-6)


def test_a_repeating_year_without_interest_converges_or_says_that_it_cannot(thesis):
    free = changed(
        thesis, {("year_end",): "repeat", ("interest_rate",): 0, ("grid_step_mwh",): 24000}
    )
    assert_same_as_oracle(free, [1])
    never_burned = changed(free, {("demand", "boiler_max_mwh"): 0, ("fuels", 0, "storage_cost"): 1})
    with pytest.raises(solver.InputError, match="did not settle"):
        solver.solve(never_burned)

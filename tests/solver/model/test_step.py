"""One week of the model, against figures worked out by hand and against the engine."""

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from solver.model.step import reserve_needed, shares_kept, step, week_costs
from solver.scenario.parsing import changed
from solver.simulation import sample_paths
from solver.simulation.runs import priced
from tests.support.strategies import one_of, scenarios


def test_a_week_by_hand(thesis):
    chips = {"name": "Chips", "price": 1, "handling_cost": 10, "storage_cost": 2}
    bark = {"name": "Bark", "price": 1, "loss_per_month": 1 - 0.9 ** (52 / 12)}
    safety = {"level_mwh": 1000, "penalty": 5}
    scenario = changed(thesis, {("fuels",): [chips, bark], ("safety_stock",): safety})
    stock, burn, order = np.array([[500.0, 300], [400, 100], [200, 300]])

    played = step(stock, burn, order, shares_kept(scenario))
    assert played.leaving.tolist() == [300, 500]
    assert played.next_stock == pytest.approx([300, 450])
    assert played.loss == pytest.approx([0, 50])

    reserve = reserve_needed(620, burn)
    costs = week_costs(scenario, 0, np.array([30_000, 40_000]), burn, reserve, played.leaving)
    assert costs.fuel.tolist() == [30_000 + 400 * 10 + 300 * 2, 40_000]
    assert (costs.reserve, costs.safety_penalty) == (120 * 1000, 200 * 5)
    assert costs.total == 195_600


def test_burning_more_than_there_was_leaves_an_empty_stock():
    played = step(np.array([100.0]), np.array([150.0]), np.array([20.0]), np.array([0.9]))
    assert (played.leaving, played.next_stock, played.loss) == ([-30], [0], [0])


def test_the_rounding_of_floats_is_no_week_of_oil():
    assert reserve_needed(0.1 + 0.2, np.array([0.3])) == 0


@settings(max_examples=40)
@given(scenarios(["worthless"], ["classes"]), one_of(0, 1, 2))
def test_the_kernels_price_a_week_as_the_model_does(scenario, seed):
    # Nothing follows week 52, so its expected cost is the cost of its decision.
    path = sample_paths.sample(scenario, np.array([51]), runs=1, seed=seed)
    temperature_class = path.class_index[0, 0] + 1
    table = solver.solve(scenario).table(52)
    rows = table[(table.market == "normal") & (table.temperature_class == temperature_class)]
    stock, burn, order = (
        rows.filter(like=name).to_numpy(float)[:, None] for name in ("stock_", "burn_", "order_")
    )
    paths = path.runs(np.zeros(len(rows), int))
    runs = priced(scenario, paths, np.repeat(stock, 2, axis=1), burn, order)
    discounted = runs.cost[:, 0] * np.exp(-scenario.interest_rate)
    assert discounted == pytest.approx(rows.expected_cost.to_numpy(), rel=1e-9, abs=1e-6)

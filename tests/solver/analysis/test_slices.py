"""A week's results over a plane of stocks."""

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from solver.analysis.policy.slices import ExogenousState, Plane, build_mesh, read_slice
from solver.engine.compiled.interpolation import Triangulation, corners
from solver.engine.grid import build_grid
from solver.engine.grid_limits import GridLimits
from solver.scenario.parsing import changed
from tests.support.strategies import scenarios

BOTH = Plane((0, 1), (0, 0))


@settings(max_examples=40)
@given(scenarios(year_end=["worthless"]))
def test_a_slice_repeats_the_table(scenario):
    solution = solver.solve(scenario)
    fuels = len(scenario.fuels)
    mesh = build_mesh(Plane(tuple(range(fuels))[-2:], (1000,) * fuels), [scenario])
    results = read_slice(solution, ExogenousState(5, 1), mesh)
    table = solution.table(5).query("market == 'normal' and temperature_class == 1")
    table = table.set_index([f"stock_{fuel + 1}" for fuel in range(fuels)])
    for at in np.ndindex(mesh.inside.shape):
        row = table.loc[tuple(mesh.stock[at]) if fuels > 1 else mesh.stock[at][0]]
        shown = [results.cost[at], *results.order[at], *results.burn[at], results.reserve[at]]
        expected = row["expected_cost":].tolist()
        if results.tied[at]:
            # The table burns one fuel first, and a chart shows an even mix of the same total.
            burns = slice(1 + fuels, 1 + 2 * fuels)
            assert sum(shown[burns]) == pytest.approx(sum(expected[burns]))
            shown[burns] = expected[burns]
        assert shown == expected
    assert np.isfinite(results.marginal_value).all()


@settings(max_examples=40)
@given(scenarios())
def test_any_feasible_stock_is_a_blend_of_feasible_corners(scenario):
    limits = GridLimits.of(scenario)
    rng = np.random.default_rng(1)
    grid = build_grid(limits)
    ends = grid.levels[rng.integers(len(grid.levels), size=(50, 2))]
    stocks = ends[:, 0] + rng.random((50, 1)) * (ends[:, 1] - ends[:, 0])
    places, weights = corners(Triangulation.of(limits, grid), stocks)
    assert weights.min() >= 0
    np.testing.assert_allclose(weights.sum(axis=1), 1)
    np.testing.assert_allclose(
        (weights[..., None] * grid.levels[places]).sum(axis=1), stocks, atol=1e-8
    )


def test_a_fine_grid_is_thinned_to_real_stocks_up_to_the_limit(thesis):
    mesh = build_mesh(BOTH, [changed(thesis, {("grid_step_mwh",): 700})])
    assert max(mesh.inside.shape) <= 41
    assert (mesh.stock % 700 == 0).all()
    assert set(mesh.stock[~mesh.inside].sum(axis=1)) == {119_700}


def test_one_more_mwh_is_worth_the_oil_it_replaces(thesis, thesis_solution):
    results = read_slice(thesis_solution, ExogenousState(10, 3), build_mesh(BOTH, [thesis]))
    assert results.marginal_value[0, 0].tolist() == pytest.approx([1000, 1000])
    last_step = (results.cost[0, -2] - results.cost[0, -1]) / 6000 / np.exp(-0.05 * 10 / 52)
    assert results.marginal_value[0, -1].tolist() == pytest.approx([last_step, last_step])

"""A repeating year that stops sweeping early has converged as well as one that does not."""

import math

import numpy as np
import pytest

import solver
from solver.engine.compiled import kernels
from solver.scenario.parsing import changed

LASTING = {("temperature", "persistence"): 0.95, ("tight_market", "mean_weeks"): 40}
SOUTHERN = {("temperature", "phase"): 0.187}


@pytest.mark.parametrize("changes", [{}, LASTING, SOUTHERN], ids=["usual", "lasting", "southern"])
def test_every_week_follows_from_the_next(changes):
    scenario = changed(solver.load_scenario("terminal"), {("grid_step_mwh",): 6000, **changes})
    solution = solver.solve(scenario)
    values = []
    for stage in range(52):
        nodes = solution.arrays.nodes.of_stages(slice(stage, stage + 1))
        by_own_market = solution.expected_costs(stage, nodes)
        values.append(np.tensordot(solution.arrays.market_transitions, by_own_market, 1))
    first, *later = values
    terminal = math.exp(-scenario.interest_rate) * (first - first[..., :1])
    np.testing.assert_allclose(
        solution.cost_to_go, [*later, terminal], rtol=0, atol=2e-12 * first.max()
    )


def test_the_last_sweep_stops_before_the_year_is_done(monkeypatch):
    bellman_backup = kernels.bellman_backup
    first_stages = []

    def recording(worker, grid, arrays, first_stage, *rest):
        first_stages.append(first_stage)
        bellman_backup(worker, grid, arrays, first_stage, *rest)

    monkeypatch.setattr(kernels, "bellman_backup", recording)
    solver.solve(solver.load_scenario("today"), threads=1)
    assert first_stages[-1] > 0


def test_progress_only_rises_and_never_passes_one():
    shares = []
    solver.solve(solver.load_scenario("terminal"), progress=shares.append)
    assert len(shares) > 2
    assert shares == sorted(set(shares))
    assert 0.5 < shares[-1] <= 1

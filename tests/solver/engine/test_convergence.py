"""A repeating year that stops sweeping early is as settled as one that does not."""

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
    cases, moves = solution.arrays.nodes, solution.arrays.market_moves
    first, *others = (
        np.tensordot(moves, solution.expected_costs(week, cases.weeks(slice(week, week + 1))), 1)
        for week in range(52)
    )
    closing = math.exp(-scenario.interest_rate) * (first - first[..., :1])
    np.testing.assert_allclose(
        solution.cost_to_go, [*others, closing], rtol=0, atol=2e-12 * first.max()
    )


def test_the_last_sweep_stops_before_the_year_is_done(monkeypatch):
    bellman_backup, first_weeks = kernels.bellman_backup, []

    def counted(member, grid, arrays, first, *rest):
        first_weeks.append(first)
        bellman_backup(member, grid, arrays, first, *rest)

    monkeypatch.setattr(kernels, "bellman_backup", counted)
    solver.solve(solver.load_scenario("today"), threads=1)
    assert first_weeks[-1] > 0


def test_progress_only_rises_and_never_passes_one():
    shares = []
    solver.solve(solver.load_scenario("terminal"), progress=shares.append)
    assert shares == sorted(shares)
    assert 0.5 < shares[-1] <= 1

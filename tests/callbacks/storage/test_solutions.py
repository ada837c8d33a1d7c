import os

import numpy as np
import pandas as pd
import pytest

import solver
from callbacks.storage.cache import solutions as module
from callbacks.storage.cache.solutions import Solutions, key_of
from solver.scenario.parsing import changed


def test_a_solution_survives_a_restart_and_a_change_of_names(tmp_path, thesis, thesis_solution):
    Solutions(tmp_path, 1e9).store(thesis_solution)
    renamed = changed(thesis, {("name",): "Ours", ("fuels", 0, "name"): "Chips"})
    found = Solutions(tmp_path, 1e9).find(renamed)
    assert found.scenario == renamed
    pd.testing.assert_frame_equal(found.table(1), thesis_solution.table(1), check_exact=True)


def test_the_key_follows_the_numbers_and_the_solver_version(thesis, monkeypatch):
    keys = {key_of(thesis), key_of(changed(thesis, {("fuels", 1, "price"): 136}))}
    monkeypatch.setattr(module, "SOLVER_VERSION", -1)
    assert len(keys | {key_of(thesis)}) == 3


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_bytes(b""),
        lambda path: path.write_bytes(path.read_bytes()[:5000]),
        lambda path: path.write_bytes(b"\x93NUMPY\x01\x00\x10\x00" + b"(" * 99),
        lambda path: np.save(path, np.zeros(3)),
        lambda path: np.save(path, np.array([{}]), allow_pickle=True),
    ],
)
def test_a_damaged_file_is_solved_again(tmp_path, thesis, thesis_solution, damage):
    solutions = Solutions(tmp_path, 1e9)
    solutions.store(thesis_solution)
    damage(next(tmp_path.glob("*.npy")))
    assert solutions.find(thesis) is None
    assert np.array_equal(solutions.ready(thesis).cost_to_go, thesis_solution.cost_to_go)


def test_the_least_recently_used_gives_way(tmp_path, thesis, thesis_solution):
    solutions = Solutions(tmp_path, 2.5 * thesis_solution.cost_to_go.nbytes)
    first, second, third = (
        changed(thesis, {("interest_rate",): rate}) for rate in (0.01, 0.02, 0.03)
    )
    for age, scenario in enumerate((first, second)):
        solutions.store(solver.solve(scenario))
        os.utime(tmp_path / f"{key_of(scenario)}.npy", (age, age))
    solutions.find(first)
    solutions.store(solver.solve(third))
    assert solutions.find(second) is None
    assert solutions.find(first) is not None
    assert solutions.find(third) is not None


def test_quick_solves_evict_nothing_and_long_ones_only_our_own_files(tmp_path, thesis):
    solutions = Solutions(tmp_path, 1e6)
    large = changed(thesis, {("grid_step_mwh",): 1000})
    (tmp_path / "budget.json").write_bytes(b" " * 2_000_000)
    solutions.store(solver.solve(large))
    solutions.ready(thesis)
    assert solutions.find(large) is not None
    assert (tmp_path / "budget.json").exists()

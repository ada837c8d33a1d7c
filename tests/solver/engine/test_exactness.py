"""The solver against independent answers."""

import csv
import math
import re
import threading
from functools import cache

import numba
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.engine.compiled.thread_pool import barrier, thread_pool
from solver.engine.grid import build_grid
from solver.engine.grid_limits import GridLimits
from solver.engine.quadrature import year_nodes
from solver.scenario.parsing import changed
from tests.support.oracle import Oracle
from tests.support.paths import CASES, ROOT
from tests.support.strategies import scenarios

EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text().splitlines()))


@cache
def solved(case):
    return solver.solve(solver.load_scenario(CASES / f"{case}.toml"))


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: "-".join(list(row.values())[:5]))
def test_expected_costs(row):
    solution = solved(row["case"])
    table = solution.table(int(row["week"]))
    stock = [float(mwh) for mwh in row["stock_mwh"].split()]
    found = table[
        (table.market == row["market"])
        & (table.temperature_class == int(row["temperature_class"]))
        & (table.filter(like="stock_") == stock).all(axis=1)
    ]
    tolerance = 1e-7 if solution.scenario.year_end == "repeat" else 1e-9
    # The expected costs are rounded to hundredths.
    assert found.expected_cost.item() == pytest.approx(
        float(row["expected_cost"]), rel=tolerance, abs=0.0051
    )


def assert_same_as_oracle(scenario, weeks):
    solution = solver.solve(scenario)
    oracle = Oracle(scenario)
    # Stock that is never burned converges only as fast as interest, so a last change of 1e-12
    # leaves up to 20 times as much at 5 %.
    share = 3e-11 if scenario.year_end == "repeat" else 1e-11
    for week in weeks:
        ours, theirs = solution.table(week), oracle.table(week)
        costs, expected = ours.pop("expected_cost"), theirs.pop("expected_cost")
        np.testing.assert_allclose(
            costs, expected, rtol=1e-9, atol=share * oracle.largest_cost + 1e-7
        )
        pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, check_exact=True)


def test_the_oracle_imports_nothing_of_the_product():
    source = (ROOT / "tests/support/oracle.py").read_text("utf-8")
    imported = re.findall(r"^\s*(?:from|import) (\w+)", source, re.MULTILINE)
    assert "numpy" in imported
    assert not {"solver", "tests", "benchmarks"} & set(imported)


@settings(max_examples=150)
@given(scenarios(models=["classes"]), st.integers(2, 51))
def test_costs_and_decisions_match_the_oracle(scenario, week):
    assert_same_as_oracle(scenario, (1, week, 52))


@settings(max_examples=40)
@given(scenarios(models=["smooth"]), st.integers(2, 51))
def test_they_do_so_in_smooth_weather(scenario, week):
    # At a low rate the oracle can need hundreds of years to converge.
    assert_same_as_oracle(changed(scenario, {("interest_rate",): 0.9}), (1, week, 52))


def test_they_do_so_where_a_stages_nodes_are_several_steps_apart():
    changes = {
        ("fuels",): [{"name": "Chips", "price": 375, "price_slope": 2, "cold_premium": 3}],
        ("demand", "scatter"): 0.04,
        ("yard_capacity_mwh",): 40000,
        ("grid_step_mwh",): 2000,
        ("demand", "per_degree_mwh"): 2500,
    }
    scenario = changed(solver.load_scenario("today"), changes)
    assert np.diff(year_nodes(scenario).demand[0, :2]) <= -2
    assert_same_as_oracle(scenario, (1, 30, 52))


POISSON = [math.exp(-6) * 6**count / math.factorial(count) for count in range(9)]


@pytest.mark.parametrize(
    ("holding", "shortage", "yard", "by_demand", "level", "published"),
    [
        (0.5, 1, 8, [0, 0.25, 0.05, 0.1, 0.2, 0.15, 0.1, 0.1, 0.05], 5, 1.225),
        (
            1,
            4,
            14,
            [*POISSON, 0.1205107293876887, 0, 0, 0, 0, 0.03225177662775001],
            8,
            3.5701069458,
        ),
    ],
    ids=["problem 4.7(b)", "example 4.7"],
)
def test_the_newsvendors_of_snyder_and_shen(holding, shortage, yard, by_demand, level, published):
    """Fundamentals of Supply Chain Theory. Ours also pays for holding what is then burned."""
    climate = {"mean_c": 0, "amplitude_c": 0, "phase": 0, "class_width_c": 1}
    scenario = solver.parse_scenario(
        {
            "interest_rate": 0,
            "grid_step_mwh": 1,
            "yard_capacity_mwh": yard,
            "temperature": climate | {"probabilities": by_demand[::-1]},
            "demand": {"at_zero_c_mwh": yard / 2, "per_degree_mwh": 1},
            "reserve": {"name": "Shortage", "price": holding + shortage},
            "fuels": [{"name": "Goods", "price": 0, "storage_cost": holding}],
        }
    )
    solution = solver.solve(scenario)
    week, next_week = (solution.table(number).query("stock_1 == 0") for number in (10, 11))
    assert set(week.order_1) == {level}
    cost_of_a_week = (week.expected_cost - next_week.expected_cost).mean()
    mean_demand = np.arange(yard + 1) @ by_demand
    assert cost_of_a_week - holding * mean_demand == pytest.approx(published, abs=1e-9)


# Few examples, since threads that wait at a barrier on busy cores slow every other test down.
@settings(max_examples=15)
@given(scenarios(), st.integers(2, 3))
def test_threads_change_nothing(scenario, threads):
    finer = changed(scenario, {("grid_step_mwh",): 400, ("year_end",): "worthless"})
    expected = solver.solve(finer, threads=1).cost_to_go
    np.testing.assert_allclose(
        solver.solve(finer, threads=threads).cost_to_go,
        expected,
        rtol=1e-12,
        atol=1e-12 * expected.max(),
    )


def test_an_interrupted_solve_leaves_no_thread_behind(thesis):
    before = set(threading.enumerate())
    started = []

    def interrupt(_share):
        started.extend(set(threading.enumerate()) - before)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solver.solve(thesis, progress=interrupt, threads=2)
    assert started
    assert not any(thread.is_alive() for thread in started)


def test_a_worker_that_fails_leaves_none_waiting_at_a_barrier():
    wait = numba.njit(nogil=True)(lambda worker: barrier(worker))

    def fail_or_wait(worker):
        if worker.rank == 1:
            raise MemoryError
        wait(worker)

    def run():
        grid = build_grid(GridLimits((1,), (True,), 1))
        with pytest.raises(MemoryError), thread_pool(2, grid) as on_every_thread:
            on_every_thread(fail_or_wait)
        finished.set()

    # A barrier that never opened would otherwise hang the tests.
    finished = threading.Event()
    threading.Thread(target=run, daemon=True).start()
    assert finished.wait(60)


def test_the_thesis_plant_with_all_its_ties_matches_the_oracle(thesis):
    assert_same_as_oracle(changed(thesis, {("grid_step_mwh",): 12000}), (1, 26, 52))


@given(scenarios())
def test_stocks_are_counted_as_they_are_listed(scenario):
    limits = GridLimits.of(scenario)
    levels = build_grid(limits).levels
    assert limits.stock_count() == len(levels)
    assert limits.most_in_all == levels.sum(axis=1).max()

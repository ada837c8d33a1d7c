import numpy as np
import pytest

import solver
from solver.planning import sensitivity
from solver.planning.accounting import reconciliation
from solver.results import tables
from solver.scenario.parsing import changed


@pytest.mark.parametrize(("key", "week"), [("today", 40), ("today", 1), ("thesis", 20)])
def test_the_steps_lead_from_payments_to_what_rivals_and_explore_show(key, week):
    safety = {("safety_stock",): {"level_mwh": 30000, "penalty": 1}}
    solution = solver.solve(changed(solver.load_scenario(key), safety))
    outlook = solver.simulate(solution, week, [42000, 6000], 2000)
    steps, reached = reconciliation(solution, outlook.runs, outlook.accounting), None
    for step in steps:
        assert not step.is_total or reached in (None, pytest.approx(step.amount))
        reached = step.amount if step.is_total else reached + step.amount
    paid, present, explored = (step.amount for step in steps if step.is_total)
    assert paid == pytest.approx(outlook.runs.payments.sum(axis=1).mean())
    assert present == pytest.approx(outlook.accounting.present_values(outlook.runs).mean())
    row = solution.table(week).query("temperature_class == 3 & stock_1 == 42000 & stock_2 == 6000")
    assert explored == pytest.approx(row.expected_cost.item())
    assert abs(steps[-2].amount) < 0.01 * paid, "what is left unexplained is small"


@pytest.mark.parametrize("key", ["thesis", "today"])
@pytest.mark.parametrize("phase", [0.7, 0.2])
def test_dearer_money_never_looks_like_a_saving(key, phase):
    changes = {("grid_step_mwh",): 3000, ("temperature", "phase"): phase}
    scenario = changed(solver.load_scenario(key), changes)
    points = sensitivity.sweep(scenario, ("interest_rate",), lambda share: None)
    assert (np.diff([point.cost for point in points]) > 0).all()
    # Doubling it adds 5 % on a stock worth between a few days' and a few months' fuel.
    now = next(point.cost for point in points if point.value == pytest.approx(0.05))
    assert 0.0005 < points[-1].cost / now - 1 < 0.01


def test_the_budget_follows_the_calendar(thesis):
    steady = {
        ("demand", "per_degree_mwh"): 0,
        ("demand", "at_zero_c_mwh"): 12000,
        ("year_end",): "repeat",
    }
    solution = solver.solve(changed(thesis, steady))

    def budget(week, year):
        runs = solver.simulate(solution, week, runs=1).runs
        *months, total = tables.budget(solution.scenario, runs, year).rows
        assert sum(row[-1] for row in months) == pytest.approx(total[-1])
        return {row[0]: row[-1] for row in months}

    paid = budget(1, 2028)
    assert len(paid) == 12
    assert paid["February 2028"] / paid["January 2028"] == pytest.approx(29 / 31)
    first, second, *_, last = budget(51, 2026)
    assert (first, second, last) == (
        "December 2026, from day 17",
        "January 2027",
        "December 2027, to day 16",
    )

import numpy as np
import pytest

import solver
from solver.analysis import sensitivity
from solver.analysis.reconciliation import reconciliation
from solver.calendar import Week
from solver.operations import delivery_plan
from solver.reports import tables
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


def test_the_budget_has_real_dates_and_the_contracts_months(thesis):
    plan = np.array([0, 3000.0, 1000, *[0] * 9])
    contract = {
        ("fuels", 0, "contract_mwh"): delivery_plan.from_months(plan),
        ("fuels", 0, "contract_price"): 100,
        ("year_end",): "repeat",
    }
    solution = solver.solve(changed(thesis, contract))

    first = Week.numbered(52, 2026)
    table = tables.budget(solution.scenario, solver.simulate(solution, 52, runs=1).runs, first)
    *months, total = table.rows
    assert [row[0] for row in (*months[:3], months[-1])] == [
        "December 2026, week 52, from 21 December, without week 53",
        "January 2027, weeks 1–4",
        "February 2027, weeks 5–9",
        "December 2027, weeks 49–51, to 26 December",
    ]
    column = [column.heading for column in table.columns].index("Call-off: Forest fuel, MWh")
    assert [row[column] for row in months[1:]] == pytest.approx(plan)
    assert sum(row[-1] for row in months) == pytest.approx(total[-1])
    assert "leaves out week 53 of 2026" in tables.budget_notes(first, 52)[0]
    assert tables.budget_notes(first + 2, 52) == []

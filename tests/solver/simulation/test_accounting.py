"""The ways to count a year's cost, and the budget."""

import math

import numpy as np
import pytest

import solver
from solver.analysis import sensitivity
from solver.analysis.budget import Budget, reconcile
from solver.calendar import Week
from solver.reports import budget
from solver.scenario.parsing import changed


@pytest.fixture(scope="module")
def steady_plant(thesis):
    """Solve a plant that burns 1,000 MWh every week, and so buys just that for the next one.

    Wood costs 100 and oil 1,000. The penalty is below the interest, so it is cheaper to bear it.
    """
    plant = thesis.to_dict() | {
        "interest_rate": 0.05,
        "year_end": "repeat",
        "grid_step_mwh": 1000,
        "yard_capacity_mwh": 5000,
        "demand": {"at_zero_c_mwh": 1000, "per_degree_mwh": 0},
        "fuels": [{"name": "Chips", "price": 100}],
        "reserve": {"name": "Oil", "price": 1000},
        "safety_stock": {"level_mwh": 3000, "penalty": 0.01},
    }
    return solver.solve(solver.parse_scenario(plant))


def worth_on_1_january(week):
    return math.exp(-0.05 * week / 52)


@pytest.mark.parametrize("week", [1, 40])
def test_each_step_from_payments_to_present_value_is_as_worked_out_by_hand(steady_plant, week):
    weekly_payment = 1000 * 100
    weekly_penalty = (3000 - 1000) * 0.01
    weekly_cost = weekly_payment + weekly_penalty
    before_new_year = sum(weekly_cost * worth_on_1_january(k) for k in range(week, 53))
    after_new_year = sum(weekly_cost * worth_on_1_january(k) for k in range(53, week + 52))
    # In the week after the last, a step less would mean burning oil, and a step more would save
    # buying wood. The closing stock is valued at the mean of the two.
    closing_stock = 1000 * (1000 + 100) / 2 * worth_on_1_january(week + 52)
    # With an empty yard at New Year, the first week would burn oil.
    oil_saved = 1000 * 1000 * worth_on_1_january(53)

    steps = reconcile(steady_plant, solver.simulate(steady_plant, week, [1000], runs=3))
    table = budget.cost_steps(steady_plant.scenario, steps)
    changes = {label: change for label, change, _ in table.rows if change is not None}
    totals = [total for _, _, total in table.rows if total is not None]
    assert changes == pytest.approx(
        {
            "The safety stock's penalty, which nobody pays": 52 * weekly_penalty,
            f"Interest, back to the 1 January before week {week}": (
                before_new_year + after_new_year - 52 * weekly_cost
            ),
            "The closing stock's worth": -closing_stock,
            "Leaving out the weeks after New Year, and that stock": closing_stock - after_new_year,
            "What the stock at New Year saves on an empty yard": -oil_saved,
        }
    )
    assert totals == pytest.approx(
        [
            52 * weekly_payment,
            before_new_year + after_new_year - closing_stock,
            before_new_year - oil_saved,
        ]
    )


@pytest.mark.parametrize(("key", "week"), [("today", 40), ("today", 1), ("thesis", 20)])
def test_in_uncertain_weather_the_steps_end_near_what_explore_shows(key, week):
    safety = {("safety_stock",): {"level_mwh": 30000, "penalty": 1}}
    solution = solver.solve(changed(solver.load_scenario(key), safety))
    steps = reconcile(solution, solver.simulate(solution, week, [42000, 6000], 2000))
    row = solution.table(week).query("temperature_class == 3 & stock_1 == 42000 & stock_2 == 6000")
    assert steps.engine_cost == pytest.approx(row.expected_cost.item())
    assert abs(steps.unexplained) < 0.01 * steps.payments


@pytest.mark.parametrize("key", ["thesis", "today"])
@pytest.mark.parametrize("phase", [0.7, 0.2])
def test_dearer_money_never_looks_like_a_saving(key, phase):
    changes = {("grid_step_mwh",): 3000, ("temperature", "phase"): phase}
    scenario = changed(solver.load_scenario(key), changes)
    points = sensitivity.sweep(scenario, ("interest_rate",))
    assert len(points) == 8
    assert (np.diff([point.cost for point in points]) > 0).all()
    # Doubling it adds 5 % on a stock worth between a few days' and a few months' fuel.
    now = next(point.cost for point in points if point.value == pytest.approx(0.05))
    assert 0.0005 < points[-1].cost / now - 1 < 0.01


def test_the_budget_has_real_dates_and_the_contracts_months(thesis):
    # February has weeks 5 to 9, and March weeks 10 to 13.
    by_week = [0] * 4 + [600] * 5 + [250] * 4 + [0] * 39
    contract = {
        ("fuels", 0, "contract_mwh"): by_week,
        ("fuels", 0, "contract_price"): 100,
        ("year_end",): "repeat",
    }
    solution = solver.solve(changed(thesis, contract))

    first = Week.numbered(52, 2026)
    runs = solver.simulate(solution, 52, runs=1).runs
    table = budget.by_month(solution.scenario, Budget.of(solution.scenario, runs), first)
    *months, total = table.rows
    assert [row[0] for row in (*months[:3], months[-1])] == [
        "December 2026, week 52, from 21 December, without week 53",
        "January 2027, weeks 1–4",
        "February 2027, weeks 5–9",
        "December 2027, weeks 49–51, to 26 December",
    ]
    column = [column.heading for column in table.columns].index("Call-off: Forest fuel, MWh")
    assert [row[column] for row in months[1:]] == pytest.approx([0, 3000, 1000] + [0] * 9)
    assert sum(row[-1] for row in months) == pytest.approx(total[-1])
    assert "leaves out week 53 of 2026" in budget.notes(first, 52)[0]
    assert budget.notes(first + 2, 52) == []

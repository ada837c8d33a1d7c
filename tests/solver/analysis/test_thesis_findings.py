"""The six findings of Aggeryd (2009). Its low, normal and high temperatures are classes 2 to 4."""

import numpy as np
import pytest

import solver
from solver.analysis.thesis import FIGURES, findings
from solver.scenario.parsing import changed
from tests.support.paths import CASES

LOW, NORMAL, HIGH = 2, 3, 4


@pytest.fixture
def rows(thesis_solution):
    def select(week, temperature_class):
        table = thesis_solution.table(week).query("temperature_class == @temperature_class")
        return table.assign(stock=table.stock_1 + table.stock_2)

    return select


def test_the_preset_is_the_checked_case(thesis):
    assert thesis == solver.load_scenario(CASES / "thesis.toml")


@pytest.mark.parametrize(
    ("week", "temperature_class", "demand"),
    [(1, NORMAL, 24000), (1, LOW, 36000), (1, HIGH, 18000), (26, NORMAL, 6000)],
)
def test_cost_falls_with_stock_and_steeply_up_to_the_demand(rows, week, temperature_class, demand):
    cost = rows(week, temperature_class).groupby("stock").expected_cost.mean()
    saving_per_mwh = -cost.diff().dropna() / 6000
    assert (saving_per_mwh > 0).all()
    assert list(saving_per_mwh.index[saving_per_mwh > 900]) == list(range(6000, demand + 1, 6000))


def test_week_26_costs_less_than_week_1(rows):
    assert rows(26, NORMAL).expected_cost.max() < rows(1, NORMAL).expected_cost.min()


def test_low_stock_builds_a_buffer_and_forest_fuel_orders_fall_with_stock(rows):
    week = rows(1, NORMAL)
    low = week[week.stock <= 24000]
    assert (low.order_1 + low.order_2 > 24000).all()
    orders = week.groupby("stock").order_1.mean()
    assert orders.is_monotonic_decreasing
    assert orders.iloc[0] > orders.iloc[-1]


@pytest.mark.parametrize("temperature_class", [LOW, NORMAL, HIGH])
def test_by_product_orders_never_exceed_one_step_in_week_1(rows, temperature_class):
    assert rows(1, temperature_class).order_2.max() == 6000


def test_summer_orders_are_small_and_more_often_by_products(rows):
    week = rows(26, NORMAL)
    winter = rows(1, NORMAL)
    assert (week.order_1 + week.order_2).mean() < (winter.order_1 + winter.order_2).mean() / 2
    assert week.order_1.max() < winter.order_1.max() / 2
    assert (week.order_2 > 0).sum() > (week.order_1 > 0).sum()


@pytest.mark.parametrize(("temperature_class", "spread"), [(LOW, 8242), (1, 9084)])
def test_the_widest_spread_is_about_9000_in_steps_times_price(rows, temperature_class, spread):
    assert round(np.ptp(rows(1, temperature_class).expected_cost) / 6000) == spread


def test_cost_depends_on_total_stock_alone_so_mixed_stocks_tie(rows, thesis_solution):
    week = rows(1, NORMAL)
    assert week.groupby("stock").expected_cost.agg(np.ptp).max() < 1e-5
    tied = thesis_solution.stage_problem(0, 0, NORMAL - 1).choices(np.arange(len(week))).tied
    assert list(tied) == list((week.stock_1 > 0) & (week.stock_2 > 0) & (week.stock > 24000))


def test_the_live_check_agrees_and_can_fail(thesis, thesis_solution):
    found = findings(thesis_solution)
    assert [finding.holds for finding in found] == [True] * 6
    assert found.steep_fall == (24000, 36000, 18000, 6000, True)
    assert [round(found.spread.cold / 6000), round(found.spread.very_cold / 6000)] == [8242, 9084]
    plentiful = solver.solve(changed(thesis, {("fuels", 1, "price_slope"): 0.25}))
    assert not findings(plentiful).by_products.holds


def test_the_figures_have_the_thesiss_numbers():
    assert len(FIGURES) == 18
    assert [FIGURES[label] for label in ("3.2", "3.6", "3.8", "3.10", "3.13", "3.18")] == [
        ("cost", 1, -1),
        ("order_2", 1, 0),
        ("order_1", 1, 1),
        ("order_2", 26, 0),
        ("burn_1", 1, -1),
        ("burn_2", 26, 0),
    ]

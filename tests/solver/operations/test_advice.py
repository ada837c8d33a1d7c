import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver import cli
from solver.model import equations
from solver.model.limits import StockLimits
from solver.operations.order.regret import regret_curve
from solver.scenario.parsing import changed
from tests.support.limits import assert_within_limits, assert_within_the_mix
from tests.support.oracle import in_week
from tests.support.strategies import scenarios


@settings(max_examples=80)
@given(scenarios(), st.integers(1, 52), st.floats(-30, 30), st.data())
def test_advice_adds_up_and_keeps_within_every_limit(scenario, week, celsius, data):
    wanted = np.array([data.draw(st.floats(0, 9000)) for _ in scenario.fuels])
    stock = StockLimits.of(scenario).cut_to_fit(wanted, 0 * wanted)
    market = data.draw(st.sampled_from(equations.markets(scenario)))
    advice = solver.advise(solver.solve(scenario), week, stock.tolist(), celsius, market)
    burn, order, leaving = map(np.array, (advice.burn, advice.order, advice.leaving_stock))
    line = scenario.demand
    use = max(line.base_load_mwh, line.at_zero_c_mwh - line.per_degree_mwh * celsius)
    assert advice.demand == pytest.approx(max(0, use - in_week(line.other_heat_mwh, week)))
    assert burn.sum() + advice.reserve == pytest.approx(advice.demand, abs=1e-4)
    assert leaving == pytest.approx(stock - burn + order)
    assert min(*burn, *order, *(stock - burn), advice.reserve) >= 0
    assert burn.sum() <= in_week(line.boiler_max_mwh, week) + 1e-6
    assert_within_limits(scenario, week, market, order, leaving)
    assert_within_the_mix(scenario, week, advice.demand, burn)
    assert 0 <= advice.chance_of_reserve_next_week <= 1


def test_on_a_fine_grid_the_advice_is_the_tables(today):
    scenario = today.scenario
    celsius = (scenario.demand.at_zero_c_mwh - 26000) / scenario.demand.per_degree_mwh
    advice = solver.advise(today, 1, [40000, 5000], celsius)
    row = (
        today.table(1)
        .query("temperature_class == 3 and stock_1 == 40000 and stock_2 == 5000")
        .iloc[0]
    )
    assert advice.burn == pytest.approx([row.burn_1, row.burn_2], abs=1)
    assert advice.order == pytest.approx([row.order_1, row.order_2], abs=1000)


def test_oil_covers_what_the_stock_cannot_and_week_53_is_52(thesis_solution):
    advice = solver.advise(thesis_solution, 53, [1000.5, 2000], -4.2)
    assert (advice.week, advice.order, advice.chance_of_reserve_next_week) == (
        52,
        [0, 0],
        pytest.approx(1),
    )
    assert advice.reserve == pytest.approx(25057 + 1278 * 4.2 - 3000.5)


def test_other_orders_cost_more_and_the_good_range_holds_the_advice(today):
    advice = solver.advise(today, 3, [14000, 9000], -4)
    found, total = regret_curve(today, advice), sum(advice.order)
    assert found.low < total < found.high
    assert found.totals[found.extra_cost.argmin()] == pytest.approx(total)
    assert (np.diff(found.extra_cost, 2) > -0.1 * found.slack).all()
    # Far too little is paid for in oil; too much, only in interest and price.
    assert found.extra_cost[0] > 3 * found.extra_cost[-1]


def test_an_offer_breaks_even_at_the_price_it_displaces_in_the_weeks_own_money(thesis):
    flat = changed(
        thesis,
        {
            ("fuels",): [{"name": "Chips", "price": 150}],
            ("interest_rate",): 0.3,
            ("grid_step_mwh",): 1000,
        },
    )
    solution = solver.solve(flat)
    advice = solver.advise(solution, 40, [5000], 5)
    cheap, dear = (solver.judge_offer(solution, advice, 1, 2000, price) for price in (140, 160))
    assert (cheap.take, dear.take) == (True, False)
    assert (cheap.break_even_price, cheap.gain) == pytest.approx((150, 20_000), rel=1e-3)
    assert cheap.other_orders == pytest.approx([advice.order[0] - 2000], abs=1)
    with pytest.raises(solver.InputError, match="room for only 120,000 MWh"):
        solver.judge_offer(solution, advice, 1, 130_000, 1)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--stock 100000 30000", "130,000 MWh, is above its capacity of 120,000"),
        ("--stock 5", "one number for each fuel"),
        ("--stock 5 -1", "Stock: got -1.0"),
        ("--stock 5 5 --temperature nan", "Temperature: got nan"),
        ("--stock 5 5 --week 54", "week: got 54"),
        ("--stock 5 5 --market tight", 'allowed: "normal"'),
    ],
)
def test_advise_refuses_bad_input(capsys, arguments, words):
    assert cli.run(["advise", "thesis", "--temperature", "0", *arguments.split()]) == 1
    assert words in capsys.readouterr().err


def test_advise_prints_what_the_function_returns(capsys, thesis_solution):
    facts = ["--week", "5", "--stock", "30000", "4000.5", "--temperature", "-7"]
    assert cli.run(["advise", "thesis", "--json", *facts]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed.pop("truckloads") == pytest.approx(np.divide(printed["order"], 85))
    assert printed.pop("sheet")
    assert solver.Advice(**printed) == solver.advise(thesis_solution, 5, [30000, 4000.5], -7)

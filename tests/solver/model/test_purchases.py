"""The supply curve, against figures worked out by hand and against the oracle's search."""

import numpy as np
import pytest
from hypothesis import given, settings

from solver.model.purchases import supply_curve
from solver.scenario.parsing import changed
from tests.support import oracle
from tests.support.strategies import one_of, scenarios


@pytest.fixture
def curve(thesis):
    fuel = {"name": "Chips", "price": 200, "price_slope": 50, "contract_mwh": 1000}
    fuel |= {"contract_price": 240, "contract_flex": 0.2, "contract_penalty": 0.5}
    scenario = changed(thesis, {("fuels",): [fuel]})
    return supply_curve(scenario, scenario.fuels[0], stage=0)


def test_a_contract_has_a_tier_below_its_band_and_one_within(curve):
    tiers = [(tier.start, tier.end, tier.marginal_price) for tier in curve.tiers]
    assert tiers == [(0, 800, 120), (800, 1200, 240)]
    assert curve.binding_mwh == 800


@pytest.mark.parametrize(
    ("order", "call_off", "cost"),
    [
        (0, 0, 800 * 120),
        (500, 500, 500 * 240 + 300 * 120),
        # One more MWh of spot costs 200 + 0.1 x, which reaches the contract's 240 at x = 400.
        (1100, 800, 800 * 240 + 300 * 215),
        (1400, 1000, 1000 * 240 + 400 * 220),
        (2200, 1200, 1200 * 240 + 1000 * 250),
    ],
)
def test_an_order_is_split_the_cheapest_way(curve, order, call_off, cost):
    bought = curve.purchase(np.array(order, float))
    assert (bought.call_off, bought.cost) == pytest.approx((call_off, cost))


def test_a_given_call_off_is_priced_as_it_is(curve):
    bought = curve.purchase(np.array(1000.0), call_offs=np.array([600.0]))
    assert (bought.penalty, bought.spot_cost) == pytest.approx((200 * 120, 400 * 220))


@settings(max_examples=40)
@given(scenarios(), one_of(1, 14, 52))
def test_the_cost_is_convex_and_no_split_is_cheaper(scenario, week):
    orders = np.linspace(0, 6000, 13)
    for fuel in scenario.fuels:
        costs = supply_curve(scenario, fuel, stage=week - 1).purchase(orders).cost
        cap = oracle.order_cap(scenario, fuel, week)
        price = oracle.in_week(fuel.price, week)
        searched = [oracle.cheapest_split(fuel, week, cap, 1, price, order) for order in orders]
        assert costs == pytest.approx(searched, rel=1e-9)
        assert (np.diff(costs, 2) >= -1e-9 * costs.max()).all()


def with_contracts(thesis, *contracts, **more):
    fuel = {"name": "Chips", "price": 300, "contracts": contracts} | more
    scenario = changed(thesis, {("fuels",): [fuel]})
    return supply_curve(scenario, scenario.fuels[0], stage=0)


@pytest.mark.parametrize(
    ("order", "call_offs"),
    [
        (400, [0, 0, 400]),  # what is paid for anyway comes first
        (1200, [700, 0, 500]),  # and then, at the same price, the one listed first
        (2000, [1000, 500, 500]),
        (9000, [1000, 1000, 500]),
    ],
)
def test_several_contracts_are_called_off_the_cheapest_first(thesis, order, call_offs):
    option = {"mwh": 500, "price": 200, "flex": 1}
    curve = with_contracts(thesis, option, option, {"mwh": 500, "price": 280})
    assert curve.call_offs(np.array(order, float)).tolist() == [0, *call_offs]


def test_lower_edges_above_the_cap_are_cut_in_proportion(thesis):
    contracts = {"mwh": 900, "price": 200}, {"mwh": 300, "price": 100}
    curve = with_contracts(thesis, *contracts, max_order_mwh=1000)
    assert curve.penalties(np.zeros(3)) == pytest.approx([0, 750 * 200, 250 * 100])

"""The limits on burning, ordering and holding, against figures worked out by hand."""

import numpy as np
import pytest

from solver.model import limits
from solver.model.limits import StockLimits
from solver.scenario.parsing import changed

# Two fuels share a yard of 1,000, and a third has a terminal of 300.
STORES = StockLimits(most=(1000, 400, 300), in_yard=(True, True, False), yard=1000)


def test_room_is_the_tighter_of_a_fuels_own_limit_and_the_yard():
    assert [STORES.room(np.array([100, 300, 50]), fuel) for fuel in range(3)] == [600, 100, 250]
    assert [STORES.room(np.array([900, 0, 300]), fuel) for fuel in range(3)] == [100, 100, 0]


@pytest.mark.parametrize(
    ("stock", "too_much"),
    [([600, 400, 300], 0), ([700, 400, 0], 100), ([0, 450, 320], 70), ([800, 450, 0], 250)],
)
def test_overfill(stock, too_much):
    assert STORES.overfill(np.array(stock, float)) == too_much


def test_orders_are_cut_to_their_own_limits_and_then_share_the_yard():
    fitted = STORES.cut_to_fit(np.array([600.0, 500, 500]), held=np.array([400.0, 200, 0]))
    assert fitted.tolist() == [300, 100, 300]


def test_small_limits_leave_some_of_the_yard_unused():
    stores = StockLimits(most=(200, 400, 300), in_yard=(True, True, False), yard=1000)
    assert (stores.most_in_all, stores.total_space, stores.largest_store) == (900, 1300, 400)


def test_the_boiler_limits_the_burn_by_quarter(thesis):
    scenario = changed(thesis, {("demand", "boiler_max_mwh"): [900, 0, 900, 500]})
    assert limits.most_burn(scenario, np.array([12, 13, 39]), 700).tolist() == [700, 0, 500]
    cut = limits.cut_burn(np.array([900.0, 200]), available=np.array([600.0, 400]), most=400)
    assert cut.tolist() == [300, 100]


def test_a_tight_market_lowers_only_the_caps_that_are_above_its_own(thesis):
    tight = {"start_probability": 0.1, "mean_weeks": 2, "price_factor": 1, "max_order_mwh": 500}
    scenario = changed(thesis, {("tight_market",): tight, ("fuels", 0, "max_order_mwh"): 300})
    assert limits.order_caps(scenario)[7].tolist() == [[300, np.inf], [300, 500]]

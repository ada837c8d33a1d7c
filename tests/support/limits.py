"""The limits on orders and stocks, read from a scenario's fields and not through the product."""

import math

from tests.support.oracle import in_week

SLACK_MWH = 1e-3


def assert_within_limits(scenario, week, market, order, leaving):
    supply = in_week(scenario.tight_market.max_order_mwh, week) if market == "tight" else math.inf
    in_yard = 0
    for fuel, ordered, held in zip(scenario.fuels, order, leaving, strict=True):
        assert ordered <= min(in_week(fuel.max_order_mwh, week), supply) + SLACK_MWH
        assert held <= in_week(fuel.max_stock_mwh, week) + SLACK_MWH
        in_yard += 0 if fuel.at_terminal else held
    assert in_yard <= scenario.yard_capacity_mwh + SLACK_MWH

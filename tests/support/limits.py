"""The limits on a decision, read from a scenario's fields and not through the product."""

from tests.support.oracle import in_week, order_cap

SLACK_MWH = 1e-3


def assert_within_limits(scenario, week, market, order, leaving):
    in_yard = 0
    for fuel, ordered, held in zip(scenario.fuels, order, leaving, strict=True):
        assert ordered <= order_cap(scenario, fuel, week, market) + SLACK_MWH
        assert held <= in_week(fuel.max_stock_mwh, week) + SLACK_MWH
        in_yard += 0 if fuel.at_terminal else held
    assert in_yard <= scenario.yard_capacity_mwh + SLACK_MWH


def assert_within_the_mix(scenario, week, demand, burn):
    wood = min(demand, in_week(scenario.demand.boiler_max_mwh, week))
    for fuel, burned in zip(scenario.fuels, burn, strict=True):
        assert burned <= fuel.max_share * wood + SLACK_MWH

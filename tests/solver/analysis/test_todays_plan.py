"""Where a plan that has been applied stands among those of the next search."""

import pytest

from solver.analysis.tender.appraisal import Outcome
from solver.analysis.tender.search import with_todays
from solver.scenario.parsing import changed

FRONTIER = [
    (name, Outcome(0.5, expected, worst, 0))
    for name, expected, worst in [("cheap", 100, 130), ("middle", 102, 120), ("safe", 106, 115)]
]


@pytest.mark.parametrize(
    ("expected", "worst", "order"),
    [
        (102.01, 120.01, ["cheap", "today", "safe"]),
        (104, 117, ["cheap", "middle", "today", "safe"]),
        (104, 121, ["cheap", "middle", "safe"]),
        (120, 110, ["cheap", "middle", "safe"]),
    ],
)
def test_it_is_listed_if_it_is_as_good_as_the_plans_around_it(thesis, expected, worst, order):
    today = changed(thesis, {("fuels", 0, "contract_price"): 150})
    plans = with_todays(FRONTIER, today, Outcome(0.5, expected, worst, 0))
    assert ["today" if plan is today else plan for plan, _ in plans] == order

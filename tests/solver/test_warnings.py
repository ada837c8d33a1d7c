import pytest

import solver
from solver.engine.size import QUICK_SECONDS, estimate
from solver.planning.warnings import demand_error, scenario_warnings
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS
from solver.scenario.reference import reference
from tests.browser.driving import ROOT

CONTRACT = ("fuels", 0, "contract_mwh")
PRICED = {("fuels", 0, "contract_price"): 140}


@pytest.mark.parametrize("key", PRESETS)
def test_presets_raise_no_warnings_and_need_no_queue(key):
    scenario = solver.load_scenario(key)
    assert scenario_warnings(scenario) == []
    assert estimate(scenario).seconds < QUICK_SECONDS


def test_rounding_does_not_show_in_todays_plant():
    assert abs(demand_error(solver.load_scenario("today"))) < 0.005


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({CONTRACT: 130000} | PRICED, "larger than the 120,000 MWh that can be stored"),
        ({CONTRACT: 20000} | PRICED, "more than the plant can burn or the yard can take"),
        ({CONTRACT: 2000}, "a volume but no price"),
        ({("grid_step_mwh",): 60000}, "changes the year's demand by"),
        ({("fuels", 1, "price"): [135, 135, 135, 1100]}, "By-products: dearer than oil in 13"),
        ({("fuels", 1, "loss_per_month"): 0.5}, "a loss of 50 % a month. Was 0.5 % meant?"),
        ({("fuels", 1, "loss_per_month"): 0.00015}, "a loss of 0.015 % a month. Was 1.5 % meant?"),
        ({("fuels", 1, "max_order_mwh"): 5000}, "By-products can never be ordered"),
        ({("fuels", 1, "max_order_mwh"): 11000}, "rounds an order limit down"),
        ({("yard_capacity_mwh",): 18000}, "only 18,000 MWh can be stored"),
        ({("fuels", 1, "name"): "Forest fuel"}, "the same name"),
        ({("interest_rate",): 1}, "100 % a year"),
    ],
)
def test_a_suspicious_value_gets_one_warning(thesis, changes, words):
    (warning,) = scenario_warnings(changed(thesis, changes))
    assert words in warning


def test_the_scenario_reference_is_current():
    written = (ROOT / "docs" / "scenario.md").read_text(encoding="utf-8")
    assert written == reference() + "\n", "run `make reference`"

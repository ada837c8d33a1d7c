import pytest

import solver
from solver.checks.warnings import demand_error, scenario_warnings
from solver.engine.size import QUICK_SECONDS, estimate
from solver.scenario.parsing import changed
from solver.scenario.presets import PRESETS
from solver.scenario.reference import reference
from tests.support.paths import ROOT

CONTRACT = ("fuels", 0, "contract_mwh")
PRICED = {("fuels", 0, "contract_price"): 140}


def for_both(name, value):
    return {("fuels", index, name): value for index in range(2)}


@pytest.mark.parametrize("key", PRESETS)
def test_presets_raise_no_warnings_and_need_no_queue(key):
    scenario = solver.load_scenario(key)
    assert scenario_warnings(scenario) == []
    assert estimate(scenario).seconds < QUICK_SECONDS


def test_rounding_does_not_show_in_todays_plant():
    today = solver.load_scenario("today")
    assert abs(demand_error(changed(today, {("temperature", "model"): "classes"}))) < 0.005
    coarse = scenario_warnings(changed(today, {("grid_step_mwh",): 8000}))
    assert "year's demand" not in " ".join(coarse)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({CONTRACT: 130000} | PRICED, "130,000 MWh a week, but only 120,000 MWh can be stored"),
        ({CONTRACT: 20000} | PRICED, "deliver 20,000 MWh a week and the plant burns"),
        (
            {CONTRACT: [7000, 0, 0, 7000], ("fuels", 0, "max_order_mwh"): 6000} | PRICED,
            "In weeks 1–13, 40–52 the contract for forest fuel, 7,000 MWh a week, is above the "
            "largest order, 6,000 MWh",
        ),
        (
            {("safety_stock",): {"level_mwh": [130000, 0, 0, 0], "penalty": 5}},
            "In weeks 1–13 the safety level, 130,000 MWh, is above the 120,000 MWh",
        ),
        (
            {("safety_stock",): {"level_mwh": 90000, "penalty": 5}}
            | for_both("max_stock_mwh", 36000),
            "In every week the safety level, 90,000 MWh, is above the 72,000 MWh",
        ),
        ({("fuels", 1, "max_stock_mwh"): 150000}, "150,000 MWh, is above the yard's capacity, 120"),
        (for_both("max_order_mwh", 6000), "the largest orders add up to 12,000 MWh"),
        (
            {
                ("demand", "base_load_mwh"): 12000,
                ("demand", "boiler_max_mwh"): [6000] + [40000] * 51,
            },
            "In week 1 the base load needs 12,000 MWh a week, but the boiler's limit is 6,000",
        ),
        ({("demand", "boiler_max_mwh"): 2000}, "rounds the boiler's limit, 2,000 MWh, to nothing"),
        ({("demand", "other_heat_mwh"): 90000}, "Was a yearly figure entered?"),
        (
            {CONTRACT: 6000, ("fuels", 0, "max_stock_mwh"): 12000} | PRICED,
            "store of 12,000 MWh full",
        ),
        (
            {CONTRACT: 7000, ("fuels", 0, "max_order_mwh"): 7000} | PRICED,
            "largest order down to 6,000",
        ),
        ({CONTRACT: 2000}, "a volume but no price"),
        ({("grid_step_mwh",): 60000}, "changes the year's demand by"),
        ({("fuels", 1, "price"): [135, 135, 135, 1100]}, "By-products: dearer than oil in 13"),
        ({("fuels", 1, "loss_per_month"): 0.5}, "a loss of 50 % a month. Was 0.5 % meant?"),
        ({("fuels", 1, "loss_per_month"): 0.00015}, "a loss of 0.015 % a month. Was 1.5 % meant?"),
        ({("fuels", 1, "max_order_mwh"): 5000}, "By-products is never ordered"),
        ({("fuels", 1, "max_order_mwh"): 11000}, "rounds an order limit down"),
        ({("yard_capacity_mwh",): 18000}, "only 18,000 MWh can be stored"),
        ({("fuels", 1, "name"): "Forest fuel"}, "the same name"),
        (
            {("temperature", "model"): "smooth", ("temperature", "lasting_share"): 0.3},
            "30 %, cannot be above the staying power",
        ),
        ({("interest_rate",): 1}, "100 % a year"),
    ],
)
def test_a_suspicious_value_gets_one_warning(thesis, changes, words):
    (warning,) = scenario_warnings(changed(thesis, changes))
    assert words in warning


def test_a_contract_that_can_be_refused_for_nothing_contradicts_no_store(thesis):
    free = {CONTRACT: 20000, ("fuels", 0, "contract_penalty"): 0} | PRICED
    assert scenario_warnings(changed(thesis, free)) == []


def test_the_scenario_reference_is_current():
    written = (ROOT / "docs" / "scenario.md").read_text(encoding="utf-8")
    assert written == reference() + "\n", "run `make reference`"

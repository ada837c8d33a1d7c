"""Setting a plant up, and its own units."""

import pytest

from solver.checks.warnings import scenario_warnings
from solver.engine.size import QUICK_SECONDS, estimate
from solver.model import equations
from tests.support.screen import scenario_of, value


def test_the_answers_make_a_plant_that_needs_no_wait(new_plant):
    tab = new_plant()
    plant = scenario_of(tab)
    (fuel,) = plant.fuels
    assert equations.expected_demand(plant).sum() == pytest.approx(40000, rel=1e-4)
    assert (plant.yard_capacity_mwh, fuel.price, fuel.contract_price) == (6000, 375, 362.5)
    assert fuel.price + fuel.price_slope * 2 * 40 / 52 == pytest.approx(425, abs=0.01)
    assert equations.weekly(fuel.contract_mwh).sum() == pytest.approx(20000)
    assert (scenario_warnings(plant), estimate(plant).seconds < QUICK_SECONDS) == ([], True)
    assert "m³s) on the contract" in tab.text("lead")


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ({"use": ""}, "Fuel used in a year"),
        ({"yard": "7.500"}, "write 7500 or 7.5"),
        ({"doubled_0": "200"}, "cannot be cheaper"),
        ({"contract_0": ""}, "Contract price"),
        ({"place": "Borås"}, "such as 57.72, 12.94"),
        ({"name": ""}, "Scenario name"),
    ],
)
def test_an_answer_that_is_amiss_is_named_and_kept(new_plant, answer, words):
    tab = new_plant(**answer)
    assert words in tab.text("notice-text")
    assert value(tab, "setup_price_0", "view") == "300"


@pytest.mark.parametrize(
    "place", ["57.721, 12.94", "57,721 12,94", "57,721; 12,94", "57.721°N 12.94°E"]
)
def test_coordinates_are_read_as_maps_write_them(new_plant, place):
    plant = scenario_of(new_plant(place=place))
    assert (plant.latitude, plant.longitude) == (57.721, 12.94)


def test_a_name_that_is_taken_is_not_saved_over(new_plant):
    new_plant()
    assert "already a scenario called" in new_plant(use="50000").text("notice-text")


def test_prices_and_amounts_are_entered_and_read_in_the_fuels_unit(new_plant):
    tab = new_plant().send("tweak", "fuels/0/price", "320")
    assert scenario_of(tab).fuels[0].price == 400
    tab.send("go", "plant").send("view", "group", "contracts")
    tab.send("cell", "fuels/0/max_order_mwh:0", "2500").send("delivery", "0:year", "20000")
    assert scenario_of(tab).fuels[0].max_order_mwh == 2000
    assert value(tab, "fuels/0/contract_price:0", "cell") == "290"
    tab.send("fact", "stock:1", "1000").send("cell", "fuels/0/unit:0", "MWh")
    assert (value(tab, "0:year", "delivery"), scenario_of(tab).fuels[0].price) == ("16000", 400)
    assert value(tab.send("go", "week"), "stock:1") == "1000"
    assert value(tab.send("save-changes"), "stock:1") == "800"


def test_a_new_factor_says_what_it_does_to_prices(new_plant):
    tab = new_plant().send("go", "plant").send("cell", "fuels/0/mwh_per_m3:0", "0.75")
    assert "agreed in m³s, enter them again" in tab.answer["state"]["notice"]

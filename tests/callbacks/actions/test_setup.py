"""Setting a plant up, and its own units."""

import math

import pytest

from callbacks.links import encoding
from layouts.state import SharedLink
from solver.checks.warnings import scenario_warnings
from tests.support.screen import headline, scenario_of, value

# The first and last week of each month, as docs/operations.md gives them.
MONTHS = [
    (1, 4), (5, 9), (10, 13), (14, 17), (18, 22), (23, 26),
    (27, 30), (31, 35), (36, 39), (40, 43), (44, 48), (49, 52),
]  # fmt: skip


def expected_use(plant, month, week):
    """Return a week's mean MWh over the five temperature classes, worked out without the model."""
    climate, line = plant.temperature, plant.demand
    season = climate.amplitude_c * math.sin(2 * math.pi * (week / 52 + climate.phase))
    normal = climate.mean_c + season + climate.offset_c[month]
    use = 0
    for widths_from_normal, probability in enumerate(climate.probabilities, -2):
        celsius = normal + widths_from_normal * climate.class_width_c[month]
        heating = line.at_zero_c_mwh - line.per_degree_mwh * celsius
        use += probability * max(line.base_load_mwh, heating)
    return use


@pytest.mark.parametrize("use", ["34,000", "40,000", "43,000"])
def test_the_preview_gives_back_the_typed_use_and_credits_no_preset(new_tab, use):
    tab = new_tab("plant")
    assert "Thesis plant" in tab.text("sources")
    tab.send("go", "setup")
    for name, text in {"use": use.replace(",", ""), "price_0": "300", "yard": "7500"}.items():
        tab.send("setup", name, text)
    assert f"The year uses {use}\u00a0MWh" in tab.props("card-0")["data"]["sentence"]
    assert tab.text("sources") == ""


def test_the_answers_make_a_plant_that_needs_no_wait(new_plant):
    tab = new_plant()
    plant = scenario_of(tab)
    (fuel,) = plant.fuels
    assert (plant.yard_capacity_mwh, fuel.price, fuel.contract_price) == (6000, 375, 362.5)
    assert fuel.price + fuel.price_slope * 2 * 40 / 52 == pytest.approx(425, abs=0.01)
    assert scenario_warnings(plant) == []
    assert (plant.grid_step_mwh, tab.phase(), tab.answer["job"]) == (50, "ready", None)
    assert "m³s) on the contract" in tab.text("lead")


def test_a_contract_for_half_the_years_use_delivers_half_of_each_months(new_plant):
    plant = scenario_of(new_plant())
    used, delivered = [], []
    for month, (first, last) in enumerate(MONTHS):
        weeks = range(first, last + 1)
        used.append(sum(expected_use(plant, month, week) for week in weeks))
        delivered.append(len(weeks) * plant.fuels[0].contract_mwh[month])
    assert sum(used) == pytest.approx(40_000, rel=1e-4)
    assert delivered == pytest.approx([mwh / 2 for mwh in used], rel=1e-4)


def test_a_months_volume_is_called_off_in_that_months_weeks(new_plant, set_date):
    tab = new_plant().send("paste-delivery", "0:0", "400;1000;1200;1600;0;0;0;0;0;0;2500;2400")
    tab.send("save-changes")
    cubic_metres_by_monday = {
        "2026-11-23": 500,  # week 48, the last of November's five
        "2026-11-30": 600,  # week 49 is December's, though it begins in November
        "2027-01-04": 100,
        "2027-01-25": 100,
        "2027-02-01": 200,
        "2027-03-01": 200,  # week 9 is February's, though it begins in March
        "2027-03-08": 300,
        "2027-03-29": 300,
        "2027-04-05": 400,
    }
    for monday, cubic_metres in cubic_metres_by_monday.items():
        set_date(monday)
        assert f"({cubic_metres} m³s) on the contract" in headline(tab.send("today")), monday


def test_the_answers_outlive_a_reload_and_reset_until_the_plant_is_saved(new_tab):
    tab = new_tab("setup").send("count-fuels", "2")
    answers = {"name": "Ås", "use": "40000", "price_0": "375", "price_1": "300", "yard": "6000"}
    for name, text in answers.items():
        tab.send("setup", name, text)
    assert tab.send("reset").answer["state"]["view"] == {}
    reloaded = new_tab(*tab.answer["address"].split("#"))
    assert {name: value(reloaded, name, "setup") for name in answers} == answers
    reloaded.send("save-setup")
    assert [fuel.price for fuel in scenario_of(reloaded).fuels] == [375, 300]
    assert value(reloaded.send("go", "setup"), "use", "setup") == ""


def test_an_older_link_has_the_answers_in_its_view(new_tab, thesis):
    view = {"setup_name": "Ås", "setup_fuels": 2, "setup_price_1": "300", "shape": "map"}
    tab = new_tab("setup", encoding.write(SharedLink(base=thesis, scenario=thesis, view=view)))
    assert value(tab, "name", "setup") == "Ås"
    assert value(tab, "price_1", "setup") == "300"
    assert tab.answer["state"]["view"] == {"shape": "map"}


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ({"use": ""}, "Fuel used in a year"),
        ({"yard": "7.500"}, "write 7500 or 7.5"),
        ({"doubled_0": "200"}, "cannot be cheaper"),
        ({"m3_0": "much"}, 'got "much"'),
        ({"contract_0": ""}, "Contract price"),
        ({"place": "Borås"}, "such as 57.72, 12.94"),
        ({"name": ""}, "Scenario name"),
    ],
)
def test_an_answer_that_is_amiss_is_named_and_kept(new_plant, answer, words):
    tab = new_plant(**answer)
    assert words in tab.text("notice-text")
    assert value(tab, "price_0", "setup") == "300"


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
    assert "set in m³s, enter them again" in tab.answer["state"]["notice"]

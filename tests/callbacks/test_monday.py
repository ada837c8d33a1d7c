"""Setting a plant up, its own units, and the log from one Monday to the next."""

import datetime
import json

import pytest

import solver
from benchmarks.tab import components
from callbacks.storage.folders import open_storage
from solver.calendar import model_week, this_week
from solver.engine.size import QUICK_SECONDS, estimate
from solver.model import equations
from solver.planning.warnings import scenario_warnings
from tests.solver import synthetic
from tests.stand_in import MONDAY

LAST_MONDAY = MONDAY - datetime.timedelta(days=7)


def scenario_of(tab):
    return solver.parse_scenario(tab.answer["state"]["scenario"])


def value(tab, name, role="view"):
    return tab.props({"role": role, "name": name})["value"]


def press(tab, action):
    (button,) = (each for each in components(tab.screen) if each.get("data-action") == action)
    return tab.send(action, button["data-name"])


def reopened(new_tab, key):
    return new_tab().send("start", "week", {"link": "", "revision": None, "plant": key})


@pytest.fixture
def logged(new_plant):
    """A plant whose last week is in the log."""
    tab = new_plant().send("view-box", "this_week", LAST_MONDAY.isocalendar().week)
    return press(tab.send("view", "stock_0", "3000").send("view", "celsius", "-3"), "record")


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
    assert value(tab, "setup_price_0") == "300"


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
    tab.send("view", "stock_0", "1000").send("cell", "fuels/0/unit:0", "MWh")
    assert tab.answer["state"]["view"]["stock_0"] == "800"
    assert (value(tab, "0:year", "delivery"), scenario_of(tab).fuels[0].price) == ("16000", 400)


def test_reset_leaves_the_facts_and_outlook_starts_from_them(new_tab):
    tab = new_tab("week").send("view-box", "this_week", "9").send("view", "stock_0", "30000")
    tab.send("view", "stock_1", "0").send("tweak", "fuels/0/price", "99").send("reset")
    assert (value(tab, "stock_0"), scenario_of(tab).fuels[0].price) == ("30000", 152)
    assert "from week 9 with 30\u00a0GWh" in tab.send("go", "outlook").text()


def test_next_monday_opens_on_the_stock_that_the_corrected_log_implies(new_tab, logged):
    logged.send("view", "part", "log")
    for field, text in (("call_off", "900"), ("spot", "100")):
        logged.send("correct", f"{LAST_MONDAY}:0:{field}", text)
    assert "Called off" in logged.text()
    logged.send("rename", key := logged.answer["plant"], "Åsen")

    tab, plant = reopened(new_tab, key), scenario_of(logged)
    burned = equations.demand(plant, model_week(LAST_MONDAY.isocalendar().week) - 1, -3) / 0.8
    implied = (3000 - burned + 1000) * equations.shares_kept(plant)[0]
    assert (value(tab, "stock_0"), tab.text("scenario-name")) == (str(int(implied)), "Åsen")
    assert f"week {this_week()} (" in tab.text("lead")
    assert "log implies" in tab.text("lead")
    tab.send("correct", f"{LAST_MONDAY}:0:spot", "600")
    assert int(value(tab, "stock_0")) == pytest.approx(implied + 500, abs=3)
    assert "above its capacity" in tab.send("correct", f"{LAST_MONDAY}:0:stock", "23000").send(
        "view", "part", "log"
    ).text("log")
    tab.send("view", "part", "order")
    assert "log implies" not in tab.send("view", "stock_0", "2000").text("lead")


def test_a_log_is_never_overwritten_unseen_and_outlives_a_deletion(new_tab, logged, home):
    key, box = logged.answer["plant"], f"{LAST_MONDAY}:0:stock"
    other = reopened(new_tab, key).send("view", "part", "log")
    logged.send("correct", box, "3100")
    assert "changed in another tab" in other.send("correct", box, "1").text("notice-text")
    assert value(other, box, "correct") == "3100"
    assert 'got "x"' in other.send("correct", box, "x").text("log")

    other.send("delete", key).send("restore", key)
    assert value(other, f"{LAST_MONDAY}::temperature", "correct") == "-3"
    other.send("unrecord", str(LAST_MONDAY))
    stored = json.loads(next((home / "logs").iterdir()).read_text())
    assert (stored["format"], stored["weeks"], len(stored["replaced"])) == (1, [], 2)
    assert value(press(other, "restore-week"), f"{LAST_MONDAY}::temperature", "correct") == "-3"


@pytest.mark.parametrize("content", ["{", "{}", '{"format": 2, "weeks": [], "replaced": []}'])
def test_a_log_that_cannot_be_read_is_left_as_it_is(logged, home, content):
    (path := next((home / "logs").iterdir())).write_text(content)
    assert "left as it is" in press(logged, "record").text("notice-text")
    assert path.read_text() == content


def test_an_unsaved_plant_has_no_log_and_a_lost_one_gives_way_to_the_thesis(new_tab):
    assert "Save this one first" in press(new_tab("week"), "record").text("notice-text")
    assert reopened(new_tab, "gone.toml").text("scenario-name") == "Thesis plant"


def test_a_recorded_week_comes_back_with_the_same_sheet(new_tab, new_plant):
    tab, facts = new_plant(), {"stock_0": "2500", "celsius": "-9", "celsius_next": "-20"}
    for name, text in (
        facts | {"skill": "0.9", "offer_volume": "500", "offer_taken": "yes"}
    ).items():
        tab.send("view", name, text)
    sheet = tab.text("lead").partition("Copy")[0]
    assert "take the offer" in sheet
    assert reopened(new_tab, press(tab, "record").answer["plant"]).text("lead").startswith(sheet)


def test_a_second_plant_does_not_take_the_firsts_weather_unasked(new_plant, new_tab):
    weather = synthetic.csv(synthetic.temperatures(2019, 2020))
    open_storage().uploads.add("first.csv", "temperature", weather)
    assert scenario_of(new_plant()).fitted_years.startswith("2019")
    tab = new_tab("setup")
    assert "Or the year's mean temperature" in tab.text()
    assert "Fitted temperature" in tab.send("go", "plant").send("view", "group", "records").text()


def test_a_new_factor_says_what_it_does_to_prices(new_plant):
    tab = new_plant().send("go", "plant").send("cell", "fuels/0/mwh_per_m3:0", "0.75")
    assert "agreed in m³s, enter them again" in tab.answer["state"]["notice"]

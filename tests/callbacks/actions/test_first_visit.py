"""A first visit explores the thesis plant, and is asked for a real one on the other pages."""

import pytest

from tests.support.screen import headline, press, scenario_of, text

QUESTION = "Which plant is this for?"


@pytest.fixture
def tab(new_tab):
    return new_tab(is_first_visit=True)


def link_of(tab):
    return tab.answer["address"].partition("#")[2]


def test_it_opens_on_the_cost_and_the_order_as_two_surfaces(tab):
    charts = [tab.props(f"card-{index}")["data"] for index in range(2)]
    titles = [chart["title"] for chart in charts]
    assert titles == ["Expected cost to New Year, MSEK", "Order: all fuels, GWh"]
    assert all(chart["figure"]["data"][0]["type"] == "surface" for chart in charts)


def test_only_the_pages_about_a_real_plant_ask_for_one(tab):
    routes = ("", "compare", "week", "outlook", "plant", "thesis", "setup")
    asking = [route for route in routes if QUESTION in tab.send("go", route).text()]
    assert asking == ["week", "outlook", "plant"]


def test_the_question_outlasts_a_slider_and_a_reload(tab, new_tab):
    tab.send("tweak", "fuels/0/price", "160").send("go", "week")
    assert QUESTION in new_tab("week", link_of(tab), is_first_visit=True).text()


def test_the_example_plant_gives_an_order(tab):
    press(tab.send("go", "week"), "Try the example plant")
    assert "Forest chips: call off" in headline(tab)


def test_a_link_that_holds_the_thesis_plant_opens_on_it(tab, new_tab):
    press(tab.send("go", "week"), "Keep the thesis plant")
    opened = new_tab("week", link_of(tab), is_first_visit=True)
    assert headline(opened) == "Order nothing this week."


def test_another_browser_is_offered_the_saved_plants(new_plant, tab):
    new_plant()
    assert scenario_of(press(tab.send("go", "week"), "Ås")).name == "Ås"


def test_plant_opens_on_fuels_with_their_contracts_and_oil(new_plant):
    form = text(new_plant().send("go", "plant"), "form")
    assert form.startswith("Forest chips")
    assert "25,000 m³s a year ±0 % at 290 SEK/m³s" in form
    assert "Oil, when wood runs short" in form

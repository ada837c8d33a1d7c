"""Marking the coming weeks on This week."""

import re

import pytest

from tests.support.screen import grey, headline, table, text, value

WEEK_52, WEEK_53 = "2026-12-21", "2026-12-28"


@pytest.fixture
def tab(new_plant, set_date):
    """A plant in week 51, with a counted stock."""
    set_date("2026-12-14")
    return new_plant().send("fact", "stock:1", "3500")


def ordered_mwh(tab):
    return sum(row["Energy"] for row in table(tab, "Order sheet"))


def likely(tab):
    rows = table(tab, "Likely orders, eight times in ten")
    return {row["Week"]: (row["Fewest loads"], row["Most loads"]) for row in rows}


def close(tab, *mondays):
    for monday in mondays:
        tab.send("mark-week", f"{monday}:none", "on")
    return tab


def test_christmas_is_planned_with_a_press_for_each_week_and_can_be_taken_back(tab):
    usual = ordered_mwh(tab)
    assert ordered_mwh(close(tab, WEEK_52, WEEK_53)) > usual + 500
    assert likely(tab)["52"] == likely(tab)["53"] == (0, 0) != likely(tab)["1"]
    assert "Nothing is delivered in weeks 52–53" in text(tab)
    for monday in (WEEK_52, WEEK_53):
        tab.send("mark-week", f"{monday}:none", "off")
    assert ordered_mwh(tab) == usual


def test_marks_are_kept_with_the_plant_and_two_tabs_lose_none(tab, new_tab):
    other = new_tab("week", plant=tab.answer["state"]["plant"])
    close(tab, WEEK_52)
    close(other, WEEK_53).send("mark-week", f"{WEEK_52}:boiler", "on")
    later = new_tab("week", plant=tab.answer["state"]["plant"])
    assert "weeks 52–53" in text(later, "ahead")
    assert "The boiler is down in week 52" in text(later, "ahead")


def test_a_link_gives_the_same_order_on_a_computer_without_the_plant(tab, new_tab):
    address = close(tab, WEEK_52).answer["address"].split("#")
    order = headline(tab)
    tab.send("delete", f"{tab.answer['state']['plant']}.toml")
    assert headline(new_tab(*address)) == order


def test_the_marks_of_a_preset_go_with_it_when_it_is_saved_and_not_to_another_plant(new_tab):
    tab = close(new_tab("week").send("preset", "town"), WEEK_53).send("save", "", "Ås")
    assert likely(tab)["53"] == (0, 0)
    assert likely(tab.send("preset", "town"))["53"] != (0, 0)


def test_limits_follow_their_fuels_when_a_plant_is_saved_over_another(new_tab):
    bark_first = new_tab("setup").send("count-fuels", "2")
    answers = {"name": "By", "use": "40000", "kind_0": "bark", "kind_1": "chips", "yard": "6000"}
    for name, typed in (answers | {"price_0": "300", "price_1": "375"}).items():
        bark_first.send("setup", name, typed)
    revision = bark_first.send("save-setup").answer["state"]["revision"]
    tab = new_tab("week").send("preset", "town").send("mark-week", f"{WEEK_53}:fewer", "on")
    tab.send("limit-deliveries", f"{WEEK_53}:1", "0").send("save", revision, "By")
    rows = table(tab, "Likely orders, eight times in ten")
    assert [(row["Fuel"], row["Most loads"] > 0) for row in rows[:2]] == [
        ("Forest chips", False),
        ("Bark", True),
    ]


def test_an_offer_may_come_in_a_closed_week(tab):
    close(tab, "2026-12-14").send("fact", "offer_volume", "200").send("fact", "offer_taken", "yes")
    assert "The log has ordered more" not in text(tab.send("record"))


def test_fewer_deliveries_start_at_half_and_take_a_typed_limit(tab):
    name = f"{WEEK_52}:1"
    tab.send("mark-week", f"{WEEK_52}:fewer", "on")
    # Half of about 1,200 MWh is seven loads of 85 MWh, at 0.8 MWh/m³s.
    assert value(tab, name, "limit-deliveries") == "744"
    assert likely(tab)["52"][1] == 7
    assert likely(tab.send("limit-deliveries", name, "300"))["52"][1] == 2
    tab.send("limit-deliveries", name, "some")
    assert (value(tab, name, "limit-deliveries"), likely(tab)["52"][1]) == ("some", 2)
    assert 'got "some"' in tab.text("strip")


def test_a_mark_beyond_the_strip_is_listed_and_can_be_reached(tab):
    tab.send("mark-week", "2027-07-12:boiler", "on")
    assert "Also marked: week 28 of 2027 (boiler down)." in tab.text("strip")
    strip = tab.send("view", "strip_offset", "30").text("strip")
    assert "Week 28 12 July" in strip
    assert "Also marked" not in strip


@pytest.mark.parametrize("how", ["mark", "stop"])
def test_an_order_that_is_stopped_after_it_was_recorded_is_not_counted_on(tab, set_date, how):
    tab.send("record")
    if how == "mark":
        close(tab, "2026-12-14")
    else:
        tab.send("fact", "market", "tight").send("keep-order")
    assert "The log has ordered more than can be delivered" in text(tab)
    set_date(WEEK_52)
    # 3,500 m³s, less about 1,200 MWh of demand at 0.8 MWh/m³s, and a week's loss.
    assert int(grey(tab.send("today"), "stock:1")) == pytest.approx(2000, abs=40)
    without = int(grey(tab, "stock:1"))
    tab.send("correct", "2026-12-14:delivered:1:call_off", "300")
    assert int(grey(tab, "stock:1")) == pytest.approx(without + 299, abs=1)


def test_the_risk_says_what_it_leaves_out_and_how_long_the_stock_lasts(tab):
    assert re.search(r"The chance of needing oil next week is .*%\.", text(tab))
    assert "risk leaves out a failed delivery and a boiler fault" in text(tab)
    assert re.search(r"the stock lasts until \w+day 3[01] December", text(tab, "ahead"))
    assert "add them under Plant" not in text(tab)


def test_a_plant_without_delivery_stops_is_led_to_them(new_plant):
    tab = new_plant(stops="0").send("fact", "stock:1", "2500")
    assert "keeps no stock for delivery stops; add them under Plant, Risks" in text(tab)
    without = ordered_mwh(tab)
    tab.send("add", "delivery_stops").send("save-changes")
    assert ordered_mwh(tab) > without
    assert "Order nothing" in headline(tab.send("fact", "market", "tight"))


def test_an_offer_in_a_closed_week_is_said_to_depend_on_arriving(tab):
    tab.send("fact", "offer_volume", "300").send("fact", "offer_price", "100")
    assert "arrives" not in text(tab, "verdict")
    close(tab, tab.answer["state"]["week"])
    assert "only if it arrives this week" in text(tab, "verdict")
